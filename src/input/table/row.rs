//! One line of a table, cut into cells.

use crate::base::error::{Result, SyntaxError};

/// A cell without its quotation marks and the spaces around it.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    pub text: &'a str,
    /// Its offset in the file.
    pub start: usize,
}

#[derive(Clone, Debug)]
pub struct Row<'a> {
    /// The line without its comment.
    pub line: Field<'a>,
    /// All cells, the empty ones too.
    pub cells: Vec<Field<'a>>,
    /// `;`, a tab or a comma.
    pub separator: char,
}

/// The translations of `#N/A` that have neither its start nor a mark at the end.
const NOT_AVAILABLE: [&str; 7] = ["#NV", "#I/T", "#Н/Д", "#BRAK", "#YOK", "#HIÁNYZIK", "#NENÍ_K_DISPOZICI"];

/// Whether `text`, which starts with `#`, is what a spreadsheet shows for no value: `#N/A`, `#DIV/0!`, their
/// translations, or the `####` of a narrow column.
fn is_failed_cell(text: &str) -> bool {
    let (word, after) = text.split_at(text.find([',', ';', '\t', ' ']).unwrap_or(text.len()));
    if word.trim_start_matches('#').contains('#') {
        return false;
    }
    let shouted = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    let next = after.trim_start_matches([',', ';', '\t', ' ']);
    let in_row = after.starts_with([',', ';', '\t']) && !next.starts_with(char::is_alphabetic);
    shouted
        && (word.ends_with(['!', '?']) || word.starts_with("#N/") || NOT_AVAILABLE.contains(&word) || in_row)
        || in_row && word.len() > 1 && word.bytes().all(|byte| byte == b'#')
}

/// The characters outside quotation marks, with their offsets.
fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut inside = false;
    line.char_indices().filter(move |&(_, character)| {
        inside ^= character == '"';
        !inside
    })
}

impl<'a> Field<'a> {
    fn trimmed(self, unwanted: impl Fn(char) -> bool) -> Self {
        let rest = self.text.trim_start_matches(&unwanted);
        Self { text: rest.trim_end_matches(&unwanted), start: self.start + self.text.len() - rest.len() }
    }

    /// The pieces between the separators that are outside quotation marks.
    fn split(self, separates: impl Fn(char) -> bool) -> Vec<Self> {
        let cuts = unquoted(self.text).filter(|cut| separates(cut.1)).map(|(at, c)| (at, c.len_utf8()));
        let mut from = 0;
        let pieces = cuts.chain([(self.text.len(), 0)]).map(|(at, width)| {
            let piece = Self { text: &self.text[from..at], start: self.start + from };
            from = at + width;
            piece.trimmed(char::is_whitespace)
        });
        pieces.collect()
    }

    /// The pieces between spaces. A fraction such as `1 / 3` is one piece.
    fn words(self) -> Vec<Self> {
        let mut words: Vec<Self> = Vec::new();
        for word in self.split(char::is_whitespace).into_iter().filter(|word| !word.text.is_empty()) {
            match words.last_mut() {
                Some(last) if last.text.ends_with('/') || word.text.starts_with('/') => {
                    last.text =
                        &self.text[last.start - self.start..word.start - self.start + word.text.len()];
                }
                _ => words.push(word),
            }
        }
        words
    }

    /// What is inside any quotation marks.
    fn content(self) -> Self {
        self.trimmed(|c| c == '"' || c.is_whitespace())
    }

    pub fn is_filled(&self) -> bool {
        !self.content().text.is_empty()
    }

    /// The line without the brackets of a point such as `(1, 2),`.
    fn without_brackets(self) -> Self {
        let rest = self.text.trim_start_matches(|c: char| matches!(c, '(' | '[') || c.is_whitespace());
        let inner = rest.trim_end_matches(|c: char| matches!(c, ')' | ']' | ',') || c.is_whitespace());
        let start = self.text.len() - rest.len();
        let has_brackets =
            self.text[..start].contains(['(', '[']) || rest[inner.len()..].contains([')', ']']);
        let is_point = inner.chars().next().is_none_or(|c| c.is_ascii_digit() || "+-−–.".contains(c));
        if has_brackets && is_point { Self { text: inner, start: self.start + start } } else { self }
    }
}

impl<'a> Row<'a> {
    /// The row on `line`, which is at `start` in `file`.
    pub fn read(file: &str, start: usize, line: &'a str) -> Result<Self> {
        let marks = unquoted(line).filter(|&(at, character)| character == '#' && !line[..at].ends_with('#'));
        let comment = marks.map(|mark| mark.0).find(|&at| !is_failed_cell(&line[at..]));
        let line = Field { text: &line[..comment.unwrap_or(line.len())], start };
        if line.text.matches('"').count() % 2 == 1 {
            return Err(SyntaxError::at(file, start, "a quotation mark is not closed on this line"));
        }
        Ok(Self::of(line.without_brackets()))
    }

    /// The row on a line that has no comment, with the separator that the line suggests.
    pub fn of(line: Field<'a>) -> Self {
        let inner = line.trimmed(char::is_whitespace);
        let has = |separator| unquoted(inner.text).any(|cut| cut.1 == separator);
        let loose_comma = |cell: &Field| cell.text.starts_with(',') || cell.text.ends_with(',');
        let separator = if has(';') {
            ';'
        } else if has('\t') && !inner.split(|c| c == '\t').iter().any(loose_comma) {
            '\t'
        } else {
            ','
        };
        Self::separated(line, separator)
    }

    pub fn separated(line: Field<'a>, separator: char) -> Self {
        Self { line, cells: line.split(|c| c == separator), separator }
    }

    /// The offset of its first cell that is not empty.
    pub fn start(&self) -> usize {
        self.cells.iter().find(|cell| cell.is_filled()).unwrap_or(&self.line).start
    }

    /// The contents of all cells.
    pub fn contents(&self) -> Vec<Field<'a>> {
        self.cells.iter().map(|cell| cell.content()).collect()
    }

    /// The contents of the cells that are not empty.
    pub fn filled(&self) -> Vec<Field<'a>> {
        self.contents().into_iter().filter(Field::is_filled).collect()
    }

    /// The values of a row whose columns no header fixes. Empty cells at either end do not count. Spaces
    /// separate too, except between semicolons. Tabs also align columns, so several count as one.
    pub fn values(&self) -> Vec<Field<'a>> {
        let end = self.cells.iter().rposition(Field::is_filled).map_or(0, |last| last + 1);
        let cells = self.cells[..end].iter().skip_while(|cell| !cell.is_filled());
        let whole = |cell: Field| self.separator == ';' || self.separator == ',' && cell.text.is_empty();
        let values = cells.flat_map(|&cell| if whole(cell) { vec![cell] } else { cell.words() });
        values.map(Field::content).collect()
    }
}

/// The end of a message about a row that should have `width` cells.
pub fn comma_advice(row: &Row, width: usize) -> &'static str {
    let commas = row.separator == ',' && row.filled().len() > width;
    if commas { "; decimal commas need semicolons between the cells" } else { "" }
}
