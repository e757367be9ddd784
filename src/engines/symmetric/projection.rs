//! Moves a point onto a symmetric set, and keeps equal coordinates equal.

use ridgewalk_certify::Point;
use rug::Rational;

use super::ChamberPoint;
use super::equal_coordinates::EqualCoordinates;
use crate::algebra::rounding::distance_bound;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::stratified;
use crate::input::symmetric::{FaceSet, Reduction, too_near};

/// A point of the set, with its position in the chamber.
pub struct Projected {
    pub chamber_point: ChamberPoint,
    /// The indices of its coordinates, from the least to the greatest.
    pub ranking: Vec<usize>,
    /// The point with short coordinates, and a bound on the error of those.
    pub short: (Point, Option<Rational>),
    /// A bound on how far it was moved.
    pub distance: Rational,
}

/// A nearby point of the set, if one is found.
pub fn project(reduction: &Reduction, point: &[Rational], budget: &Budget) -> Result<Option<Projected>> {
    let equal = EqualCoordinates::tightest([point; 2]);
    let subspace = FaceSet::new(reduction, &equal.weights, false, budget)?;
    let Some(isolated) = stratified::project(&subspace.shape.arrangement, &equal.ends[0], budget)? else {
        return Ok(None);
    };
    let (values, mut order): (_, Vec<usize>) = (isolated.coordinates(), (0..equal.weights.len()).collect());
    order.sort_by_key(|&variable| &values[variable].centre);
    if order.windows(2).any(|pair| values[pair[0]].high() > values[pair[1]].low()) {
        return Err(too_near());
    }
    let chamber_point = ChamberPoint {
        runs: order.iter().map(|&variable| equal.weights[variable]).collect(),
        values: order.iter().map(|&variable| values[variable].clone()).collect(),
        zeros: subspace.spot(&isolated)?.zeros,
    };
    // A distance in the subspace grows by at most the square root of the greatest weight.
    let lipschitz = equal.weights.last().map_or(1, |most| (most - 1).isqrt() + 1);
    let (short, radius) = subspace.shape.arrangement.short_form(&isolated);
    Ok(Some(Projected {
        chamber_point,
        ranking: super::ranking(&equal.lift(&isolated.centre())),
        short: (equal.lift(&short), radius.map(|radius| radius * lipschitz)),
        distance: distance_bound(&equal.ends[0], &isolated) * lipschitz,
    }))
}
