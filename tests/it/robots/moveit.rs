//! Scenes, requests and SRDF files mean what they mean to MoveIt, or are refused.

use super::*;

#[test]
fn a_request_holds_the_joints_that_its_goal_leaves_out() {
    let ceiling = scene(ARM, include_str!("../../../examples/robots/ceiling.yaml")).unwrap();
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

fn in_world(urdf: &str, srdf: &str, world: &str) -> Result<Scene> {
    alone(urdf, srdf)?.with_world(world.as_bytes())
}

#[test]
fn the_matrix_of_a_scene_replaces_that_of_the_srdf() {
    let (urdf, srdf) =
        (with_sphere(&slider(""), "l0", "1 0 0", "0.1"), "<disable_collisions link1='l0' link2='l1'/>");
    for (matrix, may_touch) in [
        ("{entry_names: []}", true),
        ("{entry_names: [l0, l1], entry_values: [[false, true], [true, false]]}", true),
        ("{entry_names: [l0, l1], entry_values: [[false, false], [false, false]]}", false),
        ("{entry_names: [other], entry_values: [[false]]}", false),
    ] {
        let scene = in_world(&urdf, srdf, &format!("allowed_collision_matrix: {matrix}")).unwrap();
        assert_eq!(is_free(&scene, "1"), may_touch, "{matrix}");
        assert_eq!(scene.notes().concat().contains("replaces"), !may_touch);
    }
}

#[test]
fn disable_default_collisions_covers_obstacles_too() {
    let (urdf, world) = (with_sphere(&slider(""), "l0", "1 0 0", "0.1"), ball_at("3, 0, 0"));
    let disabled = "<disable_default_collisions link='l1'/>";
    assert!(is_free_along(&in_world(&urdf, disabled, &world).unwrap(), &["0", "5"]));
    let excepted = format!("{disabled}<enable_collisions link1='l1' link2='l0'/>");
    assert_parts(&in_world(&urdf, &excepted, &world).unwrap(), "3", "1");
}

#[test]
fn a_scene_that_tools_read_differently_is_refused() {
    let state = |names: &str, values: &str| {
        format!("robot_state: {{joint_state: {{name: [{names}], position: [{values}]}}}}")
    };
    for (world, words) in [
        ("is_diff: true".to_owned(), "is_diff"),
        (object("{type: sphere, dimensions: [1]}", "primitive_poses: [{orientation: {z: 1}}]"), "`w`"),
        (state("jo", "1"), "no joint `jo`"),
        (state("j0, j0", "1, 2"), "twice"),
    ] {
        assert_refused(in_world(&slider(""), "", &world), &[words]);
    }
    assert_noted(in_world(&slider(""), "", &state("j0, gripper", "1, 2")).unwrap().notes(), "`gripper`");
    let geared =
        chain(&[("prismatic", ""), ("prismatic", "<mimic joint='j0' multiplier='2'/>")], "0 0 0", "0.1");
    assert_refused(in_world(&geared, "", &state("j0, j1", "1, 1")), &["mimic", "must be at 2"]);
    assert!(in_world(&geared, "", &state("j0, j1", "1, 2")).is_ok());
    assert_refused(alone(&slider("").replace("1 0 0", "2 0 0"), ""), &["axis"]);
}

#[test]
fn a_goal_keeps_to_its_group() {
    let scene = alone(&gantry("0.1"), "<group name='rail'><joint name='j0'/></group>").unwrap();
    let request = |group: &str, j1: &str| {
        let text = format!(
            "group_name: {group}\nstart_state: {{joint_state: {{name: [j0, j1, j2], position: [0, 1, 0]}}}}\n\
             goal_constraints: [{{joint_constraints: [{{joint_name: j0, position: 2}}, {{joint_name: j1, position: {j1}}}]}}]"
        );
        scene.read_request(text.as_bytes())
    };
    assert_eq!(request("rail", "1").unwrap().0.joints(), ["j0"]);
    assert_eq!(request("''", "1").unwrap().0.joints(), ["j0", "j1"]);
    assert_refused(request("rail", "2"), &["`j1`", "not in the group"]);
    assert_refused(request("rial", "1"), &["`rial`", "`rail`"]);
}

#[test]
fn no_wall_answers_for_a_group_whose_base_may_move() {
    let srdf = "<virtual_joint name='v' type='planar' parent_frame='odom' child_link='l0'/>\
                <group name='all'><joint name='v'/><joint name='j0'/></group>";
    let request = b"group_name: all\nstart_state: {joint_state: {name: [j0], position: [0]}}\n\
                    goal_constraints: [{joint_constraints: [{joint_name: j0, position: 5}]}]";
    let (scene, from, to) =
        in_world(&slider(""), srdf, &ball_at("3, 0, 0")).unwrap().read_request(request).unwrap();
    assert_refused(scene.plan(&from, &to, &Options::default()), &["`v` is held"]);
}

#[test]
fn the_first_virtual_joint_carries_the_robot() {
    let joint = |name, kind| {
        format!("<virtual_joint name='{name}' type='{kind}' parent_frame='odom' child_link='l0'/>")
    };
    let world = ball_at("3, 0, 0") + "robot_state: {joint_state: {name: [v/x, j0], position: [1, 0]}}";
    let scene = in_world(&slider(""), &(joint("v", "planar") + &joint("w", "fixed")), &world).unwrap();
    assert_parts(&scene, "1.499", "1.501");
    assert_noted(scene.notes(), "`w` is not the first");
}

#[test]
fn what_vendors_add_is_ignored() {
    let urdf = slider("<limit lower='-9' upper='9' drake:acceleration='2'/><calibration rising='0'/>")
        .replace("</collision>", "<drake:proximity_properties/></collision>")
        .replace("</robot>", "<gazebo><plugin name='p'/></gazebo><transmission name='t'><joint name='j0'/></transmission></robot>");
    assert_parts(&in_world(&urdf, "", &ball_at("3, 0, 0")).unwrap(), "2.499", "2.501");
}
