//! A figure in one or two variables, as SVG. It has no ids, styles or scripts, so several can share a page.

use std::collections::BTreeMap;

use super::clipped_mesh::BoundaryFace;
use super::figure::{Figure, Role};
use super::legend::{BOUNDARY, BOUNDARY_WIDTHS, INK, WALL, mark};
use super::markup::{escaped, shortened, wrapped};
use super::outline::{chains, simplified, unpaired};
use super::window::WindowPoint;

/// In pixels: the longest side of the window, its height for one variable, the legend's width and a line of it.
const SIDE: f64 = 540.0;
const STRIP: f64 = 90.0;
const LEGEND: f64 = 205.0;
const ROW: f64 = 20.0;
/// The most components that the legend lists.
const MAX_LISTED: usize = 16;

struct Canvas<'a> {
    figure: &'a Figure,
    /// The top left corner of the window, and its size.
    corner: [f64; 2],
    size: [f64; 2],
    lines: Vec<String>,
}

impl Canvas<'_> {
    fn pixels(&self, position: WindowPoint) -> [f64; 2] {
        let height = if self.figure.dimension() == 1 { 0.45 + position[1] } else { position[1] };
        [self.corner[0] + position[0] * self.size[0], self.corner[1] + (1.0 - height) * self.size[1]]
    }

    fn path(&mut self, lines: impl Iterator<Item = impl AsRef<[WindowPoint]>>, attributes: &str) {
        let data = lines.map(|line| {
            let corners =
                simplified(line.as_ref(), 0.08 / SIDE).into_iter().map(|position| self.pixels(position));
            format!("M{}", corners.map(|[x, y]| format!("{x:.1} {y:.1}")).collect::<Vec<_>>().join(" "))
        });
        let data: String = data.collect();
        self.lines.extend((!data.is_empty()).then(|| format!(r#"<path {attributes} d="{data}"/>"#)));
    }

    /// One path for each set of attributes.
    fn edges(&mut self, groups: BTreeMap<String, Vec<[usize; 2]>>) {
        let mesh = &self.figure.clipped_mesh.mesh;
        for (attributes, edges) in groups {
            let lines = chains(&edges).into_iter();
            self.path(
                lines.map(|chain| chain.into_iter().map(|vertex| mesh.position(vertex)).collect::<Vec<_>>()),
                &attributes,
            );
        }
    }

    fn dot(&mut self, position: WindowPoint, radius: f64, fill: &str, edge: &str) {
        let [x, y] = self.pixels(position);
        self.lines
            .push(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{fill}" stroke="{edge}"/>"#));
    }

    fn text(&mut self, [x, y]: [f64; 2], attributes: &str, text: &str) {
        self.lines.push(format!(r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{}</text>"#, escaped(text)));
    }

    fn pieces(&mut self) {
        let figure @ Figure { clipped_mesh, palette, .. } = self.figure;
        let mut groups = BTreeMap::<_, Vec<[usize; 2]>>::new();
        for (piece, &component) in clipped_mesh.pieces.iter().zip(&figure.components) {
            let dimension = piece.face.dimension();
            groups.entry((2 - dimension, component)).or_default().extend(piece.face.edges());
        }
        for ((thinness, component), edges) in groups {
            let name = component.map(|number| format!(r#"data-component="{number}" "#)).unwrap_or_default();
            let (style, edges) = match (thinness, figure.dimension()) {
                (0, _) => {
                    (format!(r#"fill="{}" fill-rule="evenodd""#, palette.fill(component)), unpaired(edges))
                }
                (_, 1) => (
                    format!(
                        r#"stroke="{}" stroke-width="22" stroke-linecap="butt""#,
                        palette.fill(component)
                    ),
                    edges,
                ),
                _ => (format!(r#"stroke="{}" stroke-width="3""#, palette.line(component)), edges),
            };
            self.edges(BTreeMap::from([(name + &style, edges)]));
        }
    }

    fn boundary(&mut self) {
        let figure @ Figure { clipped_mesh, palette, components, .. } = self.figure;
        // A part that is too thin to be seen then shows by the colour of its boundary.
        let colour = |boundary_face: &BoundaryFace| match boundary_face.sides[..] {
            _ if figure.is_wall(boundary_face) => WALL.into(),
            [side] => palette.edge(components[side]),
            _ => BOUNDARY.into(),
        };
        let mut groups = BTreeMap::<_, Vec<[usize; 2]>>::new();
        for boundary_face in &clipped_mesh.boundary {
            let width = if figure.is_wall(boundary_face) {
                3.2
            } else {
                BOUNDARY_WIDTHS[usize::from(boundary_face.is_included)]
            };
            let attributes = format!(r#"stroke-width="{width}" stroke="{}""#, colour(boundary_face));
            groups.entry(attributes).or_default().extend(boundary_face.face.edges());
        }
        self.edges(groups);
        for (piece, &component) in
            clipped_mesh.pieces.iter().zip(components).filter(|entry| entry.0.face.dimension() == 0)
        {
            self.dot(clipped_mesh.mesh.centre(piece.face), 4.0, &palette.line(component), "none");
        }
        for boundary_face in
            clipped_mesh.boundary.iter().filter(|boundary_face| boundary_face.face.dimension() == 0)
        {
            let colour = colour(boundary_face);
            self.dot(
                clipped_mesh.mesh.centre(boundary_face.face),
                3.0,
                if boundary_face.is_included { &colour } else { "#fff" },
                &colour,
            );
        }
    }

    fn evidence(&mut self) {
        let figure = self.figure;
        let is_line = figure.dimension() == 1;
        let boxes = figure.boxes.iter().map(|&[[a, b, _], [c, d, _]]| {
            let (b, d) = if is_line { (-0.45, 0.55) } else { (b, d) };
            [[a, b], [c, b], [c, d], [a, d], [a, b]].map(|[x, y]| [x, y, 0.0])
        });
        let style = format!(r#"fill="{WALL}" fill-opacity="0.15" stroke="{WALL}" stroke-width="0.5""#);
        self.path(boxes, &style);
        let style =
            format!(r#"stroke="{INK}" stroke-width="1.3" stroke-dasharray="4 2.5" stroke-linecap="butt""#);
        self.path(figure.ascents.iter().map(|ascent| &ascent.0), &style);
        self.path(figure.path.iter(), r##"stroke="#fff" stroke-width="5.6" stroke-opacity="0.8""##);
        self.path(figure.path.iter(), &format!(r#"class="path" stroke="{INK}" stroke-width="2.8""#));
        let mut marks: Vec<_> = figure.marks.iter().collect();
        marks.sort_by_key(|drawn| drawn.role);
        for drawn in marks {
            let fill = (drawn.role == Role::Sample).then(|| figure.palette.line(drawn.component));
            self.lines.push(mark(drawn.role, self.pixels(drawn.position), fill.as_deref()));
        }
    }

    fn numbers(&mut self, labels: &[Option<(WindowPoint, f64)>]) {
        let mut taken: Vec<[f64; 2]> = Vec::new();
        for (number, label) in labels.iter().enumerate() {
            let Some((position, room)) = *label else { continue };
            let [mut x, mut y] = self.pixels(position);
            if self.figure.dimension() == 1 {
                y -= 24.0;
            } else if room == 0.0 {
                x += if position[0] > 0.95 { -11.0 } else { 11.0 };
                y += if position[1] > 0.95 { 10.0 } else { -10.0 };
            }
            // Components that fall on one position get their numbers side by side. Further off, one would mislead.
            let is_free = |x: &f64| {
                taken.iter().all(|other| (other[0] - x).abs() >= 14.0 || (other[1] - y).abs() >= 12.0)
            };
            let Some(x) = [0.0, 15.0, 30.0].into_iter().map(|shift| x + shift).find(is_free) else {
                continue;
            };
            taken.push([x, y]);
            let style = r##"text-anchor="middle" font-weight="bold" stroke="#fff" stroke-opacity="0.7" stroke-width="3" paint-order="stroke""##;
            self.text([x, y + 4.5], style, &number.to_string());
        }
    }

    fn axes(&mut self) {
        let ([left, top], [width, height], scales) = (self.corner, self.size, &self.figure.scales);
        let mut data = format!("M{left:.1} {top:.1}h{width:.1}v{height:.1}h-{width:.1}z");
        for (share, label) in &scales[0].ticks {
            let (x, y) = (left + share * width, top + height);
            data += &format!("M{x:.1} {y:.1}v5");
            self.text([x, y + 19.0], r#"text-anchor="middle""#, label);
        }
        let style = r#"text-anchor="middle" font-size="15" font-style="italic""#;
        self.text([left + width / 2.0, top + height + 40.0], style, &scales[0].title);
        if let Some(scale) = scales.get(1) {
            for (share, label) in &scale.ticks {
                let y = top + (1.0 - share) * height;
                data += &format!("M{left:.1} {y:.1}h-5");
                self.text([left - 8.0, y + 4.5], r#"text-anchor="end""#, label);
            }
            self.text(
                [-top - height / 2.0, 22.0],
                &format!(r#"{style} transform="rotate(-90)""#),
                &scale.title,
            );
        }
        self.lines.push(format!(r##"<path fill="none" stroke="#777" d="{data}"/>"##));
    }
}

impl Figure {
    pub fn svg(&self) -> String {
        let labels =
            self.scales.iter().skip(1).flat_map(|scale| &scale.ticks).map(|tick| tick.1.chars().count());
        let left = labels.max().map_or(30.0, |longest| 42.0 + 7.5 * longest as f64).round();
        let top = if self.title.is_some() { 62.0 } else { 40.0 };
        let size = if self.dimension() == 1 {
            [SIDE, STRIP]
        } else {
            [0, 1].map(|j| (SIDE * self.shape[j]).round())
        };
        let mut canvas = Canvas { figure: self, corner: [left, top], size, lines: Vec::new() };
        let (width, labels) = (left + size[0].max(360.0) + 20.0 + LEGEND, self.label_positions());
        let letters = |each: f64| ((width - left - 10.0) / each) as usize;

        if let Some(title) = &self.title {
            canvas.text(
                [left, 27.0],
                r#"font-size="16" font-weight="bold""#,
                &shortened(title, letters(10.0)),
            );
        }
        canvas.text([left, top - 13.0], r#"font-size="14""#, &self.summary);
        canvas.lines.push(r#"<g fill="none" stroke-linecap="round" stroke-linejoin="round">"#.into());
        canvas.pieces();
        canvas.boundary();
        canvas.evidence();
        canvas.lines.push("</g>".into());
        canvas.numbers(&labels);
        canvas.axes();

        let (x, mut y) = (left + size[0] + 30.0, top + 8.0);
        for entry in self.legend(MAX_LISTED, |number| labels[number].is_some()) {
            canvas.lines.push(format!(r#"<g transform="translate({x} {y})">{}</g>"#, entry.symbol));
            canvas.text([x + 17.0, y + 4.5], r#"text-anchor="start""#, &entry.text);
            y += ROW;
        }
        y = y.max(top + size[1] + 48.0);
        for line in self.notes.iter().flat_map(|note| wrapped(note, letters(6.4))) {
            y += 17.0;
            canvas.text([left, y], r##"font-size="12" fill="#555""##, &line);
        }
        let height = y + 12.0;
        let name =
            escaped(&self.title.iter().fold(self.summary.clone(), |summary, title| {
                format!("{}: {summary}", shortened(title, 200))
            }));
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{INK}">
<title>{name}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
{}
</svg>
"##,
            canvas.lines.join("\n")
        )
    }
}
