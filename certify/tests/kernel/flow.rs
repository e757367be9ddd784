//! The ascent curves from the saddle of [`two_hills`], which are the two halves of the a-axis.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::flow::Branch;
use ridgewalk_certify::path::{Path, SegmentProver};
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;

use crate::common::*;

on_each_back_end!(a_cone_must_hold_the_unstable_direction, each_branch_arrives_at_its_own_maximum_alone);

fn leave<'a, T: Float>(
    hills: &'a RoutingFunction,
    basis: &[Vec<T>],
    slope: f64,
) -> Option<[Branch<'a, T>; 2]> {
    Branch::leave(hills, &critical::<T>(hills, 0.0), basis, &T::from_f64(1.0 / 64.0), &T::from_f64(slope))
}

#[track_caller]
fn assert_meets_half_axis<T: Float>(branch: &Branch<T>, side: f64) {
    let [a, b] = unturned(&branch.states().centre.iter().map(exact).collect::<Vec<_>>());
    assert!(a.to_f64() * side > 0.0 && b.abs() <= exact(&branch.states().radius));
}

fn a_cone_must_hold_the_unstable_direction<T: Float>() {
    let hills = two_hills();
    let tilted = |angle: f64| [near::<T>(angle.cos(), angle.sin()), near(-angle.sin(), angle.cos())];
    for (angle, slope) in [(0.0, 1e-3), (0.01, 0.05), (-0.1, 0.2)] {
        let [ahead, behind] = leave(&hills, &tilted(angle), slope).expect("the axis is inside the cone");
        assert_meets_half_axis(&ahead, 1.0);
        assert_meets_half_axis(&behind, -1.0);
    }
    for (angle, slope) in [(0.051, 0.05), (-0.3, 0.2), (0.0, 0.0), (0.0, -0.1), (0.0, f64::NAN)] {
        assert!(leave(&hills, &tilted(angle), slope).is_none());
    }
    assert!(leave::<T>(&hills, &[near(0.0, 1.0), near(1.0, 0.0)], 0.05).is_none(), "the stable direction");
    assert!(leave::<T>(&hills, &[near(1.0, 0.0), near(1.0, 0.0)], 0.05).is_none(), "no basis");
    let small = T::from_f64(0.01);
    assert!(Branch::leave(&hills, &critical::<T>(&hills, 1.0), &axes(), &small, &small).is_none());
}

fn each_branch_arrives_at_its_own_maximum_alone<T: Float>() {
    let hills = two_hills();
    let saddle = critical::<T>(&hills, 0.0);
    let straight = |from: &RoutingPoint, to: &RoutingPoint| {
        let mut path = Path::at(from.anchor().clone());
        assert!(SegmentProver::<T>::new(hills.factors()).extend(&mut path, to.anchor(), 100));
        Some(path)
    };
    let branches = leave::<T>(&hills, &axes(), 1e-3).expect("the unstable direction");
    for (mut branch, side) in branches.into_iter().zip([1.0, -1.0]) {
        let [maximum, other] = [side, -side].map(|a| critical::<T>(&hills, a));
        assert!(
            branch.arrive(&maximum, &axes(), || straight(&saddle, &maximum)).is_none(),
            "not trapped yet"
        );
        assert!(branch.arrive(&saddle, &axes(), || straight(&saddle, &saddle)).is_none());
        for _ in 0..100 {
            let mut step = picard(&mut hills.evaluator(), branch.states(), 0.05);
            step.basis = axes();
            assert!(branch.advance(&step));
            assert_meets_half_axis(&branch, side);
        }
        assert!(branch.arrive(&other, &axes(), || straight(&saddle, &other)).is_none());
        assert!(branch.arrive(&maximum, &axes(), || straight(&saddle, &other)).is_none());
        assert!(branch.arrive(&maximum, &axes(), || straight(&other, &maximum)).is_none());
        assert!(branch.arrive(&maximum, &axes(), || straight(&saddle, &maximum)).is_some());
    }
}
