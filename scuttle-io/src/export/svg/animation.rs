//! SMIL elements, all on one clock that loops.

/// How long the last frame stays before the loop starts again.
const HOLD_SECONDS: u64 = 2;

/// What an animation changes.
#[derive(Clone, Copy)]
pub(super) enum Property {
    Attribute(&'static str),
    Transform(&'static str),
}

/// How it gets from one key frame to the next.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Motion {
    Glide,
    Snap,
}

#[derive(Clone, Copy)]
pub(super) struct Clock {
    /// The frames in one loop, the hold included.
    length: u64,
    speed: u32,
}

impl Clock {
    pub(super) fn new(frames: u64, speed: u32) -> Self {
        Self { length: frames + HOLD_SECONDS * u64::from(speed), speed }
    }

    /// The element that takes `property` through `keys`, each a frame and a value, in order of
    /// frames. There is none for a value that never changes.
    pub(super) fn animate(
        self,
        property: Property,
        motion: Motion,
        keys: impl IntoIterator<Item = (u64, String)>,
    ) -> String {
        let mut keys: Vec<(u64, String)> = keys.into_iter().collect();
        let (Some((start, first)), Some((_, last))) = (keys.first().cloned(), keys.last().cloned())
        else {
            return String::new();
        };
        if keys.iter().all(|(_, value)| *value == first) {
            return String::new();
        }
        if start > 0 {
            keys.insert(0, (0, first));
        }
        if motion == Motion::Glide {
            keys.push((self.length, last));
        }
        let (times, values): (Vec<String>, Vec<String>) =
            keys.into_iter().map(|(frame, value)| (self.time(frame), value)).unzip();
        let element = match property {
            Property::Attribute(name) => format!(r#"animate attributeName="{name}""#),
            Property::Transform(kind) => {
                format!(r#"animateTransform attributeName="transform" type="{kind}""#)
            }
        };
        format!(
            r#"<{element}{} dur="{:.3}s" repeatCount="indefinite" keyTimes="{}" values="{}"/>"#,
            if motion == Motion::Snap { r#" calcMode="discrete""# } else { "" },
            self.seconds(self.length),
            times.join(";"),
            values.join(";"),
        )
    }

    /// An element that does nothing but mark each start of the loop, for [`cycle`](Self::cycle).
    pub(super) fn metronome(self) -> String {
        format!(
            r#"<set id="loop" attributeName="visibility" to="visible" begin="0s;loop.end" dur="{:.3}s"/>"#,
            self.seconds(self.length)
        )
    }

    /// The element that snaps a translation through `keys` again and again, every `period` frames,
    /// from the start of the loop up to frame `last`. Its size does not depend on how often that is.
    pub(super) fn cycle(self, keys: Vec<(u64, String)>, period: u64, last: u64) -> String {
        let own = Self { length: period, ..self };
        let (times, values): (Vec<String>, Vec<String>) =
            keys.into_iter().map(|(frame, value)| (own.time(frame), value)).unzip();
        format!(
            r#"<animateTransform attributeName="transform" type="translate" calcMode="discrete" begin="loop.begin" dur="{:.9}s" repeatDur="{:.6}s" fill="freeze" keyTimes="{}" values="{}"/>"#,
            self.seconds(period),
            self.seconds(2 * last + 1) / 2.0,
            times.join(";"),
            values.join(";"),
        )
    }

    fn seconds(self, frames: u64) -> f64 {
        frames as f64 / f64::from(self.speed)
    }

    /// The share of the loop that has passed at `frame`, to a hundredth of a frame or better.
    fn time(self, frame: u64) -> String {
        let digits = self.length.ilog10() as usize + 3;
        let share = format!("{:.digits$}", (frame as f64 / self.length as f64).min(1.0));
        share.trim_end_matches('0').trim_end_matches('.').into()
    }
}
