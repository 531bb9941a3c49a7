//! Where in the source a cell lands that is written at a later tick.
//!
//! The picture shows each raft at some *offset* from where the source has it. A cell that replaces
//! another takes that one's offset. A cell on water can take the offset of a raft beside it, and so join
//! that raft, or take none, and lie in wait there from the start.

use scuttle_engine::{Direction, Field, Machine, Pos, Raft, RaftId, Rect};
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::narrate;
use scuttle_rafts::ROCK;

use crate::view::action::EditorAction;
use crate::view::keymap::key_for;

/// The picture, and the source that it comes from.
#[derive(Clone, Copy)]
pub(super) struct Pictures<'a> {
    pub(super) now: &'a Machine,
    pub(super) source: &'a Machine,
}

/// Why the source has no place for a cell at some offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Clash {
    /// It has another cell there, with this character, which has sailed away or been shot since.
    Taken(Pos, char),
    /// It has this raft beside that place, which would take the cell along.
    Beside(Pos, RaftId),
    /// The cell that is to be replaced has another offset.
    Apart,
}

impl Pictures<'_> {
    /// How far the cell at `pos` lies from its place in the source. Water has no offset.
    pub(super) fn offset_of(self, pos: Pos) -> Option<Pos> {
        self.now.cell_id(pos).map(|cell| pos - cell.home)
    }

    /// The offsets at which `glyph` can be written at `pos`, best first. That is the `preferred` one,
    /// or else that of a raft that is still sailing. A raft that has arrived gets a dock instead.
    pub(super) fn landings(
        self,
        pos: Pos,
        glyph: char,
        preferred: Option<Pos>,
    ) -> Result<Vec<Pos>, Clash> {
        let field = self.now.field().filter(|field| field.is_water(pos));
        let Some(field) = field else { return Ok(vec![self.offset_of(pos).unwrap_or_default()]) };
        let beside = Direction::ALL.map(|side| pos.step(side)).into_iter().filter_map(|next| {
            let raft = field.raft(field.raft_at(next)?).filter(|_| glyph != ROCK)?;
            Some((self.offset_of(next)?, raft.course().is_some()))
        });
        let mut ranked: Vec<(Pos, bool)> =
            [(Pos::ORIGIN, false)].into_iter().chain(beside).collect();
        ranked.sort_by_key(|&(offset, is_sailing)| (Some(offset) != preferred, !is_sailing));
        let (mut open, mut first_clash) = (Vec::new(), None);
        for (offset, _) in ranked {
            match self.clash(pos, glyph, offset) {
                Some(clash) => first_clash = first_clash.or(Some(clash)),
                None if !open.contains(&offset) => open.push(offset),
                None => {}
            }
        }
        first_clash.filter(|_| open.is_empty()).map_or(Ok(open), Err)
    }

    /// The offset at which all of `cells` are to be written: the best one for the first of them that
    /// suits the rest too.
    pub(super) fn landing(
        self,
        cells: &[(Pos, char)],
        preferred: Option<Pos>,
    ) -> Result<Pos, Clash> {
        let Some(&(pos, glyph)) = cells.iter().find(|own| own.1 != BLANK).or(cells.first()) else {
            return Ok(Pos::ORIGIN);
        };
        let clash = |offset| cells.iter().find_map(|&(pos, glyph)| self.clash(pos, glyph, offset));
        let offsets = self.landings(pos, glyph, preferred)?;
        let fit = offsets.iter().find(|&&offset| clash(offset).is_none());
        fit.copied().ok_or_else(|| clash(offsets[0]).unwrap_or(Clash::Apart))
    }

    /// The offset of `area` as a whole, if the source has just the same cells there.
    pub(super) fn offset_of_area(self, area: Rect) -> Result<Pos, Clash> {
        let places = || area.within(self.now.size().rect()).positions();
        let offset = places().find_map(|pos| self.offset_of(pos)).unwrap_or_default();
        places().find_map(|pos| self.clash(pos, BLANK, offset)).map_or(Ok(offset), Err)
    }

    /// The rafts that a cell on the water at `pos` joins, if it is written at this `offset`.
    pub(super) fn joined(self, pos: Pos, offset: Pos) -> Vec<RaftId> {
        let beside = Direction::ALL.map(|side| (pos - offset).step(side));
        let mut rafts: Vec<RaftId> =
            beside.into_iter().filter_map(|home| self.source.field()?.raft_at(home)).collect();
        rafts.sort_unstable();
        rafts.dedup();
        rafts
    }

    fn clash(self, pos: Pos, glyph: char, offset: Pos) -> Option<Clash> {
        let (now, source, home) = (self.now.field()?, self.source.field()?, pos - offset);
        match self.offset_of(pos) {
            Some(own) => (own != offset).then_some(Clash::Apart),
            None if !source.is_water(home) => Some(Clash::Taken(home, source.glyph(home))),
            None if matches!(glyph, BLANK | ROCK) => None,
            None => {
                let strays = |&raft: &RaftId| drift(now, raft).is_some_and(|own| own != offset);
                self.joined(pos, offset)
                    .into_iter()
                    .find(strays)
                    .map(|raft| Clash::Beside(home, raft))
            }
        }
    }
}

fn drift(field: &Field, raft: RaftId) -> Option<Pos> {
    field.raft(raft).map(Raft::drift)
}

impl Clash {
    pub(super) fn words(self, names: &GivenNames) -> String {
        match self {
            Self::Taken(home, glyph) => {
                format!(
                    "the source has {} at {home}, which has gone by now",
                    narrate::quoted(glyph)
                )
            }
            Self::Beside(home, raft) => {
                format!(
                    "{} starts beside {home}, and would take a cell there along",
                    names.raft(raft)
                )
            }
            Self::Apart => "those cells are on rafts that lie otherwise in the source".into(),
        }
    }

    pub(super) fn refusal(self, names: &GivenNames) -> Problem {
        let key = key_for(EditorAction::GoToSource);
        Problem::new(format_args!("not at this tick: {}", self.words(names)))
            .with_help(format_args!("{key} shows the source"))
    }
}
