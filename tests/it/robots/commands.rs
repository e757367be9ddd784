//! The commands `plan`, `check-path` and `robot`.

use serde_json::json;

use super::*;
use crate::support::process::{run, run_with_input, scratch_file};

const FILES: [&str; 3] = ["examples/robots/arm.urdf", "--srdf", "examples/robots/arm.srdf"];
const SCARA: [&str; 3] = ["examples/robots/scara/scara.urdf", "--scene", "examples/robots/scara/posts.yaml"];

#[test]
fn the_commands_plan_name_the_wall_and_check_their_own_paths() {
    let with = |command, scene, rest: &[&'static str]| {
        [&[command][..], &FILES, &["--json", "--scene", scene], rest].concat()
    };
    let (posts, ceiling) = ("examples/robots/posts.yaml", "examples/robots/ceiling.yaml");
    let planned = run(&with("plan", posts, &["--request", "examples/robots/swing.yaml"]));
    assert_eq!(planned.answer()["joints"], json!(["turret", "shoulder", "elbow"]));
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
        json!(["the clearance between the link `upper_arm` and the obstacle `ceiling`"])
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
fn the_fork_of_the_example_leaves_one_post_for_the_other() {
    let request = ["--json", "--request", "examples/robots/scara/swap.yaml"];
    let planned = run(&[&["plan"][..], &SCARA, &request].concat());
    assert_eq!(planned.answer()["answer"], "connected");
    let check = |path: &str| {
        run_with_input(&[&["check-path", "--json", "--path", "-"][..], &SCARA].concat(), path).answer()
    };
    assert_eq!(check(&planned.stdout)["valid"], true);
    let straight = check("-1.227 1.159 0.068\n1.227 -1.159 -0.068");
    assert!(
        straight["condition"].as_str().unwrap().contains("`fork` and the obstacle `right_post`"),
        "{straight}"
    );
}

#[test]
fn robot_shows_what_was_read() {
    let shown = run(&["robot", SCARA[0], "--json"]).answer();
    // A prism over a polygon of n corners has 4n - 4 triangles. The two arms have 8 corners, and the fork 10.
    assert_eq!([&shown["links"], &shown["shapes"], &shown["triangles"]], [4, 4, 2 * 28 + 36]);
    assert_eq!(shown["joints"][1]["limits"], json!(["-2.6", "2.6"]));
    assert_eq!((&shown["joints"][2]["type"], &shown["notes"]), (&json!("continuous"), &json!([])));
}

#[test]
fn a_continuous_joint_moves_as_written_or_the_short_way() {
    let wheel = scratch_file("wheel.urdf", &chain(&[("continuous", "<axis xyz='0 0 1'/>")], "1 0 0", "0.1"));
    for (position, is_free_as_written) in [("-1, 0, 0", true), ("1, 0, 0", false)] {
        let world = scratch_file("wheel.yaml", &ball_at(position));
        let check = |flags: &[&str]| {
            let arguments =
                [&["check-path", &wheel, "--scene", &world, "--json", "--path", "-"], flags].concat();
            run_with_input(&arguments, "2\n-2").answer()
        };
        let (unsaid, as_written) = (check(&[]), check(&["--wrap=as-written"]));
        assert_eq!([&unsaid["valid"], &as_written["valid"]], [is_free_as_written; 2]);
        assert!(unsaid["notes"].to_string().contains("longer than pi") && as_written["notes"].is_null());
        assert_eq!(check(&["--wrap=short"])["valid"], !is_free_as_written);
    }
}

#[test]
fn the_columns_of_a_path_are_matched_with_the_joints() {
    let urdf = scratch_file("columns.urdf", &gantry("0.1"));
    let cloud = scratch_file("columns.ply", &cloud_ply(&["2 0.3 0"]));
    let check = |path: &str| {
        let flags = ["--obstacles", &cloud, "--point-radius", "0.25", "--json", "--path", "-"];
        run_with_input(&[&["check-path", &urdf][..], &flags].concat(), path)
    };
    for (path, is_valid) in [
        ("0,0,0\n0,3,0", true),
        ("j1,j0,j2\n0,0,0\n0,3,0", false),
        ("\"time\";\"j2\";\"j0\";\"j1\"\n0;0;0;0\n1;0;2,5;0", false),
        (r#"{"joints": ["j1", "j0", "j2"], "path": [[0, 0, 0], [0, 3, 0]]}"#, false),
        (r#"{"joints": ["j1", "j0", "j2"], "path": [[0, 0, 0], [3, 0, 0]]}"#, true),
    ] {
        assert_eq!(check(path).answer()["valid"], is_valid, "{path}");
    }
    check("0,0,0\n#N/A,#N/A,#N/A\n0,3,0").assert_bad_input(&["line 2", "#N/A"]);
    check("j0,j1,j3\n0,0,0").assert_bad_input(&["`j2` is missing"]);
}
