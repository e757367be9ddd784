//! What a verdict or a certificate is about.
//!
//! A statement is one set as a user gave it. The reader of problems presents it to the kernel in several forms, through
//! the traits here. Their implementations are trusted, as the parser is. All forms of one set have one [`StatementId`].

use std::sync::Arc;

use rug::Rational;

use crate::factors::Factors;
use crate::identity::Id;
use crate::planning::{ConfigurationSpace, FormulaSpace};
use crate::rejection::{Checked, given, require};
use crate::stratified::{Arrangement, SignSet, ZeroSet};

/// The identity of one set. A set that is derived from it, such as its part on a subspace, has another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StatementId(Id);

impl StatementId {
    /// The identity of a new set.
    pub fn fresh() -> Self {
        Self(Id::fresh())
    }
}

/// A form of a statement.
pub trait Stated {
    /// The set that this is a form of.
    fn statement(&self) -> StatementId;
}

/// A set whose points can be recognised exactly.
pub trait Membership: Stated {
    /// Whether the point is proved to be in the set.
    fn contains(&self, point: &[Rational]) -> bool;
    /// Whether the point has the right number of coordinates, and is proved to be outside the set.
    fn excludes(&self, point: &[Rational]) -> bool;
}

/// A set as a space to plan in.
pub trait StatedSpace: Stated {
    /// A formula, or the free space of a robot.
    type Space: ConfigurationSpace;
    /// The space whose points are those of the set.
    fn space(&self) -> &Self::Space;
}

/// The set where some strict conditions all hold. Each is on the sign of a product of factors, and each factor
/// is in some condition.
pub trait OpenSet: Stated {
    /// The factors.
    fn factors(&self) -> &Arc<Factors>;
    /// Whether every condition holds whose factors are all known to be positive or negative.
    fn may_admit(&self, positive: &[Option<bool>]) -> bool;
    /// The sign of each comparison as written, if it has just one.
    fn sign_text(&self, positive: &[bool]) -> Option<String>;
    /// Refuses a set that is too large to multiply out.
    fn check_size(&self) -> Checked;
    /// If the factors have angles, the set with its limits and closed conditions, of which this is the interior.
    fn region(&self) -> Option<&FormulaSpace> {
        None
    }
}

/// A set of real points that is given by any formula.
pub trait AnySet: Stated {
    /// Its walls and its formula.
    fn layout(&self) -> &Arrangement;
    /// The sign of each comparison as written, if it has just one on parts where the walls may have these signs.
    fn sign_text(&self, parts: &[Vec<SignSet>]) -> Option<String>;
    /// The image of a wall, if coordinate i of a point's image is its coordinate `permutation[i]`.
    fn image(&self, wall: usize, permutation: &[usize]) -> ZeroSet;
}

/// A set in n variables that depends only on the power sums p_1..p_d, with 2 <= d < n.
pub trait PowerSumSet: Stated {
    /// The type of the sets that are derived from it.
    type Part: OpenSet;
    /// The number n of variables, and the number d of power sums.
    fn shape(&self) -> (u32, usize);
    /// The values of p_1..p_d that its conditions allow, if those are strict and all hold.
    fn in_power_sums(&self) -> Checked<Option<Self::Part>>;
    /// Its part where the j-th variable is taken `runs[j]` times. Unless its conditions are strict and all hold, this is
    /// instead the part of that subspace where no comparison changes its sign.
    fn on_subspace(&self, runs: &[u32]) -> Checked<Self::Part>;
}

/// A [`PowerSumSet`] whose conditions are strict and all hold.
pub trait SymmetricSet: PowerSumSet {
    /// Refuses a set that has too many faces to list.
    fn check_size(&self) -> Checked;
    /// The set where the j-th variable times `scales[j]` is taken `runs[j]` times, and these values increase.
    fn on_open_face(&self, runs: &[u32], scales: &[Rational]) -> Checked<Self::Part>;
}

/// Whether the points at which the factors have these signs are in the set.
pub(crate) fn admits(set: &impl OpenSet, positive: &[bool]) -> bool {
    set.may_admit(&positive.iter().copied().map(Some).collect::<Vec<_>>())
}

/// Whether each factor is positive at a point, which is checked to be in the set. `name` says which it is.
pub(crate) fn signs_at(set: &impl OpenSet, point: &[Rational], name: &str) -> Checked<Vec<bool>> {
    require!(point.len() == set.factors().dimension(), "{name} has the wrong number of coordinates");
    let signs = set.factors().strict_signs(point).filter(|signs| admits(set, signs));
    Ok(given!(signs, "{name} is not in the set"))
}
