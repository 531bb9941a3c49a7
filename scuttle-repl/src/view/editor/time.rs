//! Moving the picture through time, and editing the source from there.

use scuttle_engine::{CellId, Machine, Pos};
use scuttle_io::Problem;
use scuttle_io::notes::home_of;
use scuttle_io::text::narrate;

use super::landing::{Clash, Pictures};
use super::state::{Editor, Selection};
use crate::session::debuggee::Debuggee;
use crate::session::edit::keep::keep_quietly;
use crate::session::host::{Abort, Host};
use crate::view::action::{EditorAction, Stride, Way};
use crate::view::keymap::key_for;

impl Editor {
    /// Goes back or on along the route, with the cursor on the pointer.
    pub(super) fn travel_in_time(
        &mut self,
        way: Way,
        stride: Stride,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let now = program.run().ticks();
        let tick = match (stride, way) {
            (Stride::Tick, Way::Back) => now.saturating_sub(1),
            (Stride::Tick, Way::On) => now.saturating_add(1),
            (Stride::Event, _) => {
                let route = self.preview.finish(program.run(), host);
                let events = route.events();
                let before = events[..events.partition_point(|own| own.0 < now)].last();
                let after = events.get(events.partition_point(|own| own.0 <= now));
                match way {
                    Way::Back => before.map_or(route.first_tick(), |own| own.0),
                    Way::On => after.map_or(route.machine().ticks(), |own| own.0),
                }
            }
        };
        self.seek(tick, program, host)?;
        if program.run().ticks() == now {
            let edge = if way == Way::Back { "starts" } else { "ends" };
            host.say(format!("the route {edge} here").into());
        }
        Ok(())
    }

    /// Goes to the tick and the place where the route ends. If that has two places, it goes to each in
    /// turn.
    pub(super) fn go_to_end_of_route(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let route = self.preview.finish(program.run(), host);
        let (last, ends) = (route.machine().ticks(), route.ends(route.machine()));
        let here =
            ends.iter().position(|end| end.pos == self.cursor && program.run().ticks() == last);
        let end = ends.get(here.map_or(0, |index| (index + 1) % ends.len()));
        let &end = end.ok_or_else(|| Problem::new(format_args!("the route {}", route.ending())))?;
        self.show_tick(last, program, host)?;
        self.take_pose(end);
        // An end to the west or north of the field is where the next cell belongs, as after typing.
        if end.pos.x.min(end.pos.y) == -1 {
            self.cursor = end.pos;
        }
        Ok(())
    }

    /// Goes to tick 0, with the cursor on the cell that it is on, or that it has just written.
    pub(super) fn go_to_source(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let machine = program.machine();
        let subject = self.subject(machine);
        let cursor =
            home_of(machine, subject).map_or(self.cursor, |home| self.cursor - subject + home);
        self.show_tick(0, program, host)?;
        self.go_to(cursor);
        Ok(())
    }

    /// Goes to `tick`, with the cursor on the pointer.
    pub(in crate::view) fn seek(
        &mut self,
        tick: u64,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        self.end_stroke();
        self.show_tick(tick, program, host)?;
        self.go_to_pointer(program.run());
        Ok(())
    }

    fn show_tick(
        &mut self,
        tick: u64,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let run = program.run_mut();
        run.goto(tick, &mut |tick| host.pace(tick))?;
        self.deselect();
        self.accept_tick();
        self.preview.cover(run.ticks());
        Ok(())
    }

    /// Has the next cell on water join another of the rafts beside it, or none.
    pub(super) fn switch_landing(&mut self, program: &Debuggee) -> Result<(), Problem> {
        match self.look(program, |pictures| pictures.landings(self.cursor, '=', self.offset))?[..] {
            [first, ref others @ ..] if !others.is_empty() => {
                // Going by their order on the field makes the key come to each of them in turn.
                let later = others.iter().filter(|&&offset| offset > first).min();
                self.offset = later.or(others.iter().min()).copied();
                // Backspace would look for what was typed at the wrong offset.
                self.trail.clear();
                Ok(())
            }
            _ => {
                Err(Problem::new("there is a choice only on water, beside a raft that has sailed"))
            }
        }
    }

    /// The picture and the source.
    pub(super) fn pictures<'a>(&'a self, program: &'a Debuggee) -> Pictures<'a> {
        let (run, now) = (program.run(), program.machine());
        Pictures { now, source: if run.ticks() == 0 { now } else { self.preview.source(run) } }
    }

    /// What `find` makes of the pictures, with a clash put into words.
    pub(super) fn look<T>(
        &self,
        program: &Debuggee,
        find: impl FnOnce(Pictures<'_>) -> Result<T, Clash>,
    ) -> Result<T, Problem> {
        find(self.pictures(program)).map_err(|clash| clash.refusal(&program.names()))
    }

    /// Makes sure that the picture comes from the source alone. An edit to the source would drop
    /// those that commands have made to this run, though the user sees them and builds on them.
    pub(super) fn keep_run_edits(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        if !program.run().has_edits_to_keep() {
            return Ok(());
        }
        let count = program.run().edits_in_run();
        keep_quietly(program, host)?;
        self.preview.outdate();
        let (edits, undo) = (narrate::count(count, "edit"), key_for(EditorAction::Undo));
        host.say(
            format!("first moved {edits} of this run into the source; {undo} goes back").into(),
        );
        Ok(())
    }

    /// Does `job` at tick 0, and comes back to this tick. Meanwhile the cursor and the selection are
    /// where the source has them, which is `offset` away. The job may name a cell that it has written,
    /// for them to stay beside wherever that sails.
    pub(super) fn in_source(
        &mut self,
        offset: Pos,
        program: &mut Debuggee,
        host: &mut dyn Host,
        job: impl FnOnce(&mut Self, &mut Debuggee, &mut dyn Host) -> Result<Option<Pos>, Abort>,
    ) -> Result<(), Abort> {
        let tick = self.short_of.unwrap_or(program.run().ticks());
        if tick == 0 {
            return job(self, program, host).map(drop);
        }
        // What was typed at another offset is no longer a way that Backspace could go back.
        if self.offset != Some(offset) {
            self.trail.clear();
        }
        program.run_mut().goto(0, &mut |tick| host.pace(tick))?;
        self.translate(Pos::ORIGIN - offset);
        let outcome = job(self, program, host);
        let written = outcome.as_ref().ok().copied().flatten();
        let companion =
            written.or_else(|| self.companion(program.machine()).filter(|_| offset != Pos::ORIGIN));
        self.come_back(tick, companion, offset, program, host)?;
        outcome.map(drop)
    }

    /// Runs from the source to `tick`, or as near as the run gets. The cursor and the selection move as
    /// the source's cell at `companion` does, or else by `offset`.
    pub(super) fn come_back(
        &mut self,
        tick: u64,
        companion: Option<Pos>,
        offset: Pos,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        self.accept_tick();
        let run = program.run_mut();
        run.goto(tick, &mut |tick| host.pace(tick))?;
        let moved =
            companion.and_then(|home| Some(run.machine().locate(CellId::source(home))? - home));
        let offset = moved.unwrap_or(offset);
        self.translate(offset);
        self.cursor = Pos::new(self.cursor.x.max(-1), self.cursor.y.max(-1));
        (self.short_of, self.offset) = ((run.ticks() < tick).then_some(tick), Some(offset));
        Ok(())
    }

    /// A cell of the `source` that the selection or the cursor belongs with.
    pub(super) fn companion(&self, source: &Machine) -> Option<Pos> {
        let near = [self.cursor, self.cursor.step(self.heading.opposite())];
        self.selected(source).into_iter().chain(near).find(|&pos| source.cell_id(pos).is_some())
    }

    fn translate(&mut self, by: Pos) {
        let anchors: Vec<&mut Pos> = match &mut self.selection {
            Selection::None => Vec::new(),
            Selection::Area { anchor, .. } => vec![anchor],
            Selection::Raft(cells) => cells.iter_mut().map(|(pos, _)| pos).collect(),
        };
        let trail = self.trail.iter_mut().map(|typed| &mut typed.pos);
        for pos in anchors.into_iter().chain(trail).chain([&mut self.cursor]) {
            *pos = *pos + by;
        }
    }
}
