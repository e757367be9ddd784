//! The text in which RViz's motion planning panel exports a scene.
//!
//! After a line with the scene's name, each object is a line `* name`, its pose, the number of its shapes, and each shape
//! with its pose and colour. Its subframes follow. Older files have no pose of the object and no subframes. A dot ends it.

use ridgewalk_certify::geometry::{Pose, Solid};
use ridgewalk_certify::planning::Part;
use rug::Rational;

use super::collision_object::Object;
use super::ros_messages::to_pose;
use super::{geometry, measure, mistake, within};
use crate::base::error::{Error, Result, quoted};
use crate::base::limits;

/// The words of one object, with their lines.
struct Words<'a> {
    words: Box<dyn Iterator<Item = (usize, &'a str)> + 'a>,
    /// The line of the last word.
    line: usize,
}

impl<'a> Words<'a> {
    fn next(&mut self) -> Result<&'a str> {
        let (line, word) = self.words.next().ok_or_else(|| mistake(self.line, "the object is cut short"))?;
        self.line = line;
        Ok(word)
    }

    fn numbers<const N: usize>(&mut self) -> Result<[Rational; N]> {
        let mut numbers = std::array::from_fn(|_| Rational::new());
        for number in &mut numbers {
            *number = measure(self.next()?, self.line)?;
        }
        Ok(numbers)
    }

    fn sizes<const N: usize>(&mut self) -> Result<[Rational; N]> {
        let sizes = Some(self.numbers()?).filter(|sizes| !sizes.iter().any(Rational::is_negative));
        sizes.ok_or_else(|| mistake(self.line, "the size is negative"))
    }

    /// A whole number below `end`.
    fn below(&mut self, end: usize) -> Result<usize> {
        let word = self.next()?;
        let wrong =
            || mistake(self.line, format!("expected a whole number below {end}, not {}", quoted(word)));
        word.parse().ok().filter(|&number| number < end).ok_or_else(wrong)
    }

    /// The number of the things that follow.
    fn count(&mut self, what: &str, limit: usize) -> Result<usize> {
        let word = self.next()?;
        let count = word.parse().map_err(|_| {
            mistake(self.line, format!("expected the number of {what}, not {}", quoted(word)))
        })?;
        within(what, count, limit)
            .map(|()| count)
            .map_err(|error| error.within(&format!("line {}", self.line)))
    }

    fn pose(&mut self) -> Result<Pose> {
        Ok(to_pose((self.numbers()?, self.numbers()?)))
    }

    fn mesh(&mut self) -> Result<Solid> {
        let (vertex_count, triangle_count) =
            (self.count("vertices", limits::POINTS)?, self.count("triangles", limits::TRIANGLES)?);
        if triangle_count == 0 {
            return Err(mistake(self.line, "the mesh has no triangle"));
        }
        let vertices = (0..vertex_count).map(|_| self.numbers()).collect::<Result<Vec<_>>>()?;
        let mut index = || self.below(vertex_count).map(|index| index as u32);
        let triangles =
            (0..triangle_count).map(|_| Ok([index()?, index()?, index()?])).collect::<Result<_>>()?;
        geometry::mesh_of_rationals(&vertices, triangles)
    }

    fn shape(&mut self) -> Result<Part> {
        let solid = match self.next()? {
            "sphere" => self.sizes().map(|[radius]| Solid::sphere(radius))?,
            "box" => geometry::cuboid(self.sizes()?),
            "cylinder" => self.sizes().map(|[radius, height]| geometry::cylinder(radius, height))?,
            "cone" => self.sizes().map(|[radius, height]| geometry::cone(radius, height))?,
            "mesh" => self.mesh()?,
            "plane" => {
                return geometry::plane(self.numbers()?)
                    .ok_or_else(|| mistake(self.line, "the plane has no normal"));
            }
            other => return Err(mistake(self.line, format!("{} is not a kind of shape", quoted(other)))),
        };
        Ok(Part { pose: Pose::new(), solid })
    }
}

/// `lines` start with the one that has the name.
fn object(lines: &[(usize, &str)]) -> Result<Object> {
    let has_pose = lines.get(1).is_some_and(|line| line.1.split_whitespace().count() > 1);
    let words =
        lines[1..].iter().flat_map(|&(line, text)| text.split_whitespace().map(move |word| (line, word)));
    let (mut words, mut parts) = (Words { words: Box::new(words), line: lines[0].0 }, Vec::new());
    let outer = if has_pose { words.pose()? } else { Pose::new() };
    for _ in 0..words.count("shapes", limits::OBSTACLES)? {
        let (part, pose, _colour) = (words.shape()?, words.pose()?, words.numbers::<4>()?);
        parts.push(geometry::moved(&[&outer[..], &pose].concat(), part));
    }
    for _ in 0..if has_pose { words.count("subframes", limits::OBSTACLES)? } else { 0 } {
        let _subframe = (words.next()?, words.pose()?);
    }
    match words.next() {
        Ok(word) => Err(mistake(words.line, format!("{} comes after the end of the object", quoted(word)))),
        Err(_) => Ok(Object { name: lines[0].1[1..].trim().into(), parts }),
    }
}

/// Reads the objects of a `.scene` file.
pub fn read_scene(text: &str) -> Result<Vec<Object>> {
    within("bytes", text.len(), 16 * limits::TEXT_BYTES)?;
    crate::base::number::check_exponents(text)?;
    let lines = (1..).zip(text.lines().map(str::trim)).skip(1).filter(|line| !line.1.is_empty());
    let lines: Vec<(usize, &str)> = lines.collect();
    let Some(((_, "."), lines)) = lines.split_last() else {
        return Err(Error::Invalid(
            "the scene does not end in a line with a dot; the file may be cut short".into(),
        ));
    };
    if let Some((line, _)) = lines.first().filter(|line| !line.1.starts_with('*')) {
        return Err(mistake(*line, "expected `*` and the name of an object"));
    }
    within("obstacles", lines.iter().filter(|line| line.1.starts_with('*')).count(), limits::OBSTACLES)?;
    lines.chunk_by(|_, next| !next.1.starts_with('*')).map(object).collect()
}
