//! Numbers with a decimal point or a decimal comma.

use rug::Rational;

use super::row::Field;
use crate::base::error::{Error, Result, quoted};
use crate::base::number;

/// Whether `mark` could group thousands in `text`, as in `1,234`.
fn may_group(text: &str, mark: char) -> bool {
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    text.trim_start_matches(['+', '-', '−']).split_once(mark).is_some_and(|(high, low)| {
        (1..=3).contains(&high.len())
            && !high.starts_with('0')
            && low.len() == 3
            && digits(high)
            && digits(low)
    })
}

/// The decimal marks that a file has in numbers where they can be nothing else.
pub struct Marks {
    point: bool,
    comma: bool,
}

impl Marks {
    pub fn of<'a>(cells: impl Iterator<Item = &'a Field<'a>> + Clone) -> Self {
        let shows = |mark| {
            cells.clone().any(|cell| cell.text.matches(mark).count() == 1 && !may_group(cell.text, mark))
        };
        Self { point: shows('.'), comma: shows(',') }
    }

    /// The number in a cell of a row that has this separator.
    pub fn number(&self, text: &str, separator: char) -> Result<Rational> {
        let grouped_by_comma = may_group(text, ',') && (!self.comma || self.point);
        let grouped_by_point = may_group(text, '.') && (self.comma || separator == ';' && !self.point);
        if text.is_empty() {
            Err(Error::Invalid("a number is missing in this cell".into()))
        } else if grouped_by_comma || grouped_by_point || text.contains(',') && text.contains('.') {
            let advice = "write decimals with a point, and separate the cells by commas";
            let cause = "its comma or point may group thousands";
            Err(Error::Invalid(format!("{} is ambiguous, as {cause}; {advice}", quoted(text))))
        } else {
            number::parse(&text.replacen(',', ".", 1)).or_else(|_| number::parse(text))
        }
    }
}
