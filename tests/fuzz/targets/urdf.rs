//! URDF files.

#![no_main]

use ridgewalk::{Robot, Scene};
use ridgewalk_fuzz::{SRDF, plan, read, within};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(robot) = read(Robot::from_urdf(data)) else { return };
    read(robot.jacobian(None, true, &within(3)));
    plan(robot.with_srdf(SRDF).and_then(|robot| Scene::new(&robot)));
});
