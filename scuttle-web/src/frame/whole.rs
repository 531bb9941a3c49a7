//! A frame, put together from the workbench's scene and its dashboard.

use scuttle_engine::{Machine, Rect};
use scuttle_io::text::markup::Line;
use scuttle_repl::view::scene::{Extent, Footer, Panes, Space};
use scuttle_repl::view::workbench::{Dashboard, Survey, Workbench};
use serde::Serialize;
use tsify::Tsify;

use super::field::{Area, Field, Place};
use super::panels::{Controls, MemoryCell, Mode, Query, Thread, Timeline, Tools};
use super::text::{Text, texts};
use crate::count::Count;
use crate::lessons::Verdict;
use crate::printout::Printout;

/// The page wraps text by itself, so it asks for lines that are long enough for any sentence.
const SENTENCES: Extent = Extent { columns: 200, rows: 24 };
const CAPTION: Extent = Extent { columns: 2000, rows: 1 };
const EVENTS: Extent = Extent { rows: 12, ..SENTENCES };

/// The most cells that a frame shows along each side, whatever the page asks for.
const LONGEST_SIDE: i32 = 8192;

/// All that there is to see.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[expect(clippy::struct_excessive_bools, reason = "they are independent facts for the page")]
pub(crate) struct Frame {
    /// How many programs have been loaded.
    loads: u32,
    name: String,
    language: &'static str,
    mode: Mode,
    tick: Count,
    /// Where things stand, in a few short parts.
    status: Vec<String>,
    field: Field,
    /// The editor's cursor, also while the player is shown.
    cursor: Place,
    controls: Controls,
    timeline: Timeline,
    /// Whether the next frame will differ, once time has passed.
    is_animated: bool,
    is_halted: bool,
    wants_input: bool,
    /// Whether the keys on the field write text.
    takes_text: bool,
    has_selection: bool,
    route: Vec<Text>,
    /// What there is to say of the cell at the cursor.
    cell: Vec<Text>,
    /// The note at the cursor or the pointer.
    caption: Vec<Text>,
    events: Vec<Text>,
    /// What has been said since the last key.
    remarks: Vec<Text>,
    /// The lines that have been added to the transcript.
    transcript: Vec<Text>,
    output: Printout,
    input: String,
    memory: Vec<MemoryCell>,
    threads: Vec<Thread>,
    context_title: String,
    context: Vec<Text>,
    /// What stands before the line at the prompt.
    prompt: String,
    /// What to put on that line.
    #[tsify(type = "string | null")]
    draft: Option<String>,
    #[tsify(type = "Query | null")]
    query: Option<Query>,
    #[serde(flatten)]
    extras: Extras,
}

/// The parts of a frame that are worked out only when they change.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub(crate) struct Extras {
    pub(crate) tools: Tools,
    /// The rectangle around the cells, as they lay when the program was last changed.
    #[tsify(type = "Area | null")]
    pub(crate) extent: Option<Area>,
    /// If the program is that of a lesson, how it measures up.
    #[tsify(type = "Verdict | null")]
    pub(crate) verdict: Option<Verdict>,
}

impl Frame {
    /// What there is to see of `workbench`, with this `window` on its field.
    pub(crate) fn new(
        workbench: &mut Workbench,
        dashboard: Dashboard,
        window: Rect,
        extras: Extras,
    ) -> Self {
        let (right, bottom) =
            (window.left.saturating_add(LONGEST_SIDE), window.top.saturating_add(LONGEST_SIDE));
        let mut scene = workbench.scene(&Space {
            window: Some(window.within(Rect { right, bottom, ..window })),
            news: SENTENCES,
            explanations: SENTENCES,
            caption: CAPTION,
            events: EVENTS,
            ..Space::default()
        });
        let (transcript, draft) = (workbench.take_transcript(), workbench.take_draft());
        let (machine, survey) = (workbench.session().machine(), workbench.survey());
        let [route, cell, caption, events] = match scene.panes {
            Panes::Editor(panes) => [
                panes.route.lines,
                [panes.cell.lines, panes.typing.lines].concat(),
                panes.note.lines,
                panes.tick.lines,
            ],
            Panes::Player(panes) => {
                [summary(survey, machine), Vec::new(), panes.caption, panes.events.lines]
            }
        };
        let mut remarks = scene.news.map(|news| news.rows).unwrap_or_default();
        // The player's own messages name the keys of a terminal, unless they tell of a fault or a limit.
        let message = match (scene.footer, dashboard.wants_input, dashboard.takes_text) {
            (Footer::Keys(_), ..) => None,
            (_, true, _) => Some("the program is waiting for input".into()),
            (_, false, true) => Some("keys go to the program, until Esc or Pause".into()),
            (Footer::Message(message), ..) => Some(message).filter(|_| !machine.is_halted()),
        };
        remarks.extend(message.map(Into::into));
        // The last part is the program's name.
        scene.status.pop();
        Self {
            loads: workbench.loads() as u32,
            language: machine.language().name(),
            mode: dashboard.mode.into(),
            tick: Count(machine.ticks()),
            status: scene.status,
            field: Field::new(&scene.field, machine),
            cursor: dashboard.cursor.into(),
            controls: dashboard.controls.into(),
            timeline: Timeline::new(survey, &dashboard, machine.is_halted()),
            is_animated: workbench.is_animated(),
            is_halted: machine.is_halted(),
            wants_input: dashboard.wants_input,
            takes_text: dashboard.takes_text,
            has_selection: dashboard.has_selection,
            route: texts(&route),
            cell: texts(&cell),
            caption: texts(&caption),
            events: texts(&events),
            remarks: texts(&remarks),
            transcript: texts(&transcript),
            output: Printout::of(workbench.session().output()),
            name: dashboard.name,
            input: dashboard.input,
            memory: dashboard.memory.into_iter().map(Into::into).collect(),
            threads: dashboard.threads.into_iter().map(Into::into).collect(),
            context_title: dashboard.context.title,
            context: texts(&dashboard.context.lines),
            prompt: dashboard.prompt,
            draft,
            query: dashboard.query.map(Into::into),
            extras,
        }
    }
}

/// What the `survey` has found, and the end if the run has come to that further on.
fn summary(survey: &Survey, machine: &Machine) -> Vec<Line> {
    let end = (survey.goes_on && machine.is_halted())
        .then(|| format!("in the end it halts, after {} ticks", machine.ticks()));
    survey.summary.iter().cloned().chain(end.map(Line::from)).collect()
}
