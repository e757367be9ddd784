//! A set with angles as a set of real points, with each angle on a circle in a plane of its own.
//!
//! An angle with limits is on an arc, which a chord cuts off. Its ends are rational points, just inside the limits.

use std::f64::consts::{FRAC_PI_2, PI};

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::angle::{error, turns};
use ridgewalk_certify::expression::Expr;
use ridgewalk_certify::planning::{
    Axis, CertifiedPath, ConfigurationSpace, Region, Symbol, Winding, decimal,
};
use rug::Rational;

use super::set::{Clause, Comparison, Description, Draft, Flat, Formula, Relation};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::engines::roadmap::torus::{through, turns_between};

/// The most turns between 0 and a limit.
const MOST_TURNS: f64 = 16.0;

/// A function, and how it compares with zero.
type Condition = (Expr, Relation);

fn unfit() -> Error {
    Error::obstacle(format!(
        "limits must be within {MOST_TURNS} turns of 0 and 1e-9 apart, for this kind of set"
    ))
}

/// A winding of a low degree.
fn winding(axis: &Axis) -> Option<Winding> {
    let Axis::Interval(low, high) = axis else { return Winding::new(Axis::Circle, 0, 1) };
    let (exact, low, high) = (low.is_zero() || high.is_zero(), low.to_f64(), high.to_f64());
    let quarters = if exact { 0.0 } else { (f64::midpoint(low, high) / FRAC_PI_2).round() };
    let reach = (high - quarters * FRAC_PI_2).max(quarters * FRAC_PI_2 - low);
    let fits = low.abs().max(high.abs()) < 2.0 * PI * MOST_TURNS && high - low > 1e-9;
    fits.then(|| Winding::new(axis.clone(), quarters as i64, (reach / (0.9995 * PI)) as u32 + 1))?
}

/// Declares the plane of an angle. Returns its cosine and sine, and the conditions on the plane.
fn declare(
    winding: &Winding,
    draft: &mut Draft,
    name: &str,
    axis: &Axis,
) -> Result<([Expr; 2], Vec<Condition>)> {
    let (x, y) = (draft.real(&format!("cos {name}"))?, draft.real(&format!("sin {name}"))?);
    let (assembly, one, (quarters, multiple)) = (&mut draft.assembly, Rational::from(1), winding.shape());
    let squares =
        vec![(assembly.product(vec![(x, 2)])?, one.clone()), (assembly.product(vec![(y, 2)])?, one)];
    let mut conditions = vec![(assembly.affine(&Rational::from(-1), squares)?, Relation::Equal)];
    if let Axis::Interval(..) = axis {
        let [[a, b], [c, d]] = winding.ends().ok_or_else(unfit)?;
        // The arc runs anticlockwise, so it is on the right of its chord.
        let constant = Rational::from(&b * &c) - Rational::from(&a * &d);
        conditions
            .push((assembly.affine(&constant, vec![(x, d - b), (y, a - c)])?, Relation::GreaterOrEqual));
    }
    let [cos, sin] = [[1, 0], [0, 1], [-1, 0], [0, -1]][quarters.rem_euclid(4) as usize];
    let mut waves = [assembly.constant(cos.into())?, assembly.constant(sin.into())?];
    for _ in 0..multiple {
        waves = draft.add_angles(waves, [x, y])?;
    }
    Ok((waves, conditions))
}

/// The correspondence between a region and its lifted set.
#[derive(Debug)]
pub struct Lifting {
    region: Region,
    /// `None` for a real coordinate.
    windings: Vec<Option<Winding>>,
}

fn clause(formula: &Formula, atoms: &[Clause]) -> Clause {
    let each = |parts: &[Formula]| parts.iter().map(|part| clause(part, atoms)).collect();
    match formula {
        Formula::Atom(place) => atoms[*place].clone(),
        Formula::And(parts) => Clause::And(each(parts)),
        Formula::Or(parts) => Clause::Or(each(parts)),
    }
}

impl Lifting {
    /// The lifted set has the comparisons of `flat`, and then those of the circles. It is a deformation retract.
    pub fn new(flat: &Flat, region: &Region, budget: &Budget) -> Result<(Self, Description)> {
        let mut boxes = 0..2_000_000;
        if !region.has_collars(|| boxes.next().is_some() && budget.check().is_ok()) {
            budget.check()?;
            return Err(Error::obstacle(
                "the walls were not proved to cross the limits of the angles transversally; move the limits a little, and bound the real variables",
            ));
        }
        let (mut draft, mut windings, mut images, mut circles) =
            (Draft::default(), Vec::new(), Vec::new(), Vec::new());
        for ((axis, symbol), name) in region.axes().iter().zip(region.symbols()).zip(&flat.variables) {
            windings.push((*symbol == Symbol::Angle).then(|| winding(axis).ok_or_else(unfit)).transpose()?);
            let Some(winding) = &windings[windings.len() - 1] else {
                images.push(draft.real(name)?);
                continue;
            };
            let (waves, conditions) = declare(winding, &mut draft, name, axis)?;
            images.extend(waves);
            let description = format!("the limits of `{name}`");
            circles.extend(conditions.into_iter().map(|(difference, relation)| Comparison {
                difference,
                relation,
                description: description.clone(),
            }));
        }
        let differences: Vec<Expr> =
            flat.comparisons.iter().map(|comparison| comparison.difference).collect();
        let differences =
            draft.assembly.substitute(flat.assembly.graph(), &differences, |_, k| Ok(images[k]))?;
        let own = flat
            .comparisons
            .iter()
            .zip(differences)
            .map(|(own, difference)| Comparison { difference, ..own.clone() });
        let atoms = own
            .chain(circles)
            .map(|comparison| draft.compare(comparison, false))
            .collect::<Result<Vec<_>>>()?;
        draft.require(clause(&flat.formula, &atoms));
        atoms[flat.comparisons.len()..].iter().for_each(|atom| draft.require(atom.clone()));
        Ok((Self { region: region.clone(), windings }, draft.finish()?))
    }

    /// A rational point on the circles and arcs whose angles are within 2 times 10^-`places` of those of `point`, and
    /// how far each coordinate may have moved.
    fn lift(&self, point: &Point, places: i32) -> Option<(Point, Vec<Rational>)> {
        let (mut lifted, mut radii, margin) = (Vec::new(), Vec::new(), decimal(places));
        for ((x, winding), axis) in point.iter().zip(&self.windings).zip(self.region.axes()) {
            // An arc ends just inside its limits, unless they are 0.
            let is_clear = |end: &Rational| end.is_zero() || end.clone().abs() >= margin;
            let on_arc = !matches!(axis, Axis::Interval(low, high) if !is_clear(low) || !is_clear(high));
            let exact =
                winding.as_ref().is_none_or(|winding| x.is_zero() && winding.shape().0 == 0 && on_arc);
            let inside = match axis {
                Axis::Interval(low, high) if Rational::from(high - low) < margin.clone() * 2_u32 => {
                    return None;
                }
                Axis::Interval(low, high) if !exact => {
                    x.clone().max(margin.clone() + low).min(high - margin.clone())
                }
                _ => x.clone(),
            };
            match winding {
                Some(winding) => lifted.extend(winding.point(&inside, places + 2)?),
                None => lifted.push(inside),
            }
            radii.push(margin.clone() * if exact { 0 } else { 2 });
        }
        Some((lifted, radii))
    }

    /// A rational point on the circles and arcs, and whether it is proved to be joined to `point` by a segment on
    /// which no function changes its sign.
    pub fn up(&self, point: &Point) -> Result<(Point, bool)> {
        let mut last = Err(unfit());
        // Short numbers keep the algebra cheap.
        for (lifted, radii) in [4, 10, 19].into_iter().filter_map(|places| self.lift(point, places)) {
            if self.region.is_steady(point, &radii) {
                return Ok((lifted, true));
            }
            last = Ok((lifted, false));
        }
        last
    }

    /// The angles of a point that is within `radius` of a lifted one, to so many `places`, and a bound on the error
    /// of each coordinate.
    fn project(&self, point: &[Rational], radius: &Rational, places: i32) -> (Point, Vec<Rational>) {
        let mut values = point.iter();
        let mut next = || values.next().expect("a lifted point");
        let coordinate = |winding: &Option<Winding>| match winding {
            Some(winding) => winding.lower([next(), next()], radius, places),
            None => (next().clone(), radius.clone()),
        };
        self.windings.iter().map(coordinate).unzip()
    }

    /// A point for one that is within `radius` of a lifted point, and a bound on their distance. There is none if
    /// the point is proved to be in the same component.
    pub fn down(&self, point: &[Rational], radius: Option<&Rational>) -> (Point, Option<Rational>) {
        let radius = radius.cloned().unwrap_or_default();
        let mut tries = [3, 6, 12, 30].into_iter().map(|places| self.project(point, &radius, places));
        if let Some((steady, _)) = tries.find(|(point, errors)| self.region.is_steady(point, errors)) {
            return (steady, None);
        }
        let (point, errors) = self.project(point, &radius, 30);
        (point, Some(errors.iter().sum::<Rational>() + decimal(30)))
    }

    /// [`Self::down`], in the turn that is nearest to `other`.
    pub fn down_beside(
        &self,
        other: &[Rational],
        point: &[Rational],
        radius: Option<&Rational>,
    ) -> (Point, Option<Rational>) {
        let (first, radius) = self.down(point, radius);
        let point = self.beside(other, first.clone());
        // Only the angle 0 is found without an error, and so has no room for the rounding of whole turns.
        let turned = first.iter().zip(&point).filter(|(a, b)| a.is_zero() && a != b).count();
        (point, radius.or_else(|| (turned > 0).then(|| error() * Rational::from(turned))))
    }

    /// `point` in the turn that is nearest to `other`, to 40 decimals.
    fn beside(&self, other: &[Rational], point: Point) -> Point {
        let laps = turns_between(self.region.axes(), other, &point);
        point.into_iter().zip(&laps).map(|(x, count)| x + turns(count)).collect()
    }

    /// The path between `ends` that follows a lifted one. It is proved to be inside the region, or else comes with
    /// a bound on its distance from it: each of its points is within half a segment of a corner.
    pub fn path_down(
        &self,
        ends: [&Point; 2],
        lifted: &[&[Rational]],
        radius: Option<&Rational>,
        budget: &Budget,
    ) -> Result<(Vec<Point>, Option<Rational>)> {
        let (radius, mut corners, mut worst) =
            (radius.cloned().unwrap_or_default(), vec![ends[0].clone()], Rational::new());
        let projected = lifted.iter().map(|point| self.project(point, &radius, 12));
        for (corner, errors) in projected.chain([(ends[1].clone(), Vec::new())]) {
            let previous = &corners[corners.len() - 1];
            let corner = self.beside(previous, corner);
            let length: Rational =
                corner.iter().zip(previous).map(|(a, b)| Rational::from(a - b).abs()).sum();
            worst = worst.max(length / 2).max(errors.iter().sum());
            corners.push(corner);
        }
        let inside = through(&self.region, &corners[..corners.len() - 1], ends[1], budget)?;
        let rounded = (worst * 2_u32 / decimal(6) + 1_u32).ceil() * decimal(6);
        Ok(inside
            .as_ref()
            .map(CertifiedPath::corners)
            .map_or((corners, Some(rounded)), |inside| (inside.to_vec(), None)))
    }
}
