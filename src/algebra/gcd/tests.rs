use rug::Integer;

use super::{bivariate, split_multiple, univariate};
use crate::algebra::modular::PrimeSource;
use crate::algebra::polynomial::PolynomialAlgebra;
use crate::algebra::samples::{chebyshev, dense, product, random_curve, sparse, times};
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::random::Random;

#[track_caller]
fn assert_up_to_sign(found: &Univariate, expected: &Univariate) {
    assert!(found == expected || *found == product([expected, &dense(&[-1])]), "{found:?}");
}

fn gcd(a: &Univariate, b: &Univariate) -> Univariate {
    univariate(a, b, &Budget::default()).unwrap()
}

#[test]
fn roots_of_unity_share_those_of_the_common_order() {
    let unity = |n: usize| dense(&[vec![-1], vec![0; n - 1], vec![1]].concat());
    for (m, n, common) in [(12, 18, 6), (35, 64, 1), (105, 63, 21), (7, 7, 7)] {
        assert_up_to_sign(&gcd(&unity(m), &unity(n)), &unity(common));
    }
}

#[test]
fn chebyshev_polynomials_share_a_factor_if_both_quotients_are_odd() {
    assert_up_to_sign(&gcd(&chebyshev(45), &chebyshev(75)), &chebyshev(15));
    assert_up_to_sign(&gcd(&chebyshev(30), &chebyshev(45)), &dense(&[1]));
}

#[test]
fn zero_and_contents_are_ignored() {
    assert_up_to_sign(&gcd(&dense(&[]), &dense(&[6, 9])), &dense(&[2, 3]));
    assert_up_to_sign(&gcd(&dense(&[6]), &dense(&[6, 12])), &dense(&[1]));
}

#[test]
fn unlucky_primes_neither_hide_a_factor_nor_invent_one() {
    let unlucky: Integer = PrimeSource::new(0).moduli().into_iter().product();
    // Modulo the first primes this factor is a constant.
    let hidden = Univariate::new(vec![1.into(), unlucky.clone()]);
    let [a, b] = [2, 3].map(|c| product([&hidden, &dense(&[c, 1])]));
    assert_up_to_sign(&gcd(&a, &b), &hidden);
    assert_up_to_sign(&gcd(&Univariate::new(vec![unlucky, 1.into()]), &dense(&[0, 1])), &dense(&[1]));
}

#[test]
fn multiple_roots_are_split_off() {
    let [a, b, c] = [dense(&[-1, 3]), dense(&[1, 0, 1]), dense(&[5, 1])];
    let (once, multiple) = split_multiple(&product([&a, &a, &a, &b, &b, &c]), &Budget::default()).unwrap();
    assert_up_to_sign(&once, &product([&a, &b, &c]));
    assert_up_to_sign(&multiple, &product([&a, &a, &b]));
}

#[test]
fn a_planted_factor_in_two_variables_is_found() {
    let mut random = Random::new(1);
    let mut planted: Vec<_> = (0..5).map(|degree| random_curve(&mut random, degree, 1000)).collect();
    planted.push(sparse(&[(3, [2, 0]), (-1, [0, 0])]));
    for common in planted {
        // Polynomials that differ by 1 are coprime.
        let cofactor = random_curve(&mut random, 3, 1000);
        let a = times(&common, &cofactor);
        let found = bivariate(&a, &a.clone().plus(1, &common), &Budget::default()).unwrap();
        assert!(found == common.primitive() || found.plus(1, &common.primitive()).is_zero());
    }
}
