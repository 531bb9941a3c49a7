//! Ctrl-C, as a flag that long jobs look at.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

/// Whether Ctrl-C has been pressed. The default one is never raised.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(pub(super) Arc<AtomicBool>);

impl Interrupt {
    /// The one that Ctrl-C raises, once signals are [caught](super::signals::catch).
    pub fn of_process() -> Self {
        static OWN: LazyLock<Interrupt> = LazyLock::new(Interrupt::default);
        OWN.clone()
    }

    /// Whether it is raised.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Lowers it again.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}
