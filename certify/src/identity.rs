//! Identities, which tie a proved object to the thing that it was proved for.

use std::sync::atomic::{AtomicU64, Ordering};

/// The identity of a list of factors, a routing function, a space or a graph. A clone keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Id(u64);

impl Id {
    /// An identity that nothing else in this process has.
    pub(crate) fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}
