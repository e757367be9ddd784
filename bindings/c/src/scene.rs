//! Loading robots, and the scenes that are made from other scenes.

use std::mem::MaybeUninit;

use ridgewalk::{Error, Packages, Robot, Scene, limits};

use crate::arguments::{Text, array};
use crate::path::Path;
use crate::space::{Kind, Space};
use crate::status::{Failure, Outcome, Status, bad_input, produce, required};

/// Names the argument in an error about its contents.
fn about<T>(name: &str, outcome: ridgewalk::Result<T>) -> Outcome<T> {
    outcome.map_err(|error| {
        let advice = match &error {
            Error::PackageNotFound { package, .. } => format!("; add \"{package}=FOLDER\" to `packages`"),
            _ => String::new(),
        };
        let Failure(status, cause) = error.into();
        Failure(status, format!("`{name}`: {cause}{advice}"))
    })
}

fn read_packages(entries: &[Text]) -> Outcome<Packages> {
    let mut packages = Packages::default();
    for entry in entries {
        let parts = entry.string("packages[i]")?.split_once('=');
        let parts = parts.filter(|(name, folder)| !name.is_empty() && !folder.is_empty());
        let (name, folder) = parts.ok_or_else(|| bad_input("each of `packages` must be NAME=FOLDER"))?;
        packages.insert(name, folder);
    }
    Ok(packages)
}

/// The scene of a robot without obstacles.
fn alone(mut robot: Robot, srdf: &Text) -> Outcome<Scene> {
    if let Some(srdf) = srdf.bytes() {
        robot = about("srdf", robot.with_srdf(srdf))?;
    }
    about("urdf", Scene::new(&robot))
}

/// [`produce`], for work that makes one scene from another.
fn derive(
    space: Option<&Space>,
    out: Option<&mut MaybeUninit<*mut Space>>,
    change: impl FnOnce(&Scene) -> Outcome<Scene>,
) -> Status {
    produce(out, || Ok(Space::new(Kind::Scene(change(required(space, "space")?.scene()?)?))))
}

/// Loads a robot without meshes from the contents of its URDF file. The others may be null: the contents of an SRDF
/// file, those of a MoveIt planning scene, and the metres that bodies must stay apart, as an exact number such as
/// "0.005".
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_load_scene(
    urdf: Text,
    srdf: Text,
    world: Text,
    clearance: Text,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    produce(out, || {
        let mut scene = alone(about("urdf", Robot::from_urdf(required(urdf.bytes(), "urdf")?))?, &srdf)?;
        if let Some(world) = world.bytes() {
            scene = about("world", scene.with_world(world))?;
        }
        if clearance.bytes().is_some() {
            scene = scene.with_clearance(clearance.number("clearance")?)?;
        }
        Ok(Space::new(Kind::Scene(scene)))
    })
}

/// Loads a robot from the URDF or xacro file at `path`, with its collision meshes. `srdf` is null, or the contents of
/// an SRDF file. Each of `packages` is "NAME=FOLDER", and says where package://NAME/ is. Other packages are looked for
/// beside the file, above it and in ROS's paths.
///
/// # Safety
/// `packages` has `package_count` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ridgewalk_load_robot_file(
    path: Text,
    srdf: Text,
    packages: *const Text,
    package_count: usize,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    produce(out, || {
        // SAFETY: the caller gives that many.
        let packages = read_packages(unsafe { array(packages, package_count, "packages") }?)?;
        let robot = about("path", Robot::from_file(path.string("path")?, &packages))?;
        Ok(Space::new(Kind::Scene(alone(robot, &srdf)?)))
    })
}

/// The same from the contents of a URDF file, which is taken to lie in the working folder.
///
/// # Safety
/// `packages` has `package_count` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ridgewalk_load_robot(
    urdf: Text,
    srdf: Text,
    packages: *const Text,
    package_count: usize,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    produce(out, || {
        // SAFETY: the caller gives that many.
        let packages = read_packages(unsafe { array(packages, package_count, "packages") }?)?;
        let robot = Robot::from_urdf(required(urdf.bytes(), "urdf")?);
        let robot = about("urdf", robot.and_then(|robot| robot.with_meshes_from(".", &packages)))?;
        Ok(Space::new(Kind::Scene(alone(robot, &srdf)?)))
    })
}

/// Makes a copy of a scene with the contents of a MoveIt planning scene, which replaces an earlier one and any request.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_with_world(
    space: Option<&Space>,
    world: Text,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    derive(space, out, |scene| about("world", scene.with_world(required(world.bytes(), "world")?)))
}

/// Makes a copy of a scene with the obstacles of one more file, whose contents are `data`. The ending of `name` gives
/// the format: .stl, .obj, .dae, .ply, .pcd, .bt, .ot or .scene. `point_radius` is null, or the metres around each
/// point of a cloud.
///
/// # Safety
/// `data` has `size` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ridgewalk_space_with_obstacles(
    space: Option<&Space>,
    name: Text,
    data: *const std::ffi::c_void,
    size: usize,
    point_radius: Text,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    derive(space, out, |scene| {
        if size > limits::MESH_BYTES {
            return Err(bad_input(format!("`size` is past the limit of {} bytes", limits::MESH_BYTES)));
        }
        // SAFETY: the caller gives that many.
        let (name, bytes) = (name.string("name")?, unsafe { array(data.cast(), size, "data") }?);
        let radius = point_radius.bytes().map(|_| point_radius.number("point_radius")).transpose()?;
        about(name, scene.with_obstacles(name, bytes, radius))
    })
}

/// Makes a copy of a scene in which all bodies, links too, must stay more than this many metres apart.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_with_clearance(
    space: Option<&Space>,
    clearance: Text,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    derive(space, out, |scene| Ok(scene.with_clearance(clearance.number("clearance")?)?))
}

/// Makes a copy of a scene in which the robot must stay more than this many metres from obstacles.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_with_obstacle_clearance(
    space: Option<&Space>,
    clearance: Text,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    derive(space, out, |scene| Ok(scene.with_obstacle_clearance(clearance.number("clearance")?)?))
}

/// Makes a copy of a scene in which joints have the limits of their `limit` elements, and not their soft ones.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_with_hard_limits(
    space: Option<&Space>,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    derive(space, out, |scene| Ok(scene.with_hard_limits()?))
}

/// Makes a copy of a scene in which the pairs of links that touch at the first corner of `path` are not checked.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_ignoring_start_contacts(
    space: Option<&Space>,
    path: Option<&Path>,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    derive(space, out, |scene| {
        let start = required(path, "path")?.corners.first().ok_or_else(|| bad_input("`path` is empty"))?;
        Ok(scene.ignoring_contacts_at(start)?)
    })
}

/// Reads the contents of a MoveIt motion plan request, and makes a copy of a scene in which only the joints of its goal
/// move. `*ends` gets a new path of two corners, the start and the goal, or null on failure.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_with_request(
    space: Option<&Space>,
    request: Text,
    ends: Option<&mut MaybeUninit<*mut Path>>,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    let ends = ends.map(|ends| ends.write(std::ptr::null_mut()));
    derive(space, out, |scene| {
        let (ends, request) = (required(ends, "ends")?, required(request.bytes(), "request")?);
        let (scene, start, goal) = about("request", scene.read_request(request))?;
        *ends = Box::into_raw(Box::new(Path::new(vec![start, goal])));
        Ok(scene)
    })
}
