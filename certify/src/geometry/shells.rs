//! The closed parts of a mesh.
//!
//! A triangle with an edge that no other triangle shares encloses nothing. Such triangles are taken away until none is
//! left. The rest fall into shells, which are the classes of triangles that are linked by common edges. A triangle
//! with the same vertices as an earlier one is a copy, and does not count as another triangle for this.
//!
//! Files often list some triangles the wrong way round. Those count as reversed, so that a shell that winds twice around
//! a point is seen to do so.

use crate::union_find::UnionFind;

/// What the edges say of some triangles, as a chain in the sense of homology.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain {
    /// Every edge is in an even number of them. Then the parity of a ray's crossings depends on its start alone.
    pub is_even: bool,
    /// Every edge is run through as often in one direction as in the other. Then the same holds for the sum of the
    /// signs of the crossings, which is the winding number.
    pub is_oriented: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Shell {
    /// All its triangles, and those that are no copies.
    pub chains: [Chain; 2],
    /// Every edge is in exactly two triangles that are no copies.
    pub is_manifold: bool,
}

/// A triangle of a shell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub shell: u32,
    pub is_copy: bool,
    /// In the chains it runs against the order of its vertices.
    pub is_reversed: bool,
}

#[derive(Debug)]
pub(super) struct Shells {
    members: Vec<Option<Member>>,
    pub list: Vec<Shell>,
}

/// A side of a triangle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct HalfEdge {
    /// The lesser vertex in the high bits, and the greater one in the low bits.
    edge: u64,
    triangle: u32,
    /// 1 if the triangle runs from the lesser vertex to the greater, and else -1.
    direction: i32,
}

/// Whether each triangle has the vertices of an earlier one.
fn copies(triangles: &[[u32; 3]]) -> Vec<bool> {
    let mut sorted: Vec<([u32; 3], u32)> = triangles.iter().copied().zip(0..).collect();
    sorted.iter_mut().for_each(|entry| entry.0.sort_unstable());
    sorted.sort_unstable();
    let mut is_copy = vec![false; triangles.len()];
    for pair in sorted.windows(2) {
        is_copy[pair[1].1 as usize] = pair[0].0 == pair[1].0;
    }
    is_copy
}

/// Takes away triangles that have an edge to themselves, with their copies, until there are none.
fn remove_open_triangles(edges: &[&[HalfEdge]], is_copy: &[bool], remains: &mut [bool]) {
    let (mut sides, mut counts) = (vec![[0; 3]; remains.len()], vec![0_u32; edges.len()]);
    for (index, edge) in edges.iter().enumerate() {
        for triangle in edge.iter().map(|half| half.triangle as usize).filter(|&triangle| !is_copy[triangle])
        {
            sides[triangle] = [sides[triangle][1], sides[triangle][2], index];
            counts[index] += 1;
        }
    }
    let mut open: Vec<usize> = (0..edges.len()).filter(|&edge| counts[edge] == 1).collect();
    while let Some(edge) = open.pop() {
        for triangle in edges[edge].iter().map(|half| half.triangle as usize) {
            if std::mem::take(&mut remains[triangle]) && !is_copy[triangle] {
                for side in sides[triangle] {
                    counts[side] -= 1;
                    open.extend((counts[side] == 1).then_some(side));
                }
            }
        }
    }
}

/// Which triangles to reverse so that any two that have an edge to themselves run through it in opposite directions.
/// That orients every manifold that can be oriented. The numbers 2t and 2t + 1 stand for the triangle t and its reverse.
fn reversals(halves: &[HalfEdge], is_copy: &[bool]) -> Vec<bool> {
    let mut alike = UnionFind::new(2 * is_copy.len());
    for edge in halves.chunk_by(|a, b| a.edge == b.edge) {
        let mut originals = edge.iter().filter(|half| !is_copy[half.triangle as usize]);
        if let (Some(a), Some(b), None) = (originals.next(), originals.next(), originals.next()) {
            let first = 2 * a.triangle as usize;
            let second = 2 * b.triangle as usize + usize::from(a.direction == b.direction);
            alike.merge(first, second);
            alike.merge(first ^ 1, second ^ 1);
        }
    }
    (0..is_copy.len()).map(|triangle| alike.least(2 * triangle) % 2 == 1).collect()
}

impl Shells {
    pub fn new(triangles: &[[u32; 3]]) -> Self {
        // A triangle with a repeated vertex has no boundary and no area.
        let mut remains: Vec<bool> = triangles.iter().map(|[a, b, c]| a != b && b != c && c != a).collect();
        let mut halves = Vec::with_capacity(3 * triangles.len());
        for (triangle, &[a, b, c]) in (0..).zip(triangles).filter(|entry| remains[entry.0 as usize]) {
            halves.extend([(a, b), (b, c), (c, a)].map(|(from, to)| HalfEdge {
                edge: u64::from(from.min(to)) << 32 | u64::from(from.max(to)),
                triangle,
                direction: to.cmp(&from) as i32,
            }));
        }
        halves.sort_unstable();
        let (edges, is_copy) = (Vec::from_iter(halves.chunk_by(|a, b| a.edge == b.edge)), copies(triangles));
        remove_open_triangles(&edges, &is_copy, &mut remains);
        halves.retain(|half| remains[half.triangle as usize]);
        let is_reversed = reversals(&halves, &is_copy);
        for half in &mut halves {
            half.direction *= if is_reversed[half.triangle as usize] { -1 } else { 1 };
        }

        let mut linked = UnionFind::new(triangles.len());
        for pair in halves.windows(2).filter(|pair| pair[0].edge == pair[1].edge) {
            linked.merge(pair[0].triangle as usize, pair[1].triangle as usize);
        }
        let mut shells = Self { members: vec![None; triangles.len()], list: Vec::new() };
        for triangle in (0..triangles.len()).filter(|&triangle| remains[triangle]) {
            let first = shells.members[linked.least(triangle)];
            let shell = first.map_or(shells.list.len() as u32, |first| first.shell);
            let chains = [Chain { is_even: true, is_oriented: true }; 2];
            shells.list.extend(first.is_none().then_some(Shell { chains, is_manifold: true }));
            shells.members[triangle] =
                Some(Member { shell, is_copy: is_copy[triangle], is_reversed: is_reversed[triangle] });
        }
        for edge in halves.chunk_by(|a, b| a.edge == b.edge) {
            let member = shells.members[edge[0].triangle as usize].expect("the triangle remains");
            let shell = &mut shells.list[member.shell as usize];
            let counted = |with_copies: bool| {
                let is_copy = &is_copy;
                edge.iter().filter(move |half| with_copies || !is_copy[half.triangle as usize])
            };
            shell.is_manifold &= counted(false).count() == 2;
            for (chain, with_copies) in shell.chains.iter_mut().zip([true, false]) {
                chain.is_even &= counted(with_copies).count() % 2 == 0;
                chain.is_oriented &= counted(with_copies).map(|half| half.direction).sum::<i32>() == 0;
            }
        }
        shells
    }

    pub fn member(&self, triangle: usize) -> Option<Member> {
        self.members[triangle]
    }
}
