//! MoveIt's `CollisionObject` and the octomap message.

use base64::Engine;
use ridgewalk_certify::geometry::{Pose, RigidMotion, Solid};
use ridgewalk_certify::planning::Part;
use ridgewalk_geometry_files::read_octree;
use rug::Rational;

use super::notes::Notes;
use super::yaml::Value;
use super::{file_error, geometry, ros_messages, within};
use crate::base::error::{Error, Result, quoted};
use crate::base::{limits, number};

const KEYS: [&str; 13] = [
    "id",
    "header",
    "pose",
    "type",
    "operation",
    "primitives",
    "primitive_poses",
    "meshes",
    "mesh_poses",
    "planes",
    "plane_poses",
    "subframe_names",
    "subframe_poses",
];

/// Solids that have one name.
#[derive(Clone, Debug)]
pub struct Object {
    pub name: String,
    pub parts: Vec<Part>,
}

/// A `CollisionObject` whose shapes have not been placed yet.
pub struct Message<'a> {
    value: &'a Value,
    pub name: &'a str,
    pub frame: &'a str,
    pub is_append: bool,
}

/// The size of all the poses that have been stored. Each solid has its own copy of the name and the pose of its object.
#[derive(Clone, Debug, Default)]
pub struct PoseSize(usize);

impl PoseSize {
    /// Counts one more stored name and pose, and refuses them past the limit.
    pub fn add(&mut self, name: &str, pose: &[RigidMotion]) -> Result<()> {
        let size = |motion: &RigidMotion| {
            let numbers: &[Rational] = match motion {
                RigidMotion::Shift(by) | RigidMotion::Align(by) => by,
                RigidMotion::Turn(direction, _) | RigidMotion::Slide(direction, _) => direction,
                RigidMotion::Quaternion(parts) => parts,
            };
            1 + numbers.iter().map(number::bits).sum::<u64>() as usize / 1024
        };
        self.0 += name.len() / 64 + pose.iter().map(size).sum::<usize>();
        within("steps in the obstacles' poses", self.0, limits::EXPRESSION_SIZE)
    }
}

fn at_origin(solid: Solid) -> Part {
    Part { pose: Pose::new(), solid }
}

/// A `SolidPrimitive`. A box has its whole sides, and a cylinder or a cone its height and then its radius.
fn primitive(value: &Value, id: &str) -> Result<Part> {
    let kind = value.only(&["type", "dimensions", "polygon"])?.required("type")?.text()?.to_ascii_lowercase();
    let sizes = value.list("dimensions")?.iter().map(ros_messages::size).collect::<Result<Vec<_>>>()?;
    let needs = |what: &str| Err(value.wrong(format!("the `dimensions` of {id} must be {what}")));
    match (kind.as_str(), &sizes[..]) {
        ("box" | "1", [x, y, z]) => Ok(geometry::cuboid([x, y, z].map(Clone::clone))),
        ("sphere" | "2", [radius]) => Ok(Solid::sphere(radius.clone())),
        ("cylinder" | "3", [height, radius]) => Ok(geometry::cylinder(radius.clone(), height.clone())),
        ("cone" | "4", [height, radius]) => Ok(geometry::cone(radius.clone(), height.clone())),
        ("box" | "1", _) => needs("the three sides of the box"),
        ("sphere" | "2", _) => needs("the radius of the sphere"),
        ("cylinder" | "3" | "cone" | "4", _) => needs("its height and its radius"),
        (other, _) => {
            let name = quoted(if other == "5" { "prism" } else { other });
            Err(value.wrong(format!("{id} is a {name}, which cannot be modelled: give it as a mesh")))
        }
    }
    .map(at_origin)
}

fn mesh(value: &Value, id: &str) -> Result<Part> {
    let vertices = value.only(&["vertices", "triangles"])?.list("vertices")?;
    let vertices = vertices.iter().map(ros_messages::vector).collect::<Result<Vec<_>>>()?;
    let triangle = |value: &Value| {
        let list = if value.is_map() {
            value.only(&["vertex_indices"])?.list("vertex_indices")?
        } else {
            value.items()?
        };
        let index = |value: &Value| {
            value.text().ok()?.parse().ok().filter(|&index| (index as usize) < vertices.len())
        };
        let indices =
            list.iter().map(index).collect::<Option<Vec<u32>>>().and_then(|indices| indices.try_into().ok());
        indices.ok_or_else(|| {
            value.wrong(format!("a triangle of {id} must be three indices of its vertices, from 0"))
        })
    };
    let triangles = value.list("triangles")?.iter().map(triangle).collect::<Result<Vec<_>>>()?;
    if triangles.is_empty() {
        return Err(value.wrong(format!("the mesh of {id} has no triangle")));
    }
    geometry::mesh_of_rationals(&vertices, triangles).map(at_origin)
}

fn plane(value: &Value, id: &str) -> Result<Part> {
    let coefficients =
        value.only(&["coef"])?.list("coef")?.iter().map(Value::number).collect::<Result<Vec<_>>>()?;
    let wrong = || {
        value.wrong(format!(
            "the plane of {id} needs four numbers as `coef`, of which the first three are not all 0"
        ))
    };
    coefficients.try_into().ok().and_then(geometry::plane).ok_or_else(wrong)
}

impl<'a> Message<'a> {
    /// Reads the message, and leaves its shapes for [`Self::place`].
    pub fn read(value: &'a Value) -> Result<Self> {
        let name = value.only(&KEYS)?.required("id")?.text()?;
        // The operation is a byte, which is also written as a character or in base 64.
        let is_append = match value.get("operation").map_or(Ok("add"), Value::text)? {
            "add" | "ADD" | "Add" | "0" | "\0" | "AA==" => false,
            "append" | "APPEND" | "Append" | "2" | "\x02" | "Ag==" => true,
            other => {
                let (operation, name) = (quoted(other), quoted(name));
                return Err(value.wrong(format!(
                    "the operation {operation} on the object {name} needs an earlier scene; give the whole scene"
                )));
            }
        };
        Ok(Self { value, name, frame: ros_messages::frame(value)?, is_append })
    }

    /// Whether the message lists any shape.
    pub fn has_shapes(&self) -> bool {
        ["primitives", "meshes", "planes"].iter().any(|key| !self.value.list(key).is_ok_and(<[_]>::is_empty))
    }

    /// A shape's pose is in the object's, and that is in the frame of the header, which is at `frame`.
    pub fn place(&self, frame: &[RigidMotion], size: &mut PoseSize, notes: &Notes) -> Result<Object> {
        type Read = fn(&Value, &str) -> Result<Part>;
        let (value, id, mut parts) = (self.value, format!("the object {}", quoted(self.name)), Vec::new());
        let outer = value.get("pose").map(|pose| ros_messages::pose(pose, notes)).transpose()?;
        let kinds: [(_, _, Read); 3] = [
            ("primitives", "primitive_poses", primitive),
            ("meshes", "mesh_poses", mesh),
            ("planes", "plane_poses", plane),
        ];
        for (shapes_key, poses_key, read) in kinds {
            let (shapes, poses) = (value.list(shapes_key)?, value.list(poses_key)?);
            within("obstacles", parts.len() + shapes.len(), limits::OBSTACLES)?;
            for (index, shape) in shapes.iter().enumerate() {
                let inner =
                    poses.get(index).map_or(Ok(Pose::new()), |pose| ros_messages::pose(pose, notes))?;
                let pose = [frame, outer.as_deref().unwrap_or_default(), &inner].concat();
                size.add(self.name, &pose)?;
                parts.push(geometry::moved(&pose, read(shape, &id)?));
            }
            if poses.len() != shapes.len() && !(poses.is_empty() && outer.is_some()) {
                let (shapes, poses) = (shapes.len(), poses.len());
                return Err(
                    value.wrong(format!("{id} has {shapes} `{shapes_key}` and {poses} `{poses_key}`"))
                );
            }
        }
        if parts.is_empty() {
            return Err(value.wrong(format!("{id} has no `primitives`, `meshes` or `planes`")));
        }
        Ok(Object { name: self.name.into(), parts })
    }
}

/// A list of signed or unsigned bytes, or a text in base 64.
fn bytes(data: &Value) -> Result<Vec<u8>> {
    let wrong = |value: &Value| value.wrong("the `data` of the octomap must be bytes");
    let Ok(items) = data.items() else {
        let text: String = data.text()?.split_whitespace().collect();
        return base64::engine::general_purpose::STANDARD.decode(text).map_err(|_| wrong(data));
    };
    let byte = |text: &str| text.parse::<u8>().or_else(|_| text.parse::<i8>().map(i8::cast_unsigned));
    items.iter().map(|item| byte(item.text()?).map_err(|_| wrong(item))).collect()
}

/// The occupied cells of an `OctomapWithPose`, in the frame of its header.
pub fn octomap(value: &Value, notes: &Notes) -> Result<Option<Part>> {
    let Some(map) = value.only(&["octomap", "origin", "header"])?.get("octomap") else { return Ok(None) };
    let data = map
        .only(&["data", "binary", "id", "resolution", "header"])?
        .get("data")
        .map_or(Ok(Vec::new()), bytes)?;
    if data.is_empty() {
        return Ok(None);
    }
    let read = || {
        let cubes = read_octree(map.required("id")?.text()?, map.required("binary")?.truth()?, &data)
            .map_err(file_error)?;
        geometry::cells(&cubes, &map.required("resolution")?.number()?)
    };
    let solid = read().map_err(|error: Error| error.within("the octomap"))?;
    let pose = value.get("origin").map_or(Ok(Pose::new()), |origin| ros_messages::pose(origin, notes))?;
    Ok(solid.map(|solid| Part { pose, solid }))
}
