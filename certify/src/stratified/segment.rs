//! Decides exactly whether a segment lies in a set, also if it runs along a wall or touches one.
//!
//! Descartes' rule of signs settles most segments quickly, and Sturm's theorem the rest.

use std::cmp::Ordering;
use std::iter::{successors, zip};

use rug::Rational;

use super::descartes::{Outcome, holds_by_descartes};
use super::{Arrangement, SignSet};
use crate::arithmetic::Ring;

/// A polynomial in the segment's parameter, from the constant to the last coefficient that is not zero.
#[derive(Clone)]
struct RationalUnivariate(Vec<Rational>);

impl RationalUnivariate {
    /// `self + scale t^shift other`.
    fn plus(mut self, scale: &Rational, shift: usize, other: &Self) -> Self {
        self.0.resize(self.0.len().max(shift + other.0.len()), Rational::new());
        zip(&mut self.0[shift..], &other.0).for_each(|(sum, term)| *sum += Rational::from(scale * term));
        self.0.truncate(self.0.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        self
    }

    fn derivative(&self) -> Self {
        Self(zip(&self.0, 0_u32..).skip(1).map(|(c, k)| Rational::from(c * k)).collect())
    }

    /// The quotient and the remainder, for a divisor that is not zero.
    fn divided(mut self, divisor: &Self) -> (Self, Self) {
        let mut quotient = vec![Rational::new(); (self.0.len() + 1).saturating_sub(divisor.0.len())];
        while let Some(shift) = self.0.len().checked_sub(divisor.0.len()) {
            quotient[shift] = Rational::from(&self.0[self.0.len() - 1] / &divisor.0[divisor.0.len() - 1]);
            self = self.plus(&-quotient[shift].clone(), shift, divisor);
        }
        (Self(quotient), self)
    }

    fn sign(&self, t: &Rational) -> Ordering {
        self.0.iter().rev().fold(Rational::new(), |sum, c| sum * t + c).cmp0()
    }

    /// The sign just after `t` is that of the first derivative that is not zero there.
    fn sign_after(&self, t: &Rational) -> Ordering {
        let derivatives = successors(Some(self.clone()), |p| (p.0.len() > 1).then(|| p.derivative()));
        derivatives.map(|p| p.sign(t)).find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl Ring for RationalUnivariate {
    type Coefficient = Rational;

    fn mul(&self, other: &Self) -> Self {
        self.0.iter().enumerate().fold(Self(Vec::new()), |sum, (shift, c)| sum.plus(c, shift, other))
    }

    fn linear_combination<'a>(
        constant: &Rational,
        terms: impl Iterator<Item = (&'a Rational, &'a Self)>,
    ) -> Self {
        let constant = Self(Vec::from_iter((!constant.is_zero()).then(|| constant.clone())));
        terms.fold(constant, |sum, (scale, term)| sum.plus(scale, 0, term))
    }
}

/// The Sturm sequence of a polynomial, divided by its last member. That of zero is empty.
struct Sturm(Vec<RationalUnivariate>);

impl Sturm {
    fn of(polynomial: &RationalUnivariate, proceed: &dyn Fn() -> bool) -> Option<Self> {
        let (mut chain, mut here, mut next) = (Vec::new(), polynomial.clone(), polynomial.derivative());
        while let Some(lead) = next.0.last() {
            let scaled = RationalUnivariate(Vec::new()).plus(&lead.clone().abs().recip(), 0, &next);
            next =
                RationalUnivariate(Vec::new()).plus(&Rational::from(-1), 0, &here.clone().divided(&scaled).1);
            chain.push(std::mem::replace(&mut here, proceed().then_some(scaled)?));
        }
        chain.extend((!here.0.is_empty()).then(|| here.clone()));
        Some(Self(chain.into_iter().map(|member| member.divided(&here).0).collect()))
    }

    /// The number of distinct roots in (a, b] is that of the sign changes that are lost between a and b.
    fn roots(&self, ends: &[Rational; 2]) -> usize {
        let [before, after] = ends.each_ref().map(|t| {
            let signs: Vec<_> = self.0.iter().map(|p| p.sign(t)).filter(|sign| sign.is_ne()).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        });
        before - after
    }
}

impl Arrangement {
    /// Whether all points after `from` on the segment to `to` are in the set. `None` if `proceed` stops the work.
    ///
    /// On a piece (a, b] that crosses walls in at most one point, these have the signs that they have just after a,
    /// at that point, or at b.
    pub fn holds_along(&self, [from, to]: [&[Rational]; 2], proceed: &dyn Fn() -> bool) -> Option<bool> {
        let one = RationalUnivariate(vec![Rational::from(1)]);
        let coordinate = |(a, b): (&Rational, &Rational)| {
            RationalUnivariate(vec![a.clone()]).plus(&Rational::from(b - a), 1, &one)
        };
        let values = self.polynomials.values_at(&zip(from, to).map(coordinate).collect::<Vec<_>>());
        let walls: Vec<RationalUnivariate> =
            self.walls.iter().map(|(i, level)| values[*i].clone().plus(&-level.clone(), 0, &one)).collect();
        match holds_by_descartes(&self.clause, walls.iter().map(|wall| &wall.0[..]), proceed) {
            Outcome::Decided(holds) => return Some(holds),
            Outcome::Stopped => return None,
            Outcome::Undecided => {}
        }
        let chains: Vec<Sturm> = walls.iter().map(|wall| Sturm::of(wall, proceed)).collect::<Option<_>>()?;
        let whole = [Rational::new(), Rational::from(1)];
        let crossed = chains.iter().filter(|chain| chain.roots(&whole) > 0);
        let product = Sturm::of(&crossed.fold(one, |product, chain| product.mul(&chain.0[0])), proceed)?;
        let mut pending = vec![whole];
        while let Some(piece) = pending.pop() {
            let [a, b] = proceed().then_some(&piece)?;
            if product.roots(&piece) > 1 {
                let middle = Rational::from(a + b) / 2_u32;
                pending.extend([[a.clone(), middle.clone()], [middle, b.clone()]]);
                continue;
            }
            let first = walls.iter().map(|wall| SignSet::of(wall.sign_after(a))).collect();
            let last: Vec<SignSet> = walls.iter().map(|wall| SignSet::of(wall.sign(b))).collect();
            let at_root =
                |(chain, &sign): (&Sturm, _)| if chain.roots(&piece) > 0 { SignSet::ZERO } else { sign };
            let root = zip(&chains, &last).map(at_root).collect();
            if ![first, root, last].iter().all(|signs| self.clause.must_hold(signs)) {
                return Some(false);
            }
        }
        Some(true)
    }
}
