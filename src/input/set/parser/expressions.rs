//! Parses polynomial expressions: sums, products, signs and powers.

use ridgewalk_certify::expression::Expr;
use rug::Rational;

use super::{Parser, Value};
use crate::base::error::{Result, quoted};
use crate::base::number;
use crate::input::set::lexer::{Kind, Token, lowered};

impl Parser<'_> {
    pub(super) fn as_polynomial(&self, first: Token, value: Value) -> Result<Expr> {
        match value {
            Value::Polynomial(expr) => Ok(expr),
            Value::Condition(_) => Err(self.error(first, "expected a polynomial, found a condition")),
        }
    }

    pub(super) fn polynomial(&mut self, rule: fn(&mut Self) -> Result<Value>) -> Result<Expr> {
        let first = self.peek();
        let value = rule(self)?;
        self.as_polynomial(first, value)
    }

    pub(super) fn sum(&mut self) -> Result<Value> {
        let (first, value) = (self.peek(), self.product()?);
        if !matches!(self.peek().text, "+" | "-") {
            return Ok(value);
        }
        let mut terms = vec![(self.as_polynomial(first, value)?, Rational::from(1))];
        while let sign @ ("+" | "-") = self.peek().text {
            self.at += 1;
            terms.push((self.polynomial(Self::product)?, Rational::from(if sign == "+" { 1 } else { -1 })));
        }
        self.located(first, |ast_builder| ast_builder.graph_builder.sum(terms)).map(Value::Polynomial)
    }

    fn product(&mut self) -> Result<Value> {
        let (first, value) = (self.peek(), self.signed()?);
        if !self.at_factor() {
            return Ok(value);
        }
        let mut last = self.as_polynomial(first, value)?;
        let (mut powers, mut last_operator) = (vec![(last, 1)], "*");
        while self.at_factor() {
            let operator = self.peek();
            let factor = if self.take("*") {
                self.polynomial(Self::signed)?
            } else if self.take("/") || self.take("//") {
                if (last_operator, operator.text) == ("/", "//") {
                    return Err(self.error(operator, "`//` after `/` is ambiguous; add brackets"));
                }
                let (token, divisor) = (self.peek(), self.polynomial(Self::signed)?);
                self.located(token, |ast_builder| ast_builder.graph_builder.reciprocal(divisor))?
            } else {
                self.juxtaposed(last, last_operator.starts_with('/'))?
            };
            powers.push((factor, 1));
            (last, last_operator) = (factor, operator.text);
        }
        self.located(first, |ast_builder| ast_builder.graph_builder.product(powers)).map(Value::Polynomial)
    }

    /// Whether a product goes on. A name or a bracket needs no `*` before it, on the same line.
    fn at_factor(&self) -> bool {
        let next = self.peek();
        let same_line = || !self.text[self.tokens[self.at - 1].end..next.start].contains('\n');
        matches!(next.text, "*" | "/" | "//") || (next.kind == Kind::Name || next.text == "(") && same_line()
    }

    /// A factor that follows `last` without `*`, unless the systems that allow this read it differently.
    fn juxtaposed(&mut self, last: Expr, after_division: bool) -> Result<Expr> {
        let (before, first) = (self.tokens[self.at - 1], self.peek());
        let after_exponent = self.at > 1 && self.tokens[self.at - 2].text == "^";
        let factor = self.polynomial(Self::signed)?;
        let constant = |expr| self.ast_builder.graph_builder.as_constant(expr).is_some();
        let touching = before.end == first.start;
        let advice = if touching && after_division {
            "`1/2x` can be `(1/2)*x` or `1/(2*x)`; write `*`"
        } else if touching && after_exponent && (constant(last) || constant(factor)) {
            "it may belong to the exponent; write `*`"
        } else if before.kind == Kind::Number && touching && first.text.starts_with('_') {
            "write a number without `_`, and a product with `*`"
        } else if before.text == "0" && !after_exponent {
            "an operator, or `and`, is missing after the 0"
        } else {
            return Ok(factor);
        };
        Err(self.error(first, format!("{} is ambiguous here: {advice}", quoted(first.text))))
    }

    fn signed(&mut self) -> Result<Value> {
        self.nested(|this| {
            let first = this.peek();
            if !this.take("+") && !this.take("-") {
                return this.power();
            }
            let term =
                (this.polynomial(Self::signed)?, Rational::from(if first.text == "+" { 1 } else { -1 }));
            this.located(first, |ast_builder| ast_builder.graph_builder.sum(vec![term]))
                .map(Value::Polynomial)
        })
    }

    fn power(&mut self) -> Result<Value> {
        let (first, value) = (self.peek(), self.atom()?);
        let mark = self.peek();
        if mark.kind != Kind::Raised && mark.text != "^" {
            return Ok(value);
        }
        let base = self.as_polynomial(first, value)?;
        self.at += 1;
        let (token, exponent) = if mark.kind == Kind::Raised {
            let digits: String = mark.text.chars().filter_map(lowered).collect();
            (mark, Some(self.located(mark, |_| number::parse(&digits))?))
        } else {
            let (token, exponent) = (self.peek(), self.polynomial(Self::signed)?);
            (token, self.ast_builder.graph_builder.as_constant(exponent).cloned())
        };
        self.located(token, |ast_builder| ast_builder.graph_builder.power(base, exponent))
            .map(Value::Polynomial)
    }

    /// An expression without variables. `what` names its use.
    pub(super) fn constant(&mut self, what: &str) -> Result<Rational> {
        let (first, expr) = (self.peek(), self.polynomial(Self::sum)?);
        let value = self.ast_builder.graph_builder.as_constant(expr).cloned();
        value.ok_or_else(|| self.error(first, format!("{what} must be a constant")))
    }

    /// Reads the bracket that closes `open`.
    pub(super) fn close(&mut self, open: Token) -> Result<()> {
        let (next, bracket) = (self.peek(), if open.text == "(" { ")" } else { "]" });
        if self.take(bracket) {
            Ok(())
        } else if next.kind == Kind::Symbol {
            Err(self.expected(&format!("an operator or `{bracket}`")))
        } else {
            Err(self.error(open, "this bracket is not closed, or an operator is missing inside it"))
        }
    }

    fn atom(&mut self) -> Result<Value> {
        let token = self.peek();
        if self.take("(") {
            let value = self.disjunction()?;
            return self.close(token).map(|()| value);
        }
        if !matches!(token.kind, Kind::Number | Kind::Name) {
            return Err(self.expected("a number, a name or `(`"));
        }
        self.at += 1;
        if token.kind == Kind::Name {
            return self.named(token);
        }
        self.located(token, |ast_builder| ast_builder.graph_builder.constant(number::literal(token.text)?))
            .map(Value::Polynomial)
    }
}
