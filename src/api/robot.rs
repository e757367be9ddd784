//! Robots, as their URDF, SRDF and mesh files describe them.

use std::path::Path;
use std::sync::Arc;

use rug::Rational;

use crate::base::error::{Error, Result, quoted};
use crate::base::limits;
use crate::certificate::{self, NamedFile};
use crate::input::robot::{
    JointKind, Model, Packages, Reading, Semantics, expand_if_xacro, read_file, read_table, read_urdf,
    regular_set,
};
use crate::input::set::decode;
use crate::solver::Options;

/// The URDF and all else that was read, which a certificate quotes.
pub(super) type Sources = Arc<(String, certificate::Robot)>;

/// A tree of links and joints. Clones share the data.
#[derive(Clone, Debug)]
pub struct Robot {
    pub(super) model: Arc<Model>,
    pub(super) semantics: Arc<Semantics>,
    pub(super) sources: Sources,
}

/// A joint that is not fixed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Joint {
    /// Its name.
    pub name: String,
    /// Its type.
    pub kind: JointKind,
    /// The lower and the upper limit of its `limit` element.
    pub limits: Option<[Rational; 2]>,
    /// The limits of its `safety_controller`, if they are narrower.
    pub soft_limits: Option<[Rational; 2]>,
    /// The joint whose value gives its own.
    pub mimics: Option<String>,
}

fn in_file(path: &Path) -> impl Fn(Error) -> Error {
    |error| error.within(&path.to_string_lossy().replace(char::is_control, " "))
}

impl Robot {
    pub(super) fn read(text: String, reading: Reading) -> Result<Self> {
        let additions = (reading == Reading::Current).then(Default::default);
        Ok(Self {
            model: Arc::new(read_urdf(&text, reading)?),
            semantics: Arc::default(),
            sources: Arc::new((text, certificate::Robot { additions, ..Default::default() })),
        })
    }

    /// Reads the contents of a URDF file. This opens no other file, so any meshes are still
    /// [missing](Self::missing_meshes).
    pub fn from_urdf(bytes: &[u8]) -> Result<Self> {
        Self::read(decode(bytes)?, Reading::Current)
    }

    /// Reads a URDF file with its collision meshes. A xacro file is expanded by the program `xacro` first.
    pub fn from_file(path: impl AsRef<Path>, packages: &Packages) -> Result<Self> {
        let path = path.as_ref();
        let robot = Self::from_file_without_meshes(path)?;
        robot.with_meshes_from(path.parent().unwrap_or(Path::new("")), packages).map_err(in_file(path))
    }

    /// Reads a URDF or a xacro file, and leaves its meshes [missing](Self::missing_meshes).
    pub fn from_file_without_meshes(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let read = || {
            let text = expand_if_xacro(path, decode(&read_file(path, limits::TEXT_BYTES)?)?)?;
            Self::read(text, Reading::Current)
        };
        read().map_err(in_file(path))
    }

    /// Reads a table of Denavit-Hartenberg parameters, with `revolute` or `prismatic` and then a, alpha, d and theta
    /// on each line, and angles in degrees. Such a robot has no shapes.
    pub fn from_dh(bytes: &[u8]) -> Result<Self> {
        Ok(Self {
            model: Arc::new(read_table(&decode(bytes)?)?),
            semantics: Arc::default(),
            sources: Arc::default(),
        })
    }

    /// Adds the contents of an SRDF file, which names the links that may touch. Without one, none may.
    pub fn with_srdf(mut self, bytes: &[u8]) -> Result<Self> {
        let text = Arc::make_mut(&mut self.sources).1.srdf.insert(decode(bytes)?);
        Ok(Self { semantics: Arc::new(Semantics::read(text, &self.model)?), ..self })
    }

    /// The collision meshes whose contents have not been given, by their names in the URDF.
    pub fn missing_meshes(&self) -> Vec<&str> {
        self.model.missing_meshes()
    }

    /// Adds the contents of a missing mesh. The ending of its name gives the format.
    pub fn with_mesh(mut self, name: &str, bytes: &[u8]) -> Result<Self> {
        let is_missing = self.model.lacks_mesh(name);
        let Some(additions) = Arc::make_mut(&mut self.sources).1.additions.as_mut().filter(|_| is_missing)
        else {
            return Err(Error::Invalid(format!("the robot lacks no collision mesh {}", quoted(name))));
        };
        let added = Arc::make_mut(&mut self.model).add_mesh(name, bytes);
        added.map_err(|error| error.within(&format!("the mesh {}", quoted(name))))?;
        additions.meshes.push(NamedFile { name: name.into(), data: bytes.into() });
        Ok(self)
    }

    /// Reads the missing meshes from files, for a URDF that lies in `folder`.
    pub fn with_meshes_from(self, folder: impl AsRef<Path>, packages: &Packages) -> Result<Self> {
        let names: Vec<String> = self.missing_meshes().into_iter().map(String::from).collect();
        names.iter().try_fold(self, |robot, name| {
            let bytes =
                packages.resolve(name, folder.as_ref()).and_then(|path| read_file(&path, limits::MESH_BYTES));
            robot
                .with_mesh(name, &bytes.map_err(|error| error.within(&format!("the mesh {}", quoted(name))))?)
        })
    }

    /// The text of the URDF, with any macros expanded.
    pub fn urdf(&self) -> &str {
        &self.sources.0
    }

    /// The name and the contents of each mesh that has been read. With [`Self::urdf`] they give the robot again.
    pub fn meshes(&self) -> impl Iterator<Item = (&str, &[u8])> {
        let files = self.sources.1.additions.iter().flat_map(|additions| &additions.meshes);
        files.map(|file| (file.name.as_str(), &file.data[..]))
    }

    /// The joints that are not fixed, in the order of the URDF.
    pub fn joints(&self) -> Vec<Joint> {
        let joints = self.model.joints.iter().enumerate().filter(|entry| entry.1.kind != JointKind::Fixed);
        let describe = joints.map(|(index, joint)| {
            let movement = joint.movement.as_ref();
            let leader = movement.map(|movement| movement.leader).filter(|&leader| leader != index);
            Joint {
                name: joint.name.clone(),
                kind: joint.kind,
                limits: movement.and_then(|movement| movement.limits.clone()),
                soft_limits: movement.and_then(|movement| movement.soft_limits.clone()),
                mimics: leader.map(|leader| self.model.joints[leader].name.clone()),
            }
        });
        describe.collect()
    }

    /// The number of links.
    pub fn link_count(&self) -> usize {
        self.model.links.len()
    }

    /// The number of `collision` elements.
    pub fn shape_count(&self) -> usize {
        self.model.collisions().count()
    }

    /// The number of triangles in the meshes that have been read. A mesh counts as often as it is used.
    pub fn triangle_count(&self) -> usize {
        self.model.triangles()[0]
    }

    /// What was assumed in reading it, and what will keep it from being put in a scene. These are texts for people.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = [&self.model.all_notes()[..], &self.semantics.notes.list].concat();
        let [all, closed] = self.model.triangles();
        if closed < all {
            notes.push(format!(
                "{} of the triangles are in no closed shell, and enclose nothing",
                all - closed
            ));
        }
        let unusable = self.model.links.iter().filter_map(|link| link.parts().err());
        notes.extend(self.model.ambiguity.clone().into_iter().chain(unusable).map(|error| error.to_string()));
        notes
    }

    /// The text of a problem that says det J != 0, for the chain from the root to the link `tip`. Its components
    /// are the aspects. Without `limits`, revolute joints go all the way round.
    pub fn jacobian(&self, tip: Option<&str>, limits: bool, options: &Options) -> Result<String> {
        regular_set(&self.model, tip, limits, &options.budget())
    }
}
