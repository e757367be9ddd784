//! The limits on robots and their surroundings.

use ridgewalk::{Error, Rational, limits};

use super::*;

#[track_caller]
fn assert_past<T>(outcome: Result<T>, limit: impl std::fmt::Display) {
    let error = outcome.err();
    assert!(matches!(&error, Some(Error::Limit(text)) if text.contains(&limit.to_string())), "{error:?}");
}

#[test]
fn a_length_that_the_caller_gives_has_the_limit_of_those_in_files() {
    let (scene, cloud) = (alone(&slider(""), "").unwrap(), cloud_ply(&["1 0 0"]));
    let each = |text: &str| {
        let length: Rational = point(text).coordinates()[0].clone();
        [
            scene.with_clearance(length.clone()),
            scene.with_obstacle_clearance(length.clone()),
            scene.with_obstacles("a.ply", cloud.as_bytes(), Some(length)),
        ]
    };
    ["1e-50000", "1e-101", "1e101"]
        .into_iter()
        .flat_map(each)
        .for_each(|outcome| assert_past(outcome, "1e-100 to 1e100"));
    assert!(["0", "1e-99", "1e99"].into_iter().flat_map(each).all(|outcome| outcome.is_ok()));
    each("-1").into_iter().for_each(|outcome| assert_refused(outcome, &["negative"]));
}

#[test]
fn a_count_in_a_header_is_refused_before_the_data() {
    let scene = alone(&slider(""), "").unwrap();
    let count = limits::POINTS + 1;
    let ply = cloud_ply(&[]).replace("vertex 0", &format!("vertex {count}"));
    let pcd = format!(
        "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH {count}\nHEIGHT 1\nPOINTS {count}\nDATA binary\n"
    );
    assert_past(scene.with_obstacles("a.ply", ply.as_bytes(), None), limits::POINTS);
    assert_past(scene.with_obstacles("a.pcd", pcd.as_bytes(), None), limits::POINTS);
    for (counts, limit) in [([count, 1], limits::POINTS), ([3, limits::TRIANGLES + 1], limits::TRIANGLES)] {
        let text = format!("room\n* thing\n1\nmesh\n{} {}\n.\n", counts[0], counts[1]);
        assert_past(scene.with_obstacles("a.scene", text.as_bytes(), None), limit);
    }
}

/// The gantry with a collision element for each of these mesh files.
fn with_mesh_files(names: &[String]) -> Robot {
    let shapes: Vec<_> = names.iter().map(|name| format!("<mesh filename='{name}'/>")).collect();
    Robot::from_urdf(gantry_with(&shapes.join("</geometry></collision><collision><geometry>")).as_bytes())
        .unwrap()
}

#[test]
fn the_triangles_of_a_robot_count_for_each_use() {
    let mesh = "v 0 0 0\nv 1 0 0\nv 0 1 0\n".to_owned() + &"f 1 2 3\n".repeat(limits::TRIANGLES / 1000);
    let robot = with_mesh_files(&[vec!["a.obj".to_owned(); 1000], vec!["b.obj".to_owned()]].concat());
    let robot = robot.with_mesh("a.obj", mesh.as_bytes()).unwrap();
    assert_eq!(robot.triangle_count(), limits::TRIANGLES);
    assert_past(robot.with_mesh("b.obj", mesh.as_bytes()), limits::TRIANGLES);
}

#[test]
fn every_shape_may_have_a_file_of_its_own() {
    let names: Vec<_> = (0..limits::ROBOT_SPHERES).map(|index| format!("{index}.obj")).collect();
    let add =
        |robot: Robot, name: &String| robot.with_mesh(name, b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").unwrap();
    let robot = names.iter().fold(with_mesh_files(&names), add);
    assert_eq!((robot.triangle_count(), robot.missing_meshes()), (names.len(), vec![]));
}

#[test]
fn a_scaled_coordinate_has_a_limit() {
    assert_past(carrying("a.obj", "1e60 1 1", &box_obj([0.0; 3], [1e60; 3])), "1e100");
}
