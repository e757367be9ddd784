//! The command `verify`, and the flags that keep evidence in files.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use ridgewalk::{Certificate, Error, Options, Result, Roadmap, Set, Trace, Verification, limits};
use serde_json::json;

use crate::arguments::Settings;
use crate::input;
use crate::output::Report;

#[derive(Args)]
pub struct Evidence {
    /// Write the answer and its evidence to a file, for `verify` to check
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

#[derive(Args)]
pub struct Store {
    /// Build the whole roadmap, and keep it in a file
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Answer from a kept roadmap, after checking it
    #[arg(long, value_name = "FILE", conflicts_with_all = ["centre", "pipeline"])]
    roadmap: Option<PathBuf>,
}

/// Refuses, before the work, a file that cannot be written or that is the problem.
pub fn destination<'a>(path: &'a Option<PathBuf>, settings: &Settings) -> Result<Option<&'a Path>> {
    let Some(path) = path else { return Ok(None) };
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let problem = settings.problem.as_ref().and_then(|problem| problem.canonicalize().ok());
    let cause = if path == Path::new("-") {
        "standard output has the answer, so name a file"
    } else if path.is_dir() {
        "it is a folder"
    } else if !folder.is_dir() {
        "its folder does not exist"
    } else if problem.is_some() && problem == path.canonicalize().ok() {
        "it is the problem"
    } else {
        return Ok(Some(path));
    };
    Err(Error::Invalid(format!(
        "cannot write {}: {cause}",
        path.to_string_lossy().replace(char::is_control, " ")
    )))
}

impl Evidence {
    pub fn is_wanted(&self) -> bool {
        self.certificate.is_some()
    }

    /// The answer of `plain`, or that of `certified` with its certificate written.
    pub fn answer<A>(
        &self,
        settings: &Settings,
        plain: impl FnOnce() -> Result<A>,
        certified: impl FnOnce() -> Result<(A, Certificate)>,
    ) -> Result<A> {
        let Some(path) = destination(&self.certificate, settings)? else { return plain() };
        let (answer, certificate) = certified()?;
        if !certificate.has_evidence() {
            // With standard error closed there is nowhere to warn.
            let _ = writeln!(
                std::io::stderr(),
                "warning: the certificate has no evidence, so `verify` may end undecided"
            );
        }
        certificate.save(path).map(|()| answer)
    }
}

/// What `parse` makes of a file of evidence. A lack of time is no fault of the file.
fn with_file<T>(path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    input::read(path, limits::EVIDENCE_BYTES).and_then(|bytes| parse(&bytes)).map_err(|error| match error {
        Error::Undecided(_) => error,
        _ => input::in_file(path, error),
    })
}

impl Store {
    /// The roadmap, loaded or built, and saved if that is wanted.
    pub fn roadmap(&self, settings: &Settings, options: &Options) -> Result<Roadmap> {
        let (set, save) = (input::problem(settings)?, destination(&self.save, settings)?);
        let roadmap = match &self.roadmap {
            Some(path) => with_file(path, |bytes| Roadmap::from_bytes(&set, bytes, options))?,
            None => set.roadmap(options)?,
        };
        save.map_or(Ok(()), |path| roadmap.save(path, options)).map(|()| roadmap)
    }

    /// The problem, with its roadmap attached if one is kept.
    pub fn set(&self, settings: &Settings, options: &Options) -> Result<Set> {
        if self.save.is_none() && self.roadmap.is_none() {
            return input::problem(settings);
        }
        // Only level paths are kept, and nobody sees the edges.
        let mut options = options.clone();
        if options.trace == Trace::Auto {
            options.trace = Trace::Level;
        }
        Ok(self.roadmap(settings, &options)?.set())
    }
}

pub fn verify(settings: &Settings, options: &Options) -> Result<Verification> {
    let path = settings.problem.as_deref().ok_or_else(|| Error::Invalid("`verify` needs a file".into()))?;
    with_file(path, |bytes| Certificate::from_bytes(bytes)?.verify(options))
}

pub fn report(Verification { claim, flaw, checked, recomputed, .. }: &Verification, json: bool) -> Report {
    let recomputed =
        recomputed.iter().map(|step| format!("recomputed, and not checked independently: {step}"));
    Report(match (flaw, json) {
        (Some(flaw), true) => json!({"valid": false, "claim": claim, "reason": flaw}).to_string(),
        (Some(flaw), false) => format!("rejected: {flaw}\n  the claim was that {claim}"),
        (None, true) => {
            let recomputed: Vec<String> = recomputed.collect();
            json!({"valid": true, "claim": claim, "checked": checked, "recomputed": recomputed}).to_string()
        }
        (None, false) => {
            let steps = checked.iter().map(|step| format!("checked {step}")).chain(recomputed);
            steps.fold(format!("valid: {claim}"), |text, step| format!("{text}\n  {step}"))
        }
    })
}
