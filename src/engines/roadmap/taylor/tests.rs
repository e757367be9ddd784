//! The integrator, against flows with closed forms.

use approx::assert_relative_eq;
use ridgewalk_certify::arithmetic::{BigFloat, Field, Float, with_precision};
use ridgewalk_certify::ode::{States, VectorField, advance};

use super::{Series, step};

#[derive(Clone, Copy)]
enum Law {
    /// x' = Ax in the plane, with A row by row.
    Linear([f64; 4]),
    /// x' = ax + bx^2 on the line.
    Quadratic(f64, f64),
}

const ROTATION: Law = Law::Linear([0.0, -1.0, 1.0, 0.0]);

struct Flow<R>(Law, Vec<R>);

impl<R: Field<Coefficient: Float>> VectorField<R> for Flow<R> {
    fn velocity(&mut self, x: &[R]) -> &[R] {
        let sum = |p: &R, a, q: &R, b| p.scale(&Float::from_f64(a)).add(&q.scale(&Float::from_f64(b)));
        self.1 = match self.0 {
            Law::Linear([a, b, c, d]) => vec![sum(&x[0], a, &x[1], b), sum(&x[0], c, &x[1], d)],
            Law::Quadratic(a, b) => vec![sum(&x[0], a, &x[0].pow(2), b)],
        };
        &self.1
    }

    fn jacobian(&mut self, x: &[R]) -> &[R] {
        let constant = |value| R::exact(&Float::from_f64(value));
        self.1 = match self.0 {
            Law::Linear(matrix) => matrix.map(constant).into(),
            Law::Quadratic(a, b) => vec![constant(a).add(&x[0].mul(&constant(2.0 * b)))],
        };
        &self.1
    }
}

fn flow<R>(law: Law) -> Flow<R> {
    Flow(law, Vec::new())
}

fn states<T: Float>(centre: &[f64], radius: f64) -> States<T> {
    States { centre: centre.iter().map(|&x| T::from_f64(x)).collect(), radius: T::from_f64(radius) }
}

/// Takes `steps` steps of this `duration`. Unless `orbital`, they last exactly their product.
fn integrate<T: Float>(
    law: Law,
    start: States<T>,
    steps: u32,
    duration: f64,
    orbital: bool,
) -> Option<States<T>> {
    let duration = T::from_f64(duration);
    (0..steps).try_fold(start, |states, _| {
        let curve = Series::through(&mut flow(law), &states.centre, duration.clone()).curve(&duration);
        advance(&mut flow(law), &states, &step(&mut flow(law), &states, curve, &duration, orbital)?)
    })
}

fn precise(value: f64) -> rug::Float {
    rug::Float::with_val(300, value)
}

#[track_caller]
fn assert_holds<T: Float>(states: &States<T>, truth: &[rug::Float], widest: f64) {
    let exact = |value: &T| value.to_rational().expect("finite");
    let offsets = truth.iter().zip(&states.centre).map(|(x, centre)| x.clone() - exact(centre));
    let distance = offsets.fold(precise(0.0), |sum, offset| sum.hypot(&offset));
    assert!(distance <= exact(&states.radius), "{states:?} is {distance} from the solution");
    assert!(states.radius.to_f64() < widest, "{states:?} is too wide");
}

#[test]
fn the_series_of_decay_is_the_exponential() {
    let series = Series::through(&mut flow(Law::Quadratic(-1.0, 0.0)), &[1.0], 0.5);
    let curve = series.curve(&0.125)[0];
    for t in [-1.0, 0.0, 1.0] {
        let value = curve.iter().rev().fold(0.0, |sum, c| sum * t + c);
        assert_relative_eq!(value, f64::exp(-(t + 1.0) / 16.0), max_relative = 1e-11);
    }
    // The defect is the derivative t^7/7! of the first term left out, and the speed is 1.
    assert_relative_eq!(series.duration(1e-9).powi(7) / 5040.0, 1e-9, max_relative = 1e-9);
}

#[test]
fn decay_shrinks_the_enclosure() {
    let radius = 1.0 / 1024.0;
    let end = integrate(Law::Quadratic(-1.0, 0.0), states::<f64>(&[1.0], radius), 80, 0.125, false).unwrap();
    for start in [1.0 - radius, 1.0 + radius] {
        assert_holds(&end, &[precise(-10.0).exp() * start], 1.5 * radius * f64::exp(-10.0));
    }
}

#[test]
fn a_hundred_turns_do_not_wrap() {
    let radius = 1.0 / 1024.0;
    let end = integrate(ROTATION, states::<f64>(&[1.0, 0.0], radius), 5040, 0.125, false).unwrap();
    for start in [1.0 - radius, 1.0 + radius] {
        assert_holds(&end, &[precise(630.0).cos() * start, precise(630.0).sin() * start], 1.02 * radius);
    }
}

#[test]
fn a_shear_is_followed() {
    // From (0, 1) the solution is (3t, 1) exp(-t).
    let law = Law::Linear([-1.0, 3.0, 0.0, -1.0]);
    let end = integrate(law, states::<f64>(&[0.0, 1.0], 0.0), 64, 0.0625, false).unwrap();
    assert_holds(&end, &[precise(-4.0).exp() * 12, precise(-4.0).exp()], 1e-8);
}

#[test]
fn a_blow_up_is_approached_and_never_passed() {
    // The solution is 1/(1 - t).
    let after =
        |steps| integrate(Law::Quadratic(0.0, 1.0), states::<f64>(&[1.0], 0.0), steps, 1.0 / 256.0, false);
    assert_holds(&after(224).unwrap(), &[precise(8.0)], 1e-8);
    assert!(after(256).is_none());
}

#[test]
fn the_logistic_curve_is_followed_forward_and_back() {
    let end = integrate(Law::Quadratic(1.0, -1.0), states::<f64>(&[0.125], 0.0), 80, 0.0625, false).unwrap();
    assert_holds(&end, &[(precise(-5.0).exp() * 7_u32 + 1_u32).recip()], 1e-10);
    let back = integrate(Law::Quadratic(-1.0, 1.0), end, 80, 0.0625, false).unwrap();
    assert_holds(&back, &[precise(0.125)], 1e-9);
}

#[test]
fn more_precision_gives_more_digits_than_doubles_have() {
    with_precision(128, || {
        let end = integrate(ROTATION, states::<BigFloat>(&[1.0, 0.0], 0.0), 16, 1.0 / 1024.0, false).unwrap();
        assert_holds(&end, &[precise(1.0 / 64.0).cos(), precise(1.0 / 64.0).sin()], 1e-18);
    });
}

#[test]
fn orbital_steps_drop_the_error_along_an_orbit() {
    // The orbits are the hyperbolas xy = c. Errors along them grow, and errors across them shrink.
    let (law, radius) = (Law::Linear([1.0, 0.0, 0.0, -1.0]), 1e-6);
    let [timed, orbital] = [false, true]
        .map(|orbital| integrate(law, states::<f64>(&[1.0, 0.125], radius), 80, 0.0625, orbital).unwrap());
    assert!(timed.radius > 100.0 * radius && orbital.radius < radius);
    let [x, y] = orbital.centre[..] else { unreachable!() };
    assert_relative_eq!(x, f64::exp(5.0), max_relative = 1e-6);
    for product in [0.125 - radius, 0.125 + radius] {
        assert!((product / x - y).abs() <= orbital.radius);
    }
}

#[test]
fn orbital_steps_keep_every_circle_of_a_rotation() {
    let radius = 1e-6;
    let end = integrate(ROTATION, states::<f64>(&[1.0, 0.0], radius), 100, 0.0625, true).unwrap();
    assert!((end.centre[0].hypot(end.centre[1]) - 1.0).abs() + radius <= end.radius);
    assert!(end.radius < 4.0 * radius);
}
