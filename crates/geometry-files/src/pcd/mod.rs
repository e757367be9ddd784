//! The Point Cloud Library's PCD files: `ascii`, `binary` and `binary_compressed`.

mod header;

use header::{Field, Header};

use crate::PointCloud;
use crate::error::{Error, Result, check_limit, cut_short, invalid, quote};
use crate::scalar::ByteOrder;
use crate::text::{Lines, Words, decimal_error, decimal_or_nan, decode, is_padding};

/// The most bytes that compressed data may expand to.
const MAX_EXPANDED_BYTES: usize = 1 << 30;

/// The greatest ratio of LZF, in which three bytes can repeat 264.
const MAX_LZF_RATIO: usize = 88;

pub fn read(bytes: &[u8]) -> Result<PointCloud> {
    let bytes = decode(bytes);
    let mut lines = Lines::new(&bytes);
    let header = Header::read(&mut lines).map_err(|error| error.at_line(lines.number.max(1)))?;
    match &header.encoding.to_ascii_lowercase()[..] {
        b"ascii" => read_text(&header, &mut lines).map_err(|error| error.at_line(lines.number)),
        b"binary" => read_binary(&header, lines.rest),
        b"binary_compressed" => read_compressed(&header, lines.rest),
        _ => {
            Err(invalid(format!("{} is not an encoding of PCD", quote(header.encoding)))
                .at_line(lines.number))
        }
    }
}

fn read_text(header: &Header, lines: &mut Lines) -> Result<PointCloud> {
    let (columns, width) = layout(header, |field| field.count);
    let mut cloud = PointCloud::default();
    for _ in 0..header.points {
        let (mut point, mut count) = ([0.0; 3], 0);
        for word in Words(lines.next_filled().ok_or_else(|| ends_early(header))?) {
            if let Some(axis) = columns.iter().position(|&column| column == count) {
                point[axis] = decimal_or_nan(word)?;
            }
            count += 1;
        }
        if count != width {
            return Err(invalid(format!("a point needs {width} values, but has {count}")));
        }
        cloud.push(point);
    }
    if !lines.all(is_padding) {
        return Err(ends_late(header));
    }
    cloud.error = decimal_error(&cloud.points);
    Ok(cloud)
}

/// Reads data that hold one point after another.
fn read_binary(header: &Header, bytes: &[u8]) -> Result<PointCloud> {
    let (offsets, size) = layout(header, |field| field.bytes);
    let data = padded(header, bytes, size.saturating_mul(header.points))?;
    gather(header, data, offsets, [size; 3])
}

/// Reads data that hold all values of one field after all of another, compressed by LZF.
fn read_compressed(header: &Header, bytes: &[u8]) -> Result<PointCloud> {
    if header.points == 0 && is_padding(bytes) {
        return Ok(PointCloud::default());
    }
    let [compressed, expanded, ..] = bytes.as_chunks().0 else { return Err(ends_early(header)) };
    let [compressed, expanded] = [compressed, expanded].map(|size| u32::from_le_bytes(*size) as usize);
    check_limit(expanded, MAX_EXPANDED_BYTES, "bytes after decompression")?;
    let input = padded(header, &bytes[8..], compressed)?;
    // Fields named `_` are padding, which PCL leaves out of compressed data and other programs keep.
    let layouts =
        [true, false].map(|keep| layout(header, |f| if keep || f.name != b"_" { f.bytes } else { 0 }));
    let Some((offsets, _)) = layouts.iter().find(|(_, size)| size.saturating_mul(header.points) == expanded)
    else {
        return Err(invalid("the size of the compressed points does not agree with the header"));
    };
    let data = (expanded / MAX_LZF_RATIO <= compressed)
        .then(|| lzf::decompress(input, expanded).ok())
        .flatten()
        .filter(|data| data.len() == expanded)
        .ok_or_else(|| invalid("the compressed points are damaged"))?;
    let strides = header.coordinates.map(|(_, scalar)| scalar.size());
    gather(header, &data, offsets.map(|offset| offset * header.points), strides)
}

/// Where x, y and z start in a point, and the point's length, given the length of each field.
fn layout(header: &Header, length: impl Fn(&Field) -> usize) -> ([usize; 3], usize) {
    let start = |index: usize| header.fields[..index].iter().map(&length).sum();
    (header.coordinates.map(|(index, _)| start(index)), start(header.fields.len()))
}

/// The first `length` bytes. PCL may fill the rest of the file with zeros.
fn padded<'a>(header: &Header, bytes: &'a [u8], length: usize) -> Result<&'a [u8]> {
    let (data, rest) = bytes.split_at_checked(length).ok_or_else(|| ends_early(header))?;
    if is_padding(rest) { Ok(data) } else { Err(ends_late(header)) }
}

/// The cloud in which coordinate k of point i is at `starts[k] + i * strides[k]`.
fn gather(header: &Header, data: &[u8], starts: [usize; 3], strides: [usize; 3]) -> Result<PointCloud> {
    let mut cloud = PointCloud::default();
    for i in 0..header.points {
        let value = |k: usize| {
            header.coordinates[k].1.read(data.get(starts[k] + i * strides[k]..)?, ByteOrder::Little)
        };
        let [Some(x), Some(y), Some(z)] = [0, 1, 2].map(value) else { return Err(ends_early(header)) };
        cloud.push([x, y, z]);
    }
    Ok(cloud)
}

fn ends_early(header: &Header) -> Error {
    cut_short(&format!("the last of its {} points", header.points))
}

fn ends_late(header: &Header) -> Error {
    invalid(format!("the header counts {} points, but more data follow them", header.points))
}
