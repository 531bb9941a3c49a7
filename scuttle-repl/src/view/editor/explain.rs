//! What the editor has to say of the cell at the cursor, of typing there, of this tick and of the route.

use scuttle_engine::scuttle::Instruction;
use scuttle_engine::{Axis, Collision, Direction, Machine, Obstacle, Pos, RaftId, Rect};
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate::{self, quoted};

use super::panes::join_clauses;
use super::state::Editor;
use crate::session::debuggee::Debuggee;
use crate::session::inspect::memory;
use crate::session::inspect::phrases::{name_cell, with_character};
use crate::session::inspect::sight::Sight;
use crate::session::route::cause::Cause;
use crate::session::route::reversals::Reversal;
use crate::session::route::visits::Visit;
use crate::session::route::voyages::{Ending, Voyage};
use crate::session::route::words::Teller;
use crate::view::action::EditorAction;
use crate::view::keymap::key_for;
use crate::view::scene::Extent;

/// Each of its methods gives some sentences, first things first.
pub(super) struct Explainer<'a> {
    pub(super) editor: &'a Editor,
    pub(super) program: &'a Debuggee,
    pub(super) names: &'a GivenNames,
}

impl Explainer<'_> {
    fn teller(&self) -> Option<Teller<'_>> {
        self.editor.preview.route().map(|route| Teller { route, names: self.names })
    }

    /// What the cell at `pos` does where it lies, for the ways that the route or else the cursor
    /// crosses it.
    pub(super) fn sight(&self, pos: Pos) -> Sight {
        let machine = self.program.machine();
        let visit = self.teller().and_then(|teller| teller.route.visits().at(machine, pos));
        let crossings: Vec<Direction> = visit.into_iter().flat_map(Visit::headings).collect();
        let headings = if crossings.is_empty() { vec![self.editor.heading] } else { crossings };
        let is_reached =
            |pos| self.teller().is_some_and(|own| own.route.visits().at(machine, pos).is_some());
        Sight::of(machine, pos, &headings, &is_reached)
    }

    /// The cell at `pos`, which has this `sight`, and what comes of it along the route.
    pub(super) fn cell(&self, pos: Pos, sight: &Sight) -> Vec<Line> {
        let machine = self.program.machine();
        let mut lines = vec![Line::from(format!("{} {}", name_cell(machine, pos), sight.words))];
        let Some(teller) = self.teller() else { return lines };
        let Some(cell) = machine.cell_id(pos) else {
            lines.extend(self.traffic(teller, pos).map(Line::from));
            return lines;
        };
        let (route, now) = (teller.route, machine.ticks());
        let voyages = route.voyages().begun_by(cell);
        if let Some(voyage) = voyages.from(now.saturating_add(1)).next() {
            // What comes of a course letter says all that its meaning would.
            let when = if voyages.count() > 1 {
                format!(" at tick {}", voyage.first_tick)
            } else {
                String::new()
            };
            lines[0] =
                format!("{}{when}: {}", name_cell(machine, pos), teller.voyage(voyage)).into();
            lines.extend(way_round_the_edge(voyage).map(Line::from));
        } else if let (Instruction::Sail(_), Some(_)) =
            (Instruction::of(machine.glyph(pos)), machine.field())
            && route.visits().of(cell).is_some()
        {
            lines.push("its raft is on that course already".into());
        }
        let reversal = route.reversals().all().iter().find(|own| own.cell == cell);
        lines.extend(
            reversal.map(|own| Line::new(Style::Bad, format_args!("that {}", replacement(own)))),
        );
        lines.extend(route.shots().of(cell).map(|shot| {
            Line::new(
                Style::Bad,
                format_args!("is shot at tick {}, by the cannon at {}", shot.tick, shot.cannon),
            )
        }));
        let visit = route.visits().of(cell).map(|visit| teller.visit(visit));
        lines.push(Line::new(
            Style::Faint,
            visit.as_deref().unwrap_or("the route does not reach it"),
        ));
        lines
    }

    /// The voyage in view that comes to the water at `pos`, or passes over it.
    fn traffic(&self, teller: Teller<'_>, pos: Pos) -> Option<String> {
        let (route, machine, spot) =
            (teller.route, self.program.machine(), Rect::spanning(pos, pos));
        self.editor.shown_voyages(route, machine).into_iter().find_map(|voyage| {
            let raft = self.names.raft(voyage.raft);
            match (route.ghost(voyage, spot).first(), route.wake(voyage, spot).first()) {
                (Some(&(_, glyph)), _) if voyage.end_tick() >= machine.ticks() => Some(format!(
                    "the {} of {raft} lies here at tick {}",
                    quoted(glyph),
                    voyage.end_tick() - 1
                )),
                (_, Some((_, tick))) => {
                    Some(format!("{raft} passes here, and is gone at tick {tick}"))
                }
                _ => None,
            }
        })
    }

    /// In a few words, what a cell on the water under the cursor would be a part of.
    pub(super) fn fate(&self) -> Option<String> {
        let (pictures, cursor) = (self.editor.pictures(self.program), self.editor.cursor);
        // Keeping those edits may change what lies beside the cell in the source.
        if self.program.run().has_edits_to_keep() {
            return None;
        }
        pictures.now.field().filter(|field| field.is_water(cursor))?;
        let offset = *pictures.landings(cursor, '=', self.editor.offset).ok()?.first()?;
        Some(self.joining(&pictures.joined(cursor, offset)))
    }

    fn joining(&self, rafts: &[RaftId]) -> String {
        let names: Vec<String> = rafts.iter().map(|&raft| self.names.raft(raft)).collect();
        if names.is_empty() {
            "starts a new raft".into()
        } else {
            format!("joins {}", names.join(" and "))
        }
    }

    /// Where typing goes, if that is not simply where the cursor is, or if there is a choice.
    pub(super) fn typing(&self) -> Vec<Line> {
        let (pictures, cursor) = (self.editor.pictures(self.program), self.editor.cursor);
        if self.program.run().has_edits_to_keep() {
            return vec!["first moves this run's edits into the source".into()];
        }
        let landings = match pictures.landings(cursor, '=', self.editor.offset) {
            Ok(landings) => landings,
            Err(clash) => {
                return vec![Line::new(
                    Style::Bad,
                    format_args!("not here: {}", clash.words(self.names)),
                )];
            }
        };
        let fate = |offset| self.joining(&pictures.joined(cursor, offset));
        match landings[..] {
            [] | [Pos::ORIGIN] => Vec::new(),
            [offset] if pictures.now.cell_id(cursor).is_some() => {
                vec![
                    format!("changes the source at {}, where this raft starts", cursor - offset)
                        .into(),
                ]
            }
            [offset] => {
                vec![format!("{}, at {} in the source", fate(offset), cursor - offset).into()]
            }
            [offset, other, ..] => {
                let switch =
                    format!("; after {} it {}", key_for(EditorAction::SwitchLanding), fate(other));
                vec![Line::new(Style::Strong, fate(offset)).and(Style::Plain, switch)]
            }
        }
    }

    /// What has happened in the tick that is shown, and what memory holds.
    pub(super) fn tick(&self) -> Vec<Line> {
        /// How many events, and how many memory cells.
        const MOST: usize = 4;
        let run = self.program.run();
        let events = self.teller().map_or(&[][..], |teller| teller.route.events());
        let own = events[events.partition_point(|own| own.0 < run.ticks())..].iter();
        let own = own.take_while(|own| own.0 == run.ticks()).take(MOST);
        let words: Vec<String> = own.map(|(_, event)| narrate::event(event, self.names)).collect();
        let value = |address| {
            let style = if address == run.address() { Style::Strong } else { Style::Plain };
            Line::new(style, memory::describe(run, address, self.names))
        };
        let values = memory::in_use(run, self.names, MOST).into_iter().map(value);
        let events = join_clauses(words.into_iter().map(Line::from));
        events.into_iter().chain(join_clauses(values)).filter(|_| run.ticks() > 0).collect()
    }

    /// What the route prints and how it ends, with as much of the output as there is `room` for, and why.
    /// The cell at `subject` has a line of its own.
    pub(super) fn route(&self, subject: Pos, room: Extent) -> Vec<Line> {
        /// The columns that the words around the output take.
        const WORDS: usize = 30;
        let Some(teller) = self.teller() else { return Vec::new() };
        let (route, machine) = (teller.route, self.program.machine());
        let least = if room.rows > 2 { 20 } else { 8 };
        let spare = room.columns.saturating_sub(WORDS + route.ending().width());
        let whole = Some(route.summary(room.columns)).filter(|whole| whole.width() <= room.columns);
        let mut summary = whole.unwrap_or_else(|| route.summary(spare.max(least)));
        if route.first_tick() > 0 {
            summary = Line::from(format!("from tick {} on, ", route.first_tick())).join(&summary);
        }
        let (cause, advice) = match self.editor.preview.cause() {
            Some(Cause::LastCell(_)) => (None, None),
            // The line for the cell tells of that already.
            Some(Cause::Blocked(own)) if own.letter == machine.cell_id(subject) => (None, None),
            Some(cause @ Cause::Blocked(own)) => (Some(cause), way_round_the_edge(&own)),
            cause => (cause, None),
        };
        let reversal = route.reversals().all().first().and_then(|own| reversal(own, machine));
        [summary]
            .into_iter()
            .chain(cause.map(|cause| teller.cause(cause).into()))
            .chain(advice.map(Line::from))
            .chain(reversal)
            .collect()
    }
}

/// How to make room, if the edge keeps a raft from sailing at all.
fn way_round_the_edge(voyage: &Voyage) -> Option<String> {
    let Ending::Collision(Collision { obstacle: Obstacle::Edge, .. }) = voyage.ending else {
        return None;
    };
    let insert = |axis| key_for(EditorAction::Insert(axis));
    voyage.is_blocked().then(|| match voyage.course {
        Direction::North => format!("to make room, insert a row at 0 ({})", insert(Axis::Row)),
        Direction::West => format!("to make room, insert a column at 0 ({})", insert(Axis::Column)),
        course => format!("the field grows if you type further {course}, such as a rock (`o`)"),
    })
}

fn reversal(reversal: &Reversal, machine: &Machine) -> Option<Line> {
    let (mark, pos) = (quoted(reversal.glyph), machine.locate(reversal.cell)?);
    Some(Line::new(Style::Bad, format_args!("the {mark} at {pos} {}", replacement(reversal))))
}

fn replacement(Reversal { lost, stored, .. }: &Reversal) -> String {
    format!(
        "reads its digits backwards, and replaces {} with {}",
        with_character(*lost),
        with_character(*stored)
    )
}
