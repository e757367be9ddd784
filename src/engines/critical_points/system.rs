//! The exact equations of the routing points.

use ridgewalk_certify::expression::Expr;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::systems;
use rug::Rational;

use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra, expand};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// The factors, multiplied out one by one.
pub struct System<'a> {
    factors: &'a Factors,
    expanded: Vec<Polynomial>,
    /// One more than the degree of the product.
    pub gamma: u32,
}

/// grad h with its denominators cleared.
pub struct Cleared {
    /// F, the product of the factors, each taken once.
    pub product: Polynomial,
    /// F sum m_i (grad f_i)/f_i.
    pub slopes: Vec<Polynomial>,
    /// U = 1 + |x - c|^2.
    pub distance: Polynomial,
}

/// The variables of a ring of `total` variables, from `first` on.
pub fn coordinates(total: usize, first: usize) -> Vec<Polynomial> {
    (first..total).map(|j| Polynomial::variable(total, j)).collect()
}

fn roots(factors: &Factors) -> Vec<Expr> {
    factors.powers().iter().map(|power| power.0).collect()
}

/// U = 1 + |x - c|^2.
fn distance(x: &[Polynomial], centre: &[Rational], budget: &Budget) -> Result<Polynomial> {
    let one = Polynomial::constant(x[0].variables(), 1);
    x.iter().zip(centre).try_fold(one.clone(), |sum, (x, c)| {
        let offset = x.clone().plus(-c.clone(), &one);
        Ok(sum.plus(1, &offset.times(&offset, budget)?))
    })
}

impl<'a> System<'a> {
    pub fn new(factors: &'a Factors, budget: &Budget) -> Result<Self> {
        let expanded =
            expand(factors.graph(), &roots(factors), &coordinates(factors.dimension(), 0), budget)?;
        let gamma =
            1 + expanded.iter().zip(factors.powers()).map(|(f, power)| f.degree() * power.1).sum::<u32>();
        Ok(Self { factors, expanded, gamma })
    }

    pub fn has_zero_factor(&self) -> bool {
        self.expanded.iter().any(Polynomial::is_zero)
    }

    /// The degree of each factor.
    pub fn degrees(&self) -> Vec<u32> {
        self.expanded.iter().map(Polynomial::degree).collect()
    }

    /// The factors, and then U.
    pub fn walls(&self, centre: &[Rational], budget: &Budget) -> Result<Vec<Polynomial>> {
        Ok([&self.expanded[..], &[distance(&coordinates(centre.len(), 0), centre, budget)?]].concat())
    }

    /// The coefficients of the variables and the constant term of each factor, if all are linear.
    pub fn linear_forms(&self) -> Option<Vec<(Vec<Rational>, Rational)>> {
        let n = self.factors.dimension();
        let form = |f: &Polynomial| {
            let monomial = |j: usize| (0..n).map(|k| u16::from(k == j)).collect::<Vec<_>>();
            let coefficient = |j: usize| f.terms().get(&monomial(j)).cloned().unwrap_or_default();
            (f.degree() <= 1).then(|| ((0..n).map(coefficient).collect(), coefficient(n)))
        };
        self.expanded.iter().map(form).collect()
    }

    /// The degree of the product of the factors, each once.
    pub fn distinct_degree(&self) -> u32 {
        self.expanded.iter().map(Polynomial::degree).sum()
    }

    /// Each factor that is not constant, with `x` for the variables, and its power.
    fn substituted(&self, x: &[Polynomial], budget: &Budget) -> Result<Vec<(Polynomial, u32)>> {
        let all = expand(self.factors.graph(), &roots(self.factors), x, budget)?;
        let powers = all.iter().zip(self.factors.powers()).filter(|(f, _)| f.degree() > 0);
        Ok(powers.map(|(f, power)| (f.primitive(), power.1)).collect())
    }

    /// The cleared gradient, in new coordinates of which `x` are the old ones.
    pub fn cleared(&self, x: &[Polynomial], centre: &[Rational], budget: &Budget) -> Result<Cleared> {
        let n = x.len();
        let (mut product, mut slopes) = (Polynomial::constant(n, 1), vec![Polynomial::constant(n, 0); n]);
        for (f, power) in self.substituted(x, budget)? {
            for (j, slope) in slopes.iter_mut().enumerate() {
                *slope = slope.times(&f, budget)?.plus(power, &product.times(&f.derivative(j), budget)?);
            }
            product = product.times(&f, budget)?;
        }
        Ok(Cleared { product, slopes, distance: distance(x, centre, budget)? })
    }

    /// The equations of the critical points, with a multiplier for each factor.
    pub fn with_multipliers(
        &self,
        function: &RoutingFunction,
        saturate: bool,
        budget: &Budget,
    ) -> Result<Vec<Polynomial>> {
        budget.checked(|meter| systems::routing(function, &self.expanded, saturate, meter))
    }
}

impl Cleared {
    /// 2 F U dh/dx_j, up to a positive constant.
    pub fn equation(&self, j: usize, gamma: u32, budget: &Budget) -> Result<Polynomial> {
        let pull = self.product.times(&self.distance.derivative(j), budget)?;
        Ok(self.slopes[j].times(&self.distance, budget)?.plus((-i64::from(gamma), 2), &pull).primitive())
    }
}
