//! The real roots of a squarefree integer polynomial, by Descartes' rule in the Bernstein basis.

use std::cmp::Ordering;

use rug::{Float, Integer};

use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// One real root x. It is t, -t, 1/t or -1/t for a number t in [0, 1].
#[derive(Clone, Debug)]
pub struct RealRoot {
    negative: bool,
    inverted: bool,
    /// t lies between `numerator` and `numerator + 1`, over 2^`depth`.
    numerator: Integer,
    depth: u32,
    /// The sign of the chart's polynomial just below t, or `Equal` if t is the lower end itself.
    sign_below: Ordering,
}

/// The polynomial whose roots are the t of this chart.
fn chart(p: &Univariate, negative: bool, inverted: bool) -> Vec<Integer> {
    let signed = p
        .coefficients()
        .iter()
        .enumerate()
        .map(|(k, c)| if negative && k % 2 == 1 { -c.clone() } else { c.clone() });
    if inverted { signed.rev().collect() } else { signed.collect() }
}

/// A positive multiple of the coefficients in the Bernstein basis of [0, 1].
fn bernstein(mut coefficients: Vec<Integer>) -> Vec<Integer> {
    let n = coefficients.len() - 1;
    let binomials: Vec<Integer> = (0..=n as u32).map(|k| Integer::binomial_u(n as u32, k).into()).collect();
    let common = binomials.iter().fold(Integer::from(1), Integer::lcm);
    for (coefficient, binomial) in coefficients.iter_mut().zip(&binomials) {
        *coefficient *= Integer::from(common.div_exact_ref(binomial));
    }
    for round in 0..n {
        for k in (round + 1..=n).rev() {
            let (low, high) = coefficients.split_at_mut(k);
            high[0] += &low[k - 1];
        }
    }
    coefficients
}

/// De Casteljau's algorithm: positive multiples of the coefficients on the two halves.
fn halves(mut right: Vec<Integer>) -> [Vec<Integer>; 2] {
    let n = right.len() - 1;
    let mut left = Vec::with_capacity(n + 1);
    for last in (0..=n).rev() {
        left.push(Integer::from(&right[0] << last));
        for k in 0..last {
            let (low, high) = right.split_at_mut(k + 1);
            low[k] += &high[0];
        }
        right[last] <<= last;
    }
    [left, right].map(|mut half| {
        let twos = half.iter().filter_map(|c| c.find_one(0)).min().unwrap_or(0);
        half.iter_mut().for_each(|c| *c >>= twos);
        half
    })
}

/// All real roots of a squarefree polynomial.
///
/// The roots inside an interval are as many as the changes of sign in its Bernstein coefficients, less
/// an even number. So no change proves that there is none, and one change that there is one.
pub fn isolate(p: &Univariate, budget: &Budget) -> Result<Vec<RealRoot>> {
    let mut roots = Vec::new();
    if p.degree() == 0 {
        return Ok(roots);
    }
    for (negative, inverted) in [(false, false), (true, false), (false, true), (true, true)] {
        let root =
            |numerator, depth, sign_below| RealRoot { negative, inverted, numerator, depth, sign_below };
        let whole = bernstein(chart(p, negative, inverted));
        if !inverted && !negative && whole[0].is_zero() {
            roots.push(root(Integer::new(), 0, Ordering::Equal));
        }
        if !inverted && whole[p.degree()].is_zero() {
            roots.push(root(Integer::from(1), 0, Ordering::Equal));
        }
        let mut pending = vec![(whole, Integer::new(), 0)];
        while let Some((coefficients, numerator, depth)) = pending.pop() {
            budget.check()?;
            let mut signs: Vec<Ordering> =
                coefficients.iter().map(Integer::cmp0).filter(|sign| sign.is_ne()).collect();
            signs.dedup();
            match signs.len() {
                0 | 1 => {}
                2 => roots.push(root(numerator, depth, signs[0])),
                _ => {
                    let [left, right] = halves(coefficients);
                    let middle: Integer = Integer::from(&numerator << 1) + 1;
                    if right[0].is_zero() {
                        roots.push(root(middle.clone(), depth + 1, Ordering::Equal));
                    }
                    pending.extend([(right, middle, depth + 1), (left, numerator << 1, depth + 1)]);
                }
            }
        }
    }
    Ok(roots)
}

impl RealRoot {
    /// An estimate of this root of `p`, meant to be good to `bits` bits and computed with more. It
    /// proves nothing: Newton's method runs in floating point, with bisection as its safeguard.
    pub fn estimate(&self, p: &Univariate, bits: u32) -> Float {
        let precision = bits + 2 * p.degree() as u32 + 2 * self.numerator.significant_bits();
        let end =
            |offset: u32| Float::with_val(precision, Integer::from(&self.numerator + offset)) >> self.depth;
        let mut t = end(0);
        if self.sign_below.is_ne() {
            let coefficients = chart(p, self.negative, self.inverted);
            let coefficients: Vec<Float> =
                coefficients.iter().map(|c| Float::with_val(precision, c)).collect();
            t = newton(&coefficients, [t, end(1)], self.sign_below, bits);
        }
        let x = if self.inverted { t.recip() } else { t };
        if self.negative { -x } else { x }
    }
}

fn newton(coefficients: &[Float], [mut low, mut high]: [Float; 2], sign_below: Ordering, bits: u32) -> Float {
    let precision = low.prec();
    let mut t = Float::with_val(precision, &low + &high) >> 1_u32;
    let mut last_step = Float::with_val(precision, &high - &low);
    let mut dive = 1_u32;
    for _ in 0..4 * bits {
        let (mut value, mut slope) = (Float::new(precision), Float::new(precision));
        for coefficient in coefficients.iter().rev() {
            slope *= &t;
            slope += &value;
            value *= &t;
            value += coefficient;
        }
        (if value.cmp0() == Some(sign_below) { &mut low } else { &mut high }).clone_from(&t);
        let step = value / slope;
        let next = Float::with_val(precision, &t - &step);
        if Float::with_val(precision, &step << bits).abs() <= t {
            return next;
        }
        if low < next && next < high && Float::with_val(precision, &step << 1_u32).abs() < last_step {
            (t, last_step) = (next, step.abs());
            continue;
        }
        // Bisect the exponent first, since the root may be minute.
        t = if low.is_zero() {
            dive = (2 * dive).min(1 << 20);
            Float::with_val(precision, &high >> dive)
        } else {
            Float::with_val(precision, &low * &high).sqrt()
        };
        last_step = Float::with_val(precision, &high - &low);
    }
    t
}

#[cfg(test)]
mod tests;
