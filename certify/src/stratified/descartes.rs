//! Decides by Descartes' rule of signs whether a formula on polynomials in t holds for all 0 < t <= 1.
//!
//! A polynomial p of degree d has at most as many roots in (0, 1) as the coefficients of (1 + s)^d p(1/(1 + s)) have sign
//! changes, and the difference is even. Bisection brings that count down to 0 or 1, except at multiple roots.

use rug::{Integer, Rational};

use super::{IndexedFormula, SignSet};

/// How many pieces are tried, and how often one is halved.
const MAX_PIECES: usize = 256;
const MAX_HALVINGS: u32 = 48;
/// The most bits by which a polynomial may grow when it is restricted to an interval.
const MAX_RESTRICTED_BITS: u64 = 1 << 28;

/// A positive multiple of a polynomial on a piece, in a parameter that runs from 0 to 1. The constant comes first.
struct OnPiece(Vec<Integer>);

impl OnPiece {
    fn new(coefficients: &[Rational]) -> Self {
        let common = coefficients.iter().fold(Integer::from(1), |common, c| common.lcm(c.denom()));
        Self(coefficients.iter().map(|c| Integer::from(&common / c.denom()) * c.numer()).collect())
    }

    /// p(t + 1).
    fn shifted(&self) -> Self {
        let mut shifted = self.0.clone();
        for start in 1..shifted.len() {
            for k in (start..shifted.len()).rev() {
                let (lower, higher) = shifted.split_at_mut(k);
                lower[k - 1] += &higher[0];
            }
        }
        Self(shifted)
    }

    fn first_half(&self) -> Self {
        Self(self.0.iter().enumerate().map(|(k, c)| c.clone() << (self.0.len() - 1 - k)).collect())
    }

    fn sign_at_end(&self) -> SignSet {
        SignSet::of(self.0.iter().sum::<Integer>().cmp0())
    }

    /// The signs of the transformed coefficients, from the start of the piece, without zeros and repetitions.
    fn sign_sequence(&self) -> Vec<SignSet> {
        let transformed = Self(self.0.iter().rev().cloned().collect()).shifted().0;
        let mut signs: Vec<_> =
            transformed.iter().rev().filter(|c| !c.is_zero()).map(|c| SignSet::of(c.cmp0())).collect();
        signs.dedup();
        signs
    }
}

/// What the rule shows about a formula.
pub(super) enum Outcome {
    /// Whether it holds.
    Decided(bool),
    /// Some roots are multiple, common to two walls, or too close together.
    Undecided,
    /// The work was stopped.
    Stopped,
}

/// Decides whether `clause` holds on the signs of the `walls`. `proceed` is asked before each piece.
pub(super) fn holds_by_descartes<'a>(
    clause: &IndexedFormula,
    walls: impl Iterator<Item = &'a [Rational]>,
    proceed: &dyn Fn() -> bool,
) -> Outcome {
    let mut pending = std::collections::VecDeque::from([(Vec::from_iter(walls.map(OnPiece::new)), 0)]);
    for _ in 0..MAX_PIECES {
        let Some((walls, halvings)) = pending.pop_front() else { return Outcome::Decided(true) };
        if !proceed() {
            return Outcome::Stopped;
        }
        if !clause.must_hold(&Vec::from_iter(walls.iter().map(OnPiece::sign_at_end))) {
            return Outcome::Decided(false);
        }
        let sequences: Vec<Vec<SignSet>> = walls.iter().map(OnPiece::sign_sequence).collect();
        // The signs inside the piece, where `changing` gives those of a wall that may have a root.
        let holds = |changing: &dyn Fn(&[SignSet]) -> SignSet| {
            let sign = |sequence: &Vec<SignSet>| match sequence[..] {
                [] => SignSet::ZERO,
                [constant] => constant,
                _ => changing(sequence),
            };
            clause.must_hold(&Vec::from_iter(sequences.iter().map(sign)))
        };
        if holds(&|_| SignSet::ANY) {
            continue;
        }
        // With at most one root in all, these are the signs before it, at it and after it.
        let changes: usize = sequences.iter().map(|sequence| sequence.len().saturating_sub(1)).sum();
        if changes <= 1
            && !(holds(&|signs| signs[0]) && holds(&|_| SignSet::ZERO) && holds(&|signs| signs[1]))
        {
            return Outcome::Decided(false);
        } else if changes > 1 && halvings == MAX_HALVINGS {
            return Outcome::Undecided;
        } else if changes > 1 {
            let first: Vec<OnPiece> = walls.iter().map(OnPiece::first_half).collect();
            let second = first.iter().map(OnPiece::shifted).collect();
            pending.extend([(first, halvings + 1), (second, halvings + 1)]);
        }
    }
    Outcome::Undecided
}

/// A point of the projective line, by its numerator and its denominator, which is not negative.
pub(crate) type Projective<'a> = (&'a Rational, u32);

/// Whether a polynomial, whose last coefficient is not zero, is proved to have no root after `from` and up to `to`.
///
/// Either denominator is 0 or 1, and that of `to` is 1. The homogenised polynomial is restricted to the segment between the two.
pub(crate) fn has_no_root(
    coefficients: &[Rational],
    [from, to]: [Projective; 2],
    proceed: &dyn Fn() -> bool,
) -> bool {
    let bits = |x: &Rational| u64::from(x.numer().significant_bits() + x.denom().significant_bits());
    if (coefficients.len() as u64).pow(2) * (1 + bits(from.0) + bits(to.0)) > MAX_RESTRICTED_BITS {
        return false;
    }
    let times = |factor: &[Rational], [start, slope]: &[Rational; 2]| {
        let mut product: Vec<Rational> =
            factor.iter().map(|c| (c * start).into()).chain([Rational::new()]).collect();
        product[1..].iter_mut().zip(factor).for_each(|(sum, c)| *sum += Rational::from(c * slope));
        product
    };
    let numerator = [from.0.clone(), Rational::from(to.0 - from.0)];
    let denominator = [from.1.into(), Rational::from(to.1) - from.1];
    let (mut sum, mut power) = (Vec::new(), vec![Rational::from(1)]);
    for coefficient in coefficients.iter().rev() {
        if !proceed() {
            return false;
        }
        sum = times(&sum, &numerator);
        sum.iter_mut().zip(&power).for_each(|(sum, c)| *sum += Rational::from(c * coefficient));
        power = times(&power, &denominator);
    }
    let outcome =
        holds_by_descartes(&IndexedFormula::Atom(0, SignSet::NONZERO), [&sum[..]].into_iter(), proceed);
    matches!(outcome, Outcome::Decided(true))
}
