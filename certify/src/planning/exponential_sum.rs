//! Decides whether a polynomial in sines and cosines is zero at rational angles.

use std::collections::BTreeMap;

use rug::Rational;

use crate::arithmetic::Ring;

/// The most pairs of terms that one product may have.
const MAX_PAIRS: usize = 1 << 16;

/// A sum of terms (a + bi) e^(it) with rational a, b and t, or `None` if it grew too long.
///
/// The exponentials of distinct algebraic numbers are linearly independent over the algebraic numbers
/// (Lindemann and Weierstrass). So the sum is zero only if it has no term.
#[derive(Clone, Debug)]
pub(super) struct ExponentialSum(Option<BTreeMap<Rational, [Rational; 2]>>);

impl ExponentialSum {
    fn collect(terms: impl IntoIterator<Item = (Rational, [Rational; 2])>) -> Self {
        let mut sum = BTreeMap::<Rational, [Rational; 2]>::new();
        for (angle, [real, imaginary]) in terms {
            let entry = sum.entry(angle).or_default();
            entry[0] += real;
            entry[1] += imaginary;
        }
        sum.retain(|_, parts| parts.iter().any(|part| !part.is_zero()));
        Self(Some(sum))
    }

    pub fn constant(value: &Rational) -> Self {
        Self::collect([(Rational::new(), [value.clone(), Rational::new()])])
    }

    pub fn cos_sin(angle: &Rational) -> [Self; 2] {
        let term =
            |turn: i32, parts: [i32; 2]| (angle.clone() * turn, parts.map(|part| Rational::from((part, 2))));
        [
            Self::collect([term(1, [1, 0]), term(-1, [1, 0])]),
            Self::collect([term(1, [0, -1]), term(-1, [0, 1])]),
        ]
    }

    /// The value, if it is known to be rational.
    pub fn rational(&self) -> Option<Rational> {
        let terms = self.0.as_ref()?;
        terms.keys().all(Rational::is_zero).then(|| terms.values().map(|parts| &parts[0]).sum())
    }
}

impl Ring for ExponentialSum {
    type Coefficient = Rational;

    fn mul(&self, other: &Self) -> Self {
        let both = self.0.as_ref().zip(other.0.as_ref());
        let Some((left, right)) = both.filter(|(a, b)| a.len() * b.len() <= MAX_PAIRS) else {
            return Self(None);
        };
        Self::collect(left.iter().flat_map(|(s, [a, b])| {
            right
                .iter()
                .map(move |(t, [c, d])| (Rational::from(s + t), [a.mul(c) - b.mul(d), a.mul(d) + b.mul(c)]))
        }))
    }

    fn linear_combination<'a>(
        constant: &Rational,
        terms: impl Iterator<Item = (&'a Rational, &'a Self)>,
    ) -> Self {
        let mut all = vec![(Rational::new(), [constant.clone(), Rational::new()])];
        for (scale, value) in terms {
            let Some(summands) = &value.0 else { return Self(None) };
            all.extend(
                summands.iter().map(|(angle, parts)| (angle.clone(), parts.each_ref().map(|x| x.mul(scale)))),
            );
        }
        Self::collect(all)
    }
}
