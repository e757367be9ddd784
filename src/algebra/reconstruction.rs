//! From residues to integers and rationals.

use rug::Integer;

/// A prime, and the residues of a list of numbers modulo it.
pub type Image = (u32, Vec<u32>);

/// How many bits smaller than the modulus a fraction must be to be believed.
const SPARE_BITS: u32 = 64;

/// A product tree of primes, for Chinese remaindering.
enum Tree {
    /// For each prime, the number that is 1 modulo it and 0 modulo the others.
    Leaf(Vec<Integer>),
    /// The halves, and the inverse of the first modulus modulo the second.
    Pair(Box<[Reconstruction; 2]>, Integer),
}

/// Lifts numbers from their images modulo distinct primes.
pub struct Reconstruction {
    modulus: Integer,
    count: usize,
    tree: Tree,
}

impl Reconstruction {
    pub fn new(images: &[Image]) -> Self {
        let count = images.len();
        if count > 128 {
            let halves = [Self::new(&images[..count / 2]), Self::new(&images[count / 2..])];
            let inverse = halves[0].modulus.clone().invert(&halves[1].modulus).expect("distinct primes");
            let modulus = Integer::from(&halves[0].modulus * &halves[1].modulus);
            return Self { modulus, count, tree: Tree::Pair(Box::new(halves), inverse) };
        }
        let modulus: Integer = images.iter().map(|image| image.0).product();
        let units = images.iter().map(|&(prime, _)| {
            let others = Integer::from(modulus.div_exact_u_ref(prime));
            Integer::from(others.mod_u(prime)).invert(&prime.into()).expect("distinct primes") * others
        });
        Self { count, tree: Tree::Leaf(units.collect()), modulus }
    }

    /// The number at `index` of the images' lists, from 0 up to the modulus.
    fn residue(&self, images: &[Image], index: usize) -> Integer {
        match &self.tree {
            Tree::Leaf(units) => {
                units
                    .iter()
                    .zip(images)
                    .fold(Integer::new(), |sum, (unit, image)| sum + unit * image.1[index])
                    % &self.modulus
            }
            Tree::Pair(halves, inverse) => {
                let (first, second) = images.split_at(halves[0].count);
                let low = halves[0].residue(first, index);
                let digit = ((halves[1].residue(second, index) - &low) * inverse).modulo(&halves[1].modulus);
                low + digit * &halves[0].modulus
            }
        }
    }

    /// The integer of least absolute value with the residues at `index`.
    pub fn integer(&self, images: &[Image], index: usize) -> Integer {
        let residue = self.residue(images, index);
        let negative = Integer::from(&residue - &self.modulus);
        if negative.cmp_abs(&residue).is_lt() { negative } else { residue }
    }

    /// The numerators, over one denominator, of small fractions with the images' residues. `None` if
    /// more primes are needed. This is a guess that fails with a chance of about 2^-50.
    pub fn fractions(&self, images: &[Image]) -> Option<Vec<Integer>> {
        let (mut numerators, mut denominator) = (Vec::<Integer>::new(), Integer::from(1));
        for index in 0..images.first()?.1.len() {
            let (top, bottom) = self.fraction(self.residue(images, index) * &denominator % &self.modulus)?;
            if bottom != 1 {
                numerators.iter_mut().for_each(|numerator| *numerator *= &bottom);
                denominator *= bottom;
            }
            numerators.push(top);
        }
        Some(numerators)
    }

    /// Euclid's algorithm, stopped at the first huge quotient (Monagan's rule).
    fn fraction(&self, residue: Integer) -> Option<(Integer, Integer)> {
        if residue.is_zero() {
            return Some((residue, Integer::from(1)));
        }
        let (mut old, mut new) = ((self.modulus.clone(), Integer::new()), (residue, Integer::from(1)));
        while !new.0.is_zero() {
            if old.0.significant_bits() > new.0.significant_bits() + SPARE_BITS {
                return Some(if new.1.is_negative() { (-new.0, -new.1) } else { new });
            }
            let quotient = Integer::from(&old.0 / &new.0);
            old.0 -= &quotient * &new.0;
            old.1 -= &quotient * &new.1;
            std::mem::swap(&mut old, &mut new);
        }
        None
    }
}

#[cfg(test)]
mod tests;
