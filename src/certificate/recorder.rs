//! Writes a certificate by running the checker, and finding and noting each thing that it asks for. So a
//! certificate is checked before it is written, and holds nothing that is not needed.

use std::collections::HashMap;

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{Big, Float, with_precision};
use ridgewalk_certify::certificate::{Checked, Fibre, Roadmap, Trail, Witness};
use ridgewalk_certify::function::RoutingFunction;
use rug::Rational;

use super::dossier::{Dossier, Sheet};
use super::gather::{self, lost, trail};
use super::statement::Algebra;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{DOUBLE, ladder};
use crate::engines::roadmap::{Extent, Network};
use crate::engines::symmetric::{Chamber, Spot, Task, refined, scales, spread};
use crate::input::set::Problem;

pub struct Recorder<'a> {
    /// What the search has built.
    pub whole: Option<(&'a Problem, &'a Network)>,
    pub chamber: Option<(&'a Chamber, Task<'a>)>,
    /// Which saddles the evidence has.
    pub extent: Extent,
    budget: &'a Budget,
    dossier: Dossier,
    /// The place of each face's sheet.
    places: HashMap<Vec<u32>, usize>,
    /// Why something was not found.
    error: Option<Error>,
}

impl<'a> Recorder<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        let (whole, chamber, dossier, places, error) = Default::default();
        Self { whole, chamber, extent: Extent::Needed, budget, dossier, places, error }
    }

    /// The evidence, after a check with this outcome.
    pub fn finish(self, outcome: Checked) -> Result<Dossier> {
        self.budget.check()?;
        outcome.map_err(|flaw| self.error.unwrap_or_else(|| lost(&flaw.0))).map(|()| self.dossier)
    }

    /// Notes the precision that the path in the claim needs, and returns it.
    pub fn path_bits(&mut self, problem: &Problem, corners: Vec<Point>) -> Result<u32> {
        self.dossier.bits = trail(&problem.factors, corners, self.budget)?.bits;
        Ok(self.dossier.bits)
    }

    fn found<O>(&mut self, outcome: Result<O>) -> Option<O> {
        outcome.map_err(|error| self.error = Some(error)).ok()
    }

    fn built(&self, face: &[u32]) -> Option<(&'a Problem, &'a Network)> {
        if face.is_empty() {
            return self.whole;
        }
        self.chamber?.0.open_face(face).map(|face| (&face.problem, &face.network))
    }

    fn sheet(&mut self, face: &[u32]) -> &mut Sheet {
        &mut self.dossier.sheets[self.places[face]]
    }
}

/// The canonical point of the search, found again so precisely that its box lies in the one of the search.
pub fn fibre(chamber: &Chamber, task: Task, spot: &Spot) -> Result<Fibre> {
    let (location, start) = (chamber.locate(spot, task)?, spot.centre());
    let end = location.neighbour.as_ref().map_or_else(|| spot.clone(), |end| Spot::exact(end, Vec::new()));
    let mut trail = Trail { corners: vec![start.clone()], bits: DOUBLE };
    if let Some(neighbour) = location.neighbour {
        let whole = task.reduction.on_subspace(&vec![1; start.len()])?;
        trail = gather::trail(&whole.factors, vec![start, neighbour], task.budget)?;
    }
    let (face, spans) = (location.runs, location.values);
    let values: Point = spans.iter().map(|span| span.centre.clone()).collect();
    let Some(radius) = spans.iter().map(|span| &span.radius).min().filter(|_| end.owners(&face).is_none())
    else {
        return Ok(Fibre { trail, face, values, bits: DOUBLE });
    };
    for bits in ladder(DOUBLE + 1) {
        task.budget.check()?;
        let region = with_precision(bits, || refined::<Big>(&end.coordinates(), &face, &values));
        let is_tight = |own: &Big| own.to_rational().is_some_and(|own| own << 20 < *radius);
        let tight = region.filter(|region| region.iter().all(|ball| is_tight(ball.radius())));
        if let Some(values) =
            tight.and_then(|region| region.iter().map(|ball| ball.mid().to_rational()).collect())
        {
            return Ok(Fibre { trail, face, values, bits });
        }
    }
    Err(lost("a canonical point was not proved again"))
}

impl Witness for Recorder<'_> {
    type Helper = Algebra;

    fn proceed(&self) -> bool {
        self.budget.check().is_ok()
    }

    fn roadmap(&mut self, face: &[u32]) -> Option<(Roadmap, Point)> {
        let (problem, network) = self.built(face)?;
        let roadmap = self.found(gather::roadmap(problem, network, self.extent, self.budget))?;
        let (ascents, inroads) = Default::default();
        let sheet =
            Sheet { face: face.to_vec(), scales: scales(face), roadmap: roadmap.clone(), ascents, inroads };
        self.places.insert(face.to_vec(), self.dossier.sheets.len());
        self.dossier.sheets.push(sheet);
        Some((roadmap, scales(face)))
    }

    fn ascent(&mut self, face: &[u32], start: &[Rational]) -> Option<Trail> {
        let (problem, network) = self.built(face)?;
        let path = network.ascent(&problem.factors.strict_signs(start)?, start, self.budget);
        let trail =
            self.found(path.and_then(|path| trail(&problem.factors, path.into_points(), self.budget)))?;
        self.sheet(face).ascents.push(trail.clone());
        Some(trail)
    }

    fn inroad(&mut self, face: &[u32], start: &[Rational]) -> Option<Trail> {
        let trail = self.chamber?.1.reduction.on_subspace(face).and_then(|Problem { factors, .. }| {
            trail(&factors, vec![start.to_vec(), spread(&factors, start, 0, self.budget)?], self.budget)
        });
        let trail = self.found(trail)?;
        self.sheet(face).inroads.push(trail.clone());
        Some(trail)
    }

    fn fibre(&mut self, start: &[Rational]) -> Option<Fibre> {
        let (chamber, task) = self.chamber?;
        let fibre = self.found(fibre(chamber, task, &Spot::exact(start, Vec::new())))?;
        self.dossier.fibres.push(fibre.clone());
        Some(fibre)
    }

    fn recount(&mut self, face: &[u32], _: &RoutingFunction, _: bool) -> Option<usize> {
        Some(self.built(face)?.1.routing.points.len())
    }
}
