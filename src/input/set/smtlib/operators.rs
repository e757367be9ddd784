//! The operators of the theories Core and Reals.

use ridgewalk_certify::expression::Expr;
use rug::Rational;

use super::{Logic, Reader, Term, Tree, invalid};
use crate::base::error::{Result, quoted, within};
use crate::base::limits;
use crate::input::set::{Comparison, Relation};

impl Term {
    fn real(self) -> Result<Expr> {
        match self {
            Self::Real(expr) => Ok(expr),
            Self::Bool(_) => invalid("expected a real term, found a condition"),
        }
    }

    pub(super) fn boolean(self) -> Result<Logic> {
        match self {
            Self::Bool(logic) => Ok(logic),
            Self::Real(_) => invalid("expected a condition, found a real term"),
        }
    }
}

fn connective(word: &str, mut parts: Vec<Logic>) -> Result<Logic> {
    match (word, &parts[..]) {
        ("and", [_, ..]) => Logic::all(parts),
        ("or", [_, ..]) => Logic::any(parts),
        ("not", [only]) => Ok(only.clone().negated()),
        ("=>", [_, _, ..]) => {
            let conclusion = parts.split_off(parts.len() - 1);
            Logic::any(parts.into_iter().map(Logic::negated).chain(conclusion).collect())
        }
        ("xor", [first, rest @ ..]) => {
            rest.iter().try_fold(first.clone(), |odd, next| odd.choose(next.clone().negated(), next.clone()))
        }
        ("ite", [test, then, otherwise]) => test.clone().choose(then.clone(), otherwise.clone()),
        _ => invalid(format!("{} has the wrong number of arguments", quoted(word))),
    }
}

impl Reader<'_> {
    fn compare(&self, tree: &Tree, difference: Expr, relation: Relation) -> Logic {
        let line = 1 + self.line_ends.partition_point(|&end| end < tree.start);
        Logic::atom(Comparison {
            difference,
            relation,
            description: format!("{} (line {line})", quoted(tree.text)),
        })
    }

    /// `1 != 0` or `0 != 0`.
    pub(super) fn truth(&mut self, tree: &Tree, value: bool) -> Result<Logic> {
        let constant = self.ast_builder.graph_builder.constant(u8::from(value).into())?;
        Ok(self.compare(tree, constant, Relation::NotEqual))
    }

    /// The operator `word` of `tree`, on these values.
    pub(super) fn apply(&mut self, tree: &Tree, word: &str, values: Vec<Term>) -> Result<Term> {
        let relation = Relation::spelt(if word == "distinct" { "!=" } else { word });
        match (word, relation) {
            (_, Some(relation)) => self.relate(tree, relation, &values).map(Term::Bool),
            ("ite", _) if matches!(values.last(), Some(Term::Real(_))) => {
                invalid("`ite` on real terms is not supported; move it outside the comparison")
            }
            ("and" | "or" | "not" | "=>" | "xor" | "ite", _) => {
                connective(word, values.into_iter().map(Term::boolean).collect::<Result<_>>()?)
                    .map(Term::Bool)
            }
            _ => self
                .arithmetic(word, values.into_iter().map(Term::real).collect::<Result<_>>()?)
                .map(Term::Real),
        }
    }

    /// `distinct` relates all pairs, and the others relate neighbours.
    fn relate(&mut self, tree: &Tree, relation: Relation, values: &[Term]) -> Result<Logic> {
        if values.len() < 2 {
            return invalid("a comparison needs two terms");
        }
        let reach = if relation == Relation::NotEqual { values.len() } else { 1 };
        let mut links = Vec::new();
        for (at, left) in values.iter().enumerate() {
            for right in values[at + 1..].iter().take(reach) {
                within("the number of comparisons", links.len() as u64 + 1, limits::COMPARISONS as u64)?;
                self.step(1)?;
                links.push(match (left.clone(), relation) {
                    (Term::Bool(left), Relation::Equal | Relation::NotEqual) => {
                        let differ = connective("xor", vec![left, right.clone().boolean()?])?;
                        if relation == Relation::Equal { differ.negated() } else { differ }
                    }
                    (left, _) => {
                        let difference =
                            self.ast_builder.graph_builder.difference(left.real()?, right.clone().real()?)?;
                        self.compare(tree, difference, relation)
                    }
                });
            }
        }
        Logic::all(links)
    }

    fn arithmetic(&mut self, word: &str, operands: Vec<Expr>) -> Result<Expr> {
        let graph_builder = &mut self.ast_builder.graph_builder;
        let scaled = |terms: &[Expr], sign: i32| {
            terms.iter().map(|&term| (term, Rational::from(sign))).collect::<Vec<_>>()
        };
        match (word, &operands[..]) {
            ("to_real", [only]) => Ok(*only),
            ("+", [_, ..]) => graph_builder.sum(scaled(&operands, 1)),
            ("-", [_]) => graph_builder.sum(scaled(&operands, -1)),
            ("-", [first, rest @ ..]) => graph_builder.sum([scaled(&[*first], 1), scaled(rest, -1)].concat()),
            ("*", [_, ..]) => graph_builder.product(operands.iter().map(|&factor| (factor, 1)).collect()),
            ("/", [first, rest @ ..]) if !rest.is_empty() => {
                let inverses = rest.iter().map(|&divisor| Ok((graph_builder.reciprocal(divisor)?, 1)));
                let powers = inverses.chain([Ok((*first, 1))]).collect::<Result<_>>()?;
                graph_builder.product(powers)
            }
            ("^", [base, exponent]) => {
                let exponent = graph_builder.as_constant(*exponent).cloned();
                graph_builder.power(*base, exponent)
            }
            _ => invalid(format!("{} is no polynomial operator on {} terms", quoted(word), operands.len())),
        }
    }
}
