//! The row operations of elimination, over the integers and modulo a prime. Each returns its work, in estimated nanoseconds.

use rug::Integer;

/// A ring of coefficients.
pub trait Coefficients {
    /// A member of the ring. The default is zero.
    type Element: Clone + Default;

    /// Whether an entry of a row is zero.
    fn is_zero(&self, entry: &Self::Element) -> bool;

    /// Replaces `row` by a nonzero multiple of itself minus a multiple of a pivot row, so that it is zero in the first of the
    /// pivot's `columns`. The pivot must be normalised.
    fn cancel(&self, row: &mut [Self::Element], columns: &[u32], pivot: &[Self::Element]) -> usize;

    /// Replaces a row whose first entry is not zero by its simplest nonzero multiple.
    fn normalise(&self, row: &mut [Self::Element]) -> usize;

    /// The memory that an entry takes.
    fn bytes(&self, entry: &Self::Element) -> usize;
}

/// The integers. A normalised row is primitive.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

/// The cost of a product. It is less than quadratic for long numbers.
fn product_cost(a: &Integer, b: &Integer) -> usize {
    let [a, b] = [a, b].map(Integer::significant_digits::<u64>);
    20 + a.max(b) * a.min(b).min(6 * a.min(b).isqrt())
}

impl Coefficients for Integers {
    type Element = Integer;

    fn is_zero(&self, entry: &Integer) -> bool {
        entry.is_zero()
    }

    fn cancel(&self, row: &mut [Integer], columns: &[u32], pivot: &[Integer]) -> usize {
        let entry = std::mem::take(&mut row[columns[0] as usize]);
        let common = Integer::from(entry.gcd_ref(&pivot[0]));
        let mut work = 200 + 8 * product_cost(&entry, &pivot[0]);
        let (scale, multiplier) = (Integer::from(pivot[0].div_exact_ref(&common)), entry.div_exact(&common));
        if scale != 1 {
            work += row.len();
            for entry in row.iter_mut().filter(|entry| !entry.is_zero()) {
                work += product_cost(entry, &scale);
                *entry *= &scale;
            }
        }
        for (&column, value) in columns.iter().zip(pivot).skip(1) {
            work += product_cost(value, &multiplier);
            row[column as usize] -= value * &multiplier;
        }
        work
    }

    fn normalise(&self, row: &mut [Integer]) -> usize {
        let mut content = row[0].clone().abs();
        let mut work = 20 * product_cost(&content, &content);
        for entry in row.iter() {
            if content == 1 {
                break;
            }
            work += 2 * product_cost(entry, &content);
            content.gcd_mut(entry);
        }
        if row[0].is_negative() {
            content = -content;
        }
        if content != 1 {
            row.iter_mut().for_each(|entry| entry.div_exact_mut(&content));
        }
        work
    }

    fn bytes(&self, entry: &Integer) -> usize {
        32 + entry.significant_digits::<u8>()
    }
}

/// The integers modulo a prime p below 2^31. An entry is any representative below p^2. A normalised row starts with 1, and
/// its entries are below p.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField(u64);

impl PrimeField {
    /// `None` unless this is such a prime.
    pub fn new(prime: u32) -> Option<Self> {
        let is_prime = (2..1 << 31).contains(&prime) && (2..=prime.isqrt()).all(|k| !prime.is_multiple_of(k));
        is_prime.then_some(Self(prime.into()))
    }

    pub(super) fn reduce(&self, number: &Integer) -> u64 {
        number.mod_u(self.0 as u32).into()
    }

    /// The inverse is the power p - 2, by Fermat's little theorem.
    fn inverse(&self, value: u64) -> u64 {
        let step = |power: u64, bit: u32| {
            power * power % self.0 * if (self.0 - 2) >> bit & 1 == 1 { value } else { 1 } % self.0
        };
        (0..31).rev().fold(1, step)
    }
}

impl Coefficients for PrimeField {
    type Element = u64;

    fn is_zero(&self, entry: &u64) -> bool {
        *entry == 0 || entry.is_multiple_of(self.0)
    }

    fn cancel(&self, row: &mut [u64], columns: &[u32], pivot: &[u64]) -> usize {
        let (multiplier, square) = (self.0 - row[columns[0] as usize] % self.0, self.0 * self.0);
        for (&column, value) in columns.iter().zip(pivot) {
            let sum = row[column as usize] + multiplier * value;
            row[column as usize] = sum.min(sum.wrapping_sub(square));
        }
        10 + 2 * columns.len()
    }

    fn normalise(&self, row: &mut [u64]) -> usize {
        let inverse = if row[0] == 1 { 1 } else { self.inverse(row[0] % self.0) };
        row.iter_mut().for_each(|entry| *entry = *entry % self.0 * inverse % self.0);
        6 * row.len()
    }

    fn bytes(&self, _: &u64) -> usize {
        size_of::<u64>()
    }
}
