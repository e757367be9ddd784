//! RViz's `.scene` files, for the example arm.

#![no_main]

use std::sync::LazyLock;

use ridgewalk::Scene;
use ridgewalk_fuzz::{arm, plan};

static ARM: LazyLock<Scene> = LazyLock::new(arm);

libfuzzer_sys::fuzz_target!(|data: &[u8]| plan(ARM.with_obstacles("a.scene", data, None)));
