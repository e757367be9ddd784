//! A set, and how it is read. The other files here add the questions that can be asked of it.

use std::str::FromStr;
use std::sync::Arc;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::point::Point;
use crate::engines::roadmap::RoadmapGraph;
use crate::input::set::{Notation, SetAst, decode};
use crate::input::statement::Statement;
use crate::input::table;
use crate::solver::{Options, Request, Solver};

/// The points at which a formula of polynomial conditions holds. Clones share the data.
#[derive(Clone, Debug)]
pub struct Set {
    pub(super) statement: Arc<Statement>,
    /// The whole roadmap, if one is attached.
    pub(super) attached: Option<Arc<RoadmapGraph>>,
}

impl FromStr for Set {
    type Err = Error;

    /// Reads the problem language.
    fn from_str(text: &str) -> Result<Self> {
        Self::read(text.into(), Notation::Set)
    }
}

impl Set {
    pub(super) fn new(description: SetAst) -> Result<Self> {
        Ok(Self { statement: Arc::new(Statement::new(description)?), attached: None })
    }

    fn read(text: String, notation: Notation) -> Result<Self> {
        Ok(Self { statement: Arc::new(Statement::read(text, notation)?), attached: None })
    }

    pub(super) fn solver(&self, options: &Options) -> Solver {
        Solver::new(Arc::clone(&self.statement), self.attached.clone(), options)
    }

    pub(super) fn request<'a>(&'a self, options: &'a Options, budget: &'a Budget) -> Request<'a> {
        Request { set: &self.statement, attached: self.attached.as_ref(), options, budget }
    }

    /// Reads the contents of a problem file, in UTF-8 or UTF-16. SMT-LIB and msolve's format are recognised
    /// by how they start.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes)?;
        let notation = Notation::of(&text);
        Self::read(text, notation)
    }

    /// Reads an SMT-LIB script in the logic QF_NRA. The set is where all its assertions hold.
    pub fn from_smtlib(contents: impl AsRef<[u8]>) -> Result<Self> {
        Self::read(decode(contents.as_ref())?, Notation::SmtLib)
    }

    /// Reads an input file of msolve, in characteristic 0. The set is where all its polynomials vanish.
    pub fn from_msolve(contents: impl AsRef<[u8]>) -> Result<Self> {
        Self::read(decode(contents.as_ref())?, Notation::Msolve)
    }

    /// Reads the contents of a query file: a start and a goal on each line, both in this set unless
    /// `options` has them projected.
    pub fn read_queries(&self, bytes: &[u8], options: &Options) -> Result<Vec<(Point, Point)>> {
        let queries = table::read_queries(&decode(bytes)?, self.variables(), |name, point| {
            let closed = || {
                self.statement
                    .description()
                    .comparisons
                    .iter()
                    .any(|comparison| !comparison.relation.is_strict())
            };
            match self.statement.check_point(name, point) {
                Err(Error::NotInSet { .. }) if options.project => Ok(()),
                Err(Error::NotInSet { point, condition }) if closed() => {
                    let condition = condition + "; the option `project` moves measured points onto the set";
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
        let path = table::read_path(&decode(bytes)?, Some(self.variables()))?;
        Ok(path.into_iter().map(Point::from).collect())
    }

    /// The names of the variables, in the order of a point's coordinates.
    pub fn variables(&self) -> &[String] {
        &self.statement.description().variables
    }

    /// Remarks on the parts of the set's text that other systems read differently, each with its line and column.
    ///
    /// ```
    /// let set: ridgewalk::Set = "x != y != z".parse()?;
    /// assert!(set.warnings()[0].contains("only neighbours"));
    /// # Ok::<(), ridgewalk::Error>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        &self.statement.description().warnings
    }

    /// Whether the set holds `point`, decided exactly.
    pub fn contains(&self, point: &Point) -> Result<bool> {
        match self.statement.check_point("the point", point.coordinates()) {
            Err(Error::NotInSet { .. }) => Ok(false),
            checked => checked.map(|()| true),
        }
    }
}
