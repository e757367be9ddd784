//! The null space of a rational matrix, from its images modulo primes.

use ridgewalk_certify::arithmetic::vectorised;
use rug::Integer;

use super::modular::{PrimeSource, Primes, Residues};
use super::reconstruction::{Image, Reconstruction};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// The most batches of primes. Vectors whose entries need more are left out.
const MAX_BATCHES: usize = 8;

/// For each column that depends on those before it, its index and the null vector that ends there with a 1.
fn modular_basis(
    mut rows: Vec<Vec<Residues>>,
    primes: &Primes,
    budget: &Budget,
) -> Result<Vec<(usize, Vec<Residues>)>> {
    let (width, mut pivots, mut basis) = (rows.first().map_or(0, Vec::len), Vec::new(), Vec::new());
    for column in 0..width {
        budget.check()?;
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| !primes.is_zero(rows[row][column])) else {
            // The pivot rows are triangular with ones on the diagonal, so this is back substitution.
            let mut vector = vec![Residues::default(); column + 1];
            vector[column] = primes.one();
            for (row, &pivot) in rows.iter().zip(&pivots).rev() {
                vector[pivot] = primes.neg(primes.dot(row[pivot + 1..].iter().zip(&vector[pivot + 1..])));
            }
            basis.push((column, vector));
            continue;
        };
        rows.swap(rank, found);
        let (pivot, below) = rows[rank..].split_first_mut().expect("the pivot row");
        let inverse = primes.invert(pivot[column]);
        vectorised(
            #[inline(always)]
            || {
                pivot[column..].iter_mut().for_each(|entry| *entry = primes.mul(*entry, inverse));
                for row in below {
                    let factor = row[column];
                    for (entry, &above) in row[column..].iter_mut().zip(&pivot[column..]) {
                        *entry = primes.sub(*entry, primes.mul(factor, above));
                    }
                }
            },
        );
        pivots.push(column);
    }
    Ok(basis)
}

/// Integer vectors that are very likely in the null space of the matrix that `rows` gives modulo any primes. Their
/// trailing zeros are left out. Further batches of primes are taken while `may_go_on` agrees and a vector needs them.
pub fn null_space(
    rows: impl Fn(&Primes) -> Vec<Vec<Residues>>,
    mut may_go_on: impl FnMut() -> bool,
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>> {
    let (mut source, mut columns) = (PrimeSource::new(0), Vec::new());
    let (mut images, mut lifted): (Vec<Vec<Image>>, Vec<Option<Vec<Integer>>>) = Default::default();
    for batch in 0..MAX_BATCHES {
        let primes = source.next();
        let (found, vectors): (Vec<usize>, Vec<_>) =
            modular_basis(rows(&primes), &primes, budget)?.into_iter().unzip();
        if batch == 0 {
            (images, lifted, columns) = (vec![Vec::new(); found.len()], vec![None; found.len()], found);
        } else if found != columns {
            break;
        }
        images.iter_mut().zip(&vectors).for_each(|(images, vector)| images.extend(primes.images(vector)));
        let Some(reconstruction) = images.first().map(|images| Reconstruction::new(images)) else { break };
        for (vector, images) in lifted.iter_mut().zip(&images).filter(|(vector, _)| vector.is_none()) {
            budget.check()?;
            *vector = reconstruction.fractions(images);
        }
        if lifted.iter().all(Option::is_some) || !may_go_on() {
            break;
        }
    }
    Ok(lifted.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vector_with_long_entries_takes_several_batches() {
        let long = Integer::from(Integer::u_pow_u(3, 200));
        let matrix = [[long.clone(), 0.into(), 7.into(), 0.into()], [0.into(), 2.into(), 1.into(), 0.into()]];
        let rows = |primes: &Primes| {
            matrix.iter().map(|row| row.iter().map(|x| primes.reduce(x)).collect()).collect()
        };
        let found = null_space(rows, || true, &Budget::default()).unwrap();
        let last = vec![0.into(), 0.into(), 0.into(), Integer::from(1)];
        assert_eq!(found, [vec![(-14).into(), -long.clone(), long * 2], last.clone()]);
        assert_eq!(null_space(rows, || false, &Budget::default()).unwrap(), [last]);
    }
}
