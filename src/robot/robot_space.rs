//! A robot in its world, as a space to plan in.

use std::collections::BTreeMap;
use std::sync::Arc;

use ridgewalk_certify::planning::{
    Axis, Body, ConfigurationSpace, FreeSpace, Joint, KinematicTree, Link, Pose, RigidMotion, Sphere,
};
use rug::Rational;

use super::srdf::Semantics;
use super::urdf::{Model, Movement};
use super::world::World;
use super::{mistake, within};
use crate::budget::Budget;
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::planning::{Breach, first_failure};
use crate::problem::number;

/// Everything that the files and the caller have said.
#[derive(Clone, Debug)]
pub struct Setup {
    pub model: Arc<Model>,
    pub semantics: Arc<Semantics>,
    pub world: Arc<World>,
    /// Where the root link is.
    pub base: Pose,
    /// The joints that are the coordinates.
    pub moving: Vec<usize>,
    /// The values at which the other joints are held.
    pub values: BTreeMap<usize, Rational>,
    pub clearance: Rational,
}

impl Setup {
    /// With every joint free.
    pub fn new(model: Arc<Model>, semantics: Arc<Semantics>, world: World) -> Self {
        let (moving, base, values) = (model.leaders().collect(), world.base.clone(), world.joints.clone());
        Self { model, semantics, world: Arc::new(world), base, moving, values, clearance: Rational::new() }
    }

    /// The values of a joint at which it and its mimics are within their limits.
    fn axis(&self, leader: usize) -> Result<Axis> {
        let name = quoted(&self.model.joints[leader].name);
        let followers = self
            .model
            .joints
            .iter()
            .filter_map(|joint| joint.movement.as_ref())
            .filter(|own| own.leader == leader);
        let (mut range, mut periodic) = (None::<[Rational; 2]>, true);
        for Movement { limits, multiplier, offset, slides, .. } in followers {
            if multiplier.is_zero() {
                if limits.as_ref().is_some_and(|[low, high]| offset < low || offset > high) {
                    return Err(Error::Invalid(format!(
                        "a mimic of the joint {name} is held outside its limits"
                    )));
                }
                continue;
            }
            periodic &= !slides && multiplier.is_integer();
            let Some(limits) = limits else { continue };
            let mut ends = limits.clone().map(|end| (end - offset) / multiplier);
            ends.sort();
            let [low, high] = ends;
            range = Some(range.map_or([low.clone(), high.clone()], |[a, b]| [a.max(low), b.min(high)]));
        }
        match range {
            Some([low, high]) if low > high => Err(Error::Invalid(format!(
                "the limits of the joint {name} and of its mimics have no common value"
            ))),
            Some([low, high]) => Ok(Axis::Interval(low, high)),
            None if periodic => Ok(Axis::Circle),
            // It may come back to its place after several turns, which neither a circle nor a line models.
            None => Err(Error::Invalid(format!(
                "the continuous joint {name} has a mimic that one turn does not bring back; give the joint limits"
            ))),
        }
    }

    /// The moving joints, and for each link the frame that carries it and its pose there.
    pub(super) fn kinematics(&self) -> (Vec<Joint>, Vec<(usize, Pose)>) {
        let (mut joints, mut places) = (Vec::new(), vec![(0, self.base.clone()); self.model.links.len()]);
        for joint in self
            .model
            .order
            .iter()
            .filter_map(|&link| self.model.links[link].joint)
            .map(|joint| &self.model.joints[joint])
        {
            let (parent, mut origin) = places[joint.parent].clone();
            origin.extend(joint.origin.iter().cloned());
            if let Some(Movement { direction, slides, leader, multiplier, offset, .. }) =
                joint.movement.clone()
            {
                let coordinate = self.moving.iter().position(|&other| other == leader);
                let held =
                    self.values.get(&leader).filter(|_| coordinate.is_none()).cloned().unwrap_or_default();
                let (rest, step) = (
                    held * &multiplier + offset,
                    if slides { RigidMotion::Slide } else { RigidMotion::Turn },
                );
                origin.extend((!rest.is_zero()).then(|| step(direction.clone(), rest)));
                if let Some(coordinate) = coordinate {
                    joints.push(Joint { parent, origin, direction, slides, coordinate, multiplier });
                    places[joint.child] = (joints.len(), Pose::new());
                    continue;
                }
            }
            places[joint.child] = (parent, origin);
        }
        (joints, places)
    }
}

fn broken_limit(axis: &Axis, value: &Rational, joint: &str) -> Option<String> {
    let Axis::Interval(low, high) = axis else { return None };
    let [low, high] = [low, high].map(number::format);
    (!axis.holds(value)).then(|| format!("the limits of the joint {}, {low} to {high}", quoted(joint)))
}

/// A workcell, with the names of its parts.
#[derive(Debug)]
pub struct RobotSpace {
    pub setup: Setup,
    pub free_space: FreeSpace,
    /// The name of each coordinate.
    pub joints: Vec<String>,
    /// The model's number for each link of the workcell.
    links: Vec<usize>,
}

impl RobotSpace {
    pub fn new(setup: Setup) -> Result<Self> {
        let Setup { model, semantics, world, moving, .. } = &setup;
        if let Some((link, (shape, line))) =
            model.links.iter().find_map(|link| Some((link, link.unmodelled?)))
        {
            let advice = "cover it with `sphere` collision elements, by hand or with a tool such as foam";
            return Err(mistake(
                line,
                format!("the link {} has a {shape}, which cannot be modelled: {advice}", quoted(&link.name)),
            ));
        }
        let solid: Vec<usize> =
            model.order.iter().copied().filter(|&link| !model.links[link].spheres.is_empty()).collect();
        if solid.is_empty() || moving.is_empty() {
            let lack = if moving.is_empty() { "joint that moves" } else { "collision sphere" };
            return Err(Error::Invalid(format!("the robot has no {lack}")));
        }
        for (joint, value) in model
            .leaders()
            .filter(|joint| !moving.contains(joint))
            .map(|joint| (joint, &setup.values[&joint]))
        {
            if let Some(condition) = broken_limit(&setup.axis(joint)?, value, &model.joints[joint].name) {
                return Err(Error::NotInSet { point: "the start", condition });
            }
        }
        let (joints, places) = setup.kinematics();
        let link = |&link: &usize| {
            let sphere = |(centre, radius): &([Rational; 3], Rational)| {
                let scaled = world.scales.get(&link).map_or(radius.clone(), |scale| radius.clone() * scale);
                let padded = scaled + world.paddings.get(&link).cloned().unwrap_or_default();
                Sphere { centre: centre.clone(), radius: radius.clone(), padded }
            };
            Link {
                frame: places[link].0,
                pose: places[link].1.clone(),
                spheres: model.links[link].spheres.iter().map(sphere).collect(),
            }
        };
        let mut pairs = Vec::new();
        for (place, &own) in solid.iter().enumerate() {
            let checked = |other: &str| !world.allows(&model.links[own].name, other);
            let obstacles =
                (0..world.obstacles.len()).filter(|&k| checked(&world.obstacles[k].0)).map(Body::Obstacle);
            let links = (0..place)
                .filter(|&k| !semantics.allows(own, solid[k]) && checked(&model.links[solid[k]].name));
            pairs.extend(obstacles.chain(links.map(Body::Link)).map(|body| (place, body)));
            within("pairs of bodies", pairs.len(), limits::BODY_PAIRS)?;
        }
        let free_space = FreeSpace::new(KinematicTree {
            axes: moving.iter().map(|&joint| setup.axis(joint)).collect::<Result<_>>()?,
            joints,
            links: solid.iter().map(link).collect(),
            obstacles: world.obstacles.iter().map(|obstacle| obstacle.1.clone()).collect(),
            pairs,
            clearance: setup.clearance.clone(),
        });
        let joints = moving.iter().map(|&joint| model.joints[joint].name.clone()).collect();
        Ok(Self { setup, free_space, joints, links: solid })
    }

    /// The two bodies of a condition.
    pub fn name(&self, condition: usize) -> String {
        let link = |link: usize| quoted(&self.setup.model.links[self.links[link]].name);
        match self.free_space.tree().pairs[condition] {
            (own, Body::Link(other)) => {
                format!("the clearance between the links {} and {}", link(other), link(own))
            }
            (own, Body::Obstacle(other)) => {
                format!(
                    "the clearance between the link {} and the obstacle {}",
                    link(own),
                    quoted(&self.setup.world.obstacles[other].0)
                )
            }
        }
    }

    /// The limit or the pair that a configuration fails.
    pub fn failure(&self, point: &[Rational], budget: &Budget) -> Result<Option<String>> {
        let mut coordinates = self.free_space.axes().iter().zip(point).zip(&self.joints);
        if let broken @ Some(_) = coordinates.find_map(|((axis, x), name)| broken_limit(axis, x, name)) {
            return Ok(broken);
        }
        Ok(self.breach([point, point], budget)?.map(|breach| breach.reason))
    }

    /// A point of a segment at which two bodies are too near, if there is one.
    pub fn breach(&self, ends: [&[Rational]; 2], budget: &Budget) -> Result<Option<Breach>> {
        first_failure(&self.free_space, ends, |condition| self.name(condition), |_| None, budget)
    }
}
