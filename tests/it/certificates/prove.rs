//! A proved answer or none.

use ridgewalk::{Guarantee, Integer, Options, Pipeline};

use super::{UMBRELLA, check, counted_with};
use crate::support::{EX42, set};

fn proving(pipeline: Pipeline) -> Options {
    let mut options = Options::default();
    (options.prove, options.pipeline) = (true, pipeline);
    options
}

#[test]
fn singular_surfaces_are_proved() {
    let elliptope = "2*x*y*z - x^2 - y^2 - z^2 + 1 != 0";
    for (text, count) in [(UMBRELLA, 3), (elliptope, 6), (EX42, 5)] {
        let components = set(text).components(&proving(Pipeline::Auto)).unwrap();
        assert_eq!((components.count(), components.guarantee()), (count.into(), Guarantee::Proved), "{text}");
    }
}

#[test]
fn the_symbolic_pipeline_is_proved_and_its_certificate_needs_no_solver() {
    let certificate = counted_with(UMBRELLA, &proving(Pipeline::Symbolic));
    assert_eq!(
        (&certificate["claim"]["count"], &certificate["claim"]["guarantee"]),
        (&3.into(), &"proved".into())
    );
    assert_eq!(check(&certificate).unwrap().recomputed, [""; 0]);
}

#[test]
fn the_faces_of_a_symmetric_set_are_proved() {
    // A cone, which has a singular point on every face.
    let cone = set("vars x[5]\nsum(i, x[i])^2 > 2*sum(i, x[i]^2)\nsum(i, x[i]^3) != 0");
    let components = cone.components(&proving(Pipeline::Hybrid)).unwrap();
    assert_eq!(components.guarantee(), Guarantee::Proved);
    let mut options = proving(Pipeline::Hybrid);
    options.prove = false;
    let probable = cone.components(&options).unwrap();
    assert_eq!((probable.count(), probable.guarantee()), (components.count(), Guarantee::Probable));
}

/// A hyperboloid of two sheets, whose coefficient is a multiple of the first primes of the seed 0.
#[test]
fn a_coefficient_that_is_made_of_likely_primes_hides_no_component() {
    let mut prime = Integer::from((1 << 30) + (0xe220_a839_7b1d_cdaf_u64 >> 35));
    let primes = std::iter::repeat_with(|| {
        prime.next_prime_mut();
        prime.clone()
    });
    let product = primes.take(16).product::<Integer>().to_string();
    let text = format!("vars x, y, z\n(x + z)^2 + (y + z)^2 + 1 - {product}e-{}*z^2 < 0", product.len());
    let mut options = Options::default();
    options.pipeline = Pipeline::Symbolic;
    assert_eq!(set(&text).components(&options).unwrap().count(), 2);
}

#[test]
fn a_claim_about_moved_points_says_so() {
    let mut options = Options::default();
    options.project = true;
    let moved = super::asked_with("x^2 + y^2 = 1", "5, 0", "0, 5", &options);
    assert!(
        super::check(&moved).unwrap().claim.starts_with("the points of the set that are given for (5, 0)")
    );
}
