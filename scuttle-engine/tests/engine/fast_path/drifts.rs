//! Deep nests of counted loops, whose counts, steps and costs drift with the loops around them.
//!
//! Each loop has two dials: cells that it sets on entry and turns after every lap. The loop inside
//! it takes its count and its work from those dials, and turns its own by them. So a quantity can
//! be a polynomial of any degree in the counters, and can stand still for one lap and move in the
//! next.

use proptest::prelude::*;
use proptest::sample::select;

/// A constant, and perhaps a dial of the loop around.
#[derive(Clone, Copy, Debug)]
struct Amount {
    constant: i8,
    dial: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Dial {
    /// What it says in the lap with the number `pivot`, whatever it is turned by.
    level: Amount,
    pivot: usize,
    turn: Amount,
}

/// What a lap does with a dial of the loop around.
#[derive(Clone, Copy, Debug)]
enum Work {
    /// Spends as many laps as it says, to no other effect.
    Idle,
    /// Adds it to this loop's total, which grows for ever.
    Add,
    /// Adds it to this loop's total, which is cleared on entry.
    AddAfresh,
    /// Adds 1 to the total, unless it is zero.
    Test,
}

#[derive(Clone, Debug)]
struct Loop {
    count: Amount,
    /// What a lap takes from the counter, which starts that many times higher.
    stride: usize,
    /// Whether its counter is loaded only at the end of each lap of the loop around, so that the
    /// first time it has no laps.
    lags: bool,
    dials: [Dial; 2],
    work: Option<(Work, usize)>,
}

/// Brainfuck for a nest of up to five loops.
pub(super) fn nest() -> impl Strategy<Value = String> {
    let middles = prop_oneof![
        1 => Just(Vec::new()),
        8 => prop::collection::vec(middle(), 1),
        4 => prop::collection::vec(prop_oneof![1 => middle(), 3 => light()], 2..4),
    ];
    (outermost(), middles, innermost()).prop_map(|(outermost, middles, innermost)| {
        let mut program = Program::default();
        program.nest(&[vec![outermost], middles, vec![innermost]].concat(), 0);
        program.text
    })
}

fn constant(values: impl Strategy<Value = i8>) -> impl Strategy<Value = Amount> {
    values.prop_map(|constant| Amount { constant, dial: None })
}

fn dialled(constants: impl Strategy<Value = i8>) -> impl Strategy<Value = Amount> {
    (constants, 0..2_usize).prop_map(|(constant, dial)| Amount { constant, dial: Some(dial) })
}

fn dials(
    level: impl Strategy<Value = Amount>,
    pivot: impl Strategy<Value = usize>,
    turn: impl Strategy<Value = Amount>,
) -> impl Strategy<Value = [Dial; 2]> {
    let dial = (level, pivot, turn).prop_map(|(level, pivot, turn)| Dial { level, pivot, turn });
    prop::array::uniform2(dial)
}

fn a_loop(
    count: impl Strategy<Value = Amount>,
    lags: impl Strategy<Value = bool>,
    dials: impl Strategy<Value = [Dial; 2]>,
    work: impl Strategy<Value = Option<(Work, usize)>>,
) -> impl Strategy<Value = Loop> {
    (count, select(&[1, 1, 1, 1, 1, 2, 3]), lags, dials, work)
        .prop_map(|(count, stride, lags, dials, work)| Loop { count, stride, lags, dials, work })
}

/// It is mostly on the second dial, since a count is on the first.
fn work() -> impl Strategy<Value = (Work, usize)> {
    let kind = prop_oneof![
        3 => Just(Work::Idle),
        3 => select(&[Work::Add, Work::AddAfresh, Work::Test]),
    ];
    (kind, select(&[0, 1, 1, 1, 1]))
}

fn count(constants: impl Strategy<Value = i8>) -> impl Strategy<Value = Amount> {
    constants.prop_map(|constant| Amount { constant, dial: Some(0) })
}

/// Its dials count up from about zero, so loops inside it may have no laps at first.
fn outermost() -> impl Strategy<Value = Loop> {
    let level = constant(select(&[0, 0, 0, 0, 0, 1]));
    let turn = constant(select(&[0, 1, 1, 1, 1, 1, 1, 1, 1, 2]));
    a_loop(constant(6..8_i8), Just(false), dials(level, Just(0), turn), Just(None))
}

/// A turn that is a dial less a constant passes through zero as that dial goes up.
fn middle() -> impl Strategy<Value = Loop> {
    let count = prop_oneof![6 => constant(5..7_i8), 1 => count(0..5_i8)];
    let level =
        prop_oneof![1 => constant(Just(0)), 12 => constant(11..13_i8), 1 => dialled(0..8_i8)];
    let turn = prop_oneof![1 => constant(0..2_i8), 5 => dialled(select(&[0, -1, -1, -2, -2]))];
    let dials = prop_oneof![dials(level, 0..3_usize, turn), near_miss()];
    a_loop(count, prop::bool::weighted(0.1), dials, prop::option::weighted(0.2, work()))
}

/// Its values are small, so that a deep nest of these ends in few ticks.
fn light() -> impl Strategy<Value = Loop> {
    let level = prop_oneof![3 => constant(0..2_i8), 1 => dialled(Just(0))];
    let turn = prop_oneof![4 => constant(Just(0)), 1 => constant(Just(1)), 1 => dialled(Just(0))];
    a_loop(constant(Just(5)), Just(false), dials(level, Just(0), turn), Just(None))
}

/// Two dials that stand still one lap apart, in their own loop and in the one around it. So for a
/// while one or the other is always the same as before, though their product is not linear.
fn near_miss() -> impl Strategy<Value = [Dial; 2]> {
    let turns = select(&[[-1, -2], [-2, -1], [0, -1]]);
    (select(&[[1, 2], [2, 1], [0, 1]]), turns, 10..12_i8).prop_map(|(pivots, turns, constant)| {
        [0, 1].map(|index| Dial {
            level: Amount { constant, dial: None },
            pivot: pivots[index],
            turn: Amount { constant: turns[index], dial: Some(0) },
        })
    })
}

fn innermost() -> impl Strategy<Value = Loop> {
    let count = prop_oneof![1 => constant(5..7_i8), 3 => count(0..6_i8)];
    let dials = dials(constant(Just(0)), Just(0), constant(select(&[0, 0, 0, 1])));
    a_loop(count, prop::bool::weighted(0.7), dials, work().prop_map(Some))
}

/// The cells of the loop at one depth.
struct Cells {
    counter: usize,
    total: usize,
    dials: [usize; 2],
    spare: usize,
}

impl Cells {
    const fn at(depth: usize) -> Self {
        let first = 5 * depth;
        Self { total: first + 2, spare: first, counter: first + 1, dials: [first + 3, first + 4] }
    }
}

#[derive(Default)]
struct Program {
    text: String,
    /// The current cell.
    at: usize,
}

impl Program {
    fn nest(&mut self, loops: &[Loop], depth: usize) {
        let Some((own, inner)) = loops.split_first() else { return };
        let cells = Cells::at(depth);
        if !own.lags {
            self.load(own, depth);
        }
        for (dial, cell) in own.dials.iter().zip(cells.dials) {
            self.on(cell, "[-]");
            self.add(dial.level, "+", cell, depth);
            for _ in 0..dial.pivot {
                self.add(dial.turn, "-", cell, depth);
            }
        }
        if let Some((Work::AddAfresh, _)) = own.work {
            self.on(cells.total, "[-]");
        }
        self.on(cells.counter, "[");
        self.nest(inner, depth + 1);
        if let Some((work, dial)) = own.work {
            self.work(work, Cells::at(depth - 1).dials[dial], &cells);
        }
        for (dial, cell) in own.dials.iter().zip(cells.dials) {
            self.add(dial.turn, "+", cell, depth);
        }
        if let Some(next) = inner.first().filter(|next| next.lags) {
            self.load(next, depth + 1);
        }
        self.on(cells.counter, &("-".repeat(own.stride) + "]"));
        self.on(Cells::at(depth + 1).counter, "[-]");
    }

    fn load(&mut self, own: &Loop, depth: usize) {
        for _ in 0..own.stride {
            self.add(own.count, "+", Cells::at(depth).counter, depth);
        }
    }

    fn work(&mut self, work: Work, dial: usize, cells: &Cells) {
        match work {
            Work::Idle => self.copy(dial, None, cells.spare),
            Work::Add | Work::AddAfresh => self.copy(dial, Some((cells.total, "+")), cells.spare),
            Work::Test => {
                self.on(dial, "[");
                self.pour(dial, cells.spare, None);
                self.on(cells.total, "+");
                self.on(dial, "]");
                self.pour(cells.spare, dial, None);
            }
        }
    }

    /// Does `change` to `cell` as often as `amount` says, in the loop at `depth`.
    fn add(&mut self, amount: Amount, change: &str, cell: usize, depth: usize) {
        if let Some(dial) = amount.dial {
            let source = Cells::at(depth - 1).dials[dial];
            self.copy(source, Some((cell, change)), Cells::at(depth).spare);
        }
        let change = if (amount.constant < 0) == (change == "-") { "+" } else { "-" };
        self.on(cell, &change.repeat(amount.constant.unsigned_abs().into()));
    }

    /// Changes any `target` as often as `source` says, and leaves that as it was.
    fn copy(&mut self, source: usize, target: Option<(usize, &str)>, spare: usize) {
        self.pour(source, spare, target);
        self.pour(spare, source, None);
    }

    /// Moves the value of `from` to `to`, and changes any `target` that often.
    fn pour(&mut self, from: usize, to: usize, target: Option<(usize, &str)>) {
        self.on(from, "[-");
        self.on(to, "+");
        if let Some((cell, change)) = target {
            self.on(cell, change);
        }
        self.on(from, "]");
    }

    /// Goes to `cell`, and writes `text` there.
    fn on(&mut self, cell: usize, text: &str) {
        self.text += &if cell < self.at { "<" } else { ">" }.repeat(cell.abs_diff(self.at));
        self.text += text;
        self.at = cell;
    }
}
