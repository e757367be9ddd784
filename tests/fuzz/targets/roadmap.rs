//! Saved roadmaps. Whatever is accepted for the sample's set must have its components.

#![no_main]

use std::sync::LazyLock;

use ridgewalk::{Point, Roadmap, Set};
use ridgewalk_fuzz::{mutate, read, within};
use serde_json::Value;

/// The two sides of one oval.
static SET: LazyLock<Set> = LazyLock::new(|| {
    let sample: Value = include_str!("../../../tests/samples/roadmap-1.json").parse().unwrap();
    sample["problem"].as_str().unwrap().parse().unwrap()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(roadmap) = read(Roadmap::from_bytes(&SET, data, &within(300))) else { return };
    assert_eq!(roadmap.components().count(), 2);
    let answer = roadmap.connected_with(&Point::from([-3, 0]), &Point::from([3, 0]), &within(30));
    assert!(read(answer).is_none_or(|answer| answer.is_connected()));
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    mutate(data, size, most, seed)
});
