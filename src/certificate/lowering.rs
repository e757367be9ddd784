//! Takes the path and the projections of a claim about a lifted set back to angles.

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::{CertifiedPath, decimal};
use ridgewalk_certify::verdict::AngleLifting;
use rug::Rational;

use super::claim::{Ends, ProjectedPoint, QueryClaim};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::roadmap::torus::through;

/// The parts of a claim about a lifted set, in angles.
pub struct LoweredPath {
    pub projected: Option<Ends<ProjectedPoint>>,
    /// The corners, and a bound on the distance from the set unless the path is proved to lie in it.
    pub path: Option<(Vec<Point>, Option<Rational>)>,
    /// The same path, if it joins the query's own ends inside the set, and so proves the answer.
    pub proof: Option<CertifiedPath>,
}

fn taxicab_distance(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).map(|(a, b)| Rational::from(a - b).abs()).sum()
}

/// The corners between `ends` that follow those of a lifted path, and a bound on the distance of their polyline from the
/// set: each of its points is within half a segment of a corner.
fn lower_corners(
    lifting: &AngleLifting,
    [from, to]: &[Point; 2],
    lifted: &[Point],
    radius: &Rational,
) -> (Vec<Point>, Rational) {
    let (mut corners, mut worst) = (vec![from.clone()], Rational::new());
    let lowered = lifted.iter().map(|point| lifting.project(point, radius, 12));
    for (corner, errors) in lowered.chain([(to.clone(), Vec::new())]) {
        let previous = &corners[corners.len() - 1];
        let corner = lifting.beside(previous, corner);
        worst = worst.max(taxicab_distance(&corner, previous) / 2).max(errors.iter().sum());
        corners.push(corner);
    }
    (corners, (worst * 2_u32 / decimal(6) + 1_u32).ceil() * decimal(6))
}

/// `claim` is about the lifted points of `ends`.
pub fn lower_path(
    lifting: &AngleLifting,
    ends: [&[Rational]; 2],
    claim: &QueryClaim,
    budget: &Budget,
) -> Result<LoweredPath> {
    let (mut ends, mut slack) = (ends.map(<[_]>::to_vec), Rational::new());
    let projected = claim.projected.as_ref().map(|lifted| {
        Ends::from([0, 1].map(|k| {
            let ProjectedPoint { point, point_radius, .. } = lifted.each()[k];
            let (point, point_radius) = lifting.down_beside(&ends[k], point, point_radius.as_ref());
            let error = point_radius.clone().unwrap_or_default();
            let distance = taxicab_distance(&point, &ends[k]) + &error;
            slack += error;
            ends[k].clone_from(&point);
            ProjectedPoint { point, distance, point_radius }
        }))
    });
    let Some(lifted) = &claim.path else { return Ok(LoweredPath { projected, path: None, proof: None }) };
    let (corners, radius) =
        lower_corners(lifting, &ends, lifted, &claim.path_radius.clone().unwrap_or_default());
    let inside = through(lifting.region(), &corners[..corners.len() - 1], &ends[1], budget)?;
    let path =
        inside.as_ref().map_or((corners, Some(radius + slack)), |inside| (inside.corners().to_vec(), None));
    Ok(LoweredPath { proof: inside.filter(|_| projected.is_none()), projected, path: Some(path) })
}
