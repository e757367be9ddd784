//! Files with a path. Each point that is read for a set has a coordinate for each variable.

#![no_main]

use std::sync::LazyLock;

use ridgewalk::{Point, Set};
use ridgewalk_fuzz::read;

static SET: LazyLock<Set> = LazyLock::new(|| "vars x, y; x*y != 1".parse().unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    read(Point::read_path(data));
    for point in read(SET.read_path(data)).unwrap_or_default() {
        assert_eq!(point.coordinates().len(), 2);
    }
});
