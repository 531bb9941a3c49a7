//! A program's notes, and the changes to them that can be undone.
//!
//! Notes are no part of a run, so changing one leaves the timeline alone. To keep the two kinds of
//! change in one order, each change here has a *depth*: how many changes the timeline had to undo
//! once it was made.

use std::mem;

use scuttle_io::notes::Notes;

#[derive(Debug, Default)]
pub(in crate::session) struct NoteHistory {
    current: Notes,
    /// The notes as they were loaded, or last written to a file.
    written: Notes,
    /// What `undo` takes back, newest last.
    made: Vec<Change>,
    /// What `redo` makes again, next last.
    undone: Vec<Change>,
    version: u64,
}

#[derive(Debug)]
struct Change {
    /// The notes on the far side of it.
    other: Notes,
    depth: usize,
    author: Author,
}

/// What has changed the notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::session) enum Author {
    /// The command with this name. It is a step of its own for `undo`.
    Command(&'static str),
    /// The timeline's change at the same depth, which takes this one along when it is undone.
    Edit,
}

impl NoteHistory {
    pub(in crate::session) fn new(notes: Notes) -> Self {
        Self { written: notes.clone(), current: notes, ..Self::default() }
    }

    pub(in crate::session) const fn current(&self) -> &Notes {
        &self.current
    }

    /// A count that grows whenever the notes change.
    pub(in crate::session) const fn version(&self) -> u64 {
        self.version
    }

    pub(in crate::session) fn is_written(&self) -> bool {
        self.current == self.written
    }

    pub(in crate::session) fn set_written(&mut self, notes: Notes) {
        self.written = notes;
    }

    pub(in crate::session) fn change(&mut self, notes: Notes, depth: usize, author: Author) {
        if notes != self.current || author != Author::Edit {
            let change = self.cross(Change { other: notes, depth, author });
            self.made.push(change);
        }
    }

    /// Forgets what could be redone, since history has gone another way.
    pub(in crate::session) fn forget_undone(&mut self) {
        self.undone.clear();
    }

    /// Undoes a command, if that is the newest change of all at this `depth`. Gives its name.
    pub(in crate::session) fn undo_command(&mut self, depth: usize) -> Option<&'static str> {
        let command = self.made.last()?.command_at(depth)?;
        let change = self.made.pop().map(|change| self.cross(change));
        self.undone.extend(change);
        Some(command)
    }

    /// Redoes a command, if that is the next change of all at this `depth`. Gives its name.
    pub(in crate::session) fn redo_command(&mut self, depth: usize) -> Option<&'static str> {
        let command = self.undone.last()?.command_at(depth)?;
        let change = self.undone.pop().map(|change| self.cross(change));
        self.made.extend(change);
        Some(command)
    }

    /// Catches up with a timeline that has come to `depth` by an undo or a redo.
    pub(in crate::session) fn go_to_depth(&mut self, depth: usize) {
        while let Some(change) = self.made.pop_if(|change| change.depth > depth) {
            let change = self.cross(change);
            self.undone.push(change);
        }
        let is_due = |change: &mut Change| change.author == Author::Edit && change.depth <= depth;
        while let Some(change) = self.undone.pop_if(is_due) {
            let change = self.cross(change);
            self.made.push(change);
        }
    }

    /// Goes over to the far side of `change`, and gives the way back.
    fn cross(&mut self, mut change: Change) -> Change {
        mem::swap(&mut self.current, &mut change.other);
        self.version += 1;
        change
    }
}

impl Change {
    const fn command_at(&self, depth: usize) -> Option<&'static str> {
        match self.author {
            Author::Command(name) if self.depth == depth => Some(name),
            Author::Command(_) | Author::Edit => None,
        }
    }
}
