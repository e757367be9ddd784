//! Answers for a badly scaled set from the same set in better units.
//!
//! The routing function and the height have a length of about 1 built in. A set that is far smaller, larger or longer
//! than that has thin ridges, which cost many steps at a high precision.

use ridgewalk_certify::expression::Node;
use rug::Rational;

use super::{Component, Components, Connection, Queries, Set, Witness};
use crate::algebra::polynomial::{Polynomial, expand};
use crate::algebra::units::{Units, size};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::base::point::Point;
use crate::input::set::{Assembly, Comparison, Description};
use crate::input::symmetric::Reduction;
use crate::solver::Options;

/// A set whose numbers all have fewer bits is left as it is, without a look at its polynomials.
const PLAIN_BITS: u64 = 24;
/// Nor is one looked at whose factors could have more terms in all, or that has longer numbers or more variables.
const MOST_TERMS: f64 = 1000.0;
const MOST_BITS: u64 = 4000;
const MOST_VARIABLES: usize = 8;

/// A set in other units, and the options to ask it with.
#[derive(Clone, Debug)]
pub(super) struct Rescaled {
    units: Units,
    pub set: Set,
    pub options: Options,
    /// Whether the set as written is symmetric. In other units it might be so by chance.
    symmetric: bool,
}

/// Whether a set has real variables alone, and a number that is long enough for scaling to matter.
fn is_candidate(description: &Description) -> bool {
    let longest = description.graph.nodes().iter().filter_map(|node| match node {
        Node::Sum(constant, terms) => {
            terms.iter().map(|term| &term.1).chain([constant]).map(number::bits).max()
        }
        _ => None,
    });
    description.blocks.is_empty()
        && description.angles.is_empty()
        && description.parameters.is_empty()
        && (1..=MOST_VARIABLES).contains(&description.variables.len())
        && longest.max().is_some_and(|bits| (PLAIN_BITS..MOST_BITS).contains(&bits))
}

impl Rescaled {
    /// `None` if the units are good enough, or the options refer to them.
    pub fn of(set: &Set, options: &Options, budget: &Budget) -> Result<Option<Self>> {
        let is_bound =
            options.as_written || options.centre.is_some() || options.project || set.kept.is_some();
        if is_bound || !is_candidate(&set.description) {
            return Ok(None);
        }
        match Self::found(set, options, budget) {
            Err(Error::Limit(_)) => Ok(None),
            found => found,
        }
    }

    fn found(set: &Set, options: &Options, budget: &Budget) -> Result<Option<Self>> {
        let (flat, n) = (set.description.flatten()?, set.variables().len());
        let graph = flat.assembly.graph();
        let products: Vec<_> = flat.comparisons.iter().map(|own| graph.split(own.difference)).collect();
        let mut factors: Vec<_> = products.iter().flat_map(|own| &own.1).map(|power| power.0).collect();
        factors.sort_unstable();
        factors.dedup();
        let terms = |degree: f64| (1..=n).map(|k| degree / k as f64 + 1.0).product::<f64>();
        if factors.iter().map(|&factor| terms(flat.assembly.degree(factor) as f64)).sum::<f64>() > MOST_TERMS
        {
            return Ok(None);
        }
        let variables: Vec<_> = (0..n).map(|j| Polynomial::variable(n, j)).collect();
        let (walls, symmetric) = (expand(graph, &factors, &variables, budget)?, set.is_symmetric(budget)?);
        let is_long = |wall: &Polynomial| wall.terms().values().any(|c| number::bits(c) > MOST_BITS);
        // The answers for a set that is reduced to faces name values in its own units.
        if walls.iter().any(is_long) || symmetric && Reduction::of(&set.description, budget)?.is_some() {
            return Ok(None);
        }
        let Some(units) = Units::of(n, &walls, symmetric, budget)? else { return Ok(None) };

        // Each comparison is divided by a positive number, which keeps its sign.
        let mut assembly = Assembly::default();
        let symbols =
            set.variables().iter().map(|name| assembly.variable(name)).collect::<Result<Vec<_>>>()?;
        let mut images = std::collections::HashMap::new();
        for (factor, wall) in factors.into_iter().zip(&walls) {
            let wall = units.rewrite(wall, budget)?;
            let scale = Rational::from(1) >> wall.terms().values().map(size).max().unwrap_or(0);
            let terms = wall.terms().iter().map(|(exponents, c)| {
                let powers = symbols.iter().zip(exponents).map(|(&x, &e)| (x, u32::from(e)));
                Ok((assembly.product(powers.collect())?, scale.clone() * c))
            });
            let terms = terms.collect::<Result<_>>()?;
            images.insert(factor, assembly.sum(terms)?);
        }
        let mut comparisons = set.description.comparisons.clone();
        for ((constant, powers), &place) in products.into_iter().zip(&flat.written) {
            let product =
                assembly.product(powers.iter().map(|(base, power)| (images[base], *power)).collect())?;
            let Comparison { difference, .. } = &mut comparisons[place];
            *difference = assembly.sum(vec![(product, constant.signum())])?;
        }
        let set = Set::new(set.description.in_coordinates(assembly.graph().clone(), comparisons))?;
        let options = Options {
            no_symmetry: true,
            orbits: false,
            time_limit: budget.time_left(),
            ..options.as_written()
        };
        Ok(Some(Self { units, set, options, symmetric }))
    }

    fn restored(&self, point: &Point) -> Point {
        self.units.restored(point.coordinates()).into()
    }

    pub fn witness(&self, Witness { point, radius }: Witness) -> Witness {
        Witness { point: self.restored(&point), radius: radius.map(|radius| self.units.stretched(radius)) }
    }

    /// Questions about [`Self::set`], within a budget that has already started.
    pub fn queries(&self, budget: &Budget) -> Queries {
        let mut queries = self.set.queries(&self.options);
        queries.budget = budget.clone();
        queries
    }

    pub fn components(&self, budget: &Budget) -> Result<Components> {
        let Components { list, orbits, guarantee } = self.queries(budget).components()?;
        let restored = list.into_iter().map(|own| {
            let near = self.witness(Witness { point: own.sample.clone(), radius: own.sample_radius.clone() });
            Component { sample: near.point, sample_radius: near.radius, ..own }
        });
        Ok(Components { list: restored.collect(), orbits: orbits.filter(|_| self.symmetric), guarantee })
    }

    /// Answers a query by `queries`, which are those of [`Self::set`].
    pub fn connected(&self, queries: &mut Queries, ends: [&Point; 2]) -> Result<Connection> {
        let [from, to] = ends.map(|end| Point::from(self.units.measured(end.coordinates())));
        let answer = queries.connected(&from, &to)?;
        Ok(Connection {
            path: answer.path.as_ref().map(|path| path.iter().map(|corner| self.restored(corner)).collect()),
            path_radius: answer.path_radius.clone().map(|radius| self.units.stretched(radius)),
            barrier: None,
            ..answer
        })
    }
}
