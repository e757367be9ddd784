//! The header of a PCD file, which declares the fields of a point and the number of points.

use crate::MAX_POINTS;
use crate::error::{Result, check_limit, cut_short, invalid, quote};
use crate::scalar::Scalar;
use crate::text::{Lines, Words, natural};

/// The most values in one field. The largest feature descriptors have a few thousand.
const MAX_FIELD_COUNT: usize = 1 << 16;

/// The most fields in a point.
const MAX_FIELDS: usize = 1 << 12;

pub struct Header<'a> {
    pub fields: Vec<Field<'a>>,
    /// For x, y and z, the index of the field and its type.
    pub coordinates: [(usize, Scalar); 3],
    pub points: usize,
    /// The word after `DATA`.
    pub encoding: &'a [u8],
}

pub struct Field<'a> {
    pub name: &'a [u8],
    /// The number of values.
    pub count: usize,
    /// The bytes of all the values.
    pub bytes: usize,
}

impl<'a> Header<'a> {
    pub fn read(lines: &mut Lines<'a>) -> Result<Self> {
        let [mut names, mut sizes, mut types, mut counts] = [const { Vec::new() }; 4];
        let (mut width, mut height, mut points) = (None, 1, None);
        let encoding = loop {
            let line = lines.next_filled().ok_or_else(|| cut_short("`DATA`"))?;
            let words: Vec<_> = Words(line).take(MAX_FIELDS + 2).collect();
            match (&words[0].to_ascii_uppercase()[..], &words[1..]) {
                // The viewpoint is the pose of the sensor, and does not move the points.
                ([b'#', ..] | b"VERSION" | b"VIEWPOINT", _) => {}
                (b"FIELDS" | b"COLUMNS", values) => names = values.to_vec(),
                (b"SIZE", values) => sizes = values.to_vec(),
                (b"TYPE", values) => types = values.to_vec(),
                (b"COUNT", values) => counts = values.to_vec(),
                (b"WIDTH", [value]) => width = Some(natural(value)?),
                (b"HEIGHT", [value]) => height = natural(value)?,
                (b"POINTS", [value]) => points = Some(natural(value)?),
                (b"DATA", [value]) => break *value,
                _ => return Err(invalid(format!("{} is not a line of a PCD header", quote(line)))),
            }
        };
        let grid = width.map(|width| width.saturating_mul(height));
        let points = points.or(grid).ok_or_else(|| invalid("the header has no `POINTS`"))?;
        check_limit(points, MAX_POINTS, "points")?;
        if grid.is_some_and(|grid| grid != points) {
            return Err(invalid("`POINTS` is not `WIDTH` times `HEIGHT`"));
        }
        check_limit(names.len(), MAX_FIELDS, "fields")?;
        if counts.is_empty() {
            counts = vec![b"1"; names.len()];
        }
        if [&sizes, &types, &counts].iter().any(|values| values.len() != names.len()) {
            return Err(invalid("`SIZE`, `TYPE` and `COUNT` need one value for each of the `FIELDS`"));
        }
        let fields =
            (0..names.len()).map(|i| field(names[i], sizes[i], counts[i])).collect::<Result<Vec<_>>>()?;
        let coordinate = |name: &str| {
            let mut found = (0..names.len()).filter(|&i| names[i].eq_ignore_ascii_case(name.as_bytes()));
            match (found.next(), found.next()) {
                (Some(i), None) if fields[i].count == 1 => Ok((i, scalar(types[i], fields[i].bytes)?)),
                _ => Err(invalid(format!("a point needs one field `{name}`, with one value"))),
            }
        };
        let coordinates = [coordinate("x")?, coordinate("y")?, coordinate("z")?];
        Ok(Self { fields, coordinates, points, encoding })
    }
}

fn field<'a>(name: &'a [u8], size: &[u8], count: &[u8]) -> Result<Field<'a>> {
    let (size, count) = (natural(size)?, natural(count)?);
    if ![1, 2, 4, 8].contains(&size) {
        return Err(invalid(format!("the size of the field {} must be 1, 2, 4 or 8", quote(name))));
    }
    check_limit(count, MAX_FIELD_COUNT, "values in a field")?;
    Ok(Field { name, count, bytes: size * count })
}

fn scalar(kind: &[u8], size: usize) -> Result<Scalar> {
    Ok(match (&kind.to_ascii_uppercase()[..], size) {
        (b"F", 4) => Scalar::F32,
        (b"F", 8) => Scalar::F64,
        (b"I", 1) => Scalar::I8,
        (b"I", 2) => Scalar::I16,
        (b"I", 4) => Scalar::I32,
        (b"U", 1) => Scalar::U8,
        (b"U", 2) => Scalar::U16,
        (b"U", 4) => Scalar::U32,
        _ => {
            return Err(invalid(format!(
                "coordinates of type {} and size {size} are not supported",
                quote(kind)
            )));
        }
    })
}
