//! Level paths on [`two_hills`], where h is above its saddle exactly if (1 + 3a^2)^2 > (1 + a^2 + b^2)^3.

use std::cell::Cell;

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::superlevel_path::LevelPath;
use rug::Rational;
use rug::ops::Pow;

use crate::common::*;

on_each_back_end!(
    each_side_reaches_its_own_maximum_alone,
    a_saddle_is_left_only_where_h_is_convex,
    a_path_that_dips_to_the_level_is_refused,
    every_proved_segment_is_above_the_level,
);

const PIECES: usize = 100;

fn sides<T: Float>(hills: &RoutingFunction) -> [LevelPath<'_, T>; 2] {
    LevelPath::leave(hills, &critical::<T>(hills, 0.0), &near(0.125, 0.0)).expect("the unstable direction")
}

fn each_side_reaches_its_own_maximum_alone<T: Float>() {
    let hills = two_hills();
    let saddle = critical::<T>(&hills, 0.0);
    for (mut side, a) in sides::<T>(&hills).into_iter().zip([1.0, -1.0]) {
        assert!(side.arrive(&critical::<T>(&hills, -a), PIECES).is_none());
        assert!(side.arrive(&saddle, PIECES).is_none());
        let maximum = critical::<T>(&hills, a);
        let path = side.arrive(&maximum, PIECES).expect("h rises along the axis").into_path();
        assert_eq!((&path.points()[0], path.end()), (saddle.anchor(), maximum.anchor()));
    }
}

fn a_saddle_is_left_only_where_h_is_convex<T: Float>() {
    let hills = two_hills();
    let leaves = |from, step: Vec<T>| LevelPath::leave(&hills, &critical::<T>(&hills, from), &step).is_some();
    assert!(leaves(0.0, near(0.06, 0.03)));
    assert!(!leaves(0.0, near(0.0, 0.06)), "the stable direction");
    assert!(!leaves(0.0, near(0.06, 0.06)), "the edge of the cone");
    assert!(!leaves(0.0, near(1.0, 0.0)), "past the inflection");
    assert!(!leaves(0.0, near(0.0, 0.0)));
    assert!(!leaves(0.0, floats(&[f64::NAN, 0.1])));
    assert!(!leaves(1.0, near(0.06, 0.0)), "a maximum has no sides");
}

fn a_path_that_dips_to_the_level_is_refused<T: Float>() {
    let hills = two_hills();
    let [mut side, _] = sides::<T>(&hills);
    // The level is met at (1, 0.72099...) and at (2.54245..., 0).
    assert!(side.extend(&turned(1.0, 0.0), PIECES));
    for (a, b) in [(1.0, 0.722), (2.543, 0.0), (0.0, 0.0), (-1.0, 0.0), (-1.0, 0.1)] {
        assert!(!side.extend(&turned(a, b), PIECES));
        assert_eq!(side.end(), turned(1.0, 0.0));
    }
    for (a, b) in [(1.0, 0.72), (1.0, 0.0), (2.542, 0.0)] {
        assert!(side.extend(&turned(a, b), PIECES));
    }
}

fn every_proved_segment_is_above_the_level<T: Float>() {
    let (hills, accepted) = (two_hills(), Cell::new(0));
    for_all(40, (-1.0..3.0, -1.0..1.0), |(a, b): (f64, f64)| {
        let [mut side, _] = sides::<T>(&hills);
        let (from, to) = (unturned(side.end()), [exact(&a), exact(&b)]);
        if side.extend(&turned(a, b), PIECES) {
            for k in 0..=32 {
                let [a, b] = [0, 1].map(|j| ((to[j].clone() - &from[j]) * ratio(k, 32) + &from[j]).square());
                let (f, u): (Rational, Rational) = (a.clone() * 3 + 1, a + b + 1);
                assert!(f.square() > u.pow(3));
            }
            assert!(a > 0.0);
            accepted.update(|count| count + 1);
        }
    });
    assert!(accepted.get() >= 8);
}
