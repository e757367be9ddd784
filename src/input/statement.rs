//! One set as the user gave it, and the forms of it that the engines and the kernel work on.
//!
//! Every form that is made here carries the statement's identity, so a verdict about one of them is about this set. Any
//! other form, such as that on a face or a subspace, has an identity of its own.

use std::sync::OnceLock;

use ridgewalk_certify::statement::{Membership, Stated, StatementId};
use rug::Rational;

use super::named_space::NamedSpace;
use super::set::{FactoredSet, Notation, SetAst};
use super::stratified::StratifiedSet;
use super::symmetric::{Reduction, is_symmetric};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// The kinds of set, which have different engines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetKind {
    /// Strict conditions on real variables, which all hold.
    Open,
    /// Any other formula on real variables.
    General,
    /// Some coordinates are angles.
    Angles,
    /// There are free parameters, so this is a family of sets.
    Parametric,
}

/// A set as the user gave it, with its identity and the forms of it that have been computed.
#[derive(Debug)]
pub struct Statement {
    id: StatementId,
    description: SetAst,
    kind: SetKind,
    /// The text that it was read from.
    source: Option<(String, Notation)>,
    /// The forms that are kept once they have been asked for.
    problem: OnceLock<Result<FactoredSet>>,
    named_space: OnceLock<Result<NamedSpace>>,
}

fn unsupported(what: &str) -> Error {
    Error::Invalid(format!("this question is not supported for sets with {what}"))
}

impl Statement {
    pub fn new(description: SetAst) -> Result<Self> {
        Self::with_id(description, StatementId::fresh())
    }

    /// For the image of another statement, whose identity the kernel has chosen.
    pub(super) fn with_id(description: SetAst, id: StatementId) -> Result<Self> {
        let kind = if !description.parameters.is_empty() {
            SetKind::Parametric
        } else if !description.angles.is_empty() {
            SetKind::Angles
        } else if description.is_strict_conjunction() {
            SetKind::Open
        } else {
            SetKind::General
        };
        let (source, problem, named_space) = Default::default();
        let statement = Self { id, description, kind, source, problem, named_space };
        // Without blocks there is nothing to expand, so a broken limit is reported at once.
        if statement.is_plain() {
            statement.problem()?;
        }
        Ok(statement)
    }

    pub fn read(text: String, notation: Notation) -> Result<Self> {
        let statement = Self::new(notation.read(&text)?)?;
        Ok(Self { source: Some((text, notation)), ..statement })
    }

    pub fn description(&self) -> &SetAst {
        &self.description
    }

    pub fn kind(&self) -> SetKind {
        self.kind
    }

    pub fn source(&self) -> Option<&(String, Notation)> {
        self.source.as_ref()
    }

    fn is_plain(&self) -> bool {
        self.kind == SetKind::Open && self.description.blocks.is_empty()
    }

    /// An open set as signs of factors, with its blocks expanded.
    pub fn problem(&self) -> Result<&FactoredSet> {
        match self.kind {
            SetKind::Open => self.routing_problem(),
            SetKind::General => Err(unsupported("`=`, `<=`, `>=` or `or`")),
            SetKind::Angles => Err(unsupported("angles")),
            SetKind::Parametric => Err(unsupported("free parameters")),
        }
    }

    /// The problem that the routing function is made from. Unlike [`Self::problem`], it may have angles.
    pub fn routing_problem(&self) -> Result<&FactoredSet> {
        let lower = || {
            let mut problem = match self.kind {
                SetKind::Angles => {
                    self.description.flatten()?.into_periodic(self.named_space()?.region.clone())?
                }
                _ => self.description.flatten()?.into_problem()?,
            };
            problem.statement = self.id;
            Ok(problem)
        };
        match self.kind {
            SetKind::Open | SetKind::Angles => self.problem.get_or_init(lower).as_ref().map_err(Error::clone),
            SetKind::General | SetKind::Parametric => self.problem(),
        }
    }

    /// The set as a space to search for paths and walls in.
    pub fn named_space(&self) -> Result<&NamedSpace> {
        if self.kind == SetKind::Parametric {
            return Err(unsupported("free parameters"));
        }
        let lower = || Ok(NamedSpace::new(&self.description.flatten()?, self.id));
        self.named_space.get_or_init(lower).as_ref().map_err(Error::clone)
    }

    /// A set of real points as a formula on polynomials that are multiplied out.
    pub fn shape(&self, budget: &Budget) -> Result<StratifiedSet> {
        match self.kind {
            SetKind::Angles | SetKind::Parametric => self.problem().map(drop)?,
            SetKind::Open | SetKind::General => {}
        }
        let mut shape = StratifiedSet::new(&self.description.flatten()?, Vec::new(), budget)?;
        shape.statement = self.id;
        Ok(shape)
    }

    /// The set in power sums, if it is seen to depend on few of them alone.
    pub fn reduction(&self, budget: &Budget) -> Result<Option<Reduction>> {
        let mut reduction = Reduction::of(&self.description, budget)?;
        reduction.iter_mut().for_each(|reduction| reduction.statement = self.id);
        Ok(reduction)
    }

    /// Whether the set is seen to be symmetric in all its variables.
    pub fn is_symmetric(&self, budget: &Budget) -> Result<bool> {
        if matches!(self.kind, SetKind::Angles | SetKind::Parametric) {
            return Ok(false);
        } else if self.description.treats_elements_alike() {
            return Ok(true);
        }
        match self.description.flatten().and_then(|expanded_set| is_symmetric(&expanded_set, budget)) {
            Ok(false) | Err(Error::Limit(_)) => Ok(self.reduction(budget)?.is_some()),
            outcome => outcome,
        }
    }

    /// Checks that `point` is in the set.
    pub fn check_point(&self, name: &'static str, point: &[Rational]) -> Result<()> {
        if self.is_plain() {
            self.problem()?.check_size(point)?;
            self.problem()?.locate(name, point).map(drop)
        } else if self.kind == SetKind::Angles {
            self.description.check_dimension(name, point)?;
            let failure = self.named_space()?.failure(point)?;
            failure.map_or(Ok(()), |condition| Err(Error::NotInSet { point: name, condition }))
        } else {
            self.description.check_point(name, point)
        }
    }

    /// Checks that the start and the goal are in the set.
    pub fn check_ends(&self, [from, to]: [&[Rational]; 2]) -> Result<()> {
        self.check_point("the start", from)?;
        self.check_point("the goal", to)
    }
}

impl Stated for Statement {
    fn statement(&self) -> StatementId {
        self.id
    }
}

impl Membership for Statement {
    fn contains(&self, point: &[Rational]) -> bool {
        self.check_point("", point).is_ok()
    }

    fn excludes(&self, point: &[Rational]) -> bool {
        matches!(self.check_point("", point), Err(Error::NotInSet { .. }))
    }
}
