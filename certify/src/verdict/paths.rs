//! The verdict "connected", from a polyline.

use rug::Rational;

use super::findings::Connectivity;
use super::sealed::{Assumption, Verdict};
use crate::Point;
use crate::path::Path;
use crate::planning::CertifiedPath;
use crate::rejection::{Checked, given, require};
use crate::statement::{AnySet, Membership, OpenSet, StatedSpace, signs_at};

impl Verdict<Connectivity> {
    /// A point of a set is joined to itself.
    pub fn by_equal_ends(set: &impl Membership, point: &[Rational]) -> Checked<Self> {
        require!(set.contains(point), "the point is not in the set");
        Ok(Self::new(set.statement(), Connectivity::along([point, point], vec![point.to_vec()])))
    }

    /// A path that starts in an open set, and on which none of the set's factors vanishes, stays in the set.
    pub fn by_path(set: &impl OpenSet, path: Path) -> Checked<Self> {
        require!(path.avoids(set.factors()), "the path was proved for other factors");
        let (from, to) = (path.points()[0].clone(), path.end().clone());
        signs_at(set, &from, "the start")?;
        Ok(Self::new(set.statement(), Connectivity::along([&from, &to], path.into_points())))
    }

    /// Every segment of a certified path lies in its space. On a circle it may end whole turns from the goal.
    pub fn by_certified_path(set: &impl StatedSpace, path: &CertifiedPath) -> Checked<Self> {
        let goal = given!(path.goal_in(set.space()), "the path was not proved in this space");
        Ok(Self::new(
            set.statement(),
            Connectivity::along([&path.corners()[0], goal], path.corners().to_vec()),
        ))
    }

    /// Decides each segment of a polyline exactly, while `proceed` agrees. There is no verdict if one leaves the set.
    pub fn by_exact_segments(
        set: &impl AnySet,
        corners: Vec<Point>,
        proceed: &dyn Fn() -> bool,
    ) -> Checked<Option<Self>> {
        let arrangement = set.layout();
        require!(
            corners.iter().all(|corner| corner.len() == arrangement.dimension),
            "a corner has the wrong size"
        );
        let [from, to] = [corners.first(), corners.last()].map(Option::<&Point>::cloned);
        let (from, to) = given!(from.zip(to), "the path has no corner");
        require!(arrangement.holds(&arrangement.site(&from)), "the start is not in the set");
        for pair in corners.windows(2) {
            if !given!(arrangement.holds_along([&pair[0], &pair[1]], proceed), "the check was stopped") {
                return Ok(None);
            }
        }
        Ok(Some(Self::new(set.statement(), Connectivity::along([&from, &to], corners))))
    }

    /// Adds a polyline that an engine has measured to be within `radius` of the set. It does not prove the answer.
    pub fn with_nearby_path(mut self, corners: Vec<Point>, radius: Option<Rational>) -> Checked<Self> {
        require!(self.finding.connected && !corners.is_empty(), "a path needs corners and connected ends");
        let [from, to] = &self.finding.ends;
        self.finding = Connectivity { path_radius: radius, ..Connectivity::along([from, to], corners) };
        Ok(self.assuming([Assumption::Distances]))
    }

    /// The same answer for two `origins`, which an engine has projected to the ends of this one. A point of the set can
    /// stand only for itself.
    pub fn projected_from(mut self, set: &impl Membership, origins: [&[Rational]; 2]) -> Checked<Self> {
        require!(self.is_about(set.statement()), "the verdict is about another set");
        for (origin, end) in origins.into_iter().zip(&self.finding.ends) {
            require!(origin == end || set.excludes(origin), "a point of the set is projected to another");
        }
        let moved = self.finding.ends != origins;
        self.finding.ends = origins.map(<[_]>::to_vec);
        Ok(self.assuming(moved.then_some(Assumption::Distances)))
    }
}
