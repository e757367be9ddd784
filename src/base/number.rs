//! Exact numbers as text.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::error::{Error, Result, quoted};
use super::limits;
use crate::base::error::within;

/// The digits of a number, with those that its exponent stands for.
const MAX_DIGITS: i64 = limits::NUMBER_BITS as i64 * 3 / 10;

/// About log2 of the numerator times the denominator.
pub fn bits(number: &Rational) -> u64 {
    let log = |integer: &Integer| u64::from(integer.significant_bits().saturating_sub(1));
    log(number.numer()) + log(number.denom())
}

/// The length of the unsigned decimal at the start of `text`, such as `12`, `.5` or `1.5e-40`. Mathematica
/// writes the exponent after `*^`, and may put a precision after a backtick.
pub fn literal_length(text: &str) -> usize {
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(0);
    let mantissa = if text[whole..].starts_with('.') { digits(whole + 1) } else { whole };
    if whole == 0 && mantissa <= 1 {
        return 0;
    }
    let mut end = mantissa;
    if text[end..].starts_with('`') {
        end = text.len() - text[end..].trim_start_matches(|c| matches!(c, '`' | '.' | '0'..='9')).len();
    }
    if let Some(exponent) = ["e", "E", "*^"].iter().find_map(|mark| text[end..].strip_prefix(mark)) {
        let start = text.len() - exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent).len();
        if digits(start) > start {
            return digits(start);
        }
    }
    end
}

/// The value of a decimal that [`literal_length`] measured.
pub fn literal(text: &str) -> Result<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E', '^']).unwrap_or((text, "0"));
    let (mantissa, exponent) =
        (mantissa.split(['`', '*']).next().unwrap_or_default(), exponent.replace('−', "-"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i32>().map_or(i64::from(i32::MAX), i64::from) - fraction.len() as i64;
    if mantissa.len() as i64 + exponent.abs() > MAX_DIGITS {
        let limit = limits::NUMBER_BITS;
        return Err(Error::Limit(format!(
            "the number is past the limit of {limit} bits ({MAX_DIGITS} digits)"
        )));
    }
    let digits: Integer = format!("{whole}{fraction}").parse().map_err(|_| not_a_number(text))?;
    Ok(Rational::from(10).pow(exponent as i32) * digits)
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

fn not_a_number(text: &str) -> Error {
    Error::Invalid(format!("{} is not a number; write one like 3, -0.25, 19/5 or 1e-6", quoted(text)))
}

/// Reads a signed decimal, or a quotient of two decimals.
pub fn parse(text: &str) -> Result<Rational> {
    let signed = |part: &str| {
        let part = part.trim();
        let unsigned = part.strip_prefix(['+', '-', '−', '–']).unwrap_or(part);
        if unsigned.is_empty() || literal_length(unsigned) != unsigned.len() {
            return Err(not_a_number(text));
        }
        literal(unsigned).map(|value| if part.starts_with(['-', '−', '–']) { -value } else { value })
    };
    let Some((top, bottom)) = text.split_once("//").or_else(|| text.split_once('/')) else {
        return signed(text);
    };
    let (top, bottom) = (signed(top)?, signed(bottom)?);
    if bottom.is_zero() {
        Err(Error::Invalid(format!("{} divides by zero", quoted(text))))
    } else {
        Ok(top / bottom)
    }
}

/// The exact value: a decimal where there is a finite one, else `p/q`.
pub fn format(number: &Rational) -> String {
    let twos = number.denom().find_one(0).unwrap_or(0);
    let (rest, fives) = Integer::from(number.denom() >> twos).remove_factor(&Integer::from(5));
    let places = twos.max(fives);
    if rest != 1 || places == 0 {
        return number.to_string();
    }
    let scaled = (Integer::from(5).pow(places - fives) * &*number.numer().as_abs()) << (places - twos);
    let (digits, places) = (scaled.to_string(), places as usize);
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{}{whole}.{fraction}", if number.is_negative() { "-" } else { "" })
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
