//! Tables of points, typed or exported from a spreadsheet. Query files and paths are such tables.
//!
//! Every row below the headings gives its numbers or an error. None is skipped, and no cell changes its column.

mod header;
mod heading;
mod label;
mod marks;
mod names;
mod path;
mod queries;
mod row;

use rug::Rational;

use self::header::Header;
use self::marks::Marks;
use self::names::Names;
pub use self::path::read_path;
pub use self::queries::read_queries;
use self::row::comma_advice;
use self::row::{Field, Row};
use crate::base::error::{Error, Result, SyntaxError};
use crate::base::number;

/// The numbers of one row, in the order in which they are wanted.
struct Record {
    /// The offset of the row in the file.
    start: usize,
    numbers: Vec<Rational>,
}

/// The rows that are not blank, and the last comment above them.
fn rows(file: &str) -> Result<(Vec<Row<'_>>, Option<Row<'_>>)> {
    let (mut rows, mut comment, mut start) = (Vec::new(), None, 0);
    for line in file.split('\n') {
        let row = Row::read(file, start, line)?;
        if row.cells.iter().any(Field::is_filled) {
            rows.push(row);
        } else if let Some(text) = line.trim_start().strip_prefix('#').filter(|_| rows.is_empty()) {
            comment = Some(Field { text, start: start + line.len() - text.len() });
        }
        start += line.len() + 1;
    }
    Ok((rows, comment.map(Row::of)))
}

/// Reads a table whose rows each hold one `item`, which is described by `meaning`. Without `names`, the rows have as
/// many numbers as the first.
fn read_records(file: &str, names: Option<&Names>, item: &str, meaning: &str) -> Result<Vec<Record>> {
    number::check_exponents(file)?;
    let (rows, comment) = rows(file)?;
    let width = names.map_or_else(|| heading::apparent_width(&rows), Names::width);
    let expected = format!("{width} number{}, {meaning}", if width == 1 { "" } else { "s" });
    let (header, data) = Header::find(file, &rows, comment.as_ref(), names, width)?;
    if data.is_empty() {
        return Err(Error::Invalid(format!("there is no {item}; each line should have {expected}")));
    }
    let cells = data.iter().map(|row| match &header {
        Some(header) => header.select(file, row),
        None => Ok(row.values()),
    });
    let cells = cells.collect::<Result<Vec<_>>>()?;
    let marks = Marks::of(cells.iter().flatten());
    let record = |(row, cells): (&Row, &Vec<Field>)| {
        let number = |cell: &Field| {
            let number = marks.number(cell.text, row.separator);
            number.map_err(|error| SyntaxError::at(file, cell.start, error.to_string()))
        };
        let numbers = cells.iter().map(number).collect::<Result<Vec<_>>>()?;
        if numbers.len() != width {
            let message = format!("expected {expected}, found {}{}", numbers.len(), comma_advice(row, width));
            return Err(SyntaxError::at(file, row.start(), message));
        }
        Ok(Record { start: row.start(), numbers })
    };
    data.iter().zip(&cells).map(record).collect()
}
