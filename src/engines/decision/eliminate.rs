//! The values of one parameter for which a set has a point.

use rug::Rational;

use super::cover::PartitionCover;
use super::decide::{Context, Witness};
use super::line::{Line, roots};
use super::projection::critical;
use super::reduced_set::{ReducedSet, compared, coordinates, is_open, polynomials};
use super::union::{AlgebraicInterval, Union};
use crate::algebra::formula::{PolynomialFormula, SignSet};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient_algebra::from_univariate;
use crate::algebra::real_algebraic::RealAlgebraic;
use crate::base::error::Result;
use crate::engines::stratified::{height, padded};

/// How many faces are worked on side by side. What earlier ones have covered is not tested again.
const BATCH: usize = 8;
/// The squared radius of the ball in which a set is tested for being bounded. A larger set only takes longer.
const SQUARED_RADIUS: u32 = 1_000_003;

/// A face, with the parameter for its last variable, and the values at which it may gain or lose its points.
struct Family {
    piece: ReducedSet,
    /// A gap is in this set if the face is known to have points over it.
    line: Line,
    /// For each gap, whether it was tested.
    tested: Vec<bool>,
}

/// The components of the set of values, in increasing order. The bounds hold for each value, so the set is the union
/// of those of the faces. One rational value decides for a whole gap, and the values between gaps come last.
pub fn eliminate(cover: &PartitionCover, context: &Context) -> Result<Vec<AlgebraicInterval>> {
    let (faces, budget) = (cover.faces()?, context.budget.quiet());
    let (mut union, mut families) = (Union::default(), Vec::new());
    for (done, batch) in faces.chunks(BATCH).enumerate() {
        context.budget.report("partitions", done * BATCH, Some(faces.len()))?;
        let found = budget.each("", batch, |face| {
            Family::new(&cover.piece(&cover.runs(face, &Rational::new()), &budget)?, &union, context)
        })?;
        for family in found {
            family.line.gaps().try_for_each(|gap| {
                union.add(AlgebraicInterval::new(family.line.sides(gap), false), &budget)
            })?;
            families.push(family);
        }
    }
    // Rational values are cheaper to test.
    for rational in [true, false] {
        for (done, family) in families.iter().enumerate() {
            context.budget.report("critical values", done, Some(families.len()))?;
            for (k, root) in
                family.line.roots.iter().enumerate().filter(|own| own.1.rational().is_some() == rational)
            {
                let point = AlgebraicInterval::new([Some(root); 2], true);
                if !union.holds(&point, &budget)? && family.has_point_at(k, cover.is_closed, context)? {
                    union.add(point, &budget)?;
                }
            }
        }
    }
    Ok(union.0)
}

impl Family {
    fn new(piece: &ReducedSet, known: &Union, context: &Context) -> Result<Self> {
        let budget = &context.budget;
        let piece = piece.solved(1, budget)?.0;
        let critical = critical(&polynomials(&piece.formula), piece.dimension, budget)?;
        let roots: Vec<RealAlgebraic> =
            roots(&critical.iter().collect::<Vec<_>>(), budget)?.into_iter().map(|own| own.0).collect();
        let mut family =
            Self { piece, line: Line { cells: vec![false; 2 * roots.len() + 1], roots }, tested: Vec::new() };
        for gap in 0..=family.line.roots.len() {
            let tested = !known.holds(&AlgebraicInterval::new(family.line.sides(gap), false), budget)?;
            family.line.cells[2 * gap] =
                tested && context.has_point(&family.fibre(&family.line.inside(gap), context)?)?;
            family.tested.push(tested);
        }
        Ok(family)
    }

    fn fibre(&self, value: &Rational, context: &Context) -> Result<ReducedSet> {
        let dimension = self.piece.dimension - 1;
        let mut images = coordinates(dimension)?;
        images.push(Polynomial::constant(dimension, value));
        self.piece.pulled_back(&images, dimension, &context.budget)
    }

    /// True if the face has a point over the root with this number, and only if the whole set has one.
    fn has_point_at(&self, k: usize, is_closed: bool, context: &Context) -> Result<bool> {
        let (root, n) = (&self.line.roots[k], self.piece.dimension);
        let bare = [k, k + 1].map(|gap| self.tested[gap] && !self.line.cells[2 * gap]);
        // The projection of an open set is open.
        if is_open(&self.piece.formula) && bare.contains(&true) {
            return Ok(false);
        } else if let Some(value) = root.rational() {
            return context.has_point(&self.fibre(value, context)?);
        }
        let parameter = Polynomial::variable(n, n - 1);
        let slab = self.piece.and([
            compared(&parameter, SignSet::POSITIVE, &self.line.inside(k)),
            compared(&parameter, SignSet::NEGATIVE, &self.line.inside(k + 1)),
        ]);
        if bare == [true; 2] {
            // Every point of the slab is over the root.
            return context.has_point(&slab);
        } else if self.lasts_to(root, context)? {
            return Ok(true);
        }
        // In a closed set, bounded points over a gap have a limit over its end.
        if is_closed && is_bounded(&slab, context)? {
            for gap in [k, k + 1] {
                if self.line.cells[2 * gap]
                    || !self.tested[gap]
                        && context.has_point(&self.fibre(&self.line.inside(gap), context)?)?
                {
                    return Ok(true);
                }
            }
            return context.has_point(&slab);
        }
        context.has_point(&slab.and([compared(
            &from_univariate(&root.polynomial, n, n - 1),
            SignSet::ZERO,
            &0.into(),
        )]))
    }

    /// Whether a rational point that is found over a nearby value is in the set over the root too.
    fn lasts_to(&self, root: &RealAlgebraic, context: &Context) -> Result<bool> {
        let Some(Witness { point, radius: None }) = context.probe(&self.fibre(&root.low, context)?)? else {
            return Ok(false);
        };
        let images = point.iter().map(|x| Polynomial::constant(1, x)).chain([Polynomial::variable(1, 0)]);
        let upright = self.piece.pulled_back(&images.collect::<Vec<_>>(), 1, &context.budget)?;
        let (line, mut cell) = (Line::of(&upright.formula, &context.budget)?, 0);
        for own in &line.roots {
            cell += (root.compare(own, &context.budget)? as isize + 1) as usize;
        }
        Ok(line.cells[cell])
    }
}

/// Whether the conditions of degree at most 2, or else all of them, are proved to keep the set in a large ball.
fn is_bounded(piece: &ReducedSet, context: &Context) -> Result<bool> {
    let n = piece.dimension;
    // The parameter is bounded already, so it is left out of the distance.
    let distance = padded(&height(&vec![Rational::new(); n - 1]), 0, 1);
    let far = ReducedSet::new(n, vec![compared(&distance, SignSet::POSITIVE, &SQUARED_RADIUS.into())]);
    let is_simple = |part: &&PolynomialFormula| polynomials(part).iter().all(|p| p.degree() <= 2);
    let simple = piece.formula.conjuncts().into_iter().filter(is_simple).cloned();
    Ok(!context.has_point(&far.and(simple))? || !context.has_point(&far.and([piece.formula.clone()]))?)
}
