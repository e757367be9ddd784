//! Proposes the directions and weights that exclude a cell.
//!
//! A cell has no routing point if h rises along one direction throughout it. The kernel tests each proposal
//! (`BoxEnclosure::rises` and `is_void`).

use ridgewalk_certify::arithmetic::{AffineForm, Float};
use ridgewalk_certify::subdivision::{Atlas, BoxEnclosure};

use crate::base::numeric::linear::{add_scaled, dot, norm};

/// A vector in the coordinates of a cell, padded with zeros.
type Vector<T> = [T; Atlas::VARIABLES];

fn centres<T: Float>(functions: &[AffineForm<T>]) -> Vector<T> {
    std::array::from_fn(|k| functions.get(k).map_or_else(T::zero, |f| f.mid().clone()))
}

/// What excludes a part of a cell: a direction, or the weights of the [`DirectionSearch`].
pub enum Reason<T> {
    Rises(Vector<T>),
    Void,
}

/// The workspace of the search.
pub struct DirectionSearch<T> {
    /// The unit gradients of the near walls' terms, and then that of the others' sum.
    corners: Vec<Vector<f64>>,
    lengths: Vec<T>,
    shares: Vec<f64>,
    pub weights: Vec<T>,
}

impl<T: Float> DirectionSearch<T> {
    pub fn new() -> Self {
        Self { corners: Vec::new(), lengths: Vec::new(), shares: Vec::new(), weights: Vec::new() }
    }

    fn add_corner(&mut self, vector: &Vector<T>, sign: f64) {
        let length = norm(vector);
        let unit = vector.each_ref().map(|x| x.div(&length).to_f64() * sign);
        self.corners.push(if unit.iter().all(|x| x.is_finite()) { unit } else { [0.0; Atlas::VARIABLES] });
        self.lengths.push(length);
    }

    /// Why the part of the cell where the walls have these signs holds no routing point, if that is proved.
    ///
    /// The shortest vector in the convex hull of the gradients rises along all of them, also in a sharp
    /// corner, where their plain sum does not.
    pub fn reason(&mut self, enclosure: &BoxEnclosure<T>, positive: &[bool]) -> Option<Reason<T>> {
        let (n, count) = (enclosure.far_gradient().len(), enclosure.near().len());
        let far = centres(enclosure.far_gradient());
        if count == 0 {
            return enclosure.rises(positive, &far[..n]).then_some(Reason::Rises(far));
        }
        self.corners.clear();
        self.lengths.clear();
        let mut total = far.clone();
        for &i in enclosure.near() {
            let ((weight, value, slopes), turn) = (enclosure.wall(i), if positive[i] { 1.0 } else { -1.0 });
            let (gradient, highest) = (centres(slopes), value.mid().times(turn).add(&value.reach()));
            add_scaled(&mut total, &highest.recip().times(turn * weight), &gradient);
            self.add_corner(&gradient, turn * weight.signum());
        }
        if enclosure.rises(positive, &total[..n]) {
            return Some(Reason::Rises(total));
        }
        self.add_corner(&far, 1.0);
        let mut rises = |corners: usize| {
            let direction = shortest(&self.corners[..corners], &mut self.shares).map(T::from_f64);
            enclosure.rises(positive, &direction[..n]).then_some(Reason::Rises(direction))
        };
        if let found @ Some(_) = rises(count + 1).or_else(|| rises(count)) {
            return found;
        }
        self.weights.clear();
        self.weights.extend(
            self.shares.iter().zip(&self.lengths).map(|(&share, length)| length.recip().times(share)),
        );
        enclosure.is_void(positive, &self.weights).then_some(Reason::Void)
    }
}

/// An estimate of the shortest vector in the convex hull, and the share of each corner in it. Each round moves
/// weight from the worst corner to the best (Mitchell, Demyanov and Malozemov).
fn shortest(corners: &[Vector<f64>], shares: &mut Vec<f64>) -> Vector<f64> {
    shares.clear();
    shares.resize(corners.len(), 1.0 / corners.len() as f64);
    let mut point = [0.0; Atlas::VARIABLES];
    corners.iter().for_each(|corner| add_scaled(&mut point, &shares[0], corner));
    for _ in 0..8 * corners.len() {
        let heights = corners.iter().map(|corner| dot(corner, &point)).enumerate();
        let lowest = heights.clone().min_by(|a, b| a.1.total_cmp(&b.1));
        let highest = heights.filter(|entry| shares[entry.0] > 0.0).max_by(|a, b| a.1.total_cmp(&b.1));
        let Some(((to, low), (from, high))) = lowest.zip(highest).filter(|(low, high)| low.1 < 0.9 * high.1)
        else {
            break;
        };
        let edge: Vector<f64> = std::array::from_fn(|k| corners[to][k] - corners[from][k]);
        let amount = ((high - low) / dot(&edge, &edge)).min(shares[from]);
        (shares[to], shares[from]) = (shares[to] + amount, shares[from] - amount);
        add_scaled(&mut point, &amount, &edge);
    }
    point
}
