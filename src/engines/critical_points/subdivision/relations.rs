//! Finds relations among the partial derivatives of some walls, which exclude the boxes around their singular points.
//!
//! The relations of one order and one degree are the null space of a matrix, whose rows are the monomials' values at
//! random points. They are only proposals, for the kernel multiplies each one out before it is used.

use std::collections::BTreeMap;

use ridgewalk_certify::arithmetic::{AffineForm, Field, Float, Ring};
use ridgewalk_certify::subdivision::{Atlas, BoxEnclosure, ChartBox, ProvedRelation, Relation};
use rug::{Integer, Rational};

use crate::algebra::modular::{Primes, Residues};
use crate::algebra::null_space::null_space;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::random::Random;

/// The most unknowns of a linear system, the greatest order that is tried, and the most relations that are kept.
const MAX_UNKNOWNS: usize = 2_000;
const MAX_ORDER: u16 = 4;
const MAX_RELATIONS: usize = 100;

/// The exponents of all monomials of one degree.
fn monomials(variables: usize, degree: u16) -> Vec<Vec<u16>> {
    if variables == 1 {
        return vec![vec![degree]];
    }
    let with_first = |first: u16| {
        monomials(variables - 1, degree - first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (0..=degree).flat_map(with_first).collect()
}

/// The degree in xi and the degree in X of a relation.
#[derive(Clone, Copy)]
struct Bidegree {
    order: u16,
    degree: u16,
    unknowns: usize,
}

impl Bidegree {
    /// All that are tried for `size` homogeneous variables, from the cheapest. Those of order 1 are of most use, so they
    /// come a little earlier.
    fn all(size: usize) -> Vec<Self> {
        let count = |degree: u16| (1..size).fold(1, |count, k| count * (usize::from(degree) + k) / k);
        let of_order = |order: u16| {
            let each =
                (0..=40).map(move |degree| Self { order, degree, unknowns: count(order) * count(degree) });
            each.take_while(|bidegree| bidegree.unknowns <= MAX_UNKNOWNS)
        };
        let mut all: Vec<Self> = (1..=MAX_ORDER).flat_map(of_order).collect();
        all.sort_by_key(|bidegree| bidegree.unknowns * (usize::from(bidegree.order) + 1));
        all
    }

    /// About the nanoseconds of one elimination.
    fn cost(self) -> f64 {
        (self.unknowns as f64).powi(3) + 1e5
    }

    /// The monomials in X and those in xi. The unknowns are their products, with the second running fastest.
    fn factors(self, size: usize) -> [Vec<Vec<u16>>; 2] {
        [self.degree, self.order].map(|degree| monomials(size, degree))
    }
}

/// The value of each product of a monomial in X with one in xi.
fn products<V: Clone>(
    factors: &[Vec<Vec<u16>>; 2],
    arguments: [&[V]; 2],
    one: &V,
    mul: impl Fn(&V, &V) -> V,
) -> Vec<V> {
    let [in_x, in_xi] = [0, 1].map(|k| {
        let value = |exponents: &Vec<u16>| {
            let each = exponents.iter().zip(arguments[k]).flat_map(|(&power, x)| (0..power).map(move |_| x));
            each.fold(one.clone(), |product, x| mul(&product, x))
        };
        Vec::from_iter(factors[k].iter().map(value))
    });
    in_x.iter().flat_map(|a| in_xi.iter().map(|b| mul(a, b))).collect()
}

type ModularTerms = Vec<(Vec<u16>, Residues)>;

/// The walls with their weights, modulo primes.
struct ModularWalls<'a> {
    primes: &'a Primes,
    walls: Vec<(Residues, ModularTerms)>,
}

impl<'a> ModularWalls<'a> {
    fn new(atlas: &Atlas, walls: &[usize], primes: &'a Primes) -> Self {
        let reduced =
            |x: &Rational| primes.mul(primes.reduce(x.numer()), primes.invert(primes.reduce(x.denom())));
        let wall = |&index: &usize| {
            let (weight, wall) = atlas.homogeneous_wall(index);
            (
                reduced(&weight),
                wall.terms().iter().map(|(exponents, c)| (exponents.clone(), reduced(c))).collect(),
            )
        };
        Self { primes, walls: walls.iter().map(wall).collect() }
    }

    /// A multiple of the vector S at a point whose coordinates are not zero: entry j is X_j S_j times the other coordinates.
    fn cleared_gradient(&self, x: &[Residues]) -> Vec<Residues> {
        let primes = self.primes;
        let (mut product, mut cleared) = (primes.one(), vec![Residues::default(); x.len()]);
        for (weight, terms) in &self.walls {
            let (mut value, mut slopes) = (Residues::default(), vec![Residues::default(); x.len()]);
            for (exponents, coefficient) in terms {
                let each = exponents.iter().zip(x).flat_map(|(&power, x)| (0..power).map(move |_| *x));
                let term = each.fold(*coefficient, |term, x| primes.mul(term, x));
                value = primes.add(value, term);
                for (slope, &power) in slopes.iter_mut().zip(exponents) {
                    *slope = primes.add(*slope, primes.mul(term, primes.small(power.into())));
                }
            }
            for (entry, slope) in cleared.iter_mut().zip(slopes) {
                *entry = primes.mul_two(*entry, value, primes.mul(product, *weight), slope);
            }
            product = primes.mul(product, value);
        }
        let others = |j: usize| (0..x.len()).filter(move |&k| k != j);
        (0..x.len()).map(|j| others(j).fold(cleared[j], |entry, k| primes.mul(entry, x[k]))).collect()
    }
}

/// A basis of the relations of one bidegree, with each vector scaled so that its greatest entry is about 1.
struct Basis {
    factors: [Vec<Vec<u16>>; 2],
    vectors: Vec<(Vec<Rational>, Vec<f64>)>,
}

impl Basis {
    fn relation(&self, walls: &[usize], vector: usize) -> Relation {
        let [in_x, in_xi] = &self.factors;
        let all = in_x.iter().flat_map(|a| in_xi.iter().map(move |b| [&a[..], b].concat()));
        let (monomials, coefficients) =
            all.zip(self.vectors[vector].0.iter().cloned()).filter(|term| !term.1.is_zero()).unzip();
        Relation { walls: walls.to_vec(), monomials, coefficients }
    }

    /// The vector whose value on the box is farthest from zero for its width, and that ratio.
    fn best<T: Float>(&self, arguments: &[AffineForm<T>]) -> Option<(usize, f64)> {
        let (x, eta) = arguments.split_at(arguments.len() / 2);
        let values = products(&self.factors, [x, eta], &AffineForm::exact(&T::one()), Ring::mul);
        let ratio = |(_, rounded): &(_, Vec<f64>)| {
            let terms = values.iter().zip(rounded).filter(|term| *term.1 != 0.0);
            clearance(&terms.fold(AffineForm::exact(&T::zero()), |sum, (value, &c)| {
                sum.add(&value.scale(&T::from_f64(c)))
            }))
        };
        self.vectors
            .iter()
            .map(ratio)
            .enumerate()
            .filter(|entry| entry.1.is_finite())
            .max_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// How many times its own width a value is from zero.
fn clearance<T: Float>(value: &AffineForm<T>) -> f64 {
    value.mid().abs().div(&value.reach()).to_f64()
}

/// The relations that a subdivision has found so far.
pub struct Relations<'a> {
    atlas: &'a Atlas,
    pub list: Vec<Relation>,
    proved: Vec<ProvedRelation>,
    /// For each set of walls, the bases of the first bidegrees.
    bases: BTreeMap<Vec<usize>, Vec<Basis>>,
    /// The estimated nanoseconds that were spent on finding relations, and on evaluating them.
    pub search_effort: f64,
    pub test_effort: f64,
}

impl<'a> Relations<'a> {
    /// The margin leaves room for the checker's other rounding.
    const MARGIN: f64 = 1.02;

    pub fn new(atlas: &'a Atlas) -> Self {
        Self {
            atlas,
            list: Vec::new(),
            proved: Vec::new(),
            bases: BTreeMap::new(),
            search_effort: 0.0,
            test_effort: 0.0,
        }
    }

    /// The index of a known relation that excludes the box.
    pub fn excluding<T: Float>(&mut self, enclosure: &BoxEnclosure<T>, cell: &ChartBox<T>) -> Option<usize> {
        let may_vanish = |wall: &&usize| enclosure.wall(**wall).1.range().sign().is_none();
        let fits = |relation: &ProvedRelation| {
            enclosure.near().iter().any(|wall| relation.walls().contains(wall))
                && enclosure.near().iter().filter(may_vanish).all(|wall| relation.walls().contains(wall))
        };
        (0..self.proved.len()).filter(|&index| fits(&self.proved[index])).find(|&index| {
            self.test_effort += 500.0 + 15.0 * self.proved[index].size() as f64;
            clearance(&enclosure.relation_value(cell, &self.proved[index])) > Self::MARGIN
        })
    }

    fn basis(
        &mut self,
        walls: &[usize],
        bidegree: Bidegree,
        size: usize,
        limit: f64,
        budget: &Budget,
    ) -> Result<Basis> {
        let (factors, atlas) = (bidegree.factors(size), self.atlas);
        let rows = |primes: &Primes| {
            let (walls, mut random) = (ModularWalls::new(atlas, walls, primes), Random::new(0));
            let row = |_| {
                let x = Vec::from_iter((0..size).map(|_| primes.small(1 + (random.next() >> 35) as usize)));
                products(&factors, [&x, &walls.cleared_gradient(&x)], &primes.one(), |a, b| {
                    primes.mul(*a, *b)
                })
            };
            (0..=bidegree.unknowns).map(row).collect()
        };
        self.search_effort += bidegree.cost();
        let may_go_on = || {
            self.search_effort += bidegree.cost();
            self.search_effort <= limit
        };
        let scaled = |vector: Vec<Integer>| {
            let bits = vector.iter().map(Integer::significant_bits).max().unwrap_or(0);
            let exact = Vec::from_iter(vector.into_iter().map(|entry| Rational::from(entry) >> bits));
            let rounded = exact.iter().map(Rational::to_f64).collect();
            (exact, rounded)
        };
        let vectors = null_space(rows, may_go_on, budget)?.into_iter().map(scaled).collect();
        Ok(Basis { factors, vectors })
    }

    /// Looks for a new relation among the walls near the box that excludes it, until the search has cost `limit` in all.
    pub fn find<T: Float>(
        &mut self,
        enclosure: &BoxEnclosure<T>,
        cell: &ChartBox<T>,
        limit: f64,
        budget: &Budget,
    ) -> Result<Option<usize>> {
        let (walls, size) = (enclosure.near().to_vec(), enclosure.far_gradient().len() + 1);
        if self.search_effort > limit || self.list.len() == MAX_RELATIONS {
            return Ok(None);
        }
        let arguments = enclosure.relation_arguments(cell, &walls);
        for (rung, bidegree) in Bidegree::all(size).into_iter().enumerate() {
            if self.bases.get(&walls).map_or(0, Vec::len) == rung {
                if self.search_effort + bidegree.cost() > limit {
                    break;
                }
                let basis = self.basis(&walls, bidegree, size, 2.0 * limit, budget)?;
                self.bases.entry(walls.clone()).or_default().push(basis);
            }
            let basis = &self.bases[&walls][rung];
            self.search_effort += 1e3 + 10.0 * (bidegree.unknowns * basis.vectors.len()) as f64;
            let best = if basis.vectors.is_empty() { None } else { basis.best(&arguments) };
            let Some((vector, _)) = best.filter(|&(_, ratio)| ratio > 4.0) else { continue };
            let relation = basis.relation(&walls, vector);
            self.search_effort += 2e4 * relation.monomials.len() as f64;
            if let Ok(proved) = self.atlas.prove(&relation, &|| budget.check().is_ok())
                && clearance(&enclosure.relation_value(cell, &proved)) > Self::MARGIN
            {
                self.list.push(relation);
                self.proved.push(proved);
                return Ok(Some(self.list.len() - 1));
            }
        }
        budget.check().map(|()| None)
    }
}
