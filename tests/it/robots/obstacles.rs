//! Each kind of obstacle, with a point that just misses it and one that just hits it.

use super::*;

#[test]
fn shapes_and_poses_are_read_as_moveit_reads_them() {
    let at_origin = "primitive_poses: [{}]";
    // Each has a point that just misses, and one that just hits, for a sphere of radius 0.1.
    for (world, miss, hit) in [
        (object("{type: box, dimensions: [2, 4, 6]}", at_origin), "1.06, 2.081, 0", "1.06, 2.079, 0"),
        (object("{type: 3, dimensions: [4, 1]}", at_origin), "0.66, 0.881, 1.9", "0.6, 0.8, 2.099"),
        (object("{type: sphere, dimensions: [0.9]}", at_origin), "0.6, 0, 0.801", "0.6, 0, 0.799"),
        // A quarter turn about x, by a quaternion that is not normalised, lays the cylinder along y.
        (
            object("{type: cylinder, dimensions: [4, 1]}", "primitive_poses: [{orientation: [1, 0, 0, 1]}]"),
            "0, 0, 1.101",
            "0, 2.09, 0",
        ),
        // The object's quarter turn about z takes the primitive's offset along x to one along y.
        (
            object(
                "{type: sphere, dimensions: [0.4]}",
                "pose: {position: {x: 1}, orientation: {z: 1, w: 1}}, primitive_poses: [{position: [2, 0, 0]}]",
            ),
            "1, 2.501, 0",
            "1, 2.499, 0",
        ),
        (
            object("{type: sphere, dimensions: [0.4]}", at_origin)
                + "link_padding: [{link_name: l3, padding: 0.2}]\nlink_scale: [{link_name: l3, scale: 2}]",
            "0.801, 0, 0",
            "0.799, 0, 0",
        ),
        // The base stands at x = 1, and its own x is the world's y.
        (
            object("{type: sphere, dimensions: [0.4]}", "primitive_poses: [{position: [1, 3, 0]}]")
                + "robot_state: {multi_dof_joint_state: {joint_names: [v], transforms: [{translation: [1, 0, 0], rotation: [0, 0, 1, 1]}]}}",
            "2.499, 0, 0",
            "2.501, 0, 0",
        ),
        (
            object("{type: sphere, dimensions: [0.4]}", "header: {frame_id: bench}, primitive_poses: [{}]")
                + "fixed_frame_transforms: [{header: {frame_id: bench}, child_frame_id: world, transform: {translation: [0, 0, 2]}}]",
            "0, 0, 2.501",
            "0, 0, 2.499",
        ),
    ] {
        let scene = scene(&gantry("0.1"), &world).unwrap();
        assert!(is_free(&scene, miss) && !is_free(&scene, hit), "{world}");
    }
    let allowed =
        "allowed_collision_matrix: {entry_names: [l3, thing], entry_values: [[false, true], [true, false]]}";
    assert!(is_free(
        &scene(&gantry("0.1"), &(object("{type: sphere, dimensions: [1]}", at_origin) + allowed)).unwrap(),
        "0, 0, 0"
    ));
}

/// The scene of a sphere of radius 0.1, with the obstacles of a file.
fn among(name: &str, contents: impl AsRef<[u8]>, point_radius: Option<(i32, i32)>) -> Result<Scene> {
    alone(&gantry("0.1"), "")?.with_obstacles(name, contents.as_ref(), point_radius.map(Into::into))
}

/// The nodes of an octree whose only occupied cell reaches from (2, 0, 0) to (4, 2, 2), in units of its resolution.
fn octree() -> Vec<u8> {
    [&[0, 0b1100_0000][..], &[3, 0].repeat(13), &[0b1000, 0]].concat()
}

#[test]
fn a_cone_has_its_tip_at_the_top() {
    let world = object("{type: cone, dimensions: [4, 3]}", "primitive_poses: [{}]");
    let cone = scene(&gantry("0.1"), &world).unwrap();
    assert_parts(&cone, "0, 0, 2.101", "0, 0, 2.099");
    assert_parts(&cone, "2.9, 0, -2.101", "2.9, 0, -2.099");
    // The side has the normal (0.8, 0, 0.6) at (1.5, 0, 0).
    assert_parts(&cone, "1.581, 0, 0.06", "1.579, 0, 0.06");
}

#[test]
fn a_plane_is_a_wall_with_two_free_sides() {
    let world =
        "world: {collision_objects: [{id: slope, planes: [{coef: [3, 0, 4, -5]}], plane_poses: [{}]}]}";
    let slope = scene(&gantry("0.1"), world).unwrap();
    assert_parts(&slope, "1.499, 8, 0", "1.501, 8, 0");
    assert_parts(&slope, "0, -8, 1.376", "0, -8, 1.374");
    assert!(!slope.plan(&point("0, 0, 0"), &point("3, 0, 3"), &Options::default()).unwrap().is_connected());
}

#[test]
fn a_mesh_in_a_scene_has_its_pose() {
    let mesh = "{vertices: [[1, 0, 0], {x: 1, y: 1}, [1, 0, 1]], triangles: [{vertex_indices: [0, 1, 2]}]}";
    let pose = "{position: [0, 2, 0], orientation: [0, 0, 1, 1]}";
    let world =
        format!("world: {{collision_objects: [{{id: sail, meshes: [{mesh}], mesh_poses: [{pose}]}}]}}");
    let sail = scene(&gantry("0.1"), &world).unwrap();
    assert_parts(&sail, "-0.2, 2.899, 0.2", "-0.2, 2.901, 0.2");
    assert_parts(&sail, "-0.571, 3, 0.571", "-0.57, 3, 0.57");
}

#[test]
fn a_mesh_file_of_each_format_is_an_obstacle() {
    let stl = "solid\nfacet normal 0 0 0\nouter loop\nvertex 1 0 0\nvertex 1 1 0\nvertex 1 0 1\nendloop\nendfacet\nendsolid";
    let corners = [0, 0, 0, 1, 0, 0, 1, 1, 0, 1, 0, 1].map(|x: u8| f32::from(x).to_le_bytes());
    let binary = [&[0; 80][..], &1_u32.to_le_bytes(), corners.as_flattened(), &[0, 0]].concat();
    let obj = "v 1 0 0\nv 1 1 0\nv 1 0 1\nf 1 2 3\n";
    let dae = triangle_dae("1");
    for (name, bytes) in
        [("a.stl", stl.as_bytes()), ("a.STL", &binary), ("a.obj", obj.as_bytes()), ("a.dae", dae.as_bytes())]
    {
        let sail = among(name, bytes, None).unwrap();
        assert_parts(&sail, "0.899, 0.2, 0.2", "0.901, 0.2, 0.2");
        assert_parts(&sail, "1, 0, 1.101", "1, 0, 1.099");
        assert!(sail.notes().is_empty(), "{name}");
    }
    let halved = among("a.dae", triangle_dae("0.5"), None).unwrap();
    assert_parts(&halved, "0.399, 0.2, 0.2", "0.401, 0.2, 0.2");
    assert_noted(halved.notes(), "`a.dae` (0.5 m)");
}

#[test]
fn an_octomap_is_its_occupied_cells() {
    let file = [b"# Octomap OcTree binary file\nid OcTree\nsize 16\nres 0.5\ndata\n", &octree()[..]].concat();
    let cell = among("room.bt", file, None).unwrap();
    assert_parts(&cell, "0.899, 0.5, 0.5", "0.901, 0.5, 0.5");
    assert_parts(&cell, "2.06, 1.081, 0.5", "2.06, 1.079, 0.5");
    assert_parts(&cell, "-5, 0, 0", "1.5, 0.5, 0.5");
    assert_noted(cell.notes(), "unknown count as free");

    let data: Vec<i8> = octree().into_iter().map(u8::cast_signed).collect();
    let map = format!("{{id: OcTree, binary: true, resolution: 0.5, data: {data:?}}}");
    let world = format!("world: {{octomap: {{origin: {{position: [0, 0, 3]}}, octomap: {map}}}}}\n");
    assert_parts(&scene(&gantry("0.1"), &world).unwrap(), "1.5, 0.5, 2.899", "1.5, 0.5, 2.901");
    let allowed =
        "allowed_collision_matrix: {default_entry_names: [<octomap>], default_entry_values: [true]}";
    assert!(is_free(&scene(&gantry("0.1"), &(world + allowed)).unwrap(), "1.5, 0.5, 3.5"));
}

#[test]
fn a_cloud_is_the_balls_around_its_points() {
    let pcd = "FIELDS x y z\nSIZE 8 8 8\nTYPE F F F\nWIDTH 3\nHEIGHT 1\nPOINTS 3\nDATA ascii\n1 0.3 0\nnan nan nan\n1 -0.3 0\n";
    for (name, text) in [("a.pcd", pcd), ("a.ply", &cloud_ply(&["1 0.3 0", "1 -0.3 0"]))] {
        let passes =
            |radius| is_free_along(&among(name, text, Some(radius)).unwrap(), &["0, 0, 0", "2, 0, 0"]);
        assert!(passes((199, 1000)) && !passes((201, 1000)), "{name}");
        let bare = among(name, text, None).unwrap();
        assert_parts(&bare, "1, 0.199, 0", "1, 0.201, 0");
        assert_noted(bare.notes(), "no radius");
    }
    assert_noted(among("a.pcd", pcd, None).unwrap().notes(), "left out: 1");
}

#[test]
fn the_scenes_of_rviz_are_read_in_both_forms() {
    // Here the radius of a cylinder or a cone comes before its height.
    for (shape, miss, hit) in [
        ("box\n2 4 6", "3, 2.101, 0", "3, 2.099, 0"),
        ("sphere\n0.9", "1.999, 0, 0", "2.001, 0, 0"),
        ("cylinder\n1 4", "1.899, 0, 1.9", "1.901, 0, 1.9"),
        ("cone\n1 4", "3, 0, 2.101", "3, 0, 2.099"),
        ("plane\n1 0 0 -1", "3.899, 5, 5", "3.901, 5, 5"),
        ("mesh\n3 1\n1 0 0\n1 1 0\n1 0 1\n0 1 2", "3.899, 0.2, 0.2", "3.901, 0.2, 0.2"),
    ] {
        let older = format!("room\n* a thing\n1\n{shape}\n3 0 0\n0 0 0 1\n0 0 0 0\n.\n");
        // The object's half turn about z reverses the offset of the shape, whose own half turn undoes it.
        let newer = format!("room\n* a thing\n4 0 0\n0 0 1 0\n1\n{shape}\n1 0 0\n0 0 1 0\n0 0 0 0\n0\n.\n");
        for text in [older, newer] {
            assert_parts(&among("room.scene", &text, None).unwrap(), miss, hit);
            assert_refused(among("room.scene", text.trim_end_matches(".\n"), None), &["cut short"]);
        }
    }
}

#[test]
fn the_obstacle_clearance_leaves_the_links_alone() {
    let urdf = with_sphere(&slider(""), "l0", "-1 0 0", "0.1");
    let between = alone(&urdf, "").unwrap().with_world(ball_at("2, 0, 0").as_bytes()).unwrap();
    let wary = between.with_obstacle_clearance((1, 4).into()).unwrap();
    assert_parts(&wary, "1.249", "1.251");
    assert_parts(&wary, "-0.799", "-0.801");
    let both = wary.with_clearance((1, 2).into()).unwrap();
    assert_parts(&both, "0.999", "1.001");
    assert_parts(&both, "-0.299", "-0.301");
}
