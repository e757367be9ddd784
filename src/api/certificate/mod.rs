//! Certificates and saved roadmaps.

mod open;
mod produce;
mod report;
mod saved;
mod strata;
mod verify;

use std::path::Path;

pub use self::report::Verification;
use crate::base::error::Result;
use crate::base::file::write_atomically;
use crate::certificate::Document;
use crate::solver::Options;

/// A problem, an answer, and the evidence of it. Anyone can check it, without a search.
///
/// ```
/// use ridgewalk::{Certificate, Options, Set};
///
/// let options = Options::default();
/// let (components, certificate) = "x*y > 1".parse::<Set>()?.certified_components(&options)?;
/// assert_eq!(components.count(), 2);
/// let text = certificate.to_json();
/// assert!(Certificate::from_bytes(text.as_bytes())?.verify(&options)?.is_valid());
/// let forged = text.replace(r#""count":2"#, r#""count":1"#);
/// assert!(!Certificate::from_bytes(forged.as_bytes())?.verify(&options)?.is_valid());
/// # Ok::<(), ridgewalk::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Certificate(Document);

impl Certificate {
    /// Reads the contents of a certificate's file. That does not check what it claims.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Document::from_bytes(bytes).map(Self)
    }

    /// The contents of its file.
    pub fn to_json(&self) -> String {
        self.0.to_text()
    }

    /// Writes its file. If that fails, a file that was there stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        write_atomically(path.as_ref(), &self.to_json())
    }

    /// Reads the problem again, and checks the claim. A damaged certificate is an error, and one that does not
    /// prove its claim is not. Of the `options`, those that limit the time apply. Where a step rests
    /// on random primes, it is repeated with fresh ones.
    pub fn verify(&self, options: &Options) -> Result<Verification> {
        verify::verify(&self.0, &options.wary())
    }
}
