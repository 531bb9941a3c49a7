//! What there is to see: cells with their roles, marks, and the contents of panes. How these are
//! coloured and laid out is up to the front end.

use scuttle_engine::{Direction, Pos, RaftId, Rect, Tile};
use scuttle_io::text::markup::Line;

/// A size, in the cells of a monospaced font.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    /// Its width.
    pub columns: usize,
    /// Its height.
    pub rows: usize,
}

/// How much a front end has room for. A scene holds no more than that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Space {
    /// For the field.
    pub field: Extent,
    /// The part of the field to show, for a front end that scrolls by itself. It overrides `field`.
    pub window: Option<Rect>,
    /// For news.
    pub news: Extent,
    /// For all the editor's panes together, without their titles.
    pub explanations: Extent,
    /// For the player's caption.
    pub caption: Extent,
    /// For its pane of memory.
    pub memory: Extent,
    /// For its pane of rafts, calls or loops.
    pub context: Extent,
    /// For its pane of output.
    pub output: Extent,
    /// For its pane of events.
    pub events: Extent,
}

/// All that is on the screen.
#[derive(Clone, Debug)]
pub struct Scene {
    /// A warning that the work is in danger, to be kept in view.
    pub alarm: Option<&'static str>,
    /// Where things stand, in a few short parts.
    pub status: Vec<String>,
    /// The part of the field that is in view.
    pub field: FieldScene,
    /// What goes with the field in this mode.
    pub panes: Panes,
    /// What the user can do next.
    pub footer: Footer,
    /// What has been said since the last key. It lies over the rest.
    pub news: Option<NewsScene>,
    /// The command line, while it is open.
    pub command_line: Option<LineScene>,
}

/// A part of the field, or of the Brainfuck source that stands for it.
#[derive(Clone, Debug, Default)]
pub struct FieldScene {
    /// The positions that are in view.
    pub visible: Rect,
    /// The whole field.
    pub bounds: Rect,
    /// What the rulers call the top left corner. Brainfuck's lines and columns count from 1.
    pub origin: Pos,
    /// What the rulers point at: the cursor, or else the pointer.
    pub focus: Option<Focus>,
    /// The cells that are in view, in reading order.
    pub cells: Vec<Cell>,
    /// What lies over cells, from the bottom up. A mark may be off the field or out of view.
    pub marks: Vec<Mark>,
}

/// The place that is kept in view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Focus {
    /// Where it is.
    pub pos: Pos,
    /// Which way it is heading, if it has a heading.
    pub heading: Option<Direction>,
}

/// A cell in view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// Where it is.
    pub pos: Pos,
    /// Its character, made safe to show and one column wide.
    pub glyph: char,
    /// What it is.
    pub role: Role,
    /// What it has to do with the run.
    pub light: Light,
    /// Whether a breakpoint is on it.
    pub has_breakpoint: bool,
}

/// What a cell is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Scuttle's water.
    Water,
    /// A rock.
    Rock,
    /// A cell of this raft.
    Raft(RaftId),
    /// A cell of SNUSP.
    Code,
    /// An instruction of the Brainfuck source.
    Instruction,
    /// Any other character of that source.
    Comment,
}

impl Role {
    /// That of a cell with this `tile`. SNUSP has no tiles.
    pub(super) const fn of(tile: Option<Tile>) -> Self {
        match tile {
            Some(Tile::Water) => Self::Water,
            Some(Tile::Rock) => Self::Rock,
            Some(Tile::Raft(raft)) => Self::Raft(raft),
            None => Self::Code,
        }
    }
}

/// What a cell has to do with the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Light {
    /// Nothing that is being shown.
    Plain,
    /// The editor's route executes it.
    OnRoute,
    /// The editor's route does not.
    OffRoute,
    /// It was executed so many ticks ago, which is less than [`TRAIL`].
    Trail(u64),
    /// It has been executed this much: 0 for never, and otherwise from 1 to 9.
    Heat(u8),
}

/// How many ticks long the trail behind a pointer is.
pub const TRAIL: u64 = 10;

/// Something that is shown at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    /// Where it is.
    pub pos: Pos,
    /// What it stands for.
    pub kind: MarkKind,
    /// The character that it shows in place of the cell's own.
    pub glyph: Option<char>,
}

/// What a [`Mark`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkKind {
    /// This raft passes over this water.
    Wake(RaftId),
    /// This raft has a cell here at the end of a voyage.
    Ghost(RaftId),
    /// This stops a raft.
    Obstacle,
    /// This cell will be shot.
    Target,
    /// This cell does something that the author is unlikely to mean.
    Caution,
    /// The route ends here.
    End,
    /// The note that is shown is on this cell.
    Noted,
    /// The cell that is being explained looks at this one.
    Seen,
    /// A shot or a collision has just happened here.
    Flash,
    /// A pointer is here.
    Pointer,
    /// This cell is selected.
    Selected,
    /// The cursor is here.
    Cursor,
}

/// What is shown beside the field.
#[derive(Clone, Debug)]
pub enum Panes {
    /// In the editor.
    Editor(EditorPanes),
    /// In the player.
    Player(PlayerPanes),
}

/// What the editor shows beside the field. A pane that has nothing to say has no lines.
#[derive(Clone, Debug)]
pub struct EditorPanes {
    /// The note under the cursor.
    pub note: Pane,
    /// What has happened at this tick, and what memory holds.
    pub tick: Pane,
    /// Where in the source a cell would go that is typed now.
    pub typing: Pane,
    /// What the cell under the cursor does.
    pub cell: Pane,
    /// What the route prints, and how it ends.
    pub route: Pane,
}

/// What the player shows beside the field.
#[derive(Clone, Debug)]
pub struct PlayerPanes {
    /// The note that the pointer is in.
    pub caption: Vec<Line>,
    /// Some cells of memory.
    pub memory: Pane,
    /// The rafts, the calls or the loops, whichever the program has.
    pub context: Pane,
    /// The end of the output.
    pub output: Pane,
    /// The latest events.
    pub events: Pane,
}

/// Some lines with a title.
#[derive(Clone, Debug)]
pub struct Pane {
    /// What they are about.
    pub title: String,
    /// The lines.
    pub lines: Vec<Line>,
}

/// What the user can do next.
#[derive(Clone, Debug)]
pub enum Footer {
    /// The likeliest keys, first things first. The last one leads to all the rest.
    Keys(Vec<Hint>),
    /// What the program is waiting for, or why it has stopped.
    Message(String),
}

/// One entry of a footer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// The key or keys.
    pub keys: String,
    /// What they do, in a word or two.
    pub does: &'static str,
}

/// What has been said.
#[derive(Clone, Debug)]
pub struct NewsScene {
    /// How to go on, if the news waits for a key. Otherwise the next key acts as usual.
    pub title: Option<String>,
    /// The rows that are in view, wrapped to fit.
    pub rows: Vec<Line>,
}

/// The command line. All of its text is safe to show.
#[derive(Clone, Debug)]
pub struct LineScene {
    /// What stands before the cursor, its label included.
    pub before: String,
    /// What stands after the cursor.
    pub after: String,
    /// What could be typed next.
    pub hint: String,
}

/// The part of a [`Scene`] that the editor or the player makes.
pub(super) struct Body {
    pub(super) status: Vec<String>,
    pub(super) field: FieldScene,
    pub(super) panes: Panes,
    pub(super) footer: Footer,
}
