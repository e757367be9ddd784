//! The parts of an answer that concern symmetry.

use ridgewalk::{Component, Connection, Placement};

use crate::output::counted;

const NO_PATH: &str = "no path is given: the answer rests on the theorem of Riener, Schabert and Vu";

/// Coordinates in brackets, with each long run of equal ones written once.
pub fn shortened(coordinates: &[String]) -> String {
    let runs = coordinates.chunk_by(|a, b| a == b);
    let run = |run: &[String]| {
        if run.len() > 4 { format!("{} [{} times]", run[0], run.len()) } else { run.join(", ") }
    };
    format!("({})", runs.map(run).collect::<Vec<_>>().join(", "))
}

/// Increasing numbers, with neighbours as ranges.
fn ranges(numbers: impl Iterator<Item = usize>) -> String {
    let range = |run: &[usize]| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
    };
    format!(
        "{{{}}}",
        numbers.collect::<Vec<_>>().chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(", ")
    )
}

/// The start of an orbit's line, or nothing for a single component.
pub fn orbit(component: &Component) -> String {
    let Some((count, walls)) = component.multiplicity().zip(component.walls()) else { return String::new() };
    format!("{}, walls {}, ", counted(count, "component"), ranges(walls.iter().copied()))
}

fn lacks_path(connection: &Connection) -> bool {
    connection.is_connected() && connection.path().is_none() && connection.placements().is_some()
}

/// For people, coordinates are counted from 1, as in a block.
pub fn lines(connection: &Connection) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(permutation) = connection.permutation() {
        let changes = permutation.iter().enumerate().filter(|(target, source)| target != *source);
        let changes: Vec<_> =
            changes.map(|(target, source)| format!("{} to {}", source + 1, target + 1)).collect();
        lines.push(match changes.len() {
            0 => "the start needs no permutation".into(),
            1..=12 => format!("after moving the start's coordinates {}", changes.join(", ")),
            count => format!("after moving {count} coordinates of the start; --json prints the permutation"),
        });
    }
    for (end, placement) in ["start", "goal"].into_iter().zip(connection.placements().into_iter().flatten()) {
        let Placement { orbit, face, canonical, moved, walls, groups, .. } = placement;
        let whose = if *moved { "a neighbour's" } else { "its" };
        let groups: Vec<_> = groups.iter().map(|group| ranges(group.iter().map(|index| index + 1))).collect();
        lines.push(format!("the {end} is in orbit {orbit}; {whose} canonical point has the values {canonical:#} on the face {face:?}"));
        lines.push(format!(
            "  it reaches the walls {}, so its coordinates can be permuted within {}",
            ranges(walls.iter().copied()),
            groups.join(" < ")
        ));
    }
    lines.extend(lacks_path(connection).then(|| NO_PATH.into()));
    lines
}
