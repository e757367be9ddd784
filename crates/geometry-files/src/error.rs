//! Errors, and the parts that their messages share.

use std::fmt;

/// The most characters of a file's text that a message quotes.
const MAX_QUOTED: usize = 40;

/// Why a file was not read. The message does not name the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The file is damaged, or uses a part of its format that is not supported.
    Invalid(String),
    /// The file exceeds a limit on size.
    Limit(String),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The same error, with the place where it occurred before its message.
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Invalid(message) => Self::Invalid(format!("{place}: {message}")),
            Self::Limit(message) => Self::Limit(format!("{place}: {message}")),
        }
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        self.at(format_args!("line {line}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Invalid(message) | Self::Limit(message)) = self;
        formatter.write_str(message)
    }
}

impl std::error::Error for Error {}

pub(crate) fn invalid(message: impl Into<String>) -> Error {
    Error::Invalid(message.into())
}

/// The error for a file that ends before `what`.
pub(crate) fn cut_short(what: &str) -> Error {
    invalid(format!("the file ends before {what}; it may be cut short"))
}

/// Refuses a `count` of `things` that is greater than `limit`.
pub(crate) fn check_limit(count: usize, limit: usize, things: &str) -> Result<()> {
    if count > limit {
        return Err(Error::Limit(format!("the number of {things} exceeds the limit of {limit}")));
    }
    Ok(())
}

/// At most `length` characters of the text, without those that a terminal would not simply print.
pub(crate) fn printable(text: &str, length: usize) -> String {
    let prints = |c: &char| c.is_ascii_graphic() || *c == ' ' || c.escape_debug().len() == 1;
    let mut characters = text.chars().filter(prints);
    let mut shown: String = characters.by_ref().take(length).collect();
    if characters.next().is_some() {
        shown.push_str("...");
    }
    shown
}

/// Text from a file, made fit for a message.
pub(crate) fn quote(text: impl AsRef<[u8]>) -> String {
    format!("`{}`", printable(&String::from_utf8_lossy(text.as_ref()), MAX_QUOTED))
}
