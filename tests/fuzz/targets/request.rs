//! Motion plan requests, for the example arm.

#![no_main]

use std::sync::LazyLock;

use ridgewalk::Scene;
use ridgewalk_fuzz::{arm, read, within};

static ARM: LazyLock<Scene> = LazyLock::new(arm);

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    read(ARM.read_request(data).and_then(|(scene, from, to)| scene.plan(&from, &to, &within(3))));
});
