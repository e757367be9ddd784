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
struct ParametricFace {
    reduced_set: ReducedSet,
    /// A gap is in this set if the face is known to have points over it.
    line: Line,
    /// For each gap, whether it was tested.
    tested: Vec<bool>,
}

/// The components of the set of values, in increasing order. The bounds hold for each value, so the set is the union
/// of those of the faces. One rational value decides for a whole gap, and the values between gaps come last.
pub fn eliminate(cover: &PartitionCover, context: &Context) -> Result<Vec<AlgebraicInterval>> {
    let (faces, budget) = (cover.faces()?, context.budget.quiet());
    let (mut union, mut parametric_faces) = (Union::default(), Vec::new());
    for (done, batch) in faces.chunks(BATCH).enumerate() {
        context.budget.report("partitions", done * BATCH, Some(faces.len()))?;
        let found = budget.each("", batch, |face| {
            ParametricFace::new(
                &cover.reduced_set(&cover.runs(face, &Rational::new()), &budget)?,
                &union,
                context,
            )
        })?;
        for parametric in found {
            parametric.line.gaps().try_for_each(|gap| {
                union.add(AlgebraicInterval::new(parametric.line.sides(gap), false), &budget)
            })?;
            parametric_faces.push(parametric);
        }
    }
    // Rational values are cheaper to test.
    for rational in [true, false] {
        for (done, parametric) in parametric_faces.iter().enumerate() {
            context.budget.report("critical values", done, Some(parametric_faces.len()))?;
            for (k, root) in parametric
                .line
                .roots
                .iter()
                .enumerate()
                .filter(|entry| entry.1.rational().is_some() == rational)
            {
                let point = AlgebraicInterval::new([Some(root); 2], true);
                if !union.holds(&point, &budget)? && parametric.has_point_at(k, cover.is_closed, context)? {
                    union.add(point, &budget)?;
                }
            }
        }
    }
    Ok(union.0)
}

impl ParametricFace {
    fn new(reduced_set: &ReducedSet, known: &Union, context: &Context) -> Result<Self> {
        let budget = &context.budget;
        let reduced_set = reduced_set.solved(1, budget)?.0;
        let critical = critical(&polynomials(&reduced_set.formula), reduced_set.dimension, budget)?;
        let roots: Vec<RealAlgebraic> =
            roots(&critical.iter().collect::<Vec<_>>(), budget)?.into_iter().map(|entry| entry.0).collect();
        let mut parametric = Self {
            reduced_set,
            line: Line { cells: vec![false; 2 * roots.len() + 1], roots },
            tested: Vec::new(),
        };
        for gap in 0..=parametric.line.roots.len() {
            let tested = !known.holds(&AlgebraicInterval::new(parametric.line.sides(gap), false), budget)?;
            parametric.line.cells[2 * gap] =
                tested && context.has_point(&parametric.fibre(&parametric.line.inside(gap), context)?)?;
            parametric.tested.push(tested);
        }
        Ok(parametric)
    }

    fn fibre(&self, value: &Rational, context: &Context) -> Result<ReducedSet> {
        let dimension = self.reduced_set.dimension - 1;
        let mut images = coordinates(dimension)?;
        images.push(Polynomial::constant(dimension, value));
        self.reduced_set.pulled_back(&images, dimension, &context.budget)
    }

    /// True if the face has a point over the root with this index, and only if the whole set has one.
    fn has_point_at(&self, k: usize, is_closed: bool, context: &Context) -> Result<bool> {
        let (root, n) = (&self.line.roots[k], self.reduced_set.dimension);
        let is_empty = [k, k + 1].map(|gap| self.tested[gap] && !self.line.cells[2 * gap]);
        // The projection of an open set is open.
        if is_open(&self.reduced_set.formula) && is_empty.contains(&true) {
            return Ok(false);
        } else if let Some(value) = root.rational() {
            return context.has_point(&self.fibre(value, context)?);
        }
        let parameter = Polynomial::variable(n, n - 1);
        let slab = self.reduced_set.and([
            compared(&parameter, SignSet::POSITIVE, &self.line.inside(k)),
            compared(&parameter, SignSet::NEGATIVE, &self.line.inside(k + 1)),
        ]);
        if is_empty == [true; 2] {
            // Every point of the slab is over the root.
            return context.has_point(&slab);
        } else if self.point_persists_to(root, context)? {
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
    fn point_persists_to(&self, root: &RealAlgebraic, context: &Context) -> Result<bool> {
        let Some(Witness { point, radius: None }) = context.search_lines(&self.fibre(&root.low, context)?)?
        else {
            return Ok(false);
        };
        let images = point.iter().map(|x| Polynomial::constant(1, x)).chain([Polynomial::variable(1, 0)]);
        let over_parameter = self.reduced_set.pulled_back(&images.collect::<Vec<_>>(), 1, &context.budget)?;
        let (line, mut cell) = (Line::of(&over_parameter.formula, &context.budget)?, 0);
        for other in &line.roots {
            cell += (root.compare(other, &context.budget)? as isize + 1) as usize;
        }
        Ok(line.cells[cell])
    }
}

/// Whether the conditions of degree at most 2, or else all of them, are proved to keep the set in a large ball.
fn is_bounded(reduced_set: &ReducedSet, context: &Context) -> Result<bool> {
    let n = reduced_set.dimension;
    // The parameter is bounded already, so it is left out of the distance.
    let distance = padded(&height(&vec![Rational::new(); n - 1]), 0, 1);
    let far = ReducedSet::new(n, vec![compared(&distance, SignSet::POSITIVE, &SQUARED_RADIUS.into())]);
    let is_simple = |part: &&PolynomialFormula| polynomials(part).iter().all(|p| p.degree() <= 2);
    let simple = reduced_set.formula.conjuncts().into_iter().filter(is_simple).cloned();
    Ok(!context.has_point(&far.and(simple))?
        || !context.has_point(&far.and([reduced_set.formula.clone()]))?)
}
