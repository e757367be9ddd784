//! Parses tokens into a syntax tree, by recursive descent.

mod conditions;
mod expressions;
mod indices;
mod msolve;
mod names;
mod statements;
mod undeclared;
mod warnings;

use std::collections::HashMap;

use ridgewalk_certify::expression::Expr;

pub use msolve::{is_msolve, parse_msolve};

use crate::base::error::{Error, Result, SyntaxError, quoted};
use crate::base::limits;
use crate::input::set::decode::prepared;
use crate::input::set::lexer::{Kind, Token, join_lines, tokens};
use crate::input::set::{AstBuilder, Clause, Index, SetAst};

/// Reads the problem language.
pub fn parse(text: &str) -> Result<SetAst> {
    Parser::run(text, |parser| {
        parser.declare_implicitly()?;
        let mut open_ended = false;
        while parser.at < parser.tokens.len() {
            open_ended = parser.statement(open_ended)?;
        }
        Ok(())
    })
}

/// What a piece of a statement stands for. Brackets can hold either.
enum Value {
    Polynomial(Expr),
    Condition(Clause),
}

/// What a name stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Variable(Expr),
    Definition(Expr),
    Block(usize),
    /// The index of this level.
    Index(usize),
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token<'a>>,
    at: usize,
    depth: usize,
    /// An offset and its line, so that lines are counted once.
    line: (usize, usize),
    names: HashMap<&'a str, Meaning>,
    /// The indices around the place that is being read, with the blocks that they were used on so far.
    indices: Vec<Index>,
    ast_builder: AstBuilder,
}

impl<'a> Parser<'a> {
    /// Reads all of `text` by `rule`.
    fn run(text: &str, rule: fn(&mut Parser) -> Result<()>) -> Result<SetAst> {
        let text = &join_lines(&prepared(text)?);
        let mut parser = Parser {
            text,
            tokens: tokens(text)?,
            at: 0,
            depth: 0,
            line: (0, 1),
            names: HashMap::new(),
            indices: Vec::new(),
            ast_builder: AstBuilder::default(),
        };
        rule(&mut parser)?;
        parser.warn_of_exponents();
        parser.ast_builder.finish()
    }

    /// The token as it was written.
    fn written(&self, token: Token<'a>) -> &'a str {
        if token.kind == Kind::Symbol { &self.text[token.start..token.end] } else { token.text }
    }

    fn peek(&self) -> Token<'a> {
        self.tokens[self.at]
    }

    fn take(&mut self, text: &str) -> bool {
        let found = self.peek().text == text;
        self.at += usize::from(found);
        found
    }

    fn error(&self, token: Token, message: impl Into<String>) -> Error {
        SyntaxError::at(self.text, token.start, message)
    }

    /// Runs a step of the builder, and gives any error the line and column of `token`.
    fn located<T>(&mut self, token: Token, build: impl FnOnce(&mut AstBuilder) -> Result<T>) -> Result<T> {
        build(&mut self.ast_builder).map_err(|error| self.error(token, error.to_string()))
    }

    fn expected(&self, what: &str) -> Error {
        let token = self.peek();
        let found =
            if token.text.is_empty() { "the end of the line".into() } else { quoted(self.written(token)) };
        let message = match token.text {
            "," => format!("expected {what}, found a comma; a decimal is written with a point, as in 1.5"),
            "or" if found == "`|`" => {
                format!("expected {what}, found `|`; for an absolute value, square both sides")
            }
            _ => format!("expected {what}, found {found}"),
        };
        self.error(token, message)
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.take(text) { Ok(()) } else { Err(self.expected(&quoted(text))) }
    }

    /// Every recursion passes through here, so this is where nesting is limited.
    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Value> {
        if self.depth > limits::NESTING {
            let message = format!("the nesting is past the limit of {}", limits::NESTING);
            return Err(self.error(self.peek(), message));
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }
}
