//! Whatever step is proposed, it is refused or its result holds the true solution.

use std::cell::Cell;

use proptest::prelude::*;
use ridgewalk_certify::arithmetic::{Field, Float, Ring, TaylorModel8};
use ridgewalk_certify::ode::{States, Step, VectorField, advance};

use crate::common::*;

on_each_back_end!(
    an_accurate_step_is_tight,
    a_wrong_curve_is_refused_or_holds_the_solution,
    any_pace_keeps_the_orbit,
    a_step_past_a_blow_up_is_refused,
    a_step_across_a_wall_is_refused,
    a_malformed_step_is_refused,
);

#[derive(Clone, Copy)]
enum Law {
    /// z' = (rate + i) z, in the complex plane.
    Spiral(f64),
    /// x' = x^2.
    Square,
}

struct Flow<T>(Law, Vec<TaylorModel8<T>>);

fn flow<T>(law: Law) -> Flow<T> {
    Flow(law, Vec::new())
}

impl<T: Float> VectorField<TaylorModel8<T>> for Flow<T> {
    fn velocity(&mut self, p: &[TaylorModel8<T>]) -> &[TaylorModel8<T>] {
        self.1 = match self.0 {
            Law::Spiral(rate) => {
                let rate = T::from_f64(rate);
                vec![p[0].scale(&rate).sub(&p[1]), p[1].scale(&rate).add(&p[0])]
            }
            Law::Square => vec![p[0].mul(&p[0])],
        };
        &self.1
    }

    fn jacobian(&mut self, p: &[TaylorModel8<T>]) -> &[TaylorModel8<T>] {
        self.1 = match self.0 {
            Law::Spiral(rate) => {
                floats::<T>(&[rate, -1.0, 1.0, rate]).iter().map(TaylorModel8::exact).collect()
            }
            Law::Square => vec![p[0].add(&p[0])],
        };
        &self.1
    }
}

fn states<T: Float>(centre: &[f64], radius: f64) -> States<T> {
    States { centre: floats(centre), radius: T::from_f64(radius) }
}

/// Whether `states` hold x exp((rate + i) time).
fn holds_spiral<T: Float>(states: &States<T>, x: f64, rate: f64, time: f64) -> bool {
    let time = rug::Float::with_val(400, time);
    let size = (time.clone() * rate).exp() * x;
    let truth = [time.clone().cos() * &size, time.sin() * &size];
    let [dx, dy] = [0, 1].map(|j| truth[j].clone() - exact(&states.centre[j]));
    dx.hypot(&dy) <= exact(&states.radius)
}

fn an_accurate_step_is_tight<T: Float>() {
    for rate in [-2.0, 0.0, 2.0] {
        let (law, radius) = (Law::Spiral(rate), 1.0 / 1024.0);
        let start = states::<T>(&[1.0, 0.0], radius);
        let end = advance(&mut flow(law), &start, &picard(&mut flow(law), &start, 0.0625)).expect("accurate");
        assert!([1.0 - radius, 1.0 + radius].iter().all(|&x| holds_spiral(&end, x, rate, 0.125)));
        assert!(end.radius.to_f64() < 1.02 * radius * (rate * 0.125).exp());
    }
}

/// Moves one coefficient of the curve.
fn spoil<T: Float>(step: &mut Step<T>, (j, k, size, bits): (usize, usize, f64, i32)) {
    step.curve[j][k] = step.curve[j][k].add(&T::from_f64(size * 2_f64.powi(-bits)));
}

fn errors() -> impl Strategy<Value = (usize, usize, f64, i32)> {
    (0..2_usize, 0..8_usize, -4.0..4.0, 0..20)
}

fn a_wrong_curve_is_refused_or_holds_the_solution<T: Float>() {
    let accepted = Cell::new(0);
    let skew = [-0.3..0.3, -0.3..0.3];
    for_all(
        200,
        (-3.0..3.0, 0.01..0.5, errors(), skew),
        |(rate, tau, error, [s, t]): (_, _, _, [f64; 2])| {
            let (law, radius) = (Law::Spiral(rate), 1.0 / 1024.0);
            let start = states::<T>(&[1.0, 0.0], radius);
            let mut step = picard(&mut flow(law), &start, tau);
            spoil(&mut step, error);
            step.basis = vec![floats(&[1.0 + s, t]), floats(&[s, 1.0 + t])];
            if let Some(end) = advance(&mut flow(law), &start, &step) {
                assert!([1.0 - radius, 1.0 + radius].iter().all(|&x| holds_spiral(&end, x, rate, 2.0 * tau)));
                accepted.update(|count| count + 1);
            }
        },
    );
    assert!(accepted.get() > 50);
}

fn any_pace_keeps_the_orbit<T: Float>() {
    let (law, radius, accepted) = (Law::Spiral(0.0), 1.0 / 1024.0, Cell::new(0));
    for_all(200, ([-5.0..5.0, -5.0..5.0], errors()), |(pace, error)| {
        let start = states::<T>(&[1.0, 0.0], radius);
        let mut step = Step { pace: floats(&pace), ..picard(&mut flow(law), &start, 0.125) };
        spoil(&mut step, error);
        if let Some(end) = advance(&mut flow(law), &start, &step) {
            let distance = end.centre[0].to_f64().hypot(end.centre[1].to_f64());
            assert!((distance - 1.0).abs() + radius <= end.radius.to_f64());
            accepted.update(|count| count + 1);
        }
    });
    assert!(accepted.get() > 50);
}

fn a_step_past_a_blow_up_is_refused<T: Float>() {
    // The solution 1/(1 - t) ends at t = 1.
    let start = states::<T>(&[1.0], 0.0);
    for tau in [0.01, 0.1, 0.3] {
        let step = Step { half_time: T::from_f64(0.5), ..picard(&mut flow(Law::Square), &start, tau) };
        assert!(advance(&mut flow(Law::Square), &start, &step).is_none());
    }
}

fn a_step_across_a_wall_is_refused<T: Float>() {
    let disc = of_quadratic(terms(&[(1, [0, 0]), (-1, [2, 0]), (-1, [0, 2])]));
    let line = |c: [f64; 2]| std::array::from_fn(|k| T::from_f64(c.get(k).copied().unwrap_or(0.0)));
    let step = Step {
        curve: vec![line([0.9, 0.2]), line([0.0, 0.0])],
        half_time: T::from_f64(1e-9),
        pace: floats(&[0.0, 0.0]),
        basis: identity(2),
    };
    assert!(advance(&mut disc.evaluator(), &states(&[0.7, 0.0], 0.0), &step).is_none());
}

fn a_malformed_step_is_refused<T: Float>() {
    let (law, start) = (Law::Spiral(-1.0), states::<T>(&[1.0, 0.0], 1e-3));
    let good = picard(&mut flow(law), &start, 0.0625);
    let refused = |start: &States<T>, step: Step<T>| advance(&mut flow(law), start, &step).is_none();
    assert!(!refused(&start, good.clone()));
    assert!(refused(&start, picard(&mut flow(law), &start, -0.0625)), "time runs forward");
    assert!(refused(&start, Step { pace: floats(&[0.0, 1e4]), ..good.clone() }), "the curve may stall");
    assert!(refused(&start, Step { basis: vec![floats(&[1.0, 0.0]); 2], ..good.clone() }));
    for lost in [f64::NAN, f64::INFINITY] {
        assert!(refused(&states(&[1.0, 0.0], lost), good.clone()));
        assert!(refused(&start, Step { half_time: T::from_f64(lost), ..good.clone() }));
        assert!(refused(&start, Step { pace: floats(&[lost, 0.0]), ..good.clone() }));
        let mut step = good.clone();
        spoil(&mut step, (1, 7, lost, 0));
        assert!(refused(&start, step));
    }
}

#[test]
fn the_growth_is_bounded_on_the_whole_tube() {
    // From 3/2 the solution is at 30/17 after the time 1/10. It moves away faster than any near the centre.
    let start = states::<f64>(&[1.0], 0.5);
    let end = advance(&mut flow(Law::Square), &start, &picard(&mut flow(Law::Square), &start, 0.05));
    assert!(end.is_some_and(|end| end.centre[0] + end.radius >= 30.0 / 17.0));
}
