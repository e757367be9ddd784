//! Reads problems and query files.

use std::io::{Read, Write};
use std::path::Path;

use ridgewalk::{Error, Options, Point, Result, Set, limits};

use crate::arguments::Settings;

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn is_urdf(file: &Path) -> bool {
    let ending = file.extension().unwrap_or_default().to_ascii_lowercase();
    matches!(ending.to_str(), Some("urdf" | "xacro" | "xml"))
}

/// Names the file in an error about its contents.
pub fn in_file(path: &Path, error: Error) -> Error {
    let name = if is_standard_input(path) { "standard input".into() } else { path.to_string_lossy() };
    Error::Invalid(format!("{}: {error}", name.replace(char::is_control, " ")))
}

/// Reads no more than the limit, so that an endless stream is refused too.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let unreadable = |error: std::io::Error| Error::Invalid(format!("cannot be read: {error}"));
    let past = || Error::Limit(format!("the size is past the limit of {limit} bytes"));
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(std::io::stdin())
    } else if path.metadata().is_ok_and(|file| file.len() > limit as u64) {
        return Err(past());
    } else {
        Box::new(std::fs::File::open(path).map_err(unreadable)?)
    };
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > limit { Err(past()) } else { Ok(bytes) }
}

/// What `parse` makes of a file's contents.
pub fn with_file<T>(path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    read(path, limits::TEXT_BYTES).and_then(|bytes| parse(&bytes)).map_err(|error| in_file(path, error))
}

/// Reads the problem, and prints its warnings.
pub fn problem(settings: &Settings) -> Result<Set> {
    let set = read_problem(settings)?;
    for warning in set.warnings() {
        // With standard error closed there is nowhere to report to.
        let _ = writeln!(std::io::stderr(), "warning: {warning}");
    }
    Ok(set)
}

fn read_problem(settings: &Settings) -> Result<Set> {
    let Some(path) = &settings.problem else {
        return Set::from_bytes(settings.text.as_deref().unwrap_or_default().as_bytes());
    };
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let set = read(path, limits::TEXT_BYTES).and_then(|bytes| match extension.to_str() {
        Some("smt2") => Set::from_smtlib(bytes),
        Some("ms") => Set::from_msolve(bytes),
        _ => Set::from_bytes(&bytes),
    });
    set.map_err(|error| in_file(path, error))
}

/// All queries of a file. Each is checked before any is answered.
pub fn queries(
    path: &Path,
    set: &Set,
    settings: &Settings,
    options: &Options,
) -> Result<Vec<(Point, Point)>> {
    if is_standard_input(path) && settings.problem.as_deref().is_some_and(is_standard_input) {
        return Err(Error::Invalid(
            "the problem and the queries cannot both come from standard input".into(),
        ));
    }
    read(path, limits::TEXT_BYTES)
        .and_then(|bytes| set.read_queries(&bytes, options))
        .map_err(|error| in_file(path, error))
}
