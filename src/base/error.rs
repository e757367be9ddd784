//! The error types of the library.

use std::fmt;

use ridgewalk_certify::rejection::{Checked, Rejection};

use super::limits;

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer. No error ever stands for a guess.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text of a problem is wrong, or past a limit, at a known place.
    #[error("{0}")]
    Syntax(SyntaxError),
    /// The input is wrong, and the mistake has no line and column.
    #[error("{0}")]
    Invalid(String),
    /// The input is past one of the [`limits`](crate::base::limits).
    #[error("{0}")]
    Limit(String),
    /// A point has the wrong number of coordinates.
    #[error("{point} has {found} coordinates, but the set has {expected} variables")]
    #[non_exhaustive]
    Dimension {
        /// Which point: the start, the goal or the centre.
        point: &'static str,
        /// The number of variables.
        expected: usize,
        /// The number of coordinates.
        found: usize,
    },
    /// A query point fails a condition.
    #[error("{point} is not in the set: it fails {condition}")]
    #[non_exhaustive]
    NotInSet {
        /// Which point: the start or the goal.
        point: &'static str,
        /// The condition, as written.
        condition: String,
    },
    /// A URDF names a file in a package, and no folder of that package has it.
    #[error("no folder of the package `{package}` is found that holds `{file}`")]
    #[non_exhaustive]
    PackageNotFound {
        /// The name of the package.
        package: String,
        /// The name of the file, as written.
        file: String,
    },
    /// The centre that the caller fixed gives no Morse function.
    #[error("the centre is degenerate: {0}; move the centre, or leave it out so that one is chosen")]
    DegenerateCentre(String),
    /// The input is fine, but no proof was found.
    #[error("undecided: {0}")]
    Undecided(Undecided),
}

/// Why the work ended without a proof.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The time limit ran out.
    #[error("the time limit ran out; allow more time")]
    TimeLimit,
    /// The caller cancelled the work.
    #[error("the work was cancelled")]
    Cancelled,
    /// A method cannot go on. The text names the obstacle and what to try.
    #[error("{0}")]
    Obstacle(String),
}

impl Error {
    pub(crate) fn is_cancellation(&self) -> bool {
        *self == Self::Undecided(Undecided::Cancelled)
    }

    pub(crate) fn is_obstacle(&self) -> bool {
        matches!(self, Self::Undecided(Undecided::Obstacle(_)))
    }

    /// The same error, with the name of the file or the part in which it was found.
    pub(crate) fn within(self, context: &str) -> Self {
        match self {
            Self::Invalid(message) => Self::Invalid(format!("{context}: {message}")),
            Self::Limit(message) => Self::Limit(format!("{context}: {message}")),
            other => other,
        }
    }

    pub(crate) fn obstacle(reason: impl Into<String>) -> Self {
        Self::Undecided(Undecided::Obstacle(reason.into()))
    }
}

/// The error of a step in which the kernel calls back into an engine, so that either can fail.
///
/// [`Error`] itself has no `From` impl, since one would break type inference in callers that rely on there being none.
pub(crate) struct StepError(Error);

impl From<Error> for StepError {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

/// An engine has proposed something that the kernel does not accept.
impl From<Rejection> for StepError {
    fn from(Rejection(step): Rejection) -> Self {
        Self(Error::obstacle(format!("a step was not proved: {step}; try another seed")))
    }
}

pub(crate) trait Accepted<T> {
    /// What the kernel returns, with a refusal as an obstacle.
    fn accepted(self) -> Result<T>;
}

impl<T, E: Into<StepError>> Accepted<T> for Result<T, E> {
    fn accepted(self) -> Result<T> {
        self.map_err(|error| error.into().0)
    }
}

/// Turns an error in stating a set into a rejection with the same text, for the kernel.
pub(crate) fn in_words<O>(outcome: Result<O>) -> Checked<O> {
    outcome.map_err(|error| Rejection(error.to_string()))
}

/// Refuses more variables than a roadmap can have.
pub(crate) fn check_roadmap_variables(n: usize) -> Result<()> {
    let limit = limits::ROADMAP_VARIABLES;
    if n > limit {
        return Err(Error::Limit(format!("a roadmap in {n} variables is past the limit of {limit}")));
    }
    Ok(())
}

/// A mistake at a place in a text. It displays the line, with a marker under the place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    excerpt: String,
    marker: usize,
}

impl SyntaxError {
    /// How many characters of a long line are shown on each side of the place.
    const CONTEXT: usize = 60;

    /// An error at a byte offset of `text`.
    pub(crate) fn at(text: &str, offset: usize, message: impl Into<String>) -> Error {
        let (before, after) = text.split_at(offset);
        let left = before.rsplit('\n').next().unwrap_or_default();
        let right = after.lines().next().unwrap_or_default();
        let column = left.chars().count() + 1;
        let hidden = (column - 1).saturating_sub(Self::CONTEXT);
        let mut excerpt = String::from(if hidden > 0 { "..." } else { "" });
        excerpt.extend(left.chars().skip(hidden).map(printable));
        let marker = excerpt.chars().count();
        excerpt.extend(right.chars().take(Self::CONTEXT).map(printable));
        if right.chars().nth(Self::CONTEXT).is_some() {
            excerpt.push_str("...");
        }
        Error::Syntax(Self {
            line: before.matches('\n').count() + 1,
            column,
            message: message.into(),
            excerpt,
            marker,
        })
    }
}

/// Returns an error if `figure` is above `limit`.
pub(crate) fn within(what: &str, figure: u64, limit: u64) -> Result<()> {
    if figure <= limit {
        Ok(())
    } else {
        Err(Error::Limit(format!("{what} {figure} is past the limit of {limit}")))
    }
}

/// Replaces a control character by a space, so that a user's text cannot send commands to a terminal.
fn printable(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// A user's text on one line, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    let mut characters = text.chars().map(printable);
    let start: String = characters.by_ref().take(2 * SyntaxError::CONTEXT).collect();
    format!("`{start}{}`", if characters.next().is_some() { "..." } else { "" })
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, column, message, excerpt, marker } = self;
        write!(f, "line {line}, column {column}: {message}\n    {excerpt}\n    {:marker$}^", "")
    }
}
