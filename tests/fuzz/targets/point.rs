//! Points. What is written must be read as the same point, unless it is past a limit.

#![no_main]

use ridgewalk::{Error, Point};
use ridgewalk_fuzz::read;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some(point) = read(text.parse::<Point>()) else { return };
    assert!(!format!("{point:#}").is_empty());
    match point.to_string().parse::<Point>() {
        Err(Error::Limit(_)) => {}
        again => assert_eq!(again.unwrap(), point),
    }
});
