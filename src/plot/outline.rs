//! Edges of a mesh, joined into short polylines.

use std::collections::BTreeMap;

use super::window::{WindowPoint, between, dot, gap, offset};

/// Walks that use each edge once. If every vertex has an even number of edges, all are closed.
pub fn chains(edges: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut around = BTreeMap::<usize, Vec<usize>>::new();
    for (number, edge) in edges.iter().enumerate() {
        edge.iter().for_each(|&end| around.entry(end).or_default().push(number));
    }
    let ends = around.iter().filter(|entry| entry.1.len() % 2 == 1).map(|entry| *entry.0);
    let starts: Vec<usize> = ends.chain(around.keys().copied()).collect();
    let (mut is_used, mut chains) = (vec![false; edges.len()], Vec::new());
    for start in starts {
        let (mut chain, mut here) = (vec![start], start);
        while let Some(&edge) = around[&here].iter().find(|&&edge| !is_used[edge]) {
            is_used[edge] = true;
            here = edges[edge][usize::from(edges[edge][0] == here)];
            chain.push(here);
        }
        chains.extend((chain.len() > 1).then_some(chain));
    }
    chains
}

/// The edges that occur an odd number of times: those around a union of triangles.
pub fn unpaired(mut edges: Vec<[usize; 2]>) -> Vec<[usize; 2]> {
    edges.sort_unstable();
    edges.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect()
}

/// The corners that keep a polyline to within `tolerance`, by the method of Douglas and Peucker.
pub fn simplified(line: &[WindowPoint], tolerance: f64) -> Vec<WindowPoint> {
    let (mut kept, mut pending) = (vec![line[0]], vec![[0, line.len() - 1]]);
    while let Some([first, last]) = pending.pop() {
        let (from, direction) = (line[first], offset(line[first], line[last]));
        let miss = |k: usize| {
            let share =
                dot(offset(from, line[k]), direction) / dot(direction, direction).max(f64::MIN_POSITIVE);
            gap(line[k], between(from, line[last], share.clamp(0.0, 1.0)))
        };
        match (first + 1..last).max_by(|&a, &b| miss(a).total_cmp(&miss(b))).filter(|&k| miss(k) > tolerance)
        {
            Some(worst) => pending.extend([[worst, last], [first, worst]]),
            None => kept.push(line[last]),
        }
    }
    kept
}
