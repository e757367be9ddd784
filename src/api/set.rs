//! A set, and the questions that can be asked of it.

use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use rug::Rational;

use super::{Component, Components, Connection, Queries, Roadmap};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::point::Point;
use crate::engines::critical_points::{self, Guarantee, Plan};
use crate::engines::roadmap::{Extent, Network, Trace};
use crate::input::named_space::NamedSpace;
use crate::input::set::{self, Description, Notation, Problem};
use crate::input::table;
use crate::solver::Options;

/// The points at which a formula of polynomial conditions holds. Clones share the data.
#[derive(Clone, Debug)]
pub struct Set {
    pub(super) description: Arc<Description>,
    pub(super) engine: Engine,
    /// The form for the routing engine, made when it is first asked for.
    problem: Arc<OnceLock<Result<Problem>>>,
    /// Likewise, the form for the searches for paths and walls.
    named_space: Arc<OnceLock<Result<NamedSpace>>>,
    /// The text that it was read from.
    pub(super) source: Option<Arc<(String, Notation)>>,
    /// The whole roadmap, if one is attached.
    pub(super) kept: Option<Arc<Network>>,
}

/// What answers the questions about a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Engine {
    /// Strict conditions on real variables, which all hold.
    Routing,
    /// Any other formula on real variables.
    General,
    /// Some coordinates are angles.
    Angles,
    /// There are free parameters, so this is a family of sets.
    Parametric,
}

impl Engine {
    fn of(description: &Description) -> Self {
        if !description.parameters.is_empty() {
            Self::Parametric
        } else if !description.angles.is_empty() {
            Self::Angles
        } else if description.is_strict_conjunction() {
            Self::Routing
        } else {
            Self::General
        }
    }
}

fn unsupported(what: &str) -> Error {
    Error::Invalid(format!("this question is not supported for sets with {what}"))
}

impl FromStr for Set {
    type Err = Error;

    /// Reads the problem language.
    fn from_str(text: &str) -> Result<Self> {
        Self::read(text.into(), Notation::Set)
    }
}

impl Set {
    pub(crate) fn new(description: Description) -> Result<Self> {
        let engine = Engine::of(&description);
        let set = Self {
            description: Arc::new(description),
            engine,
            problem: Arc::default(),
            named_space: Arc::default(),
            source: None,
            kept: None,
        };
        // Without blocks there is nothing to expand, so a broken limit is reported at once.
        if set.is_plain() {
            set.problem()?;
        }
        Ok(set)
    }

    pub(super) fn read(text: String, notation: Notation) -> Result<Self> {
        let set = Self::new(notation.read(&text)?)?;
        Ok(Self { source: Some(Arc::new((text, notation))), ..set })
    }

    /// The attached roadmap, if it is sure enough.
    pub(super) fn kept(&self, options: &Options) -> Option<Arc<Network>> {
        self.kept.clone().filter(|network| !options.prove || network.routing.guarantee == Guarantee::Proved)
    }

    fn is_plain(&self) -> bool {
        self.engine == Engine::Routing && self.description.blocks.is_empty()
    }

    /// The set as the routing engine takes it, with its blocks expanded.
    pub(super) fn problem(&self) -> Result<&Problem> {
        match self.engine {
            Engine::Routing => {
                let lowered = self.problem.get_or_init(|| self.description.flatten()?.into_problem());
                lowered.as_ref().map_err(Error::clone)
            }
            Engine::General => Err(unsupported("`=`, `<=`, `>=` or `or`")),
            Engine::Angles => Err(unsupported("angles")),
            Engine::Parametric => Err(unsupported("free parameters")),
        }
    }

    /// The problem that the routing function is made from. Unlike [`Self::problem`], it may have angles.
    pub(super) fn routed(&self) -> Result<&Problem> {
        if self.engine != Engine::Angles {
            return self.problem();
        }
        self.problem
            .get_or_init(|| self.description.flatten()?.into_periodic(self.named_space()?.region.clone()))
            .as_ref()
            .map_err(Error::clone)
    }

    pub(super) fn named_space(&self) -> Result<&NamedSpace> {
        if self.engine == Engine::Parametric {
            return Err(unsupported("free parameters"));
        }
        let named_space = self.named_space.get_or_init(|| Ok(NamedSpace::new(&self.description.flatten()?)));
        named_space.as_ref().map_err(Error::clone)
    }

    /// Checks that `point` is in the set.
    pub(super) fn check_point(&self, name: &'static str, point: &[Rational]) -> Result<()> {
        if self.is_plain() {
            self.problem()?.check_size(point)?;
            self.problem()?.locate(name, point).map(drop)
        } else if self.engine == Engine::Angles {
            self.description.check_dimension(name, point)?;
            let failure = self.named_space()?.failure(point)?;
            failure.map_or(Ok(()), |condition| Err(Error::NotInSet { point: name, condition }))
        } else {
            self.description.check_point(name, point)
        }
    }

    /// Reads the contents of a problem file, in UTF-8 or UTF-16. SMT-LIB and msolve's format are recognised
    /// by how they start.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let text = set::decode(bytes)?;
        let notation = Notation::of(&text);
        Self::read(text, notation)
    }

    /// Reads an SMT-LIB script in the logic QF_NRA. The set is where all its assertions hold.
    pub fn from_smtlib(contents: impl AsRef<[u8]>) -> Result<Self> {
        Self::read(set::decode(contents.as_ref())?, Notation::SmtLib)
    }

    /// Reads an input file of msolve, in characteristic 0. The set is where all its polynomials vanish.
    pub fn from_msolve(contents: impl AsRef<[u8]>) -> Result<Self> {
        Self::read(set::decode(contents.as_ref())?, Notation::Msolve)
    }

    /// Reads the contents of a query file: a start and a goal on each line, both in this set unless
    /// `options` has them projected.
    pub fn read_queries(&self, bytes: &[u8], options: &Options) -> Result<Vec<(Point, Point)>> {
        let queries = table::read_queries(&set::decode(bytes)?, self.variables(), |name, point| {
            let closed = || self.description.comparisons.iter().any(|own| !own.relation.is_strict());
            match self.check_point(name, point) {
                Err(Error::NotInSet { .. }) if options.project => Ok(()),
                Err(Error::NotInSet { point, condition }) if closed() => {
                    let condition = condition + "; --project moves measured points onto the set";
                    Err(Error::NotInSet { point, condition })
                }
                checked => checked,
            }
        })?;
        Ok(queries.into_iter().map(|[from, to]| (from.into(), to.into())).collect())
    }

    /// Reads the contents of a file with a path: a table with a point in each row, a JSON list of points, or the
    /// JSON that the commands print. Columns that a header or `joints` names are matched with the variables.
    ///
    /// ```
    /// let set: ridgewalk::Set = "x*y > 1".parse()?;
    /// assert_eq!(set.read_path(b"time,y,x\n0,2,1\n1,4,3")?, [[1, 2].into(), [3, 4].into()]);
    /// # Ok::<(), ridgewalk::Error>(())
    /// ```
    pub fn read_path(&self, bytes: &[u8]) -> Result<Vec<Point>> {
        let path = table::read_path(&set::decode(bytes)?, Some(self.variables()))?;
        Ok(path.into_iter().map(Point::from).collect())
    }

    /// The names of the variables, in the order of a point's coordinates.
    pub fn variables(&self) -> &[String] {
        &self.description.variables
    }

    /// Remarks on the parts of the set's text that other systems read differently, each with its line and column.
    ///
    /// ```
    /// let set: ridgewalk::Set = "x != y != z".parse()?;
    /// assert!(set.warnings()[0].contains("only neighbours"));
    /// # Ok::<(), ridgewalk::Error>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        &self.description.warnings
    }

    /// Whether the set holds `point`, decided exactly.
    pub fn contains(&self, point: &Point) -> Result<bool> {
        match self.check_point("the point", point.coordinates()) {
            Err(Error::NotInSet { .. }) => Ok(false),
            checked => checked.map(|()| true),
        }
    }

    /// The connected components. This follows only the routing points that can change the answer, so it
    /// does less work than [`Self::roadmap`].
    pub fn components(&self, options: &Options) -> Result<Components> {
        self.queries(options).components()
    }

    /// The components, where there is no variable and so the space is one point.
    pub(super) fn of_one_point(&self) -> Result<Components> {
        let point = Point::from(Vec::<Rational>::new());
        let list = Vec::from_iter(self.contains(&point)?.then(|| Component::new(None, Some(1), point)));
        Ok(Components { orbits: Some(list.len()), ..Components::new(list, Guarantee::Proved) })
    }

    pub(super) fn components_of(&self, network: &Network, budget: &Budget) -> Result<Components> {
        let components = super::roadmap::components(self.problem()?, network, budget)?;
        Ok(Components { orbits: self.orbits(&components, network, budget)?, ..components })
    }

    /// The whole roadmap, with the edges of every routing point.
    pub fn roadmap(&self, options: &Options) -> Result<Roadmap> {
        let budget = options.budget();
        Roadmap::new(self.clone(), self.network(options, Extent::Every, &budget)?, &budget)
    }

    /// Whether two points of the set can be joined in it. No roadmap is built if their signs differ, or
    /// if a path is found at once.
    pub fn connected(&self, from: &Point, to: &Point, options: &Options) -> Result<Connection> {
        self.queries(options).connected(from, to)
    }

    /// Answers many queries, with at most one roadmap for all. The time limit starts now, and covers them all.
    pub fn queries(&self, options: &Options) -> Queries {
        Queries::new(self.clone(), options)
    }

    pub(super) fn plan(&self, options: &Options) -> Result<Plan> {
        let centre = options.centre.as_ref().map(|centre| centre.coordinates().to_vec());
        centre.iter().try_for_each(|centre| self.description.check_dimension("the centre", centre))?;
        Ok(Plan { pipeline: options.pipeline, centre, seed: options.seed })
    }

    pub(super) fn network(&self, options: &Options, extent: Extent, budget: &Budget) -> Result<Arc<Network>> {
        self.kept(options).map_or_else(|| self.new_network(options, extent, budget).map(Arc::new), Ok)
    }

    pub(super) fn new_network(&self, options: &Options, extent: Extent, budget: &Budget) -> Result<Network> {
        if self.engine == Engine::Angles {
            return crate::engines::roadmap::torus::network(
                self.routed()?,
                &self.plan(options)?,
                options.trace,
                extent,
                budget,
            );
        }
        let routing = critical_points::route(self.problem()?, &self.plan(options)?, budget)?;
        // Whoever names a kind of trace wants to see it at work.
        Network::build(
            routing,
            options.trace,
            if options.trace == Trace::Auto { extent } else { Extent::Every },
            budget,
        )
    }

    /// The signs of the factors at two points of the set, if they are the same.
    pub(super) fn common_signs(&self, from: &Point, to: &Point) -> Result<Option<Vec<bool>>> {
        let signs = self.problem()?.locate("the start", from.coordinates())?;
        Ok((signs == self.problem()?.locate("the goal", to.coordinates())?).then_some(signs))
    }
}
