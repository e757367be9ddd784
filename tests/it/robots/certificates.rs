//! Certificates that carry their geometry.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use ridgewalk::Certificate;
use serde_json::Value;

use super::*;
use crate::support::process::{run, scratch_file};

fn cube(half: f64) -> String {
    box_obj([-half; 3], [half; 3])
}

/// A fence across the plane of the motion, from y = -9 to y = `end`.
fn fence(end: f64) -> String {
    box_obj([-0.25, -9.0, -2.0], [0.25, end, 2.0])
}

/// A mesh that slides in the square from -4 to 4.
fn table(name: &str) -> String {
    let joints = ["1 0 0", "0 1 0"].map(|axis| format!("<axis xyz='{axis}'/><limit lower='-4' upper='4'/>"));
    let urdf = chain(&[("prismatic", &joints[0]), ("prismatic", &joints[1])], "0 0 0", "0");
    urdf.replace("<sphere radius='0'/>", &format!("<mesh filename='{name}'/>"))
}

/// A cube of side 1 passes the fence just if that ends before y = 3.5.
fn certified(obstacle: &str) -> Value {
    let robot = Robot::from_urdf(table("a.obj").as_bytes())
        .unwrap()
        .with_mesh("a.obj", cube(0.5).as_bytes())
        .unwrap();
    let scene = Scene::new(&robot).unwrap().with_obstacles("fence.obj", obstacle.as_bytes(), None).unwrap();
    let (_, certificate) =
        scene.certified_plan(&point("-2, 0"), &point("2, 0"), &Options::default()).unwrap();
    let certificate = certificate.to_json().parse().unwrap();
    assert_eq!(flaw(&certificate), None);
    certificate
}

fn flaw(certificate: &Value) -> Option<String> {
    Certificate::from_bytes(certificate.to_string().as_bytes())
        .unwrap()
        .verify(&Options::default())
        .unwrap()
        .flaw
}

fn edited(certificate: &Value, pointer: &str, value: impl Into<Value>) -> Value {
    let mut certificate = certificate.clone();
    *certificate.pointer_mut(pointer).unwrap() = value.into();
    certificate
}

const LINK: &str = "/robot/additions/meshes/0/data";
const OBSTACLE: &str = "/robot/additions/obstacles/0/file/data";

#[test]
fn a_path_holds_only_for_its_geometry() {
    let path = certified(&fence(3.25));
    assert_eq!([&path["format"], &path["claim"]["answer"]], ["ridgewalk-certificate/3", "connected"]);
    assert_eq!(flaw(&edited(&path, LINK, STANDARD.encode(cube(0.25)))), None);
    for (pointer, value) in [
        (LINK, STANDARD.encode(cube(0.76))),
        (OBSTACLE, STANDARD.encode(fence(3.51))),
        // No surface meets this one.
        (OBSTACLE, STANDARD.encode(cube(8.0))),
        ("/robot/additions/obstacle_clearance", "0.26".into()),
        ("/problem", table("a.obj").replace("'a.obj'", "'a.obj' scale='1 1.52 1'")),
    ] {
        assert!(flaw(&edited(&path, pointer, value)).is_some(), "{pointer}");
    }
}

#[test]
fn a_wall_holds_only_for_its_geometry() {
    let wall = certified(&fence(3.75));
    assert_eq!([&wall["format"], &wall["claim"]["answer"]], ["ridgewalk-certificate/3", "disconnected"]);
    for (pointer, value) in [
        (LINK, STANDARD.encode(cube(0.24))),
        (OBSTACLE, STANDARD.encode(fence(3.49))),
        ("/problem", table("a.obj").replace("'a.obj'", "'a.obj' scale='1 0.48 1'")),
    ] {
        assert!(flaw(&edited(&wall, pointer, value)).is_some(), "{pointer}");
    }
    assert!(flaw(&edited(&wall, "/robot/additions/obstacles", Vec::<Value>::new())).is_some());
}

#[test]
fn one_triangle_is_a_wall() {
    let sail = |x: f64| format!("v {x} -20 -5\nv {x} 20 -5\nv {x} 0 20\nf 1 2 3\n");
    let wall = certified(&sail(0.0));
    assert_eq!(wall["claim"]["answer"], "disconnected");
    assert!(flaw(&edited(&wall, OBSTACLE, STANDARD.encode(sail(3.0)))).is_some());
}

#[test]
fn a_certificate_without_its_mesh_is_bad_input() {
    let path = certified(&fence(0.0));
    for (damaged, words) in [
        (edited(&path, "/robot/additions/meshes", Vec::<Value>::new()), "`a.obj`"),
        (edited(&path, LINK, STANDARD.encode("f 1 2 3\n")), "`a.obj`"),
        (edited(&path, LINK, "not base 64"), "base 64"),
        (edited(&path, "/format", "ridgewalk-certificate/1"), "version"),
    ] {
        let certificate = Certificate::from_bytes(damaged.to_string().as_bytes());
        assert_refused(certificate.and_then(|certificate| certificate.verify(&Options::default())), &[words]);
    }
}

#[test]
fn verify_needs_no_other_file() {
    for (end, answer) in [(3.25, "connected"), (3.75, "disconnected")] {
        let files =
            [("gone.urdf", table("gone.obj")), ("gone.obj", cube(0.5)), ("gone-fence.obj", fence(end))];
        let [urdf, mesh, obstacle] = files.map(|(name, text)| scratch_file(name, &text));
        let file = scratch_file("gone.certificate", "");
        let planned = run(&[
            "plan",
            &urdf,
            "--obstacles",
            &obstacle,
            "--from=-2,0",
            "--to=2,0",
            "--json",
            "--certificate",
            &file,
        ]);
        assert_eq!(planned.answer()["answer"], answer);
        [urdf, mesh, obstacle].iter().try_for_each(std::fs::remove_file).unwrap();
        assert_eq!(run(&["verify", &file, "--json"]).answer()["valid"], true);
    }
}
