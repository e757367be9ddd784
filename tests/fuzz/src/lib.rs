//! What the fuzz targets share. A target fails by a panic, an overflow, a hang or too much memory.

mod geometry;
mod json;

use std::sync::Once;
use std::time::Duration;

pub use geometry::geometry;
pub use json::mutate;
use ridgewalk::{Options, Point, Result, Robot, Scene, Set};

pub const URDF: &[u8] = include_bytes!("../../../examples/robots/arm.urdf");
pub const SRDF: &[u8] = include_bytes!("../seeds/srdf/mounted.srdf");

/// Options with a time limit. All work stays on the fuzzer's thread.
pub fn within(milliseconds: u64) -> Options {
    static POOL: Once = Once::new();
    POOL.call_once(|| {
        rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    });
    let mut options = Options::default();
    options.time_limit = Some(Duration::from_millis(milliseconds));
    options
}

/// The value, or `None` after writing the error's message, which can fail too.
pub fn read<T>(outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| assert!(!error.to_string().is_empty())).ok()
}

/// Tests a point, and starts one of the questions.
pub fn question(set: Result<Set>, choice: usize) {
    let Some(set) = read(set) else { return };
    let options = within(3);
    let [from, to] = [0, 1].map(|x| Point::from(vec![x.into(); set.variables().len()]));
    read(set.contains(&to));
    match choice % 8 {
        0 => drop(read(set.components(&options))),
        1 => drop(read(set.connected(&from, &to, &options))),
        2 => drop(read(set.sample(&options))),
        3 => drop(read(set.signs(&options))),
        4 => drop(read(set.euler(&options))),
        5 => drop(read(set.reduce(&options))),
        6 => drop(read(set.eliminate(&options))),
        _ => drop(read(set.roadmap(&options))),
    }
}

/// The example arm, alone.
pub fn arm() -> Scene {
    Scene::new(&Robot::from_urdf(URDF).unwrap().with_srdf(SRDF).unwrap()).unwrap()
}

/// Starts to plan a short move.
pub fn plan(scene: Result<Scene>) {
    let Some(scene) = read(scene) else { return };
    let [from, to] = [0, 1].map(|x| Point::from(vec![(x, 8).into(); scene.joints().len()]));
    read(scene.plan(&from, &to, &within(3)));
}
