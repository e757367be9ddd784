//! Krawczyk's test, which proves that a system of equations has exactly one zero in a box.

use crate::arithmetic::{Enclosure, Float};
use crate::ode::VectorField;

/// How the radii of the box are sought. A certificate stores only the centre, so its boxes depend on these numbers.
#[derive(Clone, Copy)]
pub(crate) struct Inflation {
    /// Each radius is this multiple of the residual at first, and then of the radius of the last box's image.
    pub factor: f64,
    /// The number of boxes that are tried.
    pub attempts: usize,
}

/// Radii r for which `residuals` + `defect(r)` r < r in every row.
///
/// Theorem (Krawczyk). Let `residuals` bound |G(0)|, and let the matrix `defect(r)` bound |I - G'| on the real box or
/// complex polydisc of radii r about 0. Then s - G(s) contracts the box into its interior. So G has exactly one zero
/// there, and G' is invertible on the box.
pub(crate) fn krawczyk_radii<T: Float>(
    residuals: &[T],
    Inflation { factor, attempts }: Inflation,
    mut defect: impl FnMut(&[T]) -> Vec<T>,
) -> Option<Vec<T>> {
    let k = residuals.len();
    let mut radii: Vec<T> = residuals.iter().map(|residual| residual.times(factor)).collect();
    for _ in 0..attempts {
        let defect = defect(&radii);
        let reach = |i: usize| {
            (0..k).fold(residuals[i].clone(), |sum, j| sum.add(&defect[i * k + j].mul(&radii[j]))).round_up()
        };
        let reaches: Vec<T> = (0..k).map(reach).collect();
        if reaches.iter().zip(&radii).all(|(reach, radius)| reach < radius && radius.is_finite()) {
            return Some(radii);
        } else if !(0..k).all(|i| defect[i * k + i] < T::one()) {
            // The boxes only grow, so this row would fail for the later ones too.
            return None;
        }
        radii = reaches.iter().map(|reach| reach.times(factor)).collect();
    }
    None
}

/// The radii of a box around `centre` = x in which the `equations` F have exactly one zero, which is nondegenerate.
///
/// This is [`krawczyk_radii`] for G(s) = Y F(x + s). The matrix Y = `inverse` should be near the inverse of F'(x).
pub(crate) fn krawczyk<R: Enclosure>(
    equations: &mut impl VectorField<R>,
    centre: &[R],
    inverse: &[R],
) -> Option<Vec<R::Coefficient>> {
    let n = centre.len();
    assert_eq!(inverse.len(), n * n);
    let centre: Vec<R> = centre.iter().map(R::midpoint).collect();
    let inverse: Vec<R> = inverse.iter().map(R::midpoint).collect();
    let times_row = |i: usize, column: &[R], stride: usize| {
        (0..n).fold(R::exact(&Float::zero()), |sum, k| sum.add(&inverse[i * n + k].mul(&column[k * stride])))
    };
    let values = equations.velocity(&centre);
    let residuals: Vec<_> = (0..n).map(|i| times_row(i, values, 1).magnitude()).collect();
    krawczyk_radii(&residuals, Inflation { factor: 4.0, attempts: 4 }, |radii| {
        let region: Vec<R> = centre.iter().zip(radii).map(|(x, r)| x.inflate(r)).collect();
        let jacobian = equations.jacobian(&region);
        let defect = |i: usize, j: usize| {
            let identity = R::exact(&Float::from_f64(f64::from(i == j)));
            identity.sub(&times_row(i, &jacobian[j..], n)).magnitude()
        };
        (0..n * n).map(|index| defect(index / n, index % n)).collect()
    })
}
