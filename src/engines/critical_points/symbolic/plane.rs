//! The routing points in two variables, with a proof that they are all.
//!
//! They are the real common zeros of P = F U h_u and Q = F U h_v at which F is not zero. Let Q be monic
//! in v, with the roots v_j(u), and let R_s(u) = prod (P + sF)(u, v_j). By Gauss's lemma the divisor G
//! common to all R_s vanishes at a to the order sum min(ord P, ord F) over the branches v_j. So
//! E = R_0/G vanishes there to the order sum max(0, ord P - ord F). A critical point over a adds its
//! multiplicity to that, so **the real roots of E bound the number of routing points**.
//!
//! The bound is met. At a real zero of F, singular or not, P/F has a pole along every branch, as it is
//! the derivative of a logarithm. Such points add nothing, and need no special case.

use ridgewalk_certify::Point;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use rug::{Float, Rational};

use super::{not_finite, not_morse};
use crate::algebra::gcd::{self, split_multiple};
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::algebra::real_roots::{self, RealRoot};
use crate::algebra::resultant;
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::engines::critical_points::isolate::{self, simple_real_roots};
use crate::engines::critical_points::system::{Cleared, System, coordinates};

/// The highest degree of F whose resultants could fit in memory.
const MAX_DEGREE: u32 = 200;

/// Coordinates (u, v), of which u is kept and v eliminated.
#[derive(Clone, Copy)]
enum Projection {
    /// x = v, y = u.
    Swap,
    /// x = u + k v, y = v.
    Shear(i64),
}

impl Projection {
    fn old_coordinates(self) -> [Polynomial; 2] {
        let [u, v] = <[_; 2]>::try_from(coordinates(2, 0)).expect("two variables");
        match self {
            Self::Swap => [v, u],
            Self::Shear(k) => [u.plus(k, &v), v],
        }
    }

    fn old_point(self, u: Rational, v: Rational) -> Point {
        match self {
            Self::Swap => vec![v, u],
            Self::Shear(k) => vec![u + Rational::from(&v * k), v],
        }
    }
}

/// About the nanoseconds that [`solve`] takes.
pub fn cost(system: &System) -> f64 {
    f64::from(system.distinct_degree() + 1).powi(6) * 8.0
}

/// The routing points, and the number of complex critical points.
pub fn solve(
    system: &System,
    function: &RoutingFunction,
    budget: &Budget,
) -> Result<(Vec<RoutingPoint>, usize)> {
    if system.distinct_degree() > MAX_DEGREE {
        return Err(Error::obstacle(format!(
            "resultants have a degree limit of {MAX_DEGREE}; lower the degree"
        )));
    }
    // Two points can have the same u by accident. If that happens for two steep shears too, the point is taken to
    // be degenerate.
    let mild = [
        Projection::Shear(0),
        Projection::Swap,
        Projection::Shear(1),
        Projection::Shear(-2),
        Projection::Shear(3),
    ];
    let mut steep_failures = 0;
    for (attempt, projection) in
        mild.into_iter().chain((1..).map(|k| Projection::Shear(1009 * k * k - 972))).enumerate()
    {
        let cleared = system.cleared(&projection.old_coordinates(), function.centre(), budget)?;
        let Some([q, p, f]) = equations(cleared, system.gamma, budget)? else { continue };
        if let Some((eliminant, roots)) = simple_real_roots(&eliminant(&q, &p, &f, budget)?, budget)? {
            let rows = [q, p, f].map(|polynomial| polynomial.rows());
            let estimate = |root: &RealRoot, bits| {
                let u = root.estimate(&eliminant, bits);
                let v = second_coordinate(&rows, &u, bits, budget)?;
                Ok(u.to_rational().zip(v).map(|(u, v)| projection.old_point(u, v)))
            };
            return Ok((isolate::all(function, &roots, estimate, budget)?, eliminant.degree()));
        }
        steep_failures += usize::from(attempt >= mild.len());
        if steep_failures == 2 {
            break;
        }
    }
    Err(not_morse())
}

/// Q, P and F, without the common factors that come from repeated factors of F and from U. Those
/// vanish at no routing point. `None` if Q is not monic in v.
fn equations(mut cleared: Cleared, gamma: u32, budget: &Budget) -> Result<Option<[Polynomial; 3]>> {
    let repeated = cleared
        .slopes
        .iter()
        .try_fold(cleared.product.clone(), |g, slope| gcd::bivariate(&g, slope, budget))?;
    for polynomial in cleared.slopes.iter_mut().chain([&mut cleared.product]) {
        *polynomial = polynomial.divided(&repeated).expect("the gcd was checked by division");
    }
    let (mut p, mut q) = (cleared.equation(0, gamma, budget)?, cleared.equation(1, gamma, budget)?);
    while let Some(quotients) = p.divided(&cleared.distance).zip(q.divided(&cleared.distance)) {
        (p, q) = quotients;
    }
    let monic = q.terms().contains_key(&vec![0, q.degree() as u16]);
    Ok(monic.then(|| [q, p, cleared.product].map(|polynomial| polynomial.primitive())))
}

/// E = R_0/G.
fn eliminant(q: &Polynomial, p: &Polynomial, f: &Polynomial, budget: &Budget) -> Result<Univariate> {
    let pencil = resultant::pencil(q, p, f, budget)?;
    if pencil[0].is_zero() {
        return Err(not_finite());
    }
    let mut common = pencil[0].primitive();
    for member in &pencil[1..] {
        budget.check()?;
        if common.degree() > 0 && (common.degree() == member.degree() || member.divided(&common).is_none()) {
            common = gcd::univariate(&common, member, budget)?;
        }
    }
    Ok(pencil[0].divided(&common).expect("the gcd was checked by division"))
}

/// An estimate of v at the routing point over `u`: the real root of Q at which P/F is least. At a
/// nondegenerate point v is a simple root of Q or of P, so at higher precisions P's roots compete.
fn second_coordinate(
    rows: &[Vec<Univariate>; 3],
    u: &Float,
    bits: u32,
    budget: &Budget,
) -> Result<Option<Rational>> {
    let fibres = rows.each_ref().map(|rows| rows.iter().map(|row| row.at(u)).collect::<Vec<Float>>());
    let at = |fibre: &[Float], v: &Float| {
        fibre.iter().rev().fold(Float::new(v.prec()), |sum, c| sum * v + c).abs()
    };
    let mut best: Option<(Float, Float)> = None;
    for fibre in &fibres[..if bits < 128 { 1 } else { 2 }] {
        // Coefficients that are smaller than the precision of `u` can explain become zero.
        let exponents = || fibre.iter().filter_map(Float::get_exp);
        let (Some(least), Some(most)) = (exponents().min(), exponents().max()) else { continue };
        let shift = bits as i32 - least.max(most - 16 * bits as i32);
        let integers =
            fibre.iter().map(|c| Float::with_val(c.prec(), c << shift).to_integer().unwrap_or_default());
        let polynomial = split_multiple(&integers.collect(), budget)?.0;
        for root in real_roots::isolate(&polynomial, budget)? {
            let v = root.estimate(&polynomial, bits);
            let misfit = (at(&fibres[0], &v) + at(&fibres[1], &v)) / at(&fibres[2], &v);
            if misfit.is_finite() && best.as_ref().is_none_or(|best| misfit < best.0) {
                best = Some((misfit, v));
            }
        }
    }
    Ok(best.and_then(|best| best.1.to_rational()))
}
