//! The files and the choices that state a robot's problem in a certificate.

use std::sync::Arc;

use ridgewalk_certify::exact_text;
use rug::Rational;
use serde::{Deserialize, Serialize};

/// The files and settings that go with a URDF file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Robot {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub srdf: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scene: Option<String>,
    /// Each in turn chooses the joints that move, and holds the others.
    pub requests: Vec<String>,
    #[serde(with = "exact_text")]
    pub clearance: Rational,
    /// Every certificate of version 3 has these, and none of version 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub additions: Option<Additions>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Additions {
    /// By their names in the URDF.
    pub meshes: Vec<NamedFile>,
    pub obstacles: Vec<ObstacleFile>,
    #[serde(with = "exact_text")]
    pub obstacle_clearance: Rational,
    pub hard_limits: bool,
    /// The pairs of links that are not checked, besides those that the files allow to touch.
    pub ignored_pairs: Vec<[String; 2]>,
}

/// The unchanged bytes of a user's file.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NamedFile {
    pub name: String,
    #[serde(with = "base64_bytes")]
    pub data: Arc<[u8]>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ObstacleFile {
    pub file: NamedFile,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    pub point_radius: Option<Rational>,
}

impl std::fmt::Debug for NamedFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?} ({} bytes)", self.name, self.data.len())
    }
}

/// Stores bytes as a string in base 64.
mod base64_bytes {
    use std::sync::Arc;

    use base64::Engine;
    use base64::engine::general_purpose::STANDARD;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&STANDARD.encode(bytes))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<[u8]>, D::Error> {
        let bytes = STANDARD.decode(String::deserialize(deserializer)?);
        bytes.map(Arc::from).map_err(|_| Error::custom("expected bytes in base 64"))
    }
}
