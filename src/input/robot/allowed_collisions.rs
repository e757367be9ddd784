//! MoveIt's allowed collision matrix: which bodies may touch, by name.

use std::collections::{BTreeMap, BTreeSet};

use super::yaml::Value;
use crate::base::error::Result;

/// Entries for pairs of names, and defaults for single names.
#[derive(Clone, Debug, Default)]
pub struct AllowedCollisions {
    /// Each entry is kept under the lesser name.
    entries: BTreeMap<String, BTreeMap<String, bool>>,
    /// The names of a whole matrix. A pair of them that has no entry must not touch.
    listed: BTreeSet<String>,
    defaults: BTreeMap<String, bool>,
}

impl AllowedCollisions {
    /// An `AllowedCollisionMatrix` message, unless it is empty.
    pub fn read(message: &Value) -> Result<Option<Self>> {
        message.only(&["entry_names", "entry_values", "default_entry_names", "default_entry_values"])?;
        let (mut matrix, mut rows) = (Self::default(), Vec::<Vec<bool>>::new());
        let names = message.list("entry_names")?;
        for (index, (name, row)) in message.paired("entry_names", "entry_values")?.enumerate() {
            let entries = if row.is_map() { row.only(&["enabled"])?.list("enabled")? } else { row.items()? };
            let entries = entries.iter().map(Value::truth).collect::<Result<Vec<_>>>()?;
            if entries.len() != names.len() || (0..index).any(|k| rows[k][index] != entries[k]) {
                return Err(row.wrong("the allowed collision matrix must be square and symmetric"));
            }
            for other in (0..index).filter(|&k| entries[k]) {
                matrix.set(name.text()?, names[other].text()?, true);
            }
            matrix.listed.insert(name.text()?.into());
            rows.push(entries);
        }
        for (name, value) in message.paired("default_entry_names", "default_entry_values")? {
            matrix.set_default(name.text()?, value.truth()?);
        }
        Ok((!rows.is_empty() || !matrix.defaults.is_empty()).then_some(matrix))
    }

    /// Sets the entry of a pair.
    pub fn set(&mut self, a: &str, b: &str, may_touch: bool) {
        self.entries.entry(a.min(b).into()).or_default().insert(a.max(b).into(), may_touch);
    }

    /// Sets the default for the pairs of a body that have no entry.
    pub fn set_default(&mut self, name: &str, may_touch: bool) {
        self.defaults.insert(name.into(), may_touch);
    }

    /// Whether two bodies may touch. An entry takes precedence over the defaults, which must agree.
    pub fn allows(&self, a: &str, b: &str) -> bool {
        if let Some(&entry) = self.entries.get(a.min(b)).and_then(|row| row.get(a.max(b))) {
            return entry;
        }
        let defaults = [a, b].into_iter().filter_map(|name| self.defaults.get(name).copied());
        !(self.listed.contains(a) && self.listed.contains(b))
            && defaults.reduce(|a, b| a && b).unwrap_or(false)
    }
}
