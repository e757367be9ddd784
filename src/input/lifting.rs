//! A set with angles as a set of real points, with each angle on a circle in a plane of its own.
//!
//! An angle with limits is on an arc, which a chord cuts off. Its ends are rational points, just inside the limits.

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::Arc;

use ridgewalk_certify::Point;
use ridgewalk_certify::expression::Expr;
use ridgewalk_certify::planning::{AngleEmbedding, Axis, ConfigurationSpace, Symbol};
use ridgewalk_certify::verdict::AngleLifting;
use rug::Rational;

use super::set::{AstBuilder, Clause, Comparison, Relation};
use super::statement::Statement;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// The most turns between 0 and a limit.
const MAX_TURNS: f64 = 16.0;

/// A function, and how it compares with zero.
type Condition = (Expr, Relation);

fn unfit() -> Error {
    Error::obstacle(format!(
        "limits must be within {MAX_TURNS} turns of 0 and 1e-9 apart, for this kind of set"
    ))
}

/// An embedding of low degree for an angle on this axis, unless its limits are too far out or too close together.
fn embedding(axis: &Axis) -> Option<AngleEmbedding> {
    let Axis::Interval(low, high) = axis else { return AngleEmbedding::new(Axis::Circle, 0, 1) };
    let (exact, low, high) = (low.is_zero() || high.is_zero(), low.to_f64(), high.to_f64());
    let quarters = if exact { 0.0 } else { (f64::midpoint(low, high) / FRAC_PI_2).round() };
    let reach = (high - quarters * FRAC_PI_2).max(quarters * FRAC_PI_2 - low);
    let fits = low.abs().max(high.abs()) < 2.0 * PI * MAX_TURNS && high - low > 1e-9;
    fits.then(|| AngleEmbedding::new(axis.clone(), quarters as i64, (reach / (0.9995 * PI)) as u32 + 1))?
}

/// Declares the plane of an angle. Returns its cosine and sine, and the conditions on the plane.
fn declare(
    embedding: &AngleEmbedding,
    ast_builder: &mut AstBuilder,
    name: &str,
    axis: &Axis,
) -> Result<([Expr; 2], Vec<Condition>)> {
    let (x, y) = (ast_builder.real(&format!("cos {name}"))?, ast_builder.real(&format!("sin {name}"))?);
    let (graph_builder, one, (quarters, multiple)) =
        (&mut ast_builder.graph_builder, Rational::from(1), embedding.shape());
    let squares = vec![
        (graph_builder.product(vec![(x, 2)])?, one.clone()),
        (graph_builder.product(vec![(y, 2)])?, one),
    ];
    let mut conditions = vec![(graph_builder.affine(&Rational::from(-1), squares)?, Relation::Equal)];
    if let Axis::Interval(..) = axis {
        let [[a, b], [c, d]] = embedding.ends().ok_or_else(unfit)?;
        // The arc runs anticlockwise, so it is on the right of its chord.
        let constant = Rational::from(&b * &c) - Rational::from(&a * &d);
        conditions
            .push((graph_builder.affine(&constant, vec![(x, d - b), (y, a - c)])?, Relation::GreaterOrEqual));
    }
    let [cos, sin] = [[1, 0], [0, 1], [-1, 0], [0, -1]][quarters.rem_euclid(4) as usize];
    let mut cos_sin = [graph_builder.constant(cos.into())?, graph_builder.constant(sin.into())?];
    for _ in 0..multiple {
        cos_sin = ast_builder.add_angles(cos_sin, [x, y])?;
    }
    Ok((cos_sin, conditions))
}

/// A set with angles, lifted to real space.
#[derive(Debug)]
pub struct Lifted {
    /// The maps of points and verdicts between the original and the lifted set.
    pub lifting: AngleLifting,
    /// The lifted set. It has the comparisons of the original set, and then those that define the circles.
    pub statement: Arc<Statement>,
    /// For each comparison that comes from the original set, its index as written.
    pub written: Vec<usize>,
}

impl Lifted {
    pub fn new(original: &Statement, budget: &Budget) -> Result<Self> {
        let (expanded_set, space) = (original.description().flatten()?, original.named_space()?);
        let axes = space.region.axes().iter().zip(space.region.symbols());
        let embeddings = axes.map(|(axis, symbol)| {
            (*symbol == Symbol::Angle).then(|| embedding(axis).ok_or_else(unfit)).transpose()
        });
        let mut boxes = 0..2_000_000;
        let proceed = || boxes.next().is_some() && budget.check().is_ok();
        let Some(lifting) = AngleLifting::new(space, embeddings.collect::<Result<_>>()?, proceed) else {
            budget.check()?;
            return Err(Error::obstacle(
                "the walls were not proved to cross the limits of the angles transversally; move the limits a little, and bound the real variables",
            ));
        };
        let (mut ast_builder, mut images, mut circles) = (AstBuilder::default(), Vec::new(), Vec::new());
        for (embedding, name) in lifting.windings().iter().zip(&expanded_set.variables) {
            let Some(embedding) = embedding else {
                images.push(ast_builder.real(name)?);
                continue;
            };
            let (cos_sin, conditions) = declare(embedding, &mut ast_builder, name, embedding.axis())?;
            images.extend(cos_sin);
            let description = format!("the limits of `{name}`");
            circles.extend(conditions.into_iter().map(|(difference, relation)| Comparison {
                difference,
                relation,
                description: description.clone(),
            }));
        }
        let differences: Vec<Expr> =
            expanded_set.comparisons.iter().map(|comparison| comparison.difference).collect();
        let differences = ast_builder.graph_builder.substitute(
            expanded_set.graph_builder.graph(),
            &differences,
            |_, k| Ok(images[k]),
        )?;
        let comparisons = expanded_set
            .comparisons
            .iter()
            .zip(differences)
            .map(|(original, difference)| Comparison { difference, ..original.clone() });
        let atoms = comparisons
            .chain(circles)
            .map(|comparison| ast_builder.compare(comparison, false))
            .collect::<Result<Vec<_>>>()?;
        ast_builder.require(Clause::from_formula(&expanded_set.formula, &atoms));
        atoms[expanded_set.comparisons.len()..].iter().for_each(|atom| ast_builder.require(atom.clone()));
        let statement = Arc::new(Statement::with_id(ast_builder.finish()?, lifting.image())?);
        Ok(Self { lifting, statement, written: expanded_set.written })
    }

    /// The lifted points that stand for the ends of a query in `original`.
    pub fn lift_ends(
        &self,
        original: &Statement,
        ends: [&[Rational]; 2],
        project: bool,
    ) -> Result<[Point; 2]> {
        let lift = |end: &[Rational]| {
            let (lifted, is_steady) = self.lifting.up(&end.to_vec()).ok_or_else(unfit)?;
            // A point of the set must keep its component. One outside it is about to be moved anyway.
            if is_steady || project && matches!(original.check_point("", end), Err(Error::NotInSet { .. })) {
                return Ok(lifted);
            }
            Err(Error::obstacle(
                "a point is on a wall or within 1e-18 of one, and its sines are not algebraic; move it a little",
            ))
        };
        Ok([lift(ends[0])?, lift(ends[1])?])
    }
}
