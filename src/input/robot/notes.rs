//! What the readers assume, and what they do about input that tools read in different ways.

use crate::base::error::{Error, Result, quoted};

/// The rules by which a robot's files are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reading {
    /// Input that tools read in different ways is refused.
    #[default]
    Current,
    /// For a certificate of format version 1, whose claim is about one particular reading of such input.
    Version1,
}

/// Sentences that say what was assumed, moved or left unchecked.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    pub reading: Reading,
    pub list: Vec<String>,
}

impl Notes {
    pub fn new(reading: Reading) -> Self {
        Self { reading, list: Vec::new() }
    }

    /// Adds a note.
    pub fn add(&mut self, note: impl Into<String>) {
        self.list.push(note.into());
    }

    /// Adds a note that ends in a list of names, unless there are none.
    pub fn add_names<'a>(&mut self, start: &str, names: impl IntoIterator<Item = &'a str>) {
        self.add_list(start, names.into_iter().map(quoted));
    }

    /// Adds a note that ends in a list, unless that is empty. A long list is cut short.
    pub fn add_list(&mut self, start: &str, items: impl IntoIterator<Item = String>) {
        const SHOWN: usize = 40;
        let mut items = items.into_iter();
        let mut shown: Vec<String> = items.by_ref().take(SHOWN).collect();
        shown.extend(Some(items.count()).filter(|&more| more > 0).map(|more| format!("and {more} more")));
        if !shown.is_empty() {
            self.add(format!("{start}: {}", shown.join(", ")));
        }
    }

    /// Adds a note on the mesh files whose unit, in metres, is not 1.
    pub fn add_units<'a>(&mut self, files: impl IntoIterator<Item = (&'a str, f64)>) {
        let others = files.into_iter().filter(|file| file.1 != 1.0);
        self.add_list(
            "the units of these files are applied, as in RViz, though MoveIt takes them for metres",
            others.map(|(name, unit)| format!("{} ({unit} m)", quoted(name))),
        );
    }

    /// Refuses input that tools read in different ways, unless the reading of version 1 is to go on.
    pub fn refuse_ambiguity(&self, error: Error) -> Result<()> {
        if self.reading == Reading::Version1 { Ok(()) } else { Err(error) }
    }
}
