//! The routing points in one variable: the real roots of one polynomial.

use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;

use super::not_morse;
use crate::algebra::gcd;
use crate::algebra::polynomial::PolynomialAlgebra;
use crate::algebra::real_roots::RealRoot;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::critical_points::isolate::{self, simple_real_roots};
use crate::engines::critical_points::system::{System, coordinates};

/// h' has a simple pole at each real zero of F. So F U h', divided by its gcd with F, vanishes at
/// the routing points and at no other real number.
pub fn solve(
    system: &System,
    function: &RoutingFunction,
    budget: &Budget,
) -> Result<(Vec<RoutingPoint>, usize)> {
    let cleared = system.cleared(&coordinates(1, 0), function.centre(), budget)?;
    let equation = cleared.equation(0, system.gamma, budget)?.rows().swap_remove(0);
    let common = gcd::univariate(&equation, &cleared.product.rows()[0], budget)?;
    let reduced = equation.divided(&common).expect("the gcd was checked by division");
    let (p, roots) = simple_real_roots(&reduced, budget)?.ok_or_else(not_morse)?;
    let estimate = |root: &RealRoot, bits| Ok(root.estimate(&p, bits).to_rational().map(|x| vec![x]));
    Ok((isolate::all(function, &roots, estimate, budget)?, p.degree()))
}
