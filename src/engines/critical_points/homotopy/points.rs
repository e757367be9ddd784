//! A list of complex points that tells which are about equal.

use std::collections::BTreeSet;

use num_complex::Complex64;

/// Points that are nearer than this, for their size, count as one.
const TOLERANCE: f64 = 1e-8;

#[derive(Default)]
pub struct Points {
    list: Vec<Vec<Complex64>>,
    /// The bits of each point's size, which are in the order of the sizes, and its place.
    by_size: BTreeSet<(u64, usize)>,
}

fn size(point: impl Iterator<Item = Complex64>) -> f64 {
    point.map(|z| z.l1_norm()).sum()
}

impl Points {
    pub fn list(&self) -> &[Vec<Complex64>] {
        &self.list
    }

    /// The place of a point that is about equal to `point`.
    pub fn find(&self, point: &[Complex64]) -> Option<usize> {
        let own = size(point.iter().copied());
        let reach = own * TOLERANCE;
        if !own.is_finite() {
            return None;
        }
        let near = self.by_size.range(((own - reach).to_bits(), 0)..=((own + reach).to_bits(), usize::MAX));
        near.map(|entry| entry.1)
            .find(|&place| size(self.list[place].iter().zip(point).map(|(a, b)| a - b)) <= reach)
    }

    /// The place of `point`, which is added if it is new.
    pub fn insert(&mut self, point: Vec<Complex64>) -> usize {
        self.find(&point).unwrap_or_else(|| {
            self.by_size.insert((size(point.iter().copied()).to_bits(), self.list.len()));
            self.list.push(point);
            self.list.len() - 1
        })
    }
}
