//! Writes a file so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use super::error::{Error, Result, quoted};

/// Writes beside the file and then renames. A link is followed, and a device or a pipe is written directly.
pub fn write_atomically(path: &Path, text: &str) -> Result<()> {
    replace(path, text)
        .map_err(|error| Error::Invalid(format!("cannot write {}: {error}", quoted(&path.to_string_lossy()))))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    static COUNTER: AtomicU64 = AtomicU64::new(0);
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let number = COUNTER.fetch_add(1, Ordering::Relaxed);
    let temporary = target.with_file_name(format!(".ridgewalk-{}-{number}.tmp", std::process::id()));
    let mut file = File::create_new(&temporary)?;
    let written = old
        .map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| file.write_all(text.as_bytes()))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&temporary, &target));
    written.inspect_err(|_| drop(fs::remove_file(&temporary)))
}
