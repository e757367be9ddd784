//! The determinant of a serial chain's Jacobian, as the text of a problem.
//!
//! Joint k has the variables 2k and 2k + 1: the cosine and sine of its angle, or its length and nothing.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

use ridgewalk_certify::geometry::RigidMotion;
use rug::{Float, Rational};

use super::factors::{factors, reduced};
use super::model::{Joint, Model, Movement};
use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, quoted};
use crate::base::number;

const MAX_JOINTS: usize = 6;
const VARIABLES: usize = 2 * MAX_JOINTS;
/// A fixed angle this near a multiple of a right angle is taken to be that, as 1.5708 is meant to be.
const SNAP: f64 = 1e-5;
/// Other fixed angles and directions are replaced by rational ones, with parameters on this grid.
const GRID: u32 = 1_000_000_000;

type Vector = [Polynomial; 3];

fn constant(value: impl Into<Rational>) -> Polynomial {
    Polynomial::constant(VARIABLES, value)
}

/// Kinematics in polynomials, with a note of whether anything had to be rounded.
struct Kinematics<'a> {
    budget: &'a Budget,
    rounded: bool,
}

impl Kinematics<'_> {
    fn on_grid(&mut self, value: Float) -> Rational {
        self.rounded = true;
        (value.to_rational().unwrap_or_default() * GRID).round() / GRID
    }

    fn cos_sin(&mut self, angle: &Rational) -> [Polynomial; 2] {
        let quarters = (angle.to_f64() / FRAC_PI_2).round();
        if (angle.to_f64() - quarters * FRAC_PI_2).abs() < SNAP && quarters.abs() < 1e6 {
            return [[1, 0], [0, 1], [-1, 0], [0, -1]][quarters.rem_euclid(4.0) as usize].map(constant);
        }
        let tangent = self.on_grid((Float::with_val(512, angle) / 2_u32).tan());
        let scale = (tangent.clone().square() + 1_u32).recip();
        [constant(scale.clone() * 2 - 1), constant(scale * tangent * 2)]
    }

    /// A rational unit vector: the direction itself if it can be, or else one near it, by stereographic projection.
    fn unit(&mut self, direction: &[Rational; 3]) -> Vector {
        let square: Rational = direction.iter().map(|x| x.clone().square()).sum();
        if square.numer().is_perfect_square() && square.denom().is_perfect_square() {
            let length = Rational::from((square.numer().clone().sqrt(), square.denom().clone().sqrt()));
            return direction.clone().map(|x| constant(x / &length));
        }
        let height = Float::with_val(512, square).sqrt() + direction[2].clone().abs();
        let [u, v] = [0, 1].map(|k| self.on_grid(height.clone().recip() * &direction[k]));
        let scale = 2 / (u.clone().square() + v.clone().square() + 1_u32);
        [
            constant(u * &scale),
            constant(v * &scale),
            constant((scale - 1_u32) * if direction[2].is_negative() { -1 } else { 1 }),
        ]
    }

    fn times(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        Ok(reduced(a.times(b, self.budget)?))
    }

    fn cross(&self, a: &Vector, b: &Vector) -> Result<Vector> {
        let entry = |i: usize, j: usize| {
            self.times(&a[i], &b[j]).and_then(|p| Ok(p.plus(-1, &self.times(&a[j], &b[i])?)))
        };
        Ok([entry(1, 2)?, entry(2, 0)?, entry(0, 1)?])
    }

    /// `base + scale * vector`.
    fn add(&self, base: &Vector, scale: &Polynomial, vector: &Vector) -> Result<Vector> {
        let entry = |k: usize| self.times(scale, &vector[k]).map(|p| p.plus(1, &base[k]));
        Ok([entry(0)?, entry(1)?, entry(2)?])
    }

    /// Rodrigues: v + sin (a x v) + (1 - cos) a x (a x v).
    fn turn(&self, axis: &Vector, [cos, sin]: &[Polynomial; 2], vector: &Vector) -> Result<Vector> {
        let across = self.cross(axis, vector)?;
        self.add(&self.add(vector, sin, &across)?, &constant(1).plus(-1, cos), &self.cross(axis, &across)?)
    }

    /// The columns of the Jacobian: the tip's velocity and then its rate of turning, for each joint. They are built
    /// from the tip inwards, and left in the frame of the first joint, whose value then plays no part.
    fn columns(&mut self, chain: &[&Joint], count: usize) -> Result<Vec<[Vector; 2]>> {
        let zero: Vector = from_fn(|_| constant(0));
        let (mut tip, mut columns) = (zero.clone(), Vec::<[Vector; 2]>::new());
        for joint in chain {
            let mut motions = Vec::new();
            if let Some(Movement { direction, slides, .. }) = &joint.movement {
                let (axis, k) = (self.unit(direction), count - 1 - columns.len());
                columns.push(if *slides {
                    [axis.clone(), zero.clone()]
                } else {
                    [self.cross(&axis, &tip)?, axis.clone()]
                });
                if k == 0 {
                    break;
                }
                let [first, second] = [2 * k, 2 * k + 1].map(|index| Polynomial::variable(VARIABLES, index));
                motions.push((axis, first, (!slides).then_some(second)));
            }
            for step in joint.origin.iter().rev() {
                motions.push(match step {
                    RigidMotion::Shift(by) => (by.clone().map(constant), constant(1), None),
                    RigidMotion::Slide(direction, by) => (self.unit(direction), constant(by.clone()), None),
                    RigidMotion::Turn(direction, angle) => {
                        let [cos, sin] = self.cos_sin(angle);
                        (self.unit(direction), cos, Some(sin))
                    }
                    RigidMotion::Quaternion(_) | RigidMotion::Align(_) => {
                        let name = quoted(&joint.name);
                        return Err(Error::Invalid(format!("give the origin of the joint {name} by `rpy`")));
                    }
                });
            }
            for (axis, value, sin) in motions {
                let Some(sin) = sin else {
                    tip = self.add(&tip, &value, &axis)?;
                    continue;
                };
                let waves = [value, sin];
                for vector in columns.iter_mut().flatten().chain([&mut tip]) {
                    *vector = self.turn(&axis, &waves, vector)?;
                }
            }
        }
        Ok(columns)
    }

    /// Laplace's expansion, with each minor of the first columns computed once. A set of rows is a set of bits.
    fn determinant(&self, rows: &[Vec<Polynomial>]) -> Result<Polynomial> {
        let mut minors = vec![constant(1)];
        for set in 1..1_usize << rows.len() {
            let (column, mut sum) = (set.count_ones() as usize - 1, constant(0));
            for (position, row) in (0..rows.len()).filter(|row| set >> row & 1 == 1).enumerate() {
                let term = self.times(&rows[row][column], &minors[set ^ 1 << row])?;
                sum = sum.plus(if (position + column) % 2 == 0 { 1 } else { -1 }, &term);
            }
            minors.push(sum);
        }
        Ok(minors.swap_remove(minors.len() - 1))
    }
}

/// The link with most moving joints before it, and among those with most joints.
fn default_tip(model: &Model) -> Result<usize> {
    let moving = |link: usize| {
        model.ancestry(link).filter(|&joint| model.joints[joint].movement.is_some()).collect::<Vec<_>>()
    };
    let most = (0..model.links.len()).map(|link| moving(link).len()).max().unwrap_or(0);
    let is_leaf = |&link: &usize| model.joints.iter().all(|joint| joint.parent != link);
    let tips: Vec<usize> =
        (0..model.links.len()).filter(is_leaf).filter(|&link| moving(link).len() == most).collect();
    // With six joints, every point of the last body gives the same determinant.
    if tips.iter().all(|&tip| tip == tips[0] || most == MAX_JOINTS && moving(tip) == moving(tips[0])) {
        return Ok(tips[0]);
    }
    let [first, second] = [0, 1].map(|k| quoted(&model.links[tips[k]].name));
    Err(Error::Invalid(format!("the chain could end at {first} or at {second}; name the tip")))
}

fn polynomial_text(polynomial: &Polynomial, slides: &[bool]) -> String {
    let term = |(exponents, coefficient): (&Vec<u16>, &Rational)| {
        let powers = exponents.iter().enumerate().filter(|entry| *entry.1 > 0).map(|(index, &exponent)| {
            let (k, function) = (index / 2, ["cos", "sin"][index % 2]);
            let base = if slides[k] { format!("q{}", k + 1) } else { format!("{function}(q{})", k + 1) };
            if exponent == 1 { base } else { format!("{base}^{exponent}") }
        });
        let mut parts: Vec<String> = powers.collect();
        if parts.is_empty() || coefficient.clone().abs() != 1 {
            parts.insert(0, number::format(&coefficient.clone().abs()));
        }
        format!(" {} {}", if coefficient.is_negative() { '-' } else { '+' }, parts.join("*"))
    };
    let text: String = polynomial.terms().iter().rev().map(term).collect();
    let text = text.trim_start_matches([' ', '+']);
    if polynomial.terms().len() == 1 && !text.starts_with('-') { text.into() } else { format!("({text})") }
}

/// The problem det J != 0 for the chain from the root to `tip`.
pub fn regular_set(model: &Model, tip: Option<&str>, limits: bool, budget: &Budget) -> Result<String> {
    model.omission.clone().map_or(Ok(()), Err)?;
    let named = |name| {
        model.link(name).ok_or_else(|| Error::Invalid(format!("the robot has no link {}", quoted(name))))
    };
    let tip = tip.map_or_else(|| default_tip(model), named)?;
    if let Some(joint) = model
        .ancestry(tip)
        .find(|&joint| model.joints[joint].movement.as_ref().is_some_and(|movement| movement.leader != joint))
    {
        return Err(Error::Invalid(format!(
            "the joint {} mimics another; name a tip before it",
            quoted(&model.joints[joint].name)
        )));
    }
    let chain: Vec<&Joint> = model.ancestry(tip).map(|joint| &model.joints[joint]).collect();
    // A planar or floating joint before all others only carries the chain.
    let mut after_base = chain.iter().rev().skip_while(|joint| joint.movement.is_none());
    if let Some(joint) = after_base.find(|joint| joint.kind.is_multi_dof()) {
        let (name, kind) = (quoted(&joint.name), joint.kind.name());
        return Err(Error::Invalid(format!("the joint {name} is {kind}; name a tip before it")));
    }
    let moving: Vec<(&str, &Movement)> =
        chain.iter().rev().filter_map(|joint| Some((&*joint.name, joint.movement.as_ref()?))).collect();
    let (count, tip) = (moving.len(), quoted(&model.links[tip].name));
    let not_square = || {
        Error::Invalid(format!(
            "the chain to {tip} has {count} joints, so its Jacobian is not square; name another tip"
        ))
    };
    if !(1..=MAX_JOINTS).contains(&count) {
        return Err(not_square());
    }
    let mut kinematics = Kinematics { budget, rounded: false };
    let columns = kinematics.columns(&chain, count)?;
    let rows = |kinds: usize| {
        let row = |at: usize| columns.iter().map(|column| column[at / 3][at % 3].clone()).collect::<Vec<_>>();
        (0..3 * kinds)
            .map(row)
            .filter(|row| count == MAX_JOINTS || !row.iter().all(Polynomial::is_zero))
            .collect::<Vec<_>>()
    };
    let tasks = [("pose", rows(2)), ("position", rows(1))];
    let (task, rows) = tasks.into_iter().find(|task| task.1.len() == count).ok_or_else(not_square)?;
    let determinant = kinematics.determinant(&rows)?;
    if determinant.is_zero() {
        return Err(Error::Invalid(format!("the chain to {tip} is singular in every configuration")));
    }

    let mut lines = vec![format!(
        "# det J of the {task} of {tip}, up to a constant factor. Joints that it does not depend on are left out."
    )];
    lines.push(format!(
        "# Fixed angles within {SNAP:e} of a multiple of a right angle are taken to be exactly that."
    ));
    lines.extend(
        kinematics
            .rounded
            .then(|| "# Other fixed angles and axes are rounded to rational ones, within about 1e-9.".into()),
    );
    let occurs =
        |k: usize| determinant.terms().keys().any(|exponents| exponents[2 * k] + exponents[2 * k + 1] > 0);
    for (k, (name, movement)) in
        moving.iter().enumerate().filter(|&(k, _)| occurs(k) || k == 0 && determinant.degree() == 0)
    {
        let (q, name) = (format!("q{}", k + 1), quoted(name));
        lines.push(
            match (movement.limits.as_ref().map(|ends| ends.each_ref().map(number::format)), movement.slides)
            {
                (Some([low, high]), true) => format!("vars {q}  # {name}\n{low} < {q} < {high}"),
                (None, true) => format!("vars {q}  # {name}"),
                (Some([low, high]), false) if limits => format!("angles {q} in [{low}, {high}]  # {name}"),
                (_, false) => format!("angles {q}  # {name}"),
            },
        );
    }
    let slides: Vec<bool> = moving.iter().map(|joint| joint.1.slides).collect();
    let product: Vec<String> = factors(&determinant, &slides, budget)?
        .iter()
        .map(|factor| polynomial_text(factor, &slides))
        .collect();
    lines.push(format!("{} != 0", product.join(" * ")));
    Ok(lines.join("\n"))
}
