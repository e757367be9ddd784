//! A certificate, and its file.

use std::path::Path;

use crate::base::error::Result;
use crate::base::file::write_atomically;
use crate::certificate::{DecisionEvidence, Document, Evidence, NumberSizes};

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
pub struct Certificate {
    pub(super) document: Document,
    /// The sizes of its numbers, as they stand in its file.
    pub(super) sizes: NumberSizes,
}

impl Certificate {
    /// Reads the contents of a certificate's file. That does not check what it claims.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Document::from_bytes(bytes).map(|(document, sizes)| Self { document, sizes })
    }

    /// Whether it has evidence. If not, [`Self::verify`] has to search for some, and may end undecided.
    pub fn has_evidence(&self) -> bool {
        !matches!(
            self.document.evidence,
            Evidence::Recompute(_) | Evidence::Decision(DecisionEvidence { counts: None, .. })
        )
    }

    /// The contents of its file.
    pub fn to_json(&self) -> String {
        self.document.to_text()
    }

    /// Writes its file. If that fails, a file that was there stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        write_atomically(path.as_ref(), &self.to_json())
    }
}
