//! How joints move, and how far.

use super::*;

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

#[test]
fn soft_limits_apply_unless_an_end_is_past_them() {
    let soft = alone(
        &slider(
            "<limit lower='-9' upper='9'/><safety_controller soft_lower_limit='-1' soft_upper_limit='2'/>",
        ),
        "",
    )
    .unwrap();
    assert_parts(&soft, "2", "2.001");
    assert_parts(&soft, "-1", "-1.001");
    assert_parts(&soft.with_hard_limits().unwrap(), "9", "9.001");
    let plan = |to| soft.plan(&point("0"), &point(to), &Options::default());
    assert_noted(plan("3").unwrap().notes(), "widened to 3");
    assert_refused(plan("10"), &["the goal", "`j0`", "the value 10"]);
}

#[test]
fn an_end_just_past_a_limit_is_moved_onto_it() {
    let plan = |from| alone(&slider(""), "").unwrap().plan(&point(from), &point("0"), &Options::default());
    let moved = plan("9.0001").unwrap();
    assert_eq!(moved.path().unwrap()[0], point("9"));
    assert_noted(moved.notes(), "from 9.0001 onto its limit 9");
    assert_refused(plan("9.00011"), &["-9 to 9, with the value 9.00011"]);
}

#[test]
fn floating_and_planar_joints_are_held_where_the_state_puts_them() {
    for (kind, names, values) in [
        ("planar", "j0/x, j0/y, j0/theta", "1, 0, 1.5707963267948966"),
        ("floating", "j0/trans_x, j0/rot_z, j0/rot_w", "1, 0.5, 0.5"),
    ] {
        let urdf =
            chain(&[(kind, "<axis xyz='0 0 1'/>"), ("prismatic", "<axis xyz='1 0 0'/>")], "0 0 0", "0.1");
        let unplaced = alone(&urdf, "").unwrap();
        assert_eq!(unplaced.joints(), ["j1"]);
        assert_noted(unplaced.notes(), "held at their origins: `j0`");
        let state = format!("robot_state: {{joint_state: {{name: [{names}], position: [{values}]}}}}");
        assert_parts(
            &unplaced.with_world((ball_at("1, 3, 0") + &state).as_bytes()).unwrap(),
            "2.499",
            "2.501",
        );
    }
}
