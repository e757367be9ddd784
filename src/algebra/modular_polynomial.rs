//! Dense polynomials in one variable modulo a batch of primes, constant first.

use ridgewalk_certify::arithmetic::vectorised;

use super::modular::{Primes, Residues};

/// The coefficients of a polynomial, constant first.
pub type Dense = Vec<Residues>;

/// Drops leading zeros.
#[inline(always)]
pub fn trim(primes: &Primes, p: &mut Dense) {
    while p.last().is_some_and(|&lead| primes.is_zero(lead)) {
        p.pop();
    }
}

pub fn derivative(primes: &Primes, p: &[Residues]) -> Dense {
    p.iter().enumerate().skip(1).map(|(k, &c)| primes.mul(c, primes.small(k))).collect()
}

pub fn scaled(primes: &Primes, p: &[Residues], factor: Residues) -> Dense {
    p.iter().map(|&c| primes.mul(c, factor)).collect()
}

pub fn product(primes: &Primes, a: &[Residues], b: &[Residues]) -> Dense {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut product = vec![Residues::default(); a.len() + b.len() - 1];
    vectorised(
        #[inline(always)]
        || {
            for (k, coefficient) in product.iter_mut().enumerate() {
                let last = k.min(b.len() - 1);
                *coefficient = primes.dot(a[k - last..].iter().zip(b[..=last].iter().rev()));
            }
        },
    );
    product
}

/// `a - scale x^shift b`, in place.
#[inline(always)]
fn subtract(primes: &Primes, a: &mut Dense, scale: Residues, shift: usize, b: &[Residues]) {
    a.resize(a.len().max(shift + b.len()), Residues::default());
    for (target, &c) in a[shift..].iter_mut().zip(b) {
        *target = primes.sub(*target, primes.mul(scale, c));
    }
}

/// The quotient and the trimmed remainder, for a trimmed divisor other than zero.
pub fn divide(primes: &Primes, mut a: Dense, b: &[Residues]) -> (Dense, Dense) {
    let mut quotient = vec![Residues::default(); (a.len() + 1).saturating_sub(b.len())];
    vectorised(
        #[inline(always)]
        || {
            let inverse = primes.invert(b[b.len() - 1]);
            for (shift, scale) in quotient.iter_mut().enumerate().rev() {
                *scale = primes.mul(a[shift + b.len() - 1], inverse);
                subtract(primes, &mut a, *scale, shift, b);
            }
        },
    );
    a.truncate(b.len() - 1);
    trim(primes, &mut a);
    (quotient, a)
}

/// The monic greatest common divisor.
pub fn gcd(primes: &Primes, mut a: Dense, mut b: Dense) -> Dense {
    trim(primes, &mut a);
    trim(primes, &mut b);
    while !b.is_empty() {
        let remainder = divide(primes, a, &b).1;
        (a, b) = (b, remainder);
    }
    a.last().map_or_else(Vec::new, |&lead| scaled(primes, &a, primes.invert(lead)))
}

/// The inverse of `a` modulo the monic polynomial `modulus`, if they are coprime.
pub fn inverse(primes: &Primes, a: Dense, modulus: &[Residues]) -> Option<Dense> {
    // Modulo 1, zero is its own inverse.
    if modulus.len() == 1 {
        return Some(Vec::new());
    }
    // Each remainder is its cofactor times `a`.
    let (mut old, mut new) =
        ((modulus.to_vec(), Vec::new()), (divide(primes, a, modulus).1, vec![primes.one()]));
    while new.0.len() > 1 {
        let (quotient, remainder) = divide(primes, old.0, &new.0);
        for (shift, &scale) in quotient.iter().enumerate() {
            subtract(primes, &mut old.1, scale, shift, &new.1);
        }
        (old, new) = (new, (remainder, old.1));
    }
    Some(scaled(primes, &new.1, primes.invert(*new.0.first()?)))
}

/// The monic polynomial of least degree that annihilates a sequence, by Berlekamp and Massey.
pub fn minimal_polynomial(primes: &Primes, sequence: &[Residues]) -> Dense {
    let (mut current, mut previous) = (vec![primes.one()], vec![primes.one()]);
    let (mut length, mut gap, mut inverse) = (0, 1, primes.one());
    vectorised(
        #[inline(always)]
        || {
            for k in 0..sequence.len() {
                let discrepancy = primes.dot(current.iter().zip(sequence[..=k].iter().rev()));
                if !primes.is_zero(discrepancy) {
                    let before = (2 * length <= k).then(|| current.clone());
                    subtract(primes, &mut current, primes.mul(discrepancy, inverse), gap, &previous);
                    if let Some(before) = before {
                        (previous, length, gap, inverse) =
                            (before, k + 1 - length, 0, primes.invert(discrepancy));
                    }
                }
                gap += 1;
            }
        },
    );
    current.resize(length + 1, Residues::default());
    current.reverse();
    current
}

/// Turns the values of a polynomial at 0, 1, 2, ... into its coefficients: forward differences give
/// Newton's form, which is then multiplied out.
pub fn interpolate(primes: &Primes, values: &mut [Residues]) {
    let count = values.len();
    vectorised(
        #[inline(always)]
        || {
            let mut factorial = primes.one();
            for order in 1..count {
                for k in (order..count).rev() {
                    values[k] = primes.sub(values[k], values[k - 1]);
                }
                factorial = primes.mul(factorial, primes.small(order));
            }
            let mut inverse = primes.invert(factorial);
            for order in (1..count).rev() {
                values[order] = primes.mul(values[order], inverse);
                let node = primes.small(order);
                inverse = primes.mul(inverse, node);
                for k in order..count - 1 {
                    values[k] = primes.sub(values[k], primes.mul(node, values[k + 1]));
                }
            }
        },
    );
}
