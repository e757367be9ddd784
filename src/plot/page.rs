//! A figure in three variables, as a web page that needs nothing else.
//!
//! The script reads numbers and colours from a block of JSON. Users' text is only ever the content of an element.

use std::array::from_fn;
use std::collections::{BTreeMap, HashMap};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::figure::{Figure, Role};
use super::legend::{BOUNDARY, BOUNDARY_WIDTHS, INK, WALL, shape};
use super::markup::{escaped, shortened};
use super::mesh::SimplexFace;
use super::outline::{chains, simplified};
use super::window::{WindowPoint, dot, length, offset};

/// The most components that the legend lists.
const MAX_LISTED: usize = 200;
/// The most triangles of a patch, whose vertices have numbers of 16 bits.
const MAX_TRIANGLES: usize = 20_000;

/// What the triangles of a patch share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    /// `None` on the border of the window.
    wall: Option<usize>,
    /// What is on the side from which the corners run anticlockwise, and on the other: nothing, or a piece's component.
    sides: [Option<Option<usize>>; 2],
    is_barrier: bool,
}

fn cross(a: WindowPoint, b: WindowPoint) -> WindowPoint {
    from_fn(|j| a[(j + 1) % 3] * b[(j + 2) % 3] - a[(j + 2) % 3] * b[(j + 1) % 3])
}

fn short(position: WindowPoint) -> [u16; 3] {
    position.map(|x| (x * f64::from(u16::MAX)).round() as u16)
}

impl Figure {
    /// The script's number for a component. The last stands for one that is not known.
    fn number(&self, component: Option<usize>) -> usize {
        component.unwrap_or(self.eulers.len())
    }

    fn normal(&self, [a, b, c]: [usize; 3]) -> WindowPoint {
        let mesh = &self.clipped_mesh.mesh;
        cross(offset(mesh.position(a), mesh.position(b)), offset(mesh.position(a), mesh.position(c)))
    }

    /// The corners of a facet of a solid piece, anticlockwise as seen from that piece.
    fn facing(&self, face: SimplexFace, piece: usize) -> [usize; 3] {
        let (mesh, corners @ [a, b, c]) = (&self.clipped_mesh.mesh, from_fn(|k| face.vertex(k)));
        let inward = offset(mesh.position(a), mesh.centre(self.clipped_mesh.pieces[piece].face));
        if dot(self.normal(corners), inward) > 0.0 { corners } else { [a, c, b] }
    }

    fn triangles(&self) -> BTreeMap<Kind, Vec<[usize; 3]>> {
        let (clipped_mesh, mut groups) = (&self.clipped_mesh, BTreeMap::<Kind, Vec<_>>::new());
        let wall = |face| clipped_mesh.mesh.walls(face).next();
        for boundary_face in
            clipped_mesh.boundary.iter().filter(|boundary_face| boundary_face.face.dimension() == 2)
        {
            let sides = from_fn(|k| boundary_face.sides.get(k).map(|&side| self.components[side]));
            let mut kind =
                Kind { wall: wall(boundary_face.face), sides, is_barrier: self.is_wall(boundary_face) };
            let mut corners = self.facing(boundary_face.face, boundary_face.sides[0]);
            if sides[0] < sides[1] {
                kind.sides.reverse();
                corners.reverse();
            }
            groups.entry(kind).or_default().push(corners);
        }
        for (piece, &component) in
            clipped_mesh.pieces.iter().zip(&self.components).filter(|entry| entry.0.face.dimension() == 2)
        {
            let kind = Kind { wall: wall(piece.face), sides: [Some(component); 2], is_barrier: false };
            groups.entry(kind).or_default().push(from_fn(|k| piece.face.vertex(k)));
        }
        for &(face, piece) in clipped_mesh.caps.iter().filter(|cap| cap.0.dimension() == 2) {
            let kind = Kind { wall: None, sides: [Some(self.components[piece]), None], is_barrier: false };
            groups.entry(kind).or_default().push(self.facing(face, piece));
        }
        groups
    }

    fn patch(&self, kind: Kind, triangles: &[[usize; 3]]) -> Value {
        let mut evaluator = kind.wall.map(|wall| self.clipped_mesh.walls[wall].evaluator());
        let (mut numbers, mut corners, mut positions, mut normals) =
            (HashMap::new(), Vec::new(), Vec::new(), Vec::new());
        for (vertex, triangle) in
            triangles.iter().flat_map(|triangle| triangle.map(|vertex| (vertex, *triangle)))
        {
            let next = numbers.len() as u16;
            let number = *numbers.entry(vertex).or_insert_with(|| {
                let mesh_vertex = &self.clipped_mesh.mesh.vertices[vertex];
                positions.extend(short(mesh_vertex.position).into_iter().flat_map(u16::to_le_bytes));
                // Where a function only touches zero, its gradient says nothing.
                let jet = evaluator
                    .as_mut()
                    .map(|evaluator| evaluator.at(mesh_vertex.position))
                    .filter(|jet| length(jet.slope) > 0.0);
                let slope = jet.map_or_else(|| self.normal(triangle), |jet| jet.slope);
                let normal: WindowPoint = from_fn(|j| slope[j] / self.shape[j]);
                normals.extend(normal.map(|x| ((127.0 * x / length(normal)).round() as i8).cast_unsigned()));
                next
            });
            corners.extend(number.to_le_bytes());
        }
        json!({
            "sides": kind.sides.map(|side| side.map(|component| self.number(component))),
            "cap": kind.wall.is_none(),
            "barrier": kind.is_barrier,
            "spots": STANDARD.encode(positions),
            "normals": STANDARD.encode(normals),
            "corners": STANDARD.encode(corners),
        })
    }

    /// Curves and points of the set and of its boundary, the ascents, the path and the marks.
    fn overlay(&self) -> [Vec<Value>; 2] {
        let (clipped_mesh, palette) = (&self.clipped_mesh, &self.palette);
        let thin =
            clipped_mesh.pieces.iter().zip(&self.components).map(|(piece, &owner)| (piece.face, owner, None));
        let boundary = clipped_mesh.boundary.iter().map(|boundary_face| {
            (
                boundary_face.face,
                boundary_face.sides.first().and_then(|&side| self.components[side]),
                Some(boundary_face.is_included),
            )
        });
        let (mut groups, mut lines, mut marks) = (BTreeMap::<_, Vec<_>>::new(), Vec::new(), Vec::new());
        let mut mark = |position: WindowPoint, role: Role, fill: &str, size: f64, owner: Option<usize>| {
            marks.push(json!({"spot": short(position), "shape": shape(role).0, "fill": fill, "size": size, "owner": owner}));
        };
        for (face, owner, is_included) in thin.chain(boundary).filter(|entry| entry.0.dimension() < 2) {
            groups.entry((owner, is_included)).or_default().extend(face.edges());
            if face.dimension() == 0 {
                let fill = if is_included == Some(false) { "#fff".into() } else { palette.line(owner) };
                mark(clipped_mesh.mesh.centre(face), Role::Sample, &fill, 0.75, owner);
            }
        }
        for drawn in &self.marks {
            let fill = if drawn.role == Role::Sample {
                palette.line(drawn.component)
            } else {
                shape(drawn.role).1.into()
            };
            mark(drawn.position, drawn.role, &fill, 1.0, drawn.component);
        }
        let mut line =
            |positions: &[WindowPoint], role: &str, colour: &str, width: f64, owner: Option<usize>| {
                let positions: Vec<_> = simplified(positions, 2e-4).into_iter().map(short).collect();
                lines.push(
                json!({"spots": positions, "role": role, "colour": colour, "width": width, "owner": owner}),
            );
            };
        for ((owner, is_included), edges) in groups {
            let (colour, width) = is_included.map_or((palette.line(owner), 3.5), |included| {
                (BOUNDARY.into(), BOUNDARY_WIDTHS[usize::from(included)])
            });
            for chain in chains(&edges) {
                let positions: Vec<WindowPoint> =
                    chain.into_iter().map(|vertex| clipped_mesh.mesh.position(vertex)).collect();
                line(&positions, "set", &colour, width, owner);
            }
        }
        self.ascents.iter().for_each(|(positions, owner)| line(positions, "ascent", INK, 1.3, Some(*owner)));
        self.path.iter().for_each(|positions| line(positions, "path", INK, 2.8, None));
        [lines, marks]
    }

    pub fn page(&self) -> String {
        let (triangles, [lines, marks], labels) = (self.triangles(), self.overlay(), self.label_positions());
        let patches = triangles
            .iter()
            .flat_map(|(&kind, all)| all.chunks(MAX_TRIANGLES).map(move |chunk| self.patch(kind, chunk)));
        let components = (0..self.eulers.len()).map(Some).chain([None]);
        let data = json!({
            "shape": self.shape,
            "ticks": self.scales.iter().map(|scale| &scale.ticks).collect::<Vec<_>>(),
            "ink": INK,
            "wall": WALL,
            "colours": components.map(|component| self.palette.surface(component)).collect::<Vec<_>>(),
            "numbers": labels.iter().map(|label| label.map(|label| short(label.0))).collect::<Vec<_>>(),
            "lines": lines,
            "marks": marks,
            "patches": patches.collect::<Vec<_>>(),
        });
        let legend = self.legend(MAX_LISTED, |number| labels[number].is_some()).into_iter().map(|entry| {
            let switch = entry.component.map(|index| format!(r#"<input type="checkbox" value="{index}" checked>"#));
            let (switch, symbol, text) = (switch.unwrap_or_default(), entry.symbol, escaped(&entry.text));
            format!(r#"<li><label><span>{switch}</span><svg viewBox="-11 -10 22 20">{symbol}</svg>{text}</label></li>"#)
        });
        let elements = |tag: &str, texts: &mut dyn Iterator<Item = &String>| {
            texts.map(|text| format!("<{tag}>{}</{tag}>", escaped(text))).collect::<String>()
        };
        let title = self.title.as_ref().map(|title| shortened(title, 200));
        format!(
            include_str!("page.html"),
            name = escaped(title.as_ref().unwrap_or(&self.summary)),
            style = include_str!("page.css"),
            title = elements("h1", &mut title.iter()),
            summary = escaped(&self.summary),
            legend = legend.collect::<Vec<_>>().join("\n"),
            notes = elements("p", &mut self.notes.iter()),
            names = elements("li", &mut self.scales.iter().map(|scale| &scale.title)),
            data = data,
            raster = include_str!("raster.js"),
            viewer = include_str!("viewer.js"),
        )
    }
}
