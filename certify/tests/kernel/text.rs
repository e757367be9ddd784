//! Polynomials and points from text, so that a test shows the set that it is about.

use ridgewalk_certify::Point;
use ridgewalk_certify::expression::{Expr, Graph};
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::routing_function::RoutingFunction;
use rug::Rational;
use rug::ops::Pow;

/// A fraction, or a decimal such as `-1.5e-30`.
pub fn number(text: &str) -> Rational {
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, places) = digits.split_once('.').unwrap_or((digits, ""));
    let exponent = exponent.parse::<i32>().unwrap() - places.len() as i32;
    format!("{whole}{places}").parse::<Rational>().unwrap() * Rational::from(10).pow(exponent)
}

/// Numbers with spaces between them.
pub fn point(text: &str) -> Point {
    text.split_whitespace().map(number).collect()
}

struct Reader<'a> {
    graph: &'a mut Graph,
    variables: &'a str,
    rest: &'a str,
}

impl Reader<'_> {
    fn takes(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> String {
        let (rest, mut last) = (self.rest.trim_start(), ' ');
        let ends = |c: char| std::mem::replace(&mut last, c) != 'e' && " +-*^()".contains(c);
        let (word, rest) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        self.rest = rest;
        word.into()
    }

    fn power(&mut self) -> (Expr, u32) {
        let base = if self.takes('(') {
            let inner = self.sum();
            assert!(self.takes(')'));
            inner
        } else {
            let word = self.word();
            match self.variables.find(&word) {
                Some(index) => self.graph.variable(index),
                None => self.graph.constant(number(&word)),
            }
        };
        (base, if self.takes('^') { self.word().parse().unwrap() } else { 1 })
    }

    fn sum(&mut self) -> Expr {
        let mut terms = Vec::new();
        loop {
            let negative = self.takes('-');
            if !(negative || self.takes('+') || terms.is_empty()) {
                return self.graph.sum(terms);
            }
            let mut powers = vec![self.power()];
            while self.takes('*') {
                powers.push(self.power());
            }
            terms.push((self.graph.product(powers), Rational::from(if negative { -1 } else { 1 })));
        }
    }
}

/// Each letter of `variables` is one. None is `e`.
pub fn read(graph: &mut Graph, variables: &str, text: &str) -> Expr {
    let mut reader = Reader { graph, variables, rest: text };
    let root = reader.sum();
    assert_eq!(reader.rest.trim(), "");
    root
}

/// Polynomials with commas between them.
pub fn expressions(variables: &str, text: &str) -> (Graph, Vec<Expr>) {
    let mut graph = Graph::default();
    let roots = text.split(',').map(|part| read(&mut graph, variables, part)).collect();
    (graph, roots)
}

/// The routing function of some factors, with its centre at the origin.
pub fn routing(variables: &str, text: &str, gamma: u32) -> RoutingFunction {
    let ((graph, roots), n) = (expressions(variables, text), variables.len());
    let factors = Factors::new(graph, n, roots.into_iter().map(|root| (root, 1)).collect());
    RoutingFunction::new(factors.into(), vec![Rational::new(); n], gamma)
}
