//! The exact test of a segment, against polynomials whose roots are known.

use std::cell::Cell;
use std::cmp::Ordering;

use proptest::prelude::*;
use ridgewalk_certify::stratified::{Arrangement, IndexedFormula, Polynomials, SignSet};
use rug::Rational;

use crate::common::{for_all, ratio};
use crate::text::{expressions, point};

/// The set on the line whose walls are the zeros of some polynomials, with commas between them.
pub fn on_the_line(polynomials: &str, clause: IndexedFormula) -> Arrangement {
    let (graph, roots) = expressions("x", polynomials);
    let walls = (0..roots.len()).map(|i| (i, Rational::new())).collect();
    Arrangement { dimension: 1, polynomials: Polynomials::new(graph, 1, &roots).into(), walls, clause }
}

/// Descartes' rule gives up on a root only after 48 halvings, and so after at least this many pieces.
const PIECES_BEFORE_STURM: u32 = 96;

#[test]
fn the_work_on_a_segment_stops_whenever_it_is_told_to() {
    // A simple root takes one piece. For the double root at t = 1/3, Descartes' rule tries the whole and 48 pairs of
    // halves. Sturm's theorem then asks for the wall's sequence, for that of the product, and for the one piece.
    for (wall, questions) in [("x", 1), ("(3*x - 2)^2", 1 + 96 + 3)] {
        let set = on_the_line(wall, IndexedFormula::Atom(0, SignSet::ZERO | SignSet::POSITIVE));
        for stop in 0..=questions {
            let asked = Cell::new(0);
            let outcome =
                set.holds_along([&point("1"), &point("0")], &|| asked.replace(asked.get() + 1) != stop);
            assert_eq!(outcome, (stop == questions).then_some(true), "{wall} at {stop}");
            assert_eq!(asked.get(), questions.min(stop + 1));
        }
    }
}

/// Positions on [0, 1] are in units of 1/1200. This one stands for the square root of 1/2, which is at 848.5.
const IRRATIONAL: i64 = 848;

/// The position and the multiplicity of each root.
type Roots = Vec<(i64, u32)>;

fn roots() -> impl Strategy<Value = Roots> {
    let positions = prop::sample::select(vec![0, 200, 400, 600, 800, IRRATIONAL, 1000, 1200]);
    prop::collection::vec((positions, prop::sample::select(vec![1, 2, 2, 3])), 1..4)
}

fn polynomial(roots: &Roots) -> String {
    let factor = |&(root, power): &(i64, u32)| match root {
        IRRATIONAL => format!("(2*x^2 - 1)^{power}"),
        _ => format!("(x - {root}/1200)^{power}"),
    };
    Vec::from_iter(roots.iter().map(factor)).join("*")
}

/// The sign of a product is the product of the signs, so this needs no algebra.
fn sign(roots: &Roots, position: i64) -> Ordering {
    roots.iter().map(|&(root, power)| (position - root).signum().pow(power)).product::<i64>().cmp(&0)
}

/// Whether a sign is among those whose bits are set in `mask`, which starts with the negative sign.
fn allows(mask: u8, sign: Ordering) -> bool {
    mask >> (sign as i8 + 1) & 1 == 1
}

#[test]
fn segments_are_decided_at_multiple_common_and_irrational_roots() {
    // The cases by their answer, and by whether they went on to Sturm's theorem.
    let counts: [[Cell<u32>; 2]; 2] = Default::default();
    let cases = ([roots(), roots()], [1..7_u8, 1..7, 1..7, 1..7], [0..=6_i64, 0..=6]);
    for_all(600, cases, |(walls, masks, sixths)| {
        let atom = |k: usize| {
            let signs = [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter();
            let allowed = signs.filter(|&sign| allows(masks[k], sign)).map(SignSet::of);
            IndexedFormula::Atom(k % 2, allowed.fold(SignSet::NONE, |all, sign| all | sign))
        };
        let clause = IndexedFormula::Any(vec![IndexedFormula::All(vec![atom(0), atom(1)]), atom(2), atom(3)]);
        let holds_at = |position: i64| {
            let holds = |k: usize| allows(masks[k], sign(&walls[k % 2], position));
            holds(0) && holds(1) || holds(2) || holds(3)
        };
        // The positions have every root, and points between any two.
        let [from, to] = sixths.map(|k| 200 * k);
        let expected = (from.min(to)..=from.max(to)).filter(|&x| x != from || from == to).all(holds_at);

        let set = on_the_line(&format!("{}, {}", polynomial(&walls[0]), polynomial(&walls[1])), clause);
        let asked = Cell::new(0);
        let proceed = || {
            asked.update(|count| count + 1);
            true
        };
        assert_eq!(set.holds_along([&[ratio(from, 1200)], &[ratio(to, 1200)]], &proceed), Some(expected));
        counts[usize::from(expected)][usize::from(asked.get() > PIECES_BEFORE_STURM)]
            .update(|count| count + 1);
    });
    assert!(counts.iter().flatten().all(|count| count.get() >= 5), "{counts:?}");
}
