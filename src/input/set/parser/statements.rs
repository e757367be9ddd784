//! Declarations, definitions and lines of conditions.

use super::{Meaning, Parser, Value};
use crate::base::error::{Result, quoted};
use crate::input::set::lexer::{Kind, Token};

pub(super) const DECLARATIONS: [&str; 3] = ["vars", "angles", "params"];

/// Whether `word` starts a statement, and so names nothing.
pub(super) fn is_keyword(word: &str) -> bool {
    word == "let" || DECLARATIONS.contains(&word)
}

impl<'a> Parser<'a> {
    pub(super) fn new_name(&mut self) -> Result<Token<'a>> {
        let token = self.peek();
        if token.kind != Kind::Name || is_keyword(token.text) {
            return Err(self.expected("a name"));
        }
        if self.names.contains_key(token.text) {
            return Err(self.error(token, format!("{} is already defined", quoted(token.text))));
        }
        self.at += 1;
        Ok(token)
    }

    /// Reads one statement. Returns whether it had no comparison, so that the next line could have
    /// been meant to go on with it; `after_open_end` says that of the statement before.
    pub(super) fn statement(&mut self, after_open_end: bool) -> Result<bool> {
        let first = self.peek();
        if DECLARATIONS.contains(&first.text) {
            self.at += 1;
            self.declarations(first.text)?;
            return self.end_of_statement("a comma or the end of the line").map(|()| false);
        }
        let open_ended = if self.take("let") || self.tokens[self.at + 1].text == ":=" {
            let name = self.new_name()?;
            if !self.take(":=") {
                self.expect("=")?;
            }
            let value = self.polynomial(Self::sum)?;
            self.names.insert(name.text, Meaning::Definition(value));
            true
        } else {
            let follows_line = self.at > 0 && self.tokens[self.at - 1].text.is_empty();
            let value = self.disjunction()?;
            let bare = matches!(value, Value::Polynomial(_));
            // Where statements end in `;` or `:`, a line without one goes on in Maple, but not in Julia.
            let terminated = matches!(self.peek().text, ";" | ":");
            let spaced = self.text[first.end..].starts_with(char::is_whitespace);
            let sign = first.text == "+" || first.text == "-" && (spaced || terminated);
            if sign && follows_line && (bare || after_open_end) {
                let advice = "to go on with the line above, end that line with the sign; else put this one in brackets";
                return Err(
                    self.error(first, format!("a line that starts with a sign is ambiguous: {advice}"))
                );
            }
            let clause = self.as_condition(first, value)?;
            self.ast_builder.require(clause);
            bare
        };
        self.end_of_statement("an operator or the end of the line").map(|()| open_ended)
    }

    pub(super) fn end_of_statement(&mut self, expected: &str) -> Result<()> {
        if self.peek().kind != Kind::Break {
            return Err(self.expected(expected));
        }
        self.at += 1;
        Ok(())
    }

    /// The list after `vars`, `angles` or `params`.
    pub(super) fn declarations(&mut self, keyword: &str) -> Result<()> {
        let mut after_free_angle = false;
        loop {
            let name = self.new_name()?;
            let meaning = if keyword == "vars" && self.take("[") {
                let length = self.counting_number("the length of a block")?;
                self.expect("]")?;
                Meaning::Block(self.located(name, |ast_builder| ast_builder.block(name.text, length))?)
            } else if self.peek().text == "[" {
                return Err(self.error(name, "only `vars` declares blocks; name each one, as in `q1, q2`"));
            } else if keyword == "angles" {
                let limits = self.angle_limits(after_free_angle)?;
                after_free_angle = limits.is_none();
                Meaning::Variable(self.located(name, |ast_builder| ast_builder.angle(name.text, limits))?)
            } else if keyword == "params" {
                Meaning::Variable(self.located(name, |ast_builder| ast_builder.parameter(name.text))?)
            } else {
                Meaning::Variable(self.located(name, |ast_builder| ast_builder.real(name.text))?)
            };
            self.names.insert(name.text, meaning);
            if !self.take(",") {
                return Ok(());
            }
        }
    }

    /// `in [low, high]`, if that follows.
    fn angle_limits(&mut self, after_free_angle: bool) -> Result<Option<[rug::Rational; 2]>> {
        let first = self.peek();
        if !self.take("in") {
            return Ok(None);
        }
        if after_free_angle {
            let advice = "give each angle its own limits, or its own line";
            return Err(self.error(first, format!("limits after several angles are ambiguous: {advice}")));
        }
        self.expect("[")?;
        let low = self.constant("a limit")?;
        self.expect(",")?;
        let high = self.constant("a limit")?;
        self.expect("]")?;
        Ok(Some([low, high]))
    }
}
