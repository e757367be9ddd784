//! The commands `plan` and `check-path`.

use std::path::Path;

use clap::{Args, ValueEnum};
use ridgewalk::{Contact, Error, Options, PathReport, Point, Result, Scene, Undecided, Violation, Wrap};
use serde_json::json;

use crate::arguments::Settings;
use crate::certificate::Evidence;
use crate::input::{self, is_urdf, with_file};
use crate::output::{self, Report};
use crate::robot_files::Surroundings;

/// The most SRDF lines that a message offers.
const MAX_OFFERED: usize = 40;

#[derive(Clone, Copy, ValueEnum)]
pub enum WrapName {
    /// Through all values between the two
    AsWritten,
    /// By at most half a turn
    Short,
}

#[derive(Args)]
pub struct Ends {
    /// The start, in place of that of a request
    #[arg(
        long,
        value_name = "POINT",
        allow_hyphen_values = true,
        required_unless_present = "request",
        requires = "to"
    )]
    from: Option<Point>,
    /// The goal
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, requires = "from")]
    to: Option<Point>,
    /// Leave the path out
    #[arg(long)]
    no_path: bool,
}

/// A name as the value of an XML attribute.
fn escaped(name: &str) -> String {
    name.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;").replace(char::is_control, " ")
}

/// What to do about links that are too near each other at the start, if there are any.
fn advice_on_start(scene: &Scene, start: &Point, surroundings: &Surroundings) -> Result<Option<String>> {
    let between_links = |scene: &Scene| {
        Result::Ok(Vec::from_iter(scene.contacts(start)?.into_iter().filter(|contact| !contact.is_obstacle)))
    };
    let touching: Vec<Contact> = between_links(&scene.with_clearance(0.into())?)?;
    if touching.is_empty() {
        let advice =
            "--clearance also applies between links; --obstacle-clearance applies to obstacles alone";
        return Ok(
            (surroundings.clearance.is_some() && !between_links(scene)?.is_empty()).then(|| advice.into())
        );
    }
    let line = |Contact { body, other, .. }: &Contact| {
        format!(
            "\n  <disable_collisions link1=\"{}\" link2=\"{}\" reason=\"Default\"/>",
            escaped(other),
            escaped(body)
        )
    };
    let lines: String = touching.iter().take(MAX_OFFERED).map(line).collect();
    Ok(Some(format!(
        "if the links may touch, pass --ignore-start-contacts, or add these lines to a file given with --srdf (a scene's \
         own matrix replaces that file's):{lines}"
    )))
}

pub fn plan(
    surroundings: &Surroundings,
    ends: &Ends,
    evidence: &Evidence,
    settings: &Settings,
    options: &Options,
) -> Result<Report> {
    let (scene, requested) = surroundings.load(settings)?;
    let (from, to) =
        ends.from.clone().zip(ends.to.clone()).or(requested).expect("the arguments require one of the two");
    let ignoring = surroundings.ignore_start_contacts && from.coordinates().len() == scene.joints().len();
    let scene = if ignoring { scene.ignoring_contacts_at(&from)? } else { scene };
    let certified = || scene.certified_plan(&from, &to, options);
    let advice = || advice_on_start(&scene, &from, surroundings).ok().flatten();
    let explain = |error: Error| match &error {
        Error::Dimension { point, found, .. } => {
            Error::Invalid(format!("{point} has {found} coordinates, but the joints are {}", names(&scene)))
        }
        Error::NotInSet { .. } => {
            advice().map_or(error.clone(), |advice| Error::Invalid(format!("{error}\n{advice}")))
        }
        Error::Undecided(Undecided::Obstacle(why)) => advice().map_or(error.clone(), |advice| {
            Error::Undecided(Undecided::Obstacle(format!("{why}\n{advice}")))
        }),
        _ => error,
    };
    let connection =
        evidence.answer(settings, || scene.plan(&from, &to, options), certified).map_err(explain)?;
    let Report(text) = output::connection(&connection, !ends.no_path, settings.json);
    Ok(Report(if settings.json {
        let mut object: serde_json::Value = serde_json::from_str(&text).expect("the report is JSON");
        object["joints"] = scene.joints().into();
        object.to_string()
    } else {
        format!("{text}\njoints: {}{}", names(&scene), output::notes(connection.notes()))
    }))
}

fn names(scene: &Scene) -> String {
    scene.joints().join(", ").replace(char::is_control, " ")
}

pub fn check_path(
    surroundings: &Surroundings,
    (path, wrap): (&Path, Option<WrapName>),
    settings: &Settings,
    options: &Options,
) -> Result<Report> {
    let (violation, notes) = if surroundings.is_given() || settings.problem.as_deref().is_some_and(is_urdf) {
        let mut scene = surroundings.load(settings)?.0;
        let points = with_file(path, |bytes| scene.read_path(bytes))?;
        if let Some(start) = points.first().filter(|_| surroundings.ignore_start_contacts) {
            scene = scene.ignoring_contacts_at(start)?;
        }
        let wrap =
            wrap.map(|wrap| if matches!(wrap, WrapName::Short) { Wrap::Short } else { Wrap::AsWritten });
        let PathReport { violation, notes, .. } = scene.report_path(&points, wrap, options)?;
        (violation, notes)
    } else if matches!(wrap, Some(WrapName::Short)) {
        return Err(Error::Invalid("--wrap short is for robots; the angles of a set move as written".into()));
    } else {
        let set = input::problem(settings)?;
        (set.check_path(&with_file(path, |bytes| set.read_path(bytes))?, options)?, Vec::new())
    };
    if !settings.json {
        let verdict =
            violation.map_or("valid (proved)".into(), |Violation { segment, point, condition, .. }| {
                format!("not valid (proved): segment {segment} fails {condition}\n  near {point:#}")
            });
        return Ok(Report(verdict + &output::notes(&notes)));
    }
    let mut object = json!({"valid": violation.is_none(), "guarantee": "proved"});
    if let Some(Violation { segment, point, radius, condition, .. }) = violation {
        (object["segment"], object["point"]) = (segment.into(), point.to_strings().into());
        object["condition"] = condition.into();
        if !radius.is_zero() {
            object["point_radius"] = Point::from(vec![radius]).to_strings().concat().into();
        }
    }
    if !notes.is_empty() {
        object["notes"] = notes.into();
    }
    Ok(Report(object.to_string()))
}
