//! Points with exact coordinates.

use std::fmt;
use std::str::FromStr;

use rug::Rational;

use super::error::{Error, Result};
use super::number;

/// A point with exact rational coordinates, in the order of the set's variables.
///
/// ```
/// let point: ridgewalk::Point = "19/5, -1/3".parse()?;
/// assert_eq!(point.to_strings(), ["3.8", "-1/3"]);
/// # Ok::<(), ridgewalk::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Point(Vec<Rational>);

impl Point {
    /// The point with exactly these doubles. The double `0.1` is not 1/10: parse text to get that.
    pub fn from_f64(coordinates: &[f64]) -> Result<Self> {
        let exact = |&x: &f64| {
            Rational::from_f64(x).ok_or_else(|| Error::Invalid(format!("the coordinate {x} is not finite")))
        };
        coordinates.iter().map(exact).collect::<Result<_>>().map(Self)
    }

    /// The coordinates.
    pub fn coordinates(&self) -> &[Rational] {
        &self.0
    }

    /// The coordinates, rounded to doubles. What was proved of the point need not hold for these.
    pub fn to_f64(&self) -> Vec<f64> {
        self.0.iter().map(|x| rug::Float::with_val(f64::MANTISSA_DIGITS, x).to_f64()).collect()
    }

    /// The exact coordinates: each a decimal where there is a finite one, else `p/q`.
    pub fn to_strings(&self) -> Vec<String> {
        self.0.iter().map(number::format).collect()
    }
}

impl From<Vec<Rational>> for Point {
    fn from(coordinates: Vec<Rational>) -> Self {
        Self(coordinates)
    }
}

impl<const N: usize> From<[i64; N]> for Point {
    fn from(coordinates: [i64; N]) -> Self {
        Self(coordinates.into_iter().map(Rational::from).collect())
    }
}

/// Reads integers, decimals and fractions with commas between them, in brackets or not.
impl FromStr for Point {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let inner = [('(', ')'), ('[', ']')]
            .iter()
            .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
        inner.unwrap_or(text).split(',').map(number::parse).collect::<Result<_>>().map(Self)
    }
}

/// Writes the exact coordinates in brackets, or with `{:#}` about six digits of each.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coordinates =
            if f.alternate() { self.0.iter().map(number::approximate).collect() } else { self.to_strings() };
        write!(f, "({})", coordinates.join(", "))
    }
}
