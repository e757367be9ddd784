//! Moves a query point that is not quite in the set onto it, or says in the error how to do that.

use rug::Rational;

use super::options::Options;
use crate::base::error::{Error, Result};
use crate::base::number;

/// The point of the set that a query point stands for. `checked` says whether it is in the set itself, and then it is
/// `itself`. Otherwise `project` looks for one nearby. Without [`Options::project`] the error only gives its
/// `distance`, and only if there is a way to get that cheaply.
pub(super) fn stand_in<P>(
    checked: Result<()>,
    options: &Options,
    itself: impl FnOnce() -> Result<P>,
    project: impl FnOnce() -> Result<Option<P>>,
    distance: Option<impl FnOnce(&P) -> Rational>,
) -> Result<P> {
    let Err(Error::NotInSet { point, condition }) = checked else { return checked.and_then(|()| itself()) };
    let advice = if options.project {
        match project()? {
            Some(projected) => return Ok(projected),
            None => ", and no point of the set was found to project it to".into(),
        }
    } else if let Some(distance) = distance {
        project().ok().flatten().map_or(String::new(), |projected| {
            let distance = number::format(&distance(&projected));
            format!("; it is within {distance} of the set, and the option `project` would move it there")
        })
    } else {
        "; if it is near the set, the option `project` moves it there".into()
    };
    Err(Error::NotInSet { point, condition: condition + &advice })
}
