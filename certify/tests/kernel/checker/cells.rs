//! Cells have to cover the line, and to account for every routing point on it.

use ridgewalk_certify::certificate::BoxCover;

use super::*;

fn with_cells(roadmap: &RoadmapEvidence, cells: &str, singles: &[usize]) -> RoadmapEvidence {
    let tree = BoxCover { relations: None, cells: cells.into(), singles: singles.to_vec(), bits: 53 };
    RoadmapEvidence { completeness: Completeness::Cells(tree), ..roadmap.clone() }
}

/// The cells of one chart, halved five times towards the leaf with this number, which gets the letter `leaf`.
fn towards(number: u32, leaf: &str) -> String {
    let around = |inner, level: u32| match number >> level & 1 {
        0 => format!("0{inner}."),
        _ => format!("0.{inner}"),
    };
    (0..5).fold(leaf.into(), around)
}

/// The interval |x| < 1/2. With the centre 0 its maximum is at 0, where four cells of 32 meet or come near.
fn interval() -> (Set, RoadmapEvidence) {
    let mut roadmap = roadmap(1, 3, vec![guess(&[0.0], 0)], Completeness::Empty);
    roadmap.outside.push(guess(&[2.75_f64.sqrt()], 0));
    (set("x", "1 - 4*x^2", "+"), roadmap)
}

/// Both halves of the finite chart with a leaf at 0, and the two charts at infinity.
fn halves(leaf: &str) -> String {
    format!("0{}{}..", towards(31, leaf), towards(0, leaf))
}

#[test]
fn no_cell_with_a_routing_point_can_be_passed_over() {
    let (interval, listed) = interval();
    let (honest, unlisted) =
        (with_cells(&listed, &halves("*"), &[0, 0]), RoadmapEvidence { points: Vec::new(), ..listed });
    assert_refused(
        &honest,
        |roadmap| source(roadmap).checker().roadmap(&interval).map(drop),
        &[
            ("h is said to rise at its maximum", &|r| *r = with_cells(&unlisted, &halves("."), &[])),
            ("the set is said to miss its chart", &|r| *r = with_cells(&unlisted, "...", &[])),
            ("a point outside stands for the maximum", &|r| {
                *r = with_cells(&unlisted, &halves("*"), &[0, 0])
            }),
            ("there is no cell", &|r| *r = with_cells(&unlisted, "", &[])),
            ("a side that the line has not", &|r| {
                *r = with_cells(r, &halves("*").replacen('0', "1", 1), &[0, 0])
            }),
        ],
    );
    assert_stops(&interval, &honest);
}

#[test]
fn patterns_of_signs_that_are_not_looked_at_are_not_excluded() {
    // The interval from -1/2 to 1/32 has the last of the 2^18 patterns on the finite chart.
    let factors = (1..18).fold("-x - 1/2".to_string(), |text, k| format!("{text}, x - {k}/32"));
    let interval = Set { reticent: true, ..set("x", &factors, &"-".repeat(18)) };
    assert!(!accepts(&interval, &with_cells(&roadmap(1, 19, Vec::new(), Completeness::Empty), "...", &[])));
}

#[test]
fn cells_past_a_limit_are_refused() {
    // The factor -1 is never positive, so every cell misses these sets.
    let accepts = |variables: &str, factor: &str, halvings: usize, bits: u32| {
        let cells = "0".repeat(halvings) + &".".repeat(halvings + 2 * variables.len() + 1);
        let cells = Completeness::Cells(BoxCover { relations: None, cells, singles: Vec::new(), bits });
        accepts(
            &set(variables, &format!("-1, {factor}"), "++"),
            &roadmap(variables.len(), 300, Vec::new(), cells),
        )
    };
    assert!(accepts("x", "x", 40, 53) && !accepts("x", "x", 50, 53));
    assert!(accepts("x", "x", 0, 512) && !accepts("x", "x", 0, 513) && !accepts("x", "x", 0, NO_BITS));
    assert!(accepts("x", "x^200", 0, 53) && !accepts("x", "x^201", 0, 53));
    assert!(!accepts("xy", "x^199", 0, 53), "20,100 terms");
    assert!(accepts("stuvwxy", "x", 0, 53) && !accepts("stuvwxyz", "x", 0, 53));
}
