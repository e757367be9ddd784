//! Splits the text of a problem into tokens.

use crate::base::error::{Result, SyntaxError};
use crate::base::limits;
use crate::base::number::literal_length;

/// The kinds of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Name,
    Symbol,
    /// An exponent in superscripts.
    Raised,
    /// The end of a statement. Its text is empty, unless a `;` or `:` was written.
    Break,
}

/// A token, and its byte range in the text.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// As written, except that a symbol has its usual spelling.
    pub text: &'a str,
    pub start: usize,
    pub end: usize,
}

/// Each symbol's usual spelling, and the ways to write it. A longer way stands before its prefix.
const SYMBOLS: [(&str, &[&str]); 21] = [
    ("^", &["**", "^"]),
    ("+", &["+"]),
    ("-", &["-", "−", "–", "‐", "‑"]),
    ("*", &["*", "·", "⋅", "×", "∗", "∙"]),
    ("(", &["("]),
    (")", &[")"]),
    ("//", &["//"]),
    ("/", &["/", "÷", "⁄", "∕"]),
    ("<=", &["<=", "≤", "⩽", "≦"]),
    (">=", &[">=", "≥", "⩾", "≧"]),
    ("!=", &["!=", "<>", "≠"]),
    (":=", &[":=", "≔"]),
    ("=", &["==", "="]),
    ("<", &["<"]),
    (">", &[">"]),
    ("and", &["&&", "&", "∧"]),
    ("or", &["||", "|", "∨"]),
    ("not", &["!", "~", "¬"]),
    (",", &[","]),
    ("[", &["["]),
    ("]", &["]"]),
];

/// What a superscript stands for.
pub fn lowered(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻".chars().zip("0123456789+-".chars()).find(|pair| pair.0 == character).map(|pair| pair.1)
}

/// Whether `character` can stand in a name after its first letter. Subscripts can, and superscripts cannot.
pub fn continues_name(character: char) -> bool {
    starts_name(character) || matches!(character, '0'..='9' | '₀'..='₉')
}

pub fn starts_name(character: char) -> bool {
    // Modifier letters and superscript letters count as alphabetic, but are read as exponents.
    let raised =
        matches!(character, '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{207f}');
    character == '_' || character.is_alphabetic() && !raised
}

/// The text with each line that ends in a backslash joined to the next. Later lines keep their numbers.
pub fn join_lines(text: &str) -> String {
    let (mut joined, mut owed) = (String::with_capacity(text.len()), 0);
    for line in text.split_inclusive('\n') {
        match line.trim_end().strip_suffix('\\').filter(|_| !line.contains('#')) {
            Some(start) => {
                joined.push_str(start);
                owed += 1;
            }
            None => {
                joined.push_str(line);
                joined.extend(std::iter::repeat_n('\n', std::mem::take(&mut owed)));
            }
        }
    }
    joined
}

/// The length of the comment `(* ... *)` at the start of `text`. Such comments nest.
fn comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        let step = match text.as_bytes().get(at..at + 2)? {
            b"(*" => 1,
            b"*)" => -1,
            _ => 0,
        };
        depth += step;
        at += if step == 0 { 1 } else { 2 };
    }
    Some(at)
}

#[derive(Default)]
struct Lexer<'a> {
    tokens: Vec<Token<'a>>,
    /// The current depth of nested brackets.
    depth: usize,
    /// Whether the statement has a `:=`.
    defining: bool,
}

impl<'a> Lexer<'a> {
    fn push(&mut self, token: Token<'a>) {
        match token.text {
            "(" | "[" => self.depth += 1,
            ")" | "]" => self.depth = self.depth.saturating_sub(1),
            ":=" => self.defining = true,
            // No statement starts with these, so the one before goes on.
            "and" | "or" => drop(self.tokens.pop_if(|last| last.text.is_empty())),
            _ => {}
        }
        self.tokens.push(token);
    }

    fn end_statement(&mut self, text: &'a str, start: usize) {
        if self.tokens.last().is_some_and(|last| last.kind != Kind::Break) {
            self.tokens.push(Token { kind: Kind::Break, text, start, end: start });
        }
        self.defining = false;
    }

    /// Reads what is at `start`, and returns its length.
    fn read(&mut self, text: &'a str, start: usize, first: char) -> Result<usize> {
        let rest = &text[start..];
        let run = |belongs: fn(char) -> bool| &rest[..rest.find(|c| !belongs(c)).unwrap_or(rest.len())];
        let spelling = |&(usual, ways): &(&'a str, &[&str])| {
            ways.iter().find(|way| rest.starts_with(**way)).map(|way| (usual, way.len()))
        };
        let (kind, usual, length) = if first == '#' {
            return Ok(run(|c| c != '\n').len());
        } else if rest.starts_with("(*") {
            let open = || SyntaxError::at(text, start, "this comment is not closed by `*)`");
            return comment_length(rest).ok_or_else(open);
        } else if first.is_whitespace() || matches!(first, '\u{200b}' | '\u{2060}' | '\u{feff}') {
            let complete = |last: &Token| last.kind != Kind::Symbol || matches!(last.text, ")" | "]");
            if first == '\n' && self.depth == 0 && self.tokens.last().is_some_and(complete) {
                self.end_statement("", start);
            }
            return Ok(first.len_utf8());
        } else if let length @ 1.. = literal_length(rest) {
            (Kind::Number, &rest[..length], length)
        } else if starts_name(first) {
            let name = run(continues_name);
            (if matches!(name, "and" | "or" | "not") { Kind::Symbol } else { Kind::Name }, name, name.len())
        } else if let Some((usual, length)) = SYMBOLS.iter().find_map(spelling) {
            (Kind::Symbol, usual, length)
        } else if lowered(first).is_some() {
            let exponent = run(|c| lowered(c).is_some());
            (Kind::Raised, exponent, exponent.len())
        } else if first == ';' || first == ':' && (self.defining || ends_line(&rest[1..])) {
            self.end_statement(&rest[..1], start);
            return Ok(1);
        } else {
            return Err(SyntaxError::at(text, start, unexpected(first)));
        };
        self.push(Token { kind, text: usual, start, end: start + length });
        // The parser enforces the exact limit. This earlier check only avoids storing a huge number of brackets.
        if self.depth > 2 * limits::NESTING {
            let message = format!("the nesting is past the limit of {}", limits::NESTING);
            return Err(SyntaxError::at(text, start, message));
        }
        Ok(length)
    }
}

fn ends_line(rest: &str) -> bool {
    rest.trim_start_matches([' ', '\t']).chars().next().is_none_or(|next| matches!(next, '\n' | '#'))
}

fn unexpected(character: char) -> String {
    let advice = match character {
        ':' => "; a definition is written `let f = ...` or `f := ...`",
        '{' | '}' => "; use round brackets, and one line for each condition",
        '√' => "; conditions are polynomials, so square both sides",
        '%' => "; a comment starts with `#`",
        _ => "",
    };
    format!("unexpected character `{}` (U+{:04X}){advice}", character.escape_debug(), u32::from(character))
}

/// The tokens of a text whose lines end in line feeds. Each statement ends in one `Break`. A line
/// that ends in an operator, a comma or inside brackets goes on.
pub fn tokens(text: &str) -> Result<Vec<Token<'_>>> {
    let (mut lexer, mut start) = (Lexer::default(), 0);
    while let Some(first) = text[start..].chars().next() {
        start += lexer.read(text, start, first)?;
    }
    lexer.end_statement("", lexer.tokens.last().map_or(0, |last| last.end));
    Ok(lexer.tokens)
}
