//! SRDF files, for the example arm.

#![no_main]

use std::sync::LazyLock;

use ridgewalk::{Robot, Scene};
use ridgewalk_fuzz::{URDF, read};

static ROBOT: LazyLock<Robot> = LazyLock::new(|| Robot::from_urdf(URDF).unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let scene = ROBOT.clone().with_srdf(data).and_then(|robot| Scene::new(&robot));
    read(scene.and_then(|scene| scene.read_request(include_bytes!("../../../examples/robots/swing.yaml"))));
});
