//! Chooses an origin and a unit for each variable, in which badly scaled polynomials have coefficients of similar size.
//!
//! The choice is a heuristic. The change is exact and affine, so it keeps components, signs and segments.

use ridgewalk_certify::verdict::AffineMap;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// A change by fewer decimal digits is not worth making.
const MIN_DIGITS: i32 = 4;
/// Sizes within so many bits of each other count as alike.
const SLACK: f64 = 16.0;
/// The search for an origin gives up on numbers with more bits than this.
const MAX_ORIGIN_BITS: u32 = 20_000;

/// The change x = origin + 10^exponent u, in each variable.
#[derive(Clone, Debug)]
struct Units {
    origin: Vec<Rational>,
    exponents: Vec<i32>,
}

fn ten_to(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent)
}

/// About the binary logarithm of a number's size.
fn size(number: &Rational) -> i32 {
    number.numer().significant_bits() as i32 - number.denom().significant_bits() as i32
}

/// The x that makes the sum of the (row . (x, 1))^2 least. If there are many, it has zeros for the free unknowns. With
/// `alike`, its entries are replaced by their mean.
fn least_squares(n: usize, rows: &[Vec<Rational>], alike: bool) -> Vec<Rational> {
    let entry = |i: usize, j: usize| rows.iter().map(|row| Rational::from(&row[i] * &row[j])).sum();
    let mut normal: Vec<Vec<Rational>> = (0..n).map(|i| (0..=n).map(|j| entry(i, j)).collect()).collect();
    // The matrix is positive semidefinite, so a zero pivot has a zero row.
    for i in 0..n {
        let pivot = normal[i].clone();
        for (_, row) in normal.iter_mut().enumerate().filter(|entry| entry.0 != i && !pivot[i].is_zero()) {
            let share = Rational::from(&row[i] / &pivot[i]);
            row.iter_mut().zip(&pivot).for_each(|(a, b)| *a -= Rational::from(&share * b));
        }
    }
    let solved = |(i, row): (usize, &Vec<Rational>)| match row[i].is_zero() {
        true => Rational::new(),
        false => -Rational::from(&row[n] / &row[i]),
    };
    let x: Vec<Rational> = normal.iter().enumerate().map(solved).collect();
    if alike { vec![x.iter().sum::<Rational>() / n; n] } else { x }
}

/// The exponents that bring the terms of each wall nearest to their mean size, after Curtis and Reid's scaling
/// of matrices. Of equally good ones it takes the least.
fn fit(n: usize, walls: &[Polynomial], alike: bool) -> Vec<i32> {
    let mut rows: Vec<Vec<Rational>> =
        (0..n).map(|i| (0..=n).map(|j| Rational::from((u8::from(i == j), 64))).collect()).collect();
    for wall in walls {
        let terms = wall.terms().iter().map(|(powers, c)| powers.iter().map(|&e| e.into()).chain([size(c)]));
        let terms: Vec<Vec<i32>> = terms.map(Iterator::collect).collect();
        let mean =
            |j: usize| Rational::from((terms.iter().map(|term| term[j]).sum::<i32>(), terms.len().max(1)));
        let means: Vec<Rational> = (0..=n).map(mean).collect();
        rows.extend(terms.iter().map(|term| term.iter().zip(&means).map(|(&a, b)| a - b.clone()).collect()));
    }
    let digits = |bits: &Rational| (bits.to_f64() * std::f64::consts::LOG10_2).round() as i32;
    least_squares(n, &rows, alike).iter().map(digits).collect()
}

/// The most bits between the sizes of two terms of one wall, in units with these exponents.
fn spread(walls: &[Polynomial], exponents: &[i32]) -> f64 {
    let within = |wall: &Polynomial| {
        let sizes = wall.terms().iter().map(|(powers, c)| {
            let digits: f64 = powers.iter().zip(exponents).map(|(&a, &b)| f64::from(a) * f64::from(b)).sum();
            f64::from(size(c)) + digits * std::f64::consts::LOG2_10
        });
        sizes.clone().fold(f64::MIN, f64::max) - sizes.fold(f64::MAX, f64::min)
    };
    walls.iter().map(within).fold(0.0, f64::max)
}

/// The point around which the walls' terms of the second highest degree are least: the centre of a quadric, or where
/// hyperplanes meet. `None` unless every wall nearly vanishes there, as happens for a small set far from the origin.
fn middle(walls: &[Polynomial], exponents: &[i32], alike: bool) -> Option<Vec<Rational>> {
    let (n, mut rows) = (exponents.len(), Vec::new());
    let degree = |powers: &[u16]| powers.iter().map(|&e| u32::from(e)).sum::<u32>();
    let walls: Vec<_> = walls.iter().filter(|wall| wall.degree() > 0).collect();
    for wall in &walls {
        let (top, mut equations) = (wall.degree(), std::collections::BTreeMap::<_, Vec<Rational>>::new());
        for (j, part) in (0..n).map(|j| wall.derivative(j)).chain([(*wall).clone()]).enumerate() {
            for (powers, c) in part.terms().iter().filter(|term| degree(term.0) + 1 == top) {
                let digits = powers.iter().zip(exponents).map(|(&a, b)| i32::from(a) * b).sum::<i32>();
                equations.entry(powers.clone()).or_insert_with(|| vec![Rational::new(); n + 1])[j] =
                    ten_to(digits) * c;
            }
        }
        let slopes =
            equations.values().flat_map(|row| row.iter().zip(exponents)).filter(|entry| !entry.0.is_zero());
        let largest = slopes.map(|(slope, &exponent)| size(&(ten_to(exponent) * slope))).max()?;
        rows.extend(equations.into_values().map(|row| row.into_iter().map(|a| a >> largest).collect()));
    }
    rows.iter().flatten().try_fold(Integer::from(1), |common, a: &Rational| {
        Some(common.lcm(a.denom())).filter(|common| common.significant_bits() <= MAX_ORIGIN_BITS)
    })?;
    let point = least_squares(n, &rows, alike);
    let bits = point.iter().map(|x| x.numer().significant_bits().max(x.denom().significant_bits())).max()?;
    if walls.iter().any(|wall| wall.degree().saturating_mul(bits) > MAX_ORIGIN_BITS) {
        return None;
    }
    let cancels = |wall: &&Polynomial| {
        let terms = wall.terms().iter().map(|(powers, c)| {
            point.iter().zip(powers).map(|(x, &e)| x.clone().pow(u32::from(e))).product::<Rational>() * c
        });
        terms.clone().sum::<Rational>().abs() * ten_to(MIN_DIGITS)
            <= terms.map(Rational::abs).sum::<Rational>()
    };
    walls.iter().all(cancels).then_some(point)
}

impl Units {
    fn of(n: usize, walls: &[Polynomial], alike: bool, budget: &Budget) -> Result<Option<Self>> {
        let exponents = fit(n, walls, alike);
        let (before, after) = (spread(walls, &vec![0; n]), spread(walls, &exponents));
        if let Some(origin) = middle(walls, &exponents, alike) {
            let moved = Self { origin, exponents: vec![0; n] };
            let shifted = walls.iter().map(|wall| moved.rewrite(wall, budget)).collect::<Result<Vec<_>>>()?;
            let exponents = fit(n, &shifted, alike);
            let is_far = |(x, &e): (&Rational, &i32)| x.clone().abs() >= ten_to(e + MIN_DIGITS);
            if spread(&shifted, &exponents) <= before.min(after) + SLACK
                && moved.origin.iter().zip(&exponents).any(is_far)
            {
                let short = |(x, &e): (&Rational, &i32)| (ten_to(-e) * x).round() * ten_to(e);
                return Ok(Some(Self {
                    origin: moved.origin.iter().zip(&exponents).map(short).collect(),
                    exponents,
                }));
            }
        }
        let is_better = 3.0 * after + SLACK <= before && exponents.iter().any(|e| e.abs() >= MIN_DIGITS);
        Ok(is_better.then(|| Self { origin: vec![Rational::new(); n], exponents }))
    }

    /// A polynomial in x as one in u.
    fn rewrite(&self, polynomial: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        let n = self.origin.len();
        let image = |j: usize| {
            Polynomial::constant(n, &self.origin[j])
                .plus(ten_to(self.exponents[j]), &Polynomial::variable(n, j))
        };
        let images: Vec<_> = (0..n).map(image).collect();
        polynomial.terms().iter().try_fold(Polynomial::constant(n, 0), |sum, (powers, c)| {
            let mut factors = powers.iter().zip(&images).flat_map(|(&e, image)| (0..e).map(move |_| image));
            Ok(sum.plus(c, &factors.try_fold(Polynomial::constant(n, 1), |term, x| term.times(x, budget))?))
        })
    }
}

/// A change of units that scales these polynomials in n variables far better, if there is one. With `alike`, all
/// variables get the same origin and unit.
pub fn better_units(
    n: usize,
    walls: &[Polynomial],
    alike: bool,
    budget: &Budget,
) -> Result<Option<AffineMap>> {
    let map = |Units { origin, exponents }| AffineMap {
        origin,
        scales: exponents.into_iter().map(ten_to).collect(),
    };
    Ok(Units::of(n, walls, alike, budget)?.map(map))
}
