//! The range of each joint, and points that are near or past its ends.

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::Axis;
use rug::Rational;

use super::model::Movement;
use super::notes::Reading;
use super::setup::Setup;
use crate::base::error::{Error, Result, quoted};
use crate::base::number;

/// A start or a goal that is no farther than this past a limit is moved onto it, as MoveIt does with a start.
fn tolerance() -> Rational {
    Rational::from((1, 10_000))
}

/// The start and the goal.
pub type Ends = [Point; 2];

/// The message for a value that is outside the range of its joint.
pub fn broken_limit(axis: &Axis, value: &Rational, joint: &str) -> Option<String> {
    let Axis::Interval(low, high) = axis else { return None };
    (!axis.holds(value)).then(|| {
        let [low, high, value] = [low, high, value].map(number::format);
        format!("the limits of the joint {}, {low} to {high}, with the value {value}", quoted(joint))
    })
}

/// The limit that a value is just past.
fn limit_nearby(axis: &Axis, value: &Rational) -> Option<Rational> {
    let Axis::Interval(low, high) = axis else { return None };
    let nearest = value.clone().clamp(low, high);
    (nearest != *value && Rational::from(&nearest - value).abs() <= tolerance()).then_some(nearest)
}

impl Setup {
    /// The values of a joint at which it and its mimics are within their hard limits. MoveIt does not apply the limits of
    /// mimics, and makers often give them the wrong sign, so they are dropped if they leave no room.
    fn hard_axis(&self, leader: usize) -> Result<Axis> {
        let name = quoted(&self.model.joints[leader].name);
        let movements = self.model.joints.iter().filter_map(|joint| joint.movement.as_ref());
        let (mut range, mut periodic) = (None::<[Rational; 2]>, true);
        for Movement { limits, multiplier, offset, slides, .. } in
            movements.filter(|movement| movement.leader == leader)
        {
            if multiplier.is_zero() {
                if limits.as_ref().is_some_and(|[low, high]| offset < low || offset > high) {
                    return Err(Error::Invalid(format!(
                        "a mimic of the joint {name} is held outside its limits"
                    )));
                }
                continue;
            }
            periodic &= !slides && multiplier.is_integer();
            let Some(limits) = limits else { continue };
            let mut ends = limits.clone().map(|end| (end - offset) / multiplier);
            ends.sort();
            let [low, high] = ends;
            range = Some(range.map_or([low.clone(), high.clone()], |[a, b]| [a.max(low), b.min(high)]));
        }
        let is_cramped =
            range.as_ref().is_some_and(|[low, high]| low >= high) && self.notes.reading == Reading::Current;
        match self.written_limits(leader).filter(|_| is_cramped).cloned().or(range) {
            Some([low, high]) if low > high => Err(Error::Invalid(format!(
                "the limits of the joint {name} and of its mimics have no common value"
            ))),
            Some([low, high]) => Ok(Axis::Interval(low, high)),
            None if periodic => Ok(Axis::Circle),
            // The mimic may return to its pose only after several turns, which neither a circle nor a line models.
            None => Err(Error::Invalid(format!(
                "the continuous joint {name} has a mimic that one turn does not bring back; give the joint limits"
            ))),
        }
    }

    fn written_limits(&self, joint: usize) -> Option<&[Rational; 2]> {
        self.model.joints[joint].movement.as_ref()?.limits.as_ref()
    }

    fn soft_limits(&self, joint: usize) -> Option<&[Rational; 2]> {
        self.model.joints[joint].movement.as_ref()?.soft_limits.as_ref().filter(|_| !self.choices.hard_limits)
    }

    /// The values that a moving joint may take.
    pub(super) fn axis(&self, joint: usize) -> Result<Axis> {
        let hard = self.hard_axis(joint)?;
        let (Axis::Interval(low, high), Some(soft)) = (&hard, self.soft_limits(joint)) else {
            return Ok(hard);
        };
        let widenings = self.widenings.iter().filter(|entry| entry.0 == joint).map(|entry| &entry.1);
        let [from, to] =
            widenings.fold(soft.each_ref(), |[from, to], value| [from.min(value), to.max(value)]);
        Ok(Axis::Interval(from.clamp(low, high).clone(), to.clamp(low, high).clone()))
    }

    /// The notes on limits that are not those of the joints' own `limit` elements.
    pub(super) fn note_limits(&self, notes: &mut super::Notes) -> Result<()> {
        let (mut soft, mut by_mimics) = (Vec::new(), Vec::new());
        for &joint in &self.moving {
            let (name, written) = (self.model.joints[joint].name.as_str(), self.written_limits(joint));
            let written =
                written.map_or(Axis::Circle, |[low, high]| Axis::Interval(low.clone(), high.clone()));
            soft.extend(self.soft_limits(joint).map(|_| name));
            by_mimics.extend((self.hard_axis(joint)? != written).then_some(name));
        }
        notes.add_names("soft limits apply to the joints", soft);
        notes.add_names("the limits of their mimics narrow those of the joints", by_mimics);
        Ok(())
    }

    /// Checks the joints that do not move against their hard limits, and moves those that are just past one onto it.
    pub(super) fn settle_held_joints(&mut self) -> Result<()> {
        let model = self.model.clone();
        let held: Vec<usize> = model.leaders().filter(|joint| !self.moving.contains(joint)).collect();
        for &joint in &held {
            let Some([low, high]) = self.written_limits(joint).cloned() else { continue };
            let (axis, name, value) =
                (Axis::Interval(low, high), &model.joints[joint].name, self.value(joint));
            if let Some(limit) = limit_nearby(&axis, &value) {
                self.notes.add(moved_note("the start", name, &value, &limit));
                self.state.values.insert(joint, limit);
            } else if let Some(condition) = broken_limit(&axis, &value, name) {
                return Err(Error::NotInSet { point: "the start", condition });
            }
        }
        let defaults = held.iter().filter(|joint| !self.state.values.contains_key(joint));
        let defaults = defaults.map(|&joint| {
            format!("{} at {}", quoted(&model.joints[joint].name), number::format(&self.value(joint)))
        });
        self.notes
            .add_list("joints that no state gives are held at their defaults", defaults.collect::<Vec<_>>());
        Ok(())
    }

    /// Moves the coordinates of a start or a goal that are just past a limit onto it. If `widens`, one that is farther past
    /// a soft limit is compared with the hard one.
    pub fn move_onto_limits(
        &self,
        name: &str,
        point: &mut [Rational],
        widens: bool,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        for (&joint, value) in self.moving.iter().zip(point) {
            let hard = if widens { limit_nearby(&self.hard_axis(joint)?, value) } else { None };
            if let Some(limit) = limit_nearby(&self.axis(joint)?, value).or(hard) {
                notes.push(moved_note(name, &self.model.joints[joint].name, value, &limit));
                *value = limit;
            }
        }
        Ok(())
    }

    /// The setup whose soft limits hold both ends as far as the hard ones do, if that is another one.
    pub fn widened_for(&self, ends: [&[Rational]; 2]) -> Result<Option<Self>> {
        let mut widened = None::<Self>;
        for (name, point) in ["the start", "the goal"].into_iter().zip(ends) {
            for (&joint, value) in self.moving.iter().zip(point) {
                if self.soft_limits(joint).is_some() && !self.axis(joint)?.holds(value) {
                    let (setup, value) = (widened.get_or_insert_with(|| self.clone()), value.clone());
                    let (joint_name, text) = (quoted(&self.model.joints[joint].name), number::format(&value));
                    setup.notes.add(format!(
                        "the soft limit of the joint {joint_name} is widened to {text}, where {name} is"
                    ));
                    setup.widenings.push((joint, value));
                }
            }
        }
        Ok(widened)
    }
}

fn moved_note(point: &str, joint: &str, value: &Rational, limit: &Rational) -> String {
    let [value, limit] = [value, limit].map(number::format);
    format!("at {point}, the joint {} is moved from {value} onto its limit {limit}", quoted(joint))
}
