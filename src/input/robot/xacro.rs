//! Expands xacro files with the `xacro` program.

use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

use super::xml;
use crate::base::error::{Error, Result, quoted};
use crate::input::set::decode;

/// The expansion of the file at `path`, which holds `text`, if its name or its elements say that it needs one.
pub fn expand_if_xacro(path: &Path, text: String) -> Result<String> {
    let has_macros =
        || text.contains("<xacro:") && xml::root(&text).is_ok_and(|root| root.first_macro().is_some());
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xacro")) && !has_macros() {
        return Ok(text);
    }
    // A path that starts with a dot or a slash cannot be mistaken for an option.
    let output = Command::new("xacro").arg(Path::new(".").join(path)).stdin(Stdio::null()).output();
    let output = output.map_err(|error| {
        Error::Invalid(match error.kind() {
            ErrorKind::NotFound => {
                "this is a xacro file, and the program `xacro` is not installed; source your ROS \
                                    installation, or run `pip install xacro`"
                    .into()
            }
            _ => format!("the program `xacro` cannot be run: {error}"),
        })
    })?;
    if output.status.success() {
        return decode(&output.stdout);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    let lines: Vec<String> = complaint.lines().filter(|line| !line.trim().is_empty()).map(quoted).collect();
    Err(Error::Invalid(format!(
        "the program `xacro` failed: {}",
        lines[lines.len().saturating_sub(3)..].join(" ")
    )))
}
