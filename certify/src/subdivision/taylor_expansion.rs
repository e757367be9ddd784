//! A polynomial on a box, as its whole Taylor series in coordinates y that run over [-1, 1]^n.

use std::collections::HashMap;

use rug::Rational;

use crate::arithmetic::{AffineForm, Ball, Enclosure, Field, Float, Ring};

/// Where a term goes in an affine enclosure.
#[derive(Clone, Copy, Debug)]
enum Role {
    /// To the coefficient with this index.
    Kept(usize),
    /// The monomial is a square, so it lies in [0, 1].
    Square,
    Other,
}

/// The monomials up to a degree, and what the operations on series do with each.
#[derive(Debug)]
pub(super) struct TaylorLayout {
    n: usize,
    exponents: Vec<Vec<u16>>,
    /// For each variable, the runs of monomials that differ only in its exponent.
    runs: Vec<Vec<Vec<usize>>>,
    /// For the polynomial, its derivative by each y_k, and that by each y_j and y_k with j <= k: the
    /// monomials that survive, with the integer that they are multiplied by.
    derivatives: Vec<Vec<(usize, f64, Role)>>,
}

impl TaylorLayout {
    pub fn new(n: usize, degree: u16) -> Self {
        let extend = |e: Vec<u16>| (0..=degree - e.iter().sum::<u16>()).map(move |k| [&e[..], &[k]].concat());
        let exponents = (0..n).fold(vec![Vec::new()], |all, _| all.into_iter().flat_map(extend).collect());
        let indices: HashMap<&[u16], usize> = exponents.iter().map(Vec::as_slice).zip(0..).collect();
        let run = |mut e: Vec<u16>, j: usize| {
            let next = || indices.get(&e[..]).copied().inspect(|_| e[j] += 1);
            std::iter::from_fn(next).collect::<Vec<_>>()
        };
        let runs_of = |j: usize| exponents.iter().filter(|e| e[j] == 0).map(|e| run(e.clone(), j)).collect();
        let derivative = |variables: Vec<usize>| {
            let term = |(index, e): (usize, &Vec<u16>)| {
                let (mut e, mut multiplier) = (e.clone(), 1.0);
                for &j in &variables {
                    multiplier *= f64::from(e[j]);
                    e[j] = e[j].checked_sub(1)?;
                }
                let role = match e.iter().sum::<u16>() {
                    0 | 1 => Role::Kept(e.iter().position(|&k| k == 1).map_or(0, |j| j + 1)),
                    _ if e.iter().all(|k| k % 2 == 0) => Role::Square,
                    _ => Role::Other,
                };
                Some((index, multiplier, role))
            };
            exponents.iter().enumerate().filter_map(term).collect()
        };
        let pairs = (0..n).flat_map(|k| (0..=k).map(move |j| vec![j, k]));
        let orders = [Vec::new()].into_iter().chain((0..n).map(|k| vec![k])).chain(pairs);
        let (runs, derivatives) = ((0..n).map(runs_of).collect(), orders.map(derivative).collect());
        Self { n, exponents, runs, derivatives }
    }

    pub fn len(&self) -> usize {
        self.exponents.len()
    }

    /// The coefficients of the polynomial with these terms, whose degree the layout must allow.
    pub fn coefficients<T: Float>(&self, terms: impl Iterator<Item = (Vec<u16>, Rational)>) -> Vec<Ball<T>> {
        let mut series = vec![Ball::from_f64(0.0); self.len()];
        for (exponents, coefficient) in terms {
            let index = self.exponents.binary_search(&exponents).expect("a monomial of the layout");
            series[index] = series[index].add(&Ball::from_rational(&coefficient));
        }
        series
    }

    /// Restricts a series to the upper or lower half in y_j, by substituting (y_j + 1)/2 or (y_j - 1)/2.
    #[inline(always)]
    pub fn halve<T: Float>(&self, series: &mut [Ball<T>], j: usize, upper: bool) {
        for run in &self.runs[j] {
            let mut scale = T::one();
            for &index in &run[1..] {
                scale = scale.times(0.5);
                series[index] = series[index].scale(&scale);
            }
            for round in 0..run.len() - 1 {
                for k in (round..run.len() - 1).rev() {
                    let (low, high) = (&series[run[k]], &series[run[k + 1]]);
                    series[run[k]] = if upper { low.add(high) } else { low.sub(high) };
                }
            }
        }
    }

    /// The series on the box that is `ratio` times as large.
    pub fn enlarged<T: Float>(&self, series: &[Ball<T>], ratio: f64) -> Vec<Ball<T>> {
        let term = |(coefficient, e): (&Ball<T>, &Vec<u16>)| match e.iter().sum::<u16>() {
            0 => coefficient.clone(),
            degree => coefficient.mul(&Ball::from_f64(ratio).pow(degree.into())),
        };
        series.iter().zip(&self.exponents).map(term).collect()
    }

    #[inline(always)]
    pub fn value<T: Float>(&self, series: &[Ball<T>]) -> AffineForm<T> {
        self.enclose(series, 0)
    }

    #[inline(always)]
    pub fn slope<T: Float>(&self, series: &[Ball<T>], k: usize) -> AffineForm<T> {
        self.enclose(series, 1 + k)
    }

    /// The derivative by y_j and y_k, for j <= k.
    pub fn curvature<T: Float>(&self, series: &[Ball<T>], j: usize, k: usize) -> AffineForm<T> {
        self.enclose(series, 1 + self.n + k * (k + 1) / 2 + j)
    }

    #[inline(always)]
    fn enclose<T: Float>(&self, series: &[Ball<T>], derivative: usize) -> AffineForm<T> {
        let mut kept: [Ball<T>; 8] = std::array::from_fn(|_| Ball::from_f64(0.0));
        let mut rest = T::zero();
        for &(index, multiplier, role) in &self.derivatives[derivative] {
            let coefficient = &series[index];
            match role {
                Role::Kept(k) => kept[k] = kept[k].add(&coefficient.scale(&T::from_f64(multiplier))),
                Role::Square => {
                    let half = coefficient.scale(&T::from_f64(0.5 * multiplier));
                    (kept[0], rest) = (kept[0].add(&half), rest.add(&half.magnitude()));
                }
                Role::Other => rest = rest.add(&coefficient.magnitude().times(multiplier)),
            }
        }
        AffineForm::new(&kept[..=self.n], &rest.round_up())
    }
}
