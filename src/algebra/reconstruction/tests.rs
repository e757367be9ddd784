use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{Image, Reconstruction};
use crate::algebra::modular::PrimeSource;

fn images(numbers: &[Rational], count: usize) -> Vec<Image> {
    let mut source = PrimeSource::new(1);
    let image = |prime: u32| {
        let residue =
            |x: &Rational| (x.denom().clone().invert(&prime.into()).unwrap() * x.numer()).mod_u(prime);
        (prime, numbers.iter().map(residue).collect())
    };
    std::iter::repeat_with(|| source.moduli()).flatten().take(count).map(image).collect()
}

#[test]
fn integers_are_lifted_up_to_half_the_modulus() {
    for count in [1, 2, 128, 129, 300] {
        let half: Integer = images(&[], count).iter().map(|image| image.0).product::<Integer>() / 2;
        let numbers = [0.into(), (-1).into(), half.clone() / 7, half.clone(), -half].map(Rational::from);
        let images = images(&numbers, count);
        let lifter = Reconstruction::new(&images);
        for (index, number) in numbers.iter().enumerate() {
            assert_eq!(lifter.integer(&images, index), *number);
        }
    }
}

#[test]
fn fractions_are_lifted_over_one_denominator() {
    let images = images(&[(1, 1), (-5, 6), (0, 1), (7, 4)].map(Rational::from), 4);
    assert_eq!(Reconstruction::new(&images).fractions(&images).unwrap(), [12, -10, 0, 21]);
}

#[test]
fn too_few_primes_give_no_fraction() {
    // The numerator and the denominator have about 940 bits together.
    let (top, bottom) = (Integer::from(3).pow(300_u32), Integer::from(5).pow(199_u32));
    let numbers = [Rational::from(1), Rational::from((&top, &bottom))];
    let lifted = |count| {
        let images = images(&numbers, count);
        Reconstruction::new(&images).fractions(&images)
    };
    assert!((3..30).all(|count| lifted(count).is_none()));
    assert_eq!(lifted(35), Some(vec![bottom, top]));
}
