//! F4 and the parametrisation together, on systems whose solutions are known.

use rug::ops::Pow;
use rug::{Float, Rational};

use super::{Parametrisation, solve};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::real_roots::{RealRoot, isolate};
use crate::algebra::samples::{sparse, times};
use crate::base::budget::Budget;

fn solved(system: &[Polynomial]) -> Option<Parametrisation> {
    solve(system, system[0].variables(), 1, &Budget::default()).unwrap()
}

/// The real solutions in order, each checked against the equations.
fn real_solutions(system: &[Polynomial], found: &Parametrisation) -> Vec<Vec<f64>> {
    let solution = |root: &RealRoot| {
        let t = root.estimate(&found.eliminant, 600);
        let slope = found.eliminant.derivative().at(&t);
        let point: Vec<Float> = found.coordinates.iter().map(|x| x.at(&t) / &slope).collect();
        let term = |(exponents, c): (&Vec<u16>, &Rational)| {
            point.iter().zip(exponents).fold(Float::with_val(600, c), |term, (x, &e)| term * x.clone().pow(e))
        };
        for equation in system {
            assert!(equation.terms().iter().map(term).fold(Float::new(600), |sum, t| sum + t).abs() < 1e-100);
        }
        point.iter().map(Float::to_f64).collect::<Vec<f64>>()
    };
    let mut solutions: Vec<_> =
        isolate(&found.eliminant, &Budget::default()).unwrap().iter().map(solution).collect();
    solutions.sort_by(|a, b| a.partial_cmp(b).unwrap());
    solutions
}

/// In u_0..u_n, with u_-i = u_i: the sum of all u_i is 1, and that of u_i u_(m - i) is u_m for m < n.
fn katsura(n: i32) -> Vec<Polynomial> {
    let count = n as usize + 1;
    let u = |i: i32| Polynomial::variable(count, i.unsigned_abs() as usize);
    let convolution = |m: i32| {
        let start = Polynomial::constant(count, 0).plus(-1, &u(m));
        (m - n..=n).fold(start, |sum, i| sum.plus(1, &times(&u(i), &u(m - i))))
    };
    let total = (-n..=n).fold(Polynomial::constant(count, -1), |sum, i| sum.plus(1, &u(i)));
    (0..n).map(convolution).chain([total]).collect()
}

fn cyclic(n: usize) -> Vec<Polynomial> {
    let run = |start: usize, length: usize| {
        ((0..n).map(|j| u16::from((j + n - start) % n < length)).collect(), Rational::from(1))
    };
    let sums = (1..n).map(|length| Polynomial::from_terms(n, (0..n).map(|start| run(start, length))));
    sums.chain([Polynomial::from_terms(n, [run(0, n), (vec![0; n], Rational::from(-1))])]).collect()
}

#[test]
fn katsura_systems_have_their_known_counts() {
    for (n, real) in [(2, 4), (3, 6), (4, 12), (5, 16)] {
        let system = katsura(n);
        let found = solved(&system).unwrap();
        assert_eq!((found.eliminant.degree(), found.multiple.degree()), (1 << n, 0));
        assert_eq!(real_solutions(&system, &found).len(), real);
    }
}

#[test]
fn there_are_seventy_cyclic_five_roots_and_ten_are_real() {
    let found = solved(&cyclic(5)).unwrap();
    assert_eq!((found.eliminant.degree(), real_solutions(&cyclic(5), &found).len()), (70, 10));
}

#[test]
fn the_cyclic_four_roots_are_not_finite() {
    assert!(solved(&cyclic(4)).is_none());
}

#[test]
fn solutions_that_share_coordinates_are_separated() {
    let system = [sparse(&[(4, [2, 0]), (-1, [0, 0])]), sparse(&[(1, [0, 2]), (-9, [0, 0])])];
    let expected = [[-0.5, -3.0], [-0.5, 3.0], [0.5, -3.0], [0.5, 3.0]];
    assert_eq!(real_solutions(&system, &solved(&system).unwrap()), expected);
}

#[test]
fn a_tangency_is_a_multiple_solution() {
    let system = [sparse(&[(1, [2, 0]), (1, [0, 2]), (-2, [0, 0])]), sparse(&[(1, [1, 1]), (-1, [0, 0])])];
    let found = solved(&system).unwrap();
    assert_eq!(real_solutions(&system, &found), [[-1.0, -1.0], [1.0, 1.0]]);
    assert_eq!(found.multiple.degree(), 2);
}

#[test]
fn an_inconsistent_system_has_no_solution() {
    let system = [sparse(&[(1, [1, 1]), (-1, [0, 0])]), sparse(&[(1, [2, 0])])];
    assert_eq!(solved(&system).unwrap().eliminant.degree(), 0);
}
