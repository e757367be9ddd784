use rug::Integer;

use super::{LANES, PrimeSource, Primes};
use crate::base::random::Random;

#[test]
fn residues_agree_with_integers() {
    // The least and the greatest primes that are allowed, and some between.
    let mut moduli = PrimeSource::new(1).moduli();
    (moduli[0], moduli[1]) = ((1 << 30) + 3, (1 << 31) - 1);
    let (primes, mut random) = (Primes::new(moduli), Random::new(1));
    let numbers: Vec<Integer> =
        (-2..=2).map(Integer::from).chain((0..20).map(|_| random.next().into())).collect();
    for (x, y) in numbers.iter().flat_map(|x| numbers.iter().map(move |y| (x, y))) {
        let (a, b, product) = (primes.reduce(x), primes.reduce(y), Integer::from(x * y));
        let found = [
            primes.add(a, b),
            primes.sub(a, b),
            primes.mul(a, b),
            primes.mul_two(a, b, b, a),
            primes.dot(std::iter::repeat_n((&a, &b), 100)),
        ];
        let expected = [x.clone() + y, x.clone() - y, product.clone(), product.clone() * 2, product * 100];
        let expected = moduli.map(|p| (p, expected.iter().map(|value| value.mod_u(p)).collect::<Vec<_>>()));
        assert_eq!(primes.images(&found), expected);
    }
}

#[test]
fn inversion_drops_the_prime_that_divides() {
    let moduli = PrimeSource::new(1).moduli();
    let primes = Primes::new(moduli);
    let value = primes.reduce(&moduli[3].into());
    let images = primes.images(&[primes.mul(value, primes.invert(value))]);
    assert_eq!(images.len(), LANES - 1);
    assert!(images.iter().all(|(prime, residues)| *prime != moduli[3] && residues[..] == [1]));
}
