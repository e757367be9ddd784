//! Moves walls so that they become transversal, and the set keeps its components.
//!
//! Inside a large ball, each g > 0 becomes g >= d and each f >= 0 becomes f >= -e, where 1 >> d >> e. If the
//! formula is a conjunction of open and of closed parts, the result has the homotopy type of the set. Otherwise
//! the union of two such sets, on four scales, has its components (a variant of Gabrielov and Vorobjov's construction).

use rug::Rational;

use super::{Arrangement, Cell, IndexedFormula, IsolatedPoint, SignSet};

/// The number of scales. The first is that of the ball, and moves no wall.
pub const SCALES: usize = 5;

/// A wall, moved by `rate` times the size of one scale.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shift {
    /// The wall as it was.
    pub wall: usize,
    /// Negative for a move to lower values, and zero for a wall that stays.
    pub rate: Rational,
    /// The scale.
    pub scale: usize,
}

/// A set with moved walls, before the sizes of the scales are known.
#[derive(Clone, Debug)]
pub struct Perturbation {
    /// The new walls.
    pub shifts: Vec<Shift>,
    clause: IndexedFormula,
    /// Whether the homotopy type is kept, and not just the components.
    pub keeps_type: bool,
}

/// Scales 1 and 3 shrink strict conditions. Scales 2 and 4 thicken closed ones.
pub fn shrinks(scale: usize) -> bool {
    scale % 2 == 1
}

impl Perturbation {
    /// Each wall moves at its rate, which is from 1/2 to 1. The closed conditions on `smooth` walls stay as they are,
    /// wherever the proof allows that.
    pub fn new(original: &Arrangement, smooth: &[usize], rates: &[Rational]) -> Self {
        let mut shifts: Vec<Shift> = Vec::new();
        let mut number = |shift: Shift| {
            shifts.iter().position(|known| *known == shift).unwrap_or_else(|| {
                shifts.push(shift);
                shifts.len() - 1
            })
        };
        let mut moved = |clause: &IndexedFormula, scale: usize, spare: bool| {
            clause.replaced(&mut |&wall, sign| {
                let closed = sign.meets(SignSet::ZERO);
                if closed && spare && smooth.contains(&wall) {
                    return IndexedFormula::Atom(
                        number(Shift { wall, rate: Rational::new(), scale: 0 }),
                        sign,
                    );
                }
                // A strict condition holds beyond each side that it allows. A closed one holds short of each other.
                let sides = [(SignSet::NEGATIVE, -1), (SignSet::POSITIVE, 1)].into_iter();
                let atoms = sides.filter(|side| sign.meets(side.0) != closed).map(|(side, direction)| {
                    let shift = Shift {
                        wall,
                        rate: rates[wall].clone() * direction,
                        scale: scale + usize::from(closed),
                    };
                    IndexedFormula::Atom(
                        number(shift),
                        if closed { side.complement() } else { side | SignSet::ZERO },
                    )
                });
                if closed {
                    IndexedFormula::All(atoms.collect())
                } else {
                    IndexedFormula::Any(atoms.collect())
                }
            })
        };
        let conjuncts = original.clause.conjuncts();
        let keeps_type = conjuncts.iter().all(|part| part.is_all(true) || part.is_all(false));
        let mut clause = moved(&original.clause, 3, true);
        if !keeps_type {
            // The coarse set must be a neighbourhood of its pieces, within the closed set that holds them all.
            let coarse = conjuncts.into_iter().map(|part| moved(part, 1, part.is_all(true)));
            clause = IndexedFormula::Any(vec![clause, IndexedFormula::All(coarse.collect())]);
        }
        Self { shifts, clause, keeps_type }
    }

    /// The moved set, for scales of these sizes.
    pub fn at(&self, original: &Arrangement, sizes: &[Rational]) -> Arrangement {
        let wall = |Shift { wall, rate, scale }: &Shift| {
            let (polynomial, level) = &original.walls[*wall];
            (*polynomial, Rational::from(rate * &sizes[*scale]) + level)
        };
        let clause = self.clause.clone();
        Arrangement { walls: self.shifts.iter().map(wall).collect(), clause, ..original.clone() }
    }

    /// Sizes that put parallel walls in the order that they have for all smaller ones.
    pub fn provisional(original: &Arrangement) -> Vec<Rational> {
        let pairs = original.walls.iter().flat_map(|a| original.walls.iter().map(move |b| (a, b)));
        let gaps = pairs.filter(|(a, b)| a.0 == b.0 && a.1 < b.1).map(|(a, b)| Rational::from(&b.1 - &a.1));
        let least = gaps.fold(Rational::from(1), Rational::min);
        (0..SCALES as u32).map(|scale| least.clone() >> (2 * scale)).collect()
    }
}

/// A perturbation with a size for each scale. That of the ball is its squared radius.
#[derive(Clone, Debug)]
pub struct SizedPerturbation {
    /// The moves, up to their sizes.
    pub perturbation: Perturbation,
    /// The sizes.
    pub sizes: Vec<Rational>,
}

impl SizedPerturbation {
    /// The shifts of one kind, each with the distance that it moves its wall.
    pub fn shifts(&self, shrinking: bool) -> impl Iterator<Item = (&Shift, Rational)> {
        let of_kind = self.perturbation.shifts.iter().filter(move |shift| shrinks(shift.scale) == shrinking);
        of_kind.map(|shift| (shift, Rational::from(&shift.rate * &self.sizes[shift.scale]).abs()))
    }

    /// Whether some closed condition is thickened, so that the moved set reaches outside the original one.
    pub fn thickens(&self) -> bool {
        self.shifts(false).any(|(shift, _)| shift.scale > 0)
    }

    /// Whether a point of the original set stays in the moved one as the scales shrink and the ball grows, so that it
    /// is in corresponding components of the two. It does if it is in the ball, and no shrinking has passed over it.
    pub fn covers(&self, original: &Arrangement, centre: &[Rational], point: &IsolatedPoint) -> bool {
        let signs = original.signs_at(point);
        let spared = |(shift, width): (&Shift, Rational)| {
            signs[shift.wall] == SignSet::ZERO || original.clearance(shift.wall, point) > width
        };
        point.reach(centre) < self.sizes[0] && self.shifts(true).all(spared)
    }

    /// The signs that the original walls may have on the part of the original set that a moved cell stands for. Only
    /// those are known that the whole set lies in, or misses.
    pub fn signs(&self, original: &Arrangement, cell: &Cell) -> Vec<SignSet> {
        let mut signs = vec![SignSet::ANY; original.walls.len()];
        for wall in original.never(SignSet::ZERO) {
            let (polynomial, level) = &original.walls[wall];
            let above = cell.bands[*polynomial].low.as_ref().is_some_and(|low| low > level);
            signs[wall] = if above { SignSet::POSITIVE } else { SignSet::NEGATIVE };
        }
        original.never(SignSet::NONZERO).into_iter().for_each(|wall| signs[wall] = SignSet::ZERO);
        signs
    }
}
