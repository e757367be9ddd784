//! Tells titles and headers from rows of data. A row of data with a mistake is no heading.

use super::label::is_unit;
use super::{Field, Names, Row};
use crate::base::number;

/// Words that stand where a number was meant, so that a row of them is no header.
const NOT_LABELS: [&str; 14] = [
    "nan",
    "na",
    "n/a",
    "n.a.",
    "null",
    "nil",
    "none",
    "missing",
    "undefined",
    "inf",
    "infinity",
    "pi",
    "true",
    "false",
];
/// The starts of such words. LibreOffice writes `Err:502` for a formula that fails.
const NOT_LABEL_STARTS: [&str; 5] = ["pi/", "pi*", "sqrt(", "sqrt[", "err:"];

/// Whether a cell is empty or holds text, and nothing that was meant for a number.
pub fn is_label(cell: &Field) -> bool {
    let text = cell.text.to_lowercase();
    let is_value =
        NOT_LABELS.contains(&text.as_str()) || NOT_LABEL_STARTS.iter().any(|start| text.starts_with(start));
    text.is_empty() || text.starts_with(char::is_alphabetic) && !is_value
}

fn is_number(text: &str) -> bool {
    number::parse(text).is_ok()
}

/// The number of values in the first row that starts like a number, without the remarks at its end.
pub fn apparent_width(rows: &[Row]) -> usize {
    let values =
        rows.iter().map(Row::values).find(|values| values.first().is_some_and(|cell| !is_label(cell)));
    values.and_then(|values| values.iter().rposition(|cell| !is_label(cell))).map_or(1, |last| last + 1)
}

/// Whether the cells hold values beside their words, as in `x=2,y=0` or `start 2 0,goal 3 1`.
fn has_labelled_values(row: &Row, names: Option<&Names>, width: usize) -> bool {
    let pieces = row.line.text.split(|c: char| c.is_whitespace() || "=,;\"()[]".contains(c));
    // The colon in `x:2` introduces a value, and that in a time of day does not.
    let pieces = pieces.map(|piece| match piece.split_once(':') {
        Some((name, value)) if !name.starts_with(|c: char| c.is_ascii_digit()) => value,
        _ => piece,
    });
    let numbers: Vec<_> = pieces.filter(|piece| is_number(piece)).collect();
    let assigned = row.line.text.split_once(['=', ':']).map(|(name, _)| name.trim_matches([' ', '\t', '"']));
    let is_coordinate =
        |name: &str| !name.contains(' ') && names.is_some_and(|names| names.named(name).is_some());
    // Labels such as `joint 1` have one whole number each.
    let cells = row.filled().len();
    let beyond_numbering = numbers.len() > cells || numbers.iter().any(|text| text.parse::<u32>().is_err());
    !numbers.is_empty() && assigned.is_some_and(is_coordinate)
        || numbers.len() >= width && (assigned.is_some() || cells > 1 && beyond_numbering)
}

/// Whether a row gives the units of the columns.
pub fn is_units(row: &Row) -> bool {
    let cells = row.values();
    let is_unit = |cell: &Field| is_unit(cell.text);
    cells.iter().any(is_unit) && cells.iter().all(|cell| is_unit(cell) || matches!(cell.text, "" | "-"))
}

/// Whether a row above the first row of data is a title, a header or a row of units.
pub fn is_heading(row: &Row, names: Option<&Names>, width: usize) -> bool {
    let (cells, values) = (row.filled(), row.values());
    let numbers = values.iter().filter(|value| !is_label(value)).count();
    let is_title = 2 * numbers < values.len() || 2 * numbers == values.len() && values.len() != width;
    let is_text = cells.first().is_some_and(is_label)
        && (numbers == 0 || cells.iter().all(is_label) && (cells.len() > 1 || is_title));
    // Beside the wanted names, a header may have labels that start with any character, such as `%time`.
    let names_all = |names: &Names| {
        let labels: Vec<_> =
            if cells.len() > 1 { &cells } else { &values }.iter().map(|cell| cell.text).collect();
        !labels.iter().any(|label| is_number(label)) && matches!(names.columns(&labels), Some(Ok(_)))
    };
    (is_text || is_units(row) || names.is_some_and(names_all)) && !has_labelled_values(row, names, width)
}
