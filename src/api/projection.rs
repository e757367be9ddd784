//! Query points that are not quite in the set.

use rug::Rational;

use crate::base::error::{Error, Result};
use crate::base::point::Point;
use crate::solver::Options;

/// The point of the set that a query point stands for. `checked` says whether it is in the set itself, and then it is
/// `own`. Otherwise `project` looks for one nearby. Without [`Options::project`] the error only gives its `distance`,
/// and only if there is a way to get that cheaply.
pub(super) fn stand_in<P>(
    checked: Result<()>,
    options: &Options,
    own: impl FnOnce() -> Result<P>,
    project: impl FnOnce() -> Result<Option<P>>,
    distance: Option<impl FnOnce(&P) -> Rational>,
) -> Result<P> {
    let Err(Error::NotInSet { point, condition }) = checked else { return checked.and_then(|()| own()) };
    let advice = if options.project {
        match project()? {
            Some(projected) => return Ok(projected),
            None => ", and no point of the set was found to project it to".into(),
        }
    } else if let Some(distance) = distance {
        project().ok().flatten().map_or(String::new(), |projected| {
            let distance = Point::from(vec![distance(&projected)]).to_strings().concat();
            format!("; it is within {distance} of the set, and --project would move it there")
        })
    } else {
        "; if it is near the set, --project moves it there".into()
    };
    Err(Error::NotInSet { point, condition: condition + &advice })
}
