//! A set as conditions on its first power sums.

use ridgewalk_certify::expression::{Expr, Node};
use ridgewalk_certify::rejection::Checked;
use ridgewalk_certify::statement::{PowerSumSet, Stated, StatementId, SymmetricSet};
use rug::Rational;
use rug::ops::Pow;

use super::rewrite::Rewriter;
use crate::algebra::polynomial::{Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, in_words};
use crate::base::limits;
use crate::input::set::{
    Comparison, ExpandedSet, FactoredSet, Formula, GraphBuilder, Relation, SetAst, Symbol,
};

/// The highest power sum that is looked for. Faces of more dimensions are out of reach anyway.
const MAX_SUMS: usize = 16;
/// The most variables in which a polynomial that is written out is searched for symmetry.
const MAX_WRITTEN_OUT: usize = 1_000;

/// Comparisons in p_1..p_d, for 2 <= d < n.
#[derive(Debug)]
pub struct Reduction {
    pub n: u32,
    pub d: usize,
    /// Its graph has p_k as the variable k - 1.
    graph_builder: GraphBuilder,
    /// In the order as written.
    comparisons: Vec<Comparison>,
    pub formula: Formula,
    /// Whether the comparisons are strict and all hold.
    pub is_open: bool,
    pub(in crate::input) statement: StatementId,
}

impl Reduction {
    /// Rewrites a set in its first power sums. `None` if it is not recognised as depending only on few of them.
    pub fn of(description: &SetAst, budget: &Budget) -> Result<Option<Self>> {
        let n = description.variables.len();
        let Some(formula) = description.formula.without_families() else { return Ok(None) };
        if n < 3 || !description.angles.is_empty() || !description.parameters.is_empty() {
            return Ok(None);
        }
        let mut graph_builder = GraphBuilder::default();
        let sums = (1..n.min(MAX_SUMS + 1))
            .map(|k| graph_builder.variable(&format!("p{k}")))
            .collect::<Result<Vec<_>>>()?;
        let differences = match rewritten(description, &mut graph_builder, &sums, budget) {
            // What is too large to multiply out may still be answered as it is written.
            Ok(None) | Err(Error::Limit(_)) => return Ok(None),
            Ok(Some(differences)) => differences,
            Err(error) => return Err(error),
        };
        let graph = graph_builder.graph();
        let used = graph.needed_by(&differences).into_iter().filter_map(|expr| match graph.node(expr) {
            Node::Variable(k) => Some(k + 1),
            _ => None,
        });
        let d = used.fold(2, usize::max);
        let comparisons = description.comparisons.iter().zip(differences);
        let comparisons =
            comparisons.map(|(written, difference)| Comparison { difference, ..written.clone() }).collect();
        Ok(Some(Self {
            n: n as u32,
            d,
            graph_builder,
            comparisons,
            formula,
            is_open: description.is_strict_conjunction(),
            statement: StatementId::fresh(),
        }))
    }

    /// The comparisons where the variables `scales[j] z_j` are each taken `weights[j]` times, in a graph builder over
    /// the z_j that has no conditions yet.
    pub fn restrict(
        &self,
        weights: &[u32],
        scales: &[Rational],
    ) -> Result<(GraphBuilder, Vec<Expr>, Vec<Comparison>)> {
        let mut target = GraphBuilder::default();
        let value = |(j, scale): (usize, &Rational)| {
            let variable = target.variable(&format!("z{j}"))?;
            target.sum(vec![(variable, scale.clone())])
        };
        let values = scales.iter().enumerate().map(value).collect::<Result<Vec<_>>>()?;
        let roots: Vec<Expr> = self.comparisons.iter().map(|comparison| comparison.difference).collect();
        let differences = target.substitute(self.graph_builder.graph(), &roots, |target, k| {
            let term = |(&value, &weight): (_, &u32)| {
                Ok((target.product(vec![(value, k as u32 + 1)])?, weight.into()))
            };
            let terms = values.iter().zip(weights).map(term).collect::<Result<_>>()?;
            target.sum(terms)
        })?;
        let comparisons = self.comparisons.iter().zip(differences);
        Ok((
            target,
            values,
            comparisons.map(|(written, difference)| Comparison { difference, ..written.clone() }).collect(),
        ))
    }

    /// Where the j-th variable is taken `weights[j]` times: the set if it is open, and else the points at which
    /// no factor is zero.
    pub fn on_subspace(&self, weights: &[u32]) -> Result<FactoredSet> {
        let (mut graph_builder, _, comparisons) =
            self.restrict(weights, &vec![Rational::from(1); weights.len()])?;
        for mut comparison in comparisons {
            if !self.is_open {
                comparison.relation = Relation::NotEqual;
                if graph_builder.as_constant(comparison.difference).is_some() {
                    comparison.difference = graph_builder.constant(1.into())?;
                }
            }
            graph_builder.require(comparison)?;
        }
        graph_builder.finish()
    }

    /// The formula where the j-th variable is taken `weights[j]` times.
    pub fn expanded_set(&self, weights: &[u32]) -> Result<ExpandedSet> {
        let (graph_builder, _, comparisons) =
            self.restrict(weights, &vec![Rational::from(1); weights.len()])?;
        Ok(ExpandedSet {
            variables: (0..weights.len()).map(|j| format!("z{j}")).collect(),
            angles: Vec::new(),
            symbols: (0..weights.len()).map(Symbol::Coordinate).collect(),
            graph_builder,
            written: (0..comparisons.len()).collect(),
            comparisons,
            formula: self.formula.clone(),
        })
    }

    /// The factors that the comparisons are written as products of, with a polynomial for each power sum.
    fn factors_in(&self, sums: impl Fn(u32) -> Polynomial, budget: &Budget) -> Result<Vec<Polynomial>> {
        let graph = self.graph_builder.graph();
        let powers = self.comparisons.iter().flat_map(|comparison| graph.split(comparison.difference).1);
        let sums: Vec<_> = (1..=self.d as u32).map(sums).collect();
        expand(graph, &powers.map(|power| power.0).collect::<Vec<_>>(), &sums, budget)
    }

    /// Those factors where the j-th variable is taken `weights[j]` times.
    pub fn factors(&self, weights: &[u32], budget: &Budget) -> Result<Vec<Polynomial>> {
        let count = weights.len();
        let term = |j: usize, k: u32| {
            ((0..count).map(|l| if l == j { k as u16 } else { 0 }).collect(), weights[j].into())
        };
        self.factors_in(|k| Polynomial::from_terms(count, (0..count).map(|j| term(j, k))), budget)
    }

    /// The indices of those factors that are zero at a point.
    pub fn zeros(&self, point: &[Rational], budget: &Budget) -> Result<Vec<usize>> {
        let sum = |k: u32| Polynomial::constant(0, point.iter().map(|x| x.clone().pow(k)).sum::<Rational>());
        let values = self.factors_in(sum, budget)?;
        Ok((0..values.len()).filter(|&k| values[k].is_zero()).collect())
    }

    /// The conditions of an open set, on the variables p_1..p_d.
    fn on_power_sums(&self) -> Result<FactoredSet> {
        let mut target = GraphBuilder::default();
        let sums = (1..=self.d).map(|k| target.variable(&format!("p{k}"))).collect::<Result<Vec<_>>>()?;
        let roots: Vec<Expr> = self.comparisons.iter().map(|comparison| comparison.difference).collect();
        let differences = target.substitute(self.graph_builder.graph(), &roots, |_, k| Ok(sums[k]))?;
        for (written, difference) in self.comparisons.iter().zip(differences) {
            target.require(Comparison { difference, ..written.clone() })?;
        }
        target.finish()
    }

    /// An open set where the j-th variable, scaled, is taken `weights[j]` times, with further conditions that make the values increase.
    pub fn on_open_face(&self, weights: &[u32], scales: &[Rational]) -> Result<FactoredSet> {
        let (mut graph_builder, values, comparisons) = self.restrict(weights, scales)?;
        comparisons.into_iter().try_for_each(|comparison| graph_builder.require(comparison))?;
        for pair in values.windows(2) {
            let difference = graph_builder.difference(pair[1], pair[0])?;
            graph_builder.require(Comparison {
                difference,
                relation: Relation::Greater,
                description: "the order".into(),
            })?;
        }
        graph_builder.finish()
    }

    /// The set that this came from, as one block in power sums.
    pub fn described(&self, written: &SetAst) -> SetAst {
        written.in_power_sums(self.graph_builder.graph().clone(), self.comparisons.clone(), MAX_SUMS as u32)
    }

    /// The number of comparisons as written.
    pub fn comparisons(&self) -> usize {
        self.comparisons.len()
    }
}

impl Stated for Reduction {
    fn statement(&self) -> StatementId {
        self.statement
    }
}

impl PowerSumSet for Reduction {
    type Part = FactoredSet;

    fn shape(&self) -> (u32, usize) {
        (self.n, self.d)
    }

    fn in_power_sums(&self) -> Checked<Option<FactoredSet>> {
        in_words(self.is_open.then(|| self.on_power_sums()).transpose())
    }

    fn on_subspace(&self, runs: &[u32]) -> Checked<FactoredSet> {
        in_words(Reduction::on_subspace(self, runs))
    }
}

/// These methods are only for a reduction whose set is open.
impl SymmetricSet for Reduction {
    fn check_size(&self) -> Checked {
        in_words(check_faces(self))
    }

    fn on_open_face(&self, runs: &[u32], scales: &[Rational]) -> Checked<FactoredSet> {
        in_words(Reduction::on_open_face(self, runs, scales))
    }
}

/// About the number of alternate faces, for d power sums in n variables.
pub fn count_alternate(n: u32, d: usize) -> f64 {
    (1..d / 2).map(|k| f64::from(n - d as u32 + k as u32) / k as f64).product()
}

/// Refuses a set whose alternate faces are too many to list.
pub fn check_faces(&Reduction { n, d, .. }: &Reduction) -> Result<()> {
    let limit = limits::FACE_COORDINATES;
    if count_alternate(n, d) * f64::from(n) > limit as f64 {
        return Err(Error::Limit(format!(
            "the faces for {d} power sums in {n} variables have more than the limit of {limit} coordinates in all"
        )));
    }
    Ok(())
}

/// The difference of each comparison, in these power sums.
fn rewritten(
    description: &SetAst,
    target: &mut GraphBuilder,
    sums: &[Expr],
    budget: &Budget,
) -> Result<Option<Vec<Expr>>> {
    let n = description.variables.len();
    let power_sum = |symbol: &Symbol| match *symbol {
        Symbol::PowerSum { block, power } if description.blocks[block].length == n => {
            sums.get(power as usize - 1).copied()
        }
        _ => None,
    };
    let differences =
        |comparisons: &[Comparison]| comparisons.iter().map(|c| c.difference).collect::<Vec<_>>();
    if description.used_symbols().all(|symbol| power_sum(symbol).is_some()) {
        let image = |_: &mut GraphBuilder, k: usize| {
            Ok(power_sum(&description.symbols[k]).expect("all are power sums"))
        };
        return target
            .substitute(&description.graph, &differences(&description.comparisons), image)
            .map(Some);
    } else if n > MAX_WRITTEN_OUT {
        return Ok(None);
    }
    let expanded_set = description.flatten()?;
    Rewriter::new(expanded_set.graph_builder.graph(), n, target, sums, budget)
        .rewrite(&differences(&expanded_set.comparisons))
}
