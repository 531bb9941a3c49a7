//! The names that a user has given to rafts and memory cells.

use std::sync::Arc;

use scuttle_engine::{Address, RaftId};

/// What to call rafts and memory cells. Without a name, each goes by its number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GivenNames {
    /// The rafts that have names. If one has several, it is called by the last.
    pub rafts: Vec<(RaftId, Arc<str>)>,
    /// The memory cells that have names.
    pub memory: Vec<(Address, Arc<str>)>,
}

impl GivenNames {
    /// No names at all.
    pub const NONE: &Self = &Self { rafts: Vec::new(), memory: Vec::new() };

    /// The name of `raft`, if it has one.
    pub fn of_raft(&self, raft: RaftId) -> Option<&str> {
        self.rafts.iter().rfind(|(own, _)| *own == raft).map(|(_, name)| &**name)
    }

    /// The name of the memory cell at `address`, if it has one.
    pub fn of_memory(&self, address: Address) -> Option<&str> {
        self.memory.iter().rfind(|(own, _)| *own == address).map(|(_, name)| &**name)
    }

    /// Its name, or else "raft 3".
    pub fn raft(&self, raft: RaftId) -> String {
        self.of_raft(raft).map_or_else(|| format!("raft {raft}"), String::from)
    }

    /// Its name, or else "mem 3".
    pub fn memory(&self, address: Address) -> String {
        self.of_memory(address).map_or_else(|| format!("mem {address}"), String::from)
    }
}
