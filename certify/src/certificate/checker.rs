//! What the two checkers share: the source of the evidence, and the statistics of what has been checked.

use rug::Rational;

use super::evidence::Polyline;
use super::evidence_source::{EvidenceSource, OpenEvidenceSource};
use super::statistics::CheckStatistics;
use crate::factors::Factors;
use crate::path::Path;
use crate::rejection::{Checked, Rejection, require};

/// Checks claims with the evidence of one source.
///
/// `S` is a trait object. Its trait chooses the theorem, and all sources of that trait share one compiled checker.
pub struct Checker<'a, S: ?Sized> {
    pub(super) source: &'a mut S,
    /// What has been checked so far.
    pub statistics: CheckStatistics,
}

/// The checker for open sets, by the theory of routing functions.
pub type OpenChecker<'a> = Checker<'a, dyn OpenEvidenceSource + 'a>;

/// Says which part of the evidence a rejection is about.
pub(super) fn in_part(part: &str, rejection: Rejection) -> Rejection {
    Rejection(format!("{part}: {}", rejection.0))
}

impl<'a, S: EvidenceSource + ?Sized> Checker<'a, S> {
    /// A checker that has checked nothing.
    pub fn new(source: &'a mut S) -> Self {
        Self { source, statistics: CheckStatistics::default() }
    }

    /// Fails if the source wants the check to stop.
    pub(super) fn proceed(&self) -> Checked {
        require!(self.source.proceed(), "the check was stopped");
        Ok(())
    }

    /// Proves that a polyline starts at `start`, and that no factor vanishes on it.
    pub(super) fn follow(
        &mut self,
        polyline: &Polyline,
        factors: &Factors,
        start: &[Rational],
        name: &str,
    ) -> Checked<Path> {
        self.statistics.segments += polyline.corners.len().saturating_sub(1);
        polyline
            .follow(factors, start, &|| self.source.proceed())
            .map_err(|rejection| in_part(name, rejection))
    }

    /// Checks a claim's guarantee, after all else. A claim may be more modest than its evidence.
    pub fn guarantee(&self, proved: bool) -> Checked {
        require!(
            !proved || self.statistics.modular_recounts == 0,
            "the guarantee is `proved`, but the evidence rests on random primes"
        );
        Ok(())
    }
}
