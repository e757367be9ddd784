//! Finds the files that a URDF names.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::base::error::{Error, Result, quoted};

/// How deep below an entry of `ROS_PACKAGE_PATH` a package is looked for, and in how many folders at most.
const SEARCH_DEPTH: usize = 3;
const MAX_SEARCHED: usize = 10_000;

/// Where `package://NAME/` is.
///
/// A package that has not been [inserted](Self::insert) is looked for as a folder NAME in the URDF's folder or any folder
/// above it, and then in `ROS_PACKAGE_PATH` and `AMENT_PREFIX_PATH`.
#[derive(Clone, Debug, Default)]
pub struct Packages(BTreeMap<String, PathBuf>);

/// The contents of a regular file of at most `limit` bytes.
pub fn read_file(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let unreadable = |error: std::io::Error| Error::Invalid(format!("cannot be read: {error}"));
    let metadata = path.metadata().map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Error::Invalid("cannot be read: it is not a regular file".into()));
    } else if metadata.len() > limit as u64 {
        return Err(Error::Limit(format!("the size is past the limit of {limit} bytes")));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    std::fs::File::open(path)
        .and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    Ok(bytes)
}

fn search_path(variable: &str) -> Vec<PathBuf> {
    let entries = std::env::split_paths(&std::env::var_os(variable).unwrap_or_default()).collect::<Vec<_>>();
    entries.into_iter().filter(|entry| !entry.as_os_str().is_empty()).collect()
}

/// A folder and those below it, level by level, but not those inside a package.
fn folders_below(top: PathBuf) -> Vec<PathBuf> {
    let (mut folders, mut done) = (vec![top], 0);
    for _ in 1..SEARCH_DEPTH {
        let level = done..folders.len();
        done = level.end;
        for index in level.filter(|&index| index < MAX_SEARCHED) {
            if !folders[index].join("package.xml").is_file() {
                let entries =
                    folders[index].read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
                let mut inner: Vec<PathBuf> = entries.filter(|path| path.is_dir()).collect();
                inner.sort();
                folders.extend(inner);
            }
        }
    }
    folders
}

/// Whether a folder's `package.xml` gives it this name, as that of a checkout under another name does.
fn declares(folder: &Path, package: &str) -> bool {
    let manifest = read_file(&folder.join("package.xml"), 1 << 20).unwrap_or_default();
    String::from_utf8_lossy(&manifest).contains(&format!("<name>{package}</name>"))
}

/// The file under a folder, by the name as written or with the escapes of a URL undone.
fn existing(folder: &Path, name: &str) -> Option<PathBuf> {
    let mut pieces = name.split('%');
    let mut decoded = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => decoded.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => decoded.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    [name, &String::from_utf8_lossy(&decoded)]
        .into_iter()
        .map(|name| folder.join(name))
        .find(|path| path.exists())
}

impl Packages {
    /// Says that the package `name` is in `folder`.
    pub fn insert(&mut self, name: impl Into<String>, folder: impl Into<PathBuf>) {
        self.0.insert(name.into(), folder.into());
    }

    /// The path of a file that a URDF in `folder` names.
    pub(crate) fn resolve(&self, name: &str, folder: &Path) -> Result<PathBuf> {
        let missing = |folder: &Path, rest: &str| {
            Error::Invalid(format!("there is no file {}", quoted(&folder.join(rest).to_string_lossy())))
        };
        let (package, rest) = match name.split_once("://") {
            Some(("package" | "model", rest)) => rest.split_once('/').unwrap_or((rest, "")),
            Some(("file", rest)) => return existing(folder, rest).ok_or_else(|| missing(folder, rest)),
            Some(_) => {
                return Err(Error::Invalid("only `package://`, `file://` and plain paths are read".into()));
            }
            None => return existing(folder, name).ok_or_else(|| missing(folder, name)),
        };
        let rest = rest.trim_start_matches('/');
        if let Some(given) = self.0.get(package) {
            return existing(given, rest).ok_or_else(|| missing(given, rest));
        }
        let absolute = [std::path::absolute(folder.join(".")), folder.join(".").canonicalize()];
        let above = absolute.iter().flatten().flat_map(|folder| folder.ancestors()).map(Path::to_path_buf);
        let parents = above.chain(search_path("ROS_PACKAGE_PATH").into_iter().flat_map(folders_below));
        let itself = |folder: &Path| folder.ends_with(package) || declares(folder, package);
        let candidates =
            parents.flat_map(|parent| [Some(parent.join(package)), itself(&parent).then_some(parent)]);
        let installed =
            search_path("AMENT_PREFIX_PATH").into_iter().map(|prefix| prefix.join("share").join(package));
        let mut candidates = candidates.flatten().chain(installed);
        candidates.find_map(|candidate| existing(&candidate, rest)).ok_or_else(|| Error::PackageNotFound {
            package: quoted(package).trim_matches('`').into(),
            file: quoted(name).trim_matches('`').into(),
        })
    }
}
