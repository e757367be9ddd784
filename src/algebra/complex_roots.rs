//! Approximates all complex solutions in a parametrisation, by the method of Ehrlich and Aberth. They are only proposals.

use std::f64::consts::TAU;

use num_complex::Complex64;
use ridgewalk_certify::Point;
use rug::{Assign, Float, Rational};

use super::parametrisation::Parametrisation;
use super::real_roots;
use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::MAX_BITS;

/// The relative accuracy to which the roots are first separated, and the most sweeps at one precision.
const ACCURACY: i32 = 60;
const MAX_SWEEPS: usize = 300;

#[derive(Clone, Debug)]
struct Complex {
    re: Float,
    im: Float,
}

impl Complex {
    fn at_precision(&self, bits: u32) -> Self {
        Self { re: Float::with_val(bits, &self.re), im: Float::with_val(bits, &self.im) }
    }

    fn real(value: Float) -> Self {
        Self { im: Float::new(value.prec()), re: value }
    }

    fn sub(&self, other: &Self) -> Self {
        Self { re: self.re.clone() - &other.re, im: self.im.clone() - &other.im }
    }

    fn mul(&self, other: &Self) -> Self {
        Self {
            re: self.re.clone().mul_sub_mul(&other.re, &self.im, &other.im),
            im: self.re.clone().mul_add_mul(&other.im, &self.im, &other.re),
        }
    }

    fn norm(&self) -> Float {
        self.re.clone().mul_add_mul(&self.re, &self.im, &self.im)
    }

    fn recip(&self) -> Self {
        let norm = self.norm();
        Self { re: self.re.clone() / &norm, im: -self.im.clone() / norm }
    }

    /// About the binary logarithm of the absolute value, which is very low for zero.
    fn exponent(&self) -> i32 {
        self.re.get_exp().max(self.im.get_exp()).unwrap_or(i32::MIN / 4)
    }
}

/// The value of a polynomial with real coefficients, from its remainder by the quadratic that vanishes at `z`.
fn value(p: &Univariate, z: &Complex, budget: &Budget) -> Result<Complex> {
    let (bits, trace, norm) = (z.re.prec(), z.re.clone() * 2, z.norm());
    budget.spend(p.coefficients().len() * (200 + (bits as usize / 64).pow(2) * 3))?;
    let [mut high, mut low, mut next, mut product] = [0; 4].map(|_| Float::new(bits));
    for coefficient in p.coefficients().iter().rev() {
        // With z^2 = trace z - norm, this takes high z + low to z (high z + low) + coefficient.
        next.assign(&high * &trace);
        next += &low;
        product.assign(&high * &norm);
        low.assign(coefficient);
        low -= &product;
        std::mem::swap(&mut high, &mut next);
    }
    Ok(Complex { re: high.clone() * &z.re + low, im: high * &z.im })
}

/// Start points on the circles that the upper hull of the coefficients' logarithms gives (Bini).
fn start_points(p: &Univariate) -> Vec<Complex> {
    let sizes = p.coefficients().iter().enumerate().filter(|term| !term.1.is_zero());
    let sizes: Vec<(usize, f64)> =
        sizes.map(|(k, c)| (k, Float::with_val(53, c).abs().log2().to_f64())).collect();
    let (mut points, mut corner) = (vec![Complex::real(Float::new(128)); sizes[0].0], 0);
    while corner + 1 < sizes.len() {
        let (power, size) = sizes[corner];
        let slope = |index: &usize| (sizes[*index].1 - size) / (sizes[*index].0 - power) as f64;
        corner =
            (corner + 1..sizes.len()).max_by(|a, b| slope(a).total_cmp(&slope(b))).expect("a later term");
        let (count, radius) = (sizes[corner].0 - power, Float::with_val(128, -slope(&corner)).exp2());
        points.extend((0..count).map(|k| {
            let turn = Complex64::cis(TAU * k as f64 / count as f64 + 2.4 * power as f64 + 0.7);
            Complex { re: radius.clone() * turn.re, im: radius.clone() * turn.im }
        }));
    }
    points
}

/// The sum of z/(z - other) over all other approximations, which keeps them from running to one root.
fn repulsion(roots: &[Complex], doubles: &[Complex64], index: usize) -> Complex64 {
    let term = |other: usize| {
        let term = doubles[index] / (doubles[index] - doubles[other]);
        if term.norm_sqr() < 1e20 {
            return term;
        }
        let term = roots[index].mul(&roots[index].sub(&roots[other]).recip());
        Complex64::new(term.re.to_f64(), term.im.to_f64())
    };
    (0..roots.len()).filter(|&other| other != index).map(term).sum()
}

/// All roots of a squarefree polynomial. The precision is doubled whenever rounding hides the progress of those that are left.
fn roots(p: &Univariate, derivative: &Univariate, budget: &Budget) -> Result<Vec<Complex>> {
    let to_double = |z: &Complex| Complex64::new(z.re.to_f64(), z.im.to_f64());
    let mut roots = start_points(p);
    let mut doubles: Vec<Complex64> = roots.iter().map(to_double).collect();
    let mut open: Vec<usize> = (0..roots.len()).filter(|&index| !roots[index].norm().is_zero()).collect();
    let mut bits = 128;
    while !open.is_empty() && bits <= MAX_BITS {
        let mut moving = std::mem::take(&mut open);
        for _ in 0..MAX_SWEEPS {
            for index in std::mem::take(&mut moving) {
                let z = roots[index].at_precision(bits);
                let (residual, slope) = (value(p, &z, budget)?, value(derivative, &z, budget)?);
                let size = Float::with_val(53, z.norm()).log2().to_f64() / 2.0;
                let terms = p
                    .coefficients()
                    .iter()
                    .zip(0..)
                    .map(|(c, k)| f64::from(c.significant_bits()) + size * f64::from(k));
                let noise = terms.fold(f64::MIN, f64::max) as i32 + 16 - bits as i32;
                if residual.exponent().max(noise) - slope.exponent() < z.exponent() - ACCURACY {
                    continue;
                } else if residual.exponent() < noise {
                    open.push(index);
                    continue;
                }
                let pull = repulsion(&roots, &doubles, index);
                let pull = Complex { re: Float::with_val(bits, pull.re), im: Float::with_val(bits, pull.im) };
                roots[index] = z.sub(&slope.mul(&residual.recip()).sub(&pull.mul(&z.recip())).recip());
                doubles[index] = to_double(&roots[index]);
                moving.push(index);
            }
        }
        open.append(&mut moving);
        bits *= 2;
    }
    open.is_empty()
        .then_some(roots)
        .ok_or_else(|| Error::obstacle("the complex roots of an eliminant were not separated"))
}

/// The solutions in a parametrisation: first the real ones, and then one of each conjugate pair.
pub struct ComplexSolutions {
    parametrisation: Parametrisation,
    derivative: Univariate,
    roots: Vec<Complex>,
    real: usize,
}

impl ComplexSolutions {
    pub fn new(parametrisation: Parametrisation, budget: &Budget) -> Result<Self> {
        let (eliminant, derivative) = (&parametrisation.eliminant, parametrisation.eliminant.derivative());
        let real = real_roots::isolate(eliminant, budget)?.len();
        let mut roots = roots(eliminant, &derivative, budget)?;
        roots.sort_by_key(|z| z.im.get_exp().map(|exponent| exponent - z.exponent()));
        roots[..real].iter_mut().for_each(|z| z.im.assign(0));
        roots.retain(|z| z.im >= 0);
        Ok(Self { parametrisation, derivative, roots, real })
    }

    /// The indices of the real solutions.
    pub fn real(&self) -> Vec<usize> {
        (0..self.real).collect()
    }

    /// The indices of the pairs.
    pub fn pairs(&self) -> Vec<usize> {
        (self.real..self.roots.len()).collect()
    }

    /// The real and the imaginary parts of a solution, to about so many `bits`. The working precision is doubled until that
    /// changes them no more.
    pub fn point(&self, index: usize, bits: u32, budget: &Budget) -> Result<(Point, Point)> {
        let Parametrisation { eliminant, coordinates, .. } = &self.parametrisation;
        let (mut z, mut last) = (self.roots[index].clone(), Vec::new());
        loop {
            let mut scale = Complex::real(Float::new(53));
            for _ in 0..3 {
                scale = value(&self.derivative, &z, budget)?.recip();
                z = z.sub(&value(eliminant, &z, budget)?.mul(&scale));
            }
            let point = coordinates
                .iter()
                .map(|p| Ok(value(p, &z, budget)?.mul(&scale)))
                .collect::<Result<Vec<_>>>()?;
            let least = point.iter().map(Complex::exponent).fold(0, i32::max) - bits as i32 - 8;
            let is_settled = |(new, old): (&Complex, &Complex)| new.sub(old).exponent() < least;
            if z.re.prec() > 2 * MAX_BITS || !last.is_empty() && point.iter().zip(&last).all(is_settled) {
                let rounded = |x: &Float| match x.get_exp() {
                    Some(exponent) if exponent > least - bits as i32 => {
                        Float::with_val(bits, x).to_rational().unwrap_or_default()
                    }
                    _ => Rational::new(),
                };
                return Ok(point.iter().map(|z| (rounded(&z.re), rounded(&z.im))).unzip());
            }
            (z, last) = (z.at_precision(2 * z.re.prec()), point);
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;

    /// The roots of a polynomial, each as its own one coordinate.
    fn solutions(coefficients: Vec<Integer>) -> ComplexSolutions {
        let eliminant = Univariate::new(coefficients);
        let coordinate =
            [Integer::new()].into_iter().chain(eliminant.derivative().coefficients().to_vec()).collect();
        let parametrisation = Parametrisation {
            eliminant,
            multiple: Univariate::new(vec![1.into()]),
            coordinates: vec![coordinate],
        };
        ComplexSolutions::new(parametrisation, &Budget::default()).unwrap()
    }

    #[test]
    fn roots_of_very_different_sizes_are_all_found() {
        // t (t^2 + 1) (t^2 + 4^400)
        let large = Integer::from(1) << 800_u32;
        let found = solutions(vec![0.into(), large.clone(), 0.into(), large + 1, 0.into(), 1.into()]);
        assert_eq!((found.real().len(), found.pairs().len()), (1, 2));
        let mut heights = Vec::from_iter(
            (0..3).map(|index| found.point(index, 53, &Budget::default()).unwrap().1[0].clone()),
        );
        heights.sort();
        assert_eq!(heights, [Rational::new(), Rational::from(1), Rational::from(1) << 400]);
    }

    #[test]
    fn wilkinsons_polynomial_has_its_integer_roots() {
        let times = |p: Vec<Integer>, k: i32| {
            let at = |j: Option<usize>| j.and_then(|j| p.get(j)).cloned().unwrap_or_default();
            (0..=p.len()).map(|j| at(j.checked_sub(1)) - at(Some(j)) * k).collect()
        };
        let found = solutions((1..=60).fold(vec![Integer::from(1)], times));
        let mut roots = Vec::from_iter(
            (0..60).map(|index| found.point(index, 53, &Budget::default()).unwrap().0[0].clone()),
        );
        roots.sort();
        assert_eq!(roots, Vec::from_iter((1..=60).map(Rational::from)));
    }
}
