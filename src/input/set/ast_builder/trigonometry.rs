//! Cosines and sines of integer combinations of angles.

use ridgewalk_certify::expression::{Expr, Node};
use rug::Rational;

use super::AstBuilder;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::input::set::Symbol;

impl AstBuilder {
    /// The cosine and the sine of `argument`, as polynomials in those of the angles.
    pub fn cos_sin(&mut self, argument: Expr) -> Result<[Expr; 2]> {
        let multiples = self.multiples(argument).ok_or_else(|| {
            let example = "such as `cos(q1 - 2*q2)` after `angles q1, q2`";
            Error::Invalid(format!("`sin` and `cos` take an integer combination of angles, {example}"))
        })?;
        let zero = [self.graph_builder.constant(1.into())?, self.graph_builder.constant(0.into())?];
        let mut total = zero;
        for (coordinate, multiple) in multiples {
            let times = multiple.numer().as_abs().to_u32().filter(|&times| times <= limits::DEGREE);
            let times = times.ok_or_else(|| {
                Error::Limit(format!(
                    "the multiple of an angle is past the degree limit of {}",
                    limits::DEGREE
                ))
            })?;
            let (cos, sin) = (self.symbol(Symbol::Cos(coordinate))?, self.symbol(Symbol::Sin(coordinate))?);
            let step = [cos, self.graph_builder.sum(vec![(sin, multiple.signum())])?];
            let mut part = zero;
            for bit in (0..=times.ilog2()).rev() {
                part = self.add_angles(part, part)?;
                if times >> bit & 1 == 1 {
                    part = self.add_angles(part, step)?;
                }
            }
            total = self.add_angles(total, part)?;
        }
        Ok(total)
    }

    /// Each angle's coordinate and its nonzero multiple, if `argument` is an integer combination of angles.
    fn multiples(&self, argument: Expr) -> Option<Vec<(usize, Rational)>> {
        let graph = self.graph_builder.graph();
        let terms = match graph.node(argument) {
            Node::Sum(constant, terms) if constant.is_zero() => terms.clone(),
            _ => vec![(argument, 1.into())],
        };
        let multiple = |(term, multiple): (Expr, Rational)| {
            let Node::Variable(symbol) = graph.node(term) else { return None };
            let Symbol::Coordinate(coordinate) = self.symbols[*symbol] else { return None };
            (self.is_angle(coordinate) && multiple.is_integer()).then_some((coordinate, multiple))
        };
        terms.into_iter().map(multiple).collect()
    }

    /// cos(a + b) = cos a cos b - sin a sin b, and sin(a + b) = sin a cos b + cos a sin b.
    pub fn add_angles(&mut self, [cos_a, sin_a]: [Expr; 2], [cos_b, sin_b]: [Expr; 2]) -> Result<[Expr; 2]> {
        let mut combine = |pairs: [(Expr, Expr); 2], sign: i32| {
            let [first, second] = pairs.map(|(a, b)| self.graph_builder.product(vec![(a, 1), (b, 1)]));
            self.graph_builder.sum(vec![(first?, 1.into()), (second?, sign.into())])
        };
        Ok([combine([(cos_a, cos_b), (sin_a, sin_b)], -1)?, combine([(sin_a, cos_b), (cos_a, sin_b)], 1)?])
    }
}
