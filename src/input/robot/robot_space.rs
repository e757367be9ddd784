//! A robot in its world, stated as a configuration space with names for its conditions.

use ridgewalk_certify::geometry::Shape;
use ridgewalk_certify::planning::{Body, ConfigurationSpace, FreeSpace, KinematicTree, Link, Part};
use ridgewalk_certify::statement::{Stated, StatedSpace, StatementId};
use rug::Rational;

use super::configuration::Attached;
use super::geometry::padded;
use super::joint_limits::broken_limit;
use super::notes::Notes;
use super::setup::Setup;
use super::within;
use crate::base::error::{Error, Result, quoted};
use crate::base::limits;

/// A link that has collision shapes, or an object that a link holds.
struct MovingBody<'a> {
    name: &'a str,
    /// The model's link that it is or that holds it.
    link: usize,
    attached: Option<&'a Attached>,
    parts: Vec<Part>,
}

/// The name of a link of the kinematic tree.
#[derive(Clone, Debug)]
pub struct BodyName {
    pub name: String,
    pub is_attached: bool,
}

/// The free space of a setup, with the names of its coordinates and bodies.
#[derive(Debug)]
pub struct RobotSpace {
    pub setup: Setup,
    pub free_space: FreeSpace,
    /// The name of each coordinate.
    pub joints: Vec<String>,
    /// The tree's links are the moving bodies, and then the padded forms of some of them.
    pub(super) links: Vec<BodyName>,
    /// For each moving body, the tree's link that is checked against obstacles.
    pub(super) padded_links: Vec<usize>,
    /// For each of the tree's obstacles, the name of its object.
    pub(super) obstacles: Vec<String>,
    /// All that was assumed, moved or left unchecked.
    pub notes: Vec<String>,
    statement: StatementId,
}

impl Setup {
    /// The links, each after its parent, and then the attached objects.
    fn moving_bodies(&self) -> Result<Vec<MovingBody<'_>>> {
        let links = self.model.order.iter().filter(|&&link| !self.model.links[link].collisions.is_empty());
        let links = links.map(|&link| {
            let parts = self.model.links[link].parts()?;
            Ok(MovingBody { name: &self.model.links[link].name, link, attached: None, parts })
        });
        let attached = self.state.attached.iter().map(|attached| {
            let (name, parts) = (&attached.object.name, attached.object.parts.clone());
            Ok(MovingBody { name, link: attached.link, attached: Some(attached), parts })
        });
        links.chain(attached).collect()
    }

    /// The parts that obstacles must stay clear of, if the scene scales or pads the body's link.
    fn padded_parts(&self, body: &MovingBody) -> Result<Option<Vec<Part>>> {
        let scale = self.scales.get(&body.link).cloned().unwrap_or_else(|| 1.into());
        let padding = self.paddings.get(&body.link).cloned().unwrap_or_default();
        let refusal = || {
            Error::Invalid(format!("the `link_scale` of {} must be 1, for it has a mesh", quoted(body.name)))
        };
        let part = |part: &Part| {
            Ok(Part { solid: padded(&part.solid, &scale, &padding).ok_or_else(refusal)?, ..part.clone() })
        };
        (scale != 1 || !padding.is_zero()).then(|| body.parts.iter().map(part).collect()).transpose()
    }

    /// As in MoveIt, a scene's matrix replaces that of the SRDF.
    fn allows(&self, a: &str, b: &str) -> bool {
        self.allowed.as_deref().unwrap_or(&self.semantics.allowed).allows(a, b)
    }

    /// The pairs of moving bodies that are checked, each with the later body first.
    fn link_pairs(&self, bodies: &[MovingBody], notes: &mut Notes) -> Vec<(usize, Body)> {
        let carriers: Vec<_> = bodies.iter().map(|body| self.model.carrying_joint(body.link)).collect();
        let may_touch = |held: &MovingBody, other: &MovingBody| {
            held.attached.is_some_and(|held| held.touch_links.contains(other.name))
        };
        let (mut pairs, mut rigid, mut ignored, mut restored) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (later, earlier) in
            (0..bodies.len()).flat_map(|later| (0..later).map(move |earlier| (later, earlier)))
        {
            let (a, b) = (&bodies[earlier], &bodies[later]);
            let names = || format!("{} with {}", quoted(a.name), quoted(b.name));
            if self.allows(a.name, b.name) || may_touch(a, b) || may_touch(b, a) {
                continue;
            } else if carriers[earlier] == carriers[later] {
                rigid.push(names());
            } else if self
                .choices
                .ignored_pairs
                .contains(&[a.name.min(b.name), a.name.max(b.name)].map(String::from))
            {
                ignored.push(names());
            } else {
                restored.extend(self.semantics.allowed.allows(a.name, b.name).then(names));
                pairs.push((later, Body::Link(earlier)));
            }
        }
        notes.add_list("bodies that cannot move relative to each other are not checked", rigid);
        notes.add_list("bodies that touch at the start are not checked", ignored);
        notes.add_list("the scene's matrix replaces the SRDF's, so these are checked", restored);
        pairs
    }

    /// The notes on what the files say.
    fn notes(&self) -> Result<Notes> {
        let lists =
            [&self.model.all_notes(), &self.semantics.notes.list, &self.choices.notes.list, &self.notes.list];
        let mut notes = Notes::default();
        for note in lists.into_iter().flatten() {
            if !notes.list.contains(note) {
                notes.add(note);
            }
        }
        self.note_limits(&mut notes)?;
        let unplaced = self
            .semantics
            .multi_dof_joints(&self.model)
            .filter(|joint| !self.state.placements.contains_key(&joint.0));
        notes.add_names(
            "joints that no state places are held at their origins",
            unplaced.map(|joint| joint.1),
        );
        Ok(notes)
    }
}

impl RobotSpace {
    pub fn new(setup: Setup) -> Result<Self> {
        setup.model.ambiguity.clone().map_or(Ok(()), |error| setup.notes.refuse_ambiguity(error))?;
        let (bodies, mut notes) = (setup.moving_bodies()?, setup.notes()?);
        if bodies.is_empty() || setup.moving.is_empty() {
            let lack = if setup.moving.is_empty() { "joint that moves" } else { "collision shape" };
            return Err(Error::Invalid(format!("the robot has no {lack}")));
        }
        within("obstacles", setup.obstacles().map(|object| object.parts.len()).sum(), limits::OBSTACLES)?;
        let (joints, frames) = setup.kinematics(&setup.moving);
        let (mut links, mut names) = (Vec::new(), Vec::new());
        let mut add_link = |body: &MovingBody, parts: Vec<Part>| {
            links.push(Link { frame: frames[body.link].0, pose: frames[body.link].1.clone(), parts });
            names.push(BodyName { name: body.name.into(), is_attached: body.attached.is_some() });
            links.len() - 1
        };
        for body in &bodies {
            add_link(body, body.parts.clone());
        }
        let (mut pairs, mut padded_links, mut padded_meshes) = (Vec::new(), Vec::new(), Vec::new());
        let mut link_pairs = setup.link_pairs(&bodies, &mut notes).into_iter().peekable();
        for (index, body) in bodies.iter().enumerate() {
            let link = setup.padded_parts(body)?.map_or(index, |parts| add_link(body, parts));
            let has_mesh = body.parts.iter().any(|part| matches!(part.solid.shape, Shape::Mesh(_)));
            padded_meshes.extend((link != index && has_mesh).then_some(body.name));
            padded_links.push(link);
            let checked = setup.obstacles().flat_map(|object| {
                std::iter::repeat_n(!setup.allows(body.name, &object.name), object.parts.len())
            });
            pairs.extend(
                checked.enumerate().filter(|entry| entry.1).map(|entry| (link, Body::Obstacle(entry.0))),
            );
            pairs.extend(std::iter::from_fn(|| link_pairs.next_if(|pair| pair.0 == index)));
            within("pairs of bodies", pairs.len(), limits::BODY_PAIRS)?;
        }
        notes.add_names("the padding of a mesh is kept as a distance all round it", padded_meshes);
        let choices = &setup.choices;
        let free_space = FreeSpace::new(KinematicTree {
            axes: setup.moving.iter().map(|&joint| setup.axis(joint)).collect::<Result<_>>()?,
            joints,
            links,
            obstacles: setup.obstacles().flat_map(|object| object.parts.clone()).collect(),
            pairs,
            link_clearance: choices.clearance.clone(),
            obstacle_clearance: choices.clearance.clone().max(choices.obstacle_clearance.clone()),
        });
        Ok(Self {
            statement: StatementId::fresh(),
            free_space,
            joints: setup.moving.iter().map(|&joint| setup.model.joints[joint].name.clone()).collect(),
            links: names,
            padded_links,
            obstacles: setup
                .obstacles()
                .flat_map(|object| vec![object.name.clone(); object.parts.len()])
                .collect(),
            notes: notes.list,
            setup,
        })
    }

    /// The moving body of a condition, and the other body with its name.
    pub fn bodies(&self, condition: usize) -> (&BodyName, Result<&BodyName, &str>) {
        match self.free_space.tree().pairs[condition] {
            (link, Body::Link(other)) => (&self.links[link], Ok(&self.links[other])),
            (link, Body::Obstacle(obstacle)) => (&self.links[link], Err(&self.obstacles[obstacle])),
        }
    }

    /// A condition in words. Certificates quote these, so they must not change.
    pub fn name(&self, condition: usize) -> String {
        let words = |body: &BodyName| {
            format!(
                "the {} {}",
                if body.is_attached { "attached object" } else { "link" },
                quoted(&body.name)
            )
        };
        let bodies = match self.bodies(condition) {
            (link, Ok(other)) if !link.is_attached => {
                format!("the links {} and {}", quoted(&other.name), quoted(&link.name))
            }
            (link, Ok(other)) => format!("{} and {}", words(other), words(link)),
            (link, Err(obstacle)) => format!("{} and the obstacle {}", words(link), quoted(obstacle)),
        };
        format!("the clearance between {bodies}")
    }

    /// The words for the first limit that a configuration breaks.
    pub fn broken_limit(&self, point: &[Rational]) -> Option<String> {
        let mut coordinates = self.free_space.axes().iter().zip(point).zip(&self.joints);
        coordinates.find_map(|((axis, value), name)| broken_limit(axis, value, name))
    }
}

impl Stated for RobotSpace {
    fn statement(&self) -> StatementId {
        self.statement
    }
}

impl StatedSpace for RobotSpace {
    type Space = FreeSpace;

    fn space(&self) -> &FreeSpace {
        &self.free_space
    }
}
