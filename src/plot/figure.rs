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

/// The number of cubes along a side of the grid in one, two and three variables. Walls that cost more than `USUAL_COST`
/// get a coarser grid.
const GRIDS: [usize; 3] = [2048, 240, 40];
const USUAL_COST: f64 = 3000.0;

/// A question, and the evidence for its answer.
pub struct Query {
    pub ends: [Point; 2],
    pub is_connected: bool,
    pub path: Vec<Point>,
    pub boxes: Option<BoxTree>,
}

/// What a marked point stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// A routing point with this index.
    Routing(usize),
    /// The sample point of a component that has no routing points.
    Sample,
    Start,
    Goal,
}

/// A point that is marked in the picture.
pub struct Mark {
    pub position: WindowPoint,
    pub role: Role,
    pub component: Option<usize>,
}

/// The contents of a picture, ready to be written as SVG or as a web page.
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
    /// The ascent curves, each with its component.
    pub(super) ascents: Vec<(Vec<WindowPoint>, usize)>,
    pub(super) path: Vec<Vec<WindowPoint>>,
    /// The component of a start that cannot reach the goal, and the corners of boxes that are proved to miss the set.
    pub(super) enclosed_component: Option<usize>,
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
                        .map(|end| window.position(&shifted(end, &shift)).map(|x| x.clamp(0.0, 1.0)));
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
    lookup: &mut ComponentLookup,
    budget: &Budget,
) -> Result<Coloured> {
    let n = walls.axes().len();
    window.check_turns((0..n).filter(|&j| walls.is_angle(j)))?;
    let coarsening = (walls.cost() as f64 / USUAL_COST).max(1.0).sqrt().min(2.5);
    let mut clipped_mesh =
        ClippedMesh::new(walls, &window, (GRIDS[n - 1] as f64 / coarsening) as usize, budget)?;
    if lookup.guarantee.is_ok() && lookup.parts.is_empty() {
        (clipped_mesh.pieces, clipped_mesh.boundary, clipped_mesh.caps, clipped_mesh.links) =
            Default::default();
    }
    let components = colour(&clipped_mesh, (walls, &window), lookup, budget)?;
    Ok((window, clipped_mesh, components))
}

impl Figure {
    /// `space` has the coordinates of `expanded_set`. Without a `window`, one is chosen.
    pub fn new(
        (expanded_set, space): (&ExpandedSet, &FormulaSpace),
        mut lookup: ComponentLookup,
        window: Option<Window>,
        query: Option<&Query>,
        budget: &Budget,
    ) -> Result<Self> {
        let (walls, n) = (Walls::new(expanded_set, space), expanded_set.variables.len());
        let shown: Vec<Point> =
            query.iter().flat_map(|query| query.ends.iter().chain(&query.path)).cloned().collect();
        let (whole, close_up) =
            window.map_or_else(|| frame(&walls, &lookup, &shown, budget), |given| Ok((given, None)))?;
        let close_up = close_up.map(|window| coloured(&walls, window, &mut lookup, budget)).transpose()?;
        let shows_all = |view: &Coloured| (0..lookup.parts.len()).all(|part| view.2.contains(&Some(part)));
        let (window, clipped_mesh, components) = match close_up.filter(shows_all) {
            Some(close_up) => close_up,
            None => coloured(&walls, whole, &mut lookup, budget)?,
        };
        let neighbours =
            clipped_mesh.boundary.iter().filter_map(|boundary_face| match boundary_face.sides[..] {
                [a, b] => Some([components[a]?, components[b]?]),
                _ => None,
            });
        let mut figure = Self {
            title: None,
            summary: String::new(),
            notes: Vec::new(),
            shape: window.shape(),
            scales: (0..n)
                .map(|j| Scale::new(&expanded_set.variables[j], &window, j, walls.is_angle(j)))
                .collect(),
            palette: Palette::new(lookup.parts.len(), neighbours),
            eulers: lookup.parts.iter().map(|part| part.euler).collect(),
            clipped_mesh,
            components,
            marks: Vec::new(),
            ascents: Vec::new(),
            path: Vec::new(),
            enclosed_component: None,
            boxes: Vec::new(),
        };
        figure.add_components(&lookup, (walls.axes(), &window), budget)?;
        if let Some(query) = query {
            figure.add_query(query, &mut lookup, (walls.axes(), &window), budget)?;
        }
        let wraps =
            (0..n).filter(|&j| walls.axes()[j] == Axis::Circle).map(|j| expanded_set.variables[j].as_str());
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
        let positions = view.1.visible_positions(view.0, point);
        self.marks.extend(positions.iter().map(|&position| Mark { position, role, component }));
        !positions.is_empty()
    }

    fn add_components(
        &mut self,
        lookup: &ComponentLookup,
        view: (&[Axis], &Window),
        budget: &Budget,
    ) -> Result<()> {
        let count = lookup.parts.len();
        self.summary = match &lookup.guarantee {
            Ok(guarantee) if count == 0 => format!("the set is empty ({guarantee})"),
            Ok(guarantee) => format!("{count} component{} ({guarantee})", if count == 1 { "" } else { "s" }),
            Err(reason) => {
                self.notes.push(format!("The components are undecided: {reason}."));
                "the components are undecided".into()
            }
        };
        let Some((roadmap, units)) = lookup.roadmap() else {
            for (number, part) in lookup.parts.iter().enumerate() {
                self.mark(&part.sample, Role::Sample, Some(number), view);
            }
            return Ok(());
        };
        let (mut unseen, curves) = (0, ascents((roadmap, &units), view.1, budget)?);
        for ((point, &component), curves) in
            roadmap.routing.points.iter().zip(&roadmap.components).zip(curves)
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
        let all = roadmap.components.len();
        self.notes
            .extend((unseen > 0).then(|| format!("Routing points outside the window: {unseen} of {all}.")));
        Ok(())
    }

    fn add_query(
        &mut self,
        query: &Query,
        lookup: &mut ComponentLookup,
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
            .flat_map(|tree| blocked(tree, axes, window))
            .collect();
        if !query.is_connected {
            self.enclosed_component = lookup.locate(&query.ends[..1], &|_, _| true, budget)?[0];
        }
        Ok(())
    }

    pub fn dimension(&self) -> usize {
        self.scales.len()
    }

    /// Whether a boundary face encloses a start that cannot reach the goal.
    pub(super) fn is_wall(&self, boundary_face: &BoundaryFace) -> bool {
        self.enclosed_component.is_some()
            && boundary_face.sides.iter().any(|&side| self.components[side] == self.enclosed_component)
    }

    /// For each component that is seen, a position for its number, and how far that is from all else that is drawn.
    pub(super) fn label_positions(&self) -> Vec<Option<(WindowPoint, f64)>> {
        let (mesh, n) = (&self.clipped_mesh.mesh, self.dimension());
        let lines =
            self.ascents.iter().map(|ascent| &ascent.0).chain(&self.path).flat_map(|line| line.windows(2));
        let along = lines.flat_map(|pair| {
            let parts = 1 + (gap(pair[0], pair[1]) * 100.0) as usize;
            (0..parts).map(move |k| between(pair[0], pair[1], k as f64 / parts as f64))
        });
        let mut drawn: Vec<WindowPoint> = self
            .clipped_mesh
            .boundary
            .iter()
            .map(|boundary_face| mesh.centre(boundary_face.face))
            .chain(along)
            .collect();
        drawn = drawn.iter().copied().step_by(1 + drawn.len() / 4000).collect();
        drawn.extend(self.marks.iter().map(|mark| mark.position));
        let room = |position: WindowPoint| {
            let border = position[..n].iter().map(|x| x.min(1.0 - x)).fold(1.0, f64::min);
            drawn.iter().map(|&other| gap(position, other)).fold(border, f64::min)
        };
        let mut members = vec![Vec::new(); self.eulers.len()];
        for (piece, component) in self.clipped_mesh.pieces.iter().zip(&self.components) {
            component.iter().for_each(|&component| members[component].push(piece.face));
        }
        let label = |(component, faces): (usize, &Vec<SimplexFace>)| {
            let solid = faces.iter().filter(|face| face.dimension() == n && n < 3);
            let positions = solid.step_by(1 + faces.len() / 300).map(|&face| mesh.centre(face));
            let best =
                positions.map(|position| (position, room(position))).max_by(|a, b| a.1.total_cmp(&b.1));
            let marks = self.marks.iter().filter(|mark| mark.component == Some(component));
            let mark = marks.min_by_key(|mark| mark.role).map(|mark| mark.position);
            let beside = mark.or_else(|| faces.get(faces.len() / 2).map(|&face| mesh.centre(face)));
            best.filter(|best| best.1 > 0.014).or(beside.map(|position| (position, 0.0)))
        };
        members.iter().enumerate().map(label).collect()
    }
}
