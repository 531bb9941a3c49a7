//! A run as one self-contained SVG, animated with SMIL so that it plays wherever an image does.

mod animation;
mod caption;
mod counter;
mod glyphs;
mod panel;
mod recording;
mod scene;
mod track;

use std::collections::HashSet;
use std::io;
use std::ops::ControlFlow;

use clap::Args;
use scuttle_engine::{Edit, Interrupted, Pace, Tick, Timeline, unstable};

use crate::load::options::is_script;
use crate::notes::Notes;
use crate::os::files::{Files, NamedPath, cannot};
use crate::run::console::{Console, Ending};
use crate::text::names::parse_count;
use crate::{Lang, Problem, Program};
use recording::{Printout, Recording};

/// The most cells, key frames and printed bytes in a picture. Browsers give up long before.
const MAX_PARTS: usize = 2_000_000;

/// Which part of a run to draw.
#[derive(Args, Clone, Debug)]
#[command(about = None, long_about = None)]
pub struct ExportOptions {
    /// Begin at this tick
    #[arg(long, value_name = "T", default_value_t = 0, value_parser = parse_count)]
    from: u64,
    /// Show at most this many ticks
    #[arg(long, value_name = "N", default_value_t = 2000, value_parser = parse_count)]
    ticks: u64,
    /// Draw a still of this tick instead
    #[arg(long, value_name = "T", value_parser = parse_count, conflicts_with_all = ["from", "ticks"])]
    at: Option<u64>,
    /// Play this many ticks a second
    #[arg(long, value_name = "N", default_value_t = 12)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    speed: u32,
    /// Leave out the captions
    #[arg(long)]
    no_notes: bool,
}

impl ExportOptions {
    /// The first tick and the last.
    fn span(&self) -> (u64, u64) {
        self.at.map_or((self.from, self.from.saturating_add(self.ticks)), |at| (at, at))
    }

    /// What is to be shown of `notes`.
    fn shown(&self, notes: &Notes) -> Notes {
        if self.no_notes { Notes::default() } else { notes.clone() }
    }
}

/// A picture.
#[derive(Debug)]
pub struct Picture {
    /// The SVG document.
    pub svg: String,
    /// The ticks that it shows, in words.
    pub span: String,
}

/// Refuses a name that says that the picture is something other than SVG.
pub fn vet_name(file: &NamedPath, files: &dyn Files) -> Result<(), Problem> {
    const OTHERS: &str =
        "apng avif bmp eps gif heic ico jpeg jpg mov mp4 pdf png svgz tif tiff webm webp";
    let extension = file.path.extension().unwrap_or_default();
    let is_other = OTHERS.split(' ').any(|other| extension.eq_ignore_ascii_case(other));
    if is_other
        || (!file.is_occupied(files) && (Lang::of(&file.path).is_some() || is_script(&file.path)))
    {
        return Err(cannot(
            "write",
            &file.name,
            "the picture is SVG, and that name says otherwise",
        )
        .with_help("end it in .svg"));
    }
    Ok(())
}

/// Runs `program` as far as the options ask, or as it goes, and draws that with its `notes`.
/// With the picture comes why it shows no more.
pub fn export(
    program: &mut Program,
    notes: &Notes,
    options: &ExportOptions,
    console: &mut Console<io::Sink>,
) -> Result<(Picture, Ending), Problem> {
    let ((from, last), notes) = (options.span(), options.shown(notes));
    let machine = &mut program.machine;
    let mut printout = Printout::default();
    let mut ending = console.drive(machine, |machine, io| {
        let outcome = machine.advance(io, from);
        printout.print_earlier(&io.output);
        outcome.map(|()| enough(machine.ticks() >= from))
    })?;

    let mut recording = Recording::new(machine, printout);
    recording.caption(machine, &notes);
    let mut tick = Tick::default();
    if ending == Ending::Enough {
        ending = console.drive(machine, |machine, io| {
            let is_done = machine.ticks() == last || is_too_large(&recording);
            if !is_done {
                machine.tick_into(io, &mut tick)?;
                recording.record(machine, &tick, &io.output);
                recording.caption(machine, &notes);
            }
            Ok(enough(is_done))
        })?;
    }
    Ok((finish(&program.name, &recording, options)?, ending))
}

/// Draws the run of `timeline`, with its edits, input and `notes`. The timeline stays as it is.
pub fn export_timeline(
    name: &str,
    timeline: &Timeline,
    notes: &Notes,
    options: &ExportOptions,
    pace: &mut Pace<'_>,
) -> Result<Result<Picture, Problem>, Interrupted> {
    let ((from, last), mut timeline) = (options.span(), unstable::scratch_copy(timeline));
    timeline.goto(from, pace)?;
    let mut printout = Printout::default();
    printout.print_earlier(timeline.output());
    let (mut recording, mut tick) = (Recording::new(timeline.machine(), printout), Tick::default());
    let notes = options.shown(notes);
    let mut moved = notes.in_run(&timeline, timeline.machine().ticks());
    recording.caption(timeline.machine(), &moved);
    let redraws = timeline
        .edits()
        .iter()
        .filter(|timed| timed.edit.changes_cells() || timed.edit == Edit::Regroup);
    let redraws: HashSet<u64> = redraws.map(|timed| timed.tick).collect();
    while timeline.machine().ticks() < last && !is_too_large(&recording) {
        pace(timeline.machine().ticks())?;
        let printed = timeline.output().len();
        if timeline.step(&[], &mut tick).is_err() {
            break;
        }
        recording.record(timeline.machine(), &tick, &timeline.output()[printed..]);
        if redraws.contains(&tick.number()) {
            recording.begin_act(timeline.machine());
            moved = notes.in_run(&timeline, tick.number());
        }
        recording.caption(timeline.machine(), &moved);
    }
    Ok(finish(name, &recording, options))
}

const fn is_too_large(recording: &Recording) -> bool {
    recording.parts > MAX_PARTS
}

fn finish(name: &str, recording: &Recording, options: &ExportOptions) -> Result<Picture, Problem> {
    if is_too_large(recording) {
        let message =
            format!("the picture would pass the limit of {MAX_PARTS} cells and movements");
        return Err(
            Problem::new(message).with_help("ask for fewer --ticks, or draw a smaller program")
        );
    }
    Ok(Picture { svg: scene::draw(name, recording, options.speed), span: recording.span() })
}

const fn enough(is_enough: bool) -> ControlFlow<()> {
    if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}
