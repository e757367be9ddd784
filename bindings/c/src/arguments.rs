//! Strings and arrays that a caller lends.

use std::ffi::{CStr, c_char};

use ridgewalk::{Point, Rational};

use crate::status::{Outcome, bad_input, required};

/// A string from the caller: null, or UTF-8 with a final zero.
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    pub fn bytes(&self) -> Option<&[u8]> {
        // SAFETY: only C makes a `Text`, from a string with a final zero that outlasts the call, and so `self`.
        (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) }.to_bytes())
    }

    pub fn string(&self, name: &str) -> Outcome<&str> {
        str::from_utf8(required(self.bytes(), name)?).map_err(|_| bad_input(format!("`{name}` is not UTF-8")))
    }

    pub fn number(&self, name: &str) -> Outcome<Rational> {
        let text = String::from_utf8_lossy(required(self.bytes(), name)?);
        match text.parse::<Point>()?.coordinates() {
            [number] => Ok(number.clone()),
            _ => Err(bad_input(format!("`{name}` has a comma; a decimal is written with a point"))),
        }
    }
}

/// A coordinate in one of the two forms that callers have.
pub trait Coordinate: Sized {
    fn point(row: &[Self], name: &str) -> Outcome<Point>;
}

impl Coordinate for f64 {
    fn point(row: &[Self], _: &str) -> Outcome<Point> {
        Ok(Point::from_f64(row)?)
    }
}

impl Coordinate for Text {
    fn point(row: &[Self], name: &str) -> Outcome<Point> {
        let numbers = row.iter().map(|text| text.number(&format!("{name}[i]")));
        numbers.collect::<Outcome<Vec<_>>>().map(Point::from)
    }
}

/// An array, which may be null if it is empty.
///
/// # Safety
/// `start` is null, or points to `length` entries that outlast `'a`.
pub unsafe fn array<'a, T>(start: *const T, length: usize, name: &str) -> Outcome<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    required((!start.is_null()).then_some(()), name)?;
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(bad_input(format!("`{name}` cannot have {length} entries")));
    }
    // SAFETY: it is not null, the size fits an `isize`, and the caller answers for the rest.
    Ok(unsafe { std::slice::from_raw_parts(start, length) })
}

/// Reads `count` points, one after the other.
///
/// # Safety
/// `start` is null, or points to `count * dimension` coordinates.
pub unsafe fn points<T: Coordinate>(
    start: *const T,
    [count, dimension]: [usize; 2],
    name: &str,
) -> Outcome<Vec<Point>> {
    required((!start.is_null()).then_some(()), name)?;
    let possible = 1..=isize::MAX as usize / size_of::<T>();
    let length = count.checked_mul(dimension).filter(|length| possible.contains(length));
    let length = length
        .ok_or_else(|| bad_input(format!("`{name}` cannot be {count} points of {dimension} coordinates")))?;
    // SAFETY: the caller gives that many.
    let coordinates = unsafe { array(start, length, name) }?;
    coordinates.chunks(dimension).map(|row| T::point(row, name)).collect()
}
