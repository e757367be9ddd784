//! The charts, and boxes in them.

use std::ops::Range;

use rug::Rational;

use super::taylor_expansion::TaylorLayout;
use crate::arithmetic::{AffineForm, Ball, Enclosure, Field, Float, Ring, vectorised_in};
use crate::polynomial::Polynomial;
use crate::routing_function::{Order, RoutingFunction};
use crate::routing_point::RoutingPoint;

/// How many times as large as its cell a [`Neighbourhood`] is.
const ENLARGEMENT: f64 = 1.5;

/// One logarithm of h.
#[derive(Debug)]
pub(super) struct Wall {
    pub polynomial: Polynomial,
    pub degree: u16,
    pub weight: f64,
    pub layout: TaylorLayout,
    /// The indices of its series among a cell's coefficients.
    pub places: Range<usize>,
}

/// The routing function in all charts. Its walls are the factors, then U, then X_0.
#[derive(Debug)]
pub struct Atlas {
    pub(super) n: usize,
    pub(super) walls: Vec<Wall>,
    /// For a function with angles: the function, and the centre and half-width of each side of its box.
    pub(super) boxed: Option<(RoutingFunction, Vec<[f64; 2]>)>,
}

/// The chart X_0 = 1, or that in which X_k is 1 or -1 and X_0 takes the place of the k-th coordinate.
#[derive(Clone, Copy, Debug)]
enum Chart {
    Finite,
    Infinite { k: usize, negative: bool },
}

impl Atlas {
    /// The greatest number of variables.
    pub const VARIABLES: usize = AffineForm::<f64>::VARIABLES;
    /// The greatest degree of a factor. It keeps the powers of 1/2 in a split from underflowing.
    pub const DEGREE: u16 = 200;

    /// `polynomials` are the function's factors and then U, multiplied out.
    ///
    /// # Panics
    /// Past [`Self::VARIABLES`] or [`Self::DEGREE`].
    pub fn new(function: &RoutingFunction, mut polynomials: Vec<Polynomial>) -> Self {
        let n = function.dimension();
        assert!(n <= Self::VARIABLES && polynomials.len() == function.weights().len());
        assert!(polynomials.iter().all(|p| p.variables() == n && p.degree() <= u32::from(Self::DEGREE)));
        let mut shapes: Vec<(u16, f64)> =
            polynomials.iter().map(|p| p.degree() as u16).zip(function.weights().to_vec()).collect();
        shapes.push((1, -shapes.iter().map(|&(degree, weight)| f64::from(degree) * weight).sum::<f64>()));
        polynomials.push(Polynomial::constant(n, 1));
        let mut end = 0;
        let walls = polynomials.into_iter().zip(shapes).map(|(polynomial, (degree, weight))| {
            let (layout, start) = (TaylorLayout::new(n, degree), end);
            end += layout.len();
            Wall { polynomial, degree, weight, layout, places: start..end }
        });
        Self { n, walls: walls.collect(), boxed: None }
    }

    /// The atlas of one box, given by the centre and the half-width of each side. X_0 plays no part.
    ///
    /// # Panics
    /// Past [`Self::VARIABLES`].
    pub fn of_box(function: &RoutingFunction, sides: Vec<[f64; 2]>) -> Self {
        let constants = vec![Polynomial::constant(function.dimension(), 0); function.weights().len()];
        Self { boxed: Some((function.clone(), sides)), ..Self::new(function, constants) }
    }

    /// Cells that cover all of space.
    pub fn cells<T: Float>(&self) -> Vec<ChartBox<T>> {
        if let Some((_, sides)) = &self.boxed {
            let sides =
                sides.iter().map(|&[centre, width]| (Ball::from_f64(centre), T::from_f64(width))).collect();
            return vec![ChartBox {
                place: Position { chart: Chart::Finite, sides },
                coefficients: Vec::new(),
            }];
        }
        let infinite =
            (0..self.n).flat_map(|k| [false, true].map(|negative| Chart::Infinite { k, negative }));
        [Chart::Finite].into_iter().chain(infinite).map(|chart| self.whole(chart)).collect()
    }

    fn whole<T: Float>(&self, chart: Chart) -> ChartBox<T> {
        let patch = |wall: &Wall| {
            wall.layout.coefficients(wall.polynomial.terms().clone().into_iter().map(
                |(mut exponents, mut coefficient)| {
                    if let Chart::Infinite { k, negative } = chart {
                        if negative && exponents[k] % 2 == 1 {
                            coefficient = -coefficient;
                        }
                        exponents[k] = wall.degree - exponents.iter().sum::<u16>();
                    }
                    (exponents, coefficient)
                },
            ))
        };
        let place = Position { chart, sides: vec![(Ball::from_f64(0.0), T::one()); self.n] };
        let mut cell = ChartBox { place, coefficients: self.walls.iter().flat_map(patch).collect() };
        if let Chart::Infinite { k, .. } = chart {
            cell.halve(self, k, true);
        }
        cell
    }
}

/// A box in a chart: the centre of each side, and its half-width, which halves exactly.
#[derive(Clone, Debug)]
struct Position<T> {
    chart: Chart,
    sides: Vec<(Ball<T>, T)>,
}

/// A box in a chart, with the Taylor series of every wall on it.
#[derive(Clone, Debug)]
pub struct ChartBox<T> {
    place: Position<T>,
    pub(super) coefficients: Vec<Ball<T>>,
}

impl<T: Float> ChartBox<T> {
    /// Half the length of a side.
    pub fn half_width(&self, j: usize) -> &T {
        &self.place.sides[j].1
    }

    /// An approximation of the point of space that has the coordinates y in this cell.
    pub fn point(&self, y: &[T]) -> Vec<T> {
        let sides = self.place.sides.iter().zip(y);
        let mut x: Vec<T> = sides.map(|((centre, width), y)| centre.mid().add(&width.mul(y))).collect();
        if let Chart::Infinite { k, negative } = self.place.chart {
            let divisor = std::mem::replace(&mut x[k], T::from_f64(if negative { -1.0 } else { 1.0 }));
            x.iter_mut().for_each(|x| *x = x.div(&divisor));
        }
        x
    }

    /// Which of X_1..X_n and X_0 the chart fixes, and its value.
    pub(super) fn fixed_coordinate(&self) -> (usize, f64) {
        match self.place.chart {
            Chart::Finite => (self.place.sides.len(), 1.0),
            Chart::Infinite { k, negative } => (k, if negative { -1.0 } else { 1.0 }),
        }
    }

    /// The coordinates on the box that is `ratio` times as large.
    pub(super) fn coordinates(&self, ratio: f64) -> Vec<AffineForm<T>> {
        let sides = self.place.sides.iter().enumerate();
        sides
            .map(|(j, (centre, width))| AffineForm::along(centre, &Ball::exact(&width.times(ratio)), j))
            .collect()
    }

    fn halve(&mut self, atlas: &Atlas, j: usize, upper: bool) {
        let (centre, width) = &mut self.place.sides[j];
        *width = width.times(0.5);
        *centre = centre.add(&Ball::exact(&if upper { width.clone() } else { width.neg() }));
        vectorised_in::<T, _>(
            #[inline(always)]
            || {
                for wall in atlas.walls.iter().filter(|_| atlas.boxed.is_none()) {
                    wall.layout.halve(&mut self.coefficients[wall.places.clone()], j, upper);
                }
            },
        );
    }

    /// Splits across the side j: this cell becomes one half, and `other` the other. Returns false, and
    /// changes nothing, if the side is too short for the precision.
    pub fn split(&mut self, atlas: &Atlas, j: usize, other: &mut Self) -> bool {
        if *self.half_width(j) < T::unit_roundoff().times(1024.0) {
            return false;
        }
        other.place.chart = self.place.chart;
        other.place.sides.clone_from(&self.place.sides);
        other.coefficients.clone_from(&self.coefficients);
        self.halve(atlas, j, false);
        other.halve(atlas, j, true);
        true
    }

    /// A box around this cell that holds at most one routing point.
    ///
    /// If no wall meets the box and |I - Y H| < 1 on it, for the Hessian H of h and any Y, then every mean of
    /// H along a segment is nonsingular. So the gradient takes no value twice. `inverse` proposes Y.
    pub fn neighbourhood(&self, atlas: &Atlas, inverse: &[T]) -> Option<Neighbourhood<T>> {
        let n = atlas.n;
        let mut hessian = vec![AffineForm::exact(&T::zero()); n * n];
        if let Some((function, _)) = &atlas.boxed {
            let mut evaluator = function.evaluator::<AffineForm<T>>();
            let jet = evaluator.at(&self.coordinates(ENLARGEMENT), Order::Hessian);
            jet.values.iter().try_for_each(|value| value.range().sign().map(drop))?;
            let width = |j: usize| self.half_width(j).times(ENLARGEMENT);
            hessian =
                (0..n * n).map(|at| jet.hessian[at].scale(&width(at / n)).scale(&width(at % n))).collect();
        }
        for Wall { layout, places, weight, .. } in atlas.walls.iter().filter(|_| atlas.boxed.is_none()) {
            let patch = layout.enlarged(&self.coefficients[places.clone()], ENLARGEMENT);
            let reciprocal = layout.value(&patch).recip();
            reciprocal.range().sign()?;
            let slopes: Vec<_> = (0..n).map(|k| layout.slope(&patch, k).mul(&reciprocal)).collect();
            for (j, k) in (0..n).flat_map(|k| (0..=k).map(move |j| (j, k))) {
                let term = layout.curvature(&patch, j, k).mul(&reciprocal).sub(&slopes[j].mul(&slopes[k]));
                hessian[j * n + k] = hessian[j * n + k].add(&term.scale(&T::from_f64(*weight)));
                hessian[k * n + j] = hessian[j * n + k].clone();
            }
        }
        let scale = T::from_f64(ENLARGEMENT.powi(-2));
        let contracts = |i: usize| {
            let entries = hessian.chunks(n).enumerate().map(|(j, column)| {
                let product = crate::matrix::weighted(column, &inverse[i * n..][..n]).scale(&scale);
                product.sub(&AffineForm::exact(&T::from_f64(f64::from(i == j)))).magnitude()
            });
            entries.fold(T::zero(), |sum, entry| sum.add(&entry)).round_up() < T::one()
        };
        (0..n).all(contracts).then(|| Neighbourhood(self.place.clone()))
    }
}

/// A box around a cell that holds at most one routing point.
#[derive(Clone, Debug)]
pub struct Neighbourhood<T>(Position<T>);

impl<T: Float> Neighbourhood<T> {
    /// Whether the box holds `point`, or on circles a copy of it.
    pub fn holds_copy(&self, function: &RoutingFunction, point: &RoutingPoint) -> bool {
        if function.circles().is_empty() {
            return self.holds(point);
        }
        let centre: Option<Vec<Rational>> =
            self.0.sides.iter().map(|side| side.0.mid().to_rational()).collect();
        centre.and_then(|centre| point.beside::<T>(function, &centre)).is_some_and(|copy| self.holds(&copy))
    }

    /// Whether `point` is proved to be in the box, so that the cell holds no other.
    pub fn holds(&self, point: &RoutingPoint) -> bool {
        let mut x = point.enclosure::<T>();
        if let Chart::Infinite { k, negative } = self.0.chart {
            let along = std::mem::replace(&mut x[k], Ball::from_f64(1.0));
            let scale = if negative { along.neg() } else { along }.recip();
            if !scale.proved_positive() {
                return false;
            }
            x.iter_mut().for_each(|x| *x = x.mul(&scale));
        }
        x.iter()
            .zip(&self.0.sides)
            .all(|(x, (centre, width))| x.sub(centre).magnitude() < width.times(ENLARGEMENT))
    }
}
