//! Elements of blocks, and `sum`, `prod` and `all`.

use ridgewalk_certify::expression::Expr;

use super::{Meaning, Parser, Value};
use crate::base::error::{Result, quoted};
use crate::base::limits;
use crate::input::set::lexer::Token;
use crate::input::set::{Block, Clause, Index, Symbol};

impl Parser<'_> {
    /// A whole number from 1 up. `what` names its use.
    pub(super) fn counting_number(&mut self, what: &str) -> Result<usize> {
        let (first, value) = (self.peek(), self.constant(what)?);
        if !value.is_integer() || value < 1 {
            return Err(self.error(first, format!("{what} must be a whole number, from 1 up")));
        }
        let past = || self.error(first, format!("{what} is past the limit of {}", limits::VARIABLES));
        value.numer().to_usize().ok_or_else(past)
    }

    /// The square brackets after the `name` of a block.
    pub(super) fn element(&mut self, name: Token, block: usize) -> Result<Expr> {
        let open = self.peek();
        if !self.take("[") {
            let message =
                format!("{} is a block; write one element, or use `sum`, `prod` or `all`", quoted(name.text));
            return Err(self.error(name, message));
        }
        let (first, Block { start, length, .. }) = (self.peek(), &self.ast_builder.blocks[block]);
        let (start, length) = (*start, *length);
        let symbol = if let Some(&Meaning::Index(level)) = self.names.get(first.text) {
            self.at += 1;
            if self.peek().text != "]" {
                return Err(
                    self.error(first, "an index stands alone in its square brackets, without arithmetic")
                );
            }
            let blocks = &mut self.indices[level].blocks;
            if let Err(position) = blocks.binary_search(&block) {
                if let Some(other) = blocks.first().map(|&other| &self.ast_builder.blocks[other])
                    && other.length != length
                {
                    let names = format!("{} and {}", quoted(&other.name), quoted(name.text));
                    return Err(
                        self.error(first, format!("the index runs over {names}, whose lengths differ"))
                    );
                }
                blocks.insert(position, block);
            }
            Symbol::Element { block, level }
        } else {
            let number = self.counting_number("the number of an element")?;
            if number > length {
                return Err(
                    self.error(first, format!("{} has the elements 1 to {length}", quoted(name.text)))
                );
            }
            Symbol::Coordinate(start + number - 1)
        };
        self.close(open)?;
        self.located(name, |ast_builder| ast_builder.symbol(symbol))
    }

    /// The index and the body of `sum`, `prod` or `all`.
    pub(super) fn over_index(&mut self, function: Token) -> Result<Value> {
        let level = self.indices.len();
        if level == limits::INDICES {
            return Err(self.error(function, format!("the nesting of indices is past the limit of {level}")));
        }
        if self.ast_builder.blocks.is_empty() {
            let message =
                format!("`{}` runs over a block; declare one first, as in `vars x[10]`", function.text);
            return Err(self.error(function, message));
        }
        let name = self.new_name()?;
        self.expect(",")?;
        self.names.insert(name.text, Meaning::Index(level));
        self.indices.push(Index { level, blocks: Vec::new() });
        let body = match function.text {
            "all" => Value::Condition(self.condition(Self::disjunction)?),
            _ => Value::Polynomial(self.polynomial(Self::sum)?),
        };
        self.names.remove(name.text);
        let mut index = self.indices.remove(level);
        if index.blocks.is_empty() {
            if self.ast_builder.blocks.len() > 1 {
                return Err(self.error(name, "the index is used on no block, so its range is ambiguous"));
            }
            index.blocks.push(0);
        }
        self.located(function, |ast_builder| match body {
            Value::Condition(body) => Ok(Value::Condition(Clause::All(index, Box::new(body)))),
            Value::Polynomial(body) if function.text == "sum" => {
                ast_builder.sum_over(index, body).map(Value::Polynomial)
            }
            Value::Polynomial(body) => {
                ast_builder.symbol(Symbol::Product { index, body }).map(Value::Polynomial)
            }
        })
    }
}
