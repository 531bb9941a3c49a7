//! The view, driven by events and read through its scenes, with no terminal.

mod both_modes;
mod editor;
mod notes;
mod player;
mod properties;
mod time;
mod voyages;

use std::collections::VecDeque;
use std::path::Path;
use std::time::Duration;

use scuttle_engine::{Interrupted, Machine, Pos};
use scuttle_io::Problem;
use scuttle_io::os::System;
use scuttle_io::text::markup::Line;

use super::scene::{Extent, Footer, MarkKind, Panes, Scene, Space};
use super::{Answer, Demand, Departure, Event, Frontend, KeyName, Mode, Question, View};
use crate::session::state::Session;

const SCREEN: Extent = Extent { columns: 80, rows: 24 };

/// Someone who waits for every job, and has their replies ready. Once those run out, it is no.
#[derive(Default)]
pub(super) struct User {
    replies: VecDeque<&'static str>,
    questions: Vec<String>,
    clipboard: String,
    size: Option<Extent>,
}

impl User {
    /// One who says yes to the first few questions.
    pub(super) fn agreeing() -> Self {
        Self { replies: ["yes"; 4].into(), ..Self::default() }
    }
}

impl Frontend for User {
    fn size(&self) -> Extent {
        self.size.unwrap_or(SCREEN)
    }

    fn has_colour(&self) -> bool {
        true
    }

    fn ask(&mut self, question: &Question) -> Answer {
        self.questions.push(question.to_string());
        question.answer(self.replies.pop_front().unwrap_or_default())
    }

    fn pace(&mut self, _: u64) -> Result<(), Interrupted> {
        Ok(())
    }

    fn copy(&mut self, text: &str) {
        self.clipboard = text.into();
    }

    fn edit(&mut self, _: &Path) -> Result<(), Problem> {
        Err(Problem::new("there is no editor"))
    }
}

/// A view, and someone at it.
pub(crate) struct Harness {
    pub(crate) view: View,
    user: User,
    /// The first departure that an event has asked for.
    departure: Option<Departure>,
}

fn session(folder: &Path, commands: &str) -> Session {
    let mut session = Session::new(folder);
    session.execute(commands).unwrap();
    session
}

/// A view in `mode`, as the prompt opens it after these `commands`.
pub(crate) fn open(commands: &str, mode: Mode) -> Harness {
    open_in(Path::new("."), commands, mode)
}

/// The same, with its files in `folder`.
pub(crate) fn open_in(folder: &Path, commands: &str, mode: Mode) -> Harness {
    let mut user = User::default();
    let view = View::from_prompt(session(folder, commands), System::native(), mode, &mut user);
    Harness { view, user, departure: None }
}

impl Harness {
    /// Has the front end report this `size` from now on.
    pub(crate) fn resize(&mut self, size: Extent) {
        self.user.size = Some(size);
    }

    fn event(&mut self, event: Event) -> &mut Self {
        assert_eq!(self.departure, None, "{event:?}");
        self.departure = self.view.handle(event, &mut self.user);
        self
    }

    /// Types `keys`. Braces hold the names of special ones, parted by spaces.
    pub(crate) fn keys(&mut self, keys: &str) -> &mut Self {
        for (index, part) in keys.split(['{', '}']).enumerate() {
            let keys: Vec<_> = match index % 2 {
                0 => part.chars().map(|c| KeyName::Char(c).into()).collect(),
                _ => part.split(' ').map(|name| name.parse().unwrap()).collect(),
            };
            for key in keys {
                self.event(Event::Key(key));
            }
        }
        self
    }

    /// Lets time pass until so many ticks are due at the first speed. A frame may run out of time on
    /// a busy machine, so each is given a single tick.
    pub(crate) fn wait(&mut self, ticks: usize) -> &mut Self {
        (0..ticks).for_each(|_| self.view.elapse(Duration::from_millis(125), &mut self.user));
        self
    }

    /// Lets the editor finish its route.
    pub(crate) fn settle(&mut self) -> &mut Self {
        while self.view.demand() == Demand::Work {
            self.view.elapse(Duration::ZERO, &mut self.user);
        }
        self
    }

    fn scene(&mut self) -> Scene {
        let all = SCREEN;
        // No sentence is wrapped there, so that tests can look for any part of one.
        let wide = Extent { columns: 300, ..all };
        let space = Space {
            field: all,
            window: None,
            news: Extent { rows: 22, ..all },
            explanations: wide,
            caption: wide,
            memory: all,
            context: all,
            output: all,
            events: all,
        };
        self.settle().view.scene(&space)
    }

    /// All the words of the scene, a line for each part.
    fn text(&mut self) -> String {
        let scene = self.scene();
        let panes = match scene.panes {
            Panes::Editor(own) => vec![
                own.note.lines,
                own.tick.lines,
                own.typing.lines,
                own.cell.lines,
                own.route.lines,
            ],
            Panes::Player(own) => vec![
                own.caption,
                own.memory.lines,
                own.context.lines,
                own.output.lines,
                own.events.lines,
            ],
        };
        let footer = match scene.footer {
            Footer::Keys(hints) => {
                hints.iter().map(|own| format!("{} {}", own.keys, own.does)).collect()
            }
            Footer::Message(message) => vec![message],
        };
        let news = scene
            .news
            .into_iter()
            .flat_map(|news| news.title.map(Line::from).into_iter().chain(news.rows));
        let lines = panes.into_iter().flatten().chain(news).map(|line| line.to_string());
        let line = scene.command_line.map(|line| format!("{}|{}", line.before, line.after));
        scene
            .status
            .into_iter()
            .chain(lines)
            .chain(footer)
            .chain(line)
            .collect::<Vec<_>>()
            .join("\n")
    }

    #[track_caller]
    fn shows(&mut self, words: &str) -> &mut Self {
        let text = self.text();
        assert!(text.contains(words), "{words:?} is not in:\n{text}");
        self
    }

    /// Where the scene has marks of this `kind`.
    fn marks(&mut self, kind: MarkKind) -> Vec<Pos> {
        self.scene()
            .field
            .marks
            .iter()
            .filter(|mark| mark.kind == kind)
            .map(|mark| mark.pos)
            .collect()
    }

    fn now(&self) -> u64 {
        self.view.session().machine().ticks()
    }

    /// The source.
    fn grid(&self) -> String {
        rows(&self.view.session().program.run().source())
    }

    /// The field as it stands.
    fn picture(&self) -> String {
        rows(self.view.session().machine())
    }
}

/// The field of `machine`, without the empty rows at its end.
fn rows(machine: &Machine) -> String {
    machine.to_grid().lines().collect::<Vec<_>>().join("\n").trim_end().into()
}
