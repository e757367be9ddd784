//! Sums over a block, rewritten in power sums.

use std::collections::{BTreeMap, HashMap};

use ridgewalk_certify::expression::{Expr, Node};
use rug::Rational;

use super::AstBuilder;
use crate::base::error::Result;
use crate::input::set::evaluator::operands_first;
use crate::input::set::{Index, Symbol};

/// A block and a positive power of its element, or `None` for 1.
type Power = Option<(usize, u32)>;

/// The coefficient of each power. No coefficient depends on the index.
type Collected = BTreeMap<Power, Expr>;

impl AstBuilder {
    /// The sum of `body` over `index`. If body = sum c_k x_i^k, where no c_k depends on i, it is
    /// n c_0 + sum c_k p_k. Any other body is kept as a template.
    pub(in crate::input::set) fn sum_over(&mut self, index: Index, body: Expr) -> Result<Expr> {
        let Some(collected) = self.collect(body, index.level)? else {
            return self.symbol(Symbol::Sum { index, body });
        };
        let mut terms = Vec::new();
        for (power, coefficient) in collected {
            let total = match power {
                None => self.graph_builder.constant(self.blocks[index.blocks[0]].length.into())?,
                Some((block, power)) => self.symbol(Symbol::PowerSum { block, power })?,
            };
            terms.push((self.graph_builder.product(vec![(coefficient, 1), (total, 1)])?, Rational::from(1)));
        }
        self.graph_builder.sum(terms)
    }

    /// Collects `body` by the powers of the elements at `level`. `None` if elements of two blocks are multiplied, or if
    /// one occurs in a template.
    fn collect(&mut self, body: Expr, level: usize) -> Result<Option<Collected>> {
        let one = self.graph_builder.constant(1.into())?;
        self.update_levels();
        let varying = operands_first(self.graph_builder.graph(), body, |expr| {
            self.levels[expr.index()] >> level & 1 == 1
        });
        let mut found = HashMap::<Expr, Collected>::new();
        let of = |found: &HashMap<Expr, Collected>, expr| {
            found.get(&expr).cloned().unwrap_or_else(|| [(None, expr)].into())
        };
        for expr in varying {
            let collected = match self.graph_builder.graph().node(expr).clone() {
                Node::Variable(symbol) => match self.symbols[symbol] {
                    Symbol::Element { block, .. } => [(Some((block, 1)), one)].into(),
                    _ => return Ok(None),
                },
                Node::Sum(constant, terms) => {
                    let scaled = terms.iter().flat_map(|(term, scale)| {
                        of(&found, *term).into_iter().map(|(power, c)| (power, c, scale.clone()))
                    });
                    self.gather(scaled.chain([(None, one, constant)]))?
                }
                Node::Product(powers) => {
                    let mut product = Collected::from([(None, one)]);
                    for (base, exponent) in powers {
                        let base = of(&found, base);
                        for _ in 0..exponent {
                            let Some(next) = self.multiply(&product, &base)? else { return Ok(None) };
                            product = next;
                        }
                    }
                    product
                }
            };
            found.insert(expr, collected);
        }
        Ok(Some(of(&found, body)))
    }

    /// Adds up the multiples of coefficients that belong to each power.
    fn gather(&mut self, terms: impl IntoIterator<Item = (Power, Expr, Rational)>) -> Result<Collected> {
        let mut groups = BTreeMap::<Power, Vec<_>>::new();
        for (power, coefficient, scale) in terms.into_iter().filter(|term| !term.2.is_zero()) {
            self.graph_builder.charge([coefficient].into_iter())?;
            groups.entry(power).or_default().push((coefficient, scale));
        }
        groups.into_iter().map(|(power, terms)| Ok((power, self.graph_builder.sum(terms)?))).collect()
    }

    fn multiply(&mut self, left: &Collected, right: &Collected) -> Result<Option<Collected>> {
        let mut terms = Vec::new();
        for (&first, &a) in left {
            for (&second, &b) in right {
                let power = match (first, second) {
                    (None, power) | (power, None) => power,
                    (Some((block, j)), Some((other, k))) if block == other => Some((block, j + k)),
                    _ => return Ok(None),
                };
                terms.push((power, self.graph_builder.product(vec![(a, 1), (b, 1)])?, Rational::from(1)));
            }
        }
        self.gather(terms).map(Some)
    }
}
