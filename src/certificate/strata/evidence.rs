//! The evidence as it stands in a file.

use ridgewalk_certify::certificate::Fibre;
use ridgewalk_certify::certificate::strata::{
    CriticalPointEntry, CriticalPointList, Deformation, Descent, DistanceEvidence, NearbyCurve, PointGuess,
    Step,
};
use serde_json::Value;

use crate::certificate::json::{choice, record};

/// The ways down from a saddle, in the cell of this name.
#[derive(Clone, Debug)]
pub struct SaddleDescents {
    pub cell: String,
    pub saddle: usize,
    pub sides: [Descent; 2],
}

/// A way down in the cell of this name.
#[derive(Clone, Debug)]
pub struct CellDescent {
    pub cell: String,
    pub descent: Descent,
}

/// The evidence about a whole set, or about one face.
#[derive(Clone, Debug)]
pub struct FaceEvidence {
    pub face: Vec<u32>,
    pub chart: CriticalPointList,
    pub passes: Vec<SaddleDescents>,
    pub ways: Vec<CellDescent>,
    pub members: Vec<PointGuess>,
}

#[derive(Clone, Debug, Default)]
pub struct StratifiedEvidence {
    /// Whether the set is reduced to faces of the Weyl chamber.
    pub reduced: bool,
    /// For a set with angles, the claim about the lifted set. All the rest is about that.
    pub lifted: Option<Value>,
    pub folios: Vec<FaceEvidence>,
    /// The points of the set that the claim gives with a radius.
    pub marks: Vec<PointGuess>,
    pub fibres: Vec<Fibre>,
    /// One for each segment of a path with a radius.
    pub escorts: Vec<DistanceEvidence>,
    /// The precision for a path in a reduced set.
    pub bits: Option<u32>,
}

record!(PointGuess { near, walls, bits });
record!(CriticalPointEntry { near, walls, index, bits });
record!(Deformation { spared, rates, sizes });
record!(CriticalPointList { centre, deformation, points, exact });
record!(Step { near, walls, held });
record!(Descent { steps, minimum, bits });
record!(NearbyCurve { cell, held, bits });
choice!(DistanceEvidence { ; Curve(_) = "curve", Point(_) = "point" });
record!(SaddleDescents { cell, saddle, sides });
record!(CellDescent { cell, descent });
record!(FaceEvidence { face, chart, passes, ways, members });
record!(StratifiedEvidence { reduced, lifted, folios, marks, fibres, escorts, bits });
