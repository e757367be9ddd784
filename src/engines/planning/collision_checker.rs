//! Collision checks in floating point, for the searches.

use std::array::from_fn;

use ridgewalk_certify::arithmetic::near_cos_sin;
use ridgewalk_certify::geometry::propose::{Isometry, Pair, approximate_distance};
use ridgewalk_certify::geometry::{OverlapWitness, Solid, Vector};
use ridgewalk_certify::planning::{BlockingCondition, Body, EnclosedPart, FreeSpace};

use super::ValidityChecker;

/// The number of separating directions that are remembered. Pairs of parts share them by a hash.
const HINTS: usize = 512;

struct Part {
    solid: Solid<f64>,
    pose: Isometry,
    inverse: Isometry,
}

impl Part {
    fn new(part: &EnclosedPart<f64>) -> Self {
        let [pose, inverse] = [&part.pose, &part.inverse].map(|motion| Isometry(*motion.rows()));
        Self { solid: part.solid.map(|size| *size.mid()), pose, inverse }
    }
}

/// The validity checker of a robot. It keeps the poses of the parts at the configuration that was last checked.
pub struct CollisionChecker<'a> {
    space: &'a FreeSpace,
    links: Vec<Vec<Part>>,
    obstacles: Vec<Part>,
    /// The centre of each bounding sphere in its frame, and its radius.
    spheres: Vec<(Vector, f64)>,
    /// The conditions whose bodies move relative to each other, the outermost links first.
    variable: Vec<usize>,
    frames: Vec<Isometry>,
    centres: Vec<Vector>,
    /// Whether the centres of the spheres of each link's parts are up to date. Those of whole links always are.
    placed: Vec<bool>,
    hints: Vec<Option<Vector>>,
    /// The pair that collided last, which is likely to do so again.
    suspect: Option<usize>,
    /// Whether meshes that are nearly convex count as their hulls.
    is_rough: bool,
    work: f64,
}

impl<'a> CollisionChecker<'a> {
    pub fn new(space: &'a FreeSpace) -> Self {
        let (tree, enclosed) = (space.tree(), space.enclosed());
        let spheres = enclosed
            .spheres
            .iter()
            .map(|sphere| (from_fn(|k| *sphere.centre[k].mid()), *sphere.radius.mid()));
        let moves = |&condition: &usize| {
            tree.links[tree.pairs[condition].0].frame != tree.frame(tree.pairs[condition].1)
        };
        Self {
            space,
            links: enclosed.links.iter().map(|link| link.parts.iter().map(Part::new).collect()).collect(),
            obstacles: enclosed.obstacles.iter().map(Part::new).collect(),
            spheres: spheres.collect(),
            variable: (0..tree.pairs.len()).rev().filter(moves).collect(),
            frames: vec![Isometry::IDENTITY; enclosed.joints.len() + 1],
            centres: vec![[0.0; 3]; enclosed.spheres.len()],
            placed: vec![false; enclosed.links.len()],
            hints: vec![None; HINTS],
            suspect: None,
            is_rough: false,
            work: 0.0,
        }
    }

    /// A checker for a search between two free configurations. It takes nearly convex meshes as their hulls, unless that
    /// would make one of the two collide.
    pub fn between(space: &'a FreeSpace, ends: [&[f64]; 2]) -> Self {
        let mut checker = Self { is_rough: true, ..Self::new(space) };
        checker.is_rough = ends.iter().all(|end| checker.is_free(end));
        checker
    }

    fn move_to(&mut self, point: &[f64]) {
        let (tree, enclosed) = (self.space.tree(), self.space.enclosed());
        for (k, (joint, rounded)) in tree.joints.iter().zip(&enclosed.joints).enumerate() {
            let value = point[joint.coordinate] * rounded.multiplier.mid();
            let ([cos, sin], slide) =
                if joint.slides { ([1.0, 0.0], value) } else { (near_cos_sin(value), 0.0) };
            let Isometry(rows) = self.frames[joint.parent].then(&Isometry(*rounded.origin.rows()));
            self.frames[k + 1] =
                Isometry(rows.map(|[x, y, z, at]| [cos * x + sin * y, cos * y - sin * x, z, at + slide * z]));
        }
        for (link, rounded) in tree.links.iter().zip(&enclosed.links) {
            self.centres[rounded.sphere] = self.frames[link.frame].apply(self.spheres[rounded.sphere].0);
        }
        self.placed.fill(false);
    }

    fn place_parts(&mut self, link: usize) {
        if !std::mem::replace(&mut self.placed[link], true) {
            let (frame, rounded) =
                (&self.frames[self.space.tree().links[link].frame], &self.space.enclosed().links[link]);
            for sphere in rounded.first_sphere..rounded.sphere {
                self.centres[sphere] = frame.apply(self.spheres[sphere].0);
            }
        }
    }

    /// How far a bounding sphere reaches into an obstacle, or into a link's sphere `other`, apart from the clearance.
    #[inline(always)]
    fn sphere_depth(&self, sphere: usize, body: Body, other: usize) -> f64 {
        let (centre, radius) = (self.centres[sphere], self.spheres[sphere].1);
        match body {
            Body::Obstacle(obstacle) => {
                let Part { solid, inverse, .. } = &self.obstacles[obstacle];
                radius + solid.margin - approximate_distance(&solid.shape, inverse.apply(centre))
            }
            Body::Link(_) => {
                let [x, y, z] = from_fn(|k| centre[k] - self.centres[other][k]);
                radius + self.spheres[other].1 - (x * x + y * y + z * z).sqrt()
            }
        }
    }

    /// The deepest overlap within a pair of bodies, if that is above `floor`. If `wants_any`, the first overlap of two parts
    /// will do, with any positive depth.
    #[inline(always)]
    fn deepest(&mut self, condition: usize, floor: f64, wants_any: bool) -> Option<(f64, BlockingCondition)> {
        let (enclosed, (link, body)) = (self.space.enclosed(), self.space.tree().pairs[condition]);
        let their_sphere = if let Body::Link(other) = body { enclosed.links[other].sphere } else { 0 };
        let bound = enclosed.clearance(body).mid()
            + self.sphere_depth(enclosed.links[link].sphere, body, their_sphere);
        if bound <= floor { None } else { self.deepest_parts(condition, floor, wants_any) }
    }

    fn deepest_parts(
        &mut self,
        condition: usize,
        mut floor: f64,
        wants_any: bool,
    ) -> Option<(f64, BlockingCondition)> {
        let (tree, enclosed) = (self.space.tree(), self.space.enclosed());
        let (link, body) = tree.pairs[condition];
        self.place_parts(link);
        let (their_first, their_sphere) = match body {
            Body::Link(other) => {
                self.place_parts(other);
                (enclosed.links[other].first_sphere, enclosed.links[other].sphere)
            }
            Body::Obstacle(_) => (0, 0),
        };
        let theirs = match body {
            Body::Link(other) => &self.links[other],
            Body::Obstacle(obstacle) => &self.obstacles[obstacle..=obstacle],
        };
        let (clearance, mut found) = (*enclosed.clearance(body).mid(), None);
        for ((first, ours), sphere) in (0..).zip(&self.links[link]).zip(enclosed.links[link].first_sphere..) {
            if theirs.len() > 1 && clearance + self.sphere_depth(sphere, body, their_sphere) <= floor {
                continue;
            }
            for ((second, other), other_sphere) in (0..).zip(theirs).zip(their_first..) {
                let (mut depth, mut witness) =
                    (clearance + self.sphere_depth(sphere, body, other_sphere), OverlapWitness::default());
                if depth <= floor {
                    continue;
                }
                let is_exact =
                    other.solid.is_sphere() || matches!(body, Body::Obstacle(_)) && other.solid.is_plain();
                if !(is_exact && ours.solid.is_sphere()) {
                    let in_world = self.frames[tree.links[link].frame].then(&ours.pose);
                    let pose = match tree.frame(body) {
                        0 => other.inverse.then(&in_world),
                        frame => other.inverse.then(&self.frames[frame].inverse().then(&in_world)),
                    };
                    let pair = Pair::new([&ours.solid, &other.solid], pose);
                    if wants_any {
                        let hint = &mut self.hints
                            [(condition + 131 * first as usize + 251 * second as usize) % HINTS];
                        depth = if pair.touches(clearance, hint, self.is_rough) { 1.0 } else { -1.0 };
                    } else {
                        (depth, witness) = pair.penetration(clearance);
                    }
                    self.work += 30.0 + pair.work();
                }
                if depth > floor {
                    (floor, found) = (
                        depth,
                        Some((depth, BlockingCondition { condition, parts: [first, second], witness })),
                    );
                    if wants_any {
                        return found;
                    }
                }
            }
        }
        found
    }
}

impl ValidityChecker for CollisionChecker<'_> {
    type Space = FreeSpace;

    fn space(&self) -> &FreeSpace {
        self.space
    }

    /// Bodies that do not move relative to each other are not looked at, since they are apart at the start.
    fn is_free(&mut self, point: &[f64]) -> bool {
        self.move_to(point);
        if self.suspect.is_some_and(|condition| self.deepest(condition, 0.0, true).is_some()) {
            return false;
        }
        let hit =
            (0..self.variable.len()).find(|&index| self.deepest(self.variable[index], 0.0, true).is_some());
        self.suspect = hit.map(|index| self.variable[index]).or(self.suspect);
        hit.is_none()
    }

    fn depth(&mut self, point: &[f64], conditions: &[usize]) -> (f64, BlockingCondition) {
        self.move_to(point);
        let start = (f64::NEG_INFINITY, BlockingCondition::default());
        conditions
            .iter()
            .fold(start, |best, &condition| self.deepest(condition, best.0, false).unwrap_or(best))
    }

    fn coordinates(&self, condition: usize) -> Vec<usize> {
        let tree = self.space.tree();
        let joints = tree.chain(tree.pairs[condition]).1;
        let mut coordinates: Vec<usize> = joints.iter().map(|&joint| tree.joints[joint].coordinate).collect();
        coordinates.sort_unstable();
        coordinates.dedup();
        coordinates
    }

    fn cost(&self) -> f64 {
        (50 * self.frames.len() + 3 * self.space.tree().pairs.len() + 2 * self.spheres.len()) as f64
    }

    fn take_extra_cost(&mut self) -> f64 {
        std::mem::take(&mut self.work)
    }
}
