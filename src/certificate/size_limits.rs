//! Limits the numbers in evidence on which the cost of a check depends most, so that a small file stays cheap.
//!
//! The limits grow with the numbers of the problem, since a set such as 0 < x < 1e-3000 does need long ones.

use ridgewalk_certify::expression::Node;
use serde_json::Value;

use super::json;
use crate::base::error::{Error, Result};
use crate::base::limits::{SPARE_PARAMETER_BITS, SPARE_PRECISION_BITS};
use crate::base::number;
use crate::input::set::SetAst;

/// The bits that are allowed for each bit of the problem, and for each character of a coordinate.
const ALLOWANCE: u64 = 4;

/// The largest figure of each kind in a certificate or a saved roadmap.
#[derive(Clone, Copy, Debug, Default)]
pub struct NumberSizes {
    /// The bits of a coordinate of a centre. They enter every coefficient of a recount.
    centre: u64,
    /// The bits of an origin or a scale.
    unit: u64,
    /// The precision of a proof.
    precision: u64,
    /// The characters of a coordinate as it is written. A point that needs a high precision has many.
    characters: u64,
    /// The bits of all the query's coordinates together.
    query: u64,
}

/// The bits of all the constants of a set together.
fn constant_bits(set: &SetAst) -> u64 {
    let of_node = |node: &Node| match node {
        Node::Sum(constant, terms) => {
            terms.iter().map(|term| &term.1).chain([constant]).map(number::bits).sum()
        }
        _ => 0,
    };
    let angle_limits = set.angles.iter().flat_map(|angle| angle.limits.iter().flatten());
    set.graph.nodes().iter().map(of_node).chain(angle_limits.map(number::bits)).sum()
}

impl NumberSizes {
    /// Measures the JSON of a file.
    pub fn of_json(file: &Value) -> Self {
        let mut sizes = Self::default();
        for key in ["question", "claim", "evidence"] {
            sizes.measure(key, &file[key]);
        }
        sizes
    }

    /// Measures the contents of a file that is about to be written.
    pub fn of(contents: &impl serde::Serialize) -> Self {
        Self::of_json(&json::to_value(contents))
    }

    /// Measures a value in the field `key`.
    fn measure(&mut self, key: &str, value: &Value) {
        match value {
            Value::Object(fields) => fields.iter().for_each(|(key, value)| self.measure(key, value)),
            Value::Array(items) => items.iter().for_each(|item| match item {
                Value::String(text) => self.measure_coordinate(key, text),
                _ => self.measure(key, item),
            }),
            _ if key == "bits" => self.precision = self.precision.max(value.as_u64().unwrap_or(0)),
            _ => {}
        }
    }

    fn measure_coordinate(&mut self, key: &str, text: &str) {
        let bits = || number::parse(text).map_or(0, |number| number::bits(&number));
        self.characters = self.characters.max(text.len() as u64);
        match key {
            "centre" => self.centre = self.centre.max(bits()),
            "origin" | "scales" => self.unit = self.unit.max(bits()),
            "from" | "to" => self.query += bits(),
            _ => {}
        }
    }

    /// Refuses figures that are past the limits for this set.
    pub fn check(&self, set: &SetAst) -> Result<()> {
        let problem = constant_bits(set);
        let input = problem + self.query;
        for (what, figure, limit) in [
            ("a coordinate of the centre", self.centre, SPARE_PARAMETER_BITS + ALLOWANCE * problem),
            ("an origin or a scale", self.unit, SPARE_PARAMETER_BITS + ALLOWANCE * input),
            ("the precision", self.precision, SPARE_PRECISION_BITS + ALLOWANCE * (input + self.characters)),
        ] {
            if figure > limit {
                return Err(Error::Limit(format!(
                    "{what} has {figure} bits, which is past the limit of {limit} for evidence about this problem"
                )));
            }
        }
        Ok(())
    }
}
