//! What a user is told about input that cannot be used.

use super::*;
use crate::support::process::{run, scratch_file};

#[test]
fn what_cannot_be_modelled_is_refused_by_name() {
    let ball =
        |rest: &str| object("{type: sphere, dimensions: [1]}", &format!("primitive_poses: [{{}}], {rest}"));
    let edited = |from: &str, to: &str| (ARM.replacen(from, to, 1), "world: {}".to_owned());
    let world = |text: String| (ARM.to_owned(), text);
    for ((urdf, world), words) in [
        (edited("<sphere radius=\"0.09\"/>", "<mesh filename='base.stl'/>"), "`base` has a mesh, `base.stl`"),
        (edited("<sphere radius=\"0.09\"/>", "<ellipsoid a='1' b='2' c='3'/>"), "`ellipsoid`"),
        (edited("continuous", "spherical"), "`spherical` is not a type"),
        (edited("0 0 0.1", "0 0 0,1"), "line 5"),
        (edited("xyz", "xzy"), "`xzy`"),
        (edited("lower=\"-1.5\" upper=\"1.5\"", ""), "`shoulder` has no limits"),
        (edited("<parent link=\"base\"/>", "<parent link=\"tool\"/>"), "loop"),
        (edited("</robot>", ""), "never closed"),
        (("<robot>".repeat(100_000), String::new()), "limit"),
        (world(ball("meshes: [{vertices: []}], mesh_poses: [{}]")), "mesh of the object `thing`"),
        (world(ball("planes: [{coef: [0, 0, 0, 1]}], plane_poses: [{}]")), "plane"),
        (world(ball("planes: [{coef: [0, 0, 1, 0]}]")), "0 `plane_poses`"),
        (world(ball("header: {frame_id: tool}")), "moves with the robot"),
        (world(ball("header: {frame_id: map}")), "`map` is unknown"),
        (world(ball("operation: remove")), "remove"),
        (world(object("{type: 5, dimensions: [1]}", "primitive_poses: [{}]")), "prism"),
        (world(object("{type: box, dimensions: [1, .nan, 1]}", "primitive_poses: [{}]")), "not a number"),
        (world("world: {colision_objects: []}".into()), "`colision_objects`"),
        (world("world: {octomap: {octomap: {data: [1]}}}".into()), "octomap"),
        (
            world("robot_state: {attached_collision_objects: [{link_name: tool}]}".into()),
            "`object` is missing",
        ),
        (world("- ".repeat(100_000)), "limit"),
    ] {
        let message = scene(&urdf, &world).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_robot_with_an_undefined_joint_is_described_but_not_moved() {
    for (from, to, words) in [
        ("lower=\"-1.5\" upper=\"1.5\"", "", "`shoulder` has no limits"),
        ("<limit lower=\"-2.5\"", "<mimic joint='knee'/><limit lower=\"-2.5\"", "no joint named `knee`"),
    ] {
        let urdf = scratch_file("undefined_joint.urdf", &ARM.replacen(from, to, 1));
        let robot = Robot::from_file_without_meshes(&urdf).unwrap();
        assert_eq!((robot.joints().len(), robot.shape_count()), (3, 10));
        assert!(robot.notes().iter().any(|note| note.contains(words)), "{:?}", robot.notes());
        assert!(run(&["robot", &urdf, "--json"]).answer().to_string().contains(words));
        run(&["plan", &urdf, "--from=0,0,0", "--to=1,0,0"]).assert_bad_input(&[words]);
        run(&["jacobian", &urdf]).assert_bad_input(&[words]);
    }
    // A revolute joint with no `limit` element at all is refused at once, as in urdfdom.
    let bare = ARM.replacen("<limit lower=\"-1.5\"", "<dynamics lower=\"-1.5\"", 1);
    assert!(Robot::from_urdf(bare.as_bytes()).unwrap_err().to_string().contains("`shoulder` has no limits"));
}

#[test]
fn a_colliding_start_names_every_pair_with_its_depth() {
    let urdf = with_sphere(&with_sphere(&gantry("0.1"), "l0", "0.19 0 0", "0.1"), "l1", "-0.17 0 0", "0.1");
    let (urdf, world) =
        (scratch_file("touching.urdf", &urdf), scratch_file("touching.yaml", &ball_at("0, 0, 0.48")));
    let plan = |flags: &[&str]| run(&[&["plan", &urdf, "--from=0,0,0", "--to=0,1,0"], flags].concat());
    let lines = ["l0", "l1"]
        .map(|link| format!(r#"<disable_collisions link1="{link}" link2="l3" reason="Default"/>"#));
    plan(&["--scene", &world]).assert_bad_input(&[
        "`l1` and `l3`, by about 30.00 mm",
        "`l3` and the obstacle `thing`, by about 20.00 mm",
        "`l0` and `l3`, by about 10.00 mm",
        "--ignore-start-contacts",
        &lines[0],
        &lines[1],
    ]);
    // Both remedies work, and neither excuses an obstacle.
    let srdf = scratch_file("touching.srdf", &format!("<robot>{}</robot>", lines.concat()));
    assert_eq!(plan(&["--json", "--srdf", &srdf]).answer()["answer"], "connected");
    let ignoring = plan(&["--json", "--ignore-start-contacts"]).answer();
    assert!(ignoring["notes"].to_string().contains("`l0` with `l3`, `l1` with `l3`"), "{ignoring}");
    plan(&["--ignore-start-contacts", "--scene", &world]).assert_bad_input(&["`thing`"]);
}

#[test]
fn a_clearance_between_links_points_to_the_one_for_obstacles() {
    let urdf = scratch_file("near.urdf", &with_sphere(&slider(""), "l0", "-0.21 0 0", "0.1"));
    let plan = |flags: &[&str]| run(&[&["plan", &urdf, "--from=0", "--to=1"], flags].concat());
    plan(&["--clearance=0.02"]).assert_bad_input(&["by about 10.00 mm", "--obstacle-clearance"]);
    plan(&["--clearance=0.02", "--ignore-start-contacts"]).assert_bad_input(&["--obstacle-clearance"]);
    assert_eq!(plan(&["--obstacle-clearance=0.02", "--json"]).answer()["answer"], "connected");
}

#[test]
fn a_damaged_mesh_is_named() {
    let truncated = "\0".repeat(80) + "\x02\0\0\0" + &"\0".repeat(70);
    let infinite = "v 0 0 0\nv 1 0 0\nv 0 inf 0\nf 1 2 3\n";
    let files = [
        ("short.stl", &*truncated),
        ("infinite.obj", infinite),
        ("empty.dae", ""),
        ("part.step", "ISO-10303-21;"),
    ];
    let sphere = scratch_file("sound.urdf", &gantry("0.1"));
    for (name, contents) in files {
        let mesh = scratch_file(name, contents);
        let urdf = scratch_file("damaged.urdf", &gantry_with(&format!("<mesh filename='{name}'/>")));
        run(&["robot", &urdf]).assert_bad_input(&[name]);
        run(&["plan", &sphere, "--obstacles", &mesh, "--from=0,0,0", "--to=1,0,0"]).assert_bad_input(&[name]);
    }
    let urdf = scratch_file("damaged.urdf", &gantry_with("<mesh filename='absent.stl'/>"));
    run(&["robot", &urdf]).assert_bad_input(&["damaged.urdf", "absent.stl", "no file"]);
}
