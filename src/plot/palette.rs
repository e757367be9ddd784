//! The colours of the components.

use std::collections::BTreeSet;

/// The palette of Okabe and Ito, from "Color Universal Design", which the common kinds of colour blindness tell apart.
const HUES: [[u8; 3]; 7] = [
    [86, 180, 233],
    [230, 159, 0],
    [0, 158, 115],
    [204, 121, 167],
    [240, 228, 66],
    [0, 114, 178],
    [213, 94, 0],
];
const GREY: [u8; 3] = [150, 150, 150];
/// The shares of white in the two tints of each hue.
const TINTS: [f64; 2] = [0.35, 0.72];

/// The number of a colour for each component.
pub struct Palette(Vec<usize>);

fn code(colour: [u8; 3], towards: f64, share: f64) -> String {
    let [r, g, b] =
        colour.map(|channel| (f64::from(channel) * (1.0 - share) + towards * share).round() as u8);
    format!("#{r:02x}{g:02x}{b:02x}")
}

impl Palette {
    /// Once the colours run out they repeat, where possible not on `neighbours`.
    pub fn new(count: usize, neighbours: impl Iterator<Item = [usize; 2]>) -> Self {
        let pairs: BTreeSet<[usize; 2]> = neighbours.map(|[a, b]| [a.max(b), a.min(b)]).collect();
        let (all, mut colours) = (HUES.len() * TINTS.len(), Vec::new());
        for k in 0..count {
            let taken: Vec<usize> = pairs.range([k, 0]..[k, k]).map(|pair| colours[pair[1]]).collect();
            colours.push(
                (k..k + all)
                    .map(|colour| colour % all)
                    .find(|colour| !taken.contains(colour))
                    .unwrap_or(k % all),
            );
        }
        Self(colours)
    }

    fn hue(&self, component: Option<usize>) -> ([u8; 3], usize) {
        component.map_or((GREY, 0), |k| (HUES[self.0[k] % HUES.len()], self.0[k] / HUES.len()))
    }

    /// For areas.
    pub fn fill(&self, component: Option<usize>) -> String {
        let (hue, tint) = self.hue(component);
        code(hue, 255.0, TINTS[tint])
    }

    /// For surfaces, before they are shaded.
    pub fn surface(&self, component: Option<usize>) -> String {
        let (hue, tint) = self.hue(component);
        code(hue, 255.0, [0.05, 0.6][tint])
    }

    /// For curves and points.
    pub fn line(&self, component: Option<usize>) -> String {
        let (hue, tint) = self.hue(component);
        code(hue, 0.0, [0.1, 0.45][tint])
    }

    /// For the boundary of an area.
    pub fn edge(&self, component: Option<usize>) -> String {
        code(self.hue(component).0, 0.0, 0.4)
    }
}
