//! Answers, as the data classes of `ridgewalk._answers`.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyDict;
use ridgewalk::{
    Component, Components, Connection, Contact, Edge, Elimination, Endpoint, Euler, Projection, Proof,
    RoutingPoint, Sample, Signs, Verification, Violation, Witness,
};

use crate::values::{Object, ToPython, to_python};

fn construct<'py>(py: Python<'py>, class: &str, fields: &[(&str, &dyn ToPython)]) -> Object<'py> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module = MODULE.get_or_try_init(py, || py.import("ridgewalk._answers").map(Bound::unbind))?;
    let keywords = PyDict::new(py);
    fields.iter().try_for_each(|(name, value)| keywords.set_item(name, value.to_python(py)?))?;
    module.bind(py).getattr(class)?.call((), Some(&keywords))
}

macro_rules! record {
    ($py:ident, $class:ident { $($field:ident: $value:expr),* $(,)? }) => {
        construct($py, stringify!($class), &[$((stringify!($field), &$value)),*])
    };
}

/// The outcome of checking a path.
pub struct PathCheck(pub Option<Violation>);

struct Interval<'a>(&'a [Option<Endpoint>; 2]);

to_python! { py, own;
    Component => record!(py, Component {
        signs: own.signs(),
        euler: own.euler(),
        sample: own.sample(),
        sample_radius: own.sample_radius(),
        multiplicity: own.multiplicity(),
        walls: own.walls(),
    }),
    Components => record!(py, Components {
        count: own.count(),
        guarantee: own.guarantee(),
        orbits: own.orbits(),
        list: own.list(),
    }),
    Projection => record!(py, Projection { point: own.point, radius: own.radius, distance: own.distance }),
    Connection => record!(py, Connection {
        answer: if own.is_connected() { "connected" } else { "disconnected" },
        guarantee: own.guarantee(),
        exact_path: own.path(),
        path_radius: own.path_radius(),
        wall: own.wall(),
        permutation: own.permutation(),
        projections: own.projections().map(|both| &both[..]),
        notes: own.notes(),
    }),
    Contact => record!(py, Contact {
        body: own.body,
        other: own.other,
        is_obstacle: own.is_obstacle,
        depth: own.depth,
    }),
    PathCheck => {
        let violation = own.0.as_ref();
        record!(py, PathCheck {
            valid: violation.is_none(),
            segment: violation.map(|violation| violation.segment),
            point: violation.map(|violation| &violation.point),
            point_radius: violation.map(|violation| &violation.radius).filter(|radius| !radius.is_zero()),
            condition: violation.map(|violation| &violation.condition),
        })
    },
    Witness => record!(py, Witness { point: own.point, radius: own.radius }),
    Sample => record!(py, Sample {
        empty: own.witness.is_none(),
        guarantee: own.guarantee,
        point: own.witness.as_ref().map(|witness| &witness.point),
        point_radius: own.witness.as_ref().and_then(|witness| witness.radius.as_ref()),
    }),
    Signs => record!(py, Signs {
        signs: own.list.iter().map(|entry| &entry.0).collect::<Vec<_>>(),
        guarantee: own.guarantee,
        witnesses: own.list.iter().map(|entry| &entry.1).collect::<Vec<_>>(),
    }),
    Euler => record!(py, Euler { euler: own.ordinary, euler_compact: own.compact, guarantee: own.guarantee }),
    Endpoint => record!(py, Endpoint {
        value: own.to_f64(),
        closed: own.closed,
        polynomial: own.polynomial,
        between: &own.between[..],
    }),
    Interval<'_> => record!(py, Interval { low: own.0[0], high: own.0[1] }),
    Elimination => record!(py, Elimination {
        intervals: own.intervals.iter().map(Interval).collect::<Vec<_>>(),
        guarantee: own.guarantee,
    }),
    RoutingPoint => record!(py, RoutingPoint {
        low: own.low,
        high: own.high,
        index: own.index,
        component: own.component,
    }),
    Edge => record!(py, Edge {
        source: own.from,
        target: own.to,
        proof: if own.proof == Proof::Flow { "flow" } else { "level" },
    }),
    Verification => record!(py, Verification {
        valid: own.is_valid(),
        claim: own.claim,
        reason: own.flaw,
        checked: own.checked,
        recomputed: own.recomputed,
    }),
}
