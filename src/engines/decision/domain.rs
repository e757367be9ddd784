//! The values that families with constant coefficients allow each element of a block.

use rug::Rational;

use super::block_dependence::{BlockDependence, atoms, conjuncts};
use super::line::Line;
use super::reduced_set::{compared, lowered};
use crate::algebra::formula::{PolynomialFormula, SignSet};
use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::Clause;

/// An end of an interval of allowed values.
#[derive(Clone, Debug)]
pub struct FixedValue {
    pub value: Rational,
    /// A number in that interval, if the end itself is not allowed. Else the end again.
    pub inner: Rational,
}

/// The values that each element of a block may take.
pub struct Domain {
    /// The indices of the comparisons that it comes from.
    pub indices: Vec<usize>,
    pub line: Line,
}

impl Domain {
    /// The domain that is given by the families over the block that must hold, and whose templates have nothing but
    /// the element.
    pub fn of(dependence: &BlockDependence, budget: &Budget) -> Result<Self> {
        let (description, foreign) = (dependence.description, dependence.other_dependence());
        let images = vec![Polynomial::variable(1, 0); description.symbols.len()];
        let (mut indices, mut parts) = (Vec::new(), Vec::new());
        for clause in conjuncts(&description.formula) {
            if let Clause::All(index, body) = clause
                && index.blocks == [dependence.block]
                && atoms(body).iter().all(|&position| dependence.at(&foreign, position) == 0)
                && let Some(formula) = body.without_families()
            {
                indices.extend(atoms(body));
                parts.push(lowered(
                    &formula,
                    (&description.graph, &description.comparisons),
                    &images,
                    budget,
                )?);
            }
        }
        Ok(Self { indices, line: Line::of(&PolynomialFormula::All(parts), budget)?.coarsened() })
    }

    /// On how many sides, of two, the values are unbounded.
    pub fn open_sides(&self) -> usize {
        usize::from(self.line.cells[0]) + usize::from(self.line.cells[self.line.cells.len() - 1])
    }

    /// The number of ends. A missing point is two.
    pub fn ends(&self) -> usize {
        self.line
            .cells
            .windows(3)
            .step_by(2)
            .map(|around| 1 + usize::from(around == [true, false, true]))
            .sum()
    }

    /// The ends, if all are rational and either allowed or to be `relaxed`.
    pub fn fixed_values(&self, relaxed: bool) -> Option<Vec<FixedValue>> {
        let fixed_value = |(k, around): (usize, &[bool])| {
            let value = self.line.roots[k].rational().filter(|_| around[1] || relaxed)?.clone();
            let inner = if around[1] { value.clone() } else { self.line.inside(k + usize::from(around[2])) };
            Some(FixedValue { value, inner })
        };
        self.line.cells.windows(3).step_by(2).enumerate().map(fixed_value).collect()
    }

    /// For rational ends: the condition that `value` is allowed, and is not an end.
    pub fn interior(&self, value: &Polynomial) -> PolynomialFormula {
        let interval = |gap: usize| {
            let sides = self.line.sides(gap).into_iter().zip([SignSet::POSITIVE, SignSet::NEGATIVE]);
            PolynomialFormula::All(
                sides.filter_map(|(root, sign)| Some(compared(value, sign, &root?.low))).collect(),
            )
        };
        PolynomialFormula::Any(self.line.gaps().map(interval).collect())
    }
}
