//! A robot as a tree of links and joints.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use ridgewalk_certify::geometry::{Pose, Shape, Solid};
use ridgewalk_certify::planning::Part;
use ridgewalk_geometry_files::Geometry;
use rug::Rational;

use super::notes::Notes;
use super::{file_error, geometry, mistake, within};
use crate::base::error::{Error, Result, quoted};
use crate::base::limits;

/// The shape of a `collision` element.
#[derive(Clone, Debug)]
pub enum CollisionShape {
    Solid(Solid),
    /// A mesh whose file has not been read.
    MeshFile {
        name: String,
        scale: Box<[Rational; 3]>,
    },
    /// A shape of an unknown kind, with the name of its element. Such a robot cannot be put in a scene.
    Unknown(String),
}

/// A `collision` element of a link.
#[derive(Clone, Debug)]
pub struct Collision {
    pub pose: Pose,
    pub shape: CollisionShape,
    pub line: usize,
}

/// A link, with its collision shapes.
#[derive(Clone, Debug)]
pub struct Link {
    pub name: String,
    /// The joint to its parent, unless it is the root.
    pub joint: Option<usize>,
    pub collisions: Vec<Collision>,
}

/// How a joint with one degree of freedom moves.
#[derive(Clone, Debug)]
pub struct Movement {
    pub direction: [Rational; 3],
    pub slides: bool,
    pub limits: Option<[Rational; 2]>,
    /// The limits of its `safety_controller`, if they are narrower.
    pub soft_limits: Option<[Rational; 2]>,
    /// Its value is `multiplier` times that of this joint, plus `offset`. A joint that mimics none leads itself.
    pub leader: usize,
    pub multiplier: Rational,
    pub offset: Rational,
}

/// The types of joint that URDF has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JointKind {
    /// It does not move.
    Fixed,
    /// It turns between two limits.
    Revolute,
    /// It turns without limits.
    Continuous,
    /// It slides between two limits.
    Prismatic,
    /// It slides in a plane and turns in it. It is held where the state puts it.
    Planar,
    /// It moves freely. It is held where the state puts it.
    Floating,
}

impl JointKind {
    const NAMES: [(Self, &str); 6] = [
        (Self::Fixed, "fixed"),
        (Self::Revolute, "revolute"),
        (Self::Continuous, "continuous"),
        (Self::Prismatic, "prismatic"),
        (Self::Planar, "planar"),
        (Self::Floating, "floating"),
    ];

    /// Its name in URDF.
    pub fn name(self) -> &'static str {
        Self::NAMES.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1)
    }

    /// The type that has this name in URDF.
    pub(super) fn from_name(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }

    /// Whether it has several degrees of freedom.
    pub(super) fn is_multi_dof(self) -> bool {
        matches!(self, Self::Planar | Self::Floating)
    }
}

/// A joint between two links.
#[derive(Clone, Debug)]
pub struct Joint {
    pub name: String,
    pub kind: JointKind,
    pub parent: usize,
    pub child: usize,
    pub origin: Pose,
    /// `None` unless it has one degree of freedom.
    pub movement: Option<Movement>,
}

/// A tree of links. Links and joints are in the order of the file.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub links: Vec<Link>,
    pub joints: Vec<Joint>,
    /// The links, the root first and each after its parent.
    pub order: Vec<usize>,
    /// What tools read differently, and only matters once the robot is moved among obstacles.
    pub ambiguity: Option<Error>,
    /// What the file leaves unsaid about how a joint moves. Such a robot can only be described.
    pub omission: Option<Error>,
    pub notes: Notes,
    pub(super) meshes: MeshFiles,
}

/// The mesh files that the links name.
#[derive(Clone, Debug, Default)]
pub(super) struct MeshFiles {
    /// The uses of each file that has not been read, as the index of a link and an index among its collisions.
    missing: BTreeMap<String, Vec<[usize; 2]>>,
    /// The number of triangles in the files that have been read, counted once for each use.
    triangle_count: usize,
    /// The names of the files whose unit is not the metre, and their units.
    units: Vec<(String, f64)>,
}

impl MeshFiles {
    /// The mesh files of these links, none of which has been read.
    pub fn of(links: &[Link]) -> Self {
        let mut missing = BTreeMap::<_, Vec<_>>::new();
        for (link, Link { collisions, .. }) in links.iter().enumerate() {
            for (index, collision) in collisions.iter().enumerate() {
                if let CollisionShape::MeshFile { name, .. } = &collision.shape {
                    missing.entry(name.clone()).or_default().push([link, index]);
                }
            }
        }
        Self { missing, ..Self::default() }
    }
}

impl Link {
    /// Its solids, if all are known.
    pub fn parts(&self) -> Result<Vec<Part>> {
        let part = |Collision { pose, shape, line }: &Collision| {
            let problem = match shape {
                CollisionShape::Solid(solid) => return Ok(Part { pose: pose.clone(), solid: solid.clone() }),
                CollisionShape::MeshFile { name, .. } => {
                    format!("a mesh, {}, whose file has not been given", quoted(name))
                }
                CollisionShape::Unknown(name) => {
                    format!(
                        "the shape {}, which is none of box, cylinder, capsule, sphere and mesh",
                        quoted(name)
                    )
                }
            };
            Err(mistake(*line, format!("the link {} has {problem}", quoted(&self.name))))
        };
        self.collisions.iter().map(part).collect()
    }
}

impl Model {
    /// The joints that move and mimic none.
    pub fn leaders(&self) -> impl Iterator<Item = usize> {
        (0..self.joints.len()).filter(|&joint| {
            self.joints[joint].movement.as_ref().is_some_and(|movement| movement.leader == joint)
        })
    }

    /// The index of the link with this name.
    pub fn link(&self, name: &str) -> Option<usize> {
        self.links.iter().position(|link| link.name == name)
    }

    /// The index of the joint with this name.
    pub fn joint(&self, name: &str) -> Option<usize> {
        self.joints.iter().position(|joint| joint.name == name)
    }

    /// The joints from a link down to the root.
    pub fn ancestry(&self, link: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.links[link].joint, |&joint| self.links[self.joints[joint].parent].joint)
    }

    /// The last joint before a link that is not fixed. Links that share it cannot move relative to each other.
    pub fn carrying_joint(&self, link: usize) -> Option<usize> {
        self.ancestry(link).find(|&joint| self.joints[joint].kind != JointKind::Fixed)
    }

    /// The `collision` elements of all links.
    pub fn collisions(&self) -> impl Iterator<Item = &Collision> {
        self.links.iter().flat_map(|link| &link.collisions)
    }

    /// The names of the mesh files that have not been read, each once.
    pub fn missing_meshes(&self) -> Vec<&str> {
        let mut seen = std::collections::BTreeSet::new();
        let names = self.collisions().filter_map(|collision| match &collision.shape {
            CollisionShape::MeshFile { name, .. } => Some(name.as_str()),
            _ => None,
        });
        names.filter(|name| seen.insert(*name)).collect()
    }

    /// The number of triangles, and that of those in closed shells. A mesh counts as often as it is used.
    pub fn triangles(&self) -> [usize; 2] {
        self.collisions().fold([0, 0], |[all, closed], collision| match &collision.shape {
            CollisionShape::Solid(Solid { shape: Shape::Mesh(mesh), .. }) => {
                [all + mesh.triangle_count(), closed + mesh.closed_triangle_count()]
            }
            _ => [all, closed],
        })
    }

    /// Whether a link names this mesh file, and it has not been read.
    pub fn lacks_mesh(&self, file: &str) -> bool {
        self.meshes.missing.contains_key(file)
    }

    /// Puts the contents of a mesh file in the place of its name.
    pub fn add_mesh(&mut self, file: &str, bytes: &[u8]) -> Result<()> {
        let Geometry::Mesh(mesh) = ridgewalk_geometry_files::read(file, bytes).map_err(file_error)? else {
            return Err(Error::Invalid("the file has no triangles".into()));
        };
        let (uses, mut by_scale) = (self.meshes.missing.remove(file).unwrap_or_default(), BTreeMap::new());
        self.meshes.triangle_count += uses.len() * mesh.triangles.len();
        within("triangles", self.meshes.triangle_count, limits::TRIANGLES)?;
        for [link, index] in uses {
            let shape = &mut self.links[link].collisions[index].shape;
            let CollisionShape::MeshFile { scale, .. } = shape else { continue };
            let solid = match by_scale.entry(scale.clone()) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert(geometry::mesh(&mesh, scale)?),
            };
            *shape = CollisionShape::Solid(solid.clone());
        }
        self.meshes.units.extend((mesh.unit != 1.0).then(|| (file.into(), mesh.unit)));
        Ok(())
    }

    /// The notes on the URDF and on its meshes.
    pub fn all_notes(&self) -> Vec<String> {
        let mut notes = self.notes.clone();
        notes.add_units(self.meshes.units.iter().map(|(file, unit)| (file.as_str(), *unit)));
        notes.list
    }
}
