//! Spaces, and the loading of sets.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use ridgewalk::{Scene, Set};

use crate::arguments::Text;
use crate::options::{Options, under};
use crate::status::{Outcome, Status, bad_input, c_string, produce, required};

pub enum Kind {
    Set(Set),
    Scene(Scene),
}

/// A set given by conditions, or the free configurations of a robot in a scene.
pub struct Space {
    pub kind: Kind,
    names: Vec<CString>,
    notes: Vec<CString>,
}

impl Space {
    pub fn new(kind: Kind) -> Self {
        let texts = match &kind {
            Kind::Set(set) => [set.variables(), set.warnings()],
            Kind::Scene(scene) => [scene.joints(), scene.notes()],
        };
        let [names, notes] = texts.map(|texts| texts.iter().map(|text| c_string(text)).collect());
        Self { kind, names, notes }
    }

    pub fn scene(&self) -> Outcome<&Scene> {
        match &self.kind {
            Kind::Scene(scene) => Ok(scene),
            Kind::Set(_) => Err(bad_input("this needs a robot's scene, and the space is a set")),
        }
    }

    pub fn set(&self) -> Outcome<&Set> {
        match &self.kind {
            Kind::Set(set) => Ok(set),
            Kind::Scene(_) => Err(bad_input("this needs a set, and the space is a robot's scene")),
        }
    }
}

/// Loads a set from its text: the problem language, SMT-LIB or msolve's format.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_load_set(text: Text, out: Option<&mut MaybeUninit<*mut Space>>) -> Status {
    produce(out, || Ok(Space::new(Kind::Set(Set::from_bytes(required(text.bytes(), "text")?)?))))
}

/// Builds the roadmap of a set of strict conditions, and makes a copy of the set that answers from it.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_with_roadmap(
    space: Option<&Space>,
    options: Option<&Options>,
    out: Option<&mut MaybeUninit<*mut Space>>,
) -> Status {
    produce(out, || {
        let set = required(space, "space")?.set()?;
        let roadmap = under(options, |options| {
            // Nobody sees the edges, and level paths cost the least.
            let mut options = options.clone();
            options.trace = ridgewalk::Trace::Level;
            set.roadmap(&options)
        });
        Ok(Space::new(Kind::Set(roadmap?.set())))
    })
}

/// The number of coordinates of a point.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_dimension(space: Option<&Space>) -> usize {
    space.map_or(0, |space| space.names.len())
}

/// The name of a coordinate's variable or joint, or null past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_name(space: Option<&Space>, coordinate: usize) -> *const c_char {
    space.and_then(|space| space.names.get(coordinate)).map_or(std::ptr::null(), |name| name.as_ptr())
}

/// A sentence on what was assumed or left unchecked in reading the space, or null past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_note(space: Option<&Space>, index: usize) -> *const c_char {
    space.and_then(|space| space.notes.get(index)).map_or(std::ptr::null(), |note| note.as_ptr())
}

#[unsafe(no_mangle)]
pub extern "C" fn ridgewalk_space_free(space: Option<Box<Space>>) {
    drop(space);
}
