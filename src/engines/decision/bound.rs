//! Bounds on the number of distinct values that some point of a set has in one block.
//!
//! Each theorem moves a point of the set within the block and keeps all else fixed, so they apply block by block.

use std::fmt;

use ridgewalk_certify::expression::Node;

use super::block_dependence::{BlockDependence, atoms, conjuncts, degrees};
use super::domain::{Domain, FixedValue};
use super::line::roots;
use crate::algebra::polynomial::{Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::{Clause, Relation, SetAst, Symbol};

/// The most power sums that are held fixed. Faces of more dimensions are out of reach anyway.
const MAX_SUMS: usize = 32;

/// The theorem that gives a bound. Of two with the same bound, the earlier is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Theorem {
    None,
    Alternate,
    Degree,
    HalfDegree,
    Multipliers,
    Equivariant,
}

impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::None => "no bound applies",
            Self::Alternate => "alternate faces",
            Self::Degree => "degree principle",
            Self::HalfDegree => "half-degree principle",
            Self::Multipliers => "Lagrange multipliers",
            Self::Equivariant => "2D - 1 for one family",
        })
    }
}

/// If the set is not empty, it has a point whose elements after the `named` ones take at most so many `values`,
/// besides the fixed values.
pub struct Bound {
    pub named: usize,
    pub values: usize,
    pub theorem: Theorem,
    /// The allowed values and their ends, if these stand in for the families that they come from.
    pub fixed: Option<(Domain, Vec<FixedValue>)>,
}

impl Bound {
    /// The trivial bound: all elements of the block may differ.
    pub fn none(description: &SetAst, block: usize) -> Self {
        Self { named: 0, values: description.blocks[block].length, theorem: Theorem::None, fixed: None }
    }

    /// The least of the bounds whose hypotheses hold. `sole` is a relation that may stand for that of the only
    /// comparison.
    pub fn of(dependence: &BlockDependence, sole: Option<Relation>, budget: &Budget) -> Result<Self> {
        let domain = Domain::of(dependence, budget)?;
        // If every other comparison that has the block is strict, a point on the closure of the allowed values has
        // a point of the set beside it.
        let (later_degrees, others) =
            (dependence.degrees_after(0), dependence.plain.iter().chain(&dependence.members));
        let relaxed = others.filter(|index| !domain.indices.contains(index)).all(|&index| {
            dependence.comparison(index).relation.is_strict()
                || dependence.at(&later_degrees, index) == 0 && dependence.at(&dependence.element, index) == 0
        });
        let fixed_values =
            domain.fixed_values(relaxed).filter(|_| dependence.named == 0 && !domain.indices.is_empty());
        let ends = further_ends(dependence, &domain).saturating_add(if fixed_values.is_some() {
            0
        } else {
            domain.ends()
        });
        let sums = domain.open_sides()..=dependence.max_power.clamp(2, MAX_SUMS);
        let extreme = sums.filter_map(|k| at_extreme_point(dependence, k, sole));
        let mut bounds: Vec<_> =
            extreme.map(|(values, theorem)| (values.saturating_add(ends), theorem)).collect();
        bounds.push((dependence.rest, Theorem::None));
        // The fibres of p_1 meet the diagonal, and those of p_1..p_d the alternate faces.
        bounds.extend(
            dependence.sums().map(|d| {
                if dependence.max_power < 2 { (1, Theorem::Degree) } else { (d, Theorem::Alternate) }
            }),
        );
        bounds.extend(by_multipliers(dependence, sole, budget)?.map(|values| (values, Theorem::Multipliers)));
        bounds.extend(for_one_family(dependence).map(|values| (values, Theorem::Equivariant)));
        let (values, theorem) = bounds.into_iter().min().expect("one was pushed");
        let fixed_values = fixed_values.filter(|_| matches!(theorem, Theorem::Degree | Theorem::HalfDegree));
        Ok(Self {
            named: dependence.named,
            values,
            theorem,
            fixed: fixed_values.map(|fixed_values| (domain, fixed_values)),
        })
    }
}

/// How many more values the other families can force. With the sums in them fixed, the elements lie in intervals
/// whose ends are roots of the templates, and `!=` has two at each root. One element is enough to satisfy a `not all`.
fn further_ends(dependence: &BlockDependence, domain: &Domain) -> usize {
    let roots = |index: usize| {
        let sides = 1 + usize::from(dependence.comparison(index).relation == Relation::NotEqual);
        if domain.indices.contains(&index) {
            0
        } else {
            (dependence.at(&dependence.element, index) as usize).saturating_mul(sides)
        }
    };
    let ends = |&(clause, body): &(&Clause, &Clause)| match clause {
        Clause::All(..) => atoms(body).into_iter().map(roots).fold(0, usize::saturating_add),
        _ => 1,
    };
    dependence.families.iter().map(ends).fold(0, usize::saturating_add)
}

/// The values away from the ends, where p_1..p_k bound the elements (after Timofte, and Riener).
///
/// Fix p_1..p_k, and let m comparisons be affine in the other coefficients of f = prod (t - x_i), and the rest free
/// of them. If f = g h with k + m + 1 simple inner roots in g, then f + u h is as good for a line of small u of degree
/// m. So an extreme f has at most k + m inner roots, and one less if an inequality is pushed as far as it goes.
fn at_extreme_point(
    dependence: &BlockDependence,
    k: usize,
    sole: Option<Relation>,
) -> Option<(usize, Theorem)> {
    let later_degrees = dependence.degrees_after(k);
    let high: Vec<usize> =
        dependence.plain.iter().copied().filter(|&index| dependence.at(&later_degrees, index) > 0).collect();
    let applies = high.iter().all(|&index| dependence.at(&later_degrees, index) == 1)
        && dependence.members.iter().all(|&index| dependence.at(&later_degrees, index) == 0);
    let pushed =
        high.iter().any(|&index| sole.unwrap_or(dependence.comparison(index).relation) != Relation::Equal);
    let theorem = if high.is_empty() { Theorem::Degree } else { Theorem::HalfDegree };
    applies.then_some((k + high.len() - usize::from(pushed), theorem))
}

/// For p_1..p_d and products of templates q_j(x_i), whose degrees add up to Q.
///
/// Fix them all and minimise p_(d+1), or p_2 for d < 2. By Fritz John's rule each x_i is a root of one combination of
/// 1, t, ..., t^max(d, 1) and the q_j'/q_j, which has at most max(d, 1) + Q. A product that is zero costs one value
/// only. If a single product is best when least, minimising it in the place of the power sum saves one value.
/// If the q_j'/q_j are dependent, an independent subset of them serves, so the combination is not zero.
fn by_multipliers(
    dependence: &BlockDependence,
    sole: Option<Relation>,
    budget: &Budget,
) -> Result<Option<usize>> {
    let varying = degrees(dependence.description, |symbol, known| match symbol {
        Symbol::PowerSum { block, .. } => u32::from(*block == dependence.block),
        Symbol::Product { body, .. } | Symbol::Sum { body, .. } => {
            known[body.index()].max(dependence.element[body.index()])
        }
        _ => 0,
    });
    if !dependence.families.is_empty() || dependence.products.iter().any(|body| varying[body.index()] > 0) {
        return Ok(None);
    }
    let total = dependence
        .products
        .iter()
        .map(|body| dependence.element[body.index()] as usize)
        .fold(0, usize::saturating_add);
    Ok(Some(
        total.saturating_add(dependence.max_power.max(1))
            - usize::from(is_best_when_least(dependence, sole, budget)?),
    ))
}

/// Whether the only product has a template that is positive and not constant, so that it is proper, and occurs just
/// once, as a term of an inequality that still holds if it falls.
fn is_best_when_least(dependence: &BlockDependence, sole: Option<Relation>, budget: &Budget) -> Result<bool> {
    let (description, &[body]) = (dependence.description, &dependence.products[..]) else { return Ok(false) };
    let is_the_product =
        |symbol: &Symbol| matches!(symbol, Symbol::Product { body: other, .. } if *other == body);
    let uses = degrees(description, |symbol, known| match symbol {
        Symbol::Product { body, .. } | Symbol::Sum { body, .. } => {
            known[body.index()].max(is_the_product(symbol).into())
        }
        _ => 0,
    });
    let users: Vec<usize> = dependence
        .plain
        .iter()
        .chain(&dependence.members)
        .copied()
        .filter(|&index| dependence.at(&uses, index) > 0)
        .collect();
    let &[index] = &users[..] else { return Ok(false) };
    let Node::Sum(_, terms) = description.graph.node(dependence.comparison(index).difference) else {
        return Ok(false);
    };
    let product_terms: Vec<_> = terms.iter().filter(|term| uses[term.0.index()] > 0).collect();
    let [(term, scale)] = product_terms[..] else { return Ok(false) };
    let relation = sole.unwrap_or(dependence.comparison(index).relation);
    if !matches!(description.graph.node(*term), Node::Variable(symbol) if is_the_product(&description.symbols[*symbol]))
        || !relation.holds(scale.cmp0().reverse())
        || relation.holds(scale.cmp0())
        || dependence.other_dependence()[body.index()] > 0
    {
        return Ok(false);
    }
    let images = vec![Polynomial::variable(1, 0); description.symbols.len()];
    let template = expand(&description.graph, &[body], &images, budget)?.swap_remove(0);
    let is_positive = template.terms().values().last().is_some_and(|lead| lead.is_positive());
    Ok(is_positive && template.degree() > 0 && roots(&[&template], budget)?.is_empty())
}

/// Symmetric conditions and one family g_i >= 0, of degrees at most D >= 2, have a common solution with 2D - 1
/// distinct coordinates if they have any (Riener and Safey El Din, Theorem 10).
fn for_one_family(dependence: &BlockDependence) -> Option<usize> {
    let &[(clause @ Clause::All(..), body)] = &dependence.families[..] else { return None };
    let &[index] = &atoms(body)[..] else { return None };
    let total = degrees(dependence.description, |symbol, _| match *symbol {
        Symbol::PowerSum { block, power } if block == dependence.block => power,
        Symbol::Element { block, .. } if block == dependence.block => 1,
        Symbol::Product { .. } | Symbol::Sum { .. } => u32::MAX,
        _ => 0,
    });
    let degree = dependence
        .plain
        .iter()
        .chain(&dependence.members)
        .map(|&index| dependence.at(&total, index))
        .max()?;
    let applies = conjuncts(&dependence.description.formula).iter().any(|part| std::ptr::eq(*part, clause))
        && matches!(dependence.comparison(index).relation, Relation::GreaterOrEqual | Relation::LessOrEqual)
        && dependence.named == 0;
    applies.then(|| (degree.max(2) as usize).saturating_mul(2) - 1)
}
