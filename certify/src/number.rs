//! Reads and writes exact numbers, as they stand in problems and in certificates.

use rug::ops::Pow;
use rug::{Integer, Rational};

/// The most bits of a number that is read.
pub const MAX_BITS: u32 = 200_000;
/// The most digits of a number, with those that its exponent stands for.
pub const MAX_DIGITS: i64 = MAX_BITS as i64 * 3 / 10;

/// Why a text is not read as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberError {
    /// It is not a decimal or a quotient of two.
    Malformed,
    /// It has more than [`MAX_DIGITS`] digits.
    TooLong,
    /// Its denominator is zero.
    DivisionByZero,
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
pub fn literal(text: &str) -> Result<Rational, NumberError> {
    let (mantissa, exponent) = text.split_once(['e', 'E', '^']).unwrap_or((text, "0"));
    let (mantissa, exponent) =
        (mantissa.split(['`', '*']).next().unwrap_or_default(), exponent.replace('−', "-"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i32>().map_or(i64::from(i32::MAX), i64::from) - fraction.len() as i64;
    if mantissa.len() as i64 + exponent.abs() > MAX_DIGITS {
        return Err(NumberError::TooLong);
    }
    let digits: Integer = format!("{whole}{fraction}").parse().map_err(|_| NumberError::Malformed)?;
    Ok(Rational::from(10).pow(exponent as i32) * digits)
}

/// Reads a signed decimal, or a quotient of two decimals.
pub fn parse(text: &str) -> Result<Rational, NumberError> {
    let signed = |part: &str| {
        let part = part.trim();
        let unsigned = part.strip_prefix(['+', '-', '−', '–']).unwrap_or(part);
        if unsigned.is_empty() || literal_length(unsigned) != unsigned.len() {
            return Err(NumberError::Malformed);
        }
        literal(unsigned).map(|value| if part.starts_with(['-', '−', '–']) { -value } else { value })
    };
    let Some((top, bottom)) = text.split_once("//").or_else(|| text.split_once('/')) else {
        return signed(text);
    };
    let (top, bottom) = (signed(top)?, signed(bottom)?);
    if bottom.is_zero() { Err(NumberError::DivisionByZero) } else { Ok(top / bottom) }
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
