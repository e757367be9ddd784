//! Meshes, clouds and octomaps as the example arm's obstacles, so that what is read reaches the collision tests.

#![no_main]

use std::sync::LazyLock;

use ridgewalk::Scene;
use ridgewalk_fuzz::{arm, plan};

static ARM: LazyLock<Scene> = LazyLock::new(arm);

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for name in ["a.stl", "a.obj", "a.dae", "a.ply", "a.pcd", "a.bt"] {
        plan(ARM.with_obstacles(name, data, Some((1, 100).into())));
    }
});
