//! Whether a point is inside a closed shell of a mesh.
//!
//! A point is inside a shell if the shell winds around it, or if a ray from it crosses the shell an odd number of
//! times. It is outside if some ray misses the shell, or if the shell is a manifold and neither of the first two holds.
//! Other shells leave the question open.

use std::array::from_fn;
use std::collections::BTreeMap;

use super::bvh::Aabb;
use super::cover::Cover;
use super::shells::Shell;
use super::{Mesh, Motion, Shape, Vector};
use crate::arithmetic::{Ball, Field, Float, Ring};
use crate::matrix::weighted;

/// The number of rays that are parallel to an axis. They are the cheapest, and are tried first.
const AXIAL_RAYS: usize = 6;
/// The number of rays in all.
const MAX_RAYS: usize = AXIAL_RAYS + 48;

/// Three orthogonal vectors in a direction that varies widely with `ray`. They are the rows of the matrix of a quaternion
/// whose parts are small odd integers, so they are exact and not zero.
fn ray_axes(ray: usize) -> [Vector; 3] {
    let [w, x, y, z] = [757, 461, 313, 883].map(|factor| ((ray + 1) * factor % 1021 * 2) as f64 - 1021.0);
    [
        [w * w + x * x - y * y - z * z, 2.0 * (x * y - w * z), 2.0 * (x * z + w * y)],
        [2.0 * (x * y + w * z), w * w - x * x + y * y - z * z, 2.0 * (y * z - w * x)],
        [2.0 * (x * z - w * y), 2.0 * (y * z + w * x), w * w - x * x - y * y + z * z],
    ]
}

/// The crossings of a ray with a shell: their number and the sum of their signs, for each of its chains.
#[derive(Clone, Copy, Default)]
struct Crossings([(u32, i32); 2]);

impl Crossings {
    fn prove_inside(&self, shell: &Shell) -> bool {
        let mut chains = shell.chains.iter().zip(self.0);
        chains.any(|(chain, (count, sum))| chain.is_even && count % 2 == 1 || chain.is_oriented && sum != 0)
    }
}

/// The sign with which the positive third axis crosses a triangle, which is 0 if it misses it.
///
/// The areas that the origin spans with the edges, seen along that axis, are proportional to the barycentric coordinates
/// of the crossing. Their sum is the triangle's own signed area.
fn crossing<T: Float>(vertices: &[[Ball<T>; 3]; 3]) -> Option<i32> {
    let areas: [Ball<T>; 3] = from_fn(|k| {
        let (a, b) = (&vertices[(k + 1) % 3], &vertices[(k + 2) % 3]);
        a[0].mul(&b[1]).sub(&a[1].mul(&b[0]))
    });
    let signs = areas.each_ref().map(Ball::sign);
    if signs.contains(&Some(true)) && signs.contains(&Some(false)) {
        return Some(0);
    }
    let is_positive = signs[0].and(signs[1]).and(signs[2])?;
    let height = (0..3).fold(Ball::from_f64(0.0), |sum, k| sum.add(&areas[k].mul(&vertices[k][2])));
    let is_ahead = height.sign()? == is_positive;
    Some(i32::from(is_ahead) * if is_positive { 1 } else { -1 })
}

impl Mesh {
    /// The crossings with each shell of a ray along the positive third axis of some affine coordinates. `seen` gives those
    /// of a vertex, and `is_missed` may hold only for boxes that the ray misses. It is `None` if the ray comes too near an
    /// edge to tell.
    fn cast<T: Float>(
        &self,
        is_missed: impl Fn(&Aabb) -> bool,
        seen: impl Fn(Vector) -> [Ball<T>; 3],
    ) -> Option<BTreeMap<u32, Crossings>> {
        let mut found = BTreeMap::<u32, Crossings>::new();
        let mut count = |leaf| {
            let triangle = self.bvh.item(leaf);
            let Some(member) = self.shells.member(triangle) else { return true };
            let Some(sign) = crossing(&self.triangle(triangle).map(&seen)) else { return false };
            if sign != 0 {
                let chains = &mut found.entry(member.shell).or_default().0;
                for (count, sum) in &mut chains[..if member.is_copy { 1 } else { 2 }] {
                    (*count, *sum) = (*count + 1, *sum + if member.is_reversed { -sign } else { sign });
                }
            }
            true
        };
        self.bvh.all(self.bvh.root(), &is_missed, &mut count).then_some(found)
    }

    /// [`Self::cast`] for the ray from `point` on which the first two of these independent linear forms are constant and
    /// the third grows.
    fn cast_oblique<T: Float>(
        &self,
        point: &[Ball<T>; 3],
        axes: [Vector; 3],
    ) -> Option<BTreeMap<u32, Crossings>> {
        let axes = axes.map(|axis| axis.map(T::from_f64));
        let start = axes.each_ref().map(|axis| weighted(point, axis));
        let opposites = axes.each_ref().map(|axis| axis.each_ref().map(T::neg));
        let is_missed = |bounds: &Aabb| {
            let cover = Cover::Aabb(bounds);
            (0..3).any(|k| start[k].sub(&cover.support(&axes[k])).proved_positive())
                || (0..2).any(|k| start[k].neg().sub(&cover.support(&opposites[k])).proved_positive())
        };
        self.cast(is_missed, |vertex| {
            from_fn(|k| weighted(&vertex.map(Ball::from_f64), &axes[k]).sub(&start[k]))
        })
    }

    /// [`Self::cast`] for the ray from `point` on which only the coordinate `axis` changes. The members of `point` must
    /// be in the interior of `around`.
    fn cast_axial<T: Float>(
        &self,
        point: &[Ball<T>; 3],
        around: &Aabb,
        axis: usize,
        rises: bool,
    ) -> Option<BTreeMap<u32, Crossings>> {
        let [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
        let offset = |corner: &Vector, k: usize| Ball::from_f64(corner[k]).sub(&point[k]);
        let is_below = |bounds: &Aabb, k: usize| bounds.high[k] <= around.low[k];
        let is_above = |bounds: &Aabb, k: usize| bounds.low[k] >= around.high[k];
        let is_missed = |bounds: &Aabb| {
            [u, v].into_iter().any(|k| is_below(bounds, k) || is_above(bounds, k))
                || if rises { is_below(bounds, axis) } else { is_above(bounds, axis) }
        };
        self.cast(is_missed, |vertex| {
            let height = offset(&vertex, axis);
            [offset(&vertex, u), offset(&vertex, v), if rises { height } else { height.neg() }]
        })
    }

    /// Whether the members of `point` are inside some shell, if that is proved either way for all of them.
    pub(super) fn encloses<T: Float>(&self, point: &[Ball<T>; 3]) -> Option<bool> {
        self.encloses_by_rays(point, MAX_RAYS)
    }

    /// [`Self::encloses`], with at most `count` rays. `point` may be wide: each sign is proved for all its members, so the
    /// parallel rays from them all have the same crossings.
    fn encloses_by_rays<T: Float>(&self, point: &[Ball<T>; 3], count: usize) -> Option<bool> {
        if self.shells.list.is_empty() || self.bvh.bounds(self.bvh.root()).excludes(point) {
            return Some(false);
        }
        let mut undecided: Option<Vec<u32>> = None;
        let around = Aabb::around(point);
        let cast = |ray: usize| match ray.checked_sub(AXIAL_RAYS) {
            None => self.cast_axial(point, &around, 2 - ray % 3, ray < 3),
            Some(oblique) => self.cast_oblique(point, ray_axes(oblique)),
        };
        for crossed in (0..count).filter_map(cast) {
            let shell = |index: &u32| &self.shells.list[*index as usize];
            if crossed.iter().any(|(index, crossings)| crossings.prove_inside(shell(index))) {
                return Some(true);
            }
            let undecided = undecided.get_or_insert_with(|| crossed.keys().copied().collect());
            undecided.retain(|index| !shell(index).is_manifold && crossed.contains_key(index));
            if undecided.is_empty() {
                return Some(false);
            }
        }
        None
    }
}

/// A point of each connected component of `inner` is tried, in the frame that `motion` leads to. Returns the first that
/// is not proved to be outside the shells of `outer`, in its own frame.
pub(super) fn first_not_outside<T: Float, N>(
    outer: &Shape<N>,
    inner: &Shape<N>,
    motion: &Motion<T>,
) -> Option<Vector> {
    let Shape::Mesh(mesh) = outer else { return None };
    let is_outside = |point: Vector| mesh.encloses(&motion.apply(&point.map(Ball::from_f64))) == Some(false);
    let components = match inner {
        Shape::Mesh(inner) => &inner.components,
        Shape::Boxes(inner) => &inner.bvh,
        // A plane is connected and has no bounds.
        Shape::Plane => return None,
        _ => return Some([0.0; 3]).filter(|&origin| !is_outside(origin)),
    };
    // One bundle of rays settles all the points in a box, which keeps a dense cloud from costing a ray for each point.
    let is_all_outside =
        |bounds: &Aabb| mesh.encloses_by_rays(&motion.apply(&bounds.enclosure()), AXIAL_RAYS) == Some(false);
    let mut last = [0.0; 3];
    let all_outside = components.all(components.root(), &is_all_outside, &mut |leaf| {
        last = components.bounds(leaf).low;
        is_outside(last)
    });
    (!all_outside).then_some(last)
}

/// Whether no part of `inner` is inside a shell of `outer`, given that their leaves are apart by more than their errors.
pub(super) fn encloses_nothing_of<T: Float, N>(
    outer: &Shape<N>,
    inner: &Shape<N>,
    motion: &Motion<T>,
) -> bool {
    first_not_outside(outer, inner, motion).is_none()
}
