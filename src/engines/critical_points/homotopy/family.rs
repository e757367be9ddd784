//! The systems that paths run between: sum_i g_ir / f_i = 0 for r = 1..n, where g_ir has a lower degree
//! than f_i. The gradient of h is one of them. A general one has just as many roots as the generic count, so
//! every path leads to a root.

use num_complex::Complex64;
use ridgewalk_certify::arithmetic::{Field, Float, Ring};
use ridgewalk_certify::routing_function::{Evaluator, RoutingFunction};

use crate::base::numeric::lanes::{Lanes, Scalar};
use crate::base::random::Random;

/// A system of the family.
#[derive(Clone, Copy)]
pub enum Member<'a> {
    Fermat(&'a Fermat),
    /// The gradient of h, with the terms of these factors. The last is U.
    Gradient(&'a RoutingFunction, &'a [usize]),
}

/// A system that is cheap to evaluate: f_i = a_i + sum_r a_ir x_r^d_i and g_ir = b_ir x_r^(d_i - 1) + c_ir.
#[derive(Clone, Debug)]
pub struct Fermat {
    pub degrees: Vec<u32>,
    /// For each i, the constant a_i and the (a_ir, b_ir, c_ir).
    pub terms: Vec<(Complex64, Vec<[Complex64; 3]>)>,
}

/// A random number near the unit circle.
pub fn random_complex(random: &mut Random) -> Complex64 {
    loop {
        let z = Complex64::new(random.signed_unit(), random.signed_unit()) * 1.25;
        if (0.64..1.56).contains(&z.norm_sqr()) {
            return z;
        }
    }
}

impl Fermat {
    /// A random system with these degrees, and one of its roots.
    pub fn random(degrees: &[u32], n: usize, random: &mut Random) -> (Self, Vec<Complex64>) {
        let mut next = || random_complex(random);
        let terms = degrees.iter().map(|_| (next(), (0..n).map(|_| [next(), next(), next()]).collect()));
        let mut system = Self { degrees: degrees.to_vec(), terms: terms.collect() };
        let root: Vec<Complex64> = (0..n).map(|_| next()).map(|z| z / z.norm_sqr().sqrt()).collect();
        let parts = Parts::<f64, 1>::new(Member::Fermat(&system)).values_at(&root);
        let (rows, last) = (parts.chunks(2 * n + 1), degrees.len() - 1);
        for r in 0..n {
            let residual: Complex64 = rows.clone().map(|row| row[1 + n + r] / row[0]).sum();
            system.terms[last].1[r][2] -= residual * parts[last * (2 * n + 1)];
        }
        (system, root)
    }
}

enum Source<'a, T: Float, const W: usize> {
    /// A Fermat system, with the derivative of each g_ir by x_r.
    Fermat(&'a Fermat, Vec<Lanes<T, W>>),
    Gradient(Evaluator<'a, Lanes<T, W>>, &'a [usize]),
}

/// Evaluates a [`Member`] again and again in one workspace.
pub struct Parts<'a, T: Float, const W: usize> {
    source: Source<'a, T, W>,
    /// For each i: f_i, its n derivatives, and the n polynomials g_ir.
    pub rows: Vec<Lanes<T, W>>,
}

impl<T: Float> Parts<'_, T, 1> {
    /// [`Self::rows`] at one point.
    pub fn values_at(&mut self, point: &[Complex64]) -> Vec<Complex64> {
        self.evaluate(&point.iter().copied().map(Scalar::splat).collect::<Vec<_>>());
        self.rows.iter().map(Scalar::to_complex).collect()
    }
}

impl<'a, T: Float, const W: usize> Parts<'a, T, W> {
    pub fn new(member: Member<'a>) -> Self {
        let (source, count, n) = match member {
            Member::Fermat(system) => {
                let (count, n) = (system.terms.len(), system.terms[0].1.len());
                (Source::Fermat(system, vec![Lanes::zero(); count * n]), count, n)
            }
            Member::Gradient(function, factors) => {
                (Source::Gradient(function.evaluator(), factors), factors.len(), function.dimension())
            }
        };
        Self { source, rows: vec![Lanes::zero(); count * (2 * n + 1)] }
    }

    #[inline(always)]
    pub fn evaluate(&mut self, x: &[Lanes<T, W>]) {
        let n = x.len();
        let rows = self.rows.chunks_exact_mut(2 * n + 1);
        match &mut self.source {
            Source::Fermat(system, diagonal) => {
                let one = Lanes::exact(&T::one());
                for (i, row) in rows.enumerate() {
                    let (degree, (constant, terms)) = (system.degrees[i], &system.terms[i]);
                    row[0] = Lanes::splat(*constant);
                    for (r, &[a, b, c]) in terms.iter().enumerate() {
                        let lower = if degree > 2 { x[r].pow(degree - 2) } else { one.clone() };
                        let power = if degree > 1 { lower.mul(&x[r]) } else { one.clone() };
                        let term = power.mul(&Lanes::splat(a));
                        row[0] = row[0].add(&term.mul(&x[r]));
                        row[1 + r] = term.scale(&T::from_f64(degree.into()));
                        row[1 + n + r] = power.mul(&Lanes::splat(b)).add(&Lanes::splat(c));
                        diagonal[i * n + r] =
                            lower.mul(&Lanes::splat(b)).scale(&T::from_f64((degree - 1).into()));
                    }
                }
            }
            Source::Gradient(evaluator, factors) => {
                evaluator.factors_at(x);
                for (row, &factor) in rows.zip(factors.iter()) {
                    let weight = T::from_f64(evaluator.function().weights()[factor]);
                    row[0] = evaluator.value(factor).clone();
                    for k in 0..n {
                        row[1 + k] = evaluator.slope(factor, k).clone();
                        row[1 + n + k] = row[1 + k].scale(&weight);
                    }
                }
            }
        }
    }

    /// Adds `scale` times the Jacobian of g_i to the first n of the n + 2 columns of `matrix`.
    #[inline(always)]
    pub fn add_jacobian(&self, i: usize, scale: &Lanes<T, W>, matrix: &mut [Lanes<T, W>], n: usize) {
        let mut add = |r: usize, k: usize, term: &Lanes<T, W>| {
            matrix[r * (n + 2) + k] = matrix[r * (n + 2) + k].add(term);
        };
        match &self.source {
            Source::Fermat(_, diagonal) => {
                for r in 0..n {
                    add(r, r, &diagonal[i * n + r].mul(scale));
                }
            }
            Source::Gradient(evaluator, factors) => {
                let scale = scale.scale(&T::from_f64(evaluator.function().weights()[factors[i]]));
                for k in 0..n {
                    for j in 0..=k {
                        let Some(curvature) = evaluator.curvature(factors[i], j, k) else { continue };
                        let term = curvature.mul(&scale);
                        add(j, k, &term);
                        if j < k {
                            add(k, j, &term);
                        }
                    }
                }
            }
        }
    }
}

/// The systems with the polynomials t z_i (f_i, g_i) of `start` plus (1 - t) (f_i, g_i) of `end`. The
/// random `scalings` z_i keep the roots apart while t goes from 1 to 0 (the gamma trick).
#[derive(Clone, Copy)]
pub struct Deformation<'a> {
    pub start: Member<'a>,
    pub end: Member<'a>,
    pub scalings: &'a [Complex64],
}

/// Newton's corrections and the tangents of a [`Deformation`], in one workspace.
pub struct Linearisation<'a, T: Float, const W: usize> {
    start: Parts<'a, T, W>,
    end: Parts<'a, T, W>,
    scalings: &'a [Complex64],
    slopes: Vec<Lanes<T, W>>,
    /// Each row has the Jacobian, the residual, and its derivative by t.
    matrix: Vec<Lanes<T, W>>,
}

impl<'a, T: Float, const W: usize> Linearisation<'a, T, W> {
    pub fn new(Deformation { start, end, scalings }: Deformation<'a>, n: usize) -> Self {
        let (slopes, matrix) = (vec![Lanes::zero(); n], vec![Lanes::zero(); n * (n + 2)]);
        Self { start: Parts::new(start), end: Parts::new(end), scalings, slopes, matrix }
    }

    /// For each coordinate: what Newton's method subtracts from it, and how fast it grows as t falls.
    #[inline(always)]
    pub fn at<'s>(
        &'s mut self,
        x: &[Lanes<T, W>],
        t: &[f64; W],
    ) -> impl Iterator<Item = (&'s Lanes<T, W>, &'s Lanes<T, W>)> + use<'s, T, W> {
        let Self { start, end, scalings, slopes, matrix } = self;
        let (n, t) = (x.len(), t.map(T::from_f64));
        let rest: [T; W] = std::array::from_fn(|lane| T::one().sub(&t[lane]));
        start.evaluate(x);
        end.evaluate(x);
        matrix.fill(Lanes::zero());
        for (i, &scaling) in scalings.iter().enumerate() {
            let (a, b) =
                (&start.rows[i * (2 * n + 1)..][..2 * n + 1], &end.rows[i * (2 * n + 1)..][..2 * n + 1]);
            let scaling = Lanes::splat(scaling);
            let first = a[0].mul(&scaling);
            let inverse = first.weighted(&t).add(&b[0].weighted(&rest)).recip();
            let (drift, scaled_inverse) = (first.sub(&b[0]).mul(&inverse), scaling.mul(&inverse));
            let (early, late) = (scaled_inverse.weighted(&t), inverse.weighted(&rest));
            for (k, slope) in slopes.iter_mut().enumerate() {
                *slope = a[1 + k].mul(&early).add(&b[1 + k].mul(&late));
            }
            for (r, row) in matrix.chunks_exact_mut(n + 2).enumerate() {
                let (from, to) = (a[1 + n + r].mul(&scaled_inverse), b[1 + n + r].mul(&inverse));
                let term = from.weighted(&t).add(&to.weighted(&rest));
                for (entry, slope) in row.iter_mut().zip(slopes.iter()) {
                    *entry = entry.sub(&term.mul(slope));
                }
                row[n] = row[n].add(&term);
                row[n + 1] = row[n + 1].add(&from.sub(&to).sub(&term.mul(&drift)));
            }
            start.add_jacobian(i, &early, matrix, n);
            end.add_jacobian(i, &late, matrix, n);
        }
        crate::base::numeric::lanes::solve(matrix, n);
        matrix.chunks_exact(n + 2).map(move |row| (&row[n], &row[n + 1]))
    }
}
