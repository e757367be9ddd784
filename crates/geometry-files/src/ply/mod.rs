//! PLY files, text and binary. A file with faces is a mesh, and one without is a point cloud.

mod header;

use header::{Element, Header, Role};

use crate::error::{Error, Result, check_limit, cut_short, invalid, quote};
use crate::mesh::Faces;
use crate::polygon::Triangulator;
use crate::scalar::{ByteOrder, Scalar};
use crate::text::{Lines, Words, decimal_error, decimal_or_nan, decode, is_padding};
use crate::{Geometry, MAX_TRIANGLES, PointCloud, TriangleMesh};

pub fn read(bytes: &[u8]) -> Result<Geometry> {
    let bytes = decode(bytes);
    let mut lines = Lines::new(&bytes);
    let header = Header::read(&mut lines).map_err(|error| error.at_line(lines.number.max(1)))?;
    let mut body = Body { order: header.order, lines, words: Words(&[]) };
    let mut content = Content::default();
    // An element without properties takes no room, however great its count.
    for element in header.elements.iter().filter(|element| !element.properties.is_empty()) {
        for index in 0..element.count {
            content.record(element, &mut body).map_err(|error| match header.order {
                None => error.at_line(body.lines.number),
                Some(_) => error.at(format_args!("{} {}", quote(element.name), index + 1)),
            })?;
        }
    }
    if !body.lines.all(is_padding) {
        return Err(invalid("the file holds more data than its header declares"));
    }
    let Content { mut cloud, faces, .. } = content;
    if header.order.is_none() {
        cloud.error = decimal_error(&cloud.points);
    }
    if faces.is_empty() {
        return Ok(Geometry::Cloud(cloud));
    }
    if cloud.skipped > 0 {
        return Err(invalid("a vertex is not finite"));
    }
    let triangles = faces.triangulate(&cloud.points, &mut Triangulator::default())?;
    TriangleMesh::new(cloud.points, triangles, cloud.error).map(Geometry::Mesh)
}

#[derive(Default)]
struct Content {
    cloud: PointCloud,
    faces: Faces,
    polygon: Vec<usize>,
}

impl Content {
    /// Reads one instance of an element.
    fn record(&mut self, element: &Element, body: &mut Body) -> Result<()> {
        body.start_record()?;
        let mut point = [0.0; 3];
        for property in &element.properties {
            let length = property.length.map_or(Ok(1), |scalar| body.natural(scalar))?;
            match property.role {
                Role::Coordinate(axis) => point[axis] = body.number(property.scalar)?,
                Role::Indices => {
                    check_limit(length.saturating_sub(2), MAX_TRIANGLES, "triangles")?;
                    self.polygon.clear();
                    for _ in 0..length {
                        self.polygon.push(body.natural(property.scalar)?);
                    }
                    self.faces.push(&self.polygon)?;
                }
                Role::Ignored => (0..length).try_for_each(|_| body.take(property.scalar).map(drop))?,
            }
        }
        if body.words.next().is_some() {
            return Err(invalid("the line has more values than the header declares"));
        }
        if element.name == b"vertex" {
            self.cloud.push(point);
        }
        Ok(())
    }
}

/// The values after the header. In a text file, each record is one line.
struct Body<'a> {
    order: Option<ByteOrder>,
    lines: Lines<'a>,
    words: Words<'a>,
}

impl<'a> Body<'a> {
    fn start_record(&mut self) -> Result<()> {
        if self.order.is_none() {
            self.words = Words(self.lines.next_filled().ok_or_else(ends_early)?);
        }
        Ok(())
    }

    /// The word or the bytes of the next value.
    fn take(&mut self, scalar: Scalar) -> Result<&'a [u8]> {
        match self.order {
            None => {
                self.words.next().ok_or_else(|| invalid("the line has fewer values than the header declares"))
            }
            Some(_) => self.lines.rest.split_off(..scalar.size()).ok_or_else(ends_early),
        }
    }

    fn number(&mut self, scalar: Scalar) -> Result<f64> {
        let value = self.take(scalar)?;
        match self.order {
            None => decimal_or_nan(value),
            Some(order) => scalar.read(value, order).ok_or_else(ends_early),
        }
    }

    fn natural(&mut self, scalar: Scalar) -> Result<usize> {
        let number = self.number(scalar)?;
        if f64::from(number as u32) != number {
            return Err(invalid(format!("expected a count or an index, found {number:?}")));
        }
        Ok(number as usize)
    }
}

fn ends_early() -> Error {
    cut_short("the last element that its header declares")
}
