//! The generic number of complex critical points. A list that reaches it is complete.

use rug::Integer;

/// The number of complex critical points for general factors of these positive degrees in n variables: the
/// coefficient of z^n in (1 - z)^n / ((1 - 2z) prod (1 - d_i z)) (Catanese, Hoşten, Khetan and Sturmfels).
///
/// Factors that have this many nondegenerate critical points have no other, isolated or not. Proof: the pairs
/// of a choice of factors and weights and one of its critical points form an irreducible variety. So one more
/// point would be a limit of critical points of general choices, which would then have too many.
pub fn generic_count(degrees: &[u32], n: usize) -> Integer {
    let mut series = vec![Integer::new(); n + 1];
    series[0] += 1;
    for &degree in degrees.iter().chain(&[2]) {
        for k in 1..=n {
            series[k] = Integer::from(&series[k - 1] * degree) + &series[k];
        }
    }
    for k in (0..n).flat_map(|_| (1..=n).rev()) {
        series[k] = Integer::from(&series[k] - &series[k - 1]);
    }
    series.swap_remove(n)
}
