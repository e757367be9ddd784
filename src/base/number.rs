//! Exact numbers as text.

use ridgewalk_certify::number::{self, MAX_DIGITS, NumberError};
pub use ridgewalk_certify::number::{format, literal_length};
use rug::{Integer, Rational};

use super::error::{Error, Result, quoted};
use super::limits;
use crate::base::error::within;

/// About log2 of the numerator times the denominator.
pub fn bits(number: &Rational) -> u64 {
    let log = |integer: &Integer| u64::from(integer.significant_bits().saturating_sub(1));
    log(number.numer()) + log(number.denom())
}

/// The value of a decimal that [`literal_length`] measured.
pub fn literal(text: &str) -> Result<Rational> {
    number::literal(text).map_err(|cause| unreadable(text, cause))
}

/// Refuses a file in which short numbers such as `1e50000` stand for too many digits in all. Exponents that a double
/// could have do not count.
pub fn check_exponents(text: &str) -> Result<()> {
    let exponent = |(at, _): (usize, &str)| {
        let rest = text[at + 1..].trim_start_matches(['+', '-', '−']);
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        digits.parse::<u64>().ok().filter(|size| (401..=MAX_DIGITS as u64).contains(size))
    };
    let digits = text.match_indices(['e', 'E', '^']).filter_map(exponent).sum();
    within("the sum of the large exponents", digits, limits::EXPONENT_DIGITS)
}

fn unreadable(text: &str, cause: NumberError) -> Error {
    let (text, limit) = (quoted(text), limits::NUMBER_BITS);
    match cause {
        NumberError::Malformed => {
            Error::Invalid(format!("{text} is not a number; write one like 3, -0.25, 19/5 or 1e-6"))
        }
        NumberError::TooLong => {
            Error::Limit(format!("the number is past the limit of {limit} bits ({MAX_DIGITS} digits)"))
        }
        NumberError::DivisionByZero => Error::Invalid(format!("{text} divides by zero")),
    }
}

/// Reads a signed decimal, or a quotient of two decimals.
pub fn parse(text: &str) -> Result<Rational> {
    number::parse(text).map_err(|cause| unreadable(text, cause))
}

/// About six digits, for people to read.
pub fn approximate(number: &Rational) -> String {
    let value = number.to_f64();
    if number.is_zero() || (1e-3..1e6).contains(&value.abs()) {
        return format!("{value:.5}").trim_end_matches('0').trim_end_matches('.').to_owned();
    }
    format!("{:.6e}", rug::Float::with_val(64, number))
}

/// [`approximate`] for each coordinate, in brackets.
pub fn approximate_point(point: &[Rational]) -> String {
    format!("({})", point.iter().map(approximate).collect::<Vec<_>>().join(", "))
}
