//! The components of a set, from its critical points.

use rug::Rational;

use super::curves::{Ground, Walk, levels};
use super::{Chart, Deformation, Guide, Inspector, Post};
use crate::arithmetic::Outward;
use crate::at_precision;
use crate::certificate::check_bits;
use crate::rejection::{Checked, Flaw, given, require};
use crate::variety::{Basins, Cell, Cells, Checking, Landmark, Layout, Moves, Perturbation, SCALES, Site};
use crate::verdict::Stratification;

/// The most cells around one point.
const MOST_CELLS: usize = 250_000;

/// The checked components of a set.
pub(super) struct Atlas {
    pub ground: Ground,
    pub moves: Option<Moves>,
    pub basins: Basins,
}

impl Atlas {
    /// The cells, as those of the set `original`.
    pub fn stratification<'a>(&'a self, original: &'a Layout) -> Stratification<'a> {
        let Self { ground: Ground { centre, landmarks, .. }, moves, basins } = self;
        Stratification { original, moves: moves.as_ref(), centre, landmarks, basins }
    }
}

fn moves(original: &Layout, Deformation { spared, rates, sizes }: &Deformation) -> Checked<Moves> {
    let count = original.walls.len();
    let fine = spared.is_sorted_by(|a, b| a < b)
        && spared.iter().all(|&wall| wall < count)
        && (rates.len(), sizes.len()) == (count, SCALES)
        && rates.iter().all(|rate| 0.5 <= *rate && *rate <= 1)
        && sizes.iter().all(Rational::is_positive);
    require!(fine, "the walls cannot be moved like that");
    Ok(Moves { perturbation: Perturbation::new(original, spared, rates), sizes: sizes.clone() })
}

impl<G: Guide> Inspector<G> {
    fn landmark(&self, ground: &Ground, post: &Post) -> Checked<Landmark> {
        let (Ground { layout, centre, ceiling, .. }, Post { near, walls, index, bits }) = (ground, post);
        check_bits(*bits)?;
        let levels = levels(layout, walls, near)?;
        let landmark = at_precision!(*bits, T => {
            let critical = Checking::<G::Sketcher, T>::outward(&layout.polynomials).critical(centre, &levels, near);
            critical.and_then(|own| Landmark::of::<Outward<T>>(layout, (centre, ceiling.as_ref()), &own))
        });
        let landmark = given!(given!(landmark, "it is not proved"), "it is away from the set");
        require!(landmark.critical.index() == *index, "it does not have that index");
        Ok(landmark)
    }

    /// Distinct landmarks are all there are, if the solver finds no more on any stratum.
    fn landmarks(&mut self, ground: &Ground, chart: &Chart) -> Checked<Vec<Landmark>> {
        let mut landmarks: Vec<Landmark> = Vec::new();
        for (number, post) in chart.points.iter().enumerate() {
            self.proceed()?;
            let named = |flaw: Flaw| Flaw(format!("critical point {number}: {}", flaw.0));
            let landmark = self.landmark(ground, post).map_err(named)?;
            let mut alike = landmarks.iter().zip(&chart.points).filter(|other| other.1.walls == post.walls);
            let apart = alike.all(|other| other.0.critical.is_apart_from(&landmark.critical));
            require!(apart, "critical point {number} is not proved to differ from the others");
            landmarks.push(landmark);
        }
        let found = self.guide.recount(&ground.face, chart);
        let mut found = given!(found, "the solver does not confirm that the walls are in general position");
        let mut listed: Vec<_> = chart.points.iter().map(|post| post.walls.clone()).collect();
        require!(
            listed.len() == found.len(),
            "{} critical points are listed, of {}",
            listed.len(),
            found.len()
        );
        listed.sort_unstable();
        found.sort_unstable();
        require!(listed == found, "the solver finds critical points on other walls");
        let record = &mut self.record;
        *(if chart.exact { &mut record.exact_recounts } else { &mut record.modular_recounts }) += 1;
        record.deformations += usize::from(chart.deformation.is_some());
        record.points += landmarks.len();
        Ok(landmarks)
    }

    /// Checks the evidence for the components of a set, or of a set that is moved and has the same.
    pub(super) fn atlas(&mut self, original: &Layout, face: &[u32]) -> Checked<Atlas> {
        let chart = given!(self.guide.chart(face), "there is no list of critical points");
        require!(chart.centre.len() == original.dimension, "the centre has the wrong number of coordinates");
        let moves = chart.deformation.as_ref().map(|own| moves(original, own)).transpose()?;
        let (layout, ceiling) = match &moves {
            Some(Moves { perturbation, sizes }) => (perturbation.at(original, sizes), Some(sizes[0].clone())),
            None => (original.clone(), None),
        };
        let mut ground = Ground {
            face: face.to_vec(),
            layout,
            centre: chart.centre.clone(),
            ceiling,
            landmarks: Vec::new(),
        };
        ground.landmarks = self.landmarks(&ground, &chart)?;
        let check = |count: usize| {
            require!(
                count <= MOST_CELLS,
                "there are more than the limit of {MOST_CELLS} cells around a point"
            );
            self.proceed()
        };
        let cells = given!(Cells::find(&ground.layout, &ground.landmarks, &check)?, "a cell has no minimum");
        self.record.cells += cells.len();
        let basins = Basins::glue(cells, &ground.landmarks, &mut Walk { inspector: self, ground: &ground })?;
        Ok(Atlas { ground, moves, basins })
    }

    /// The component of a point that is proved to be in the set.
    pub(super) fn locate(
        &mut self,
        original: &Layout,
        atlas: &Atlas,
        site: &Site,
        name: &str,
    ) -> Checked<usize> {
        let descend =
            |cell: &Cell| Walk { inspector: self, ground: &atlas.ground }.lead(cell, site, None, name);
        atlas.stratification(original).locate(site, name, descend)
    }

    /// The Euler characteristic of each component, unless moving the walls may have changed it.
    pub(super) fn eulers(&mut self, original: &Layout, atlas: &Atlas) -> Checked<Option<Vec<i64>>> {
        atlas.stratification(original).eulers(&mut Walk { inspector: self, ground: &atlas.ground })
    }
}
