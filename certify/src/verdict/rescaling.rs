//! Verdicts about a set, from those about the same set in other units.
//!
//! The map x = origin + scale u is an affine bijection. It keeps components, their Euler characteristics and straight
//! segments, and stretches no distance by more than its greatest scale.

use std::collections::HashMap;
use std::iter::zip;

use rug::Rational;

use super::decision::Decided;
use super::findings::{Connectivity, Count, Entry};
use super::sealed::Verdict;
use crate::Point;
use crate::expansion::substitute;
use crate::expression::{Expr, Graph, Program};
use crate::polynomial::{Exponents, Polynomial};
use crate::rejection::{Checked, given, require};
use crate::statement::{Stated, StatementId};

/// The map x = origin + scale u, in each coordinate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AffineMap {
    /// The x of u = 0.
    pub origin: Point,
    /// The positive length of each new unit.
    pub scales: Vec<Rational>,
}

impl AffineMap {
    /// The u of a point x.
    pub fn measured(&self, x: &[Rational]) -> Point {
        zip(x, zip(&self.origin, &self.scales))
            .map(|(x, (origin, scale))| Rational::from(x - origin) / scale)
            .collect()
    }

    /// The x of a point u.
    pub fn restored(&self, u: &[Rational]) -> Point {
        zip(u, zip(&self.origin, &self.scales))
            .map(|(u, (origin, scale))| Rational::from(u * scale) + origin)
            .collect()
    }

    /// A bound on a distance in x is this times a bound on the distance in u.
    pub fn stretch(&self) -> Rational {
        self.scales.iter().max().cloned().unwrap_or(1.into())
    }

    /// Whether the map commutes with the permutations of the coordinates.
    pub fn is_symmetric(&self) -> bool {
        [&self.origin, &self.scales].iter().all(|values| values.iter().all(|value| *value == values[0]))
    }
}

/// A set and its image in other units, whose polynomials the kernel has written itself.
#[derive(Clone, Debug)]
pub struct Rescaling {
    map: AffineMap,
    original: StatementId,
    image: StatementId,
}

/// A positive multiple of a polynomial, whose greatest coefficient is near 1, as an expression in `variables`.
fn normalised(polynomial: &Polynomial, variables: &[Expr], graph: &mut Graph) -> Expr {
    let terms = polynomial.terms().clone();
    let size = |c: &Rational| c.numer().significant_bits() as i32 - c.denom().significant_bits() as i32;
    let scale = Rational::from(1) >> terms.values().map(size).max().unwrap_or(0);
    let term = |(exponents, coefficient): (Exponents, Rational)| {
        (graph.product(zip(variables, exponents).map(|(&u, power)| (u, power.into()))), coefficient * &scale)
    };
    let terms: Vec<_> = terms.into_iter().map(term).collect();
    graph.sum(terms)
}

impl Rescaling {
    /// Rewrites the `differences` that `set` compares with zero, while `proceed` agrees. Each becomes a positive multiple
    /// of itself, in the variables u of the graph that is returned. The same formula on those is the set [`Self::image`].
    pub fn new(
        set: &impl Stated,
        (graph, differences): (&Graph, &[Expr]),
        map: AffineMap,
        proceed: &dyn Fn() -> bool,
    ) -> Checked<(Self, Graph, Vec<Expr>)> {
        let n = map.origin.len();
        require!(
            map.scales.len() == n && map.scales.iter().all(Rational::is_positive),
            "a scale is not positive"
        );
        let products: Vec<_> = differences.iter().map(|&difference| graph.split(difference)).collect();
        let mut factors: Vec<Expr> =
            products.iter().flat_map(|(_, powers)| powers).map(|power| power.0).collect();
        factors.sort_unstable();
        factors.dedup();
        let images = (0..n)
            .map(|j| {
                Polynomial::constant(n, &map.origin[j]).plus(&map.scales[j], &Polynomial::variable(n, j))
            })
            .collect();
        let expanded = substitute(&Program::compile(graph, n, &[&factors]), images, proceed);
        let expanded = given!(expanded, "the check was stopped");

        let mut target = Graph::default();
        let variables: Vec<Expr> = (0..n).map(|j| target.variable(j)).collect();
        let rewritten = expanded.iter().map(|factor| normalised(factor, &variables, &mut target));
        let rewritten: HashMap<Expr, Expr> = zip(factors, rewritten).collect();
        let difference = |(constant, powers): (Rational, Vec<(Expr, u32)>)| {
            let product = target.product(powers.iter().map(|(base, power)| (rewritten[base], *power)));
            target.sum([(product, constant.signum())])
        };
        let differences = products.into_iter().map(difference).collect();
        Ok((Self { map, original: set.statement(), image: StatementId::fresh() }, target, differences))
    }

    /// The change of units.
    pub fn map(&self) -> &AffineMap {
        &self.map
    }

    /// The identity of the set in the new units.
    pub fn image(&self) -> StatementId {
        self.image
    }

    /// The components of the original set. Orbits carry over only if it is `symmetric`, and so is the map.
    pub fn restore_count(&self, verdict: Verdict<Count>, symmetric: bool) -> Checked<Verdict<Count>> {
        verdict.transferred(self.image, self.original, |Count { count, orbits, components }| {
            require!(components.iter().all(|entry| entry.multiplicity.is_none()), "orbits are not rescaled");
            let restored = components.into_iter().map(|entry| Entry {
                sample: self.map.restored(&entry.sample),
                sample_radius: entry.sample_radius.clone().map(|radius| radius * self.map.stretch()),
                ..entry
            });
            let orbits = orbits.filter(|_| symmetric && self.map.is_symmetric());
            Ok(Count { count, orbits, components: restored.collect() })
        })
    }

    /// The answer to a query in the original set.
    pub fn restore_connectivity(&self, verdict: Verdict<Connectivity>) -> Checked<Verdict<Connectivity>> {
        verdict.transferred(
            self.image,
            self.original,
            |Connectivity { ends, connected, path, path_radius, .. }| {
                Ok(Connectivity {
                    ends: ends.map(|end| self.map.restored(&end)),
                    connected,
                    path: path
                        .map(|corners| corners.iter().map(|corner| self.map.restored(corner)).collect()),
                    path_radius: path_radius.map(|radius| radius * self.map.stretch()),
                    separator: None,
                })
            },
        )
    }

    /// An answer of the decision engine for the original set. That engine also vouches that `restore` only moves the
    /// points in the answer by the map.
    pub fn restore_decision<A>(
        &self,
        verdict: Verdict<Decided<A>>,
        restore: impl FnOnce(A, &AffineMap) -> A,
    ) -> Checked<Verdict<Decided<A>>> {
        let pieces = super::sealed::Assumption::Pieces(verdict.rigour());
        let verdict = verdict.assuming([pieces]);
        verdict
            .transferred(self.image, self.original, |Decided(answer)| Ok(Decided(restore(answer, &self.map))))
    }
}
