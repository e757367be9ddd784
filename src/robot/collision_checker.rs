//! Collision checks in floating point, for the searches.

use std::array::from_fn;

use ridgewalk_certify::arithmetic::near_cos_sin;
use ridgewalk_certify::planning::{BlockingCondition, Body, FreeSpace, Shape};

use crate::planning::ValidityChecker;

type Vector = [f64; 3];
type Matrix = [[f64; 4]; 3];

const IDENTITY: Matrix = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]];

#[inline(always)]
fn apply(matrix: &Matrix, [x, y, z]: Vector) -> Vector {
    matrix.map(|row| row[0] * x + row[1] * y + row[2] * z + row[3])
}

/// The distance from a point to a solid, which is negative inside.
#[inline(always)]
fn distance(shape: &Shape<f64>, [x, y, z]: Vector) -> f64 {
    let excess = match shape {
        Shape::Sphere(radius) => return (x * x + y * y + z * z).sqrt() - radius,
        Shape::Box(halves) => [x.abs() - halves[0], y.abs() - halves[1], z.abs() - halves[2]],
        Shape::Cylinder(radius, half) => [(x * x + y * y).sqrt() - radius, z.abs() - half, f64::NEG_INFINITY],
    };
    let outside: f64 = excess.iter().map(|&e| if e > 0.0 { e * e } else { 0.0 }).sum();
    if outside > 0.0 { outside.sqrt() } else { excess[0].max(excess[1]).max(excess[2]) }
}

/// A workcell, and where its parts are at the configuration that was last looked at.
pub struct CollisionChecker<'a> {
    free_space: &'a FreeSpace,
    shapes: Vec<Shape<f64>>,
    /// Each sphere's centre in its frame, and its two radii.
    orbs: Vec<(Vector, [f64; 2])>,
    frames: Vec<Matrix>,
    centres: Vec<Vector>,
    /// Whether the centres of each link's own spheres are up to date. Those of the hulls always are.
    placed: Vec<bool>,
    /// The pair that collided last, which is likely to do so again.
    suspect: usize,
}

impl<'a> CollisionChecker<'a> {
    pub fn new(free_space: &'a FreeSpace) -> Self {
        let geometry = free_space.geometry();
        let shapes = geometry.obstacles.iter().map(|obstacle| match &obstacle.1 {
            Shape::Sphere(radius) => Shape::Sphere(*radius.mid()),
            Shape::Box(halves) => Shape::Box(halves.each_ref().map(|half| *half.mid())),
            Shape::Cylinder(radius, half) => Shape::Cylinder(*radius.mid(), *half.mid()),
        });
        let orbs = geometry
            .orbs
            .iter()
            .map(|orb| (from_fn(|k| *orb.centre[k].mid()), from_fn(|k| *orb.radii[k].mid())));
        Self {
            free_space,
            shapes: shapes.collect(),
            orbs: orbs.collect(),
            frames: vec![IDENTITY; geometry.joints.len() + 1],
            centres: vec![[0.0; 3]; geometry.orbs.len()],
            placed: vec![false; geometry.links.len()],
            suspect: 0,
        }
    }

    fn go_to(&mut self, point: &[f64]) {
        let (tree, geometry) = (self.free_space.tree(), self.free_space.geometry());
        for (k, (joint, (origin, multiplier))) in tree.joints.iter().zip(&geometry.joints).enumerate() {
            let (value, inner) = (point[joint.coordinate] * multiplier.mid(), origin.rows());
            let ([cos, sin], slide) =
                if joint.slides { ([1.0, 0.0], value) } else { (near_cos_sin(value), 0.0) };
            self.frames[k + 1] = self.frames[joint.parent].map(|row| {
                let [x, y, z, at] =
                    from_fn(|j| row[0] * inner[0][j] + row[1] * inner[1][j] + row[2] * inner[2][j]);
                [cos * x + sin * y, cos * y - sin * x, z, at + row[3] + slide * z]
            });
        }
        for (link, spheres) in tree.links.iter().zip(&geometry.links) {
            self.centres[spheres.end] = apply(&self.frames[link.frame], self.orbs[spheres.end].0);
        }
        self.placed.fill(false);
    }

    fn place(&mut self, link: usize) {
        if !std::mem::replace(&mut self.placed[link], true) {
            let frame = &self.frames[self.free_space.tree().links[link].frame];
            for orb in self.free_space.geometry().links[link].clone() {
                self.centres[orb] = apply(frame, self.orbs[orb].0);
            }
        }
    }

    /// How far a sphere reaches into an obstacle or another sphere.
    #[inline(always)]
    fn overlap(&self, body: Body, [first, second]: [usize; 2]) -> f64 {
        let (geometry, centre, radii) = (self.free_space.geometry(), self.centres[first], self.orbs[first].1);
        geometry.clearance.mid()
            + match body {
                Body::Obstacle(k) => {
                    radii[1] - distance(&self.shapes[k], apply(geometry.obstacles[k].0.rows(), centre))
                }
                Body::Link(_) => {
                    let shape = Shape::Sphere(self.orbs[second].1[0]);
                    radii[0] - distance(&shape, from_fn(|k| centre[k] - self.centres[second][k]))
                }
            }
    }

    /// The greatest overlap within a pair, if that is above `floor`.
    #[inline(always)]
    fn deepest(&mut self, condition: usize, mut floor: f64) -> Option<(f64, BlockingCondition)> {
        let (geometry, (link, body)) = (self.free_space.geometry(), self.free_space.tree().pairs[condition]);
        let ((ours, our_hull), (theirs, their_hull)) =
            (geometry.parts(Body::Link(link)), geometry.parts(body));
        if self.overlap(body, [our_hull, their_hull]) <= floor {
            return None;
        }
        self.place(link);
        if let Body::Link(other) = body {
            self.place(other);
        }
        let mut found = None;
        for first in ours {
            if theirs.len() == 1 || self.overlap(body, [first, their_hull]) > floor {
                for parts in theirs.clone().map(|second| [first, second]) {
                    let depth = self.overlap(body, parts);
                    if depth > floor {
                        (floor, found) = (depth, Some((depth, BlockingCondition { condition, parts })));
                    }
                }
            }
        }
        found
    }
}

impl ValidityChecker for CollisionChecker<'_> {
    type ConfigurationSpace = FreeSpace;

    fn space(&self) -> &FreeSpace {
        self.free_space
    }

    fn is_free(&mut self, point: &[f64]) -> bool {
        self.go_to(point);
        let count = self.free_space.tree().pairs.len();
        let mut conditions = [self.suspect].into_iter().filter(|_| count > 0).chain((0..count).rev());
        let hit = conditions.find(|&condition| self.deepest(condition, 0.0).is_some());
        self.suspect = hit.unwrap_or(self.suspect);
        hit.is_none()
    }

    fn depth(&mut self, point: &[f64], conditions: &[usize]) -> (f64, BlockingCondition) {
        self.go_to(point);
        let start = (f64::NEG_INFINITY, BlockingCondition::default());
        conditions.iter().fold(start, |best, &condition| self.deepest(condition, best.0).unwrap_or(best))
    }

    fn coordinates(&self, condition: usize) -> Vec<usize> {
        let joints = &self.free_space.tree().joints;
        let mut coordinates: Vec<usize> =
            self.free_space.chain(condition).1.iter().map(|&joint| joints[joint].coordinate).collect();
        coordinates.sort_unstable();
        coordinates.dedup();
        coordinates
    }

    fn cost(&self) -> f64 {
        (50 * self.frames.len() + 3 * self.free_space.tree().pairs.len() + 2 * self.orbs.len()) as f64
    }
}
