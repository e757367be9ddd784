//! The part of a set where some variables have fixed values, as a set in the others.

use std::collections::HashMap;

use ridgewalk_certify::expression::Expr;
use rug::float::Constant;
use rug::{Float, Integer, Rational};

use crate::algebra::rounding::simplest;
use crate::base::error::{Error, Result, quoted};
use crate::base::number;
use crate::input::set::{AstBuilder, Clause, Comparison, SetAst, Symbol};

/// How many names or values a message lists.
const MAX_SHOWN: usize = 6;

/// Values for some variables and all parameters, which leave one, two or three variables free.
pub struct Slice<'a> {
    whole: &'a SetAst,
    fixed: &'a [(String, Rational)],
    /// For each variable, and then for each parameter.
    values: Vec<Option<&'a Rational>>,
}

fn listed(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<String> = items.take(MAX_SHOWN + 1).collect();
    items.iter_mut().skip(MAX_SHOWN).for_each(|rest| *rest = "...".into());
    items.join(", ")
}

/// The block and the two ends of a name such as `x[3..10]`.
fn range(name: &str) -> Option<(&str, usize, usize)> {
    let (block, ends) = name.strip_suffix(']')?.rsplit_once('[')?;
    let (first, last) = ends.split_once("..")?;
    Some((block, first.trim().parse().ok()?, last.trim().parse().ok()?))
}

/// The cosine and the sine of an angle within 1e-9 of this one, which are rational. An angle that near a multiple of
/// a quarter turn becomes that multiple.
fn on_circle(angle: &Rational) -> [Rational; 2] {
    let bits = 128 + angle.numer().significant_bits();
    let quarter = Float::with_val(bits, Constant::Pi) / 2_u32;
    let quarters = (Float::with_val(bits, angle) / &quarter).to_integer().unwrap_or_default();
    let tangent = ((angle - quarter * &quarters) / 2_u32).tan().to_rational().unwrap_or_default();
    let tolerance = Rational::from((4, Integer::from(10_000_000_000_u64)));
    let tangent = simplest(&[tangent], &tolerance).remove(0);
    let square = tangent.clone().square();
    let start = [(1 - square.clone()) / (square.clone() + 1), tangent * 2 / (square + 1)];
    (0..quarters.mod_u(4)).fold(start, |[cos, sin]: [Rational; 2], _| [-sin, cos])
}

impl<'a> Slice<'a> {
    pub fn new(whole: &'a SetAst, fixed: &'a [(String, Rational)]) -> Result<Self> {
        let names = || whole.variables.iter().chain(&whole.parameters);
        let indices: HashMap<&str, usize> = names().map(String::as_str).zip(0..).collect();
        let mut values = vec![None; whole.variables.len() + whole.parameters.len()];
        for (name, value) in fixed {
            let run = indices.get(name.as_str()).map(|&index| index..index + 1).or_else(|| {
                let (block, first, last) = range(name)?;
                let block = whole.blocks.iter().find(|known| known.name == block)?;
                (1 <= first && first <= last && last <= block.length)
                    .then(|| block.start + first - 1..block.start + last)
            });
            let run = run.ok_or_else(|| {
                let known = listed(names().map(|name| quoted(name)));
                Error::Invalid(format!("{} cannot be fixed: the variables are {known}", quoted(name)))
            })?;
            if values[run].iter_mut().any(|slot| slot.replace(value).is_some()) {
                return Err(Error::Invalid(format!("{} is fixed twice", quoted(name))));
            }
        }
        let slice = Self { whole, fixed, values };
        slice.check().map(|()| slice)
    }

    fn check(&self) -> Result<()> {
        let SetAst { variables, parameters, angles, .. } = self.whole;
        let is_past =
            |j: usize, [low, high]: &[Rational; 2]| self.values[j].is_some_and(|x| x < low || x > high);
        let past = angles
            .iter()
            .find(|angle| angle.limits.as_ref().is_some_and(|ends| is_past(angle.coordinate, ends)));
        let loose = parameters.iter().zip(&self.values[variables.len()..]).find(|pair| pair.1.is_none());
        let free: Vec<String> = self.free().map(|j| quoted(&variables[j])).collect();
        Err(Error::Invalid(if let Some(angle) = past {
            format!("{} is fixed outside its limits", quoted(&variables[angle.coordinate]))
        } else if let Some((name, _)) = loose {
            format!(
                "the parameter {} needs a value for a picture; give it one with the option `fix`",
                quoted(name)
            )
        } else if free.is_empty() {
            "no variable is left to draw; a picture needs one, two or three that are free".into()
        } else if free.len() > 3 {
            format!(
                "{} variables are past the limit of 3 for a picture; draw a slice, with the option `fix` for {} of {}",
                free.len(),
                free.len() - 3,
                listed(free.into_iter())
            )
        } else {
            return Ok(());
        }))
    }

    /// The indices of the variables that are not fixed.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.whole.variables.len()).filter(|&j| self.values[j].is_none())
    }

    /// The free coordinates of a point, which may come with the fixed ones.
    pub fn point(&self, name: &'static str, point: &[Rational]) -> Result<Vec<Rational>> {
        let (all, free) = (self.whole.variables.len(), self.free().count());
        if point.len() == free {
            return Ok(point.to_vec());
        } else if free == all {
            return Err(Error::Dimension { point: name, expected: all, found: point.len() });
        } else if point.len() != all {
            return Err(Error::Invalid(format!(
                "{name} has {} coordinates; give the {free} that are free, or all {all}",
                point.len()
            )));
        }
        match (0..all).find(|&j| self.values[j].is_some_and(|value| *value != point[j])) {
            None => Ok(self.free().map(|j| point[j].clone()).collect()),
            Some(j) => Err(Error::Invalid(format!(
                "{name} is not in the slice: its {} is not the fixed value",
                quoted(&self.whole.variables[j])
            ))),
        }
    }

    /// What a picture has to say of the slice, if something is fixed.
    pub fn caption(&self) -> Option<String> {
        let values =
            listed(self.fixed.iter().map(|(name, value)| format!("{name} = {}", number::format(value))));
        let is_rounded = |j: usize| self.values[j].is_some_and(|value| !value.is_zero());
        let rounded = self.whole.angles.iter().any(|angle| is_rounded(angle.coordinate));
        let rounding = if rounded { ", with angles to within 1e-9" } else { "" };
        if self.free().count() < self.whole.variables.len() {
            let meaning =
                "Colours and answers are those of the slice, whose components may be joined outside it.";
            Some(format!("The slice {values}{rounding}. {meaning}"))
        } else {
            (!self.fixed.is_empty()).then(|| format!("For {values}."))
        }
    }

    /// The set in the free variables.
    pub fn description(&self) -> Result<SetAst> {
        let (expanded_set, mut ast_builder) = (self.whole.flatten()?, AstBuilder::default());
        let mut images: Vec<Expr> = Vec::new();
        for symbol in &expanded_set.symbols {
            match *symbol {
                Symbol::Coordinate(j) => images.push(match self.values[j] {
                    Some(value) => ast_builder.graph_builder.constant(value.clone())?,
                    None => ast_builder.real(&expanded_set.variables[j])?,
                }),
                Symbol::Cos(j) => images.extend(match self.values[j].map(on_circle) {
                    Some([cos, sin]) => {
                        [ast_builder.graph_builder.constant(cos)?, ast_builder.graph_builder.constant(sin)?]
                    }
                    None => {
                        let declared = expanded_set.angles.iter().find(|angle| angle.coordinate == j);
                        let angle = ast_builder.angle(
                            &expanded_set.variables[j],
                            declared.and_then(|declared| declared.limits.clone()),
                        )?;
                        ast_builder.cos_sin(angle)?
                    }
                }),
                Symbol::Parameter(k) => {
                    let value =
                        self.values[expanded_set.variables.len() + k].expect("every parameter is fixed");
                    images.push(ast_builder.graph_builder.constant(value.clone())?);
                }
                _ => {}
            }
        }
        let roots: Vec<Expr> =
            expanded_set.comparisons.iter().map(|comparison| comparison.difference).collect();
        let roots =
            ast_builder
                .graph_builder
                .substitute(expanded_set.graph_builder.graph(), &roots, |_, k| Ok(images[k]))?;
        let compare = |(comparison, difference): (&Comparison, Expr)| {
            ast_builder.compare(Comparison { difference, ..comparison.clone() }, false)
        };
        let atoms = expanded_set.comparisons.iter().zip(roots).map(compare).collect::<Result<Vec<_>>>()?;
        ast_builder.require(Clause::from_formula(&expanded_set.formula, &atoms));
        ast_builder.finish()
    }
}
