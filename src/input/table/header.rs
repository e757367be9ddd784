//! The header of a table, and the cells that it selects from each row.

use super::heading::{is_heading, is_label, is_units};
use super::row::comma_advice;
use super::{Field, Names, Row};
use crate::base::error::{Result, SyntaxError};

/// A heading with a label for each column.
pub struct Header<'a> {
    /// The empty ones too.
    labels: Vec<Field<'a>>,
    /// There is none if spaces separate the labels.
    separator: Option<char>,
    /// The indices of the labels that are not empty.
    filled: Vec<usize>,
    /// The indices of the wanted columns.
    columns: Vec<usize>,
    /// Whether those were found by name. If not, they are the first, and the others may hold only text.
    is_named: bool,
}

impl<'a> Header<'a> {
    /// The header of a table with `width` wanted columns, and the rows of data. NumPy writes its header as a
    /// `comment`, so that counts if it names all wanted columns and fits the first row.
    pub fn find<'r>(
        file: &str,
        rows: &'r [Row<'a>],
        comment: Option<&Row<'a>>,
        names: Option<&Names>,
        width: usize,
    ) -> Result<(Option<Self>, &'r [Row<'a>])> {
        let count = rows.iter().take_while(|row| is_heading(row, names, width)).count();
        let (headings, data) = rows.split_at(count);
        let Some(first) = data.first() else { return Ok((None, data)) };
        let found = first.values().len();
        let mut unnamed = None;
        for (index, row) in headings.iter().enumerate().rev() {
            let Some(header) = Self::of(row, found, width) else { continue };
            match names.and_then(|names| header.named(names)) {
                Some(Ok(header)) => {
                    let units = headings[index + 1..].iter().take_while(|row| is_units(row)).count();
                    return Ok((Some(header), &rows[index + 1 + units..]));
                }
                // Words with spaces between them are a title if the data has other separators.
                Some(Err(_)) if header.separator.is_none() && first.cells.len() > 1 => {}
                Some(Err(cause)) => {
                    return Err(SyntaxError::at(file, row.start(), format!("the header {cause}")));
                }
                None if header.separator.is_some() && header.columns.len() == width && !is_units(row) => {
                    unnamed.get_or_insert(header);
                }
                None => {}
            }
        }
        let commented = comment.filter(|_| headings.is_empty()).and_then(|row| {
            let header = Self::of(row, found, width)?.named(names?)?.ok()?;
            (header.labels.len() == found).then_some(header)
        });
        Ok((unnamed.or(commented), data))
    }

    /// The heading as a header of rows with `found` values, unless its shape is that of a title.
    fn of(row: &Row<'a>, found: usize, width: usize) -> Option<Self> {
        let cells = row.filled().len();
        let (labels, separator) = if row.cells.len() > 1 && cells >= found.min(width) {
            (row.contents(), Some(row.separator))
        } else {
            (Some(row.values()).filter(|words| words.len() == found)?, None)
        };
        let filled: Vec<_> = (0..labels.len()).filter(|&index| labels[index].is_filled()).collect();
        let columns = filled.iter().copied().take(width).collect();
        Some(Self { labels, separator, filled, columns, is_named: false })
    }

    /// The same header with the columns of these names, unless it has none of them.
    fn named(&self, names: &Names) -> Option<Result<Self, String>> {
        let columns = names.columns(&self.labels.iter().map(|label| label.text).collect::<Vec<_>>())?;
        let (labels, filled) = (self.labels.clone(), self.filled.clone());
        Some(columns.map(|columns| Self { labels, filled, columns, is_named: true, ..*self }))
    }

    /// The wanted cells of a row. If the header does not name them and the row has other numbers, all its values.
    pub fn select(&self, file: &str, row: &Row<'a>) -> Result<Vec<Field<'a>>> {
        let end = Field { text: "", start: row.line.start + row.line.text.len() };
        let wanted = |cells: &[Field<'a>]| {
            self.columns.iter().map(|&column| cells.get(column).copied().unwrap_or(end)).collect()
        };
        match self.align(row) {
            Some(cells) if self.is_named || self.has_only_remarks(&cells) => Ok(wanted(&cells)),
            Some(cells) if wanted(&cells).iter().any(|cell: &Field| !cell.is_filled()) => Ok(wanted(&cells)),
            _ if !self.is_named => Ok(row.values()),
            _ => {
                let (expected, found) = (self.filled.len(), row.values().len());
                let advice = comma_advice(row, expected);
                let message = format!(
                    "expected a cell for each of the header's {expected} columns, found {found}{advice}"
                );
                Err(SyntaxError::at(file, row.start(), message))
            }
        }
    }

    /// Whether the cells outside the wanted columns hold only text, below further labels.
    fn has_only_remarks(&self, cells: &[Field]) -> bool {
        let is_remark = |cell: &Field| is_label(cell) && self.filled.len() > self.columns.len();
        let mut others =
            cells.iter().enumerate().filter(|(index, _)| self.columns.binary_search(index).is_err());
        others.all(|(_, cell)| !cell.is_filled() || is_remark(cell))
    }

    /// The cells of a row, each at the index of its label, if it is certain which that is.
    fn align(&self, row: &Row<'a>) -> Option<Vec<Field<'a>>> {
        let (values, cells) = (row.values(), row.contents());
        // Empty cells between tabs, or a semicolon in a remark, can hide the separator of a row.
        let has_text = values.iter().any(is_label);
        if let Some(separator) =
            self.separator.filter(|&mark| mark == '\t' || mark != row.separator && has_text)
        {
            let cells = Row::separated(row.line, separator).contents();
            let has_loose_comma = !has_text && cells.iter().any(|cell| cell.text.ends_with(','));
            if cells.len() == self.labels.len() && !has_loose_comma {
                return Some(cells);
            }
        }
        let is_separated_alike = self.separator == Some(row.separator) && cells.len() > 1;
        // Spaces, and tabs that align, leave no empty cell. So such a row needs a value for each label.
        let has_spaces = cells.len() < self.columns.len() && cells[0].is_filled();
        let is_indented_alike = self.labels[0].is_filled() || !cells[0].is_filled();
        let is_loose = !is_separated_alike || has_spaces || row.separator == '\t' && is_indented_alike;
        let lacks_only_remarks = self.separator.is_some_and(|separator| separator != '\t')
            && (!is_separated_alike || has_spaces)
            && cells[0].is_filled()
            && values.len() == self.columns.len()
            && self.columns.iter().max() == self.filled.get(values.len().saturating_sub(1));
        if is_loose && values.len() == self.filled.len() || lacks_only_remarks {
            let mut aligned = vec![Field { text: "", start: row.start() }; self.labels.len()];
            self.filled.iter().zip(values).for_each(|(&index, value)| aligned[index] = value);
            return Some(aligned);
        }
        // A remark in the last column may have separators in it. Any other surplus could have moved the numbers.
        let last = *self.filled.last()?;
        let has_surplus = cells.iter().skip(last + 1).any(Field::is_filled);
        let is_remark = || !self.columns.contains(&last) && cells[last..].iter().all(is_label);
        (is_separated_alike && (!has_surplus || is_remark())).then_some(cells)
    }
}
