//! The links and joints of a URDF file.

use std::collections::HashMap;

use ridgewalk_certify::planning::{Pose, RigidMotion};
use rug::Rational;
use urdf_rs::{Geometry, JointType};

use super::xml::{self, Element};
use super::{measure, mistake, within};
use crate::error::{Error, Result, quoted};
use crate::limits;

#[derive(Clone, Debug)]
pub struct Link {
    pub name: String,
    /// The joint that it hangs from, unless it is the root.
    pub joint: Option<usize>,
    /// The centre and the radius of each collision sphere.
    pub spheres: Vec<([Rational; 3], Rational)>,
    /// A collision shape that is no sphere, and its line. Only kinematics can do without it.
    pub unmodelled: Option<(&'static str, usize)>,
}

/// How a joint moves.
#[derive(Clone, Debug)]
pub struct Movement {
    pub direction: [Rational; 3],
    pub slides: bool,
    pub limits: Option<[Rational; 2]>,
    /// Its value is `multiplier` times that of this joint, plus `offset`. A joint that mimics none leads itself.
    pub leader: usize,
    pub multiplier: Rational,
    pub offset: Rational,
}

#[derive(Clone, Debug)]
pub struct Joint {
    pub name: String,
    pub parent: usize,
    pub child: usize,
    pub origin: Pose,
    /// `None` if it is fixed.
    pub movement: Option<Movement>,
}

/// A tree of links. Links and joints are in the order of the file.
#[derive(Clone, Debug)]
pub struct Model {
    pub links: Vec<Link>,
    pub joints: Vec<Joint>,
    /// The links, the root first and each after its parent.
    pub order: Vec<usize>,
}

/// The elements that bear on kinematics and collisions, and the numbers in each of their attributes.
const ELEMENTS: [(&str, &[(&str, usize)]); 5] = [
    ("origin", &[("xyz", 3), ("rpy", 3)]),
    ("axis", &[("xyz", 3)]),
    ("sphere", &[("radius", 1)]),
    ("mimic", &[("joint", 0), ("multiplier", 1), ("offset", 1)]),
    (
        "limit",
        &[
            ("lower", 1),
            ("upper", 1),
            ("effort", 0),
            ("velocity", 0),
            ("acceleration", 0),
            ("deceleration", 0),
            ("jerk", 0),
        ],
    ),
];

/// Refuses what the URDF reader would pass over or round: a stray word among numbers, an unknown attribute.
fn vet(element: &mut Element) -> Result<()> {
    let (name, line) = (element.name.as_str(), element.line);
    let known: &[&str] = match name {
        "robot" => &["link", "joint"],
        "link" => &["collision"],
        "collision" => &["origin", "geometry"],
        "joint" => &["origin", "parent", "child", "axis", "limit", "mimic"],
        _ => &[],
    };
    for child in &element.children {
        let misspelt =
            known.iter().find(|&&known| known != child.name && known.eq_ignore_ascii_case(&child.name));
        let shape_astray = name == "link"
            && child.all("geometry").next().is_some()
            && !["visual", "collision"].contains(&&*child.name);
        if misspelt.is_some() || shape_astray {
            return Err(mistake(
                child.line,
                format!("{} is not an element of a `{name}`", quoted(&child.name)),
            ));
        } else if !["robot", "link"].contains(&name)
            && known.contains(&&*child.name)
            && element.all(&child.name).count() > 1
        {
            return Err(mistake(line, format!("the `{name}` has more than one `{}`", child.name)));
        }
    }
    if name == "geometry" && element.children.len() != 1 {
        return Err(mistake(line, "a `geometry` must have exactly one shape"));
    }
    if let Some((_, attributes)) = ELEMENTS.iter().find(|entry| entry.0 == name) {
        for (key, value) in &element.attributes {
            let Some(&(_, count)) = attributes.iter().find(|attribute| attribute.0 == key) else {
                let known = attributes.iter().map(|attribute| attribute.0).collect::<Vec<_>>().join(", ");
                return Err(mistake(line, format!("{} is not read; `{name}` takes {known}", quoted(key))));
            };
            let numbers = value.split_whitespace().filter(|_| count > 0).map(|word| measure(word, line));
            if numbers.collect::<Result<Vec<_>>>()?.len() != count || count > 0 && value.contains('/') {
                return Err(mistake(
                    line,
                    format!("`{key}` must be {count} decimal number(s), not {}", quoted(value)),
                ));
            }
        }
    }
    if name == "limit" {
        element.attributes.retain(|attribute| ["lower", "upper"].contains(&&*attribute.0));
        element.attributes.push(("velocity".into(), "0".into()));
    }
    let is_geometry = name == "geometry";
    element.children.retain(|child| is_geometry || known.contains(&&*child.name));
    element.children.iter_mut().try_for_each(vet)
}

/// The shortest decimal that is read as this double. For up to 15 digits, that is the one in the file.
fn decimal(value: f64, line: usize) -> Result<Rational> {
    measure(&format!("{value:e}"), line)
}

fn vector(values: [f64; 3], line: usize) -> Result<[Rational; 3]> {
    Ok([decimal(values[0], line)?, decimal(values[1], line)?, decimal(values[2], line)?])
}

/// Roll, pitch and yaw are about the fixed axes x, y and z, so the yaw is the outermost.
fn pose(origin: &urdf_rs::Pose, line: usize) -> Result<Pose> {
    let angles = vector(origin.rpy.0, line)?.into_iter().enumerate().rev().filter(|entry| !entry.1.is_zero());
    let turns =
        angles.map(|(k, angle)| RigidMotion::Turn(std::array::from_fn(|j| Rational::from(j == k)), angle));
    Ok([RigidMotion::Shift(vector(origin.xyz.0, line)?)].into_iter().chain(turns).collect())
}

fn link(link: &urdf_rs::Link, element: &Element) -> Result<Link> {
    let mut read = Link { name: link.name.clone(), joint: None, spheres: Vec::new(), unmodelled: None };
    for (collision, Element { line, .. }) in link.collision.iter().zip(element.all("collision")) {
        let shape = match collision.geometry {
            Geometry::Sphere { radius } if radius < 0.0 => {
                return Err(mistake(*line, "the radius is negative"));
            }
            Geometry::Sphere { radius } => {
                read.spheres.push((vector(collision.origin.xyz.0, *line)?, decimal(radius, *line)?));
                continue;
            }
            Geometry::Box { .. } => "box",
            Geometry::Cylinder { .. } => "cylinder",
            Geometry::Capsule { .. } => "capsule",
            Geometry::Mesh { .. } => "mesh",
        };
        read.unmodelled.get_or_insert((shape, *line));
    }
    Ok(read)
}

fn movement(joint: &urdf_rs::Joint, element: &Element, leader: usize) -> Result<Option<Movement>> {
    let (name, line) = (quoted(&joint.name), element.line);
    let limits = match joint.joint_type {
        JointType::Fixed => return Ok(None),
        JointType::Continuous => None,
        JointType::Revolute | JointType::Prismatic => {
            let mut ends =
                element.all("limit").flat_map(|limit| ["lower", "upper"].map(|end| limit.attribute(end)));
            if !ends.any(|end| end.is_some()) || !(joint.limit.upper - joint.limit.lower).is_finite() {
                return Err(mistake(
                    line,
                    format!("the joint {name} has no limits; give a `limit` with `lower` and `upper`"),
                ));
            } else if joint.limit.lower > joint.limit.upper {
                return Err(mistake(
                    line,
                    format!("the lower limit of the joint {name} is above the upper one"),
                ));
            }
            Some([decimal(joint.limit.lower, line)?, decimal(joint.limit.upper, line)?])
        }
        _ => {
            let kind = quoted(element.required("type")?);
            return Err(mistake(
                line,
                format!("the joint {name} is {kind}; write it as a chain of prismatic and continuous joints"),
            ));
        }
    };
    let direction = vector(joint.axis.xyz.0, line)?;
    if direction.iter().all(Rational::is_zero) {
        return Err(mistake(line, format!("the axis of the joint {name} is zero")));
    }
    let (multiplier, offset) =
        joint.mimic.as_ref().map_or((None, None), |mimic| (mimic.multiplier, mimic.offset));
    let (multiplier, offset) =
        (decimal(multiplier.unwrap_or(1.0), line)?, decimal(offset.unwrap_or(0.0), line)?);
    Ok(Some(Movement {
        direction,
        slides: joint.joint_type == JointType::Prismatic,
        limits,
        leader,
        multiplier,
        offset,
    }))
}

/// The place of each name.
fn index<'a>(elements: &[&'a Element]) -> Result<HashMap<&'a str, usize>> {
    let mut places = HashMap::new();
    for (place, element) in elements.iter().enumerate() {
        let name = element.required("name")?;
        if places.insert(name, place).is_some() {
            return Err(mistake(
                element.line,
                format!("there is already a {} named {}", element.name, quoted(name)),
            ));
        }
    }
    Ok(places)
}

impl Model {
    pub fn read(text: &str) -> Result<Self> {
        let mut root = xml::robot(text)?;
        let shapes = root.all("link").flat_map(|link| link.all("collision")).count();
        within("spheres", shapes, limits::ROBOT_SPHERES)?;
        vet(&mut root)?;
        let [link_elements, joint_elements] =
            ["link", "joint"].map(|name| root.all(name).collect::<Vec<_>>());
        within("links", link_elements.len().max(joint_elements.len()), limits::ROBOT_LINKS)?;
        let (link_places, joint_places) = (index(&link_elements)?, index(&joint_elements)?);
        // Each element is read by itself, so that an error has a line.
        let parse = |element: &Element| {
            let mut text = String::from("<robot>");
            element.write(&mut text);
            let unreadable = |error: urdf_rs::UrdfError| {
                mistake(
                    element.line,
                    format!("the `{}` is not valid URDF: {}", element.name, quoted(&error.to_string())),
                )
            };
            urdf_rs::read_from_string(&(text + "</robot>")).map_err(unreadable)
        };
        let links = link_elements.iter().map(|element| link(&parse(element)?.links[0], element));
        let mut model = Self { links: links.collect::<Result<_>>()?, joints: Vec::new(), order: Vec::new() };
        for (place, element) in joint_elements.iter().enumerate() {
            let (joint, line) = (parse(element)?.joints.swap_remove(0), element.line);
            let find = |places: &HashMap<&str, usize>, kind: &str, name: &str| {
                places
                    .get(name)
                    .copied()
                    .ok_or_else(|| mistake(line, format!("there is no {kind} named {}", quoted(name))))
            };
            let (parent, child) = (
                find(&link_places, "link", &joint.parent.link)?,
                find(&link_places, "link", &joint.child.link)?,
            );
            if model.links[child].joint.replace(place).is_some() {
                return Err(mistake(
                    line,
                    format!(
                        "the link {} has two parents; the links must form a tree",
                        quoted(&joint.child.link)
                    ),
                ));
            }
            let leader =
                joint.mimic.as_ref().map_or(Ok(place), |mimic| find(&joint_places, "joint", &mimic.joint))?;
            if leader == place && joint.mimic.is_some() {
                return Err(mistake(line, format!("the joint {} mimics itself", quoted(&joint.name))));
            }
            let (origin, movement) = (pose(&joint.origin, line)?, movement(&joint, element, leader)?);
            model.joints.push(Joint { name: joint.name, parent, child, origin, movement });
        }
        model.sort()?;
        (0..model.joints.len()).try_for_each(|joint| model.follow(joint, joint_elements[joint].line))?;
        Ok(model)
    }

    fn sort(&mut self) -> Result<()> {
        let mut pending: Vec<usize> =
            (0..self.links.len()).filter(|&link| self.links[link].joint.is_none()).collect();
        if let [first, second, ..] = pending[..] {
            let [first, second] = [first, second].map(|link| quoted(&self.links[link].name));
            return Err(Error::Invalid(format!(
                "no joint links {first} to {second}; the links must form one tree"
            )));
        }
        while let Some(link) = pending.pop() {
            self.order.push(link);
            pending.extend(
                self.joints.iter().rev().filter(|joint| joint.parent == link).map(|joint| joint.child),
            );
        }
        match self.links.len() {
            0 => Err(Error::Invalid("the robot has no link".into())),
            count if count > self.order.len() => {
                Err(Error::Invalid("the joints form a loop; the links must form a tree".into()))
            }
            _ => Ok(()),
        }
    }

    /// Leads a joint that mimics a mimic back to one that mimics none.
    fn follow(&mut self, joint: usize, line: usize) -> Result<()> {
        let name = quoted(&self.joints[joint].name);
        for _ in 0..limits::NESTING {
            let Some(own) = self.joints[joint].movement.clone().filter(|own| own.leader != joint) else {
                return Ok(());
            };
            let next = self.joints[own.leader].movement.as_ref();
            let next = next.ok_or_else(|| mistake(line, format!("the joint {name} mimics a fixed joint")))?;
            if next.leader == own.leader {
                return Ok(());
            } else if next.leader == joint {
                break;
            }
            let (multiplier, offset) = (
                own.multiplier.clone() * &next.multiplier,
                own.multiplier.clone() * &next.offset + &own.offset,
            );
            self.joints[joint].movement = Some(Movement { leader: next.leader, multiplier, offset, ..own });
        }
        Err(mistake(line, format!("the joint {name} is in a loop of mimics")))
    }

    /// The joints that move and mimic none.
    pub fn leaders(&self) -> impl Iterator<Item = usize> {
        (0..self.joints.len()).filter(|&joint| {
            self.joints[joint].movement.as_ref().is_some_and(|movement| movement.leader == joint)
        })
    }

    pub fn link(&self, name: &str) -> Option<usize> {
        self.links.iter().position(|link| link.name == name)
    }

    pub fn joint(&self, name: &str) -> Option<usize> {
        self.joints.iter().position(|joint| joint.name == name)
    }

    /// The joints from a link down to the root.
    pub fn ancestry(&self, link: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.links[link].joint, |&joint| self.links[self.joints[joint].parent].joint)
    }
}
