//! Robots in scenes, against kinematics and distances that are worked out here by hand.

use ridgewalk::{Options, Point, Result, Robot, Scene};

use crate::support::process::{run, run_with_input};

const ARM: &str = include_str!("../../examples/robots/arm.urdf");
const FILES: [&str; 3] = ["examples/robots/arm.urdf", "--srdf", "examples/robots/arm.srdf"];

fn point(text: &str) -> Point {
    text.parse().unwrap()
}

fn scene(urdf: &str, world: &str) -> Result<Scene> {
    mounted(urdf, "floating", world)
}

/// The robot stands on a virtual joint `v` of this type.
fn mounted(urdf: &str, kind: &str, world: &str) -> Result<Scene> {
    let joint =
        format!("<virtual_joint name='v' type='{kind}' parent_frame='world' child_link='l0'/></robot>");
    let srdf = include_str!("../../examples/robots/arm.srdf").replace("</robot>", &joint);
    Scene::new(&Robot::from_urdf(urdf.as_bytes())?.with_srdf(srdf.as_bytes())?)?.with_world(world.as_bytes())
}

/// A chain of joints, each given by its type and its inner elements, that carries one sphere.
fn chain(joints: &[(&str, &str)], centre: &str, radius: &str) -> String {
    let mut text = String::from("<robot name='r'>");
    for (k, (kind, inner)) in joints.iter().enumerate() {
        let limit = if inner.contains("limit") { "" } else { "<limit lower='-9' upper='9'/>" };
        text += &format!(
            "<link name='l{k}'/><joint name='j{k}' type='{kind}'><parent link='l{k}'/><child link='l{}'/>{inner}{limit}</joint>",
            k + 1
        );
    }
    let sphere = format!("<origin xyz='{centre}'/><geometry><sphere radius='{radius}'/></geometry>");
    text + &format!("<link name='l{}'><collision>{sphere}</collision></link></robot>", joints.len())
}

/// A sphere whose centre is the configuration.
fn gantry(radius: &str) -> String {
    chain(
        &["<axis xyz='1 0 0'/>", "<axis xyz='0 1 0'/>", "<axis xyz='0 0 1'/>"]
            .map(|axis| ("prismatic", axis)),
        "0 0 0",
        radius,
    )
}

fn object(primitive: &str, rest: &str) -> String {
    format!("world: {{collision_objects: [{{id: thing, primitives: [{primitive}], {rest}}}]}}\n")
}

fn is_free(scene: &Scene, configuration: &str) -> bool {
    scene.check_path(&[point(configuration)], &Options::default()).unwrap().is_none()
}

#[test]
fn a_plan_keeps_its_clearance_at_every_sample() {
    let scene = scene(ARM, include_str!("../../examples/robots/posts.yaml"))
        .unwrap()
        .with_clearance((1, 200).into())
        .unwrap();
    let (scene, from, to) = scene.read_request(include_bytes!("../../examples/robots/swing.yaml")).unwrap();
    assert_eq!(
        scene.check_path(&[from.clone(), to.clone()], &Options::default()).unwrap().unwrap().segment,
        0
    );
    let check = |seed: u64| {
        let mut options = Options::default();
        options.seed = seed;
        let connection = scene.plan(&from, &to, &options).unwrap();
        assert_eq!(connection, scene.plan(&from, &to, &options).unwrap());
        for pair in connection.path().unwrap().windows(2) {
            let (a, b) = (pair[0].to_f64(), pair[1].to_f64());
            for t in (0..=2000).map(|k| f64::from(k) / 2000.0) {
                let [turret, shoulder, elbow] = [0, 1, 2].map(|j| a[j] + t * (b[j] - a[j]));
                assert!(shoulder.abs() <= 1.5 && elbow.abs() <= 2.5);
                let upper = [0.1, 0.2, 0.3, 0.4].map(|along| (along, 0.0, 0.05));
                let fore = [0.07, 0.14, 0.21, 0.28].map(|along| (0.4, along, 0.04));
                for (first, second, radius) in upper.into_iter().chain(fore).chain([(0.4, 0.33, 0.03)]) {
                    let out = first * shoulder.sin() + second * (shoulder + elbow).sin();
                    let up = 0.2 + first * shoulder.cos() + second * (shoulder + elbow).cos();
                    let post = ((out * turret.cos()).abs() - 0.4).hypot(out * turret.sin()) - 0.05;
                    assert!(post.min(up) > radius + 0.005);
                }
            }
        }
    };
    std::thread::scope(|scope| (0..8).for_each(|seed| drop(scope.spawn(move || check(seed)))));
}

#[test]
fn an_obstacle_a_nanometre_thick_is_found() {
    let foil = object(
        "{type: box, dimensions: [1e-9, 100, 100]}",
        "primitive_poses: [{position: [0.123456, 0, 0]}]",
    );
    let scene = scene(&gantry("0"), &foil).unwrap();
    let path = ["-3, 0, 0", "-1, 2, 0", "1, 1, 1"].map(point);
    let violation = scene.check_path(&path, &Options::default()).unwrap().unwrap();
    assert!(violation.segment == 1 && violation.condition.contains("thing"));
    assert!((violation.point.to_f64()[0] - 0.123456).abs() <= 0.5e-9);
    assert!(!scene.plan(&path[1], &path[2], &Options::default()).unwrap().is_connected());
    // A near miss is told from a hit beyond the precision of doubles.
    assert!(
        is_free(&scene, "0.1234560005000000000000000001, 0, 0")
            && !is_free(&scene, "0.1234560004999999999999999999, 0, 0")
    );
}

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

#[test]
fn joints_move_as_urdf_says() {
    let right = "1.5707963267948966";
    let rolled = format!("<origin xyz='0 0 1' rpy='{right} 0 {right}'/><axis xyz='0 0 1'/>");
    let mimic = "<origin xyz='1 0 0'/><axis xyz='0 0 1'/><mimic joint='j0' multiplier='-2' offset='0.5'/>";
    let still = "<axis xyz='1 0 0'/><mimic joint='j0' multiplier='0' offset='0.5'/>";
    for (urdf, value, [x, y, z]) in [
        // A slide that stands still comes back with every turn.
        (
            chain(&[("continuous", "<axis xyz='0 0 1'/>"), ("prismatic", still)], "1 0 0", "1e-6"),
            right,
            [0.0, 1.5, 0.0],
        ),
        // The roll takes z to -y, and then the yaw takes that to x.
        (chain(&[("prismatic", &rolled)], "0 0 0", "1e-6"), "2", [2.0, 0.0, 1.0]),
        // A third of a turn about the diagonal takes x to y, and about its opposite to z.
        (chain(&[("revolute", "<axis xyz='1 1 1'/>")], "1 0 0", "1e-6"), "2.0943951", [0.0, 1.0, 0.0]),
        (chain(&[("continuous", "<axis xyz='-1 -1 -1'/>")], "1 0 0", "1e-6"), "2.0943951", [0.0, 0.0, 1.0]),
        (
            chain(&[("revolute", "<axis xyz='0 0 1'/>"), ("revolute", mimic)], "1 0 0", "1e-6"),
            "1.2",
            [1.2_f64.cos() + 0.7_f64.cos(), 1.2_f64.sin() - 0.7_f64.sin(), 0.0],
        ),
    ] {
        let world = object(
            "{type: sphere, dimensions: [0]}",
            &format!("primitive_poses: [{{position: [{x}, {y}, {z}]}}]"),
        );
        let scene = scene(&urdf, &world).unwrap();
        assert!(
            scene.joints() == ["j0"] && !is_free(&scene, value) && is_free(&scene, &format!("{value}1e-1")),
            "{urdf}"
        );
    }
}

#[test]
fn a_continuous_joint_goes_round_an_obstacle_and_a_limited_one_cannot() {
    let world = object("{type: sphere, dimensions: [0.2]}", "primitive_poses: [{position: [1, 0, 0]}]");
    let plan = |kind| {
        let scene = scene(&chain(&[(kind, "<axis xyz='0 0 1'/>")], "1 0 0", "0.1"), &world).unwrap();
        scene.plan(&point("1"), &point("-1"), &Options::default()).unwrap()
    };
    let end = plan("continuous").path().unwrap().last().unwrap().to_f64()[0];
    assert!((end - (std::f64::consts::TAU - 1.0)).abs() < 1e-14);
    assert!(!plan("revolute").is_connected());
}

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
fn a_request_holds_the_joints_that_its_goal_leaves_out() {
    let ceiling = scene(ARM, include_str!("../../examples/robots/ceiling.yaml")).unwrap();
    let request = |start: &str, group: &str| {
        let text = format!(
            "group_name: {group}\nstart_state: {{joint_state: {{name: [elbow, shoulder, turret], position: [{start}]}}}}\n\
             goal_constraints: [{{joint_constraints: [{{joint_name: turret, position: 2}}]}}]"
        );
        let (scene, from, to) = ceiling.read_request(text.as_bytes())?;
        assert_eq!(scene.joints(), ["turret"]);
        scene.plan(&from, &to, &Options::default()).map(|connection| connection.is_connected())
    };
    assert_eq!(request("0, 1.2, 0", "''"), Ok(true));
    assert!(
        request("-1.2, 1.2, 0", "''")
            .unwrap_err()
            .to_string()
            .contains("`forearm` and the obstacle `ceiling`")
    );
    assert!(request("0, 1.6, 0", "''").unwrap_err().to_string().contains("limits of the joint `shoulder`"));
    assert!(
        request("0, 1.2, 0", "arm").unwrap_err().to_string().contains("no value for the joint `shoulder`")
    );
}

#[test]
fn the_commands_plan_name_the_wall_and_check_their_own_paths() {
    let with = |command, scene, rest: &[&'static str]| {
        [&[command][..], &FILES, &["--json", "--scene", scene], rest].concat()
    };
    let (posts, ceiling) = ("examples/robots/posts.yaml", "examples/robots/ceiling.yaml");
    let planned = run(&with("plan", posts, &["--request", "examples/robots/swing.yaml"]));
    assert_eq!(planned.answer()["joints"], serde_json::json!(["turret", "shoulder", "elbow"]));
    assert_eq!(
        run_with_input(&with("check-path", posts, &["--path", "-"]), &planned.stdout).answer()["valid"],
        true
    );
    let checked =
        run_with_input(&with("check-path", posts, &["--path", "-"]), "-1 1.2 0.3\n1, 1.2, 0.3\n").answer();
    assert_eq!((&checked["valid"], &checked["segment"]), (&false.into(), &0.into()));

    let apart = run(&with("plan", ceiling, &["--from=0,1.2,0", "--to=0,-1.2,0"])).answer();
    assert_eq!((&apart["answer"], &apart["guarantee"]), (&"disconnected".into(), &"proved".into()));
    assert_eq!(
        apart["wall"],
        serde_json::json!(["the clearance between the link `upper_arm` and the obstacle `ceiling`"])
    );
    run(&with("plan", ceiling, &["--from=0,1.2,0", "--to=0,0,2"])).assert_bad_input(&[
        "the goal",
        "not in the set",
        "upper_arm",
        "ceiling",
    ]);
    run(&["plan", FILES[0], "--from=0,0,0", "--to=1,0,0"]).assert_bad_input(&["the links", "--srdf"]);
}

#[test]
fn what_moveit_would_place_elsewhere_is_refused() {
    let ball = "primitives: [{type: sphere, dimensions: [0.2]}], primitive_poses: [{position: [0, 0, 1]}]";
    let frame = |name: &str| {
        format!(
            "fixed_frame_transforms: [{{header: {{frame_id: {name}}}, child_frame_id: l0, transform: {{translation: [0, 0, -1]}}}}]\n"
        )
    };
    let lifted =
        "robot_state: {multi_dof_joint_state: {joint_names: [v], transforms: [{translation: [0, 0, 5]}]}}";
    let appended =
        format!("world: {{collision_objects: [{{id: o, {ball}}}, {{id: o, operation: 2, {ball}}}]}}");
    for (world, words) in [
        (frame("world"), "both taken as the world"),
        (frame("map") + lifted, "root link"),
        (appended, "append"),
    ] {
        let error = scene(&gantry("0.1"), &world).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn only_the_virtual_joint_moves_the_base() {
    let state = |name: &str, shift: &str| {
        format!(
            "{{multi_dof_joint_state: {{joint_names: [{name}], transforms: [{{translation: [{shift}]}}]}}}}"
        )
    };
    let ball = "{id: o, primitives: [{type: sphere, dimensions: [0.2]}], primitive_poses: [{}]}";
    let placed = |kind, name, shift| {
        let world = format!("world: {{collision_objects: [{ball}]}}\nrobot_state: {}", state(name, shift));
        mounted(&gantry("0.1"), kind, &world)
    };
    let is_free = |scene: &Scene| {
        scene.check_path(&[point("0, 0, 0"), point("0, 0, 0")], &Options::default()).unwrap().is_none()
    };
    assert!(is_free(&placed("floating", "v", "0, 0, 5").unwrap()));
    assert!(is_free(&placed("planar", "v", "5, 0, 0").unwrap()));
    assert!(!is_free(&placed("fixed", "other", "0, 0, 0").unwrap()));
    for (kind, name, words) in
        [("floating", "other", "no SRDF"), ("fixed", "v", "fixed"), ("planar", "v", "plane")]
    {
        let error = placed(kind, name, "0, 0, 5").unwrap_err().to_string();
        assert!(error.contains(words) && error.contains(name), "{error}");
    }

    // Nor does another joint of a request put the base back.
    let start = state("other", "0, 0, 0").replacen(
        '{',
        "{joint_state: {name: [j0, j1, j2], position: [0, 0, 0]}, ",
        1,
    );
    let goal = [0, 1, 2].map(|k| format!("{{joint_name: j{k}, position: 1}}")).join(", ");
    let request = format!("start_state: {start}\ngoal_constraints: [{{joint_constraints: [{goal}]}}]");
    assert!(is_free(
        &placed("floating", "v", "0, 0, 5").unwrap().read_request(request.as_bytes()).unwrap().0
    ));
}

#[test]
fn a_mimic_that_no_axis_models_is_refused() {
    let geared = ("continuous", "<mimic joint='j0' multiplier='0.5'/>");
    let held = ("revolute", "<mimic joint='j0' multiplier='0' offset='10'/>");
    for (mimic, words) in [(geared, "one turn"), (held, "outside its limits")] {
        let urdf = chain(&[("continuous", ""), mimic], "0 1 0", "0.1");
        let error =
            Robot::from_urdf(urdf.as_bytes()).and_then(|robot| Scene::new(&robot)).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
