//! Links that are meshes, boxes, cylinders and capsules.

use super::*;

/// The scene with one obstacle, a point at the origin.
fn around_a_point(robot: Result<Scene>) -> Scene {
    let world = object("{type: sphere, dimensions: [0]}", "primitive_poses: [{}]");
    robot.unwrap().with_world(world.as_bytes()).unwrap()
}

#[test]
fn primitives_have_the_sizes_of_urdf() {
    for (shape, miss, hit) in [
        ("<box size='2 4 6'/>", "0.999, 2.001, 2.999", "0.999, 1.999, 2.999"),
        ("<cylinder radius='1' length='4'/>", "0.6, 0.801, 1.999", "0.6, 0.799, 1.999"),
        ("<cylinder radius='1' length='4'/>", "0, 0, 2.001", "0, 0, 1.999"),
        ("<capsule radius='1' length='4'/>", "0.6, 0, 2.801", "0.6, 0, 2.799"),
    ] {
        assert_parts(&around_a_point(alone(&gantry_with(shape), "")), miss, hit);
    }
}

#[test]
fn a_scale_stretches_and_mirrors() {
    let cube = box_obj([1.0; 3], [2.0; 3]);
    let scene = around_a_point(carrying("a.obj", "-2 1 0.5", &cube));
    // The link reaches from (-4, 1, 0.5) to (-2, 2, 1).
    assert_parts(&scene, "1.999, -1.5, -0.75", "2.001, -1.5, -0.75");
    assert_parts(&scene, "3, -1.5, -1.001", "3, -1.5, -0.999");
    assert_parts(&scene, "-3, -1.5, -0.75", "3, -1.5, -0.75");
}

#[test]
fn a_closed_mesh_is_solid_and_an_open_one_is_not() {
    let closed = box_obj([-1.0; 3], [1.0; 3]);
    let solid = around_a_point(carrying("a.obj", "1 1 1", &closed));
    assert!(!is_free_along(&solid, &["0, 0, 0", "0.1, 0.2, 0.3"]));
    assert_refused(solid.plan(&point("0, 0, 0"), &point("0.1, 0, 0"), &Options::default()), &["the start"]);

    let cup = around_a_point(carrying("a.obj", "1 1 1", closed.trim_end_matches("f 2 6 8 4\n")));
    // The bottom meets a point for just an instant. That may be left undecided, but not called free.
    assert_ne!(cup.check_path(&["0, 0, 0", "0, 0, 3"].map(point), &Options::default()), Ok(None));
    let cup = cup.with_world(ball_at("0, 0, 0").as_bytes()).unwrap();
    assert!(is_free_along(&cup, &["0, 0, 0", "0, 0, -3"]) && !is_free_along(&cup, &["0, 0, 0", "0, 0, 3"]));
    assert!(cup.plan(&point("0, 0, 0"), &point("0, 0, 3"), &Options::default()).unwrap().is_connected());
}

#[test]
fn a_link_inside_a_mesh_touches_it() {
    let small = carrying("a.obj", "1 1 1", &box_obj([-0.25; 3], [0.25; 3])).unwrap();
    let scene = small.with_obstacles("b.obj", box_obj([-2.0; 3], [2.0; 3]).as_bytes(), None).unwrap();
    assert_parts(&scene, "2.251, 0, 0", "2.249, 0, 0");
    assert!(!is_free(&scene, "0.5, 0, 0"));
    assert_eq!(scene.contacts(&point("0.5, 0, 0")).unwrap()[0].other, "b.obj");
}

#[test]
fn a_concave_mesh_is_not_its_hull() {
    let fork = carrying(
        "fork.obj",
        "0.01 0.01 0.01",
        include_str!("../../../examples/robots/scara/meshes/fork.obj"),
    );
    // The slot starts at x = 0.55, and is 0.6 wide.
    let scene = around_a_point(fork);
    assert!(is_free_along(&scene, &["-3, 0.299, 0", "-0.551, 0.299, 0", "-0.551, -0.299, 0"]));
    assert!(!is_free_along(&scene, &["-3, 0.301, 0", "-1, 0.299, 0", "-1, 0.301, 0"]));
    assert_parts(&scene, "-0.551, 0, 0", "-0.549, 0, 0");
}

#[test]
fn triangles_without_area_still_collide() {
    let needle =
        carrying("a.obj", "1 1 1", "v 0 0 0\nv 1 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3\nf 4 4 4\n").unwrap();
    let scene = needle.with_world(ball_at("0, 0, 0").as_bytes()).unwrap();
    assert_parts(&scene, "-1.5, 0.401, 0", "-1.5, 0.399, 0");
    assert_parts(&scene, "0, -3, 0.401", "0, -3, 0.399");
}

#[test]
fn the_unit_of_a_dae_file_is_applied_and_noted() {
    let urdf = gantry_with("<mesh filename='a.dae'/>");
    let robot = |unit| {
        Robot::from_urdf(urdf.as_bytes()).unwrap().with_mesh("a.dae", triangle_dae(unit).as_bytes()).unwrap()
    };
    assert!(!robot("1").notes().concat().contains("MoveIt"));
    assert_noted(&robot("2").notes(), "`a.dae` (2 m)");
    let scene = Scene::new(&robot("2")).unwrap().with_world(ball_at("0, 0, 0").as_bytes()).unwrap();
    assert_noted(scene.notes(), "MoveIt takes them for metres");
    assert_parts(&scene, "-1.599, -0.5, -0.5", "-1.601, -0.5, -0.5");
}

#[test]
fn a_mesh_is_given_once_for_all_its_uses() {
    let uses = [("b.obj", "1"), ("a.obj", "3"), ("b.obj", "-1")]
        .map(|(name, x)| format!("<mesh filename='{name}' scale='{x} 1 1'/>"));
    let visual = "<visual><geometry><mesh filename='none.stl'/></geometry></visual></link></robot>";
    let urdf = gantry_with(&uses.join("</geometry></collision><collision><geometry>"))
        .replace("</link></robot>", visual);
    let (robot, cube) =
        (Robot::from_urdf(urdf.as_bytes()).unwrap(), box_obj([1.0, -1.0, -1.0], [2.0, 1.0, 1.0]));
    assert_eq!(robot.missing_meshes(), ["b.obj", "a.obj"]);
    let robot = robot.with_mesh("b.obj", cube.as_bytes()).unwrap();
    assert_eq!((robot.missing_meshes(), robot.triangle_count()), (vec!["a.obj"], 24));
    assert_refused(robot.clone().with_mesh("b.obj", cube.as_bytes()), &["lacks no", "`b.obj`"]);
    let scene = around_a_point(Scene::new(&robot.with_mesh("a.obj", cube.as_bytes()).unwrap()));
    let free = ["1.5", "0", "-1.5", "-2.5", "-4"].map(|x| is_free(&scene, &format!("{x}, 0, 0")));
    assert_eq!(free, [false, true, false, true, false]);
}
