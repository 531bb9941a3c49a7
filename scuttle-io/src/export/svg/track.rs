//! A movement as key frames: only where its speed or direction changes.

use scuttle_engine::{Pos, Rect};

/// Positions by frame, with steady motion in between.
#[derive(Clone, Debug)]
pub(super) struct Track {
    pub(super) keys: Vec<(u64, Pos)>,
}

impl Track {
    pub(super) fn new(frame: u64, pos: Pos) -> Self {
        Self { keys: vec![(frame, pos)] }
    }

    pub(super) fn last(&self) -> Pos {
        self.keys[self.keys.len() - 1].1
    }

    /// The rectangle that it stays in.
    pub(super) fn bounds(&self) -> Rect {
        Rect::around(self.keys.iter().map(|&(_, pos)| pos)).unwrap_or_default()
    }

    /// Stays put until the frame before `frame`, and then goes to `pos`. Returns the keys added.
    pub(super) fn go(&mut self, frame: u64, pos: Pos) -> usize {
        let before = self.keys.len();
        let (since, last) = self.keys[before - 1];
        if pos == last {
            return 0;
        }
        if since < frame - 1 {
            self.keys.push((frame - 1, last));
        } else if let [.., (start, from), _] = self.keys[..] {
            let (stride, so_far, frames) = (pos - last, last - from, (since - start) as i64);
            if i64::from(stride.x) * frames == i64::from(so_far.x)
                && i64::from(stride.y) * frames == i64::from(so_far.y)
            {
                self.keys.pop();
            }
        }
        self.keys.push((frame, pos));
        self.keys.len() - before
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steady_motion_takes_two_keys_and_a_pause_one_more() {
        let mut track = Track::new(0, Pos::ORIGIN);
        for (frame, x) in (1..).zip([1, 2, 3, 3, 3, 2]) {
            track.go(frame, Pos::new(x, 0));
        }
        let keys: Vec<_> = track.keys.iter().map(|&(frame, pos)| (frame, pos.x)).collect();
        assert_eq!(keys, [(0, 0), (3, 3), (5, 3), (6, 2)]);
    }
}
