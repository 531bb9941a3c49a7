//! The part of the field that is in view.

use std::collections::HashMap;

use scuttle_engine::{Direction, Machine, Pos, RaftId, Rect};
use scuttle_repl::view::scene::{self, Cell, FieldScene, TRAIL};
use scuttle_repl::view::workbench::Pose;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::count::Count;

/// A rectangle of cells. It ends just before `right` and `bottom`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, Tsify)]
pub(crate) struct Area {
    left: i32,
    top: i32,
    right: i32,
    bottom: i32,
}

#[derive(Debug, Serialize, Tsify)]
pub(super) struct Field {
    /// The part that it shows.
    window: Area,
    bounds: Area,
    /// What the rulers call the first row and column.
    origin: i32,
    /// The place to keep in view.
    #[tsify(optional)]
    #[serde(skip_serializing_if = "Option::is_none")]
    focus: Option<Place>,
    runs: Vec<Run>,
    /// From the bottom up.
    marks: Vec<Mark>,
    pointers: Vec<Pointer>,
    /// How far the rafts in view have sailed, for those that have.
    drifts: Vec<Drift>,
}

#[derive(Debug, Serialize, Deserialize, Tsify)]
pub(crate) struct Place {
    x: i32,
    y: i32,
    heading: Heading,
}

#[derive(Debug, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum Heading {
    North,
    South,
    West,
    East,
    None,
}

/// Some cells side by side that look alike. Blank cells with nothing to show are left out.
#[derive(Debug, Serialize, Tsify)]
struct Run {
    x: i32,
    y: i32,
    text: String,
    role: Role,
    /// Its raft, or else -1.
    raft: i64,
    light: Light,
    /// How fresh a trail is or how great a heat, from 1 on.
    level: u64,
    breakpoint: bool,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum Role {
    Water,
    Rock,
    Raft,
    Code,
    Comment,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum Light {
    Plain,
    OnRoute,
    OffRoute,
    Trail,
    Heat,
    /// The heat map is on, and it has never been executed.
    Cold,
}

#[derive(Debug, Serialize, Tsify)]
struct Mark {
    x: i32,
    y: i32,
    kind: MarkKind,
    /// The raft of a wake or a ghost, or else -1.
    raft: i64,
    glyph: String,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum MarkKind {
    Wake,
    Ghost,
    Obstacle,
    Target,
    Caution,
    End,
    Noted,
    Seen,
    Flash,
    Selected,
    Cursor,
}

#[derive(Debug, Serialize, Tsify)]
struct Pointer {
    thread: Count,
    place: Place,
}

#[derive(Debug, Serialize, Tsify)]
struct Drift {
    raft: u32,
    x: i32,
    y: i32,
}

const NO_RAFT: i64 = -1;

impl From<Rect> for Area {
    fn from(Rect { left, top, right, bottom }: Rect) -> Self {
        Self { left, top, right, bottom }
    }
}

impl From<Area> for Rect {
    fn from(Area { left, top, right, bottom }: Area) -> Self {
        Self { left, top, right, bottom }
    }
}

impl Field {
    /// The `scene` of `machine`.
    pub(super) fn new(scene: &FieldScene, machine: &Machine) -> Self {
        Self {
            window: scene.visible.into(),
            bounds: scene.bounds.into(),
            origin: scene.origin.x,
            focus: scene.focus.map(|focus| Place::new(focus.pos, focus.heading)),
            runs: runs(&scene.cells),
            marks: scene.marks.iter().filter_map(Mark::of).collect(),
            pointers: pointers(scene, machine),
            drifts: drifts(&scene.cells, machine),
        }
    }
}

impl Place {
    const fn new(Pos { x, y }: Pos, heading: Option<Direction>) -> Self {
        let heading = match heading {
            Some(Direction::North) => Heading::North,
            Some(Direction::South) => Heading::South,
            Some(Direction::West) => Heading::West,
            Some(Direction::East) => Heading::East,
            None => Heading::None,
        };
        Self { x, y, heading }
    }
}

impl From<Pose> for Place {
    fn from(Pose { pos, heading }: Pose) -> Self {
        Self::new(pos, Some(heading))
    }
}

impl From<Place> for Pose {
    fn from(Place { x, y, heading }: Place) -> Self {
        let heading = match heading {
            Heading::North => Direction::North,
            Heading::South => Direction::South,
            Heading::West => Direction::West,
            Heading::East | Heading::None => Direction::East,
        };
        Self { pos: Pos::new(x, y), heading }
    }
}

fn runs(cells: &[Cell]) -> Vec<Run> {
    let look = |cell: &Cell| (cell.pos.y, cell.role, cell.light, cell.has_breakpoint);
    let is_empty = |cells: &[Cell]| {
        let is_unlit = matches!(
            cells[0].light,
            scene::Light::Plain | scene::Light::OffRoute | scene::Light::Heat(0)
        );
        is_unlit && !cells[0].has_breakpoint && cells.iter().all(|cell| cell.glyph == ' ')
    };
    let runs = cells.chunk_by(|a, b| look(a) == look(b));
    runs.filter(|cells| !is_empty(cells)).map(Run::of).collect()
}

impl Run {
    fn of(cells: &[Cell]) -> Self {
        let Cell { pos, role, light, has_breakpoint, .. } = cells[0];
        let (role, raft) = match role {
            scene::Role::Water => (Role::Water, NO_RAFT),
            scene::Role::Rock => (Role::Rock, NO_RAFT),
            scene::Role::Raft(raft) => (Role::Raft, raft.0.into()),
            scene::Role::Code | scene::Role::Instruction => (Role::Code, NO_RAFT),
            scene::Role::Comment => (Role::Comment, NO_RAFT),
        };
        let (light, level) = match light {
            scene::Light::Plain => (Light::Plain, 0),
            scene::Light::OnRoute => (Light::OnRoute, 0),
            scene::Light::OffRoute => (Light::OffRoute, 0),
            scene::Light::Heat(0) => (Light::Cold, 0),
            scene::Light::Trail(age) => (Light::Trail, TRAIL - age),
            scene::Light::Heat(heat) => (Light::Heat, heat.into()),
        };
        let text = cells.iter().map(|cell| cell.glyph).collect();
        Self { x: pos.x, y: pos.y, text, role, raft, light, level, breakpoint: has_breakpoint }
    }
}

impl Mark {
    /// There is none for a pointer, since those glide.
    fn of(&scene::Mark { pos, kind, glyph }: &scene::Mark) -> Option<Self> {
        let (kind, raft) = match kind {
            scene::MarkKind::Wake(raft) => (MarkKind::Wake, raft.0.into()),
            scene::MarkKind::Ghost(raft) => (MarkKind::Ghost, raft.0.into()),
            scene::MarkKind::Obstacle => (MarkKind::Obstacle, NO_RAFT),
            scene::MarkKind::Target => (MarkKind::Target, NO_RAFT),
            scene::MarkKind::Caution => (MarkKind::Caution, NO_RAFT),
            scene::MarkKind::End => (MarkKind::End, NO_RAFT),
            scene::MarkKind::Noted => (MarkKind::Noted, NO_RAFT),
            scene::MarkKind::Seen => (MarkKind::Seen, NO_RAFT),
            scene::MarkKind::Flash => (MarkKind::Flash, NO_RAFT),
            scene::MarkKind::Selected => (MarkKind::Selected, NO_RAFT),
            scene::MarkKind::Cursor => (MarkKind::Cursor, NO_RAFT),
            scene::MarkKind::Pointer => return None,
        };
        Some(Self { x: pos.x, y: pos.y, kind, raft, glyph: glyph.into_iter().collect() })
    }
}

/// One for each place that has any: that of the oldest thread there.
fn pointers(scene: &FieldScene, machine: &Machine) -> Vec<Pointer> {
    let is_grid = scene.origin == Pos::ORIGIN;
    let threads =
        machine.threads().iter().rev().filter(|own| is_grid && scene.visible.contains(own.pos()));
    let threads: HashMap<Pos, _> = threads.map(|thread| (thread.pos(), thread)).collect();
    let marks = scene.marks.iter().filter(|mark| mark.kind == scene::MarkKind::Pointer);
    let pointer = |pos| Pointer {
        thread: Count(threads.get(&pos).map_or(0, |thread| thread.id().0)),
        place: Place::new(pos, threads.get(&pos).map(|thread| thread.heading())),
    };
    distinct(marks.map(|mark| mark.pos)).map(pointer).collect()
}

fn drifts(cells: &[Cell], machine: &Machine) -> Vec<Drift> {
    let rafts = cells.chunk_by(|a, b| a.role == b.role).filter_map(|cells| match cells[0].role {
        scene::Role::Raft(raft) => Some(raft),
        _ => None,
    });
    let drift = |raft: RaftId| {
        let Pos { x, y } = machine.field()?.raft(raft)?.drift();
        ((x, y) != (0, 0)).then_some(Drift { raft: raft.0, x, y })
    };
    distinct(rafts).filter_map(drift).collect()
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items.into_iter()
}
