//! The numbers and poses in a URDF's attributes, and the check for misspelt names.

use ridgewalk_certify::geometry::{Pose, RigidMotion};
use rug::Rational;

use crate::base::error::{Error, Result, quoted};
use crate::input::robot::geometry::{axis, rotation};
use crate::input::robot::measure;
use crate::input::robot::notes::{Notes, Reading};
use crate::input::robot::xml::Element;

/// Whether two different words are the same but for case, the order of the letters, or one letter.
fn is_misspelling(word: &str, known: &str) -> bool {
    let [a, b] = [word, known].map(|text| text.to_ascii_lowercase().into_bytes());
    let prefix = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
    let suffix = a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(|(x, y)| x == y).count();
    let [sorted_a, sorted_b] = [a.clone(), b.clone()].map(|mut letters| {
        letters.sort_unstable();
        letters
    });
    word != known && (sorted_a == sorted_b || a.len().max(b.len()) - prefix - suffix <= 1)
}

/// The state of the reading of one file.
pub struct Reader {
    /// The x of the version 1.x.
    pub minor_version: u32,
    pub ambiguity: Option<Error>,
    /// The first ambiguity that leaves the motion of a joint undefined.
    pub omission: Option<Error>,
    pub notes: Notes,
}

impl Reader {
    pub fn new(root: &Element, notes: Notes) -> Result<Self> {
        let minor_version = match root.attribute("version").map(str::trim) {
            _ if notes.reading == Reading::Version1 => 0,
            None | Some("" | "1.0" | "1") => 0,
            Some("1.1") => 1,
            Some("1.2") => 2,
            Some(other) => {
                return Err(
                    root.wrong(format!("the URDF version {} is not known; 1.0 to 1.2 are", quoted(other)))
                );
            }
        };
        Ok(Self { minor_version, ambiguity: None, omission: None, notes })
    }

    /// Puts off an error about a joint's motion until the robot is moved. Certificates of version 1 pass over
    /// ambiguities, so for them it is an error at once.
    pub fn defer_omission(&mut self, error: Error) -> Result<()> {
        if self.notes.reading == Reading::Version1 {
            return Err(error);
        }
        self.ambiguity.get_or_insert(error.clone());
        self.omission.get_or_insert(error);
        Ok(())
    }

    /// Refuses a child whose name looks like a misspelling of a `known` one.
    pub fn check_children(&self, element: &Element, known: &[&str]) -> Result<()> {
        let is_misspelt = |child: &&Element| known.iter().any(|known| is_misspelling(&child.name, known));
        element.children.iter().find(is_misspelt).map_or(Ok(()), |child| {
            let message = format!("{} is not an element of a `{}`", quoted(&child.name), element.name);
            self.notes.refuse_ambiguity(child.wrong(message))
        })
    }

    /// Refuses an attribute whose name looks like a misspelling of a `known` one.
    pub fn check_attributes(&self, element: &Element, known: &[&str]) -> Result<()> {
        let missing = || known.iter().filter(|known| element.attribute(known).is_none());
        let misspelt =
            element.attributes.iter().find(|(key, _)| missing().any(|known| is_misspelling(key, known)));
        misspelt.map_or(Ok(()), |(key, _)| {
            let (name, known) = (quoted(&element.name), known.join(", "));
            Err(element.wrong(format!("{} is not read; {name} takes {known}", quoted(key))))
        })
    }

    /// The numbers of an attribute, exactly as written. Version 1 took the shortest decimals for the nearest doubles.
    pub fn numbers<const N: usize>(&self, element: &Element, key: &str) -> Result<Option<[Rational; N]>> {
        let Some(text) = element.attribute(key) else { return Ok(None) };
        let number = |word: &str| match word.parse::<f64>() {
            Ok(double) if self.notes.reading == Reading::Version1 => {
                measure(&format!("{double:e}"), element.line)
            }
            _ => measure(word, element.line),
        };
        let numbers = text.split_whitespace().map(number).collect::<Result<Vec<_>>>()?;
        let wrong = || element.wrong(format!("`{key}` must be {N} decimal number(s), not {}", quoted(text)));
        numbers.try_into().ok().filter(|_| !text.contains('/')).ok_or_else(wrong).map(Some)
    }

    /// The single number of an attribute, if that is there.
    pub fn number(&self, element: &Element, key: &str) -> Result<Option<Rational>> {
        Ok(self.numbers(element, key)?.map(|[number]| number))
    }

    /// The pose of an element's `origin`, which starts with its translation. Roll, pitch and yaw are about the fixed axes x,
    /// y and z, so the yaw is the outermost.
    pub fn origin(&self, element: &Element) -> Result<Pose> {
        let Some(origin) = element.child("origin")? else { return Ok(Pose::new()) };
        self.check_attributes(origin, &["xyz", "rpy"])?;
        let shift = RigidMotion::Shift(self.numbers(origin, "xyz")?.unwrap_or_default());
        let angles = self.numbers::<3>(origin, "rpy")?;
        if let Some(parts) = self.numbers(origin, "quat_xyzw")? {
            if self.minor_version == 0 || angles.is_some() {
                return Err(
                    origin.wrong("`quat_xyzw` needs URDF version 1.1 or later, and no `rpy` beside it")
                );
            }
            return Ok([shift].into_iter().chain(rotation(parts)).collect());
        }
        let angles =
            angles.unwrap_or_default().into_iter().enumerate().rev().filter(|entry| !entry.1.is_zero());
        Ok([shift].into_iter().chain(angles.map(|(k, angle)| RigidMotion::Turn(axis(k), angle))).collect())
    }
}
