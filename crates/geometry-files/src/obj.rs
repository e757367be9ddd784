//! Wavefront OBJ files. All objects and groups form one mesh.

use crate::error::{Result, cut_short, invalid, quote};
use crate::mesh::{Faces, TriangleMesh, push_vertex};
use crate::polygon::Triangulator;
use crate::text::{Lines, Words, decimal, decimal_error, decode, parse};

/// The statements that add no surface: those for appearance, groups, points and curves.
const IGNORED: &str = "vn vt vp vc g o s mg l p usemtl mtllib usemap maplib bevel c_interp d_interp lod \
                       shadow_obj trace_obj ctech stech cstype deg bmat step curv curv2 parm end";

pub fn read(bytes: &[u8]) -> Result<TriangleMesh> {
    let text = decode(bytes);
    let mut lines = Lines::new(&text);
    let mut parser = Parser::default();
    parser.statements(&mut lines).map_err(|error| error.at_line(lines.number))?;
    let Parser { vertices, faces, greatest: (index, line), .. } = parser;
    if index > vertices.len() {
        let message = format!("a face refers to vertex {index}, but there are only {}", vertices.len());
        return Err(invalid(message).at_line(line));
    }
    let triangles = faces.triangulate(&vertices, &mut Triangulator::default())?;
    let error = decimal_error(&vertices);
    TriangleMesh::new(vertices, triangles, error)
}

#[derive(Default)]
struct Parser {
    vertices: Vec<[f64; 3]>,
    faces: Faces,
    polygon: Vec<usize>,
    /// The greatest index in a face, from 1, and its line. The vertex may come later in the file.
    greatest: (usize, usize),
}

impl Parser {
    fn statements(&mut self, lines: &mut Lines) -> Result<()> {
        let mut joined = Vec::new();
        while let Some(line) = lines.next() {
            let mut statement = without_comment(line);
            if statement.ends_with(b"\\") {
                joined.clear();
                while let Some(start) = statement.strip_suffix(b"\\") {
                    joined.extend(start.iter().chain(b" "));
                    statement = without_comment(lines.next().ok_or_else(|| cut_short("a continued line"))?);
                    // A name may end in a backslash by accident, and must not hide a vertex or a face.
                    if matches!(Words(statement).next(), Some(b"v" | b"f" | b"V" | b"F")) {
                        return Err(invalid("the backslash on the line before joins two statements"));
                    }
                }
                joined.extend(statement);
                statement = &joined;
            }
            self.statement(Words(statement), lines.number)?;
        }
        Ok(())
    }

    fn statement(&mut self, mut words: Words, line: usize) -> Result<()> {
        match words.next() {
            None => Ok(()),
            Some(b"v" | b"V") => self.vertex(words),
            Some(b"f" | b"F" | b"fo") => self.face(words, line),
            Some(b"surf" | b"bsp" | b"bzp" | b"cdp") => {
                Err(invalid("free-form surfaces are not supported; export the model as polygons"))
            }
            Some(word) if Words(IGNORED.as_bytes()).any(|known| word.eq_ignore_ascii_case(known)) => Ok(()),
            Some(word) => Err(invalid(format!("the statement {} is not supported", quote(word)))),
        }
    }

    fn vertex(&mut self, words: Words) -> Result<()> {
        let (mut numbers, mut count) = ([0.0; 4], 0);
        for word in words {
            if let Some(number) = numbers.get_mut(count) {
                *number = decimal(word)?;
            }
            count += 1;
        }
        let [x, y, z, weight] = numbers;
        match count {
            // Some programs divide by the weight, and others ignore it.
            4 if weight != 1.0 => Err(invalid("a vertex with a weight other than 1 is not supported")),
            // A colour has three or four numbers.
            3 | 4 | 6 | 7 => push_vertex(&mut self.vertices, [x, y, z]),
            _ => Err(invalid(format!("a vertex needs three coordinates, but has {count}"))),
        }
    }

    fn face(&mut self, words: Words, line: usize) -> Result<()> {
        self.polygon.clear();
        for word in words {
            let position = word.split(|byte| *byte == b'/').next().and_then(parse::<isize>);
            let index = match position {
                Some(index @ 1..) => Some(index as usize - 1),
                Some(index @ ..=-1) => self.vertices.len().checked_add_signed(index),
                _ => None,
            };
            let index =
                index.ok_or_else(|| invalid(format!("{} is not the index of a vertex", quote(word))))?;
            if index >= self.greatest.0 {
                self.greatest = (index + 1, line);
            }
            self.polygon.push(index);
        }
        self.faces.push(&self.polygon)
    }
}

fn without_comment(line: &[u8]) -> &[u8] {
    line[..line.iter().position(|byte| *byte == b'#').unwrap_or(line.len())].trim_ascii_end()
}
