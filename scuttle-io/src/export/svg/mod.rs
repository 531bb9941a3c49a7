//! A run as one self-contained SVG, animated with SMIL so that it plays wherever an image does.

mod animation;
mod glyphs;
mod panel;
mod recording;
mod scene;
mod track;

use std::io;
use std::ops::ControlFlow;

use clap::Args;
use scuttle_engine::Tick;

use crate::load::options::is_script;
use crate::os::files::{NamedPath, cannot};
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
}

/// A picture, and how the run behind it ended.
#[derive(Debug)]
pub struct Export {
    /// The SVG document.
    pub svg: String,
    /// The ticks that it shows, in words.
    pub span: String,
    /// Why it shows no more.
    pub ending: Ending,
}

/// Refuses a name that says that the picture is something other than SVG.
pub fn vet_name(file: &NamedPath) -> Result<(), Problem> {
    const OTHERS: &str =
        "apng avif bmp eps gif heic ico jpeg jpg mov mp4 pdf png svgz tif tiff webm webp";
    let extension = file.path.extension().unwrap_or_default();
    let is_other = OTHERS.split(' ').any(|other| extension.eq_ignore_ascii_case(other));
    if is_other
        || (!file.is_occupied() && (Lang::of(&file.path).is_some() || is_script(&file.path)))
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

/// Runs `program` as far as the options ask, or as it goes, and draws that.
pub fn export(
    program: &mut Program,
    options: &ExportOptions,
    console: &mut Console<io::Sink>,
) -> Result<Export, Problem> {
    let (from, ticks) = options.at.map_or((options.from, options.ticks), |at| (at, 0));
    let machine = &mut program.machine;
    let mut printout = Printout::default();
    let mut ending = console.drive(machine, |machine, io| {
        let outcome = machine.advance(io, from);
        printout.print_earlier(&io.output);
        outcome.map(|()| enough(machine.ticks() >= from))
    })?;

    let mut recording = Recording::new(machine, printout);
    let last = from.saturating_add(ticks);
    let mut tick = Tick::default();
    let is_too_large = |recording: &Recording| recording.parts > MAX_PARTS;
    if ending == Ending::Enough {
        ending = console.drive(machine, |machine, io| {
            let is_done = machine.ticks() == last || is_too_large(&recording);
            if !is_done {
                machine.tick_into(io, &mut tick)?;
                recording.record(machine, &tick, &io.output);
            }
            Ok(enough(is_done))
        })?;
    }
    if is_too_large(&recording) {
        let message =
            format!("the picture would pass the limit of {MAX_PARTS} cells and movements");
        return Err(
            Problem::new(message).with_help("ask for fewer --ticks, or draw a smaller program")
        );
    }
    let svg = scene::draw(&program.name, &recording, options.speed);
    Ok(Export { svg, span: recording.span(), ending })
}

const fn enough(is_enough: bool) -> ControlFlow<()> {
    if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}
