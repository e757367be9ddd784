//! Answers as JSON, or as a few lines for people.

use ridgewalk::{
    Components, Connection, Guarantee, Integer, Point, Proof, Rational, Roadmap, RoutingPoint, Undecided,
};
use serde_json::json;

use crate::symmetry;

/// The text of one answer, without a final line break.
pub struct Report(pub String);

pub fn counted(count: impl Into<Integer>, noun: &str) -> String {
    let count: Integer = count.into();
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A message of the library, with each option that it names written as the command's flag.
pub fn with_flags(message: &impl ToString) -> String {
    let flags = [
        ("project", "--project"),
        ("no_symmetry", "--no-symmetry"),
        ("window", "--window"),
        ("fix", "--fix NAME=VALUE"),
    ];
    flags.iter().fold(message.to_string(), |text, (option, flag)| {
        text.replace(&format!("the option `{option}`"), flag)
    })
}

pub fn undecided(reason: &Undecided, json: bool) -> Report {
    let reason = with_flags(reason);
    Report(if json {
        json!({"answer": "undecided", "reason": reason}).to_string()
    } else {
        format!("undecided: {reason}")
    })
}

/// A number in the form of a coordinate.
pub fn exact(number: &Rational) -> String {
    Point::from(vec![number.clone()]).to_strings().concat()
}

/// What an answer lacks, unless it is proved.
pub fn missing_proof(guarantee: Guarantee) -> Option<String> {
    let note =
        "note: that no critical point is missing rests on random primes; --prove looks longer for a proof";
    (guarantee != Guarantee::Proved).then(|| note.into())
}

pub fn components(components: &Components, json: bool) -> Report {
    let (list, guarantee) = (components.list(), components.guarantee().to_string());
    if json {
        return Report(components.to_json());
    }
    let orbits =
        components.orbits().map(|orbits| format!(" in {}", counted(orbits, "orbit"))).unwrap_or_default();
    let mut lines = vec![format!("{}{orbits} ({guarantee})", counted(components.count(), "component"))];
    lines.extend(list.iter().enumerate().map(|(number, component)| {
        let signs = component.signs().map(|signs| format!("signs {signs}, ")).unwrap_or_default();
        let euler =
            component.euler().map(|euler| format!("Euler characteristic {euler}, ")).unwrap_or_default();
        let radius =
            component.sample_radius().map(|r| format!(" to within {}", exact(r))).unwrap_or_default();
        let (orbit, sample) =
            (symmetry::orbit(component), symmetry::shortened(&component.sample().to_strings()));
        format!("  {number}: {orbit}{signs}{euler}sample {sample}{radius}")
    }));
    lines.extend(missing_proof(components.guarantee()));
    Report(lines.join("\n"))
}

pub fn connection(connection: &Connection, with_path: bool, json: bool) -> Report {
    let answer = if connection.is_connected() { "connected" } else { "disconnected" };
    let (guarantee, path) = (connection.guarantee().to_string(), connection.path().filter(|_| with_path));
    let projections = connection.projections().into_iter().flatten();
    if json {
        return Report(connection.to_json(with_path));
    }
    let mut lines = vec![format!("{answer} ({guarantee})")];
    lines.extend(connection.wall().iter().map(|condition| format!("  wall: {condition}")));
    lines.extend(["start", "goal"].into_iter().zip(projections).map(|(end, moved)| {
        format!("the {end} was moved by at most {} to {:#}", exact(&moved.distance), moved.point)
    }));
    lines.extend(symmetry::lines(connection));
    lines.extend(missing_proof(connection.guarantee()));
    let Some(path) = path else { return Report(lines.join("\n")) };
    let beside =
        connection.path_radius().map(|r| format!(" within {} of the set", exact(r))).unwrap_or_default();
    lines[0] += &format!(", by a path of {}{beside}", counted(path.len() - 1, "segment"));
    const SHOWN: usize = 12;
    if path.len() <= SHOWN {
        lines.extend(path.iter().map(|point| format!("  {}", symmetry::shortened(&point.to_strings()))));
    } else {
        lines.push("  --json prints its corners".into());
    }
    Report(lines.join("\n"))
}

/// A line for each note, each after a line break.
pub fn notes(notes: &[String]) -> String {
    notes.iter().map(|note| format!("\nnote: {note}")).collect()
}

fn proof_name(proof: Proof) -> &'static str {
    if proof == Proof::Flow { "flow" } else { "level" }
}

fn sides(point: &RoutingPoint) -> Vec<(String, String)> {
    point.low.to_strings().into_iter().zip(point.high.to_strings()).collect()
}

pub fn roadmap(roadmap: &Roadmap, json: bool) -> Report {
    let (points, edges, guarantee) =
        (roadmap.routing_points(), roadmap.edges(), roadmap.guarantee().to_string());
    let count = roadmap.components().list().len();
    if json {
        let digits = |matrix: Vec<Vec<bool>>| {
            matrix.into_iter().map(|row| row.into_iter().map(u8::from).collect()).collect::<Vec<Vec<_>>>()
        };
        let points =
            points.iter().map(|p| json!({"box": sides(p), "index": p.index, "component": p.component}));
        let edges = edges
            .iter()
            .map(|edge| json!({"from": edge.from, "to": edge.to, "proof": proof_name(edge.proof)}));
        let object = json!({
            "centre": roadmap.centre().to_strings(),
            "gamma": roadmap.gamma(),
            "guarantee": guarantee,
            "method": roadmap.method().to_string(),
        "count": count,
        "routing_points": points.collect::<Vec<_>>(),
            "edges": edges.collect::<Vec<_>>(),
            "adjacency": digits(roadmap.adjacency()),
            "connectivity": digits(roadmap.connectivity()),
        });
        return Report(object.to_string());
    }
    let totals = [(points.len(), "routing point"), (edges.len(), "edge"), (count, "component")]
        .map(|(n, noun)| counted(n, noun));
    let mut lines = vec![
        format!("{} ({guarantee})", totals.join(", ")),
        format!("centre {}, gamma {}, found by {}", roadmap.centre(), roadmap.gamma(), roadmap.method()),
    ];
    lines.extend(points.iter().enumerate().map(|(number, point)| {
        let corners = point.low.coordinates().iter().zip(point.high.coordinates());
        let middle = corners.map(|(low, high)| {
            if *low <= 0 && *high >= 0 { Rational::new() } else { Rational::from(low + high) / 2 }
        });
        let ascents = edges
            .iter()
            .filter(|edge| edge.from == number)
            .map(|edge| format!(", to {} by {}", edge.to, proof_name(edge.proof)));
        let (near, ascents) = (Point::from(middle.collect::<Vec<_>>()), ascents.collect::<String>());
        format!("  {number}: near {near:#}, index {}, component {}{ascents}", point.index, point.component)
    }));
    Report(lines.join("\n"))
}
