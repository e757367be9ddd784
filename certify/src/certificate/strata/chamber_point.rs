//! Points of the Weyl chamber, which are carried from one face to another.

use rug::Rational;

use crate::Point;
use crate::arithmetic::Float;
use crate::certificate::faces;
use crate::stratified::{Arrangement, IsolatedPoint, RationalBall, ZeroSet};

/// The precision at which the walls are evaluated on a box that was proved elsewhere.
pub(super) const BITS: u32 = 1280;

/// One point, which need not be rational.
#[derive(Clone, Debug)]
pub struct ChamberPoint {
    /// The runs of coordinates that are known to be equal.
    pub runs: Vec<u32>,
    /// An enclosure of the value on each.
    pub values: Vec<RationalBall>,
    /// The factors of a symmetric set that are known to be zero there.
    pub zeros: Vec<usize>,
}

impl ChamberPoint {
    /// A rational point whose coordinates do not decrease.
    pub fn exact(point: &[Rational], zeros: Vec<usize>) -> Self {
        let runs = point.chunk_by(|a, b| a == b).map(|run| (run.len() as u32, RationalBall::exact(&run[0])));
        let (runs, values) = runs.unzip();
        Self { runs, values, zeros }
    }

    /// All n coordinates.
    pub fn coordinates(&self) -> Vec<RationalBall> {
        faces::point(&self.runs, &self.values)
    }

    /// The middle of the enclosure.
    pub fn centre(&self) -> Point {
        self.coordinates().into_iter().map(|ball| ball.centre).collect()
    }

    /// Whether the enclosure is one point.
    pub fn is_rational(&self) -> bool {
        self.values.iter().all(|value| value.radius.is_zero())
    }

    /// For each run of a face, the index of the point's run that holds it, if the point is known to be on that face.
    pub fn owners(&self, face: &[u32]) -> Option<Vec<usize>> {
        faces::values(face, &faces::point(&self.runs, &Vec::from_iter(0..self.runs.len())))
    }
}

/// The zero sets, on one face, of the functions whose vanishing a [`ChamberPoint`] records.
#[derive(Debug)]
pub struct FaceZeroSets {
    /// The runs of the face.
    pub runs: Vec<u32>,
    /// For each factor of the set.
    pub factors: Vec<ZeroSet>,
    /// For the difference of each two neighbouring values.
    pub gaps: Vec<ZeroSet>,
}

impl FaceZeroSets {
    /// A point of the face as a point of the chamber, if it is proved which functions vanish at it.
    pub fn spot(&self, arrangement: &Arrangement, isolated: &IsolatedPoint) -> Option<ChamberPoint> {
        let zeros = |zero_sets: &[ZeroSet]| {
            let vanishing: Vec<bool> = zero_sets
                .iter()
                .map(|zero_set| arrangement.vanishes(zero_set, isolated))
                .collect::<Option<_>>()?;
            Some(Vec::from_iter((0..zero_sets.len()).filter(|&k| vanishing[k])))
        };
        let mut chamber_point = ChamberPoint {
            runs: self.runs.clone(),
            values: isolated.coordinates().to_vec(),
            zeros: zeros(&self.factors)?,
        };
        for at in zeros(&self.gaps)?.into_iter().rev() {
            chamber_point.runs[at] += chamber_point.runs[at + 1];
            chamber_point.runs.remove(at + 1);
            chamber_point.values.remove(at + 1);
        }
        Some(chamber_point)
    }

    /// A point of the chamber as a point of the face, if it is proved to be on that and in the set.
    pub fn site<T: Float>(
        &self,
        arrangement: &Arrangement,
        chamber_point: &ChamberPoint,
    ) -> Option<IsolatedPoint> {
        let owners = chamber_point.owners(&self.runs)?;
        let region: Vec<RationalBall> =
            owners.iter().map(|&owner| chamber_point.values[owner].clone()).collect();
        let closed =
            owners.windows(2).zip(&self.gaps).filter(|(pair, _)| pair[0] == pair[1]).map(|gap| gap.1);
        arrangement.member::<T>(&region, chamber_point.zeros.iter().map(|&k| &self.factors[k]).chain(closed))
    }
}
