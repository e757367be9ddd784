use ridgewalk_geometry_files::{Cube, Octree, read_octree};

use crate::*;

/// The tree leads to the cube from the origin to (4, 4, 4). There, child 1 is occupied, child 2 is free, and
/// child 4 has one occupied child, number 2.
const CUBES: [Cube; 2] = [Cube { corner: [2, 0, 0], side: 2 }, Cube { corner: [0, 1, 2], side: 1 }];

fn binary() -> Vec<u8> {
    [&[0, 0b1100_0000][..], &[3, 0].repeat(13), &[0b01_1000, 3], &[0b10_0000, 0]].concat()
}

fn full(colour: &[u8]) -> Vec<u8> {
    let node = |log_odds: f32, children: u8| [&log_odds.to_le_bytes(), colour, &[children]].concat();
    let path = [node(2.0, 0b1000_0000), node(2.0, 1).repeat(13), node(2.0, 0b1_0110)];
    [path.concat(), node(2.0, 0), node(-0.4, 0), node(0.0, 0b100), node(0.0, 0)].concat()
}

fn file(kind: &str, size: usize, data: &[u8]) -> Vec<u8> {
    [format!("# Octomap OcTree {kind}\n#\nid OcTree\nsize {size}\nres 0.050\ndata\n").as_bytes(), data]
        .concat()
}

#[test]
fn messages_give_their_occupied_leaves() {
    assert_eq!(read_octree("OcTree", true, &binary()).unwrap(), CUBES);
    assert_eq!(read_octree("ColorOcTree", true, &binary()).unwrap(), CUBES);
    assert_eq!(read_octree("OcTree", false, &full(&[])).unwrap(), CUBES);
    assert_eq!(read_octree("ColorOcTree", false, &full(&[1, 2, 3])).unwrap(), CUBES);
    assert_eq!(read_octree("OcTree", true, &[]).unwrap(), []);
    assert_eq!(read_octree("OcTree", true, &[2, 0]).unwrap(), [Cube { corner: [-32768; 3], side: 32768 }]);
}

#[test]
fn files_keep_their_resolution_as_written() {
    let expected = Geometry::Octree(Octree { resolution: "0.050".into(), cubes: CUBES.into() });
    for (name, bytes) in
        [("a.bt", file("binary file", 19, &binary())), ("a.ot", file("file", 19, &full(&[])))]
    {
        assert_eq!(read(name, &bytes).unwrap(), expected);
        assert_every_prefix_is_refused(name, &bytes);
    }
}

#[test]
fn damaged_trees_are_refused() {
    assert_invalid("a.bt", file("binary file", 18, &binary()), "18 nodes");
    assert_invalid("a.bt", file("binary file", 1, &[0xff; 999]), "deeper");
    assert!(read_octree("OcTree", true, &binary().repeat(2)).is_err());
    assert!(read_octree("CountingOcTree", false, &full(&[])).is_err());
}
