//! A figure in three variables, as a web page that needs nothing else.
//!
//! The script reads numbers and colours from a block of JSON. Users' text is only ever the content of an element.

use std::array::from_fn;
use std::collections::{BTreeMap, HashMap};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::figure::{Figure, Role};
use super::legend::{BOUNDARY, INK, RIM_WIDTHS, WALL, shape};
use super::markup::{escaped, shortened};
use super::mesh::SimplexFace;
use super::outline::{chains, simplified};
use super::window::{WindowPoint, dot, length, offset};

/// The most components that the legend lists.
const LISTED: usize = 200;
/// The most triangles of a patch, whose vertices have numbers of 16 bits.
const TRIANGLES: usize = 20_000;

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

fn short(spot: WindowPoint) -> [u16; 3] {
    spot.map(|x| (x * f64::from(u16::MAX)).round() as u16)
}

impl Figure {
    /// The script's number for a component. The last stands for one that is not known.
    fn number(&self, component: Option<usize>) -> usize {
        component.unwrap_or(self.eulers.len())
    }

    fn normal(&self, [a, b, c]: [usize; 3]) -> WindowPoint {
        let mesh = &self.clipped_mesh.mesh;
        cross(offset(mesh.spot(a), mesh.spot(b)), offset(mesh.spot(a), mesh.spot(c)))
    }

    /// The corners of a facet of a solid piece, anticlockwise as seen from that piece.
    fn facing(&self, face: SimplexFace, piece: usize) -> [usize; 3] {
        let (mesh, corners @ [a, b, c]) = (&self.clipped_mesh.mesh, from_fn(|k| face.vertex(k)));
        let inward = offset(mesh.spot(a), mesh.centre(self.clipped_mesh.pieces[piece].face));
        if dot(self.normal(corners), inward) > 0.0 { corners } else { [a, c, b] }
    }

    fn triangles(&self) -> BTreeMap<Kind, Vec<[usize; 3]>> {
        let (clipped_mesh, mut groups) = (&self.clipped_mesh, BTreeMap::<Kind, Vec<_>>::new());
        let wall = |face| clipped_mesh.mesh.walls(face).next();
        for rim in clipped_mesh.rims.iter().filter(|rim| rim.face.dimension() == 2) {
            let sides = from_fn(|k| rim.sides.get(k).map(|&side| self.components[side]));
            let mut kind = Kind { wall: wall(rim.face), sides, is_barrier: self.is_wall(rim) };
            let mut corners = self.facing(rim.face, rim.sides[0]);
            if sides[0] < sides[1] {
                kind.sides.reverse();
                corners.reverse();
            }
            groups.entry(kind).or_default().push(corners);
        }
        for (piece, &own) in
            clipped_mesh.pieces.iter().zip(&self.components).filter(|own| own.0.face.dimension() == 2)
        {
            let kind = Kind { wall: wall(piece.face), sides: [Some(own); 2], is_barrier: false };
            groups.entry(kind).or_default().push(from_fn(|k| piece.face.vertex(k)));
        }
        for &(face, piece) in clipped_mesh.caps.iter().filter(|cap| cap.0.dimension() == 2) {
            let kind = Kind { wall: None, sides: [Some(self.components[piece]), None], is_barrier: false };
            groups.entry(kind).or_default().push(self.facing(face, piece));
        }
        groups
    }

    fn patch(&self, kind: Kind, triangles: &[[usize; 3]]) -> Value {
        let mut probe = kind.wall.map(|wall| self.clipped_mesh.walls[wall].probe());
        let (mut numbers, mut corners, mut spots, mut normals) =
            (HashMap::new(), Vec::new(), Vec::new(), Vec::new());
        for (vertex, triangle) in triangles.iter().flat_map(|own| own.map(|vertex| (vertex, *own))) {
            let next = numbers.len() as u16;
            let number = *numbers.entry(vertex).or_insert_with(|| {
                let own = &self.clipped_mesh.mesh.vertices[vertex];
                spots.extend(short(own.spot).into_iter().flat_map(u16::to_le_bytes));
                // Where a function only touches zero, its gradient says nothing.
                let jet =
                    probe.as_mut().map(|probe| probe.at(own.spot)).filter(|jet| length(jet.slope) > 0.0);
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
            "spots": STANDARD.encode(spots),
            "normals": STANDARD.encode(normals),
            "corners": STANDARD.encode(corners),
        })
    }

    /// Curves and points of the set and of its boundary, the ascents, the path and the marks.
    fn overlay(&self) -> [Vec<Value>; 2] {
        let (clipped_mesh, palette) = (&self.clipped_mesh, &self.palette);
        let thin =
            clipped_mesh.pieces.iter().zip(&self.components).map(|(piece, &own)| (piece.face, own, None));
        let rims = clipped_mesh.rims.iter().map(|rim| {
            (rim.face, rim.sides.first().and_then(|&side| self.components[side]), Some(rim.is_included))
        });
        let (mut groups, mut lines, mut marks) = (BTreeMap::<_, Vec<_>>::new(), Vec::new(), Vec::new());
        let mut mark = |spot: WindowPoint, role: Role, fill: &str, size: f64, owner: Option<usize>| {
            marks.push(json!({"spot": short(spot), "shape": shape(role).0, "fill": fill, "size": size, "owner": owner}));
        };
        for (face, owner, is_included) in thin.chain(rims).filter(|own| own.0.dimension() < 2) {
            groups.entry((owner, is_included)).or_default().extend(face.edges());
            if face.dimension() == 0 {
                let fill = if is_included == Some(false) { "#fff".into() } else { palette.line(owner) };
                mark(clipped_mesh.mesh.centre(face), Role::Sample, &fill, 0.75, owner);
            }
        }
        for own in &self.marks {
            let fill =
                if own.role == Role::Sample { palette.line(own.component) } else { shape(own.role).1.into() };
            mark(own.spot, own.role, &fill, 1.0, own.component);
        }
        let mut line = |spots: &[WindowPoint], role: &str, colour: &str, width: f64, owner: Option<usize>| {
            let spots: Vec<_> = simplified(spots, 2e-4).into_iter().map(short).collect();
            lines.push(
                json!({"spots": spots, "role": role, "colour": colour, "width": width, "owner": owner}),
            );
        };
        for ((owner, is_included), edges) in groups {
            let (colour, width) = is_included
                .map_or((palette.line(owner), 3.5), |own| (BOUNDARY.into(), RIM_WIDTHS[usize::from(own)]));
            for chain in chains(&edges) {
                let spots: Vec<WindowPoint> =
                    chain.into_iter().map(|vertex| clipped_mesh.mesh.spot(vertex)).collect();
                line(&spots, "set", &colour, width, owner);
            }
        }
        self.ascents.iter().for_each(|(spots, owner)| line(spots, "ascent", INK, 1.3, Some(*owner)));
        self.path.iter().for_each(|spots| line(spots, "path", INK, 2.8, None));
        [lines, marks]
    }

    pub fn page(&self) -> String {
        let (triangles, [lines, marks], places) =
            (self.triangles(), self.overlay(), self.places_of_numbers());
        let patches = triangles
            .iter()
            .flat_map(|(&kind, all)| all.chunks(TRIANGLES).map(move |own| self.patch(kind, own)));
        let components = (0..self.eulers.len()).map(Some).chain([None]);
        let data = json!({
            "shape": self.shape,
            "ticks": self.scales.iter().map(|scale| &scale.ticks).collect::<Vec<_>>(),
            "ink": INK,
            "wall": WALL,
            "colours": components.map(|own| self.palette.surface(own)).collect::<Vec<_>>(),
            "numbers": places.iter().map(|place| place.map(|own| short(own.0))).collect::<Vec<_>>(),
            "lines": lines,
            "marks": marks,
            "patches": patches.collect::<Vec<_>>(),
        });
        let legend = self.legend(LISTED, |number| places[number].is_some()).into_iter().map(|entry| {
            let switch = entry.component.map(|own| format!(r#"<input type="checkbox" value="{own}" checked>"#));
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
