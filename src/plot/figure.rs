//! All that a picture shows, in the coordinates of its window.

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::{Axis, BoxTree, FormulaSpace, Node, Side};
use rug::Rational;

use super::ascent::ascents;
use super::clipped_mesh::{BoundaryFace, ClippedMesh};
use super::colouring::colour;
use super::component_lookup::ComponentLookup;
use super::framing::frame;
use super::mesh::SimplexFace;
use super::palette::Palette;
use super::scale::Scale;
use super::walls::Walls;
use super::window::{Window, WindowPoint, between, gap, shifted};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::ExpandedSet;

/// The cubes along a side of the grid in one, two and three variables, and the cost of the walls up to which that holds.
const GRIDS: [usize; 3] = [2048, 240, 40];
const USUAL_COST: f64 = 3000.0;

/// A question, and the evidence for its answer.
pub struct Query {
    pub ends: [Point; 2],
    pub is_connected: bool,
    pub path: Vec<Point>,
    pub boxes: Option<BoxTree>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// A routing point with this index.
    Routing(usize),
    /// The sample point of a component that has no routing points.
    Sample,
    Start,
    Goal,
}

pub struct Mark {
    pub spot: WindowPoint,
    pub role: Role,
    pub component: Option<usize>,
}

pub struct Figure {
    pub title: Option<String>,
    pub summary: String,
    pub notes: Vec<String>,
    pub(super) shape: WindowPoint,
    pub(super) scales: Vec<Scale>,
    pub(super) clipped_mesh: ClippedMesh,
    /// The component of each piece.
    pub(super) components: Vec<Option<usize>>,
    pub(super) eulers: Vec<Option<i64>>,
    pub(super) palette: Palette,
    pub(super) marks: Vec<Mark>,
    /// Each with its component.
    pub(super) ascents: Vec<(Vec<WindowPoint>, usize)>,
    pub(super) path: Vec<Vec<WindowPoint>>,
    /// The component of a start that cannot reach the goal, and the corners of boxes that are proved to miss the set.
    pub(super) walled: Option<usize>,
    pub(super) boxes: Vec<[WindowPoint; 2]>,
}

/// The blocked boxes of a wall, as far as they are in the window.
fn blocked(BoxTree(nodes): &BoxTree, axes: &[Axis], window: &Window) -> Vec<[WindowPoint; 2]> {
    let (mut pending, mut boxes) =
        (vec![(0, axes.iter().map(Axis::side).collect::<Vec<Side>>())], Vec::new());
    while let Some((node, sides)) = pending.pop() {
        match nodes[node] {
            Node::Cut { axis, at, parts } => pending.extend([0, 1].map(|upper| {
                let mut sides = sides.clone();
                sides[axis][1 - upper] = at;
                (parts + upper, sides)
            })),
            Node::Blocked(_) => {
                let [low, high] = [0, 1].map(|end| {
                    let border = window.point([end as f64; 3]).into_iter().zip(&sides);
                    border.map(|(far, side)| Rational::from_f64(side[end]).unwrap_or(far)).collect::<Point>()
                });
                for shift in window.shifts(axes, [&low, &high]) {
                    let seen = [&low, &high]
                        .map(|end| window.spot(&shifted(end, &shift)).map(|x| x.clamp(0.0, 1.0)));
                    boxes.extend((0..axes.len()).all(|j| seen[0][j] < seen[1][j]).then_some(seen));
                }
            }
            _ => {}
        }
    }
    boxes
}

/// A window, the set in it, and the component of each piece.
type Coloured = (Window, ClippedMesh, Vec<Option<usize>>);

fn coloured(
    walls: &Walls,
    window: Window,
    survey: &mut ComponentLookup,
    budget: &Budget,
) -> Result<Coloured> {
    let n = walls.axes().len();
    window.check_turns((0..n).filter(|&j| walls.is_angle(j)))?;
    let coarsening = (walls.cost() as f64 / USUAL_COST).max(1.0).sqrt().min(2.5);
    let mut clipped_mesh =
        ClippedMesh::new(walls, &window, (GRIDS[n - 1] as f64 / coarsening) as usize, budget)?;
    if survey.guarantee.is_ok() && survey.parts.is_empty() {
        (clipped_mesh.pieces, clipped_mesh.rims, clipped_mesh.caps, clipped_mesh.links) = Default::default();
    }
    let components = colour(&clipped_mesh, (walls, &window), survey, budget)?;
    Ok((window, clipped_mesh, components))
}

impl Figure {
    /// `space` has the coordinates of `flat`. Without a `window`, one is chosen.
    pub fn new(
        (flat, space): (&ExpandedSet, &FormulaSpace),
        mut survey: ComponentLookup,
        window: Option<Window>,
        query: Option<&Query>,
        budget: &Budget,
    ) -> Result<Self> {
        let (walls, n) = (Walls::new(flat, space), flat.variables.len());
        let shown: Vec<Point> =
            query.iter().flat_map(|own| own.ends.iter().chain(&own.path)).cloned().collect();
        let (whole, close_up) =
            window.map_or_else(|| frame(&walls, &survey, &shown, budget), |own| Ok((own, None)))?;
        let close_up = close_up.map(|window| coloured(&walls, window, &mut survey, budget)).transpose()?;
        let shows_all = |own: &Coloured| (0..survey.parts.len()).all(|part| own.2.contains(&Some(part)));
        let (window, clipped_mesh, components) = match close_up.filter(shows_all) {
            Some(close_up) => close_up,
            None => coloured(&walls, whole, &mut survey, budget)?,
        };
        let neighbours = clipped_mesh.rims.iter().filter_map(|rim| match rim.sides[..] {
            [a, b] => Some([components[a]?, components[b]?]),
            _ => None,
        });
        let mut figure = Self {
            title: None,
            summary: String::new(),
            notes: Vec::new(),
            shape: window.shape(),
            scales: (0..n).map(|j| Scale::new(&flat.variables[j], &window, j, walls.is_angle(j))).collect(),
            palette: Palette::new(survey.parts.len(), neighbours),
            eulers: survey.parts.iter().map(|part| part.euler).collect(),
            clipped_mesh,
            components,
            marks: Vec::new(),
            ascents: Vec::new(),
            path: Vec::new(),
            walled: None,
            boxes: Vec::new(),
        };
        figure.add_survey(&survey, (walls.axes(), &window), budget)?;
        if let Some(query) = query {
            figure.add_query(query, &mut survey, (walls.axes(), &window), budget)?;
        }
        let wraps = (0..n).filter(|&j| walls.axes()[j] == Axis::Circle).map(|j| flat.variables[j].as_str());
        let wraps = wraps.collect::<Vec<_>>().join(" and ");
        figure.notes.extend(
            (!wraps.is_empty()).then(|| format!("The picture repeats after a full turn of {wraps}.")),
        );
        Ok(figure)
    }

    /// Marks a point wherever it is seen, and tells whether it is.
    fn mark(
        &mut self,
        point: &Point,
        role: Role,
        component: Option<usize>,
        view: (&[Axis], &Window),
    ) -> bool {
        let spots = view.1.places(view.0, point);
        self.marks.extend(spots.iter().map(|&spot| Mark { spot, role, component }));
        !spots.is_empty()
    }

    fn add_survey(
        &mut self,
        survey: &ComponentLookup,
        view: (&[Axis], &Window),
        budget: &Budget,
    ) -> Result<()> {
        let count = survey.parts.len();
        self.summary = match &survey.guarantee {
            Ok(guarantee) if count == 0 => format!("the set is empty ({guarantee})"),
            Ok(guarantee) => format!("{count} component{} ({guarantee})", if count == 1 { "" } else { "s" }),
            Err(reason) => {
                self.notes.push(format!("The components are undecided: {reason}."));
                "the components are undecided".into()
            }
        };
        let Some((network, units)) = survey.roadmap() else {
            for (number, part) in survey.parts.iter().enumerate() {
                self.mark(&part.sample, Role::Sample, Some(number), view);
            }
            return Ok(());
        };
        let (mut unseen, curves) = (0, ascents((network, &units), view.1, budget)?);
        for ((point, &component), curves) in
            network.routing.points.iter().zip(&network.components).zip(curves)
        {
            budget.check()?;
            unseen += usize::from(!self.mark(
                &units.restored(point.centre()),
                Role::Routing(point.index()),
                Some(component),
                view,
            ));
            let lines = curves.iter().flat_map(|curve| view.1.clipped(view.0, curve));
            self.ascents.extend(lines.map(|line| (line, component)));
        }
        let all = network.components.len();
        self.notes
            .extend((unseen > 0).then(|| format!("Routing points outside the window: {unseen} of {all}.")));
        Ok(())
    }

    fn add_query(
        &mut self,
        query: &Query,
        survey: &mut ComponentLookup,
        (axes, window): (&[Axis], &Window),
        budget: &Budget,
    ) -> Result<()> {
        for (end, role) in query.ends.iter().zip([Role::Start, Role::Goal]) {
            if !self.mark(end, role, None, (axes, window)) {
                let name = if role == Role::Start { "start" } else { "goal" };
                self.notes.push(format!("The {name} is outside the window."));
            }
        }
        self.path = window.clipped(axes, &query.path);
        self.boxes = query
            .boxes
            .iter()
            .filter(|_| axes.len() < 3)
            .flat_map(|own| blocked(own, axes, window))
            .collect();
        if !query.is_connected {
            self.walled = survey.locate(&query.ends[..1], &|_, _| true, budget)?[0];
        }
        Ok(())
    }

    pub fn dimension(&self) -> usize {
        self.scales.len()
    }

    /// Whether a rim closes in a start that cannot reach the goal.
    pub(super) fn is_wall(&self, rim: &BoundaryFace) -> bool {
        self.walled.is_some() && rim.sides.iter().any(|&side| self.components[side] == self.walled)
    }

    /// For each component that is seen, a spot for its number, and how far that is from all else that is drawn.
    pub(super) fn places_of_numbers(&self) -> Vec<Option<(WindowPoint, f64)>> {
        let (mesh, n) = (&self.clipped_mesh.mesh, self.dimension());
        let lines = self.ascents.iter().map(|own| &own.0).chain(&self.path).flat_map(|line| line.windows(2));
        let along = lines.flat_map(|pair| {
            let parts = 1 + (gap(pair[0], pair[1]) * 100.0) as usize;
            (0..parts).map(move |k| between(pair[0], pair[1], k as f64 / parts as f64))
        });
        let mut drawn: Vec<WindowPoint> =
            self.clipped_mesh.rims.iter().map(|rim| mesh.centre(rim.face)).chain(along).collect();
        drawn = drawn.iter().copied().step_by(1 + drawn.len() / 4000).collect();
        drawn.extend(self.marks.iter().map(|mark| mark.spot));
        let room = |spot: WindowPoint| {
            let border = spot[..n].iter().map(|x| x.min(1.0 - x)).fold(1.0, f64::min);
            drawn.iter().map(|&other| gap(spot, other)).fold(border, f64::min)
        };
        let mut members = vec![Vec::new(); self.eulers.len()];
        for (piece, component) in self.clipped_mesh.pieces.iter().zip(&self.components) {
            component.iter().for_each(|&component| members[component].push(piece.face));
        }
        let place = |(component, faces): (usize, &Vec<SimplexFace>)| {
            let solid = faces.iter().filter(|face| face.dimension() == n && n < 3);
            let spots = solid.step_by(1 + faces.len() / 300).map(|&face| mesh.centre(face));
            let best = spots.map(|spot| (spot, room(spot))).max_by(|a, b| a.1.total_cmp(&b.1));
            let marks = self.marks.iter().filter(|mark| mark.component == Some(component));
            let mark = marks.min_by_key(|mark| mark.role).map(|mark| mark.spot);
            let beside = mark.or_else(|| faces.get(faces.len() / 2).map(|&face| mesh.centre(face)));
            best.filter(|best| best.1 > 0.014).or(beside.map(|spot| (spot, 0.0)))
        };
        members.iter().enumerate().map(place).collect()
    }
}
