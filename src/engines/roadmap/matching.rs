//! Whether two roadmaps of one routing function say the same.

use std::collections::HashMap;

use super::RoadmapGraph;
use crate::base::number::approximate_point;

impl RoadmapGraph {
    /// How `other` contradicts this roadmap, if it does. Two boxes for the same point must overlap.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let (ours, theirs) = (&self.routing.points, &other.routing.points);
        if ours.len() != theirs.len() {
            return Some(format!("{} routing points against {}", ours.len(), theirs.len()));
        } else if self.count() != other.count() {
            return Some(format!("{} components against {}", self.count(), other.count()));
        }
        let (mut unmatched, mut components): (Vec<usize>, _) =
            ((0..theirs.len()).rev().collect(), HashMap::new());
        ours.iter().zip(&self.components).find_map(|(point, component)| {
            let fault = match unmatched
                .iter()
                .rposition(|&k| !point.is_apart_from(&theirs[k]))
                .map(|at| unmatched.remove(at))
            {
                None => "has no match",
                Some(k) if (point.index(), point.signs()) != (theirs[k].index(), theirs[k].signs()) => {
                    "differs in its index or its signs"
                }
                Some(k)
                    if *components.entry(component).or_insert(other.components[k]) != other.components[k] =>
                {
                    "differs in its component"
                }
                Some(_) => return None,
            };
            Some(format!("the routing point near {} {fault}", approximate_point(point.centre())))
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::base::budget::Budget;
    use crate::engines::critical_points::{RoutingOptions, find_routing_points};
    use crate::engines::roadmap::{EdgeMethod, EdgeSelection, RoadmapGraph};

    fn roadmap(seed: u64) -> RoadmapGraph {
        let problem =
            crate::input::set::parse("x^2 + y^2 != 1").unwrap().flatten().unwrap().into_problem().unwrap();
        let budget = Budget::default();
        let routing =
            find_routing_points(&problem, &RoutingOptions { seed, ..RoutingOptions::default() }, &budget)
                .unwrap();
        RoadmapGraph::build(&problem, routing, EdgeMethod::Level, EdgeSelection::Every, &budget).unwrap()
    }

    #[test]
    fn each_kind_of_difference_is_noticed() {
        let (reference, mut regrouped, mut short) = (roadmap(0), roadmap(0), roadmap(0));
        assert_eq!(reference.difference(&roadmap(0)), None);
        assert!(reference.difference(&roadmap(5)).is_some());
        regrouped.components.rotate_left(1);
        assert!(reference.difference(&regrouped).unwrap().contains("component"));
        short.routing.points.pop();
        assert!(reference.difference(&short).unwrap().contains("routing points against"));
    }
}
