//! Lines, words and numbers. They are bytes, since names and comments come in any encoding.

use std::borrow::Cow;

use crate::error::{Result, invalid, quote};

/// The text without a byte order mark, converted to UTF-8 if the mark is that of UTF-16.
pub fn decode(bytes: &[u8]) -> Cow<'_, [u8]> {
    let (unit, rest): (fn([u8; 2]) -> u16, _) = match bytes {
        [0xff, 0xfe, rest @ ..] => (u16::from_le_bytes, rest),
        [0xfe, 0xff, rest @ ..] => (u16::from_be_bytes, rest),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => return Cow::Borrowed(rest),
    };
    let units: Vec<u16> = rest.as_chunks().0.iter().copied().map(unit).collect();
    Cow::Owned(String::from_utf16_lossy(&units).into_bytes())
}

/// The lines of a text, which end in LF, CRLF or CR.
pub struct Lines<'a> {
    /// What follows the line returned last.
    pub rest: &'a [u8],
    /// The number of the line returned last, from 1.
    pub number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { rest: text, number: 0 }
    }

    /// The next line that is not blank, without white space at its ends.
    pub fn next_filled(&mut self) -> Option<&'a [u8]> {
        self.map(<[u8]>::trim_ascii).find(|line| !line.is_empty())
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        // DOS programs end a text with Ctrl-Z, and some C programs with a zero.
        if matches!(self.rest, [] | [0 | 0x1a]) {
            return None;
        }
        let end = memchr::memchr2(b'\n', b'\r', self.rest).unwrap_or(self.rest.len());
        let (line, rest) = self.rest.split_at(end);
        self.rest = match rest {
            [b'\r', b'\n', rest @ ..] | [_, rest @ ..] | rest => rest,
        };
        self.number += 1;
        Some(line)
    }
}

/// The words of a text, which white space separates.
pub struct Words<'a>(pub &'a [u8]);

impl<'a> Iterator for Words<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        let text = self.0.trim_ascii_start();
        let end = text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len());
        self.0 = &text[end..];
        (end > 0).then(|| &text[..end])
    }
}

/// Whether the bytes are only zeros and white space.
pub fn is_padding(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| *byte == 0 || byte.is_ascii_whitespace())
}

pub fn parse<T: std::str::FromStr>(word: &[u8]) -> Option<T> {
    str::from_utf8(word).ok()?.parse().ok()
}

/// A count or an index.
pub fn natural(word: &[u8]) -> Result<usize> {
    parse(word).ok_or_else(|| invalid(format!("expected a count or an index, found {}", quote(word))))
}

/// The double nearest to a decimal number, which must be finite.
pub fn decimal(word: &[u8]) -> Result<f64> {
    parse(word).filter(|x: &f64| x.is_finite()).ok_or_else(|| {
        let hint = if word.contains(&b',') { "; write decimals with a point, and no commas" } else { "" };
        invalid(format!("expected a finite number, found {}{hint}", quote(word)))
    })
}

/// Like [`decimal`], but the words for NaN and infinity give NaN.
pub fn decimal_or_nan(word: &[u8]) -> Result<f64> {
    let unsigned = match word {
        [b'+' | b'-', rest @ ..] | rest => rest,
    };
    let names = ["nan", "nan(ind)", "inf", "infinity", "1.#qnan", "1.#ind", "1.#inf"];
    if names.iter().any(|name| unsigned.eq_ignore_ascii_case(name.as_bytes())) {
        return Ok(f64::NAN);
    }
    decimal(word)
}

/// A bound on the distance from each of the points to the decimal point that it was read from.
///
/// Rust parses to the nearest double x, which is within 2^-53 |x| + 2^-1075 of the decimal. If m is the greatest
/// magnitude of a coordinate, the distance is at most √3 (2^-53 m + 2^-1075). The result, 2^-52 m + 2^-1022, has 2
/// for √3, which more than covers its own rounding.
pub fn decimal_error(points: &[[f64; 3]]) -> f64 {
    let magnitude = points.as_flattened().iter().fold(0.0, |greatest, x| x.abs().max(greatest));
    f64::EPSILON * magnitude + f64::MIN_POSITIVE
}
