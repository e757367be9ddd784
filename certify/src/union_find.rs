//! A union-find structure, for linking points into components.

/// A partition of the indices `0..n` into classes, which can be merged.
#[derive(Debug)]
pub(crate) struct UnionFind(Vec<usize>);

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// The least member of a class.
    pub fn least(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub fn merge(&mut self, a: usize, b: usize) {
        let (a, b) = (self.least(a), self.least(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// The least member of each class, in order.
    pub fn firsts(&self) -> Vec<usize> {
        (0..self.0.len()).filter(|&member| self.0[member] == member).collect()
    }

    /// The class of each member. They are numbered in the order of their least members.
    pub fn numbers(mut self) -> Vec<usize> {
        let firsts = self.firsts();
        let leasts = (0..self.0.len()).map(|member| self.least(member));
        leasts.map(|least| firsts.partition_point(|&first| first < least)).collect()
    }
}
