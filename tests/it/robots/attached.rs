//! Objects that a link holds.

use super::*;

/// A state in which the link `l1` holds a ball of radius 0.2.
fn holding(placement: &str, touch_links: &str) -> String {
    let object = format!("{{id: cup, primitives: [{{type: sphere, dimensions: [0.2]}}], {placement}}}");
    format!(
        "robot_state: {{joint_state: {{name: [j0], position: [2]}}, attached_collision_objects: [{{link_name: l1, touch_links: [{touch_links}], object: {object}}}]}}"
    )
}

const AHEAD: &str = "header: {frame_id: l1}, pose: {position: [1, 0, 0]}";

#[test]
fn an_object_moves_with_its_link() {
    // The link is at x = 2, so all three are the same place.
    for placement in [
        AHEAD,
        "header: {frame_id: world}, pose: {position: [3, 0, 0]}",
        "header: {frame_id: l0}, primitive_poses: [{position: [3, 0, 0]}]",
    ] {
        let scene = scene(&slider(""), &(ball_at("5, 0, 0") + &holding(placement, ""))).unwrap();
        assert_parts(&scene, "3.399", "3.401");
        let [contact] = scene.contacts(&point("3.5")).unwrap().try_into().unwrap();
        assert_eq!((&*contact.body, &*contact.other, contact.is_obstacle), ("cup", "thing", true));
    }
}

#[test]
fn only_the_touch_links_may_touch_it() {
    let urdf = with_sphere(&slider(""), "l0", "5 0 0", "0.4");
    assert_parts(&scene(&urdf, &holding(AHEAD, "l1")).unwrap(), "3.399", "3.401");
    let allowed = scene(&urdf, &holding(AHEAD, "l1, l0")).unwrap();
    assert!(is_free(&allowed, "4"));
    assert_parts(&allowed, "4.499", "4.501");
}

#[test]
fn an_object_without_shapes_is_taken_from_the_world() {
    let state = "robot_state: {joint_state: {name: [j0], position: [2]}, attached_collision_objects: [{link_name: l1, object: {id: thing}}]}";
    let scene =
        scene(&with_sphere(&slider(""), "l0", "7 0 0", "0.1"), &(ball_at("3, 0, 0") + state)).unwrap();
    assert!(is_free_along(&scene, &["0", "5"]));
    assert_parts(&scene, "5.499", "5.501");
}

#[test]
fn a_request_keeps_the_object_only_if_its_state_is_a_difference() {
    // The cup is beside the rail, and so is the obstacle.
    let world = ball_at("5, 1, 0") + &holding("header: {frame_id: l1}, pose: {position: [0, 1, 0]}", "");
    let plan = |is_diff: bool| {
        let request = format!(
            "start_state: {{is_diff: {is_diff}, joint_state: {{name: [j0], position: [0]}}}}\n\
             goal_constraints: [{{joint_constraints: [{{joint_name: j0, position: 8}}]}}]"
        );
        let (scene, from, to) = scene(&slider(""), &world).unwrap().read_request(request.as_bytes()).unwrap();
        let (connection, certificate) = scene.certified_plan(&from, &to, &Options::default()).unwrap();
        assert!(certificate.verify(&Options::default()).unwrap().is_valid());
        connection
    };
    let (kept, dropped) = (plan(true), plan(false));
    assert!(!kept.is_connected() && dropped.is_connected());
    assert!(kept.wall().concat().contains("the attached object `cup` and the obstacle `thing`"));
    assert_noted(dropped.notes(), "lets go");
}

#[test]
fn an_object_on_an_unknown_link_is_refused() {
    assert_refused(
        scene(&slider(""), &holding(AHEAD, "").replace("link_name: l1", "link_name: hand")),
        &["`hand`"],
    );
}
