//! Tables of Denavit-Hartenberg parameters. The problem that is written for one must be readable.

#![no_main]

use ridgewalk::{Error, Robot, Set};
use ridgewalk_fuzz::{read, within};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = Robot::from_dh(data).and_then(|robot| robot.jacobian(None, true, &within(20)));
    if let Some(Err(error)) = read(text).map(|text| text.parse::<Set>()) {
        assert!(matches!(error, Error::Limit(_)) || error.to_string().contains("limit of"), "{error}");
    }
});
