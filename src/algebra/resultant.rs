//! Exact resultants of polynomials in two variables, by evaluation modulo enough primes.

use ridgewalk_certify::arithmetic::vectorised;
use rug::Integer;
use rug::ops::Pow;

use super::modular::{LANES, PrimeSource, Primes, Residues};
use super::modular_polynomial::{Dense, interpolate, trim};
use super::polynomial::{Polynomial, PolynomialAlgebra};
use super::reconstruction::{Image, Reconstruction};
use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// The most residues that one pencil may store: 1 GB of them.
const MAX_RESIDUES: u64 = 1 << 28;

/// R_s(x) = Res_y(curve, p + s f), for s = 0, 1, ..., N, where N is the degree of the curve. These
/// determine R as a polynomial in s. All three have integer coefficients, and the curve has a term y^N.
///
/// R_s = lead^e prod (p + s f)(x, y_j), over the roots y_j of the curve, where e bounds the degree of p
/// and f. Each y_j is O(x), so the degree is at most N e. As a determinant, R_s has coefficients of at most
/// |curve|^e |p + s f|^N, in the norm that adds absolute values. The primes' product exceeds twice that.
pub fn pencil(
    curve: &Polynomial,
    p: &Polynomial,
    f: &Polynomial,
    budget: &Budget,
) -> Result<Vec<Univariate>> {
    let (n, e) = (curve.degree(), p.degree().max(f.degree()));
    let norm = |p: &Polynomial| p.terms().values().map(|c| c.numer().clone().abs()).sum::<Integer>();
    let bits = |norm: Integer| u64::from(norm.pow(4).significant_bits());
    let bound = (bits(norm(curve)) * u64::from(e) + bits(norm(p) + norm(f) * n) * u64::from(n)) / 4 + 2;
    let (needed, length) = (bound.div_ceil(30), (n * e + 1) as usize);
    if needed * length as u64 * u64::from(n + 1) > MAX_RESIDUES {
        return Err(Error::obstacle(
            "the resultants would pass the memory limit of 1 GB; lower the degree or shorten the coefficients",
        ));
    }

    let rows = [curve, p, f].map(Polynomial::rows);
    assert!(rows[0].len() == n as usize + 1);
    let (mut source, mut images) = (PrimeSource::new(0), Vec::<Image>::new());
    while let missing @ 1.. = (needed as usize).saturating_sub(images.len()) {
        let batches: Vec<_> = (0..missing.div_ceil(LANES)).map(|_| source.moduli()).collect();
        let work = |&moduli: &_| modular_pencil(&Primes::new(moduli), &rows, e as usize, budget);
        images.extend(budget.each("resultants", &batches, work)?.into_iter().flatten());
    }
    let lifter = Reconstruction::new(&images);
    let starts: Vec<usize> = (0..=n as usize).map(|s| s * length).collect();
    budget.each("lifting", &starts, |&start| {
        Ok((start..start + length).map(|k| lifter.integer(&images, k)).collect())
    })
}

fn modular_pencil(
    primes: &Primes,
    rows: &[Vec<Univariate>; 3],
    e: usize,
    budget: &Budget,
) -> Result<Vec<Image>> {
    let reduce = |row: &Univariate| row.coefficients().iter().map(|c| primes.reduce(c)).collect::<Dense>();
    let rows = rows.each_ref().map(|rows| rows.iter().map(reduce).collect::<Vec<_>>());
    let n = rows[0].len() - 1;
    let (length, lead) = (n * e + 1, rows[0][n][0]);
    if !primes.keep_nonzero(lead) {
        return Ok(Vec::new());
    }
    let lead_power = (0..e).fold(primes.one(), |power, _| primes.mul(power, lead));
    let (mut values, mut divisors) =
        (vec![Residues::default(); (n + 1) * length], vec![primes.one(); (n + 1) * length]);
    let (mut first, mut second) = (Dense::new(), Dense::new());
    for x in 0..length {
        budget.check()?;
        vectorised(
            #[inline(always)]
            || {
                let point = primes.small(x);
                let mut fibres = [n, e, e].map(|degree| vec![Residues::default(); degree + 1]);
                for (fibre, rows) in fibres.iter_mut().zip(&rows) {
                    for (value, row) in fibre.iter_mut().zip(rows) {
                        for &coefficient in row.iter().rev() {
                            *value = primes.add(primes.mul(*value, point), coefficient);
                        }
                    }
                }
                let [curve, p, f] = &mut fibres;
                for s in 0..=n {
                    first.clone_from(curve);
                    second.clone_from(p);
                    let (top, bottom) = product_over_roots(primes, &mut first, &mut second);
                    (values[s * length + x], divisors[s * length + x]) =
                        (primes.mul(top, lead_power), bottom);
                    for (p, &f) in p.iter_mut().zip(f.iter()) {
                        *p = primes.add(*p, f);
                    }
                }
            },
        );
    }
    divide_all(primes, &mut values, &divisors);
    for row in values.chunks_mut(length) {
        budget.check()?;
        interpolate(primes, row);
    }
    Ok(primes.images(&values))
}

/// Divides each value by its divisor, with one inversion in all.
fn divide_all(primes: &Primes, values: &mut [Residues], divisors: &[Residues]) {
    let mut product = primes.one();
    for (value, &divisor) in values.iter_mut().zip(divisors) {
        *value = primes.mul(*value, product);
        product = primes.mul(product, divisor);
    }
    let mut inverse = primes.invert(product);
    for (value, &divisor) in values.iter_mut().zip(divisors).rev() {
        *value = primes.mul(*value, inverse);
        inverse = primes.mul(inverse, divisor);
    }
}

/// T(a, b), the product of b over the roots of a, as a numerator and a denominator.
///
/// With leading coefficients l and degrees d, T(a, l_a b - q a) = l_a^(d_a) T(a, b), and
/// T(a, b) l_a^(d_b) = (-1)^(d_a d_b) T(b, a) l_b^(d_a). Euclid's algorithm applies the two in turn.
#[inline(always)]
fn product_over_roots<'a>(
    primes: &Primes,
    mut a: &'a mut Dense,
    mut b: &'a mut Dense,
) -> (Residues, Residues) {
    #[inline(always)]
    fn times_power(
        primes: &Primes,
        mut product: Residues,
        mut base: Residues,
        mut exponent: usize,
    ) -> Residues {
        while exponent > 0 {
            if exponent % 2 == 1 {
                product = primes.mul(product, base);
            }
            (base, exponent) = (primes.mul(base, base), exponent / 2);
        }
        product
    }
    let (mut top, mut bottom) = (primes.one(), primes.one());
    // The numerator must still be multiplied by this power of l_a, from the last exchange of a and b.
    let mut owed = 0;
    // The denominator still lacks squares^pending.
    let (mut squares, mut pending) = (primes.one(), 0);
    trim(primes, b);
    loop {
        let (degree, lead) = (a.len() - 1, a[a.len() - 1]);
        primes.keep_nonzero(lead);
        if degree == 0 {
            return (times_power(primes, top, lead, owed), bottom);
        }
        // The usual round, in one pass: l_a^2 b less a linear multiple of a. Its remainder has the next degree.
        if b.len() == degree + 2 && owed == degree + 1 && degree > 1 {
            let (high, square) = (b[degree + 1], primes.mul(lead, lead));
            let second = primes.neg(primes.mul(high, lead));
            let first = primes.mul_two(high, a[degree - 1], primes.neg(lead), b[degree]);
            let next =
                primes.mul_three([b[degree - 1], a[degree - 1], a[degree - 2]], [square, first, second]);
            if !primes.is_zero(next) {
                b.truncate(degree);
                b[degree - 1] = next;
                for k in 1..degree - 1 {
                    b[k] = primes.mul_three([b[k], a[k], a[k - 1]], [square, first, second]);
                }
                b[0] = primes.mul_two(b[0], square, a[0], first);
                // The denominator must be multiplied by square^(degree - 1): by one factor now, and one in each later
                // round.
                squares = primes.mul(squares, square);
                (bottom, pending) = (primes.mul(bottom, squares), degree - 2);
                (a, b, owed) = (b, a, degree);
                continue;
            }
        }
        bottom = times_power(primes, bottom, squares, std::mem::take(&mut pending));
        squares = primes.one();
        let mut divisions = 0;
        while b.len() > degree {
            let scale = primes.neg(b.pop().unwrap_or_default());
            let shift = b.len() - degree;
            let (low, high) = b.split_at_mut(shift);
            for c in low {
                *c = primes.mul(*c, lead);
            }
            for (c, &other) in high.iter_mut().zip(a.iter()) {
                *c = primes.mul_two(*c, lead, scale, other);
            }
            divisions += degree;
        }
        trim(primes, b);
        if b.is_empty() {
            return (Residues::default(), bottom);
        }
        divisions += b.len() - 1;
        if divisions >= owed {
            bottom = times_power(primes, bottom, lead, divisions - owed);
        } else {
            top = times_power(primes, top, lead, owed - divisions);
        }
        if degree * (b.len() - 1) % 2 == 1 {
            top = primes.neg(top);
        }
        (a, b, owed) = (b, a, degree);
    }
}

#[cfg(test)]
mod tests;
