//! A robot among obstacles, and the ways to build one.

use std::sync::Arc;

use rug::Rational;

use super::Robot;
use super::robot::Sources;
use crate::base::error::{Error, Result};
use crate::base::point::Point;
use crate::certificate::{self, Additions, NamedFile, ObstacleFile};
use crate::input::robot::{Choices, Reading, Request, RobotSpace, Setup, check_length, read_obstacles};
use crate::input::set::decode;
use crate::input::table::read_path;

/// A robot among obstacles. Load it once, and query it from any number of threads. Clones share the data.
///
/// A configuration is free if it is within the limits, and no two bodies that are checked touch.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(super) space: Arc<RobotSpace>,
    pub(super) sources: Sources,
}

impl Scene {
    /// The scene with another setup. `record` notes the change for certificates.
    pub(super) fn changed(&self, setup: Setup, record: impl FnOnce(&mut certificate::Robot)) -> Result<Self> {
        let mut sources = Arc::clone(&self.sources);
        record(&mut Arc::make_mut(&mut sources).1);
        Ok(Self { space: Arc::new(RobotSpace::new(setup)?), sources })
    }

    /// The scene after `choose` has changed its options. `record` notes the change for certificates.
    pub(super) fn chosen(
        &self,
        choose: impl FnOnce(&mut Choices) -> Result<()>,
        record: impl FnOnce(&mut Additions),
    ) -> Result<Self> {
        let mut setup = self.space.setup.clone();
        choose(&mut setup.choices)?;
        self.changed(setup, |sources| record(sources.additions.get_or_insert_default()))
    }

    /// The robot alone. None of its meshes may be [missing](Robot::missing_meshes).
    pub fn new(robot: &Robot) -> Result<Self> {
        let choices =
            Choices { hard_limits: robot.model.notes.reading == Reading::Version1, ..Choices::default() };
        let space = RobotSpace::new(Setup::new(robot.model.clone(), robot.semantics.clone(), choices))?;
        Ok(Self { space: Arc::new(space), sources: robot.sources.clone() })
    }

    /// The same robot, in the world of a MoveIt planning scene in YAML. That replaces an earlier one and any request.
    pub fn with_world(&self, bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes)?;
        self.changed(self.space.setup.in_scene(&text)?, |sources| {
            (sources.scene, sources.requests) = (Some(text), Vec::new())
        })
    }

    /// The same scene with the obstacles of one more file, in the world's frame. The ending of `name` gives the format: a
    /// mesh (STL, OBJ, DAE, PLY), a cloud (PLY, PCD), an octomap (`.bt`, `.ot`) or RViz's `.scene`. Each point of a cloud is
    /// a ball of `point_radius`.
    pub fn with_obstacles(&self, name: &str, bytes: &[u8], point_radius: Option<Rational>) -> Result<Self> {
        let file = || ObstacleFile {
            file: NamedFile { name: name.into(), data: bytes.into() },
            point_radius: point_radius.clone(),
        };
        self.chosen(
            |choices| read_obstacles(choices, name, bytes, point_radius.as_ref()),
            |additions| additions.obstacles.push(file()),
        )
    }

    /// The same scene, where all bodies must stay more than this many metres apart, links as well.
    pub fn with_clearance(&self, clearance: Rational) -> Result<Self> {
        let mut setup = self.space.setup.clone();
        check_length("the clearance", &clearance, setup.model.notes.reading)?;
        setup.choices.clearance = clearance.clone();
        self.changed(setup, |sources| sources.clearance = clearance)
    }

    /// The same scene, where the robot must stay more than this many metres from obstacles.
    pub fn with_obstacle_clearance(&self, clearance: Rational) -> Result<Self> {
        check_length("the clearance from obstacles", &clearance, Reading::Current)?;
        let choose = |choices: &mut Choices| {
            choices.obstacle_clearance = clearance.clone();
            Ok(())
        };
        self.chosen(choose, |additions| additions.obstacle_clearance = clearance.clone())
    }

    /// The same scene, where joints have the limits of their `limit` elements, and not their soft ones.
    pub fn with_hard_limits(&self) -> Result<Self> {
        let choose = |choices: &mut Choices| {
            choices.hard_limits = true;
            Ok(())
        };
        self.chosen(choose, |additions| additions.hard_limits = true)
    }

    /// The same scene, where these pairs of links or attached objects are not checked.
    pub(super) fn ignoring(&self, pairs: &[[String; 2]]) -> Result<Self> {
        let choose = |choices: &mut Choices| {
            choices.ignored_pairs.extend(pairs.iter().map(|[a, b]| [a.min(b).clone(), a.max(b).clone()]));
            Ok(())
        };
        self.chosen(choose, |additions| additions.ignored_pairs.extend_from_slice(pairs))
    }

    /// Reads a MoveIt motion plan request in YAML. Returns the scene in which only the joints of its goal
    /// move, and the start and the goal in that.
    pub fn read_request(&self, bytes: &[u8]) -> Result<(Self, Point, Point)> {
        let text = decode(bytes)?;
        let Request { setup, ends: [from, to] } = Request::read(&text, &self.space.setup)?;
        Ok((self.changed(setup, |sources| sources.requests.push(text))?, from.into(), to.into()))
    }

    /// Reads the contents of a file with a path, as [`Point::read_path`] does. Columns that have names are matched with the
    /// joints by name.
    pub fn read_path(&self, bytes: &[u8]) -> Result<Vec<Point>> {
        Ok(read_path(&decode(bytes)?, Some(self.joints()))?.into_iter().map(Point::from).collect())
    }

    /// The names of the joints, in the order of a point's coordinates, which is that of the URDF.
    pub fn joints(&self) -> &[String] {
        &self.space.joints
    }

    /// What was assumed, moved or left unchecked in reading the files. These are texts for people.
    pub fn notes(&self) -> &[String] {
        &self.space.notes
    }

    pub(super) fn check_dimension(&self, name: &'static str, point: &[Rational]) -> Result<()> {
        let (expected, found) = (self.joints().len(), point.len());
        if expected == found { Ok(()) } else { Err(Error::Dimension { point: name, expected, found }) }
    }

    /// The scene that a certificate quotes.
    pub(super) fn from_sources(urdf: &str, sources: &certificate::Robot) -> Result<Self> {
        let reading = if sources.additions.is_some() { Reading::Current } else { Reading::Version1 };
        let mut robot = Robot::read(decode(urdf.as_bytes())?, reading)?;
        robot = sources.srdf.iter().try_fold(robot, |robot, text| robot.with_srdf(text.as_bytes()))?;
        let mut meshes = sources.additions.iter().flat_map(|additions| &additions.meshes);
        robot = meshes.try_fold(robot, |robot, file| robot.with_mesh(&file.name, &file.data))?;
        let mut scene = Self::new(&robot)?.with_clearance(sources.clearance.clone())?;
        if let Some(Additions { obstacles, obstacle_clearance, hard_limits, ignored_pairs, .. }) =
            &sources.additions
        {
            scene = scene.with_obstacle_clearance(obstacle_clearance.clone())?.ignoring(ignored_pairs)?;
            scene = if *hard_limits { scene.with_hard_limits()? } else { scene };
            for ObstacleFile { file, point_radius } in obstacles {
                scene = scene.with_obstacles(&file.name, &file.data, point_radius.clone())?;
            }
        }
        scene = sources.scene.iter().try_fold(scene, |scene, text| scene.with_world(text.as_bytes()))?;
        sources.requests.iter().try_fold(scene, |scene, text| Ok(scene.read_request(text.as_bytes())?.0))
    }
}
