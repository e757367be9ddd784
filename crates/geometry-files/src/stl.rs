//! STL files, text and binary. Normals, names and colours are ignored.

use std::collections::HashMap;

use crate::MAX_TRIANGLES;
use crate::error::{Result, check_limit, cut_short, invalid, quote};
use crate::mesh::{TriangleMesh, push_vertex};
use crate::text::{Lines, Words, decimal, decimal_error, decode};

/// The bytes of a binary file's header, whose last four count the triangles.
const HEADER: usize = 84;

/// The bytes of a binary triangle: a normal, three vertices and two spare bytes.
const RECORD: usize = 50;

pub fn read(bytes: &[u8]) -> Result<TriangleMesh> {
    let text = decode(bytes);
    // A binary header may begin with "solid" too, but within the limit the last byte of its count is zero.
    let is_text = text.get(HEADER - 1) != Some(&0)
        && announced_length(bytes) != Some(bytes.len())
        && starts_with(text.trim_ascii_start(), "solid");
    let Facets { vertices, triangles, .. } = if is_text { read_text(&text)? } else { read_binary(bytes)? };
    let error = if is_text { decimal_error(&vertices) } else { 0.0 };
    TriangleMesh::new(vertices, triangles, error)
}

/// The triangles read so far.
#[derive(Default)]
struct Facets {
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
    /// The index of each vertex, by its bits. The file repeats a vertex for each triangle, and with the
    /// repetitions a mesh within the limit on triangles could exceed the limit on vertices.
    indices: HashMap<[u64; 3], u32>,
}

impl Facets {
    fn push(&mut self, corners: [[f64; 3]; 3]) -> Result<()> {
        check_limit(self.triangles.len() + 1, MAX_TRIANGLES, "triangles")?;
        let mut triangle = [0; 3];
        for (index, corner) in triangle.iter_mut().zip(corners) {
            let unused = self.vertices.len() as u32;
            *index = *self.indices.entry(corner.map(f64::to_bits)).or_insert(unused);
            if *index == unused {
                push_vertex(&mut self.vertices, corner)?;
            }
        }
        self.triangles.push(triangle);
        Ok(())
    }
}

/// The number of triangles that a binary header gives.
fn announced_count(bytes: &[u8]) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(..HEADER)?.last_chunk()?) as usize)
}

fn announced_length(bytes: &[u8]) -> Option<usize> {
    announced_count(bytes)?.checked_mul(RECORD)?.checked_add(HEADER)
}

fn read_binary(bytes: &[u8]) -> Result<Facets> {
    let count = announced_count(bytes).ok_or_else(|| cut_short("the end of a binary STL header"))?;
    if bytes.iter().take(HEADER + RECORD).all(|byte| *byte >= b' ' || byte.is_ascii_whitespace()) {
        return Err(invalid("this is text, but does not begin with `solid` as an STL file does"));
    }
    check_limit(count, MAX_TRIANGLES, "triangles")?;
    let Some((records, rest)) = bytes[HEADER..].split_at_checked(count * RECORD) else {
        return Err(cut_short(&format!("the last of its {count} triangles")));
    };
    // Padding and remarks may follow, but whole records of binary data would be triangles left out.
    let is_binary = rest.contains(&0) && rest.iter().any(|byte| *byte != 0);
    if is_binary && (rest.len() % RECORD == 0 || announced_length(rest) == Some(rest.len())) {
        return Err(invalid(format!("the header counts {count} triangles, but more follow them")));
    }
    let mut facets = Facets::default();
    for (triangle, record) in records.chunks_exact(RECORD).enumerate() {
        let numbers = record.as_chunks().0;
        let corners = [3, 6, 9].map(|i| [0, 1, 2].map(|k| f32::from_le_bytes(numbers[i + k]).into()));
        facets.push(corners).map_err(|error| error.at(format_args!("triangle {}", triangle + 1)))?;
    }
    Ok(facets)
}

fn read_text(text: &[u8]) -> Result<Facets> {
    let mut parser = Parser { lines: Lines::new(text), words: Words(&[]), facets: Facets::default() };
    parser.solids().map_err(|error| error.at_line(parser.lines.number))?;
    Ok(parser.facets)
}

struct Parser<'a> {
    lines: Lines<'a>,
    /// The rest of the current line.
    words: Words<'a>,
    facets: Facets,
}

impl<'a> Parser<'a> {
    fn solids(&mut self) -> Result<()> {
        while let Some(line) = self.lines.next_filled() {
            if line.iter().all(|byte| *byte == 0) {
                continue;
            }
            if !starts_with(line, "solid") {
                return Err(invalid(format!(
                    "expected `solid` or the end of the file, found {}",
                    quote(line)
                )));
            }
            while self.facet()? {}
            // The rest of the line repeats the solid's name.
            self.words = Words(&[]);
        }
        Ok(())
    }

    /// Reads a facet, or returns false at the end of the solid.
    fn facet(&mut self) -> Result<bool> {
        let word = self.word()?;
        if starts_with(word, "endsolid") {
            return Ok(false);
        }
        if word.eq_ignore_ascii_case(b"end") {
            return self.expect("solid").map(|()| false);
        }
        if !word.eq_ignore_ascii_case(b"facet") {
            return Err(invalid(format!("expected `facet` or `endsolid`, found {}", quote(word))));
        }
        // The normal takes up to four words. It may be absent, or NaN in any spelling.
        let mut skipped = 0;
        while !self.word()?.eq_ignore_ascii_case(b"outer") {
            skipped += 1;
            if skipped > 4 {
                return Err(invalid("expected `outer loop` after the normal"));
            }
        }
        self.expect("loop")?;
        let corners = [self.vertex()?, self.vertex()?, self.vertex()?];
        self.facets.push(corners)?;
        self.expect("endloop")?;
        self.expect("endfacet")?;
        Ok(true)
    }

    fn vertex(&mut self) -> Result<[f64; 3]> {
        self.expect("vertex")?;
        Ok([decimal(self.word()?)?, decimal(self.word()?)?, decimal(self.word()?)?])
    }

    fn word(&mut self) -> Result<&'a [u8]> {
        loop {
            if let Some(word) = self.words.next() {
                return Ok(word);
            }
            self.words = Words(self.lines.next().ok_or_else(|| cut_short("`endsolid`"))?);
        }
    }

    fn expect(&mut self, keyword: &str) -> Result<()> {
        let word = self.word()?;
        if !word.eq_ignore_ascii_case(keyword.as_bytes()) {
            return Err(invalid(format!("expected `{keyword}`, found {}", quote(word))));
        }
        Ok(())
    }
}

fn starts_with(text: &[u8], keyword: &str) -> bool {
    text.get(..keyword.len()).is_some_and(|start| start.eq_ignore_ascii_case(keyword.as_bytes()))
}
