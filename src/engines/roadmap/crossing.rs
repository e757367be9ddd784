//! Chooses between the flow and level paths for the two sides of a saddle.

use super::ascent::with_rising_precision;
use super::flow::{self, Effort, Outcome};
use super::level::{self, Sides};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::base::numeric::precision::{DOUBLE, at_precision, precisions_from};
use crate::engines::critical_points::RoutingPoints;

/// How the destinations of saddles are proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeMethod {
    /// In a roadmap, edges are proved by the flow, and by a level path where the flow would take many steps. Counts
    /// and queries, which show no edges, use level paths at once.
    #[default]
    Auto,
    /// By the flow alone. A saddle that it cannot certify leaves the answer undecided.
    Flow,
    /// By level paths alone.
    Level,
}

/// What proves an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeProof {
    /// The true steepest-ascent curve was enclosed from end to end.
    Flow,
    /// A polyline was proved. From a saddle of index 1 it stays above the saddle's level. From any
    /// other point, which joins nothing, it stays in the set.
    Level,
}

/// Which edges to prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeSelection {
    /// Those of every routing point.
    Every,
    /// Those that can change an answer. Points with the same signs are in one component as soon as
    /// their maxima are.
    Needed,
}

/// The steps that the flow gets on each side before a level path takes over.
const AUTO_EFFORT: Effort = Effort { tolerance: 1e-5, steps: 150 };
/// The steps that the flow gets when no level path may take over, in doubles and in MPFR.
const FLOW_STEPS: [usize; 2] = [200_000, 10_000];

/// The destinations of both sides of a saddle of index 1.
pub(super) fn cross(
    routing: &RoutingPoints,
    saddle: usize,
    maxima: &[usize],
    edge_method: EdgeMethod,
    edge_selection: EdgeSelection,
    budget: &Budget,
) -> Result<(EdgeProof, Sides)> {
    let least = routing.points[saddle].bits();
    let describe =
        || format!("the saddle near {}", number::approximate_point(routing.points[saddle].anchor()));
    let by_flow = |bits: u32, effort| at_precision!(bits, T => flow::cross::<T>(routing, saddle, maxima, effort, budget));
    if edge_method == EdgeMethod::Flow {
        let attempts = precisions_from(least).take(2).flat_map(|bits| {
            let tolerances = if bits == DOUBLE { [1e-5, 1e-8, 1e-11] } else { [1e-6, 1e-10, 1e-14] };
            tolerances
                .map(|tolerance| (bits, Effort { tolerance, steps: FLOW_STEPS[usize::from(bits > DOUBLE)] }))
        });
        let mut cause = "it passes too near another saddle, or runs into one";
        for (bits, effort) in attempts {
            match by_flow(bits, effort)? {
                Outcome::Proved(sides) => return Ok((EdgeProof::Flow, sides)),
                Outcome::Lost => {}
                Outcome::Stiff => {
                    cause = "the ridge is so stiff that the step limit ran out";
                    break;
                }
            }
        }
        return Err(Error::obstacle(format!(
            "the flow from {} was not certified: {cause}; try the trace `auto`",
            describe()
        )));
    }
    // The flow is tried only if the edges are shown. For the components, a level path proves as much and costs
    // less.
    if edge_method == EdgeMethod::Auto
        && edge_selection == EdgeSelection::Every
        && least == DOUBLE
        && let Outcome::Proved(sides) = by_flow(DOUBLE, AUTO_EFFORT)?
    {
        return Ok((EdgeProof::Flow, sides));
    }
    let attempt = |bits| at_precision!(bits, T => level::cross::<T>(routing, saddle, maxima, budget));
    with_rising_precision(least, &format!("a level path from {}", describe()), attempt)
        .map(|(sides, _)| (EdgeProof::Level, sides))
}
