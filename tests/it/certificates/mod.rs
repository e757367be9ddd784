//! Certificates, saved roadmaps and proofs on demand.

mod decisions;
mod files;
mod forgeries;
mod limits;
mod prove;
mod saved;
mod strata;
mod tampering;
mod torus;
mod traces;

use ridgewalk::{Certificate, Options, Result, Robot, Scene, Verification};
use serde_json::Value;

use crate::support::{point, set};

/// A dumbbell, whose two maxima a saddle joins, and what is around it.
const DUMBBELL: &str = "vars x, y\n(x^2 + y^2)^2 - 2*x^2 + 2*y^2 + x*y/7 != 1/10";
/// Four ovals and what is around them, with no symmetry. It reaches the generic count.
const OVALS: &str = "vars x, y\n144*x^4 + 140*y^4 - 225*x^2 - 221*y^2 + 350*x^2*y^2 + 81 + x^3/3 != 0";
/// Four caps of a ball, one around each axis.
const CAPS: &str = "vars x[4]\nsum(i, x[i]^2) < 1\nsum(i, x[i]^3) > 0.71";
const UMBRELLA: &str = "vars x, y, z\nx^2 - y^2*z != 0";

fn json(certificate: &Certificate) -> Value {
    serde_json::from_str(&certificate.to_json()).unwrap()
}

fn check(certificate: &Value) -> Result<Verification> {
    Certificate::from_bytes(certificate.to_string().as_bytes())?.verify(&Options::default())
}

#[track_caller]
fn valid(certificate: Value) -> Value {
    assert_eq!(check(&certificate).unwrap().flaw, None);
    certificate
}

#[track_caller]
fn counted_with(text: &str, options: &Options) -> Value {
    let (components, certificate) = set(text).certified_components(options).unwrap();
    assert_eq!(components, set(text).components(options).unwrap());
    assert_eq!(json(&certificate)["claim"].to_string(), components.to_json());
    valid(json(&certificate))
}

#[track_caller]
fn counted(text: &str) -> Value {
    counted_with(text, &Options::default())
}

#[track_caller]
fn asked_with(text: &str, from: &str, to: &str, options: &Options) -> Value {
    valid(json(&set(text).certified_connected(&point(from), &point(to), options).unwrap().1))
}

#[track_caller]
fn asked(text: &str, from: &str, to: &str) -> Value {
    asked_with(text, from, to, &Options::default())
}

/// A sphere of radius 0.1 that slides in a square, past a box from y = -`reach` to y = `reach`.
fn planned(reach: &str) -> Value {
    let joint = |name: &str, parent: &str, child: &str, axis: &str| {
        format!(
            r#"<joint name="{name}" type="prismatic"><parent link="{parent}"/><child link="{child}"/>
            <axis xyz="{axis}"/><limit lower="-1" upper="1"/></joint>"#
        )
    };
    let urdf = format!(
        r#"<robot name="gantry"><link name="base"/><link name="rail"/><link name="head">
        <collision><geometry><sphere radius="0.1"/></geometry></collision></link>{}{}</robot>"#,
        joint("x", "base", "rail", "1 0 0"),
        joint("y", "rail", "head", "0 1 0"),
    );
    let world = format!(
        "world:\n  collision_objects:\n    - id: fence\n      primitives:\n        - type: box\n          \
         dimensions: [0.2, {}, 1]\n      primitive_poses:\n        - position: [0, 0, 0]\n          \
         orientation: [0, 0, 0, 1]\n",
        2.0 * reach.parse::<f64>().unwrap()
    );
    let scene = Scene::new(&Robot::from_urdf(urdf.as_bytes()).unwrap())
        .unwrap()
        .with_world(world.as_bytes())
        .unwrap();
    valid(json(&scene.certified_plan(&point("-0.8, 0"), &point("0.8, 0"), &Options::default()).unwrap().1))
}
