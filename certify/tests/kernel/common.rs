//! Seeded random cases, exact comparisons, and a routing function whose critical points are known.

use std::array::from_fn;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{Ball, Float, TERMS, TaylorModel, TaylorModel8};
use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::ode::{States, Step, VectorField};
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use rug::Rational;

/// Makes a test of each generic function. It runs in doubles under each instruction set, and in MPFR
/// at three precisions, and in the checker's numbers over both.
macro_rules! on_each_back_end {
    ($($name:ident),+ $(,)?) => {
        mod doubles {
            $(#[test]
            fn $name() {
                for set in ridgewalk_certify::arithmetic::InstructionSet::available() {
                    set.select();
                    super::$name::<f64>();
                }
            })+
        }

        mod mpfr {
            use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
            $(#[test]
            fn $name() {
                for bits in [64, 113, 256] {
                    with_precision(bits, super::$name::<BigFloat>);
                }
            })+
        }

        mod outward {
            use ridgewalk_certify::arithmetic::{BigFloat, IntervalFloat, with_precision};
            $(#[test]
            fn $name() {
                super::$name::<IntervalFloat<f64>>();
                with_precision(113, super::$name::<IntervalFloat<BigFloat>>);
            })+
        }
    };
}
pub(crate) use on_each_back_end;

/// Runs `test` on the same random cases every time, and shrinks the first that panics.
pub fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&strategy, |case| {
        test(case);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

pub fn ratio(top: i64, bottom: i64) -> Rational {
    Rational::from((top, bottom))
}

pub fn two_to(exponent: i32) -> Rational {
    Rational::from(1) << exponent
}

pub fn exact<T: Float>(value: &T) -> Rational {
    value.to_rational().expect("a finite number")
}

pub fn floats<T: Float>(values: &[f64]) -> Vec<T> {
    values.iter().map(|&value| T::from_f64(value)).collect()
}

pub fn identity<T: Float>(n: usize) -> Vec<Vec<T>> {
    (0..n).map(|i| (0..n).map(|j| T::from_f64(f64::from(i == j))).collect()).collect()
}

/// The value of a model's polynomial at `t`.
pub fn centre_at<T: Float, const K: usize>(model: &TaylorModel<T, K>, t: &Rational) -> Rational {
    model.coefficients().iter().rev().fold(Rational::new(), |sum, c| sum * t + exact(c))
}

pub fn holds_at<T: Float, const K: usize>(model: &TaylorModel<T, K>, t: &Rational, value: &Rational) -> bool {
    (centre_at(model, t) - value).abs() <= exact(model.radius())
}

pub fn holds<T: Float>(ball: &Ball<T>, value: &Rational) -> bool {
    holds_at(ball, &Rational::new(), value)
}

/// Values of a model's parameter, with both ends.
pub fn parameters() -> [Rational; 5] {
    [ratio(-1, 1), ratio(-1, 2), ratio(0, 1), ratio(2, 3), ratio(1, 1)]
}

/// A polynomial in x and y: each coefficient, with the two exponents.
pub type Terms = Vec<(Rational, [u32; 2])>;

pub fn terms(integers: &[(i64, [u32; 2])]) -> Terms {
    integers.iter().map(|&(c, exponents)| (Rational::from(c), exponents)).collect()
}

pub fn factors(powers: &[(Terms, u32)]) -> Factors {
    let mut graph = Graph::default();
    let variables = [graph.variable(0), graph.variable(1)];
    let mut roots = Vec::new();
    for (terms, power) in powers {
        let monomials: Vec<_> =
            terms.iter().map(|(c, e)| (graph.product(variables.into_iter().zip(*e)), c.clone())).collect();
        roots.push((graph.sum(monomials), *power));
    }
    Factors::new(graph, 2, roots)
}

/// The routing function of one quadratic, with its centre at the origin.
pub fn of_quadratic(f: Terms) -> RoutingFunction {
    RoutingFunction::new(factors(&[(f, 1)]).into(), vec![Rational::new(); 2], 3)
}

/// h = log(1 + 3a^2) - (3/2) log(1 + a^2 + b^2), in the turned coordinates (a, b) of [`turned`].
///
/// Its critical points are a saddle at the origin, where h = 0 and the Hessian is diag(3, -3), and
/// maxima at (1, 0) and (-1, 0), where it is diag(-3/4, -3/2). The a-axis is the unstable manifold.
pub fn two_hills() -> RoutingFunction {
    of_quadratic(vec![
        (ratio(1, 1), [0, 0]),
        (ratio(27, 25), [2, 0]),
        (ratio(72, 25), [1, 1]),
        (ratio(48, 25), [0, 2]),
    ])
}

/// a (3, 4)/5 + b (-4, 3)/5.
pub fn turned(a: f64, b: f64) -> Point {
    let (a, b) = (exact(&a), exact(&b));
    vec![(a.clone() * 3 - b.clone() * 4) / 5, (a * 4 + b * 3) / 5]
}

/// The coordinates (a, b) of a point.
pub fn unturned(point: &[Rational]) -> [Rational; 2] {
    let (x, y) = (&point[0], &point[1]);
    [(x.clone() * 3 + y.clone() * 4) / 5, (y.clone() * 3 - x.clone() * 4) / 5]
}

pub fn near<T: Float>(a: f64, b: f64) -> Vec<T> {
    turned(a, b).iter().map(T::from_rational).collect()
}

pub fn axes<T: Float>() -> Vec<Vec<T>> {
    vec![near(1.0, 0.0), near(0.0, 1.0)]
}

/// The inverse of the Hessian of [`two_hills`] at its critical point (a, 0).
pub fn inverse_hessian(a: f64) -> [f64; 4] {
    let (p, q) = if a == 0.0 { (1.0 / 3.0, -1.0 / 3.0) } else { (-4.0 / 3.0, -2.0 / 3.0) };
    [0.36 * p + 0.64 * q, 0.48 * (p - q), 0.48 * (p - q), 0.64 * p + 0.36 * q]
}

/// The critical point (a, 0) of [`two_hills`].
pub fn critical<T: Float>(hills: &RoutingFunction, a: f64) -> RoutingPoint {
    let inverse = floats::<T>(&inverse_hessian(a));
    RoutingPoint::isolate(&mut hills.evaluator(), &near(a, 0.0), &inverse, &axes()).expect("a critical point")
}

/// A step of exactly the time 2 `tau` from the centre of `states`, by Picard's iteration on [-1, 1].
pub fn picard<T: Float>(
    field: &mut impl VectorField<TaylorModel8<f64>>,
    states: &States<T>,
    tau: f64,
) -> Step<T> {
    let start: Vec<f64> = states.centre.iter().map(T::to_f64).collect();
    let mut curve: Vec<TaylorModel8<f64>> =
        start.iter().map(|&x| TaylorModel8::constant(&Ball::from_f64(x))).collect();
    for _ in 0..20 {
        let integral = |(velocity, x): (&TaylorModel8<f64>, &f64)| {
            let term = |k: usize| tau * velocity.coefficients()[k - 1] / k as f64;
            let mut p: [f64; TERMS] = from_fn(|k| if k == 0 { 0.0 } else { term(k) });
            p[0] = x - p.iter().rev().fold(0.0, |sum, c| c - sum);
            TaylorModel8::polynomial(p)
        };
        curve = field.velocity(&curve).iter().zip(&start).map(integral).collect();
    }
    Step {
        curve: curve.iter().map(|p| p.coefficients().map(T::from_f64)).collect(),
        half_time: T::from_f64(tau),
        pace: vec![T::zero(); start.len()],
        basis: identity(start.len()),
    }
}
