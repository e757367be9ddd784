//! Pictures of a set.

use std::path::Path;

use ridgewalk_certify::statement::Stated;
use rug::Rational;

use super::answers::guarantee;
use super::{Connection, Set};
use crate::base::error::{Accepted, Error, Result, Undecided, quoted};
use crate::base::file::write_atomically;
use crate::base::point::Point;
use crate::plot::{ComponentLookup, Figure, Query, Slice, Window};
use crate::solver::Options;

/// What [`Set::plot`] shows.
///
/// ```
/// use ridgewalk::{Options, Set, View};
///
/// let torus: Set = "(x^2 + y^2 + z^2 + 3)^2 < 16*(x^2 + y^2)".parse()?;
/// let mut view = View::default();
/// view.fixed.push(("y".into(), 0.into()));
/// let picture = torus.plot(&view, &Options::default())?;
/// assert_eq!(picture.summary(), "2 components (proved)");
/// assert!(picture.text().starts_with("<svg"));
/// # Ok::<(), ridgewalk::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct View {
    /// Values for variables and parameters, by names such as `z`, `x[3]` or `x[3..100]`. One, two or three variables
    /// must stay free. The components and the query are then those of this slice, not of the whole set.
    pub fixed: Vec<(String, Rational)>,
    /// The lowest and the highest corner of the box to show, in the free variables. Without it, one is chosen.
    pub window: Option<(Point, Point)>,
    /// A start and a goal, whose path or wall is shown. They have the free coordinates, or all.
    pub query: Option<(Point, Point)>,
    /// A heading.
    pub title: Option<String>,
}

/// An SVG image for one or two variables, or for three a web page that needs no other file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    text: String,
    summary: String,
    dimension: usize,
}

impl Picture {
    /// The contents of its file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// `image/svg+xml` or `text/html`.
    pub fn media_type(&self) -> &'static str {
        if self.dimension == 3 { "text/html" } else { "image/svg+xml" }
    }

    /// A line for people, with the number of components and the answer to the query.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Writes its file, whose extension must fit if it has one. If that fails, a file that was there stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        check_extension(path.as_ref(), self.dimension)?;
        write_atomically(path.as_ref(), &self.text)
    }
}

fn check_extension(path: &Path, dimension: usize) -> Result<()> {
    let (fitting, reason): (&[&str], _) = match dimension {
        3 => {
            (&["html", "htm"], "three variables give a web page, so name a .html file, or fix one for a .svg")
        }
        _ => (&["svg"], "one or two variables give an SVG image, so name a .svg file"),
    };
    if path.extension().is_none_or(|extension| fitting.iter().any(|fit| extension.eq_ignore_ascii_case(fit)))
    {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "the extension of {} does not fit: {reason}",
        quoted(&path.to_string_lossy())
    )))
}

fn evidence(connection: &Connection, ends: [Point; 2]) -> Query {
    let moved = connection.projections().map(|both| both.each_ref().map(|end| end.point.clone()));
    Query {
        ends: moved.unwrap_or(ends).map(|end| end.coordinates().to_vec()),
        is_connected: connection.is_connected(),
        path: connection.path().into_iter().flatten().map(|corner| corner.coordinates().to_vec()).collect(),
        boxes: connection.separator().cloned(),
    }
}

impl Set {
    /// Draws the set, with each component in a colour. Where an obstacle leaves the components undecided, the set is
    /// drawn in grey and the picture says so, unless `options` asks for a proof.
    pub fn plot(&self, view: &View, options: &Options) -> Result<Picture> {
        let budget = options.budget();
        let slice = Slice::new(self.statement.description(), &view.fixed)?;
        let set = if view.fixed.is_empty() { self.clone() } else { Self::new(slice.description()?)? };
        let pair = |(first, second): &(Point, Point), names: [&'static str; 2]| -> Result<_> {
            Ok([slice.point(names[0], first.coordinates())?, slice.point(names[1], second.coordinates())?])
        };
        let window = view.window.as_ref().map(|corners| {
            let (sides, free) = (corners.0.coordinates().len(), set.variables().len());
            if sides != free || corners.1.coordinates().len() != free {
                return Err(Error::Invalid(format!(
                    "the window needs one range for each of {free} free variables"
                )));
            }
            Window::between(pair(corners, ["the window"; 2])?, set.variables())
        });
        let window = window.transpose()?;

        let options = Options { no_symmetry: true, orbits: false, ..options.clone() };
        let answer = view.query.as_ref().map(|ends| -> Result<_> {
            let ends = pair(ends, ["the start", "the goal"])?.map(Point::from);
            let connection = set.connected(&ends[0], &ends[1], &options)?;
            Ok((evidence(&connection, ends), connection))
        });
        let (query, connection) = answer.transpose()?.unzip();
        let expanded_set = set.statement.description().flatten()?;
        let component_lookup =
            match set.component_lookup(&Options { time_limit: budget.time_left(), ..options.clone() }) {
                Err(Error::Undecided(Undecided::Obstacle(reason))) if !options.prove => {
                    ComponentLookup::undecided(reason)
                }
                component_lookup => component_lookup?,
            };
        let mut figure = Figure::new(
            (&expanded_set, &set.statement.named_space()?.region),
            component_lookup,
            window,
            query.as_ref(),
            &budget,
        )?;
        figure.title.clone_from(&view.title);
        figure.notes.splice(0..0, slice.caption());
        if let Some(connection) = connection {
            let answer = if connection.is_connected() { "connected" } else { "disconnected" };
            figure.summary += &format!("; start and goal are {answer} ({})", connection.guarantee());
            figure
                .notes
                .extend(connection.wall().iter().take(4).map(|condition| format!("Wall: {condition}")));
        }
        let text = if figure.dimension() == 3 { figure.page() } else { figure.svg() };
        budget.check()?;
        Ok(Picture { text, dimension: figure.dimension(), summary: figure.summary })
    }

    /// [`Self::plot`] and then [`Picture::save`], but an extension that does not fit is refused before the work.
    pub fn plot_to(&self, path: impl AsRef<Path>, view: &View, options: &Options) -> Result<Picture> {
        check_extension(
            path.as_ref(),
            Slice::new(self.statement.description(), &view.fixed)?.free().count(),
        )?;
        let picture = self.plot(view, options)?;
        picture.save(path).map(|()| picture)
    }

    /// The components, and the component of each point.
    fn component_lookup(&self, options: &Options) -> Result<ComponentLookup> {
        let (verdict, map) = self.solver(options).component_map()?;
        let guarantee = guarantee(&verdict);
        Ok(ComponentLookup::new(
            verdict.about(self.statement.statement()).accepted()?.components,
            guarantee,
            map,
        ))
    }
}
