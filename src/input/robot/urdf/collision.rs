//! The `collision` elements of a link.

use ridgewalk_certify::geometry::Solid;
use rug::Rational;

use super::values::Reader;
use crate::base::error::{Result, quoted};
use crate::input::robot::geometry::{capsule, cuboid, cylinder};
use crate::input::robot::model::{Collision, CollisionShape};
use crate::input::robot::xml::Element;

impl Reader {
    fn sizes<const N: usize>(&self, shape: &Element, key: &str) -> Result<[Rational; N]> {
        shape.required(key)?;
        let sizes = self.numbers(shape, key)?.filter(|sizes| !sizes.iter().any(Rational::is_negative));
        sizes.ok_or_else(|| shape.wrong(format!("the {key} is negative")))
    }

    fn shape(&self, shape: &Element) -> Result<CollisionShape> {
        let size = |key: &str| self.sizes(shape, key).map(|[size]| size);
        Ok(CollisionShape::Solid(match shape.name.as_str() {
            "sphere" => Solid::sphere(size("radius")?),
            "box" => cuboid(self.sizes(shape, "size")?),
            "cylinder" => cylinder(size("radius")?, size("length")?),
            "capsule" | "drake:capsule" => capsule(size("radius")?, size("length")?),
            "mesh" => {
                self.check_attributes(shape, &["filename", "scale"])?;
                let scale = self.numbers(shape, "scale")?.unwrap_or_else(|| [1, 1, 1].map(Rational::from));
                return Ok(CollisionShape::MeshFile {
                    name: shape.required("filename")?.trim().into(),
                    scale: scale.into(),
                });
            }
            other => return Ok(CollisionShape::Unknown(other.into())),
        }))
    }

    /// Reads the `collision` elements of a link.
    pub fn collisions(&self, link: &Element) -> Result<Vec<Collision>> {
        self.check_children(link, &["collision"])?;
        if let Some(stray) = link.all("geometry").next() {
            let message =
                format!("the `geometry` of the link {} is in no `collision`", quoted(link.required("name")?));
            self.notes.refuse_ambiguity(stray.wrong(message))?;
        }
        let collision = |element: &Element| {
            self.check_children(element, &["origin", "geometry"])?;
            let Some([shape]) = element.child("geometry")?.map(|geometry| &geometry.children[..]) else {
                return Err(element.wrong("a `collision` must have a `geometry` with exactly one shape"));
            };
            let (mut pose, shape) = (self.origin(element)?, self.shape(shape)?);
            if matches!(&shape, CollisionShape::Solid(solid) if solid.is_sphere()) {
                pose.truncate(1);
            }
            Ok(Collision { pose, shape, line: element.line })
        };
        link.all("collision").map(collision).collect()
    }
}
