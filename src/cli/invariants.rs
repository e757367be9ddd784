//! The answers of `sample`, `signs`, `euler` and `eliminate`.

use ridgewalk::{Elimination, Endpoint, Euler, Point, Sample, Signs, Witness};
use serde_json::{Value, json};

use crate::output::{Report, counted, exact, missing_proof};
use crate::symmetry::shortened;

fn point(witness: &Witness) -> String {
    let radius = witness.radius.as_ref().map(|radius| format!(" to within {}", exact(radius)));
    shortened(&witness.point.to_strings()) + &radius.unwrap_or_default()
}

fn lines(first: String, rest: impl IntoIterator<Item = String>) -> Report {
    Report(rest.into_iter().fold(first, |text, line| text + "\n  " + &line))
}

pub fn sample(sample @ Sample { witness, guarantee, bounds, .. }: &Sample, json: bool) -> Report {
    if json {
        return Report(sample.to_json());
    }
    match witness {
        Some(witness) => lines(format!("not empty ({guarantee})"), [format!("point {}", point(witness))]),
        None => {
            lines(format!("empty ({guarantee})"), bounds.iter().cloned().chain(missing_proof(*guarantee)))
        }
    }
}

pub fn signs(signs @ Signs { list, guarantee, .. }: &Signs, json: bool) -> Report {
    if json {
        return Report(signs.to_json());
    }
    let each = list.iter().map(|(text, witness)| format!("{text} at {}", point(witness)));
    lines(
        format!("{} ({guarantee})", counted(list.len(), "sign condition")),
        each.chain(missing_proof(*guarantee)),
    )
}

pub fn euler(euler @ Euler { ordinary, compact, guarantee, .. }: &Euler, json: bool) -> Report {
    Report(if json {
        euler.to_json()
    } else {
        format!("Euler characteristic {ordinary}, with compact supports {compact} ({guarantee})")
    })
}

/// The polynomial of an end, in the problem language, with t for its variable.
fn polynomial(end: &Endpoint) -> String {
    let terms = end.polynomial.iter().enumerate().rev().filter(|term| *term.1 != 0).map(|(power, c)| {
        let (sign, size) = (if *c < 0 { "-" } else { "+" }, c.as_abs().to_string());
        let scale = if size == "1" { String::new() } else { format!("{size}*") };
        match power {
            0 => format!(" {sign} {size}"),
            1 => format!(" {sign} {scale}t"),
            _ => format!(" {sign} {scale}t^{power}"),
        }
    });
    terms.collect::<String>().trim_start_matches(" + ").into()
}

fn rational(end: &Endpoint) -> Option<String> {
    (end.between[0] == end.between[1]).then(|| exact(&end.between[0]))
}

/// About the value of an end, also past the range of doubles.
fn about(end: &Endpoint) -> String {
    if end.to_f64().is_normal() {
        return format!("{:?}", end.to_f64());
    }
    format!("{:#}", Point::from(vec![end.between[0].clone()])).trim_matches(['(', ')']).into()
}

fn interval_object(ends: &[Option<Endpoint>; 2]) -> Value {
    let mut object = json!({});
    for (side, end) in ["low", "high"].into_iter().zip(ends) {
        // Null means infinity, so a finite end past the doubles is the largest one.
        object[side] = end.as_ref().map(|end| end.to_f64().clamp(f64::MIN, f64::MAX)).into();
        object[format!("{side}_closed")] = end.as_ref().is_some_and(|end| end.closed).into();
        let described = |end: &Endpoint| json!({"polynomial": polynomial(end), "between": end.between.each_ref().map(exact)});
        object[format!("{side}_exact")] = end.as_ref().map(described).into();
    }
    object
}

fn interval_line(ends: &[Option<Endpoint>; 2]) -> String {
    let side = |k: usize, infinity: &str| {
        ends[k].as_ref().map_or(infinity.into(), |end| rational(end).unwrap_or_else(|| about(end)))
    };
    let bracket =
        |k: usize, both: [char; 2]| both[usize::from(ends[k].as_ref().is_some_and(|end| end.closed))];
    let irrational = ends.iter().flatten().filter(|end| rational(end).is_none());
    let notes: String =
        irrational.map(|end| format!("; {} is about a root of {}", about(end), polynomial(end))).collect();
    format!(
        "{}{}, {}{}{notes}",
        bracket(0, ['(', '[']),
        side(0, "-inf"),
        side(1, "inf"),
        bracket(1, [')', ']'])
    )
}

pub fn elimination(Elimination { intervals, guarantee, bounds, .. }: &Elimination, json: bool) -> Report {
    if json {
        let intervals: Vec<_> = intervals.iter().map(interval_object).collect();
        return Report(
            json!({"intervals": intervals, "guarantee": guarantee.to_string(), "bounds": bounds}).to_string(),
        );
    }
    let first = format!("{} ({guarantee})", counted(intervals.len(), "interval"));
    lines(first, intervals.iter().map(interval_line).chain(bounds.iter().cloned()))
}
