//! The header of a PLY file, which declares the elements and their properties.

use crate::error::{Result, check_limit, cut_short, invalid, quote};
use crate::scalar::{ByteOrder, Scalar};
use crate::text::{Lines, Words, natural};
use crate::{MAX_POINTS, MAX_TRIANGLES};

pub struct Header<'a> {
    /// The byte order of a binary file, or `None` for text.
    pub order: Option<ByteOrder>,
    pub elements: Vec<Element<'a>>,
}

pub struct Element<'a> {
    pub name: &'a [u8],
    pub count: usize,
    pub properties: Vec<Property>,
}

pub struct Property {
    /// The type of a list's length, or `None` for a single value.
    pub length: Option<Scalar>,
    pub scalar: Scalar,
    pub role: Role,
}

/// What a property means for the geometry.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Coordinate(usize),
    Indices,
    Ignored,
}

impl<'a> Header<'a> {
    pub fn read(lines: &mut Lines<'a>) -> Result<Self> {
        if !lines.next_filled().is_some_and(|line| line.eq_ignore_ascii_case(b"ply")) {
            return Err(invalid("a PLY file must begin with `ply`"));
        }
        let (mut format, mut elements) = (None, Vec::<Element>::new());
        loop {
            let line = lines.next_filled().ok_or_else(|| cut_short("`end_header`"))?;
            match Words(line).take(6).collect::<Vec<_>>()[..] {
                [b"end_header"] => break,
                [b"comment" | b"obj_info", ..] => {}
                [b"format", b"ascii", _] => format = Some(None),
                [b"format", b"binary_little_endian", _] => format = Some(Some(ByteOrder::Little)),
                [b"format", b"binary_big_endian", _] => format = Some(Some(ByteOrder::Big)),
                [b"element", name, count] => {
                    elements.push(Element { name, count: natural(count)?, properties: Vec::new() });
                }
                [b"property", ref kind @ .., name] => {
                    let element = elements.last_mut().ok_or_else(|| invalid("a property has no element"))?;
                    element.push(kind, name)?;
                }
                _ => return Err(invalid(format!("{} is not a line of a PLY header", quote(line)))),
            }
        }
        elements.iter().try_for_each(Element::check)?;
        let count = |name: &[u8]| elements.iter().filter(|element| element.name == name).count();
        if count(b"vertex") != 1 {
            return Err(invalid("the header must declare the element `vertex` once"));
        }
        Ok(Self { order: format.ok_or_else(|| invalid("the header has no `format`"))?, elements })
    }
}

impl Element<'_> {
    fn push(&mut self, kind: &[&[u8]], name: &[u8]) -> Result<()> {
        let (length, scalar) = match kind {
            [b"list", length, item] => (Some(scalar(length)?), scalar(item)?),
            [single] => (None, scalar(single)?),
            _ => return Err(invalid("a property needs a type and a name")),
        };
        let role = match (self.name, name, length) {
            (b"vertex", b"x", None) => Role::Coordinate(0),
            (b"vertex", b"y", None) => Role::Coordinate(1),
            (b"vertex", b"z", None) => Role::Coordinate(2),
            (b"face", b"vertex_indices" | b"vertex_index", Some(_)) => Role::Indices,
            // Ignoring strips or other cells would turn a surface into a few points.
            (_, b"vertex_indices" | b"vertex_index", Some(_))
                if self.count > 0 && self.name != b"range_grid" =>
            {
                return Err(invalid(format!(
                    "the element {} is not supported; export faces",
                    quote(self.name)
                )));
            }
            _ => Role::Ignored,
        };
        self.properties.push(Property { length, scalar, role });
        Ok(())
    }

    fn check(&self) -> Result<()> {
        let has = |role| self.properties.iter().filter(|property| property.role == role).count() == 1;
        match self.name {
            b"vertex" if !(0..3).all(|axis| has(Role::Coordinate(axis))) => {
                Err(invalid("a vertex needs each of the properties `x`, `y` and `z` once"))
            }
            b"face" if self.count > 0 && !has(Role::Indices) => {
                Err(invalid("a face needs one list named `vertex_indices`"))
            }
            b"vertex" => check_limit(self.count, MAX_POINTS, "vertices"),
            b"face" => check_limit(self.count, MAX_TRIANGLES, "triangles"),
            _ => Ok(()),
        }
    }
}

fn scalar(name: &[u8]) -> Result<Scalar> {
    Ok(match name {
        b"char" | b"int8" => Scalar::I8,
        b"uchar" | b"uint8" => Scalar::U8,
        b"short" | b"int16" => Scalar::I16,
        b"ushort" | b"uint16" => Scalar::U16,
        b"int" | b"int32" => Scalar::I32,
        b"uint" | b"uint32" => Scalar::U32,
        b"float" | b"float32" => Scalar::F32,
        b"double" | b"float64" => Scalar::F64,
        _ => return Err(invalid(format!("{} is not a type of PLY", quote(name)))),
    })
}
