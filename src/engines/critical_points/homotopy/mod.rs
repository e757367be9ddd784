//! Finds the complex critical points by homotopy continuation, from a start system that has the generic count of
//! roots.
//!
//! `family.rs` defines the systems, `diagonal.rs` or `monodromy.rs` solves a start system, and `tracker.rs` follows
//! the paths. `points.rs` notices paths that end together. None of that is trusted: `certify_endpoint.rs` has the
//! kernel isolate each end, and the kernel's `DistinctRoots` proves that they differ. The list is complete when
//! their number reaches an upper bound on the number of roots.

mod certify_endpoint;
mod diagonal;
mod family;
mod monodromy;
mod points;
mod tracker;

use std::collections::BTreeSet;

use num_complex::Complex64;
use ridgewalk_certify::arithmetic::{BigFloat, Float, with_precision};
use ridgewalk_certify::distinct_roots::DistinctRoots;
use ridgewalk_certify::routing_function::RoutingFunction;
use rug::Rational;

use self::certify_endpoint::widened;
pub use self::certify_endpoint::{Root, certify};
use self::family::{Deformation, Fermat, Member, Parts, random_complex};
use self::points::Points;
use self::tracker::{TrackerTolerances, WIDTH, track};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::lanes::Scalar;
use crate::base::numeric::precision::DOUBLE;
use crate::base::random::Random;

/// The most paths that a homotopy follows.
pub const MAX_PATHS: usize = 250_000;
/// How much slower a path is in MPFR than in a lane of doubles.
const SLOWDOWN: f64 = 1500.0;
/// A path that stops before this t was probably not heading for a singular point.
const EARLY: f64 = 1e-3;
/// The t that is recorded for a path that arrived, but whose end was not certified. For a path that met another, 0
/// is recorded.
const UNCERTIFIED: f64 = f64::MIN_POSITIVE;

/// The index of a path, and its end.
type PathEnd<T> = (usize, Vec<Scalar<T>>);

/// About the nanoseconds that it takes to follow this many paths.
fn path_cost(function: &RoutingFunction, paths: usize) -> f64 {
    paths as f64 * 150.0 * (function.size() + 100) as f64
}

/// About the nanoseconds of a homotopy with this many paths. With several factors the paths are longer, and
/// the start system has to be solved too.
pub fn cost(function: &RoutingFunction, paths: usize) -> f64 {
    path_cost(function, paths) * if function.factors().powers().len() > 1 { 15.0 } else { 1.0 }
}

/// Where the paths start.
enum Origin<'a> {
    Random(Fermat),
    /// A routing function with factors of the same degrees.
    Neighbour(&'a RoutingFunction),
}

/// The factors that are not constant, and U, with their degrees.
fn nonconstant_factors(degrees: &[u32]) -> (Vec<usize>, Vec<u32>) {
    degrees.iter().copied().chain([2]).enumerate().filter(|entry| entry.1 > 0).unzip()
}

/// The paths to one routing function, and the roots that they have led to.
pub struct Homotopy<'a> {
    function: &'a RoutingFunction,
    /// The factors that are not constant, and U.
    factors: Vec<usize>,
    origin: Origin<'a>,
    starts: Vec<Vec<Complex64>>,
    scalings: Vec<Complex64>,
    /// The paths that have not yet given a new root, each with the t at which it stopped.
    open: Vec<(usize, f64)>,
    /// The ends so far, and the first path to each.
    reached: (Points, Vec<usize>),
    /// The ends in doubles that are yet to be certified, with their paths. Of two conjugates one is here.
    uncertified: Vec<PathEnd<f64>>,
    pub distinct_roots: DistinctRoots,
    /// The highest precision that gave a root.
    pub bits: u32,
}

impl<'a> Homotopy<'a> {
    /// Solves a start system. `degrees` are those of the function's factors, and `count` is their generic count.
    pub fn new(
        function: &'a RoutingFunction,
        degrees: &[u32],
        count: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<Self> {
        budget.report("start system", 0, None)?;
        let (n, mut random) = (function.dimension(), Random::new(seed));
        let (factors, degrees) = nonconstant_factors(degrees);
        let (system, starts) = match degrees[..] {
            [degree, _] if degree > 2 => diagonal::start_system(degree, n, &mut random),
            _ => monodromy::start_system(&degrees, n, count, &mut random, budget)?,
        };

        // The scalings also give each factor of the start system the size that the function's has.
        let mut sizes = vec![[0.0; 2]; factors.len()];
        for (side, member) in
            [Member::Fermat(&system), Member::Gradient(function, &factors)].into_iter().enumerate()
        {
            let mut parts = Parts::<f64, 1>::new(member);
            for _ in 0..8 {
                let on_torus: Vec<_> =
                    (0..n).map(|_| random_complex(&mut random)).map(|z| z / z.norm_sqr().sqrt()).collect();
                let values = parts.values_at(&on_torus);
                sizes
                    .iter_mut()
                    .zip(values.chunks(2 * n + 1))
                    .for_each(|(size, row)| size[side] += row[0].l1_norm());
            }
        }
        let scalings = sizes.iter().map(|[start, end]| random_complex(&mut random) * (end / start)).collect();
        Ok(Self::with(function, factors, Origin::Random(system), starts, scalings))
    }

    /// A parameter homotopy from the `roots` of a function with the same `degrees`. One scaling serves all
    /// factors, so that what they have in common at both ends they have all the way.
    pub fn from_neighbour(
        function: &'a RoutingFunction,
        degrees: &[u32],
        neighbour: &'a RoutingFunction,
        roots: &[Vec<Complex64>],
    ) -> Self {
        let factors = nonconstant_factors(degrees).0;
        let scalings = vec![Complex64::new(0.6, 0.8); factors.len()];
        Self::with(function, factors, Origin::Neighbour(neighbour), roots.to_vec(), scalings)
    }

    fn with(
        function: &'a RoutingFunction,
        factors: Vec<usize>,
        origin: Origin<'a>,
        starts: Vec<Vec<Complex64>>,
        scalings: Vec<Complex64>,
    ) -> Self {
        let open = (0..starts.len()).map(|index| (index, 1.0)).collect();
        let (reached, uncertified, distinct_roots) = Default::default();
        Self {
            function,
            factors,
            origin,
            starts,
            scalings,
            open,
            reached,
            uncertified,
            distinct_roots,
            bits: DOUBLE,
        }
    }

    /// Follows every path in doubles, and once more those that met another or stopped early. Returns whether
    /// `goal` roots are certified.
    pub fn run(&mut self, goal: usize, budget: &Budget) -> Result<bool> {
        Ok(self.in_doubles(|_| true, TrackerTolerances::FAST, goal, budget)?
            || self.in_doubles(|t| t == 0.0 || t > EARLY, TrackerTolerances::CAREFUL, goal, budget)?)
    }

    /// Follows all paths with tighter tolerances, and then the open ones at higher precisions, as far as that fits
    /// into about `effort` nanoseconds.
    pub fn try_harder(&mut self, goal: usize, effort: f64, budget: &Budget) -> Result<bool> {
        self.certify_doubles(goal, budget)?;
        if self.distinct_roots.count() < goal {
            let doubtful: Vec<_> = self.open.iter().filter(|path| path.1 == UNCERTIFIED).copied().collect();
            self.open = (0..self.starts.len()).map(|index| (index, 1.0)).collect();
            self.in_doubles(|_| true, TrackerTolerances::CAREFUL, goal, budget)?;
            self.certify_doubles(goal, budget)?;
            self.open.extend(doubtful);
        }
        for bits in [128, 256] {
            let price = path_cost(self.function, self.open.len()) * SLOWDOWN * f64::from(bits / 128);
            if self.distinct_roots.count() < goal && price <= effort {
                // Roots that doubles take for the same may differ, so all these ends are certified.
                let ends = with_precision(bits, || {
                    self.follow::<BigFloat, 1>(|_| true, TrackerTolerances::FAST, budget)
                })?;
                let failed = with_precision(bits, || self.certify(ends, budget))?;
                self.open.extend(failed.iter().map(|end| (end.0, UNCERTIFIED)));
            }
        }
        Ok(self.distinct_roots.count() == goal)
    }

    /// The roots in the list of distinct roots, in doubles.
    pub fn roots(&self) -> Vec<Vec<Complex64>> {
        let to_complex = |(re, im): (&Rational, &Rational)| Complex64::new(re.to_f64(), im.to_f64());
        let mut roots = Vec::new();
        for (re, im) in self.distinct_roots.centres() {
            let root: Vec<Complex64> = re.iter().zip(im).map(to_complex).collect();
            roots.extend(
                im.iter().any(|im| !im.is_zero()).then(|| root.iter().map(Complex64::conj).collect()),
            );
            roots.push(root);
        }
        roots
    }

    /// Follows the `chosen` paths in doubles. Their ends are certified only once there are enough of them for
    /// `goal`.
    fn in_doubles(
        &mut self,
        chosen: impl Fn(f64) -> bool,
        tolerances: TrackerTolerances,
        goal: usize,
        budget: &Budget,
    ) -> Result<bool> {
        let ends = self.follow::<f64, WIDTH>(chosen, tolerances, budget)?;
        let (reached, firsts) = &mut self.reached;
        for (index, end) in ends {
            let point: Vec<Complex64> = end.iter().map(Scalar::to_complex).collect();
            let mirror = reached.find(&point.iter().map(Complex64::conj).collect::<Vec<_>>());
            match firsts.get(reached.insert(point)) {
                Some(&first) if first != index => self.open.extend([(index, 0.0), (first, 0.0)]),
                Some(_) => {}
                None => {
                    firsts.push(index);
                    self.uncertified.extend(mirror.is_none().then_some((index, end)));
                }
            }
        }
        let unpaired =
            |z: &&Vec<Complex64>| reached.find(&z.iter().map(Complex64::conj).collect::<Vec<_>>()).is_none();
        if firsts.len() + reached.list().iter().filter(unpaired).count() >= goal {
            self.certify_doubles(goal, budget)?;
        }
        Ok(self.distinct_roots.count() == goal)
    }

    /// The ends of the open paths that are `chosen` by the t at which they stopped. Those that stop stay open.
    fn follow<T: Float, const W: usize>(
        &mut self,
        chosen: impl Fn(f64) -> bool,
        tolerances: TrackerTolerances,
        budget: &Budget,
    ) -> Result<Vec<PathEnd<T>>> {
        let indices: BTreeSet<usize> =
            self.open.extract_if(.., |path| chosen(path.1)).map(|path| path.0).collect();
        let starts: Vec<_> = indices.iter().map(|&index| self.starts[index].clone()).collect();
        let end = Member::Gradient(self.function, &self.factors);
        let start = match &self.origin {
            Origin::Random(system) => Member::Fermat(system),
            Origin::Neighbour(function) => Member::Gradient(function, &self.factors),
        };
        let ends =
            track::<T, W>(Deformation { start, end, scalings: &self.scalings }, &starts, tolerances, budget)?;
        let mut arrived = Vec::new();
        for (index, end) in indices.into_iter().zip(ends) {
            match end {
                Ok(end) => arrived.push((index, end)),
                Err(t) => self.open.push((index, t)),
            }
        }
        Ok(arrived)
    }

    /// Ends that doubles cannot certify get more precision, but only while roots are missing.
    fn certify_doubles(&mut self, goal: usize, budget: &Budget) -> Result<()> {
        let ends = std::mem::take(&mut self.uncertified);
        for batch in self.certify(ends, budget)?.chunks(16) {
            if self.distinct_roots.count() < goal {
                let wide = batch.iter().map(|(index, end)| (*index, widened(end))).collect();
                let failed = with_precision(128, || self.certify(wide, budget))?;
                self.open.extend(failed.iter().map(|end| (end.0, UNCERTIFIED)));
            } else {
                self.uncertified.extend_from_slice(batch);
            }
        }
        Ok(())
    }

    /// Adds the roots near `ends` to the list of distinct roots, and returns the ends that were not certified.
    fn certify<T: Float>(&mut self, ends: Vec<PathEnd<T>>, budget: &Budget) -> Result<Vec<PathEnd<T>>> {
        let (function, bits, mut failed) = (self.function, T::bits(), Vec::new());
        let work = |(_, end): &PathEnd<T>| Ok(with_precision(bits, || certify(function, end.clone())));
        for (root, end) in budget.each("certification", &ends, work)?.into_iter().zip(ends) {
            let new = match root {
                Some(Root::Real(point)) => self.distinct_roots.add_real(point),
                Some(Root::Pair(pair)) => self.distinct_roots.add_pair(pair),
                None => {
                    failed.push(end);
                    false
                }
            };
            self.bits = self.bits.max(if new { bits } else { 0 });
        }
        Ok(failed)
    }
}
