//! Disjoint sets.

/// Sets of the numbers below a bound. The smallest member stands for its set.
pub(crate) struct UnionFind(Vec<u32>);

impl UnionFind {
    pub fn new(bound: usize) -> Self {
        Self((0..bound as u32).collect())
    }

    pub fn smallest(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            let grandparent = self.0[self.0[member as usize] as usize];
            self.0[member as usize] = grandparent;
            member = grandparent;
        }
        member
    }

    pub fn join(&mut self, first: u32, second: u32) {
        let (first, second) = (self.smallest(first), self.smallest(second));
        self.0[first.max(second) as usize] = first.min(second);
    }
}
