//! Robots among obstacles.

use std::sync::Arc;

use rug::Rational;

use super::{Connection, Options, Point, Violation};
use crate::budget::Budget;
use crate::certificate;
use crate::error::{Error, Result, Undecided};
use crate::planning::{PlanResult, Planner, check_path};
use crate::problem::decode;
use crate::robot::{
    CollisionChecker, Model, Request, RobotSpace, Semantics, Setup, World, read_table, regular_set,
};

/// The URDF and the other texts that were read, which a certificate quotes.
type Texts = Arc<(String, certificate::Robot)>;

/// A tree of links and joints. Clones share the data.
#[derive(Clone, Debug)]
pub struct Robot {
    model: Arc<Model>,
    semantics: Arc<Semantics>,
    texts: Texts,
}

impl Robot {
    /// Reads the contents of a URDF file.
    pub fn from_urdf(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes)?;
        Ok(Self {
            model: Arc::new(Model::read(&text)?),
            semantics: Arc::default(),
            texts: Arc::new((text, Default::default())),
        })
    }

    /// Reads a table of Denavit-Hartenberg parameters, with `revolute` or `prismatic` and then a, alpha, d and theta
    /// on each line, and angles in degrees. Such a robot has no shapes.
    pub fn from_dh(bytes: &[u8]) -> Result<Self> {
        Ok(Self {
            model: Arc::new(read_table(&decode(bytes)?)?),
            semantics: Arc::default(),
            texts: Arc::default(),
        })
    }

    /// The text of a problem that says det J != 0, for the chain from the root to the link `tip`. Its components
    /// are the aspects. Without `limits`, revolute joints go all the way round.
    pub fn jacobian(&self, tip: Option<&str>, limits: bool, options: &Options) -> Result<String> {
        regular_set(&self.model, tip, limits, &options.budget())
    }

    /// Adds the contents of an SRDF file, which names the links that may touch. Without one, none may.
    pub fn with_srdf(mut self, bytes: &[u8]) -> Result<Self> {
        let text = Arc::make_mut(&mut self.texts).1.srdf.insert(decode(bytes)?);
        Ok(Self { semantics: Arc::new(Semantics::read(text, &self.model)?), ..self })
    }
}

/// A robot among obstacles. Load it once, and query it from any number of threads. Clones share the data.
///
/// A configuration is free if it is within the limits, and no two bodies that are checked touch.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(super) space: Arc<RobotSpace>,
    pub(super) texts: Texts,
}

impl Scene {
    fn of(setup: Setup, texts: &Texts, change: impl FnOnce(&mut certificate::Robot)) -> Result<Self> {
        let mut texts = Arc::clone(texts);
        change(&mut Arc::make_mut(&mut texts).1);
        Ok(Self { space: Arc::new(RobotSpace::new(setup)?), texts })
    }

    /// The robot alone. All its collision shapes must be spheres.
    pub fn new(robot: &Robot) -> Result<Self> {
        Self::of(
            Setup::new(robot.model.clone(), robot.semantics.clone(), World::default()),
            &robot.texts,
            |_| {},
        )
    }

    /// The same robot, in the world of a MoveIt planning scene in YAML.
    pub fn with_world(&self, bytes: &[u8]) -> Result<Self> {
        let Setup { model, semantics, clearance, .. } = self.space.setup.clone();
        let text = decode(bytes)?;
        let world = World::read(&text, &model, &semantics)?;
        Self::of(Setup { clearance, ..Setup::new(model, semantics, world) }, &self.texts, |texts| {
            (texts.scene, texts.requests) = (Some(text), Vec::new())
        })
    }

    /// The same scene, where bodies must stay more than this many metres apart.
    pub fn with_clearance(&self, clearance: Rational) -> Result<Self> {
        if clearance.is_negative() {
            return Err(Error::Invalid("the clearance is negative".into()));
        }
        let setup = Setup { clearance: clearance.clone(), ..self.space.setup.clone() };
        Self::of(setup, &self.texts, |texts| texts.clearance = clearance)
    }

    /// Reads a MoveIt motion plan request in YAML. Returns the scene in which only the joints of its goal
    /// move, and the start and the goal in that.
    pub fn read_request(&self, bytes: &[u8]) -> Result<(Self, Point, Point)> {
        let text = decode(bytes)?;
        let Request { setup, ends: [from, to] } = Request::read(&text, &self.space.setup)?;
        Ok((Self::of(setup, &self.texts, |texts| texts.requests.push(text))?, from.into(), to.into()))
    }

    /// The names of the joints, in the order of a point's coordinates, which is that of the URDF.
    pub fn joints(&self) -> &[String] {
        &self.space.joints
    }

    fn check_dimension(&self, name: &'static str, point: &[Rational]) -> Result<()> {
        let (expected, found) = (self.joints().len(), point.len());
        if expected == found { Ok(()) } else { Err(Error::Dimension { point: name, expected, found }) }
    }

    /// Checks that the start and the goal are free.
    pub(super) fn check_ends(&self, ends: [&[Rational]; 2], budget: &Budget) -> Result<()> {
        for (name, point) in ["the start", "the goal"].into_iter().zip(ends) {
            self.check_dimension(name, point)?;
            let failure = self.space.failure(point, budget).map_err(|error| match error {
                Error::Undecided(Undecided::Obstacle(why)) => Error::obstacle(format!("{name}: {why}")),
                other => other,
            })?;
            failure.map_or(Ok(()), |condition| Err(Error::NotInSet { point: name, condition }))?;
        }
        Ok(())
    }

    /// The words for some pairs of bodies, each once.
    pub(super) fn names(&self, conditions: &[usize]) -> Vec<String> {
        let mut names: Vec<String> = conditions.iter().map(|&condition| self.space.name(condition)).collect();
        names.dedup();
        names
    }

    /// A path that is proved to be free, or a proof that there is none.
    pub fn plan(&self, from: &Point, to: &Point, options: &Options) -> Result<Connection> {
        let (ends, budget) = ([from, to].map(Point::coordinates), options.budget());
        self.check_ends(ends, &budget)?;
        let ends = ends.map(<[_]>::to_vec);
        Ok(
            match Planner::new(CollisionChecker::new(&self.space.free_space), ends, options.seed)
                .finish(&budget)?
            {
                PlanResult::Path(route) => Connection::through(route.corners().to_vec()),
                PlanResult::Wall(wall) => Connection::separated(&wall, self.names(wall.conditions())),
            },
        )
    }

    /// Proves that every straight segment between neighbours in `path` is free, or returns the first that is not.
    pub fn check_path(&self, path: &[Point], options: &Options) -> Result<Option<Violation>> {
        path.iter().try_for_each(|point| self.check_dimension("a point of the path", point.coordinates()))?;
        let (corners, budget) = (path.iter().map(Point::coordinates).collect::<Vec<_>>(), options.budget());
        let found = check_path(
            &corners,
            |point| self.space.failure(point, &budget),
            |ends| self.space.breach(ends, &budget),
        )?;
        Ok(found.map(Violation::new))
    }
}
