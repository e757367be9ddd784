//! Chooses a window that shows the features of a set.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;
use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::angle::turns;
use ridgewalk_certify::planning::Axis;
use rug::Rational;

use super::clipped_mesh::ClippedMesh;
use super::component_lookup::ComponentLookup;
use super::mesh::SimplexFace;
use super::walls::Walls;
use super::window::{Window, WindowPoint};
use crate::algebra::formula::SignSet;
use crate::algebra::rounding::decade;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// The most points from which rays are cast to find the walls.
const MAX_RAY_ORIGINS: usize = 48;
/// The sides of a window are made equal, unless one would grow by more than this factor.
const MAX_STRETCH: u32 = 12;
/// The sizes of the windows in which closed shapes are looked for, in tenths of what is known so far.
const WIDER: [u32; 3] = [20, 60, 200];

/// How many times as large the whole must be, for a window on the enclosed parts alone to be tried.
const CLOSE_UP: u32 = 3;

/// The range that must be visible. On each axis, some required point lies below the first number and some above the
/// second.
struct Extent(Vec<Option<[Rational; 2]>>);

impl Extent {
    fn add(&mut self, point: &[Rational], error: &Rational) {
        for (side, x) in self.0.iter_mut().zip(point) {
            let (above, below) = (Rational::from(x + error), Rational::from(x - error));
            *side = Some(match side.take() {
                Some([low, high]) => [low.min(above), high.max(below)],
                None => [above, below],
            });
        }
    }

    /// A window of this many tenths of the extent, with short numbers. An angle gets its limits, or one turn.
    fn window(&self, axes: &[Axis], tenths: u32) -> Window {
        let ends = |j: usize| self.0[j].clone().unwrap_or_default();
        let width = |j: usize| Some(ends(j)).map(|[low, high]| high - low).filter(|width| *width > 0);
        let lines = || (0..axes.len()).filter(|&j| axes[j] == Axis::Line);
        let usual = lines().filter_map(width).fold(Rational::from(2), Rational::max);
        let width = |j: usize| width(j).unwrap_or_else(|| usual.clone());
        let widest = lines().map(width).max().unwrap_or_default();
        let side = |j: usize| match &axes[j] {
            Axis::Circle => (turns(&(-1).into()) / 2, turns(&1.into())),
            Axis::Interval(low, high) => {
                let margin = Rational::from(high - low) / 32;
                (low - Rational::clone(&margin), margin * 34)
            }
            Axis::Line => {
                let ([low, high], needed) = (ends(j), width(j));
                let size: Rational =
                    if needed.clone() * MAX_STRETCH < widest { needed } else { widest.clone() };
                let size = size * tenths / 10;
                let unit = decade(&size) / 10_u32;
                let size = (size / &unit).ceil() * &unit;
                (((low + high - &size) / 2_u32 / &unit).round() * unit, size)
            }
        };
        let (low, size) = (0..axes.len()).map(side).unzip();
        Window { low, size }
    }
}

/// About the least distance from `start` along an axis at which the walls no longer have these signs.
fn range(walls: &Walls, start: &Point, signs: &[SignSet], axis: usize, direction: i32) -> Option<Rational> {
    let has_left = |distance: &Rational| {
        let mut point = start.clone();
        point[axis] += distance.clone() * direction;
        walls.signs_at(&point).is_none_or(|there| there != signs)
    };
    let power = |exponent: i32| Rational::from(1) << exponent;
    let far: Vec<i32> = std::iter::successors(Some(32), |&k| (k < 100_000).then_some(2 * k)).collect();
    let exponents: Vec<i32> =
        far.iter().rev().map(|k| -k).chain(-16..=16).chain(far.iter().copied()).collect();
    let first = exponents.iter().position(|&exponent| has_left(&power(exponent)))?;
    let (mut inner, mut outer) = (exponents[first.checked_sub(1)?], exponents[first]);
    while outer - inner > 1 {
        let middle = i32::midpoint(inner, outer);
        (inner, outer) = if has_left(&power(middle)) { (inner, middle) } else { (middle, outer) };
    }
    Some((1..6).fold(power(outer), |distance, k| {
        let less = &distance - power(inner - k);
        if has_left(&less) { less } else { distance }
    }))
}

/// The points at which rays along the axes from `start` meet the walls, and whether every ray meets one. If not, only
/// the nearest points are returned.
fn surroundings(walls: &Walls, start: &Point) -> (Vec<Point>, bool) {
    let Some(signs) = walls.signs_at(start).filter(|signs| !signs.contains(&SignSet::ZERO)) else {
        return (Vec::new(), false);
    };
    let lines = (0..start.len()).filter(|&j| walls.axes()[j] == Axis::Line);
    let rays: Vec<(usize, i32)> = lines.flat_map(|j| [(j, -1), (j, 1)]).collect();
    let ranges: Vec<_> =
        rays.iter().map(|&(axis, direction)| range(walls, start, &signs, axis, direction)).collect();
    let bound =
        ranges.iter().flatten().min().filter(|_| ranges.contains(&None)).map(|least| least.clone() * 3);
    let hit = |((axis, direction), distance): ((usize, i32), Option<Rational>)| {
        let mut point = start.clone();
        point[axis] +=
            distance.filter(|distance| bound.as_ref().is_none_or(|bound| distance <= bound))? * direction;
        Some(point)
    };
    let is_enclosed = !ranges.contains(&None);
    (rays.into_iter().zip(ranges).filter_map(hit).collect(), is_enclosed)
}

/// The corners of the boxes around the regions and the outlines that end inside the window.
fn closed_shapes(clipped_mesh: &ClippedMesh) -> Vec<[WindowPoint; 2]> {
    let ClippedMesh { mesh, pieces, links, .. } = clipped_mesh;
    let mut groups = UnionFind::new(pieces.len() + mesh.vertices.len());
    for [a, b] in clipped_mesh.outline().flat_map(SimplexFace::edges) {
        groups.union(pieces.len() + a, pieces.len() + b);
    }
    for &[a, b] in links {
        groups.union(a, b);
    }
    let outline = clipped_mesh.outline().map(|face| (pieces.len() + face.vertex(0), face));
    let mut boxes = BTreeMap::new();
    for (member, face) in pieces.iter().map(|piece| piece.face).enumerate().chain(outline) {
        let ([low, high], is_cut) =
            boxes.entry(groups.find_mut(member)).or_insert(([[1.0; 3], [0.0; 3]], false));
        *is_cut |= mesh.touches_border(face);
        for (j, x) in face.vertices().flat_map(|vertex| mesh.position(vertex).into_iter().enumerate()) {
            (low[j], high[j]) = (x.min(low[j]), x.max(high[j]));
        }
    }
    boxes.into_values().filter(|entry| !entry.1).map(|entry| entry.0).collect()
}

/// A window that shows the critical points, the walls next to them, the bounded parts of the set, and these points.
/// Where far critical points dwarf the rest, there is also a close-up without them.
pub fn frame(
    walls: &Walls,
    lookup: &ComponentLookup,
    shown: &[Point],
    budget: &Budget,
) -> Result<(Window, Option<Window>)> {
    let (axes, exact) = (walls.axes(), Rational::new());
    let (mut extent, mut enclosed) = (Extent(vec![None; axes.len()]), Vec::new());
    lookup.relevant_points().iter().for_each(|(point, error)| extent.add(point, error));
    shown.iter().for_each(|point| extent.add(point, &exact));
    let mut ray_origins: Vec<Point> = match lookup.roadmap() {
        Some((roadmap, units)) => {
            let maxima = roadmap.routing.points.iter().filter(|point| point.index() == 0);
            maxima.map(|point| units.restored(point.anchor())).collect()
        }
        None => lookup
            .parts
            .iter()
            .filter(|part| part.sample_radius.is_none())
            .map(|part| part.sample.clone())
            .collect(),
    };
    if lookup.roadmap().is_none() {
        ray_origins.iter().for_each(|point| extent.add(point, &exact));
    }
    if lookup.guarantee.is_err() {
        ray_origins.push(crate::engines::critical_points::centre(axes.len(), 0, 0));
    }
    let ray_origins: Vec<&Point> =
        ray_origins.iter().step_by(1 + ray_origins.len() / MAX_RAY_ORIGINS).collect();
    for (points, is_enclosed) in
        budget.each("window", &ray_origins, |start| Ok(surroundings(walls, start)))?
    {
        points.iter().for_each(|point| extent.add(point, &exact));
        enclosed.extend(points.into_iter().filter(|_| is_enclosed));
    }
    for tenths in WIDER.into_iter().filter(|_| axes.iter().all(|axis| *axis == Axis::Line)) {
        let (wide, known) = (extent.window(axes, tenths), extent.window(axes, 10));
        let clipped_mesh = ClippedMesh::new(walls, &wide, [256, 48, 16][axes.len() - 1], &budget.quiet())?;
        for shape in closed_shapes(&clipped_mesh) {
            let corners = shape.map(|corner| wide.point(corner));
            let [low, high] = corners.each_ref().map(|corner| known.position(corner));
            let is_large = (0..axes.len()).any(|j| shape[1][j] - shape[0][j] > 2.0 * clipped_mesh.mesh.step);
            // A true closed shape has a critical point in or around it. The others are fragments of a thin part of the
            // set.
            if is_large && (0..axes.len()).all(|j| low[j] <= 1.0 && high[j] >= 0.0) {
                corners.iter().for_each(|corner| extent.add(corner, &exact));
                enclosed.extend(corners);
            }
        }
    }
    let mut core = Extent(vec![None; axes.len()]);
    enclosed.iter().chain(shown).for_each(|point| core.add(point, &exact));
    let (whole, near) = (extent.window(axes, 13), core.window(axes, 15));
    let is_dwarfed = near.size.iter().zip(&whole.size).all(|(near, whole)| near.clone() * CLOSE_UP < *whole);
    Ok((whole, (is_dwarfed && !enclosed.is_empty()).then_some(near)))
}
