//! The flags that name a robot's files and surroundings, and the command `robot`, which shows what was read.

use std::path::{Path, PathBuf};

use clap::Args;
use ridgewalk::{Error, Joint, Packages, Point, Rational, Result, Robot, Scene, limits};
use serde_json::json;

use crate::arguments::Settings;
use crate::input::{self, with_file};
use crate::output::{self, Report};

#[derive(Args)]
pub struct RobotFiles {
    /// Where package://NAME/ is; may be repeated [default: a folder NAME beside the URDF or above it, or in ROS's paths]
    #[arg(long, value_name = "NAME=DIR", value_parser = package)]
    package: Vec<(String, PathBuf)>,
    /// An SRDF file, which names the links that may touch
    #[arg(long, value_name = "FILE")]
    srdf: Option<PathBuf>,
}

#[derive(Args)]
pub struct Surroundings {
    #[command(flatten)]
    robot: RobotFiles,
    /// A MoveIt planning scene in YAML
    #[arg(long, value_name = "FILE")]
    scene: Option<PathBuf>,
    /// One more obstacle: a mesh (STL, OBJ, DAE), a cloud (PLY, PCD), an octomap (.bt, .ot) or RViz's .scene; may be repeated
    #[arg(long, value_name = "FILE")]
    obstacles: Vec<PathBuf>,
    /// The radius of each point of a cloud [default: 0]
    #[arg(long, value_name = "METRES", value_parser = length, allow_negative_numbers = true)]
    point_radius: Option<Rational>,
    /// A MoveIt motion plan request in YAML; only the joints of its goal move
    #[arg(long, value_name = "FILE")]
    request: Option<PathBuf>,
    /// Keep all bodies more than this far apart, links too
    #[arg(long, value_name = "METRES", value_parser = length, allow_negative_numbers = true)]
    pub clearance: Option<Rational>,
    /// Keep the robot more than this far from obstacles
    #[arg(long, value_name = "METRES", value_parser = length, allow_negative_numbers = true)]
    obstacle_clearance: Option<Rational>,
    /// Do not check pairs of links that touch at the start
    #[arg(long)]
    pub ignore_start_contacts: bool,
    /// Use each joint's `limit`, and not its soft limits
    #[arg(long)]
    hard_limits: bool,
}

fn package(text: &str) -> Result<(String, PathBuf), &'static str> {
    let parts = text.split_once('=').filter(|(name, folder)| !name.is_empty() && !folder.is_empty());
    parts
        .map(|(name, folder)| (name.into(), folder.into()))
        .ok_or("expected a package's name, `=` and its folder")
}

fn length(text: &str) -> Result<Rational, &'static str> {
    match text.parse::<Point>().as_ref().map(Point::coordinates) {
        Ok([length]) if !length.is_negative() => Ok(length.clone()),
        _ => Err("expected a length in metres, 0 or more"),
    }
}

fn urdf_path(settings: &Settings) -> Result<&Path> {
    settings.problem.as_deref().ok_or_else(|| Error::Invalid("a robot needs a URDF file".into()))
}

impl RobotFiles {
    /// A URDF from standard input or a pipe has its relative names start at the working folder.
    fn load(&self, settings: &Settings) -> Result<Robot> {
        let (urdf, mut packages) = (urdf_path(settings)?, Packages::default());
        self.package.iter().for_each(|(name, folder)| packages.insert(name, folder));
        let robot = if urdf.is_file() && urdf != Path::new("-") {
            Robot::from_file(urdf, &packages)
        } else {
            with_file(urdf, Robot::from_urdf)?.with_meshes_from(".", &packages)
        };
        let robot = robot.map_err(|error| match &error {
            Error::PackageNotFound { package, .. } => {
                Error::Invalid(format!("{error}; say where it is with --package {package}=DIR"))
            }
            _ => error,
        })?;
        match &self.srdf {
            Some(path) => with_file(path, |bytes| robot.with_srdf(bytes)),
            None => Ok(robot),
        }
    }
}

impl Surroundings {
    pub fn is_given(&self) -> bool {
        let files = [&self.robot.srdf, &self.scene, &self.request];
        let lengths = [&self.point_radius, &self.clearance, &self.obstacle_clearance];
        files.iter().any(|file| file.is_some())
            || lengths.iter().any(|length| length.is_some())
            || self.robot.package.len() + self.obstacles.len() > 0
            || self.ignore_start_contacts
            || self.hard_limits
    }

    /// The scene, and the ends of the request if there is one.
    pub fn load(&self, settings: &Settings) -> Result<(Scene, Option<(Point, Point)>)> {
        let (robot, urdf) = (self.robot.load(settings)?, urdf_path(settings)?);
        let mut scene = Scene::new(&robot).map_err(|error| input::in_file(urdf, error))?;
        if self.hard_limits {
            scene = scene.with_hard_limits()?;
        }
        if let Some(clearance) = &self.clearance {
            scene = scene.with_clearance(clearance.clone())?;
        }
        if let Some(clearance) = &self.obstacle_clearance {
            scene = scene.with_obstacle_clearance(clearance.clone())?;
        }
        for path in &self.obstacles {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let added = input::read(path, limits::MESH_BYTES)
                .and_then(|bytes| scene.with_obstacles(&name, &bytes, self.point_radius.clone()));
            scene = added.map_err(|error| input::in_file(path, error))?;
        }
        if let Some(path) = &self.scene {
            scene = with_file(path, |bytes| scene.with_world(bytes))?;
        }
        let Some(path) = &self.request else { return Ok((scene, None)) };
        let (scene, from, to) = with_file(path, |bytes| scene.read_request(bytes))?;
        Ok((scene, Some((from, to))))
    }
}

pub fn describe(files: &RobotFiles, settings: &Settings) -> Result<Report> {
    let robot = files.load(settings)?;
    let (links, shapes, triangles) = (robot.link_count(), robot.shape_count(), robot.triangle_count());
    let ends = |limits: &Option<[Rational; 2]>| {
        limits.clone().map(|limits| Point::from(limits.to_vec()).to_strings())
    };
    if settings.json {
        let joint = |Joint { name, kind, limits, soft_limits, mimics, .. }: &Joint| json!({"name": name, "type": kind.name(), "limits": ends(limits), "soft_limits": ends(soft_limits), "mimics": mimics});
        let (joints, notes): (Vec<_>, _) = (robot.joints().iter().map(joint).collect(), robot.notes());
        let object = json!({"joints": joints, "links": links, "shapes": shapes, "triangles": triangles, "notes": notes});
        return Ok(Report(object.to_string()));
    }
    let counts = [(links, "link"), (shapes, "collision shape"), (triangles, "triangle")];
    let mut lines = vec![counts.map(|(count, noun)| output::counted(count, noun)).join(", ")];
    for Joint { name, kind, limits, soft_limits, mimics, .. } in robot.joints() {
        let mut words = vec![format!("  {name}: {}", kind.name())];
        words.extend(ends(&limits).map(|ends| ends.join(" to ")));
        words.extend(ends(&soft_limits).map(|ends| format!("soft limits {}", ends.join(" to "))));
        words.extend(mimics.map(|leader| format!("mimics {leader}")));
        lines.push(words.join(", ").replace(char::is_control, " "));
    }
    Ok(Report(lines.join("\n") + &output::notes(&robot.notes())))
}
