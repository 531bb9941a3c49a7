//! The tick, as an odometer: each digit is a strip of all ten, which slides behind a window.

use super::animation::{Clock, Motion, Property};

const WIDTH: i64 = 9;
const HEIGHT: i64 = 16;

/// Counts up from `first` for so many `frames`. Its last digit ends at `right`, on the `baseline`.
pub(super) fn draw(first: u64, frames: u64, clock: Clock, right: i64, baseline: i64) -> String {
    let last = first + frames;
    let places = last.checked_ilog10().unwrap_or(0) + 1;
    let rows: Vec<String> = (0..10).map(|digit| (digit * HEIGHT).to_string()).collect();
    let strip = |place: u32| {
        let (unit, x) = (10_u64.pow(place), -i64::from(place) * WIDTH - WIDTH / 2);
        let digit = |frame: u64| (first + frame) / unit % 10;
        let changes = last / unit - first / unit;
        if changes == 0 {
            return format!(r#"<text x="{x}">{}</text>"#, digit(0));
        }
        let slide = |frame: u64| (frame, format!("0 {}", -(digit(frame) as i64) * HEIGHT));
        let turns = (0..changes.min(10)).map(|turn| turn * unit + (unit - first % unit));
        let keys = [0].into_iter().chain(turns).map(slide);
        let motion = if changes > 10 {
            clock.cycle(keys.filter(|&(frame, _)| frame < 10 * unit).collect(), 10 * unit, frames)
        } else {
            clock.animate(Property::Transform("translate"), Motion::Snap, keys)
        };
        let xs = vec![x.to_string(); 10].join(" ");
        format!(
            r#"<text x="{xs}" y="{}" transform="translate({})">{motion}0123456789</text>"#,
            rows.join(" "),
            slide(0).1
        )
    };
    let width = i64::from(places + 5) * WIDTH;
    format!(
        r##"<clipPath id="counter"><rect x="-{width}" y="-13" width="{width}" height="{HEIGHT}"/></clipPath><g id="tick" fill="#87afd7" clip-path="url(#counter)" transform="translate({right} {baseline})">{}<text x="{}">tick</text>{}</g>"##,
        if frames > 0 { clock.metronome() } else { String::new() },
        2 * WIDTH - width,
        (0..places).rev().map(strip).collect::<String>(),
    )
}
