//! A start system for one factor, whose roots need no search.
//!
//! Take f = a + sum a_r x_r^d, U = u + sum u_r x_r^2, g_r = b_r x_r^(d-1) and, for U, g_r = -b_r x_r. Each
//! coordinate of a root is then 0, or y times a (d-2)-th root of unity, where y^(d-2) U = f is a trinomial.

use num_complex::Complex64;

use super::family::{Fermat, random_complex};
use crate::base::random::Random;

/// The system for a degree of at least 3, and all its roots.
pub fn start_system(degree: u32, n: usize, random: &mut Random) -> (Fermat, Vec<Vec<Complex64>>) {
    let mut next = || random_complex(random);
    let (a, u, zero) = (next(), next(), Complex64::ZERO);
    let columns: Vec<[Complex64; 3]> = (0..n).map(|_| [next(), next(), next()]).collect();
    let first = columns.iter().map(|&[a, _, b]| [a, b, zero]).collect();
    let second = columns.iter().map(|&[_, u, b]| [u, -b, zero]).collect();
    let system = Fermat { degrees: vec![degree, 2], terms: vec![(a, first), (u, second)] };

    let unity = trinomial_roots(degree - 2, Complex64::ONE, zero, Complex64::ONE);
    // The first coordinate of a direction that is not 0 is 1.
    let mut directions: Vec<Vec<Complex64>> = Vec::new();
    for length in 0..n {
        let longer = |direction: &Vec<Complex64>| {
            unity.iter().chain([&zero]).map(|&z| [&direction[..], &[z]].concat()).collect::<Vec<_>>()
        };
        directions = directions.iter().flat_map(longer).collect();
        directions.push([vec![zero; length], vec![Complex64::ONE]].concat());
    }
    let along = |direction: &Vec<Complex64>| {
        let lead = direction.iter().zip(&columns).map(|(w, [a, u, _])| (u - a) * w * w).sum();
        let roots = trinomial_roots(degree, lead, u, a).into_iter();
        roots.map(|y| direction.iter().map(|w| w * y).collect()).collect::<Vec<_>>()
    };
    (system, directions.iter().flat_map(along).chain([vec![zero; n]]).collect())
}

/// The roots of lead y^d + middle y^(d-2) = constant, by the iteration of Aberth and Ehrlich. It uses no
/// library function, so that every platform finds the same bits.
fn trinomial_roots(degree: u32, lead: Complex64, middle: Complex64, constant: Complex64) -> Vec<Complex64> {
    let d = f64::from(degree);
    // A small turn, squared again and again, is near 1/d of a full one.
    let turn = (0..10).fold(Complex64::new(1.0, std::f64::consts::TAU / d / 1024.0), |z, _| z * z);
    let first = Complex64::new(0.8, 0.62);
    let mut roots: Vec<_> =
        std::iter::successors(Some(first), |z| Some(z * turn)).take(degree as usize).collect();
    for _ in 0..200 {
        let mut change = 0.0;
        for k in 0..roots.len() {
            let y = roots[k];
            let (high, low) = (lead * y.powu(degree), middle * y.powu(degree) / (y * y));
            let newton = y * (high + low - constant) / (high * d + low * (d - 2.0));
            let repulsion: Complex64 =
                roots.iter().filter(|&&other| other != y).map(|other| (y - other).inv()).sum();
            let step = newton / (1.0 - newton * repulsion);
            (roots[k], change) = (y - step, change + step.norm_sqr());
        }
        if change < 1e-16 {
            break;
        }
    }
    roots
}
