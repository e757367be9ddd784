//! All roots of a random start system, from one, by monodromy.
//!
//! Two systems are joined by several deformations, each of which matches their roots in its own way. Roots
//! are carried back and forth until one system has the generic count (Duff, Hill, Jensen, Lee, Leykin and
//! Sommars).

use num_complex::Complex64;

use super::family::{Deformation, Fermat, Member, random_complex};
use super::points::Points;
use super::tracker::{TrackerTolerances, WIDTH, track};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::lanes::Scalar;
use crate::base::random::Random;

/// The most deformations that are tried. Three or four are almost always enough.
const MAX_EDGES: usize = 24;

/// A deformation between the two systems.
struct Edge {
    /// The scalings for the paths that start at each of the two systems.
    scalings: [Vec<Complex64>; 2],
    /// Which roots of each system have been carried along this edge, or were reached by it.
    used: [Vec<bool>; 2],
}

impl Edge {
    fn new(factors: usize, count: usize, random: &mut Random) -> Self {
        let there: Vec<Complex64> = (0..factors).map(|_| random_complex(random)).collect();
        let back = there.iter().map(Complex64::inv).collect();
        Self { scalings: [there, back], used: [vec![false; count], vec![false; count]] }
    }
}

/// A system with these degrees, and its `count` roots. It has fewer if some were not found.
pub fn start_system(
    degrees: &[u32],
    n: usize,
    count: usize,
    random: &mut Random,
    budget: &Budget,
) -> Result<(Fermat, Vec<Vec<Complex64>>)> {
    let mut roots = [Points::default(), Points::default()];
    let systems = roots.each_mut().map(|roots| {
        let (system, root) = Fermat::random(degrees, n, random);
        roots.insert(root);
        system
    });
    let mut edges: Vec<Edge> = (0..2).map(|_| Edge::new(degrees.len(), count, random)).collect();
    loop {
        let known = roots.each_ref().map(|roots| roots.list().len());
        let fuller = usize::from(known[1] > known[0]);
        if known[fuller] >= count || edges.len() > MAX_EDGES {
            return Ok((systems[fuller].clone(), roots[fuller].list().to_vec()));
        }
        budget.report("start system", known[fuller], Some(count))?;

        // A root that has not used an edge is led to one of those on the other side that have not.
        let unused =
            |edge: &Edge, side: usize| (0..known[side]).filter(|&k| !edge.used[side][k]).collect::<Vec<_>>();
        let gain = |&(edge, side): &(usize, usize)| {
            let (here, there) = (unused(&edges[edge], side).len(), unused(&edges[edge], 1 - side).len());
            let missing = count - known[1 - side];
            (here as f64 / (here + WIDTH) as f64) * (missing as f64 / (missing + there) as f64)
        };
        let directions = (0..edges.len())
            .flat_map(|edge| [(edge, 0), (edge, 1)])
            .map(|direction| (gain(&direction), direction));
        let Some((_, (edge, side))) =
            directions.filter(|direction| direction.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0))
        else {
            edges.push(Edge::new(degrees.len(), count, random));
            continue;
        };

        let (indices, Edge { scalings, used }) = (unused(&edges[edge], side), &mut edges[edge]);
        let starts: Vec<_> = indices.iter().map(|&k| roots[side].list()[k].clone()).collect();
        let [start, end] = [side, 1 - side].map(|side| Member::Fermat(&systems[side]));
        let deformation = Deformation { start, end, scalings: &scalings[side] };
        let ends = track::<f64, WIDTH>(deformation, &starts, TrackerTolerances::FAST, &budget.quiet())?;
        for (index, end) in indices.into_iter().zip(ends) {
            used[side][index] = true;
            if let Ok(end) = end
                && roots[1 - side].list().len() < count
            {
                used[1 - side][roots[1 - side].insert(end.iter().map(Scalar::to_complex).collect())] = true;
            }
        }
    }
}
