//! Verdicts about a set with any formula, from the cells that the kernel has glued.

use rug::Rational;

use super::findings::{Connectivity, Count, Entry};
use super::sealed::{Assumption, Rigour, Verdict};
use crate::Point;
use crate::rejection::{Checked, Rejection, given, require};
use crate::statement::AnySet;
use crate::stratified::{
    Arrangement, Cell, CellComponents, Descents, IsolatedPoint, RelevantCriticalPoint, SizedPerturbation,
};

/// The glued cells of a set, or of the set with its walls moved.
#[derive(Clone, Copy, Debug)]
pub struct Stratification<'a> {
    /// The set as it was given.
    pub original: &'a Arrangement,
    /// How its walls were moved, if they were.
    pub moves: Option<&'a SizedPerturbation>,
    /// The centre of the height.
    pub centre: &'a [Rational],
    /// The critical points of the height that the cells were found from.
    pub relevant_points: &'a [RelevantCriticalPoint],
    /// The cells.
    pub cell_components: &'a CellComponents,
}

/// Checks that a point is in the set. A rational point is evaluated anew, since its values may be those of other
/// polynomials. Any other is taken as it is, under its [`box_assumption`].
fn member(arrangement: &Arrangement, point: &IsolatedPoint, name: &str) -> Checked<IsolatedPoint> {
    let sizes = (point.coordinates().len(), point.values().len());
    require!(
        sizes == (arrangement.dimension, arrangement.polynomials.count()),
        "{name} belongs to another set"
    );
    let point = if point.radius().is_zero() { arrangement.site(&point.centre()) } else { point.clone() };
    require!(arrangement.holds(&point), "{name} is not in the set");
    Ok(point)
}

/// An engine vouches for the values at a point that is known only by a box, and so that the set is near its centre.
fn box_assumption(point: &IsolatedPoint) -> Option<Assumption> {
    (!point.radius().is_zero()).then_some(Assumption::Distances)
}

impl Stratification<'_> {
    /// The component of a point that is proved to be in the set. `descend` leads it to a minimum of its cell.
    pub fn locate<E: From<Rejection>>(
        &self,
        point: &IsolatedPoint,
        name: &str,
        descend: impl FnOnce(&Cell) -> Result<usize, E>,
    ) -> Result<usize, E> {
        let Self { original, moves, centre, cell_components, .. } = *self;
        if cell_components.count() == 1 {
            return Ok(0);
        }
        let covered = moves.is_none_or(|moves| moves.covers(original, centre, point));
        require!(covered, "the walls are moved too far for {name}");
        let cell = given!(
            cell_components.cells.index_of(&cell_components.cells.layout().signs_at(point)),
            "{name} is in no cell"
        );
        match cell_components.sole(cell) {
            Some(component) => Ok(component),
            None => Ok(cell_components.component(cell, descend(&cell_components.cells[cell])?)),
        }
    }

    /// The Euler characteristic of each component, unless moving the walls may have changed it.
    pub fn eulers<D: Descents>(&self, descents: &mut D) -> Result<Option<Vec<i64>>, D::Error> {
        let keeps_type = self.moves.is_none_or(|moves| moves.perturbation.keeps_type);
        keeps_type.then(|| self.cell_components.euler(self.relevant_points, descents)).transpose()
    }

    /// The signs of the comparisons as written on a component, if they are known.
    pub fn sign_text(&self, set: &impl AnySet, component: usize) -> Option<String> {
        set.sign_text(&self.cell_components.signs(component, self.original, self.moves))
    }

    /// Checks that the cells are those of `set`, and adds what the engine vouches for.
    fn verdict<F>(&self, set: &impl AnySet, finding: F, rigour: Rigour) -> Checked<Verdict<F>> {
        let moved =
            self.moves.map(|SizedPerturbation { perturbation, sizes }| perturbation.at(self.original, sizes));
        let arrangements_agree = self.original.is_same(set.layout())
            && self.cell_components.cells.layout().is_same(moved.as_ref().unwrap_or(self.original));
        require!(arrangements_agree, "the cells are those of another set");
        let verdict = Verdict::new(set.statement(), finding);
        let thresholds = self.moves.map(|_| Assumption::Thresholds(rigour));
        Ok(verdict.assuming([Assumption::CompleteList(rigour), Assumption::Descents]).assuming(thresholds))
    }

    /// Lists the components. Each has a sample from an engine, with a radius unless it lies in the component.
    pub fn count<D: Descents>(
        &self,
        set: &impl AnySet,
        samples: Vec<(Point, Option<Rational>)>,
        descents: &mut D,
        rigour: Rigour,
    ) -> Result<Checked<Verdict<Count>>, D::Error> {
        if samples.len() != self.cell_components.count() {
            return Ok(Err(Rejection("there is not one sample for each component".into())));
        }
        let eulers = self.eulers(descents)?;
        let entry = |(component, (sample, sample_radius))| {
            let euler = eulers.as_ref().map(|eulers: &Vec<i64>| eulers[component]);
            Entry { sample_radius, ..Entry::new(self.sign_text(set, component), euler, sample) }
        };
        let count = Count::new(samples.into_iter().enumerate().map(entry).collect(), None);
        Ok(self.verdict(set, count, rigour).map(|verdict| verdict.assuming([Assumption::Distances])))
    }

    /// Decides whether two points of the set are in one component. The verdict names them by their centres.
    pub fn compare<E: From<Rejection>>(
        &self,
        set: &impl AnySet,
        [from, to]: [&IsolatedPoint; 2],
        mut descend: impl FnMut(&Cell, &IsolatedPoint) -> Result<usize, E>,
        rigour: Rigour,
    ) -> Result<Verdict<Connectivity>, E> {
        let (from, to) = (member(self.original, from, "the start")?, member(self.original, to, "the goal")?);
        let first = self.locate(&from, "the start", |cell| descend(cell, &from))?;
        let last = self.locate(&to, "the goal", |cell| descend(cell, &to))?;
        let finding = Connectivity::new([&from.centre(), &to.centre()], first == last);
        Ok(self.verdict(set, finding, rigour)?.assuming([&from, &to].into_iter().filter_map(box_assumption)))
    }
}

impl Verdict<Connectivity> {
    /// A point of the set that is known by a box is joined to itself.
    pub fn by_equal_sites(set: &impl AnySet, point: &IsolatedPoint) -> Checked<Self> {
        let centre = member(set.layout(), point, "the point")?.centre();
        let finding = Connectivity::new([&centre, &centre], true);
        Ok(Self::new(set.statement(), finding).assuming(box_assumption(point)))
    }
}

impl Verdict<Count> {
    /// Adds the number of orbits that an engine has found, by locating the images of a point in each component.
    pub fn with_orbits(mut self, orbits: usize, rigour: Rigour) -> Self {
        self.finding.orbits = Some(orbits);
        self.assuming([Assumption::OrbitCount(rigour)])
    }
}
