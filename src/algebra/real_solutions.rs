//! Proved enclosures of real roots and of real solutions.

use std::cmp::Ordering;

use ridgewalk_certify::arithmetic::{Ball, BigFloat, Field, Ring, with_precision};
use ridgewalk_certify::stratified::{IsolatedPoint, Level, Polynomials, RationalBall};
use rug::{Float, Integer, Rational};

use crate::algebra::parametrisation::Parametrisation;
use crate::algebra::real_roots;
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// The sign of `p` at `x`.
pub fn sign_at(p: &Univariate, x: &Rational) -> Ordering {
    let (mut sum, mut power) = (Integer::new(), Integer::from(1));
    for coefficient in p.coefficients().iter().rev() {
        sum = sum * x.numer() + coefficient * &power;
        power *= x.denom();
    }
    sum.cmp0()
}

/// Disjoint intervals in increasing order, one for each real root of a squarefree polynomial, with relative radii
/// of at most 2^-bits. The sign changes across each interval, except that a root at zero is exact.
pub fn roots(p: &Univariate, mut bits: u32, budget: &Budget) -> Result<Vec<RationalBall>> {
    let isolated = real_roots::isolate(p, budget)?;
    let mut guard = 16;
    loop {
        budget.check()?;
        let ball = |root: &real_roots::RealRoot| {
            let centre =
                Float::with_val(bits + 8, root.estimate(p, bits + guard)).to_rational().unwrap_or_default();
            RationalBall { radius: centre.clone().abs() >> bits, centre }
        };
        let mut balls: Vec<RationalBall> = isolated.iter().map(ball).collect();
        balls.sort_by(|a, b| a.centre.cmp(&b.centre));
        let holds_root =
            |ball: &RationalBall| match [ball.low(), ball.high()].map(|end| sign_at(p, &end) as i8) {
                [low, _] if ball.radius.is_zero() => low == 0,
                [low, high] => low * high < 0,
            };
        // There are as many disjoint intervals as roots. So if each contains a root, each contains exactly one.
        if balls.iter().all(holds_root) && balls.windows(2).all(|pair| pair[0].high() < pair[1].low()) {
            return Ok(balls);
        }
        (bits, guard) = (2 * bits, 4 * guard);
    }
}

/// The real solutions of a system that includes these `levels`, each coordinate to within 2^-bits.
pub fn sites(
    polynomials: &Polynomials,
    solutions: &Parametrisation,
    levels: &[Level],
    bits: u32,
    budget: &Budget,
) -> Result<Vec<IsolatedPoint>> {
    let derivative = solutions.eliminant.derivative();
    let mut working = bits + 64;
    loop {
        let roots = roots(&solutions.eliminant, working, budget)?;
        let sites = with_precision(working + 64, || {
            let jets = polynomials.jets::<BigFloat>();
            let point = |root: &RationalBall| {
                let t = root.ball::<BigFloat>();
                let at = |p: &Univariate| {
                    let terms = p.coefficients().iter().rev().map(|c| Ball::from_rational(&c.into()));
                    terms.fold(Ball::from_f64(0.0), |sum, c| sum.mul(&t).add(&c))
                };
                let scale = at(&derivative).recip();
                let region: Vec<_> = solutions.coordinates.iter().map(|p| at(p).mul(&scale)).collect();
                IsolatedPoint::given(&jets, &region, levels).filter(|point| point.radius() << bits <= 1)
            };
            roots.iter().map(point).collect()
        });
        if let Some(sites) = sites {
            return Ok(sites);
        }
        working *= 2;
    }
}
