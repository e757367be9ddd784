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

/// A point of the set, and where it is.
pub struct Projected {
    pub spot: ChamberPoint,
    /// The places of its coordinates, from the least to the greatest.
    pub ranking: Vec<usize>,
    /// The point with short coordinates, and a bound on the error of those.
    pub short: (Point, Option<Rational>),
    /// A bound on how far it was moved.
    pub distance: Rational,
}

/// A nearby point of the set, if one is found.
pub fn project(reduction: &Reduction, point: &[Rational], budget: &Budget) -> Result<Option<Projected>> {
    let ties = EqualCoordinates::tightest([point; 2]);
    let subspace = FaceSet::new(reduction, &ties.weights, false, budget)?;
    let Some(site) = stratified::project(&subspace.shape.arrangement, &ties.ends[0], budget)? else {
        return Ok(None);
    };
    let (values, mut order): (_, Vec<usize>) = (site.coordinates(), (0..ties.weights.len()).collect());
    order.sort_by_key(|&variable| &values[variable].centre);
    if order.windows(2).any(|pair| values[pair[0]].high() > values[pair[1]].low()) {
        return Err(too_near());
    }
    let spot = ChamberPoint {
        runs: order.iter().map(|&variable| ties.weights[variable]).collect(),
        values: order.iter().map(|&variable| values[variable].clone()).collect(),
        zeros: subspace.spot(&site)?.zeros,
    };
    // A distance in the subspace grows by at most the square root of the greatest weight.
    let stretch = ties.weights.last().map_or(1, |most| (most - 1).isqrt() + 1);
    let (short, radius) = subspace.shape.arrangement.short_form(&site);
    Ok(Some(Projected {
        spot,
        ranking: super::ranking(&ties.lift(&site.centre())),
        short: (ties.lift(&short), radius.map(|radius| radius * stretch)),
        distance: distance_bound(&ties.ends[0], &site) * stretch,
    }))
}
