//! Finds and notes each thing that the checker asks for.

use std::collections::HashMap;

use ridgewalk_certify::certificate::Fibre;
use ridgewalk_certify::certificate::strata::{Chart, Descent, Escort, Guide, Mark, Rough, Spot};
use ridgewalk_certify::variety::{Cell, Site};

use super::portfolio::{Folio, Pass, Portfolio, Way};
use super::statement::Statement;
use crate::base::budget::Budget;
use crate::certificate::recorder::fibre;
use crate::certificate::statement::Algebra;
use crate::engines::stratified::{Atlas, Newton, pinpoint};
use crate::engines::symmetric::{Chamber, Subspace, Task};

/// What the search has built.
#[derive(Clone, Copy, Default)]
pub struct Built<'a> {
    pub atlas: Option<&'a Atlas>,
    pub escorts: &'a [Escort],
    pub chamber: Option<(&'a Chamber, Task<'a>)>,
}

pub struct Recorder<'a> {
    pub portfolio: Portfolio,
    statement: Statement<'a>,
    built: Built<'a>,
    /// Whether to ask for more precision than the search needed.
    finer: bool,
    budget: &'a Budget,
    /// The place of each face's folio.
    places: HashMap<Vec<u32>, usize>,
}

impl<'a> Recorder<'a> {
    pub fn new(statement: Statement<'a>, built: Built<'a>, finer: bool, budget: &'a Budget) -> Self {
        let portfolio =
            Portfolio { reduced: matches!(statement, Statement::Faces(_)), ..Portfolio::default() };
        Self { portfolio, statement, built, finer, budget, places: HashMap::new() }
    }

    fn atlas(&self, face: &[u32]) -> Option<&'a Atlas> {
        if face.is_empty() { self.built.atlas } else { Some(&self.built.chamber?.0.closed_face(face)?.atlas) }
    }

    fn folio(&mut self, face: &[u32]) -> &mut Folio {
        &mut self.portfolio.folios[self.places[face]]
    }

    fn raise(&self, bits: &mut u32) {
        if self.finer {
            *bits = (2 * *bits).max(128);
        }
    }
}

impl Guide for Recorder<'_> {
    type Helper = Algebra;
    type Sketcher = Newton;

    fn proceed(&self) -> bool {
        self.budget.check().is_ok()
    }

    fn chart(&mut self, face: &[u32]) -> Option<Chart> {
        let (mut chart, (passes, ways, members)) = (self.atlas(face)?.chart(), Default::default());
        chart.points.iter_mut().for_each(|post| self.raise(&mut post.bits));
        self.places.insert(face.to_vec(), self.portfolio.folios.len());
        self.portfolio.folios.push(Folio {
            face: face.to_vec(),
            chart: chart.clone(),
            passes,
            ways,
            members,
        });
        Some(chart)
    }

    fn pass(&mut self, face: &[u32], cell: &Cell, saddle: usize) -> Option<[Descent; 2]> {
        let mut sides = self.atlas(face)?.pass(cell, saddle)?;
        sides.iter_mut().for_each(|side| self.raise(&mut side.bits));
        self.folio(face).passes.push(Pass { cell: cell.name(), saddle, sides: sides.clone() });
        Some(sides)
    }

    fn descent(&mut self, face: &[u32], cell: &Cell, start: &Site, point: Option<usize>) -> Option<Descent> {
        let mut descent = self.atlas(face)?.descent(cell, start, point, self.budget).ok()?;
        self.raise(&mut descent.bits);
        let (way, ways) = (Way { cell: cell.name(), descent: descent.clone() }, &mut self.folio(face).ways);
        if !ways.iter().any(|own| (&own.cell, &own.descent) == (&way.cell, &way.descent)) {
            ways.push(way);
        }
        Some(descent)
    }

    fn members(&mut self, face: &[u32]) -> Option<Vec<Mark>> {
        let members = self.built.chamber?.0.closed_face(face)?.members();
        self.folio(face).members.clone_from(&members);
        Some(members)
    }

    fn mark(&mut self, face: &[u32], rough: &Rough) -> Option<Mark> {
        let mark = match self.statement {
            Statement::Whole(shape) => pinpoint(&shape.arrangement, rough)?,
            Statement::Faces(set) => pinpoint(
                &Subspace::new(set.reduction, face, true, self.budget).ok()?.shape.arrangement,
                rough,
            )?,
        };
        self.portfolio.marks.push(mark.clone());
        Some(mark)
    }

    fn escort(&mut self, segment: usize) -> Option<Escort> {
        let mut escort = self.built.escorts.get(segment)?.clone();
        if let Escort::Curve(lane) = &mut escort {
            self.raise(&mut lane.bits);
        }
        self.portfolio.escorts.push(escort.clone());
        Some(escort)
    }

    fn fibre(&mut self, start: &Spot) -> Option<Fibre> {
        let (chamber, task) = self.built.chamber?;
        let fibre = fibre(chamber, task, start).ok()?;
        self.portfolio.fibres.push(fibre.clone());
        Some(fibre)
    }

    fn recount(&mut self, _: &[u32], chart: &Chart) -> Option<Vec<Vec<usize>>> {
        Some(chart.points.iter().map(|post| post.walls.clone()).collect())
    }
}
