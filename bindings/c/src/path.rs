//! Lists of exact points.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use ridgewalk::Point;

use crate::arguments::{Text, points};
use crate::status::{Status, c_string, produce};

/// The corners of a polyline, with exact coordinates.
pub struct Path {
    pub corners: Vec<Point>,
    doubles: Vec<f64>,
    /// Owns what `strings` points to.
    _texts: Vec<CString>,
    strings: Vec<*const c_char>,
}

impl Path {
    pub fn new(corners: Vec<Point>) -> Self {
        let texts: Vec<_> = corners.iter().flat_map(Point::to_strings).map(|text| c_string(&text)).collect();
        let strings = texts.iter().map(|text| text.as_ptr()).collect();
        Self { doubles: corners.iter().flat_map(Point::to_f64).collect(), corners, _texts: texts, strings }
    }
}

/// Makes a path of `length` corners, one after the other. Each double stands for its exact binary value.
///
/// # Safety
/// `coordinates` has `length * dimension` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ridgewalk_path_from_doubles(
    coordinates: *const f64,
    length: usize,
    dimension: usize,
    out: Option<&mut MaybeUninit<*mut Path>>,
) -> Status {
    // SAFETY: the caller gives that many.
    produce(out, || unsafe { points(coordinates, [length, dimension], "coordinates") }.map(Path::new))
}

/// The same from exact numbers, such as "3", "0.1" or "-19/5".
///
/// # Safety
/// `coordinates` has `length * dimension` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ridgewalk_path_from_strings(
    coordinates: *const Text,
    length: usize,
    dimension: usize,
    out: Option<&mut MaybeUninit<*mut Path>>,
) -> Status {
    // SAFETY: the caller gives that many.
    produce(out, || unsafe { points(coordinates, [length, dimension], "coordinates") }.map(Path::new))
}

/// The number of corners.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_path_length(path: Option<&Path>) -> usize {
    path.map_or(0, |path| path.corners.len())
}

/// The coordinates of all corners, rounded to doubles. What is proved of a path need not hold for these.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_path_doubles(path: Option<&Path>) -> *const f64 {
    path.map_or(std::ptr::null(), |path| path.doubles.as_ptr())
}

/// The exact coordinates of all corners: each a decimal where there is a finite one, else "p/q".
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_path_strings(path: Option<&Path>) -> *const *const c_char {
    path.map_or(std::ptr::null(), |path| path.strings.as_ptr())
}

/// Frees a path that was made from doubles, strings or a request. That of an answer is only lent.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_path_free(path: Option<Box<Path>>) {
    drop(path);
}
