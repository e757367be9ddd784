//! The switches of the mutants. `make mutants` adds this module to its copy of the kernel.
//!
//! `MUTANT` is the number of the one that is on. Without it, each switch that would have changed a value
//! writes its number to the file `MUTANT_LOG`.

#![allow(dead_code)]

use std::io::Write;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::arithmetic::{Field, Float};

static ACTIVE: LazyLock<Option<usize>> = LazyLock::new(|| std::env::var("MUTANT").ok()?.parse().ok());
/// The switches that are known to be off, and have nothing more to log.
static IDLE: [AtomicBool; 1 << 14] = [const { AtomicBool::new(false) }; 1 << 14];

#[inline(never)]
fn decide(number: usize) -> bool {
    if let Some(active) = *ACTIVE {
        return active == number;
    }
    let path = std::env::var("MUTANT_LOG").expect("MUTANT or MUTANT_LOG is set");
    let mut log = std::fs::File::options().append(true).create(true).open(path).expect("the log opens");
    log.write_all(format!("{number}\n").as_bytes()).expect("the log is written");
    false
}

#[inline(never)]
pub fn on(number: usize) -> bool {
    let on = !IDLE[number].load(Relaxed) && decide(number);
    IDLE[number].store(!on, Relaxed);
    on
}

pub fn force(number: usize, wanted: bool, value: bool) -> bool {
    if value != wanted && on(number) { wanted } else { value }
}

pub trait Quantifiers: Iterator {
    /// `all` if `every`, and else `any`. The mutant is the other one, but the same on no items.
    fn quantify(&mut self, number: usize, every: bool, mut test: impl FnMut(Self::Item) -> bool) -> bool {
        let mut first = true;
        while let Some(item) = self.next() {
            if test(item) != every {
                let mut others = std::iter::from_fn(|| self.next());
                return (on(number) && (!first || others.any(|item| test(item) == every))) == every;
            }
            first = false;
        }
        every
    }
}

impl<I: Iterator> Quantifiers for I {}

pub trait Term: Clone {
    fn nothing() -> Self;

    fn dropped(&self, number: usize) -> Self {
        if on(number) { Self::nothing() } else { self.clone() }
    }

    fn unless(&self, number: usize, round: impl FnOnce(&Self) -> Self) -> Self {
        if on(number) { self.clone() } else { round(self) }
    }
}

impl<R: Field<Coefficient: Float>> Term for R {
    fn nothing() -> Self {
        R::exact(&Float::zero())
    }
}

impl Term for rug::Rational {
    fn nothing() -> Self {
        Self::new()
    }
}
