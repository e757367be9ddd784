//! Ridgewalk proves whether two points can be joined inside a set given by polynomial conditions, and
//! counts the set's connected components.
//!
//! # A tour
//!
//! A [`Set`] is read from text, or built in code with a [`SetBuilder`]. All numbers are exact.
//!
//! ```
//! use ridgewalk::{Guarantee, Options, Set};
//!
//! // An annulus, cut by a line.
//! let set: Set = "vars x, y \n 1 < x^2 + y^2 < 4 \n y != 0.1".parse()?;
//! let components = set.components(&Options::default())?;
//! assert_eq!(components.count(), 2);
//! assert_eq!(components.guarantee(), Guarantee::Proved);
//! for component in components.list() {
//!     assert_eq!(component.euler(), Some(1));
//!     assert!(set.contains(component.sample())?);
//! }
//! # Ok::<(), ridgewalk::Error>(())
//! ```
//!
//! "Connected" comes with a path, every segment of which is proved to lie in the set.
//!
//! ```
//! use ridgewalk::{Options, Point, Set};
//!
//! let ring: Set = "1 < x^2 + y^2 < 4".parse()?;
//! let (from, to): (Point, Point) = ("3/2, 0".parse()?, "-1.5, 0".parse()?);
//! let connection = ring.connected(&from, &to, &Options::default())?;
//! let path = connection.path().expect("the ring is one piece");
//! assert_eq!((&path[0], &path[path.len() - 1]), (&from, &to));
//! # Ok::<(), ridgewalk::Error>(())
//! ```
//!
//! For many queries, build a [`Roadmap`] once and share it between threads.
//!
//! ```
//! use ridgewalk::{Options, Point, Set};
//!
//! // Two wings that are 2e-20 apart.
//! let wings: Set = "x^2 - y^2 > 1e-40".parse()?;
//! let roadmap = &wings.roadmap(&Options::default())?;
//! std::thread::scope(|scope| {
//!     for x in [-3, -2, 2, 3] {
//!         scope.spawn(move || {
//!             let connection = roadmap.connected(&Point::from([1, 0]), &Point::from([x, 1])).unwrap();
//!             assert_eq!(connection.is_connected(), x > 0);
//!         });
//!     }
//! });
//! # Ok::<(), ridgewalk::Error>(())
//! ```
//!
//! Where there is no proof there is an [`Error`], never a guess. Work can be cancelled or given a time limit.
//!
//! ```
//! use ridgewalk::{Cancel, Error, Options, Set, Undecided};
//!
//! let Err(Error::Syntax(mistake)) = "vars x \n x + y > 0".parse::<Set>() else { panic!() };
//! assert_eq!((mistake.line, mistake.column), (2, 6));
//!
//! let (mut options, cancel) = (Options::default(), Cancel::new());
//! options.cancel = Some(cancel.clone());
//! cancel.cancel();
//! let outcome = "x*y > 1".parse::<Set>()?.components(&options);
//! assert_eq!(outcome, Err(Error::Undecided(Undecided::Cancelled)));
//! # Ok::<(), ridgewalk::Error>(())
//! ```
//!
//! The method is that of Hong, Rohal, Safey El Din and Schost, *Connectivity in Semi-Algebraic Sets I*.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

mod algebra;
mod api;
mod base;
mod certificate;
mod engines;
mod input;
mod plot;
mod solver;

pub use api::{
    Certificate, ChamberLocation, Component, Components, Connection, Edge, Expr, PipelineComparison,
    PipelineResult, PipelineRun, Projection, Queries, Roadmap, Robot, RoutingPoint, Scene, Set, SetBuilder,
    Verification, Violation,
};
pub use api::{Contact, Joint, PathReport, Wrap};
pub use api::{Elimination, Endpoint, Euler, Sample, Signs, Witness};
pub use api::{Picture, View};
pub use base::budget::{Cancel, Observer, Progress};
pub use base::error::{Error, Result, SyntaxError, Undecided};
pub use base::guarantee::Guarantee;
pub use base::limits;
pub use base::point::Point;
pub use engines::critical_points::{Method, Pipeline};
pub use engines::roadmap::{EdgeMethod, EdgeProof};
pub use input::robot::{JointKind, Packages};
pub use rug::{Integer, Rational};
pub use solver::Options;

// The names of the first releases.
#[doc(hidden)]
pub use {
    ChamberLocation as Placement, EdgeMethod as Trace, EdgeProof as Proof, PipelineComparison as Comparison,
    PipelineResult as Findings, PipelineRun as Run,
};
