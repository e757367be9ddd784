//! Paths and walls for robots of spheres.

use super::*;

#[test]
fn a_plan_keeps_its_clearance_at_every_sample() {
    let scene = scene(ARM, include_str!("../../../examples/robots/posts.yaml"))
        .unwrap()
        .with_clearance((1, 200).into())
        .unwrap();
    let (scene, from, to) =
        scene.read_request(include_bytes!("../../../examples/robots/swing.yaml")).unwrap();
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
