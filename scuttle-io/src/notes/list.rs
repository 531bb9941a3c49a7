//! All the notes and names of a program.

use scuttle_engine::{CellId, Machine, Pos, RaftId};

use super::entry::{Entry, Pin, home_of};
use crate::Problem;
use crate::text::given_names::GivenNames;

/// Notes and names, oldest first. Of those that are not loose, no two have the same pin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Notes(pub(super) Vec<Entry>);

impl Notes {
    /// How many entries there can be. Each change keeps a copy of the list, for `undo`.
    pub const MAX: usize = 1000;

    /// All of them.
    pub fn entries(&self) -> &[Entry] {
        &self.0
    }

    /// Whether there are none.
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds `entry`, in place of any with the same pin or the same name. Gives its index.
    pub fn set(&mut self, entry: Entry) -> Result<usize, Problem> {
        let is_replaced = |old: &Entry| entry.replaces(old);
        let index = self.0.iter().position(is_replaced).unwrap_or(self.0.len());
        if index == Self::MAX {
            let most = Self::MAX;
            return Err(Problem::new(format_args!("a program has at most {most} notes and names")));
        }
        self.remove(is_replaced);
        self.0.insert(index, entry);
        Ok(index)
    }

    /// Takes out the entries that are `chosen`, and gives them.
    pub fn remove(&mut self, mut chosen: impl FnMut(&Entry) -> bool) -> Vec<Entry> {
        self.0.extract_if(.., |entry| chosen(entry)).collect()
    }

    /// Makes the entries loose that fit and are `chosen`, and gives them as they are then.
    pub fn loosen(&mut self, mut chosen: impl FnMut(&Entry) -> bool) -> Vec<Entry> {
        let fitting = self.0.iter_mut().filter(|entry| !entry.is_loose && chosen(entry));
        let loosen = |entry: &mut Entry| {
            entry.is_loose = true;
            entry.clone()
        };
        fitting.map(loosen).collect()
    }

    /// Takes out the entry at `index`.
    pub fn remove_at(&mut self, index: usize) -> Entry {
        self.0.remove(index)
    }

    /// Fastens the entry at `index` to `pin`, unless another entry is on that already.
    pub fn repin(&mut self, index: usize, pin: Pin) -> Result<(), Problem> {
        let rival = self.0.iter().position(|own| own.pin == pin && !own.is_loose);
        if let Some(rival) = rival.filter(|&rival| rival != index) {
            return Err(Problem::new(format_args!("{} is there already", self.0[rival].mention())));
        }
        (self.0[index].pin, self.0[index].is_loose) = (pin, false);
        Ok(())
    }

    /// The index of the note on whatever lies at `pos` on `machine`. Of several, it is the smallest.
    pub fn index_at(&self, machine: &Machine, pos: Pos) -> Option<usize> {
        let home = home_of(machine, pos)?;
        let sizes = self.0.iter().enumerate().filter_map(|(index, entry)| match entry.pin {
            Pin::Cells(area) if area.contains(home) && !entry.is_loose => {
                Some((area.columns().len() as u64 * area.rows().len() as u64, index))
            }
            _ => None,
        });
        sizes.min().map(|(_, index)| index)
    }

    /// That note itself.
    pub fn at(&self, machine: &Machine, pos: Pos) -> Option<&Entry> {
        self.index_at(machine, pos).map(|index| &self.0[index])
    }

    /// The names, with rafts numbered as on `machine`. If the cell that a name is pinned to has been
    /// shot, `in_source` is asked which raft had it.
    pub fn names(
        &self,
        machine: &Machine,
        in_source: impl Fn(Pos) -> Option<RaftId>,
    ) -> GivenNames {
        let mut names = GivenNames::default();
        for Entry { pin, text, .. } in self.fitting() {
            match *pin {
                Pin::Cells(_) => {}
                Pin::Memory(address) => names.memory.push((address, text.clone())),
                Pin::Raft(home) => {
                    let raft = match machine.locate(CellId::source(home)) {
                        Some(pos) => machine.field().and_then(|field| field.raft_at(pos)),
                        None => in_source(home),
                    };
                    names.rafts.extend(raft.map(|raft| (raft, text.clone())));
                }
            }
        }
        names
    }

    /// Whether any of them is on cells, and so has to follow edits.
    pub fn is_on_cells(&self) -> bool {
        self.fitting().any(|entry| entry.pin.area().is_some())
    }

    fn fitting(&self) -> impl Iterator<Item = &Entry> {
        self.0.iter().filter(|entry| !entry.is_loose)
    }
}
