//! Decides whether one box holds no routing point, holds at most one, or has to be split. The tests that it relies
//! on are the kernel's (`BoxEnclosure`, `Neighbourhood`).

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::subdivision::{Atlas, BoxEnclosure, ChartBox, Neighbourhood};

use super::direction::DirectionSearch;
use crate::base::numeric::linear::{apply, dot, invert, largest, scaled};
use crate::base::numeric::precision::exact;
use crate::engines::critical_points::isolate::polish;
use crate::input::set::FactoredSet;

/// The most sign patterns that are excluded one by one. Splitting is cheaper than more.
const MAX_PATTERNS: usize = 256;

/// What is known about the routing points in a box.
pub enum BoxClass<T> {
    /// It holds no routing point of the set.
    Empty,
    /// It holds none but perhaps this one.
    Single(RoutingPoint, Neighbourhood<T>),
    /// It has to be split across this side.
    Split(usize),
}

/// Classifies boxes, and reuses its workspace.
pub struct BoxClassifier<'a, T: Float> {
    problem: &'a FactoredSet,
    function: &'a RoutingFunction,
    atlas: &'a Atlas,
    enclosure: BoxEnclosure<'a, T>,
    direction_search: DirectionSearch<T>,
    /// The signs being tried, with those that are still open, and with all filled in.
    pattern: Vec<Option<bool>>,
    positive: Vec<bool>,
    /// An estimate of the Hessian of h in the cell, and then its inverse.
    inverse: Vec<T>,
    /// An estimate of the gradient of h in the middle of the cell.
    gradient: Vec<T>,
}

impl<'a, T: Float> BoxClassifier<'a, T> {
    pub fn new(problem: &'a FactoredSet, function: &'a RoutingFunction, atlas: &'a Atlas) -> Self {
        let (enclosure, direction_search) = (BoxEnclosure::new(atlas), DirectionSearch::new());
        let (pattern, positive, inverse, gradient) = Default::default();
        Self { problem, function, atlas, enclosure, direction_search, pattern, positive, inverse, gradient }
    }

    /// The enclosures on the last cell.
    pub fn enclosure(&self) -> &BoxEnclosure<'a, T> {
        &self.enclosure
    }

    pub fn classify(&mut self, cell: &ChartBox<T>) -> BoxClass<T> {
        if !self.enclosure.visit(cell, |signs| self.problem.may_admit(signs)) {
            return BoxClass::Empty;
        }
        self.pattern.clear();
        self.pattern.extend(self.enclosure.signs());
        if self.excludes_patterns(&mut (0..MAX_PATTERNS)) {
            return BoxClass::Empty;
        }
        let smooth = if self.enclosure.near().is_empty() { self.far_from_walls(cell) } else { None };
        smooth.unwrap_or_else(|| BoxClass::Split(self.worst_side(cell)))
    }

    /// Whether each way to fill in the open signs is outside the set, or excluded.
    fn excludes_patterns(&mut self, allowance: &mut std::ops::Range<usize>) -> bool {
        let Some(open) = self.pattern.iter().position(Option::is_none) else {
            self.positive.clear();
            self.positive.extend(self.pattern.iter().flatten());
            return allowance.next().is_some()
                && self.direction_search.reason(&self.enclosure, &self.positive).is_some();
        };
        let excluded = [true, false].into_iter().all(|sign| {
            self.pattern[open] = Some(sign);
            if self.problem.may_admit(&self.pattern) { self.excludes_patterns(allowance) } else { true }
        });
        self.pattern[open] = None;
        excluded
    }

    /// Here the gradient is nearly affine. Each row of the inverse Hessian is a direction along which it is
    /// nearly constant in the other coordinates, and their common zero is near any routing point.
    fn far_from_walls(&mut self, cell: &ChartBox<T>) -> Option<BoxClass<T>> {
        let Self { enclosure, inverse, gradient, positive, .. } = self;
        let n = enclosure.far_gradient().len();
        inverse.clear();
        inverse.extend(enclosure.far_gradient().iter().flat_map(|entry| &entry.slopes()[..n]).cloned());
        invert(inverse);
        gradient.clear();
        gradient.extend(enclosure.far_gradient().iter().map(|entry| entry.mid().clone()));
        let mut inside = true;
        for row in inverse.chunks_mut(n) {
            let offset = dot(row, gradient);
            inside &= offset.abs() < T::from_f64(1.3);
            let turn =
                |row: &mut [T]| row.iter_mut().filter(|_| offset < T::zero()).for_each(|x| *x = x.neg());
            turn(row);
            if offset.abs() > T::one() && enclosure.rises(positive, row) {
                return Some(BoxClass::Empty);
            }
            turn(row);
        }
        let neighbourhood = inside.then(|| cell.neighbourhood(self.atlas, inverse))??;
        let estimate = scaled(&apply(inverse, gradient), &T::one().neg());
        let point = polish::<T>(self.function, &exact(&cell.point(&estimate))?)?;
        neighbourhood.holds(&point).then_some(BoxClass::Single(point, neighbourhood))
    }

    /// The side along which the walls' logarithms and slopes vary most. Its length counts too, so that every
    /// side is split sooner or later.
    fn worst_side(&self, cell: &ChartBox<T>) -> usize {
        let score = |k: usize| {
            let walls = (0..self.enclosure.signs().len()).map(|i| self.enclosure.wall(i));
            let shares = walls.map(|(_, value, slopes)| {
                let change = slopes[k].mid().abs().add(&slopes[k].reach());
                change.div(&largest(&[value.mid().clone(), value.reach()])).to_f64().min(4.0)
            });
            cell.half_width(k).times(shares.sum())
        };
        let scores = (0..self.enclosure.far_gradient().len()).map(|k| (k, score(k)));
        scores.reduce(|best, next| if next.1 > best.1 { next } else { best }).map_or(0, |best| best.0)
    }
}
