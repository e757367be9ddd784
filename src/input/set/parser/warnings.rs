//! Warnings about text that has one meaning here and another in other systems.

use super::Parser;
use crate::base::error::quoted;
use crate::input::set::lexer::{Kind, Token};

/// The most warnings that one text gets.
const MAX_WARNINGS: usize = 20;

/// Constants of Mathematica, Maple, SymPy, Julia and NumPy that are read as variables. The usual ones are refused.
const RARE_CONSTANTS: &str = "GoldenRatio GoldenAngle EulerGamma Catalan Glaisher Khinchin TribonacciConstant \
    ComplexInfinity Indeterminate MachinePrecision Exp1 ImaginaryUnit golden golden_ratio eulergamma euler_gamma \
    catalan Inf16 Inf32 Inf64 NaN16 NaN32 NaN64";

impl Parser<'_> {
    fn warn(&mut self, start: usize, end: usize, remark: &str) {
        if self.ast_builder.warnings.len() < MAX_WARNINGS {
            let before = &self.text[..start];
            let line = before.matches('\n').count() + 1;
            let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
            let written = quoted(&self.text[start..end]);
            self.ast_builder.warnings.push(format!("line {line}, column {column}: {written} {remark}"));
        }
    }

    /// Warns of the chain from `first` to the last token read, which has `!=` twice in a row.
    pub(super) fn warn_of_chain(&mut self, first: Token) {
        let remark = "compares only neighbours, but in Mathematica all its terms differ; write each comparison \
            out, with `and`";
        self.warn(first.start, self.tokens[self.at - 1].end, remark);
    }

    /// Warns if an undeclared variable has the name of a constant.
    pub(super) fn warn_of_constant(&mut self, name: Token) {
        if RARE_CONSTANTS.split(' ').any(|constant| constant == name.text) {
            let remark = "is read as a variable, but is a constant in other systems; write a fraction or a \
                decimal, or declare the name with `vars`";
            self.warn(name.start, name.end, remark);
        }
    }

    /// Warns of each number such as `2e1` or `2e-1`, if `e1` or `e` is one of the text's names.
    pub(super) fn warn_of_exponents(&mut self) {
        for index in 0..self.tokens.len() {
            let token = self.tokens[index];
            let exponent = token.text.find(['e', 'E']).filter(|_| token.kind == Kind::Number);
            let name = exponent.and_then(|at| token.text[at..].split(['+', '-', '−']).next());
            if let Some(name) = name.filter(|name| self.names.contains_key(name)) {
                let remark = format!(
                    "is read as one number, but in Mathematica it has the factor {}; write `*` for a product, or \
                    `*10^` for an exponent",
                    quoted(name)
                );
                self.warn(token.start, token.end, &remark);
            }
        }
    }
}
