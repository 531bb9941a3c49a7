//! What the fast path has learnt about a field.

use std::sync::Arc;

use super::audit::Policy;
use super::hot_spots::HotSpots;
use super::ir::block::Code;
use super::leap::lap_log::LapLog;
use super::leap::schedule::LeapSchedule;
use super::run::memo::Memo;
use super::sailing::arrangements::Arrangements;
use crate::Trigger;

/// A cache is dropped when it outgrows this many bytes.
const MAX_BYTES: usize = 128 << 20;

/// All that has been learnt about a field.
#[derive(Debug, Default)]
pub(super) struct Cache {
    pub(super) lineage: Lineage,
    pub(super) hot_spots: HotSpots,
    pub(super) compiled: Compiled,
}

/// The code for a field under one set of triggers, and all that refers to that code.
#[derive(Debug, Default)]
pub(super) struct Compiled {
    pub(super) triggers: Vec<Trigger>,
    pub(super) arrangements: Arrangements,
    pub(super) code: Code,
    pub(super) log: LapLog,
    pub(super) schedule: LeapSchedule,
    pub(super) memo: Memo,
}

/// A token that the copies of a machine share, until one is edited, loses a cell or is rebased.
/// Their fields differ in nothing but arrangement, so code that is right for one is right for all.
/// The default is a new token.
#[derive(Clone, Debug, Default)]
pub(super) struct Lineage(Arc<()>);

impl PartialEq for Lineage {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Cache {
    pub(super) fn new(policy: Policy) -> Self {
        let hot_spots =
            if policy == Policy::Usual { HotSpots::default() } else { HotSpots::eager() };
        Self { lineage: Lineage::default(), hot_spots, compiled: Compiled::new(policy) }
    }

    /// The cache for a copy of the machine. It has no code, but knows the hot spots, so that it can
    /// compile the code again quickly.
    pub(super) fn for_copy(&self, policy: Policy) -> Self {
        let (lineage, hot_spots) = (self.lineage.clone(), self.hot_spots.for_copy());
        Self { lineage, hot_spots, compiled: Compiled::new(policy) }
    }

    pub(super) fn is_full(&self) -> bool {
        self.compiled.bytes() > MAX_BYTES
    }
}

impl Compiled {
    pub(super) fn new(policy: Policy) -> Self {
        let (schedule, memo) = match policy {
            Policy::Usual => Default::default(),
            Policy::Blocks => (LeapSchedule::off(), Memo::off()),
            Policy::Leaps => (LeapSchedule::eager(), Memo::off()),
            Policy::Memoisation => (LeapSchedule::off(), Memo::eager()),
        };
        Self { schedule, memo, ..Self::default() }
    }

    /// About how many bytes it takes, apart from the parts that have limits of their own.
    pub(super) fn bytes(&self) -> usize {
        self.code.bytes + self.log.bytes() + self.arrangements.bytes()
    }
}
