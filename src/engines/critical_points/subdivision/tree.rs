//! Records a subdivision as a tree of boxes, which the kernel checks as part of a certificate.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::certificate::{BoxCover, Exclusion};
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::subdivision::BoxEnclosure;

use super::Charts;
use super::classifier::{BoxClass, BoxClassifier};
use super::direction::{DirectionSearch, Reason};
use super::relations::Relations;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::{invert, scaled};
use crate::engines::critical_points::RoutingPoints;
use crate::engines::critical_points::system::System;
use crate::input::set::FactoredSet;

/// Relations are looked for once a cell is this small, with as much effort as the cells have taken and a little more. A
/// tiny cell is very likely at a singular point, and may use all the effort.
const SMALL_WIDTH: f64 = 1.0 / 128.0;
const TINY_WIDTH: f64 = 1e-8;
const FIRST_SEARCH: f64 = 3e6;

/// The cells that show `routing` to be complete, and the points outside the set that they need. `None` if they
/// are not found within about `effort` nanoseconds.
pub fn tree<T: Float>(
    problem: &FactoredSet,
    routing: &RoutingPoints,
    effort: f64,
    budget: &Budget,
) -> Result<Option<(BoxCover, Vec<RoutingPoint>)>> {
    let charts = match &routing.sides {
        Some(sides) => Some(Charts::of_box(&routing.function, sides.clone())),
        None => Charts::new(&System::new(&problem.factors, budget)?, &routing.function, budget)?,
    };
    let Some(Charts { atlas, cell_cost }) = charts else { return Ok(None) };
    let (mut classifier, mut pending) =
        (BoxClassifier::new(problem, &routing.function, &atlas), atlas.cells::<T>());
    let (mut tree, mut outside) = (
        BoxCover { cells: String::new(), singles: Vec::new(), bits: T::bits(), relations: None },
        Vec::new(),
    );
    let (mut relations, n) = (Relations::new(&atlas), routing.function.dimension());
    pending.reverse();
    while let Some(mut cell) = pending.pop() {
        budget.check()?;
        match classifier.classify(&cell) {
            BoxClass::Empty => tree.cells.push('.'),
            BoxClass::Single(point, around) => {
                let mut listed = routing.points.iter().chain(&outside);
                let known = listed.position(|other| around.holds_copy(&routing.function, other));
                if known.is_none() && problem.admits(point.signs()) {
                    return Ok(None);
                }
                tree.cells.push('*');
                tree.singles.push(known.unwrap_or(routing.points.len() + outside.len()));
                outside.extend(known.is_none().then_some(point));
            }
            BoxClass::Split(side) => {
                let spent = tree.cells.len() as f64 * cell_cost + relations.test_effort;
                if routing.sides.is_none() && !classifier.enclosure().near().is_empty() {
                    let mut relation = relations.excluding(classifier.enclosure(), &cell);
                    let width = (0..n).map(|j| cell.half_width(j).to_f64()).fold(1.0, f64::min);
                    if relation.is_none() && width < SMALL_WIDTH {
                        let limit = if width < TINY_WIDTH { effort } else { FIRST_SEARCH + spent };
                        relation =
                            relations.find(classifier.enclosure(), &cell, limit.min(effort), budget)?;
                    }
                    if let Some(index) = relation {
                        tree.cells.push('!');
                        tree.singles.push(index);
                        continue;
                    }
                }
                let mut upper = cell.clone();
                if spent > effort || !cell.split(&atlas, side, &mut upper) {
                    tracing::debug!(
                        cells = tree.cells.len(),
                        relations = relations.list.len(),
                        spent,
                        search = relations.search_effort,
                        "the cells were given up"
                    );
                    return Ok(None);
                }
                tree.cells.push(char::from(b'0' + side as u8));
                pending.extend([upper, cell]);
            }
        }
    }
    tracing::debug!(
        cells = tree.cells.len(),
        relations = relations.list.len(),
        search = relations.search_effort,
        "cells cover all of space"
    );
    tree.relations = Some(relations.list).filter(|list| !list.is_empty());
    Ok(Some((tree, outside)))
}

/// The direction or the weights by which the search excludes a part of a cell. Far from the walls the direction may
/// be a row of the inverse Hessian.
pub fn exclusion<T: Float>(enclosure: &BoxEnclosure<T>, positive: &[bool]) -> Option<Exclusion<T>> {
    let (n, mut direction_search) = (enclosure.far_gradient().len(), DirectionSearch::new());
    match direction_search.reason(enclosure, positive) {
        Some(Reason::Rises(direction)) => Some(Exclusion::Rises(direction[..n].to_vec())),
        Some(Reason::Void) => Some(Exclusion::Void(direction_search.weights)),
        None => {
            let slopes = enclosure.far_gradient().iter().flat_map(|entry| &entry.slopes()[..n]);
            let mut inverse: Vec<T> = slopes.cloned().collect();
            invert(&mut inverse);
            let mut rows = inverse.chunks(n).flat_map(|row| [row.to_vec(), scaled(row, &T::one().neg())]);
            rows.find(|row| enclosure.rises(positive, row)).map(Exclusion::Rises)
        }
    }
}
