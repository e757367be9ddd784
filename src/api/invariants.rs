//! Emptiness, sign conditions, Euler characteristics and elimination.

use rug::{Integer, Rational};

use super::Set;
use super::rescaled::Rescaled;
use crate::base::error::{Error, Result};
use crate::base::point::Point;
use crate::engines::critical_points::Guarantee;
use crate::engines::decision::{self, Context, Cover, Normal, Root, Stretch};
use crate::solver::Options;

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

impl Endpoint {
    /// The end, rounded to a double.
    pub fn to_f64(&self) -> f64 {
        Point::from(vec![Rational::from(&self.between[0] + &self.between[1]) / 2]).to_f64()[0]
    }
}

fn witness(normal: &Normal, found: decision::Witness) -> Witness {
    Witness { point: normal.restored(&found.point).into(), radius: found.radius }
}

impl Set {
    fn prepared(&self, options: &Options) -> Result<(Normal, Context)> {
        if options.centre.is_some() {
            return Err(Error::Invalid("this question takes no centre, since each face has its own".into()));
        }
        let context = Context::new(options.pipeline, options.seed, options.budget());
        context.budget.check()?;
        Ok((Normal::new(&self.description, !options.no_symmetry, &context.budget)?, context))
    }

    /// [`Self::prepared`], for a question about one set and not a family.
    fn prepared_alone(&self, options: &Options) -> Result<(Normal, Context)> {
        if self.description.parameters.is_empty() {
            return self.prepared(options);
        }
        Err(Error::Invalid(
            "a set with free parameters is for `eliminate` and `reduce`; declare them with `vars`".into(),
        ))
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
        let (normal, context) = self.prepared_alone(options)?;
        let sample = if let Some(rescaled) = Rescaled::of(self, options, &context.budget)? {
            let sample = rescaled.set.sample(&rescaled.options)?;
            Sample { witness: sample.witness.map(|own| rescaled.witness(own)), ..sample }
        } else {
            let cover = Cover::new(&normal.description, normal.symmetric, &context.budget)?;
            let witness = decision::sample(&cover, &context)?.map(|found| witness(&normal, found));
            Sample { witness, guarantee: context.guarantee(), bounds: cover.explained() }
        };
        if let Some(Witness { point, radius: None }) = &sample.witness
            && self.contains(point) == Ok(false)
        {
            return Err(Error::obstacle("the point that was found is not in the set; please report this"));
        }
        Ok(sample)
    }

    /// The signs that the bare polynomials take together, where the other conditions hold. If there is no bare
    /// polynomial, each comparison stands for its left side minus its right side.
    pub fn signs(&self, options: &Options) -> Result<Signs> {
        let (normal, context) = self.prepared_alone(options)?;
        if let Some(rescaled) = Rescaled::of(self, options, &context.budget)? {
            let Signs { list, guarantee } = rescaled.set.signs(&rescaled.options)?;
            let list = list.into_iter().map(|(text, own)| (text, rescaled.witness(own))).collect();
            return Ok(Signs { list, guarantee });
        }
        let list = decision::signs(&normal, &context)?
            .into_iter()
            .map(|(text, found)| (text, witness(&normal, found)));
        Ok(Signs { list: list.collect(), guarantee: context.guarantee() })
    }

    /// The Euler characteristics. With [`Options::orbits`] they are those of the quotient by the permutations within
    /// each block, or by those of all variables if there is no block.
    pub fn euler(&self, options: &Options) -> Result<Euler> {
        let (normal, context) = self.prepared_alone(options)?;
        if let Some(rescaled) = Rescaled::of(self, options, &context.budget)?.filter(|_| !options.orbits) {
            return rescaled.set.euler(&rescaled.options);
        }
        let [ordinary, compact] = decision::euler(&normal, options.orbits, &context)?;
        Ok(Euler { ordinary, compact, guarantee: context.guarantee() })
    }

    /// An SMT-LIB script in few variables that is satisfiable exactly if the set has a point. Parameters stay free.
    pub fn reduce(&self, options: &Options) -> Result<String> {
        let (normal, context) = self.prepared(options)?;
        decision::script(
            &Cover::new(&normal.description, normal.symmetric, &context.budget)?,
            &context.budget,
        )
    }

    /// The values of the only parameter for which the set has a point.
    pub fn eliminate(&self, options: &Options) -> Result<Elimination> {
        let count = self.description.parameters.len();
        if count != 1 {
            return Err(Error::Invalid(format!(
                "`eliminate` needs exactly one parameter, such as `params a`, and this set has {count}"
            )));
        }
        let (normal, context) = self.prepared(options)?;
        let cover = Cover::new(&normal.description, normal.symmetric, &context.budget)?;
        let end = |decision::End { root: Root { polynomial, low, high }, closed }| {
            let sign = polynomial.coefficients().last().map_or(1, |lead| lead.cmp0() as i32);
            Endpoint {
                polynomial: polynomial.coefficients().iter().map(|c| c.clone() * sign).collect(),
                between: [low, high],
                closed,
            }
        };
        let intervals = decision::eliminate(&cover, &context)?.into_iter();
        let intervals = intervals.map(|Stretch { low, high }| [low.map(end), high.map(end)]).collect();
        Ok(Elimination { intervals, guarantee: context.guarantee(), bounds: cover.explained() })
    }
}
