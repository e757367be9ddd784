//! The command `jacobian`.

use ridgewalk::{Options, Result, Robot};
use serde_json::json;

use crate::arguments::Settings;
use crate::input::{is_urdf, with_file};
use crate::output::Report;

pub fn jacobian(tip: Option<&str>, limits: bool, settings: &Settings, options: &Options) -> Result<Report> {
    let robot = match &settings.problem {
        Some(file) if is_urdf(file) => Robot::from_file_without_meshes(file)?,
        Some(file) => with_file(file, |bytes| {
            let is_xml = bytes.trim_ascii_start().starts_with(b"<");
            if is_xml { Robot::from_urdf(bytes) } else { Robot::from_dh(bytes) }
        })?,
        None => Robot::from_dh(settings.text.as_deref().unwrap_or_default().as_bytes())?,
    };
    let text = robot.jacobian(tip, limits, options)?;
    Ok(Report(if settings.json { json!({"problem": text}).to_string() } else { text }))
}
