//! States a set as a formula on walls, each of which is a level set of a polynomial.

use std::ops::Deref;
use std::sync::Arc;

use ridgewalk_certify::Point;
use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::stratified::{Arrangement, IsolatedPoint, Polynomials, SizedPerturbation};
use rug::Rational;

use crate::algebra::formula::{IndexedFormula, PolynomialFormula, SignSet};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::rounding::{decade, distance_bound, on_grid};
use crate::base::error::{Error, Result, check_roadmap_variables};
use crate::base::limits;

/// An arrangement, with its polynomials multiplied out. They have no constant terms, and no two are proportional.
#[derive(Clone, Debug)]
pub struct ExpandedArrangement {
    pub layout: Arrangement,
    pub expanded: Arc<Vec<Polynomial>>,
}

impl Deref for ExpandedArrangement {
    type Target = Arrangement;

    fn deref(&self) -> &Arrangement {
        &self.layout
    }
}

/// Writes `polynomial` as a multiple of form - level, where the form has no constant term, a positive last coefficient
/// and a largest one of size 1. Returns the sign of the multiplier, and the form and the level unless the polynomial is
/// constant.
pub fn normalised(polynomial: &Polynomial) -> (SignSet, Option<(Polynomial, Rational)>) {
    let n = polynomial.variables();
    let constant = polynomial.terms().get(&vec![0; n]).cloned().unwrap_or_default();
    let rest = polynomial.clone().plus(-&constant, &Polynomial::constant(n, 1));
    let Some(last) = rest.terms().values().last() else { return (SignSet::of(constant.cmp0()), None) };
    let largest = rest.terms().values().map(|c| c.clone().abs()).max().unwrap_or_default();
    let scale = largest.recip() * last.cmp0() as i8;
    (SignSet::of(last.cmp0()), Some((Polynomial::constant(n, 0).plus(&scale, &rest), -constant * scale)))
}

/// The index of `item` in `list`, to which it is added if it is new.
fn intern<I: PartialEq>(list: &mut Vec<I>, item: I) -> usize {
    list.iter().position(|other| *other == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

fn compile(dimension: usize, polynomials: &[Polynomial]) -> Polynomials {
    let mut graph = Graph::default();
    let variables: Vec<_> = (0..dimension).map(|j| graph.variable(j)).collect();
    let roots: Vec<_> =
        polynomials.iter().map(|polynomial| graph.polynomial(polynomial, &variables)).collect();
    Polynomials::new(graph, dimension, &roots)
}

impl ExpandedArrangement {
    /// The walls of a formula.
    pub fn new(dimension: usize, formula: &PolynomialFormula) -> Result<Self> {
        check_roadmap_variables(dimension)?;
        let (mut expanded, mut walls) = (Vec::new(), Vec::new());
        let mut atom = |powers: &Vec<(Polynomial, u32)>, sign: SignSet| {
            let (mut constant, mut rest) = (SignSet::POSITIVE, Vec::new());
            for (polynomial, exponent) in powers {
                let (sign, wall) = normalised(polynomial);
                constant = constant.times(sign.power(*exponent));
                if let Some((form, level)) = wall.filter(|_| walls.len() <= limits::WALLS) {
                    rest.push((intern(&mut walls, (intern(&mut expanded, form), level)), *exponent));
                }
            }
            match constant {
                SignSet::ZERO => IndexedFormula::constant(sign.meets(SignSet::ZERO)),
                _ => IndexedFormula::of_product(&rest, sign.times(constant)),
            }
        };
        let clause = formula.replaced(&mut atom);

        if walls.len() > limits::WALLS {
            let limit = limits::WALLS;
            return Err(Error::Limit(format!(
                "the number of distinct polynomials is past the limit of {limit}"
            )));
        }
        let polynomials = Arc::new(compile(dimension, &expanded));
        Ok(Self {
            layout: Arrangement { dimension, polynomials, walls, clause },
            expanded: Arc::new(expanded),
        })
    }

    /// The set with its walls moved.
    pub fn moved(&self, SizedPerturbation { perturbation, sizes }: &SizedPerturbation) -> Self {
        Self { layout: perturbation.at(self, sizes), expanded: Arc::clone(&self.expanded) }
    }

    /// A point with few digits near `isolated`, and a bound on the distance unless the two are equal. The digits
    /// suffice to show on which side of each wall it is.
    pub fn short_form(&self, isolated: &IsolatedPoint) -> (Point, Option<Rational>) {
        if isolated.radius().is_zero() {
            return (isolated.centre(), None);
        }
        let gaps =
            self.walls.iter().map(|(i, level)| Rational::from(&isolated.values()[*i].centre - level).abs());
        let least = gaps.filter(|gap| !gap.is_zero()).fold(Rational::from(1), Rational::min);
        let point = on_grid(&isolated.centre(), &decade(&(least >> 40_u32).max(isolated.radius())));
        let radius = distance_bound(&point, isolated);
        (point, Some(radius))
    }

    /// The polynomial that vanishes on a wall.
    pub fn equation(&self, wall: usize) -> Polynomial {
        self.wall_equation(&self.expanded, wall)
    }
}
