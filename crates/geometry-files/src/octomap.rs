//! OctoMap's occupancy trees, in `.bt` and `.ot` files and in ROS messages.

use crate::MAX_POINTS;
use crate::error::{Error, Result, check_limit, cut_short, invalid, quote};
use crate::text::{Lines, Words, decimal, natural};

/// An occupied leaf of an octree. Lengths are in units of the resolution, from the tree's origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cube {
    /// The least corner.
    pub corner: [i32; 3],
    /// The length of an edge, a power of two.
    pub side: u32,
}

/// The occupied space of an octree. Free space and unknown space are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Octree {
    /// The side of the smallest cubes, a positive decimal as the file writes it.
    pub resolution: String,
    /// The occupied leaves, in the file's order.
    pub cubes: Vec<Cube>,
}

/// Every tree has 16 levels below its root, and is centred on the origin.
const ROOT: Cube = Cube { corner: [-(1 << 15); 3], side: 1 << 16 };

/// The occupied leaves of an `octomap_msgs/Octomap`, given its fields `id`, `binary` and `data`.
///
/// The `id` is `OcTree`, `ColorOcTree` or `OcTreeStamped`. A leaf is occupied if its probability is at least one
/// half, which is OctoMap's default.
pub fn read_octree(id: &str, binary: bool, data: &[u8]) -> std::result::Result<Vec<Cube>, Error> {
    let tree = Tree::read(id.as_bytes(), binary, data)?;
    if !tree.rest.is_empty() {
        return Err(invalid("more data follow the last node of the octree"));
    }
    Ok(tree.cubes)
}

/// Reads a file. Its first line, and not its name, tells which of the two encodings it has.
pub(crate) fn read(bytes: &[u8]) -> Result<Octree> {
    let mut lines = Lines::new(bytes);
    let binary = match lines.next() {
        Some(line) if line.starts_with(b"# Octomap OcTree binary file") => true,
        Some(line) if line.starts_with(b"# Octomap OcTree file") => false,
        _ => return Err(invalid("an OctoMap file must begin with `# Octomap OcTree`").at_line(1)),
    };
    let (id, size, resolution) = header(&mut lines).map_err(|error| error.at_line(lines.number))?;
    let tree = Tree::read(id, binary, lines.rest)?;
    if tree.nodes != size {
        return Err(invalid(format!("the header counts {size} nodes, but the octree has {}", tree.nodes)));
    }
    if !tree.rest.trim_ascii().is_empty() {
        return Err(invalid("more data follow the last node of the octree"));
    }
    Ok(Octree { resolution, cubes: tree.cubes })
}

/// The type of the tree, its number of nodes and its resolution.
fn header<'a>(lines: &mut Lines<'a>) -> Result<(&'a [u8], usize, String)> {
    let (mut id, mut size, mut resolution) = (None, None, None);
    loop {
        match Words(lines.next().ok_or_else(|| cut_short("`data`"))?).take(2).collect::<Vec<_>>()[..] {
            [b"data", ..] => break,
            [b"id", value] => id = Some(value),
            [b"size", value] => size = Some(natural(value)?),
            [b"res", value] if decimal(value)? > 0.0 => {
                resolution = Some(String::from_utf8_lossy(value).into())
            }
            [b"res", ..] => return Err(invalid("the resolution must be positive")),
            // OctoMap skips comments and unknown keywords.
            _ => {}
        }
    }
    match (id, size, resolution) {
        (Some(id), Some(size), Some(resolution)) => Ok((id, size, resolution)),
        _ => Err(invalid("the header needs `id`, `size` and `res`")),
    }
}

/// A tree that is being read, depth first.
struct Tree<'a> {
    rest: &'a [u8],
    nodes: usize,
    cubes: Vec<Cube>,
}

impl<'a> Tree<'a> {
    fn read(id: &[u8], binary: bool, data: &'a [u8]) -> Result<Self> {
        let colour_bytes = match id {
            // Early versions of OctoMap call an `OcTree` 1. Time stamps are never stored.
            b"OcTree" | b"1" | b"OcTreeStamped" => 0,
            b"ColorOcTree" => 3,
            _ => return Err(invalid(format!("octrees of type {} are not supported", quote(id)))),
        };
        let mut tree = Self { rest: data, nodes: 0, cubes: Vec::new() };
        match data {
            [] => {}
            // The binary encoding has no bits for the root. OctoMap takes one without children to be occupied.
            [0, 0, rest @ ..] if binary => tree = Self { rest, nodes: 1, cubes: vec![ROOT] },
            _ if binary => tree.binary_node(ROOT)?,
            _ => tree.full_node(ROOT, colour_bytes)?,
        }
        Ok(tree)
    }

    /// Reads an inner node, which has two bits for each child: 0 if unknown, 1 if free, 2 if occupied, and 3 if
    /// the child is an inner node too.
    fn binary_node(&mut self, cube: Cube) -> Result<()> {
        self.nodes += 1;
        let children = u16::from_le_bytes(self.take()?);
        for index in 0..8 {
            match children >> (2 * index) & 3 {
                0 => {}
                1 => self.leaf(child(cube, index)?, false)?,
                2 => self.leaf(child(cube, index)?, true)?,
                _ => self.binary_node(child(cube, index)?)?,
            }
        }
        Ok(())
    }

    /// Reads a node, which has the log-odds of being occupied, perhaps a colour, and one bit for each child.
    fn full_node(&mut self, cube: Cube, colour_bytes: usize) -> Result<()> {
        let log_odds = f32::from_le_bytes(self.take()?);
        for _ in 0..colour_bytes {
            self.take::<1>()?;
        }
        let [children] = self.take()?;
        if children == 0 {
            if log_odds.is_nan() {
                return Err(invalid("the occupancy of a leaf of the octree is not a number"));
            }
            return self.leaf(cube, log_odds >= 0.0);
        }
        self.nodes += 1;
        (0..8)
            .filter(|index| children >> index & 1 == 1)
            .try_for_each(|index| self.full_node(child(cube, index)?, colour_bytes))
    }

    fn leaf(&mut self, cube: Cube, occupied: bool) -> Result<()> {
        self.nodes += 1;
        if occupied {
            check_limit(self.cubes.len() + 1, MAX_POINTS, "occupied cubes")?;
            self.cubes.push(cube);
        }
        Ok(())
    }

    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        let Some((bytes, rest)) = self.rest.split_first_chunk() else {
            return Err(invalid("the data end before the last node of the octree; they may be cut short"));
        };
        self.rest = rest;
        Ok(*bytes)
    }
}

/// An eighth of a cube. Bits 0, 1 and 2 of the index choose the upper half in x, y and z.
fn child(cube: Cube, index: u32) -> Result<Cube> {
    let side = cube.side / 2;
    if side == 0 {
        return Err(invalid("the octree is deeper than 16 levels"));
    }
    Ok(Cube { corner: [0, 1, 2].map(|k| cube.corner[k] + ((index >> k & 1) * side) as i32), side })
}
