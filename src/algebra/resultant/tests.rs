use rug::{Integer, Rational};

use super::pencil;
use crate::algebra::modular::PrimeSource;
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::algebra::samples::{dense, random_curve, sparse, times};
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::random::Random;

fn value(p: &Univariate, x: i32) -> Integer {
    p.coefficients().iter().rev().fold(Integer::new(), |sum, c| sum * x + c)
}

fn determinant(mut rows: Vec<Vec<Rational>>) -> Rational {
    let mut product = Rational::from(1);
    for column in 0..rows.len() {
        let Some(at) = rows.iter().position(|row| row[column] != 0) else { return Rational::new() };
        let pivot = rows.remove(at);
        product *= pivot[column].clone() * if at % 2 == 0 { 1 } else { -1 };
        for row in &mut rows {
            let multiple = row[column].clone() / &pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, other)| *entry -= multiple.clone() * other);
        }
    }
    product
}

/// Sylvester's determinant at one x, for polynomials that are taken to have these degrees in y.
fn sylvester(pair: [(&Polynomial, usize); 2], x: i32) -> Rational {
    let size = pair[0].1 + pair[1].1;
    let shifts = pair.into_iter().flat_map(|(p, degree)| {
        (0..size - degree).map(move |shift| {
            let mut row = vec![Rational::new(); size];
            for (j, coefficient) in p.rows().iter().enumerate() {
                row[shift + degree - j] = value(coefficient, x).into();
            }
            row
        })
    });
    determinant(shifts.collect())
}

#[track_caller]
fn assert_is_sylvesters(curve: &Polynomial, p: &Polynomial, f: &Polynomial) {
    let (n, e) = (curve.degree() as usize, p.degree().max(f.degree()) as usize);
    let members = pencil(curve, p, f, &Budget::default()).unwrap();
    assert_eq!(members.len(), n + 1);
    for (s, member) in members.iter().enumerate() {
        for x in [-7, -1, 0, 2, 1000] {
            assert_eq!(value(member, x), sylvester([(curve, n), (&p.clone().plus(s, f), e)], x));
        }
    }
}

#[test]
fn a_circle_meets_parallel_lines() {
    // The product of y - x + s over y = +-sqrt(1 - x^2) is (x - s)^2 + x^2 - 1.
    let circle = sparse(&[(1, [2, 0]), (1, [0, 2]), (-1, [0, 0])]);
    let (line, one) = (sparse(&[(1, [0, 1]), (-1, [1, 0])]), sparse(&[(1, [0, 0])]));
    let expected = [dense(&[-1, 0, 2]), dense(&[0, -2, 2]), dense(&[3, -4, 2])];
    assert_eq!(pencil(&circle, &line, &one, &Budget::default()).unwrap(), expected);
}

#[test]
fn the_discriminant_of_a_cubic() {
    let cubic = sparse(&[(1, [0, 3]), (1, [1, 1]), (5, [0, 0])]);
    let members = pencil(&cubic, &cubic.derivative(1), &sparse(&[(1, [0, 0])]), &Budget::default()).unwrap();
    assert_eq!(members[0], dense(&[27 * 25, 0, 0, 4]));
}

#[test]
fn random_pencils_are_sylvesters_determinants() {
    let mut random = Random::new(1);
    // Small coefficients are often zero, which makes Euclid's algorithm skip degrees.
    for bound in [1, 1, 1, 2, 1 << 30] {
        for degrees in [[1, 1, 0], [2, 3, 1], [3, 1, 2], [4, 4, 3], [5, 2, 2], [3, 5, 4]] {
            let [curve, p, f] = degrees.map(|degree| random_curve(&mut random, degree, bound));
            assert_is_sylvesters(&curve, &p, &f);
        }
    }
}

#[test]
fn a_shared_factor_gives_zero() {
    let mut random = Random::new(2);
    let [common, a, b, f] = [2, 1, 2, 1].map(|degree| random_curve(&mut random, degree, 50));
    let members = pencil(&times(&common, &a), &times(&common, &b), &f, &Budget::default()).unwrap();
    assert!(members[0].is_zero() && !members[1].is_zero());
}

#[test]
fn unlucky_primes_are_replaced() {
    let moduli = PrimeSource::new(0).moduli();
    let (top, rest) = (sparse(&[(1, [0, 2])]), sparse(&[(3, [1, 1]), (1, [1, 0]), (-2, [0, 0])]));
    for count in [1, moduli.len()] {
        let unlucky = rest.clone().plus(moduli[..count].iter().product::<Integer>(), &top);
        let other = sparse(&[(1, [0, 3]), (1, [2, 0]), (7, [0, 0])]);
        assert_is_sylvesters(&unlucky, &other, &rest);
        assert_is_sylvesters(&other, &unlucky, &rest);
    }
}

#[test]
fn the_coefficient_bound_suffices_where_it_is_met() {
    // Res(y, y + c) = c, for c on both sides of the product of one batch of primes.
    let (y, one) = (sparse(&[(1, [0, 1])]), sparse(&[(1, [0, 0])]));
    for bits in 230..280_u32 {
        let c = -(Integer::from(1) << bits);
        let members = pencil(&y, &y.clone().plus(&c, &one), &one, &Budget::default()).unwrap();
        assert_eq!(members[0].coefficients(), [c]);
    }
}
