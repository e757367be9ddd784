//! A list of complex points that tells which are about equal.

use std::collections::BTreeSet;

use num_complex::Complex64;

/// Points that are nearer than this, for their size, count as one.
const TOLERANCE: f64 = 1e-8;

#[derive(Default)]
pub struct Points {
    list: Vec<Vec<Complex64>>,
    /// The bits of each point's size, which are in the order of the sizes, and its index.
    by_size: BTreeSet<(u64, usize)>,
}

fn size(point: impl Iterator<Item = Complex64>) -> f64 {
    point.map(|z| z.l1_norm()).sum()
}

impl Points {
    pub fn list(&self) -> &[Vec<Complex64>] {
        &self.list
    }

    /// The index of a point that is about equal to `point`.
    pub fn find(&self, point: &[Complex64]) -> Option<usize> {
        let point_size = size(point.iter().copied());
        let reach = point_size * TOLERANCE;
        if !point_size.is_finite() {
            return None;
        }
        let near = self
            .by_size
            .range(((point_size - reach).to_bits(), 0)..=((point_size + reach).to_bits(), usize::MAX));
        near.map(|entry| entry.1)
            .find(|&index| size(self.list[index].iter().zip(point).map(|(a, b)| a - b)) <= reach)
    }

    /// The index of `point`, which is added if it is new.
    pub fn insert(&mut self, point: Vec<Complex64>) -> usize {
        self.find(&point).unwrap_or_else(|| {
            self.by_size.insert((size(point.iter().copied()).to_bits(), self.list.len()));
            self.list.push(point);
            self.list.len() - 1
        })
    }
}
