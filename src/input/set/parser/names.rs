//! Parses an expression that starts with a name: a variable, a definition, an element or a call.

use super::undeclared::{constant_advice, is_run_together};
use super::{Meaning, Parser, Value};
use crate::base::error::{Result, quoted};
use crate::input::set::lexer::Token;
use crate::input::set::{Clause, Relation};

impl Parser<'_> {
    /// What starts with `name`, which was just read.
    pub(super) fn named(&mut self, name: Token) -> Result<Value> {
        let (next, meaning) = (self.peek(), self.names.get(name.text).copied());
        // `f(x)` looks like a call whatever `f` is, and so does a definition that touches a bracket.
        let one_argument = self.tokens.get(self.at + 2).is_some_and(|token| token.text == ")");
        let called = match (next.text, meaning) {
            ("(" | "[", None) => true,
            ("(", Some(Meaning::Variable(_))) => one_argument,
            ("(", Some(Meaning::Definition(_))) => one_argument || name.end == next.start,
            _ => false,
        };
        let problem = match meaning {
            _ if called => return self.call(name),
            Some(Meaning::Variable(expr) | Meaning::Definition(expr)) => return Ok(Value::Polynomial(expr)),
            Some(Meaning::Block(block)) => return self.element(name, block).map(Value::Polynomial),
            Some(Meaning::Index(_)) => "is an index, and can stand only in square brackets, as in `x[i]`",
            None if is_run_together(name.text, |part| self.names.contains_key(part)) => {
                "is an unknown name; a product of names needs `*` or a space"
            }
            None => constant_advice(name.text)
                .unwrap_or("is an unknown name; declare it first, with `vars` or `let`"),
        };
        Err(self.error(name, format!("{} {problem}", quoted(name.text))))
    }

    /// The arguments stand in round brackets, or in Mathematica's square ones.
    fn call(&mut self, name: Token) -> Result<Value> {
        let open = self.peek();
        self.at += 1;
        let value = match name.text {
            "sum" | "prod" | "all" => self.over_index(name)?,
            "cos" | "Cos" | "sin" | "Sin" => {
                let (first, argument) = (self.peek(), self.polynomial(Self::sum)?);
                let [cos, sin] = self.located(first, |ast_builder| ast_builder.cos_sin(argument))?;
                Value::Polynomial(if name.text.ends_with("os") { cos } else { sin })
            }
            "Rational" | "Integer" | "S" if !self.names.contains_key(name.text) => self.rational(name)?,
            "And" | "Or" => {
                let mut parts = vec![self.condition(Self::disjunction)?];
                while self.take(",") {
                    parts.push(self.condition(Self::disjunction)?);
                }
                Value::Condition(if name.text == "And" { Clause::And(parts) } else { Clause::Or(parts) })
            }
            "Not" => {
                let clause = self.condition(Self::disjunction)?;
                Value::Condition(self.ast_builder.negate(clause))
            }
            "Eq" => return self.relational(name, open, Relation::Equal),
            "Ne" => return self.relational(name, open, Relation::NotEqual),
            "Lt" => return self.relational(name, open, Relation::Less),
            "Le" => return self.relational(name, open, Relation::LessOrEqual),
            "Gt" => return self.relational(name, open, Relation::Greater),
            "Ge" => return self.relational(name, open, Relation::GreaterOrEqual),
            _ => {
                let advice = match open.text {
                    "(" => "conditions are polynomials, without functions, and this product would need `*`",
                    _ => "conditions are polynomials, without functions, and a block needs `vars x[10]`",
                };
                return Err(
                    self.error(name, format!("{} is followed by a bracket: {advice}", quoted(name.text)))
                );
            }
        };
        self.close(open).map(|()| value)
    }

    /// The arguments of `Rational(1, 3)`, `Integer(2)` or `S(1)`.
    fn rational(&mut self, name: Token) -> Result<Value> {
        let what = format!("an argument of `{}`", name.text);
        let top = self.constant(&what)?;
        let bottom = if name.text == "Rational" && self.take(",") { self.constant(&what)? } else { 1.into() };
        if bottom.is_zero() {
            return Err(self.error(name, "division by zero"));
        }
        if name.text == "Integer" && !top.is_integer() {
            return Err(self.error(name, format!("{what} must be a whole number")));
        }
        self.located(name, |ast_builder| ast_builder.graph_builder.constant(top / bottom))
            .map(Value::Polynomial)
    }

    /// The rest of `Eq(left, right)` and its like.
    fn relational(&mut self, name: Token, open: Token, relation: Relation) -> Result<Value> {
        let left = self.polynomial(Self::sum)?;
        self.expect(",")?;
        let right = self.polynomial(Self::sum)?;
        self.close(open)?;
        let difference =
            self.located(name, |ast_builder| ast_builder.graph_builder.difference(left, right))?;
        self.comparison(name, difference, Some(relation)).map(Value::Condition)
    }
}
