//! The evidence about a set with any formula, as it stands in a file.

use ridgewalk_certify::certificate::Fibre;
use ridgewalk_certify::certificate::strata::{CriticalPointList, Descent, DistanceEvidence, PointGuess};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::certificate::json;

/// The two descending curves from a saddle, in the cell of this name.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SaddleDescents {
    pub cell: String,
    pub saddle: usize,
    pub sides: [Descent; 2],
}

/// A descending curve in the cell of this name.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CellDescent {
    pub cell: String,
    pub descent: Descent,
}

/// The evidence about a whole set, or about one face.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FaceEvidence {
    pub face: Vec<u32>,
    #[serde(rename = "chart")]
    pub critical_points: CriticalPointList,
    #[serde(rename = "passes")]
    pub saddle_descents: Vec<SaddleDescents>,
    #[serde(rename = "ways")]
    pub cell_descents: Vec<CellDescent>,
    pub members: Vec<PointGuess>,
}

/// All the evidence for one claim.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StratifiedEvidence {
    /// Whether the set is reduced to faces of the Weyl chamber.
    pub reduced: bool,
    /// For a set with angles, the claim about the lifted set. All the rest is about that.
    #[serde(default, deserialize_with = "json::optional_object", skip_serializing_if = "Option::is_none")]
    pub lifted: Option<Value>,
    #[serde(rename = "folios")]
    pub faces: Vec<FaceEvidence>,
    /// The points of the set that the claim gives with a radius.
    #[serde(rename = "marks")]
    pub point_guesses: Vec<PointGuess>,
    pub fibres: Vec<Fibre>,
    /// One for each segment of a path with a radius.
    #[serde(rename = "escorts")]
    pub distance_evidence: Vec<DistanceEvidence>,
    /// The precision for a path in a reduced set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bits: Option<u32>,
}

impl StratifiedEvidence {
    /// The first version of the format that has all of this.
    pub fn version(&self) -> u64 {
        if self.faces.iter().any(|face| face.critical_points.completeness.is_some()) { 3 } else { 2 }
    }
}
