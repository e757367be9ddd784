//! Emptiness, sign conditions, Euler characteristics and elimination.

use ridgewalk_certify::statement::Stated;
use ridgewalk_certify::verdict::{Decided, Verdict};
use rug::{Integer, Rational};
use serde_json::Value;

use super::Set;
use super::answers::guarantee;
use crate::algebra::real_algebraic::RealAlgebraic;
use crate::base::error::{Accepted, Error, Result};
use crate::base::guarantee::Guarantee;
use crate::base::point::Point;
use crate::certificate::decision_claim::{EulerClaim, SampleClaim, SignedPoint, SignsClaim};
use crate::certificate::to_value;
use crate::engines::decision::{self, AlgebraicInterval, PartitionCover};
use crate::solver::{Options, decision_context};

/// A point of a set, or a point near one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The point.
    pub point: Point,
    /// A bound on its distance from the set, unless it lies in it.
    pub radius: Option<Rational>,
}

/// Whether a set has a point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sample {
    /// A point, unless the set is empty.
    pub witness: Option<Witness>,
    /// How sure that is.
    pub guarantee: Guarantee,
    /// For each block, the bound on its distinct values and the theorem, in words that may change between releases.
    pub bounds: Vec<String>,
}

/// The signs that some polynomials take together.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signs {
    /// Each string over `-0+` that occurs, with a point.
    pub list: Vec<(String, Witness)>,
    /// How sure it is that these are all.
    pub guarantee: Guarantee,
}

/// The Euler characteristics of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Euler {
    /// The alternating sum of the Betti numbers.
    pub ordinary: Integer,
    /// The one with compact supports, which is the alternating count of cells.
    pub compact: Integer,
    /// How sure they are.
    pub guarantee: Guarantee,
}

/// The values of a parameter for which a set has a point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Elimination {
    /// The lower and the upper end of each interval, in increasing order. `None` is an infinite end.
    pub intervals: Vec<[Option<Endpoint>; 2]>,
    /// How sure they are.
    pub guarantee: Guarantee,
    /// As in [`Sample::bounds`].
    pub bounds: Vec<String>,
}

/// An end of an interval: the only root of a polynomial between two rationals.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Endpoint {
    /// The coefficients, constant first. The polynomial is squarefree, but need not be irreducible.
    pub polynomial: Vec<Integer>,
    /// The two rationals. If they are equal, that is the end itself.
    pub between: [Rational; 2],
    /// Whether the end belongs to its interval.
    pub closed: bool,
}

impl Sample {
    pub(super) fn value(&self) -> Value {
        let point = self.witness.as_ref().map(|witness| witness.point.coordinates().to_vec());
        let point_radius = self.witness.as_ref().and_then(|witness| witness.radius.clone());
        let (guarantee, bounds) = (self.guarantee, self.bounds.clone());
        to_value(&SampleClaim { empty: point.is_none(), guarantee, bounds, point, point_radius })
    }

    /// The object that `ridgewalk sample --json` prints.
    pub fn to_json(&self) -> String {
        self.value().to_string()
    }
}

impl Signs {
    pub(super) fn value(&self) -> Value {
        let entry = |(signs, Witness { point, radius }): &(String, Witness)| SignedPoint {
            signs: signs.clone(),
            point: point.coordinates().to_vec(),
            point_radius: radius.clone(),
        };
        let signs = self.list.iter().map(|entry| entry.0.clone()).collect();
        to_value(&SignsClaim {
            signs,
            guarantee: self.guarantee,
            points: self.list.iter().map(entry).collect(),
        })
    }

    /// The object that `ridgewalk signs --json` prints.
    pub fn to_json(&self) -> String {
        self.value().to_string()
    }
}

impl Euler {
    pub(super) fn value(&self) -> Value {
        to_value(&EulerClaim {
            euler: self.ordinary.clone(),
            euler_compact: self.compact.clone(),
            guarantee: self.guarantee,
        })
    }

    /// The object that `ridgewalk euler --json` prints.
    pub fn to_json(&self) -> String {
        self.value().to_string()
    }
}

impl Endpoint {
    /// The end, rounded to a double.
    pub fn to_f64(&self) -> f64 {
        Point::from(vec![Rational::from(&self.between[0] + &self.between[1]) / 2]).to_f64()[0]
    }
}

fn witness(decision::Witness { point, radius }: decision::Witness) -> Witness {
    Witness { point: point.into(), radius }
}

impl Set {
    /// What a verdict about this set says, and how sure that is.
    fn decided<A>(&self, verdict: Verdict<Decided<A>>) -> Result<(A, Guarantee)> {
        let guarantee = guarantee(&verdict);
        Ok((verdict.about(self.statement.statement()).accepted()?.0, guarantee))
    }

    /// A point of the set, or the proof that it is empty.
    ///
    /// ```
    /// # use ridgewalk::{Options, Set};
    /// // The inequality of Cauchy and Schwarz in 1000 variables has no counterexample.
    /// let set: Set = "vars x[1000] \n sum(i, x[i])^2 > 1000*sum(i, x[i]^2)".parse()?;
    /// assert_eq!(set.sample(&Options::default())?.witness, None);
    /// # Ok::<(), ridgewalk::Error>(())
    /// ```
    pub fn sample(&self, options: &Options) -> Result<Sample> {
        let ((found, bounds), guarantee) = self.decided(self.solver(options).sample()?)?;
        // A point that is proved to be in the set settles the question, however it was found.
        if let Some(decision::Witness { point, radius: None }) = &found {
            match Verdict::by_member(&*self.statement, point.clone()) {
                Ok(verdict) => {
                    return Ok(Sample {
                        witness: found.map(witness),
                        guarantee: self.decided(verdict)?.1,
                        bounds,
                    });
                }
                Err(rejection) if self.contains(&point.clone().into()) == Ok(false) => {
                    return Err(rejection).accepted();
                }
                Err(_) => {}
            }
        }
        Ok(Sample { witness: found.map(witness), guarantee, bounds })
    }

    /// The signs that the bare polynomials take together, where the other conditions hold. If there is no bare
    /// polynomial, each comparison stands for its left side minus its right side.
    pub fn signs(&self, options: &Options) -> Result<Signs> {
        let (list, guarantee) = self.decided(self.solver(options).signs()?)?;
        Ok(Signs {
            list: list.into_iter().map(|(signs, found)| (signs, witness(found))).collect(),
            guarantee,
        })
    }

    /// The Euler characteristics. With [`Options::orbits`] they are those of the quotient by the permutations within
    /// each block, or by those of all variables if there is no block.
    pub fn euler(&self, options: &Options) -> Result<Euler> {
        let ([ordinary, compact], guarantee) = self.decided(self.solver(options).euler()?)?;
        Ok(Euler { ordinary, compact, guarantee })
    }

    /// An SMT-LIB script in few variables that is satisfiable exactly if the set has a point. Parameters stay free.
    pub fn to_reduced_smtlib(&self, options: &Options) -> Result<String> {
        let (normal, context) = decision_context(self.request(options, &options.budget()))?;
        decision::script(
            &PartitionCover::new(&normal.description, normal.symmetric, &context.budget)?,
            &context.budget,
        )
    }

    /// An alias of [`Self::to_reduced_smtlib`].
    pub fn reduce(&self, options: &Options) -> Result<String> {
        self.to_reduced_smtlib(options)
    }

    /// The values of the only parameter for which the set has a point.
    pub fn eliminate(&self, options: &Options) -> Result<Elimination> {
        let count = self.statement.description().parameters.len();
        if count != 1 {
            return Err(Error::Invalid(format!(
                "`eliminate` needs exactly one parameter, such as `params a`, and this set has {count}"
            )));
        }
        let (normal, context) = decision_context(self.request(options, &options.budget()))?;
        let cover = PartitionCover::new(&normal.description, normal.symmetric, &context.budget)?;
        let end = |decision::End { root: RealAlgebraic { polynomial, low, high }, closed }| {
            let sign = polynomial.coefficients().last().map_or(1, |lead| lead.cmp0() as i32);
            Endpoint {
                polynomial: polynomial.coefficients().iter().map(|c| c.clone() * sign).collect(),
                between: [low, high],
                closed,
            }
        };
        let intervals = decision::eliminate(&cover, &context)?;
        let (intervals, guarantee) =
            self.decided(Verdict::by_pieces(&*self.statement, intervals, context.rigour()))?;
        let intervals = intervals
            .into_iter()
            .map(|AlgebraicInterval { low, high }| [low.map(end), high.map(end)])
            .collect();
        Ok(Elimination { intervals, guarantee, bounds: cover.explained() })
    }
}
