//! Answers as JSON, which the command prints and a certificate has as its claim.

use serde_json::{Value, json};

use super::{Component, Components, Connection, Placement};
use crate::base::point::Point;
use crate::certificate::{Json, object};

const NO_PATH: &str = "no path is given: the answer rests on the theorem of Riener, Schabert and Vu";

fn point(point: &Point) -> Value {
    point.to_strings().into()
}

impl Components {
    /// The object that `ridgewalk components --json` prints.
    pub fn to_json(&self) -> String {
        self.value().to_string()
    }

    pub(super) fn value(&self) -> Value {
        let entry = |Component { signs, euler, sample, sample_radius, multiplicity, walls }: &Component| {
            object([
                ("signs", signs.write()),
                ("euler", euler.write()),
                ("sample", point(sample)),
                ("sample_radius", sample_radius.write()),
                ("multiplicity", multiplicity.write()),
                ("walls", walls.write()),
            ])
        };
        object([
            ("count", self.count().write()),
            ("guarantee", self.guarantee.write()),
            ("orbits", self.orbits.write()),
            ("components", self.list.iter().map(entry).collect()),
        ])
    }
}

impl Connection {
    /// The object that `ridgewalk connected --json` prints, with the path or without it.
    pub fn to_json(&self, with_path: bool) -> String {
        self.value(with_path).to_string()
    }

    pub(super) fn value(&self, with_path: bool) -> Value {
        let answer = if self.connected { "connected" } else { "disconnected" };
        let mut fields = json!({"answer": answer, "guarantee": self.guarantee.write()});
        if let Some(path) = self.path().filter(|_| with_path) {
            fields["path"] = path.iter().map(point).collect();
            if let Some(radius) = self.path_radius() {
                fields["path_radius"] = radius.write();
            }
        }
        if let Some(permutation) = self.permutation() {
            fields["permutation"] = permutation.into();
        }
        for (end, placement) in ["from", "to"].into_iter().zip(self.placements().into_iter().flatten()) {
            let Placement { orbit, face, canonical, radius, moved, walls, groups } = placement;
            fields["explanation"][end] = json!({
                "orbit": orbit,
                "face": face,
                "canonical": point(canonical),
                "canonical_radius": radius.write(),
                "moved": moved,
                "walls": walls,
                "groups": groups,
            });
        }
        if self.connected && self.path.is_none() && self.placements.is_some() {
            fields["note"] = NO_PATH.into();
        }
        if !self.wall().is_empty() {
            fields["wall"] = self.wall().into();
        }
        for (end, moved) in ["from", "to"].into_iter().zip(self.projections().into_iter().flatten()) {
            fields["projected"][end] = object([
                ("point", point(&moved.point)),
                ("distance", moved.distance.write()),
                ("point_radius", moved.radius.write()),
            ]);
        }
        if !self.notes().is_empty() {
            fields["notes"] = self.notes().into();
        }
        fields
    }
}
