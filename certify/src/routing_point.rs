//! Critical points of the routing function, each alone in a box.

use std::borrow::Cow;
use std::f64::consts::PI;

use rug::{Integer, Rational};

use crate::Point;
use crate::arithmetic::{Ball, Enclosure, Field, Float, angle};
use crate::identity::Id;
use crate::krawczyk::krawczyk;
use crate::matrix;
use crate::routing_function::{Evaluator, Order, RoutingFunction};

/// A box that holds exactly one critical point of h, in its interior. The point is nondegenerate,
/// and no factor has a zero in the box.
#[derive(Clone, Debug)]
pub struct RoutingPoint {
    function: Id,
    centre: Point,
    radii: Vec<Rational>,
    anchor: Point,
    signs: Vec<bool>,
    index: usize,
    bits: u32,
}

impl RoutingPoint {
    /// Proves that a routing point lies near `centre`. There, `inverse` should be near the inverse
    /// of the Hessian, and `basis` near its eigenvectors.
    pub fn isolate<T: Float>(
        evaluator: &mut Evaluator<'_, Ball<T>>,
        centre: &[T],
        inverse: &[T],
        basis: &[Vec<T>],
    ) -> Option<Self> {
        let exact = |values: &[T]| values.iter().map(Ball::exact).collect::<Vec<_>>();
        let rational = |values: &[T]| values.iter().map(T::to_rational).collect::<Option<Vec<_>>>();
        let radii = krawczyk(evaluator, &exact(centre), &exact(inverse))?;
        let region: Vec<Ball<T>> = exact(centre).iter().zip(&radii).map(|(x, r)| x.widen(r)).collect();
        let jet = evaluator.at(&region, Order::Hessian);
        let signs = jet.values[..jet.values.len() - 1].iter().map(Ball::sign).collect::<Option<_>>()?;
        let index = matrix::index(&jet.hessian, basis)?;
        let centre = rational(centre)?;
        let function = evaluator.function().id();
        Some(Self {
            function,
            anchor: centre.clone(),
            centre,
            radii: rational(&radii)?,
            signs,
            index,
            bits: T::bits(),
        })
    }

    /// Whether this is a critical point of that function.
    pub(crate) fn is_of(&self, function: &RoutingFunction) -> bool {
        self.function == function.id()
    }

    /// The same point in the smaller box of `finer`, if that lies in this one.
    pub fn refined(&self, finer: Self) -> Option<Self> {
        let inside = |j: usize| self.distance(&finer, j) + &finer.radii[j] <= self.radii[j];
        (self.function == finer.function && (0..self.centre.len()).all(inside))
            .then(|| Self { anchor: self.anchor.clone(), ..finer })
    }

    /// A box that holds the copy of this point that is some whole turns away, one count for each circle. It is a
    /// little larger than this box, and meets no wall.
    pub fn turned<T: Float>(&self, function: &RoutingFunction, turns: &[Integer]) -> Option<Self> {
        let mut copy = self.clone();
        for (&j, count) in function.circles().iter().zip(turns) {
            copy.centre[j] += angle::turns(count);
            copy.radii[j] += angle::error();
        }
        let mut evaluator = function.evaluator::<Ball<T>>();
        let clear =
            evaluator.at(&copy.enclosure(), Order::Values).values.iter().all(|value| value.sign().is_some());
        (clear && self.is_of(function)).then(|| Self { anchor: copy.centre.clone(), ..copy })
    }

    /// This point, or its copy in the turn of the circles that is nearest to `target`.
    pub fn beside<T: Float>(&self, function: &RoutingFunction, target: &[Rational]) -> Option<Cow<'_, Self>> {
        let count = |&j: &usize| angle::principal(&Rational::from(&target[j] - &self.centre[j])).0;
        let turns: Vec<Integer> = function.circles().iter().map(count).collect();
        if turns.iter().all(Integer::is_zero) {
            return Some(Cow::Borrowed(self));
        }
        self.turned::<T>(function, &turns).map(Cow::Owned)
    }

    /// Whether the box is within half a turn of the centres of these `sides` on every circle, unless it meets a seam.
    /// Two such points that differ are no copies of each other.
    pub fn is_principal(&self, function: &RoutingFunction, sides: &[[f64; 2]]) -> Option<bool> {
        function.circles().iter().try_fold(true, |inside, &j| {
            let offset = (Rational::from_f64(sides[j][0])? - &self.centre[j]).abs();
            let within = Rational::from(&offset + &self.radii[j]) < PI;
            (within || offset - &self.radii[j] > PI.next_up()).then_some(inside && within)
        })
    }

    /// Whether the box holds `point`, which is then joined to the routing point without meeting a wall.
    pub fn holds(&self, point: &[Rational]) -> bool {
        (0..self.centre.len()).all(|j| Rational::from(&self.centre[j] - &point[j]).abs() <= self.radii[j])
    }

    fn distance(&self, other: &Self, coordinate: usize) -> Rational {
        Rational::from(&self.centre[coordinate] - &other.centre[coordinate]).abs()
    }

    /// Whether the two boxes are disjoint, so that the points differ.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        (0..self.centre.len()).any(|j| self.distance(other, j) - &other.radii[j] > self.radii[j])
    }

    /// The centre of the box.
    pub fn centre(&self) -> &Point {
        &self.centre
    }

    /// The box's half-width in each coordinate.
    pub fn radii(&self) -> &[Rational] {
        &self.radii
    }

    /// The centre of the first box, where paths to this point end however it is refined. That box
    /// holds the later ones, so a segment from the anchor to any point of them meets no wall.
    pub fn anchor(&self) -> &Point {
        &self.anchor
    }

    /// Whether each factor is positive on the box. If not, it is negative.
    pub fn signs(&self) -> &[bool] {
        &self.signs
    }

    /// The number of positive eigenvalues of the Hessian: 0 at a maximum.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The precision at which the box was proved.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// An enclosure of the box.
    pub fn enclosure<T: Float>(&self) -> Vec<Ball<T>> {
        let ball = |(x, r)| Ball::from_rational(x).widen(&Ball::<T>::from_rational(r).magnitude());
        self.centre.iter().zip(&self.radii).map(ball).collect()
    }
}
