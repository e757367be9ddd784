//! Looks for a proof that a list of routing points is complete, where the method that found it gives the kernel none.
//!
//! Two proofs take turns, with growing effort. A trace suits few complex critical points in any number of variables. Cells with
//! relations suit few variables, whatever the degree.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::distinct_roots::DistinctRoots;
use ridgewalk_certify::ideal::Trace;
use ridgewalk_certify::routing_function::RoutingFunction;

use super::homotopy::{Root, certify};
use super::routing_points::{CompletenessProof, RoutingPoints};
use super::subdivision::tree;
use super::system::System;
use crate::algebra::complex_roots::ComplexSolutions;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::{parametrisation, traces};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::lanes::Scalar;
use crate::base::numeric::precision::{at_precision, precisions_from};
use crate::input::set::FactoredSet;

/// About the effort of the first turn, in estimated nanoseconds, and the factor from each turn to the next.
const FIRST_EFFORT: f64 = 3e7;
const GROWTH: f64 = 4.0;
/// The last turn that cells get, unless only a proof will do. They seldom finish later.
const MAX_CELLS_EFFORT: f64 = 3e9;
/// How many precisions are tried for a root.
const PRECISIONS: usize = 5;

/// The critical points among the solutions of the equations, as far as the kernel isolates them.
fn complex_roots(
    function: &RoutingFunction,
    equations: &[Polynomial],
    budget: &Budget,
) -> Result<DistinctRoots> {
    let mut roots = DistinctRoots::default();
    let Some(found) = parametrisation::solve(equations, function.dimension(), 0, budget)? else {
        return Ok(roots);
    };
    let solutions = ComplexSolutions::new(found, budget)?;
    for index in [solutions.real(), solutions.pairs()].concat() {
        for bits in precisions_from(0).take(PRECISIONS) {
            let (re, im) = solutions.point(index, bits, budget)?;
            let root = at_precision!(bits, T => {
                let point = re.iter().zip(&im).map(|(re, im)| Scalar { re: [T::from_rational(re)], im: [T::from_rational(im)] });
                certify::<T>(function, point.collect())
            });
            let is_new = match root {
                Some(Root::Real(point)) => roots.add_real(point),
                Some(Root::Pair(pair)) => roots.add_pair(pair),
                None => false,
            };
            if is_new {
                break;
            }
        }
    }
    Ok(roots)
}

/// The search for a proof by a trace, with what earlier turns have found.
struct TraceSearch<'a> {
    problem: &'a FactoredSet,
    routing: &'a RoutingPoints,
    system: System<'a>,
    /// Whether the equations are saturated, for each variant that may still give a proof. The last is tried next.
    variants: Vec<bool>,
    trace: Option<Trace>,
    bound: Option<usize>,
}

impl TraceSearch<'_> {
    fn resume(&mut self, budget: &Budget) -> Result<CompletenessProof> {
        let RoutingPoints { function, points, distinct_roots, .. } = self.routing;
        while let Some(&saturated) = self.variants.last() {
            let equations = self.system.with_multipliers(function, saturated, budget)?;
            if self.trace.is_none() {
                self.trace = traces::count(&equations, equations.len(), budget)?.map(|found| found.0);
            }
            if let Some(trace) = self.trace.clone() {
                let bound = self.bound.map_or_else(
                    || budget.metered(|meter| trace.bound(&equations, equations.len(), meter)),
                    Ok,
                )?;
                self.bound = Some(bound);
                let known = distinct_roots.clone().filter(|roots| roots.count() == bound);
                let roots = known.map_or_else(|| complex_roots(function, &equations, budget), Ok)?;
                let inside = roots.real().iter().filter(|point| self.problem.admits(point.signs())).count();
                if (roots.count(), inside) == (bound, points.len()) {
                    return Ok(CompletenessProof::Trace { saturated, trace, roots });
                }
            }
            (self.trace, self.bound, _) = (None, None, self.variants.pop());
        }
        Err(Error::obstacle("the complex critical points fall short of the bound from a trace"))
    }
}

/// A proof that no routing point is missing, unless it takes more effort than the budget allows for that.
pub fn prove_complete(
    problem: &FactoredSet,
    routing: &RoutingPoints,
    budget: &Budget,
) -> Result<Option<CompletenessProof>> {
    budget.report("proof of completeness", 0, None)?;
    let (system, budget) = (System::new(&problem.factors, budget)?, budget.quiet());
    let mut search =
        TraceSearch { problem, routing, system, variants: vec![true, false], trace: None, bound: None };
    let last = budget.proof_effort().min(budget.left() as f64);
    let earlier = (last / FIRST_EFFORT).log(GROWTH).max(0.0) as i32;
    for effort in (0..=earlier).rev().map(|turn| last / GROWTH.powi(turn)) {
        if let Some(proof) = budget.attempt(effort, |budget| search.resume(budget))? {
            tracing::debug!(effort, "a trace shows that no routing point is missing");
            return Ok(Some(proof));
        } else if (effort <= MAX_CELLS_EFFORT || budget.wants_proof())
            && let Some((cover, outside)) = tree::<f64>(problem, routing, effort, &budget)?
        {
            return Ok(Some(CompletenessProof::Cells(cover, outside)));
        }
    }
    Ok(None)
}
