//! Reads an SVG back. All places are from -1 to 1 across the frame, with y upwards.

use std::collections::HashMap;

use ridgewalk_geometry_files::roxmltree::{Document, Node};

pub type Place = [f64; 2];

#[derive(Debug)]
pub struct Element {
    pub name: String,
    pub attributes: HashMap<String, String>,
    pub text: String,
}

#[derive(Debug)]
pub struct Image {
    pub elements: Vec<Element>,
    /// Left, top, width and height.
    frame: Vec<f64>,
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', 'M', 'h', 'v'])
        .map_while(|own| if own.is_empty() { Some(None) } else { own.parse().ok().map(Some) })
        .flatten()
        .collect()
}

impl Element {
    pub fn has(&self, attribute: &str, value: &str) -> bool {
        self.attributes.get(attribute).is_some_and(|own| own == value)
    }

    fn component(&self) -> Option<usize> {
        self.attributes.get("data-component")?.parse().ok()
    }
}

impl Image {
    pub fn read(svg: &str) -> Self {
        let document = Document::parse(svg).unwrap();
        assert!(document.descendants().all(|node| !node.is_comment() && !node.is_pi()));
        let element = |node: Node| Element {
            name: node.tag_name().name().into(),
            attributes: node
                .attributes()
                .map(|attribute| (attribute.name().into(), attribute.value().into()))
                .collect(),
            text: node.text().unwrap_or_default().replace('\n', ""),
        };
        let elements: Vec<Element> = document.descendants().filter(Node::is_element).map(element).collect();
        let frame = elements.iter().find(|own| own.has("stroke", "#777")).unwrap();
        Self { frame: numbers(&frame.attributes["d"]), elements }
    }

    pub fn says(&self, text: &str) -> bool {
        self.elements.iter().any(|own| own.name == "text" && own.text.contains(text))
    }

    fn place(&self, pixel: &[f64]) -> Place {
        let [x, y] = [0, 1].map(|j| 2.0 * (pixel[j] - self.frame[j]) / self.frame[2 + j] - 1.0);
        [x, -y]
    }

    fn polylines(&self, element: &Element) -> Vec<Vec<Place>> {
        let parts = element.attributes["d"].split('M').skip(1);
        parts.map(|part| numbers(part).chunks(2).map(|pixel| self.place(pixel)).collect()).collect()
    }

    /// The polylines of the paths that have this attribute.
    pub fn lines(&self, attribute: &str, value: &str) -> Vec<Vec<Place>> {
        let paths = self.elements.iter().filter(|own| own.name == "path" && own.has(attribute, value));
        paths.filter(|own| !own.attributes["d"].contains('h')).flat_map(|own| self.polylines(own)).collect()
    }

    /// The corners of all that is drawn in the colour of a component.
    pub fn corners(&self, component: usize) -> Vec<Place> {
        self.lines("data-component", &component.to_string()).concat()
    }

    /// The places of the marks whose outline starts like this, other than the one in the legend.
    pub fn marks(&self, outline: &str) -> Vec<Place> {
        let starts = self.elements.iter().filter_map(|own| own.attributes.get("d")?.split_once(outline));
        let pixels = starts.map(|(start, _)| numbers(start)).filter(|pixel| *pixel != [0.0, 0.0]);
        pixels.map(|pixel| self.place(&pixel)).collect()
    }

    /// The component whose area holds a place, by the even-odd rule. No two may.
    pub fn component_at(&self, [x, y]: Place) -> Option<usize> {
        let crosses = |pair: &&[Place]| {
            let ([a, b], [c, d]) = (pair[0], pair[1]);
            (b > y) != (d > y) && x < a + (y - b) / (d - b) * (c - a)
        };
        let holds = |area: &&Element| {
            self.polylines(area).iter().flat_map(|line| line.windows(2)).filter(crosses).count() % 2 == 1
        };
        let areas: Vec<_> =
            self.elements.iter().filter(|own| own.has("fill-rule", "evenodd")).filter(holds).collect();
        assert!(areas.len() <= 1, "areas overlap at ({x}, {y})");
        areas.first().map(|area| area.component().expect("the component is known"))
    }
}
