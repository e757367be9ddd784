//! Excludes boxes around singular points of the walls, by algebraic relations among the partial derivatives.
//!
//! Take some of the homogeneous walls F_i, with their weights w_i in h. Let xi = sum w_i grad F_i / F_i over those, and
//! let S = xi prod F_i, which is a vector of polynomials. A *relation* is a polynomial P(X; xi), homogeneous in xi, for
//! which P(X; S(X)) is identically zero.
//!
//! Theorem. Let eta be minus the sum of w_i grad F_i / F_i over all other walls, U among them. Then P(X; eta(X)) = 0 at
//! every critical point of h.
//!
//! Proof. No wall vanishes at a critical point, so xi is a multiple of S there, and P(X; xi) = 0 by homogeneity. The
//! gradient of h is xi - eta, so xi = eta.
//!
//! Unlike xi, the function eta is smooth where the chosen walls meet or are singular. So P(X; eta) can be shown not to
//! vanish on a box around such a point.

use std::collections::BTreeMap;
use std::iter::zip;

use rug::Rational;

use super::chart_box::{Atlas, ChartBox};
use super::exclusion::BoxEnclosure;
use crate::arithmetic::{AffineForm, Field, Float, Ring};
use crate::expansion::substitute;
use crate::expression::{Expr, Graph, Program, Slots};
use crate::polynomial::Polynomial;
use crate::rejection::{Checked, given, require};

/// The greatest degree of a relation in xi, and the most terms that it may have when it is multiplied out.
const MAX_ORDER: u32 = 8;
const MAX_TERMS: u32 = 200_000;

/// A polynomial that is claimed to be a relation. Its variables are X_1..X_n and X_0, and then xi in the same order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Relation {
    /// The indices of the walls, in increasing order. After the factors come U, which is not allowed, and X_0.
    pub walls: Vec<usize>,
    /// The exponents of each term.
    pub monomials: Vec<Vec<u16>>,
    /// The coefficient of each term.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub coefficients: Vec<Rational>,
}

/// A relation that has been multiplied out to zero.
#[derive(Clone, Debug)]
pub struct ProvedRelation {
    walls: Vec<usize>,
    program: Program,
}

impl Atlas {
    /// The weight of a wall in h, and its homogeneous polynomial in X_1..X_n and X_0.
    pub fn homogeneous_wall(&self, index: usize) -> (Rational, Polynomial) {
        let wall = &self.walls[index];
        let homogenised = |(exponents, coefficient): (&Vec<u16>, &Rational)| {
            ([&exponents[..], &[wall.degree - exponents.iter().sum::<u16>()]].concat(), coefficient.clone())
        };
        let weight = Rational::from_f64(wall.weight).expect("a weight is finite");
        (weight, Polynomial::from_terms(self.n + 1, wall.polynomial.terms().iter().map(homogenised)))
    }

    /// The vector S for these walls, by the product rule.
    fn cleared_gradient(&self, walls: &[usize], graph: &mut Graph, variables: &[Expr]) -> Vec<Expr> {
        let mut product = graph.constant(1.into());
        let mut cleared = vec![graph.constant(0.into()); variables.len()];
        for &index in walls {
            let (weight, wall) = self.homogeneous_wall(index);
            let wall = graph.polynomial(&wall, variables);
            for (j, entry) in cleared.iter_mut().enumerate() {
                let slope = graph.derivatives(&[wall], j)[0];
                let terms =
                    [graph.product([(*entry, 1), (wall, 1)]), graph.product([(product, 1), (slope, 1)])];
                *entry = graph.sum(zip(terms, [1.into(), weight.clone()]));
            }
            product = graph.product([(product, 1), (wall, 1)]);
        }
        cleared
    }

    /// Checks a relation by exact arithmetic, while `proceed` agrees.
    pub fn prove(&self, relation: &Relation, proceed: &dyn Fn() -> bool) -> Checked<ProvedRelation> {
        let (Relation { walls, monomials, coefficients }, size) = (relation, self.n + 1);
        let is_wall = |&index: &usize| index < self.walls.len() && index != self.walls.len() - 2;
        require!(self.boxed.is_none(), "a set with angles has no relations");
        require!(walls.is_sorted_by(|a, b| a < b) && walls.iter().all(is_wall), "it names no set of walls");
        let sized = monomials.len() == coefficients.len()
            && monomials.iter().all(|monomial| monomial.len() == 2 * size);
        require!(sized, "a term has the wrong size");
        let degree = |exponents: &[u16]| exponents.iter().map(|&power| u32::from(power)).sum::<u32>();
        let shape = |monomial: &Vec<u16>| (degree(&monomial[..size]), degree(&monomial[size..]));
        let (in_x, order) = shape(given!(monomials.first(), "it has no term"));
        require!(monomials.iter().all(|monomial| shape(monomial) == (in_x, order)), "it is not homogeneous");
        let total =
            in_x + order * walls.iter().map(|&index| u32::from(self.walls[index].degree)).sum::<u32>();
        let terms = rug::Integer::from(total + self.n as u32).binomial(self.n as u32);
        let small = order <= MAX_ORDER && total <= 4 * u32::from(Self::DEGREE) && terms <= MAX_TERMS;
        require!(small, "it is past the limit of the order {MAX_ORDER}, or of {MAX_TERMS} terms");

        let polynomial = Polynomial::from_terms(2 * size, zip(monomials.clone(), coefficients.clone()));
        let mut graph = Graph::default();
        let variables: Vec<Expr> = (0..2 * size).map(|j| graph.variable(j)).collect();
        let in_xi = graph.polynomial(&polynomial, &variables);
        let program = Program::compile(&graph, 2 * size, &[&[in_xi]]);
        let cleared = self.cleared_gradient(walls, &mut graph, &variables[..size]);
        let substituted = by_powers_of_xi(&mut graph, (&variables[..size], &cleared), &polynomial);
        // It is homogeneous in X, so it is zero if it is zero for X_0 = 1.
        let images =
            (0..self.n).map(|j| Polynomial::variable(self.n, j)).chain([Polynomial::constant(self.n, 1)]);
        let identity = Program::compile(&graph, size, &[&[substituted]]);
        let expanded = substitute(&identity, images.collect(), proceed);
        require!(given!(expanded, "the check was stopped")[0].is_zero(), "it does not multiply out to zero");
        Ok(ProvedRelation { walls: walls.clone(), program })
    }
}

/// P(X; S). The terms with one monomial in xi are collected first, so that each product of entries of S is formed once.
fn by_powers_of_xi(graph: &mut Graph, (x, cleared): (&[Expr], &[Expr]), relation: &Polynomial) -> Expr {
    let mut collected = BTreeMap::new();
    for (monomial, coefficient) in relation.terms() {
        let in_x = collected.entry(&monomial[x.len()..]).or_insert_with(|| Polynomial::constant(x.len(), 0));
        in_x.add_term(monomial[..x.len()].to_vec(), coefficient.clone());
    }
    let term = |(in_xi, in_x): (&[u16], Polynomial)| {
        let factor = graph.polynomial(&in_x, x);
        let powers = zip(cleared, in_xi).map(|(&entry, &power)| (entry, power.into()));
        (graph.product(powers.chain([(factor, 1)])), Rational::from(1))
    };
    let terms: Vec<_> = collected.into_iter().map(term).collect();
    graph.sum(terms)
}

impl<T: Float> BoxEnclosure<'_, T> {
    /// Enclosures of X and of eta on `cell`, which must be the box that was visited last. No predicate holds on eta if a
    /// wall that is not one of `walls` may vanish there.
    ///
    /// The chart fixes one entry of X to 1 or -1. That entry of eta follows from the others by Euler's identity: X.eta is
    /// the sum of the weights times the degrees over `walls`, since that sum over all walls is zero.
    pub fn relation_arguments(&self, cell: &ChartBox<T>, walls: &[usize]) -> Vec<AffineForm<T>> {
        let (atlas, constant) = (self.atlas(), |value: f64| AffineForm::exact(&T::from_f64(value)));
        let (mut x, mut eta) = (cell.coordinates(1.0), vec![constant(0.0); atlas.n]);
        for index in (0..atlas.walls.len()).filter(|index| !walls.contains(index)) {
            let (weight, value, slopes) = self.wall(index);
            let share = value.recip().scale(&T::from_f64(-weight));
            zip(&mut eta, slopes).for_each(|(sum, slope)| *sum = sum.add(&slope.mul(&share)));
        }
        for (j, entry) in eta.iter_mut().enumerate() {
            *entry = entry.mul(&AffineForm::exact(cell.half_width(j)).recip());
        }
        let euler =
            walls.iter().map(|&index| atlas.walls[index].weight * f64::from(atlas.walls[index].degree));
        let rest = zip(&x, &eta).fold(constant(euler.sum()), |rest, (x, eta)| rest.sub(&x.mul(eta)));
        let (fixed, sign) = cell.fixed_coordinate();
        x.push(constant(sign));
        eta.push(rest.scale(&T::from_f64(sign)));
        x.swap(fixed, atlas.n);
        eta.swap(fixed, atlas.n);
        [x, eta].concat()
    }

    /// An enclosure of P(X; eta) on the box that was visited last. If it has a sign, the box holds no critical point.
    pub fn relation_value(&self, cell: &ChartBox<T>, relation: &ProvedRelation) -> AffineForm<T> {
        let (program, mut slots) = (&relation.program, Slots::default());
        program.run(
            &program.coefficients::<T>(),
            &self.relation_arguments(cell, &relation.walls),
            0,
            &mut slots,
        );
        program.output(&slots, 0, 0).clone()
    }
}

impl ProvedRelation {
    /// The indices of its walls.
    pub fn walls(&self) -> &[usize] {
        &self.walls
    }

    /// About the operations that one evaluation takes.
    pub fn size(&self) -> usize {
        self.program.size()
    }
}
