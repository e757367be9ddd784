//! A COLLADA `geometry`: the positions of its vertices, and its primitives as triangles.

use roxmltree::Node;

use super::element::{Ids, at, child, children, input, list, natural_attribute, needs, unsupported};
use crate::MAX_POINTS;
use crate::error::{Result, check_limit, invalid};
use crate::mesh::Faces;
use crate::polygon::Triangulator;
use crate::text::{decimal, natural};

/// A geometry in its own coordinates, each of which is the double nearest to the file's decimal.
#[derive(Default)]
pub struct LocalMesh {
    pub vertices: Vec<[f64; 3]>,
    pub triangles: Vec<[u32; 3]>,
}

pub fn read<'a>(geometry: Node<'a, 'a>, triangulator: &mut Triangulator) -> Result<LocalMesh> {
    let mut shapes = geometry.children().filter(Node::is_element);
    if let Some(other) =
        shapes.find(|shape| !matches!(shape.tag_name().name(), "mesh" | "spline" | "asset" | "extra"))
    {
        return Err(unsupported(other));
    }
    // A spline is a curve, and has no surface.
    if children(geometry, "mesh").next().is_none() {
        return Ok(LocalMesh::default());
    }
    let mesh = child(geometry, "mesh")?;
    let ids = Ids::new(mesh);
    let mut faces = Faces::default();
    for element in mesh.children().filter(Node::is_element) {
        match element.tag_name().name() {
            "source" | "vertices" | "lines" | "linestrips" | "extra" => {}
            "triangles" | "polylist" | "polygons" | "tristrips" | "trifans" => {
                primitive(element, &ids, &mut faces)?
            }
            _ => return Err(unsupported(element)),
        }
    }
    if faces.is_empty() {
        return Ok(LocalMesh::default());
    }
    let vertices = positions(child(mesh, "vertices")?, &ids)?;
    let triangles = faces.triangulate(&vertices, triangulator).map_err(|error| at(mesh, error))?;
    Ok(LocalMesh { vertices, triangles })
}

fn positions<'a>(vertices: Node<'a, 'a>, ids: &Ids<'a>) -> Result<Vec<[f64; 3]>> {
    let source = ids.resolve(input(vertices, "POSITION")?, "source", "source")?;
    let accessor = child(child(source, "technique_common")?, "accessor")?;
    let count = natural_attribute(accessor, "count")?.ok_or_else(|| needs(accessor, "a `count`"))?;
    check_limit(count, MAX_POINTS, "vertices").map_err(|error| at(accessor, error))?;
    let offset = natural_attribute(accessor, "offset")?.unwrap_or(0);
    let stride = natural_attribute(accessor, "stride")?.unwrap_or(1);
    let columns = columns(accessor)?;
    if columns.iter().any(|&column| column >= stride) {
        return Err(needs(accessor, "a `stride` that covers its parameters"));
    }
    let numbers = list(ids.resolve(accessor, "source", "float_array")?, decimal)?;
    let point = |index: usize| {
        let record = numbers.get(index.checked_mul(stride)?.checked_add(offset)?..)?;
        Some([*record.get(columns[0])?, *record.get(columns[1])?, *record.get(columns[2])?])
    };
    (0..count)
        .map(point)
        .collect::<Option<_>>()
        .ok_or_else(|| needs(accessor, "more numbers than its array has"))
}

/// The places of x, y and z in a record. Parameters without a name are skipped. If the others are not called X, Y
/// and Z, their order decides.
fn columns<'a>(accessor: Node<'a, 'a>) -> Result<[usize; 3]> {
    let names: Vec<&str> =
        children(accessor, "param").map(|param| param.attribute("name").unwrap_or("")).collect();
    if let [Some(x), Some(y), Some(z)] =
        ["X", "Y", "Z"].map(|axis| names.iter().position(|name| *name == axis))
    {
        return Ok([x, y, z]);
    }
    let named: Vec<usize> = (0..names.len()).filter(|&i| !names[i].is_empty()).collect();
    named.try_into().map_err(|_| needs(accessor, "the parameters X, Y and Z"))
}

/// Appends the faces of a `triangles`, `polylist`, `polygons`, `tristrips` or `trifans`.
fn primitive<'a>(element: Node<'a, 'a>, ids: &Ids<'a>, faces: &mut Faces) -> Result<()> {
    let mut lists = vertex_lists(element, ids)?;
    let count = natural_attribute(element, "count")?;
    let mut push = |polygon: &[usize]| faces.push(polygon).map_err(|error| at(element, error));
    let mismatch = || at(element, invalid("the number of indices does not agree with `count` or `vcount`"));
    match element.tag_name().name() {
        "triangles" => {
            let indices = lists.concat();
            if indices.len() % 3 != 0 || count.is_some_and(|count| count != indices.len() / 3) {
                return Err(mismatch());
            }
            return indices.chunks_exact(3).try_for_each(push);
        }
        "polylist" if lists.iter().all(Vec::is_empty) && count == Some(0) => {}
        "polylist" => {
            let (indices, sizes) = (lists.concat(), list(child(element, "vcount")?, natural)?);
            let mut rest = &indices[..];
            for &size in &sizes {
                let polygon = rest.split_off(..size).ok_or_else(mismatch)?;
                // Shorter polygons are points and lines.
                if size >= 3 {
                    push(polygon)?;
                }
            }
            if !rest.is_empty() || count.is_some_and(|count| count != sizes.len()) {
                return Err(mismatch());
            }
        }
        _ if count.is_some_and(|count| count > lists.len()) => return Err(mismatch()),
        "polygons" => {
            lists.retain(|polygon| polygon.len() >= 3);
            lists.iter().try_for_each(|polygon| push(polygon))?;
        }
        name => {
            for run in &lists {
                for i in 2..run.len() {
                    push(&match (name, i % 2) {
                        ("trifans", _) => [run[0], run[i - 1], run[i]],
                        (_, 0) => [run[i - 2], run[i - 1], run[i]],
                        // Every other triangle of a strip is listed in the opposite orientation.
                        _ => [run[i - 1], run[i - 2], run[i]],
                    })?;
                }
            }
        }
    }
    Ok(())
}

/// For each `p` of a primitive, the indices of its vertices, without those of normals and other inputs.
fn vertex_lists<'a>(primitive: Node<'a, 'a>, ids: &Ids<'a>) -> Result<Vec<Vec<usize>>> {
    let (mut stride, mut lists) = (1, Vec::new());
    for element in primitive.children().filter(Node::is_element) {
        match element.tag_name().name() {
            "input" => {
                stride = natural_attribute(element, "offset")?.unwrap_or(0).saturating_add(1).max(stride)
            }
            "p" => lists.push(list(element, index)?),
            "vcount" | "extra" => {}
            "ph" => {
                return Err(at(
                    element,
                    invalid("polygons with holes (`ph`) are not supported; export triangles"),
                ));
            }
            _ => return Err(unsupported(element)),
        }
    }
    if lists.iter().all(Vec::is_empty) {
        return Ok(lists);
    }
    let vertex = input(primitive, "VERTEX")?;
    ids.resolve(vertex, "source", "vertices")?;
    let offset = natural_attribute(vertex, "offset")?.unwrap_or(0);
    for indices in &mut lists {
        if indices.len() % stride != 0 {
            return Err(needs(primitive, &format!("{stride} indices for each vertex")));
        }
        *indices = indices.iter().copied().skip(offset).step_by(stride).collect();
    }
    Ok(lists)
}

/// Some programs write -1 for a missing normal or texture coordinate. For a vertex, it is out of range.
fn index(word: &[u8]) -> Result<usize> {
    if word == b"-1" { Ok(usize::MAX) } else { natural(word) }
}
