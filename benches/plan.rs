//! The time from a loaded scene to a proved path, on one thread.
//!
//! The arguments are a URDF and an SRDF file, and then pairs of a scene and a request. For each pair this prints the
//! milliseconds for each of a few seeds.

use std::error::Error;
use std::fs::read;
use std::time::Instant;

use ridgewalk::{Options, Packages, Robot, Scene};

const SEEDS: u64 = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let files: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let [urdf, srdf, problems @ ..] = &files[..] else {
        println!("This benchmark needs problems: run the harness's section `planning`.");
        return Ok(());
    };
    let alone = Scene::new(&Robot::from_file(urdf, &Packages::default())?.with_srdf(&read(srdf)?)?)?;
    for [world, request] in problems.as_chunks().0 {
        let (scene, from, to) = alone.with_world(&read(world)?)?.read_request(&read(request)?)?;
        let mut times = Vec::new();
        for seed in 0..SEEDS {
            let (mut options, start) = (Options::default(), Instant::now());
            options.seed = seed;
            scene.plan(&from, &to, &options)?.path().ok_or("there is no path")?;
            times.push(start.elapsed().as_secs_f64() * 1e3);
        }
        println!("{}", times.iter().map(f64::to_string).collect::<Vec<_>>().join(" "));
    }
    Ok(())
}
