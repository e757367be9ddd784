//! Traces on systems whose zeros are known, with primes that lose some of them.

use ridgewalk_certify::ideal::{Basis, Eliminants, PrimeField, Projection, Rounds, Trace};
use ridgewalk_certify::polynomial::Polynomial;
use ridgewalk_certify::rejection::Checked;
use rug::Rational;

const PRIME: u32 = 2_147_483_647;

fn polynomial<const N: usize>(terms: &[(i64, [u16; N])]) -> Polynomial {
    Polynomial::from_terms(N, terms.iter().map(|(c, exponents)| (exponents.to_vec(), Rational::from(*c))))
}

/// Rounds that reduce all multiples modulo a prime, until nothing is new.
fn rounds(system: &[Polynomial], eliminated: usize, prime: u32) -> Rounds {
    let basis = Basis::new(system, system[0].variables(), eliminated).unwrap();
    let (mut basis, mut rounds) = (basis.modulo(PrimeField::new(prime).unwrap()).unwrap(), Rounds::new());
    loop {
        let count = basis.leads(0).len();
        let all = Vec::from_iter((0..count * count).map(|index| [index / count, index % count]));
        match basis.extend(&all, &|_| true).unwrap().0 {
            useful if useful.is_empty() => return rounds,
            useful => rounds.push(useful),
        }
    }
}

/// The bound from a trace of which so many rounds are exact.
fn bound(system: &[Polynomial], prime: u32, exact: usize) -> Checked<usize> {
    let mut all = rounds(system, 0, prime);
    let modular = all.split_off(exact.min(all.len()));
    Trace { exact: all, prime, modular }.bound(system, system[0].variables(), &|_| true)
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(outcome: Checked<T>, words: &str) {
    let rejection = outcome.unwrap_err().0;
    assert!(rejection.contains(words), "{rejection}");
}

/// A circle and a hyperbola, which meet in (1, 2), (2, 1) and their opposites.
fn circle_and_hyperbola() -> Vec<Polynomial> {
    vec![polynomial(&[(1, [2, 0]), (1, [0, 2]), (-5, [0, 0])]), polynomial(&[(1, [1, 1]), (-2, [0, 0])])]
}

/// (a + 1) x^2 - x y - x + 1 = 0 on the line y = x, where it is a x^2 - x + 1.
fn hidden_coefficient(a: i64) -> Vec<Polynomial> {
    vec![
        polynomial(&[(a + 1, [2, 0]), (-1, [1, 1]), (-1, [1, 0]), (1, [0, 0])]),
        polynomial(&[(1, [1, 0]), (-1, [0, 1])]),
    ]
}

#[test]
fn curves_without_common_points_at_infinity_need_no_exact_round() {
    for exact in [0, 1, 9] {
        assert_eq!(bound(&circle_and_hyperbola(), PRIME, exact), Ok(4));
    }
}

#[test]
fn zeros_are_counted_with_their_multiplicities() {
    let tangent =
        [polynomial(&[(1, [2, 0]), (1, [0, 2]), (-1, [0, 0])]), polynomial(&[(1, [0, 1]), (-1, [0, 0])])];
    assert_eq!(bound(&tangent, PRIME, 0), Ok(2));
    let corner = [
        polynomial(&[(1, [3, 0, 0])]),
        polynomial(&[(1, [0, 4, 0])]),
        polynomial(&[(1, [0, 0, 5])]),
        polynomial(&[(1, [2, 3, 4])]),
    ];
    assert_eq!(bound(&corner, PRIME, 0), Ok(59));
}

#[test]
fn a_degree_that_falls_must_fall_exactly() {
    // Two circles have two of their four points at infinity.
    let circle = |a: i64| polynomial(&[(1, [2, 0]), (1, [0, 2]), (a, [1, 0]), (-1, [0, 0])]);
    assert_fails(bound(&[circle(0), circle(1)], PRIME, 0), "infinity");
    assert_eq!(bound(&[circle(0), circle(1)], PRIME, 1), Ok(2));
}

#[test]
fn a_prime_that_loses_a_zero_gives_no_bound() {
    assert_eq!(bound(&hidden_coefficient(7), 11, 0), Ok(2));
    assert_fails(bound(&hidden_coefficient(7), 7, 0), "infinity");
    assert_fails(bound(&hidden_coefficient(7), 7, 1), "leading coefficient");
    assert_fails(bound(&hidden_coefficient(PRIME.into()), PRIME, 0), "infinity");
}

#[test]
fn members_after_a_fall_do_not_count_as_having_kept_their_degrees() {
    // The zero is (1/7, 7). Modulo 7 there is none: the first round leaves y, and a later one 1.
    let system = [polynomial(&[(1, [1, 1]), (-1, [0, 0])]), polynomial(&[(1, [0, 1]), (-7, [0, 0])])];
    assert_eq!(bound(&system, 11, 1), Ok(1));
    assert_fails(bound(&system, 7, 0), "infinity");
    // Modulo 7 the difference x - y has fallen, and then gives y^2 - 1 with no further fall.
    let system = [
        polynomial(&[(1, [1, 1]), (-1, [0, 0])]),
        polynomial(&[(1, [2, 0]), (1, [0, 0])]),
        polynomial(&[(1, [2, 0]), (7, [0, 2]), (1, [1, 0]), (-1, [0, 1]), (1, [0, 0])]),
    ];
    assert_fails(bound(&system, 7, 0), "infinity");
}

#[test]
fn a_short_trace_gives_a_weaker_bound_or_none() {
    let trace = Trace { exact: vec![], prime: PRIME, modular: vec![] };
    assert_fails(trace.bound(&circle_and_hyperbola(), 2, &|_| true), "infinity");
    let system = [polynomial(&[(1, [2]), (-1, [0])]), polynomial(&[(1, [3]), (-1, [0])])];
    assert_eq!(trace.bound(&system, 1, &|_| true), Ok(2));
    assert_eq!(bound(&system, PRIME, 0), Ok(1));
}

#[test]
fn malformed_traces_are_rejected() {
    let with = |exact: Rounds, prime: u32| {
        Trace { exact, prime, modular: vec![] }.bound(&circle_and_hyperbola(), 2, &|_| true)
    };
    for modulus in [0, 1, 9, 2_147_483_645, 4_294_967_291] {
        assert_fails(with(vec![], modulus), "not a prime");
    }
    assert_fails(with(vec![vec![[0, 2]]], PRIME), "no earlier polynomial");
    assert_fails(
        Trace { exact: vec![vec![[0, 1]]], prime: PRIME, modular: vec![] }.bound(
            &circle_and_hyperbola(),
            2,
            &|_| false,
        ),
        "stopped",
    );
    assert_fails(Basis::new(&circle_and_hyperbola(), 3, 0), "malformed");
    assert_fails(Basis::new(&circle_and_hyperbola(), 2, 3), "variables");
    assert_fails(Basis::new(&[], 31, 0), "variables");
}

#[test]
fn no_exponent_overflows_into_its_neighbour() {
    // In 30 variables an exponent has three bits.
    let power = |j: usize, e: u16| {
        Polynomial::from_terms(
            30,
            [((0..30).map(|k| if k == j { e } else { 0 }).collect(), Rational::from(1))],
        )
    };
    assert_fails(Basis::new(&[power(0, 8)], 30, 0), "degree limit");
    assert_fails(
        Basis::derived(&[power(0, 7), power(1, 1)], 30, 0, &[vec![[0, 1]]], &|_| true),
        "degree limit",
    );
    assert!(Basis::derived(&[power(0, 6), power(1, 1)], 30, 0, &[vec![[0, 1]]], &|_| true).is_ok());
}

#[test]
fn an_eliminant_must_be_in_the_ideal() {
    let system = circle_and_hyperbola();
    let check = |eliminated: usize, polynomials: &[&[i64]]| {
        let polynomials = polynomials.iter().map(|p| p.iter().map(|&c| c.into()).collect()).collect();
        let rounds = rounds(&system, eliminated, PRIME);
        Projection::Finite(Eliminants { eliminated, rounds, polynomials })
            .check(&system, 2, 1, &|_| true)
            .map(|found| found[0].len())
    };
    for eliminated in [0, 1] {
        assert_eq!(check(eliminated, &[&[4, 0, -5, 0, 1]]), Ok(5));
        assert_fails(check(eliminated, &[&[-1, 0, 1]]), "not proved to be in the ideal");
        assert_fails(
            check(eliminated, &[&[4 + i64::from(PRIME), 0, -5, 0, 1]]),
            "not proved to be in the ideal",
        );
    }
    assert_fails(check(0, &[&[]]), "malformed");
    assert_fails(check(0, &[&[4, 0, -5, 0, 1, 0]]), "malformed");
    assert_fails(check(0, &[]), "0 eliminants");
    let trace = Trace { exact: vec![], prime: PRIME, modular: rounds(&system, 0, PRIME) };
    assert_fails(Projection::Empty(trace).check(&system, 2, 1, &|_| true), "no zero");
}

#[test]
fn elimination_keeps_only_the_members_that_are_free() {
    let system = circle_and_hyperbola();
    let basis = Basis::derived(&system, 2, 1, &rounds(&system, 1, PRIME), &|_| true).unwrap();
    assert_eq!(basis.free_members(), [polynomial(&[(1, [4]), (-5, [2]), (4, [0])])]);
}
