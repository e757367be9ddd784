//! Query files. Each point that is read must be in the set.

#![no_main]

use std::sync::LazyLock;

use ridgewalk::{Options, Set};
use ridgewalk_fuzz::read;

static SET: LazyLock<Set> = LazyLock::new(|| "vars x, y; x*y != 1".parse().unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for (from, to) in read(SET.read_queries(data, &Options::default())).unwrap_or_default() {
        assert!(SET.contains(&from).unwrap() && SET.contains(&to).unwrap());
    }
});
