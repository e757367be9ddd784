//! The symbols of a picture, and what they mean.

use std::collections::BTreeSet;

use super::figure::{Figure, Role};
use super::mesh::SimplexFace;

pub const INK: &str = "#1b1b1b";
pub const BOUNDARY: &str = "#505050";
pub const WALL: &str = "#b2182b";
/// The widths of a boundary that is not in the set, and of one that is.
pub const BOUNDARY_WIDTHS: [f64; 2] = [1.0, 2.6];

/// A line of the legend. The symbol is SVG, around the origin.
pub struct Entry {
    pub symbol: String,
    pub text: String,
    pub component: Option<usize>,
}

/// The outline of a mark around the origin, as SVG path data, and its fill.
pub fn shape(role: Role) -> (&'static str, &'static str) {
    match role {
        Role::Routing(0) => ("m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z", INK),
        Role::Routing(1) => ("m0-4.8l4.8 4.8-4.8 4.8-4.8-4.8z", "#fff"),
        Role::Routing(2) => ("m0 5l4.8-8h-9.6z", "#999"),
        Role::Routing(_) => ("m-3.6-3.6h7.2v7.2h-7.2z", "#ddd"),
        Role::Sample => ("m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z", "#fff"),
        Role::Start => {
            ("m-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0zm4.5 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0z", "#fff")
        }
        Role::Goal => ("m0-9l2.6 5.4 6 .8-4.4 4.2 1.1 5.9-5.3-2.9-5.3 2.9 1.1-5.9-4.4-4.2 6-.8z", "#fff"),
    }
}

/// A mark at a place on the page. It has its own fill unless one is given.
pub fn mark(role: Role, [x, y]: [f64; 2], fill: Option<&str>) -> String {
    let (outline, usual) = shape(role);
    let fill = fill.unwrap_or(usual);
    format!(r#"<path d="M{x:.1} {y:.1}{outline}" fill="{fill}" stroke="{INK}" stroke-width="1.2"/>"#)
}

fn stroke(colour: &str, width: f64) -> String {
    format!(r#"<path d="M-9 0h18" stroke="{colour}" stroke-width="{width}"/>"#)
}

fn swatch(fill: &str, edge: &str) -> String {
    format!(r#"<path d="M-9-6h18v12h-18z" fill="{fill}" stroke="{edge}" stroke-width="0.8"/>"#)
}

fn meaning(role: Role) -> String {
    match role {
        Role::Routing(0) => "index 0, a maximum".into(),
        Role::Routing(index) => format!("index {index}"),
        Role::Sample => "sample point".into(),
        Role::Start => "start".into(),
        Role::Goal => "goal".into(),
    }
}

impl Figure {
    /// The first `max` components, and then each kind of thing that is drawn. `is_seen` tells if a component is.
    pub(super) fn legend(&self, max: usize, is_seen: impl Fn(usize) -> bool) -> Vec<Entry> {
        let (palette, n) = (&self.palette, self.dimension());
        let is_solid = self.clipped_mesh.pieces.iter().any(|piece| piece.face.dimension() == n);
        let colour = |component| match (n, is_solid) {
            (3, _) => swatch(&palette.surface(component), &palette.edge(component)),
            (_, true) => swatch(&palette.fill(component), &palette.edge(component)),
            _ => stroke(&palette.line(component), 3.0),
        };
        let component = |(number, euler): (usize, &Option<i64>)| {
            let euler = euler.map(|euler| format!(", χ = {euler}").replace('-', "−")).unwrap_or_default();
            let text = format!("component {number}{}", if is_seen(number) { &euler } else { ", outside" });
            Entry { symbol: colour(Some(number)), text, component: Some(number) }
        };
        let mut entries: Vec<Entry> = self.eulers.iter().enumerate().take(max).map(component).collect();
        let mut add = |is_drawn: bool, symbol: String, text: &str| {
            entries.extend(is_drawn.then(|| Entry { symbol, text: text.into(), component: None }));
        };
        let more = self.eulers.len().saturating_sub(max);
        add(more > 0, String::new(), &format!("and {more} more"));
        // Slivers along the walls have no point to locate, and are not seen.
        let unknown = self.clipped_mesh.pieces.iter().zip(&self.components).filter(|entry| entry.1.is_none());
        let is_wide = |face: SimplexFace| face.dimension() < n || !self.clipped_mesh.mesh.touches_wall(face);
        add(unknown.into_iter().any(|entry| is_wide(entry.0.face)), colour(None), "component not known");
        for (is_included, text) in [(false, "boundary, not in the set"), (true, "boundary, in the set")] {
            let boundary = || {
                self.clipped_mesh
                    .boundary
                    .iter()
                    .filter(|boundary_face| boundary_face.is_included == is_included)
            };
            let width = BOUNDARY_WIDTHS[usize::from(is_included)];
            add(
                boundary().any(|boundary_face| boundary_face.face.dimension() == 1),
                stroke(BOUNDARY, width),
                text,
            );
            let end = format!(
                r#"<circle r="3" fill="{}" stroke="{BOUNDARY}"/>"#,
                if is_included { BOUNDARY } else { "#fff" }
            );
            add(
                boundary().any(|boundary_face| boundary_face.face.dimension() == 0),
                end,
                &text.replace("boundary", "point"),
            );
        }
        add(
            !self.ascents.is_empty(),
            stroke(INK, 1.3).replace("/>", r#" stroke-dasharray="4 2.5"/>"#),
            "ascent curve",
        );
        for role in self.marks.iter().map(|mark| mark.role).collect::<BTreeSet<_>>() {
            add(true, mark(role, [0.0; 2], None), &meaning(role));
        }
        add(!self.path.is_empty(), stroke(INK, 2.8), "path");
        add(
            self.clipped_mesh.boundary.iter().any(|boundary_face| self.is_wall(boundary_face)),
            stroke(WALL, 3.2),
            "wall around the start",
        );
        add(!self.boxes.is_empty(), swatch("#f4dcdf", WALL), "boxes that miss the set");
        entries
    }
}
