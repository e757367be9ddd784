//! The files and the choices that state a robot's problem in a certificate.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rug::Rational;
use serde_json::Value;

use super::json::{Json, Read, expected, record};

/// What goes with a URDF file.
#[derive(Clone, Debug, Default)]
pub struct Robot {
    pub srdf: Option<String>,
    pub scene: Option<String>,
    /// Each in turn chooses the joints that move, and holds the others.
    pub requests: Vec<String>,
    pub clearance: Rational,
    /// Every certificate of version 3 has these, and none of version 1.
    pub additions: Option<Additions>,
}

#[derive(Clone, Debug, Default)]
pub struct Additions {
    /// By their names in the URDF.
    pub meshes: Vec<NamedFile>,
    pub obstacles: Vec<ObstacleFile>,
    pub obstacle_clearance: Rational,
    pub hard_limits: bool,
    /// The pairs of links that are not checked, besides those that the files allow to touch.
    pub ignored_pairs: Vec<[String; 2]>,
}

/// The very bytes of a user's file.
#[derive(Clone)]
pub struct NamedFile {
    pub name: String,
    pub data: Arc<[u8]>,
}

#[derive(Clone, Debug)]
pub struct ObstacleFile {
    pub file: NamedFile,
    pub point_radius: Option<Rational>,
}

impl std::fmt::Debug for NamedFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?} ({} bytes)", self.name, self.data.len())
    }
}

impl Json for Arc<[u8]> {
    fn write(&self) -> Value {
        STANDARD.encode(self).into()
    }

    fn read(value: &Value) -> Read<Self> {
        expected(
            "bytes in base 64",
            value,
            value.as_str().and_then(|text| STANDARD.decode(text).ok()).map(Self::from),
        )
    }
}

record!(Robot { srdf, scene, requests, clearance, additions });
record!(Additions { meshes, obstacles, obstacle_clearance, hard_limits, ignored_pairs });
record!(NamedFile { name, data });
record!(ObstacleFile { file, point_radius });
