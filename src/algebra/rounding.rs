//! Short rationals near given numbers and points, and short upper bounds on distances.

use ridgewalk_certify::Point;
use ridgewalk_certify::stratified::IsolatedPoint;
use rug::float::Round;
use rug::{Float, Integer, Rational};

/// The greatest power of ten that is at most a positive number.
pub fn decade(number: &Rational) -> Rational {
    let bits = i64::from(number.numer().significant_bits()) - i64::from(number.denom().significant_bits());
    let exponent = ((bits + 1) as f64 * std::f64::consts::LOG10_2).ceil() as i32;
    let mut power = rug::ops::Pow::pow(Rational::from(10), exponent);
    while power > *number {
        power /= 10;
    }
    power
}

/// A number with two significant decimals that is at least `number`, which is not negative.
pub fn rounded_up(number: Rational) -> Rational {
    if number.is_zero() {
        return number;
    }
    let unit = decade(&number) / 10_u32;
    (number / &unit).ceil() * unit
}

/// The nearest point whose coordinates are multiples of `unit`.
pub fn on_grid(point: &[Rational], unit: &Rational) -> Point {
    point.iter().map(|x| Rational::from(x / unit).round() * unit).collect()
}

/// The first convergent of each coordinate's continued fraction that is within `tolerance` of it.
pub fn simplest(point: &[Rational], tolerance: &Rational) -> Point {
    let simplify = |x: &Rational| {
        let (mut old, mut new) = ((Integer::new(), Integer::from(1)), (Integer::from(1), Integer::new()));
        let mut rest = x.clone();
        loop {
            let (fraction, whole) = rest.fract_floor(Integer::new());
            (old, new) = (new.clone(), (old.0 + &whole * new.0, old.1 + &whole * new.1));
            let convergent = Rational::from(new.clone());
            if Rational::from(&convergent - x).abs() <= *tolerance {
                return convergent;
            }
            rest = fraction.recip();
        }
    };
    point.iter().map(simplify).collect()
}

/// The fraction with the least denominator from `low` to `high`, which are not negative. It need not be a
/// convergent: from 1/20 to 3/20 it is 1/7, where [`simplest`] gives 1/10.
pub fn simplest_between(low: Rational, high: Rational) -> Rational {
    let above = low.clone().ceil();
    if above <= high {
        return above;
    }
    let whole = low.clone().floor();
    simplest_between((high - &whole).recip(), (low - &whole).recip()).recip() + whole
}

/// An upper bound on the Euclidean distance that is accurate to about fifteen digits.
pub fn distance(a: &[Rational], b: &[Rational]) -> Rational {
    let square: Rational = a.iter().zip(b).map(|(a, b)| Rational::from(a - b).square()).sum();
    let mut root = Float::with_val_round(53, &square, Round::Up).0;
    root.sqrt_round(Round::Up);
    root.to_rational().expect("the root of a rational is finite")
}

/// An upper bound, with two significant digits, on the distance between a rational point and an isolated point.
pub fn distance_bound(point: &[Rational], isolated: &IsolatedPoint) -> Rational {
    rounded_up(distance(point, &isolated.centre()) + isolated.radius())
}
