//! Comparisons, and `and`, `or` and `not` over them.

use ridgewalk_certify::expression::Expr;

use super::{Parser, Value};
use crate::base::error::{Result, quoted};
use crate::input::set::lexer::Token;
use crate::input::set::{Clause, Comparison, Relation};

impl Parser<'_> {
    /// The comparison that was written from `first` to the last token read. A bare polynomial has no relation.
    pub(super) fn comparison(
        &mut self,
        first: Token,
        difference: Expr,
        relation: Option<Relation>,
    ) -> Result<Clause> {
        let (offset, line) = self.line;
        let breaks = self.text[offset.min(first.start)..offset.max(first.start)].matches('\n').count();
        self.line = (first.start, if offset <= first.start { line + breaks } else { line - breaks });
        let written = quoted(&self.text[first.start..self.tokens[self.at - 1].end]);
        let bare = relation.is_none();
        // In `2|x| + 1 > 0` the bars are no `or`, and in Python `x & y > 0` is no `and`.
        let before = self.tokens[..self.at].partition_point(|token| token.start < first.start).checked_sub(1);
        let mut neighbours = before.into_iter().chain([self.at]).map(|at| self.tokens[at]);
        if bare && let Some(bar) = neighbours.find(|&token| matches!(self.written(token), "|" | "&")) {
            let message =
                "a single `|` or `&` must join comparisons; for an absolute value, square both sides";
            return Err(self.error(bar, message));
        }
        let description = format!("{written}{} (line {})", if bare { " != 0" } else { "" }, self.line.1);
        let relation = relation.unwrap_or(Relation::NotEqual);
        self.located(first, |ast_builder| {
            ast_builder.compare(Comparison { difference, relation, description }, bare)
        })
    }

    /// A bare polynomial means `!= 0`.
    pub(super) fn as_condition(&mut self, first: Token, value: Value) -> Result<Clause> {
        match value {
            Value::Condition(clause) => Ok(clause),
            Value::Polynomial(expr) => self.comparison(first, expr, None),
        }
    }

    pub(super) fn condition(&mut self, rule: fn(&mut Self) -> Result<Value>) -> Result<Clause> {
        let (first, value) = (self.peek(), rule(self)?);
        self.as_condition(first, value)
    }

    /// One `part`, or several with `word` between them.
    fn list(
        &mut self,
        word: &str,
        part: fn(&mut Self) -> Result<Value>,
        join: fn(Vec<Clause>) -> Clause,
    ) -> Result<Value> {
        let (first, value) = (self.peek(), part(self)?);
        if self.peek().text != word {
            return Ok(value);
        }
        let mut parts = vec![self.as_condition(first, value)?];
        while self.take(word) {
            parts.push(self.condition(part)?);
        }
        Ok(Value::Condition(join(parts)))
    }

    pub(super) fn disjunction(&mut self) -> Result<Value> {
        self.list("or", |this| this.list("and", Self::negation, Clause::And), Clause::Or)
    }

    fn negation(&mut self) -> Result<Value> {
        if !self.take("not") {
            return self.chain();
        }
        let clause = self.condition(|this| this.nested(Self::negation))?;
        Ok(Value::Condition(self.ast_builder.negate(clause)))
    }

    fn chain(&mut self) -> Result<Value> {
        let (mut first, mut value) = (self.peek(), self.sum()?);
        let (start, mut links, mut relations) = (first, Vec::new(), Vec::new());
        while let relation @ Some(_) = Relation::spelt(self.peek().text) {
            self.at += 1;
            let left = self.as_polynomial(first, value)?;
            let (next, right) = (self.peek(), self.polynomial(Self::sum)?);
            let difference =
                self.located(first, |ast_builder| ast_builder.graph_builder.difference(left, right))?;
            links.push(self.comparison(first, difference, relation)?);
            relations.extend(relation);
            (first, value) = (next, Value::Polynomial(right));
        }
        if relations.windows(2).any(|pair| pair == [Relation::NotEqual; 2]) {
            self.warn_of_chain(start);
        }
        Ok(match links.len() {
            0 => value,
            1 => Value::Condition(links.remove(0)),
            _ => Value::Condition(Clause::And(links)),
        })
    }
}
