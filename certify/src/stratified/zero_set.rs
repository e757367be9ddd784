//! Carries a point from one layout to another, by its box and the functions that vanish at it.

use super::{Arrangement, IsolatedPoint, Level, RationalBall, SignSet};
use crate::arithmetic::{Ball, Float};

/// The zeros of a function, in terms of the walls of a layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ZeroSet {
    /// The function is zero.
    Everywhere,
    /// The union of these walls.
    Walls(Vec<usize>),
    /// Something else.
    Unknown,
}

impl Arrangement {
    /// Whether `site` is in a locus, if that is proved.
    pub fn vanishes(&self, locus: &ZeroSet, site: &IsolatedPoint) -> Option<bool> {
        let ZeroSet::Walls(walls) = locus else { return (*locus == ZeroSet::Everywhere).then_some(true) };
        let signs = self.signs_at(site);
        let product = walls.iter().fold(SignSet::POSITIVE, |product, &wall| product.times(signs[wall]));
        (product != SignSet::ANY).then_some(product == SignSet::ZERO)
    }

    /// The point in a box that the caller has proved to be in these loci, if it is proved to be in the set.
    pub fn member<'a, T: Float>(
        &self,
        region: &[RationalBall],
        zeros: impl IntoIterator<Item = &'a ZeroSet>,
    ) -> Option<IsolatedPoint> {
        let level = |locus: &ZeroSet| match locus {
            ZeroSet::Walls(walls) if walls.len() == 1 => Some(self.walls[walls[0]].clone()),
            _ => None,
        };
        let site = if region.iter().all(|span| span.radius.is_zero()) {
            self.site(&region.iter().map(|span| span.centre.clone()).collect::<Vec<_>>())
        } else {
            let levels: Vec<Level> = zeros.into_iter().filter_map(level).collect();
            let region: Vec<Ball<T>> = region.iter().map(RationalBall::ball).collect();
            IsolatedPoint::given(&self.polynomials.jets(), &region, &levels)?
        };
        self.holds(&site).then_some(site)
    }
}
