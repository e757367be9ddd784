//! Carries a point from one arrangement to another, by its box and the functions that vanish at it.

use super::{Arrangement, IsolatedPoint, Level, RationalBall, SignSet};
use crate::arithmetic::{Ball, Float};

/// The zeros of a function, in terms of the walls of an arrangement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ZeroSet {
    /// The function is zero.
    Everywhere,
    /// The union of these walls.
    Walls(Vec<usize>),
    /// The zeros are not known to be a union of walls.
    Unknown,
}

impl Arrangement {
    /// Whether `point` is in a zero set, if that is proved.
    pub fn vanishes(&self, zero_set: &ZeroSet, point: &IsolatedPoint) -> Option<bool> {
        let ZeroSet::Walls(walls) = zero_set else {
            return (*zero_set == ZeroSet::Everywhere).then_some(true);
        };
        let signs = self.signs_at(point);
        let product = walls.iter().fold(SignSet::POSITIVE, |product, &wall| product.times(signs[wall]));
        (product != SignSet::ANY).then_some(product == SignSet::ZERO)
    }

    /// The point in a box that the caller has proved to be in these zero sets, if it is proved to be in the set.
    pub fn member<'a, T: Float>(
        &self,
        region: &[RationalBall],
        zeros: impl IntoIterator<Item = &'a ZeroSet>,
    ) -> Option<IsolatedPoint> {
        let level = |zero_set: &ZeroSet| match zero_set {
            ZeroSet::Walls(walls) if walls.len() == 1 => Some(self.walls[walls[0]].clone()),
            _ => None,
        };
        let point = if region.iter().all(|ball| ball.radius.is_zero()) {
            self.site(&region.iter().map(|ball| ball.centre.clone()).collect::<Vec<_>>())
        } else {
            let levels: Vec<Level> = zeros.into_iter().filter_map(level).collect();
            let region: Vec<Ball<T>> = region.iter().map(RationalBall::ball).collect();
            IsolatedPoint::given(&self.polynomials.jets(), &region, &levels)?
        };
        self.holds(&point).then_some(point)
    }
}
