//! Drawing a recording: the field above, and the caption and the output below.

use std::collections::BTreeMap;

use scuttle_engine::{Direction, Pos, RaftId, Rect, Tile, snusp};

use super::animation::Clock;
use super::animation::Motion::{Glide, Snap};
use super::animation::Property::{Attribute, Transform};
use super::recording::{Act, Pointer, Recording, Shot};
use super::track::Track;
use super::{caption, counter, glyphs, panel};
use crate::text::markup::Colour;
use crate::text::palette::{DARK, Rgb};

/// The size of a cell, and the margin around the field.
const WIDTH: i64 = 16;
const HEIGHT: i64 = 20;
const MARGIN: i64 = 20;
const MIN_COLUMNS: i64 = 24;

const STYLE: &str =
    "text{font:15px ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace;text-anchor:middle}";
const POINTER: Rgb = DARK.pointer;

pub(super) fn draw(name: &str, recording: &Recording, speed: u32) -> String {
    let scene = Scene { recording, clock: Clock::new(recording.frames, speed) };
    let stage = scene.stage();
    let width = (stage.columns().len() as i64).max(MIN_COLUMNS) * WIDTH + 2 * MARGIN;
    let top = stage.rows().len() as i64 * HEIGHT + 2 * MARGIN + MARGIN / 2;
    let (caption, caption_height) = caption::draw(&recording.captions, scene.clock, top, width);
    let (panel, panel_height) =
        panel::draw(&recording.printout, scene.clock, top + caption_height, width);
    let height = top + caption_height + panel_height;
    let ticks = recording.span();
    let progress = [
        (0, "0".into()),
        (recording.frames, if recording.frames == 0 { 0 } else { width }.to_string()),
    ];

    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">"#
        ),
        format!(
            "<title>{}, {ticks}</title><style>{STYLE}</style>",
            glyphs::xml(name.rsplit(std::path::is_separator).next().unwrap_or(name))
        ),
        format!(r#"<rect width="{width}" height="{height}" fill="{}"/>"#, DARK.water),
        format!(
            r#"<g transform="translate({} {})">"#,
            MARGIN - x(stage.first()),
            MARGIN - y(stage.first())
        ),
    ];
    for (index, act) in recording.acts.iter().enumerate() {
        let showing =
            scene.showing(act.start, recording.acts.get(index + 1).map(|next| next.start));
        parts.push(format!(r#"<g opacity="{}">{showing}"#, u8::from(act.start == 0)));
        parts.extend(scene.cells(act));
        parts.push("</g>".into());
    }
    parts.extend(recording.shots.iter().map(|&shot| scene.shot(shot)));
    parts.extend(recording.pointers.values().map(|pointer| scene.pointer(pointer)));
    parts.push(format!("</g>{caption}{panel}"));
    parts.push(counter::draw(
        recording.first_tick(),
        recording.frames,
        scene.clock,
        width - MARGIN / 2,
        top - 6,
    ));
    parts.push(format!(
        r#"<rect y="{}" width="0" height="2" fill="{}">{}</rect></svg>"#,
        top - 2,
        DARK.rule,
        scene.clock.animate(Attribute("width"), Glide, progress),
    ));
    parts.join("\n") + "\n"
}

const fn x(pos: Pos) -> i64 {
    pos.x as i64 * WIDTH
}

const fn y(pos: Pos) -> i64 {
    pos.y as i64 * HEIGHT
}

/// What is drawn as one group.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    Rocks,
    Raft(RaftId),
    /// SNUSP's instructions, and its cells that do nothing.
    Code,
    Comments,
}

impl Act {
    fn layer(&self, pos: Pos, glyph: char) -> Layer {
        let machine = &self.opening;
        match machine.field().map(|field| field.tile(pos)) {
            Some(Tile::Raft(raft)) => Layer::Raft(raft),
            Some(_) => Layer::Rocks,
            None => match snusp::Instruction::of(glyph, machine.settings().level) {
                snusp::Instruction::Nothing => Layer::Comments,
                _ => Layer::Code,
            },
        }
    }

    /// The part of the field where any of its cells ever is.
    fn bounds(&self) -> Option<Rect> {
        let travels: BTreeMap<Layer, Rect> =
            self.rafts.iter().map(|(&raft, track)| (Layer::Raft(raft), track.bounds())).collect();
        Rect::around(self.opening.glyphs().flat_map(|(pos, glyph)| {
            match travels.get(&self.layer(pos, glyph)) {
                Some(travel) => [pos + travel.first(), pos + travel.last()],
                None => [pos, pos],
            }
        }))
    }
}

struct Scene<'a> {
    recording: &'a Recording,
    clock: Clock,
}

impl Scene<'_> {
    /// The part of the field where anything ever is.
    fn stage(&self) -> Rect {
        let Recording { acts, pointers, .. } = self.recording;
        let corners = |area: Rect| [area.first(), area.last()];
        let pointers = pointers.values().map(|pointer| pointer.track.bounds());
        Rect::around(acts.iter().filter_map(Act::bounds).chain(pointers).flat_map(corners))
            .unwrap_or_default()
    }

    fn cells(&self, act: &Act) -> impl Iterator<Item = String> {
        // Within its layer, each cell that is shot away is a group of its own.
        let mut layers = BTreeMap::<Layer, BTreeMap<Option<u64>, Vec<(Pos, char)>>>::new();
        for (pos, glyph) in act.opening.glyphs() {
            let groups = layers.entry(act.layer(pos, glyph)).or_default();
            groups.entry(act.losses.get(&pos).copied()).or_default().push((pos, glyph));
        }
        layers.into_iter().map(|(layer, groups)| {
            let motion = match layer {
                Layer::Raft(raft) => act.rafts.get(&raft).map(|track| self.glide(track)),
                _ => None,
            };
            let groups = groups.into_iter().map(|(loss, cells)| match loss {
                None => paint(layer, &cells),
                Some(frame) => {
                    format!("<g>{}{}</g>", self.showing(0, Some(frame)), paint(layer, &cells))
                }
            });
            format!("<g>{}{}</g>", motion.unwrap_or_default(), groups.collect::<String>())
        })
    }

    fn shot(&self, Shot { frame, cannon, target }: Shot) -> String {
        let middle = |pos| (x(pos) + WIDTH / 2, y(pos) + HEIGHT / 2);
        let ((x1, y1), (x2, y2)) = (middle(cannon), middle(target));
        let flash = [(frame - 1, "0"), (frame, "1"), (frame + 6, "0")]
            .map(|(at, value)| (at, value.into()));
        format!(
            r##"<g opacity="0" stroke="#ffd75f" stroke-width="2">{}<path d="M{x1} {y1}L{x2} {y2}" stroke-dasharray="4 4"/><circle cx="{x2}" cy="{y2}" r="11" fill="{}"/></g>"##,
            self.clock.animate(Attribute("opacity"), Glide, flash),
            DARK.impact,
        )
    }

    fn pointer(&self, Pointer { track, headings, end }: &Pointer) -> String {
        let angle = |heading| match heading {
            Direction::East => "0",
            Direction::South => "90",
            Direction::West => "180",
            Direction::North => "270",
        };
        let (start, pos) = track.keys[0];
        let turns = headings.iter().map(|&(frame, heading)| (frame, angle(heading).into()));
        format!(
            r#"<g opacity="{}" transform="translate({} {})">{}{}<g transform="translate({} {})"><circle r="11" fill="none" stroke="{POINTER}" stroke-width="2.5"/><path d="M11 -5L18 0L11 5z" fill="{POINTER}" transform="rotate({})">{}</path></g></g>"#,
            u8::from(start == 0),
            x(pos),
            y(pos),
            self.showing(start, *end),
            self.glide(track),
            WIDTH / 2,
            HEIGHT / 2,
            angle(headings[0].1),
            self.clock.animate(Transform("rotate"), Snap, turns),
        )
    }

    fn glide(&self, track: &Track) -> String {
        let keys = track.keys.iter().map(|&(frame, pos)| (frame, format!("{} {}", x(pos), y(pos))));
        self.clock.animate(Transform("translate"), Glide, keys)
    }

    /// Shows its parent from frame `start` until frame `end`.
    fn showing(&self, start: u64, end: Option<u64>) -> String {
        let keys = [(start > 0).then_some((0, "0")), Some((start, "1")), end.map(|end| (end, "0"))];
        self.clock.animate(
            Attribute("opacity"),
            Snap,
            keys.into_iter().flatten().map(|(at, value)| (at, value.into())),
        )
    }
}

/// Draws `cells`, which are in reading order.
fn paint(layer: Layer, cells: &[(Pos, char)]) -> String {
    let runs = cells.chunk_by(|a, b| a.0.step(Direction::East) == b.0);
    let text = |colour: Rgb| {
        let write = |run: &[(Pos, char)]| {
            glyphs::text(
                run.iter().map(|&(pos, glyph)| (x(pos) + WIDTH / 2, glyph)),
                y(run[0].0) + 15,
            )
        };
        format!(r#"<g fill="{colour}">{}</g>"#, runs.clone().map(write).collect::<String>())
    };
    match layer {
        Layer::Rocks => {
            let rock = |&(pos, _): &(Pos, char)| {
                format!(
                    r#"<circle cx="{}" cy="{}" r="7"/>"#,
                    x(pos) + WIDTH / 2,
                    y(pos) + HEIGHT / 2
                )
            };
            format!(
                r##"<g fill="{}" stroke="#565e66" stroke-width="2">{}</g>"##,
                DARK.rock,
                cells.iter().map(rock).collect::<String>()
            )
        }
        Layer::Raft(raft) => {
            let plank = |run: &[(Pos, char)]| {
                let length = run.len() as i64 * WIDTH;
                format!("M{} {}h{length}v{HEIGHT}h-{length}z", x(run[0].0), y(run[0].0))
            };
            let planks: String = runs.clone().map(plank).collect();
            format!(r#"<path fill="{}" d="{planks}"/>{}"#, Colour::raft(raft).rgb(), text(DARK.ink))
        }
        Layer::Code => text(DARK.code),
        Layer::Comments => text(DARK.faint),
    }
}
