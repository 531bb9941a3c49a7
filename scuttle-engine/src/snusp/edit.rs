//! What edits do to a SNUSP machine.

use std::sync::Arc;

use scuttle_grid::{Direction, Pos};

use super::{START_MARK, Snusp};
use crate::edit::grid_change::GridChange;
use crate::{EditError, Thread, ThreadId};

impl Snusp {
    pub(crate) fn displace(&mut self, id: Option<ThreadId>, to: Pos) -> Result<(), EditError> {
        let thread = self.threads.iter_mut().find(|thread| id.is_none_or(|id| thread.id == id));
        match (thread, id) {
            (Some(thread), _) => thread.pos = to,
            (None, Some(id)) => return Err(EditError::NoSuchThread(id)),
            (None, None) => {
                let id = ThreadId(self.next_id);
                self.next_id += 1;
                self.threads.push(Thread::new(id, to, Direction::East, self.last_address));
            }
        }
        self.displaced = true;
        Ok(())
    }

    pub(crate) fn change_cells(&mut self, change: &GridChange, tick: u64) {
        change.apply(Arc::make_mut(&mut self.grid));
        self.start = START_MARK.find_after(change, &self.grid, self.start);
        if tick == 0 && !self.displaced {
            self.go_to_start();
        }
        for stranded in self.threads.extract_if(.., |thread| !change.size.contains(thread.pos)) {
            self.last_address = stranded.address;
        }
    }
}
