//! The text form of a block. `docs/fast-path.md` says how to read it.

use scuttle_grid::Direction;
use scuttle_rafts::unstable::Placement;

use crate::fast::cache::Compiled;
use crate::fast::ir::block::{Block, BlockId, BlockInfo, Entry, Exit, Known};
use crate::fast::ir::counted_loop::{CountedLoop, Shape};
use crate::fast::ir::op::{Form, Reason};
use crate::fast::ir::step::Step;
use crate::fast::ir::window::{CURRENT, Slot};

/// No more rafts than this are described for one block.
const MAX_RAFTS: usize = 6;

pub(super) fn block_text(compiled: &Compiled, id: BlockId) -> Vec<String> {
    let Block { steps, travel, exit } = &compiled.code.blocks[id as usize];
    let info = &compiled.code.info[id as usize];
    let placements = compiled.arrangements[info.entry.spot.arrangement].placements();
    let mut lines: Vec<String> = placements.iter().take(MAX_RAFTS).map(placement_text).collect();
    if placements.len() > MAX_RAFTS {
        lines.push(format!("and {} more", placements.len() - MAX_RAFTS));
    }
    lines.extend(steps.iter().map(step_text));
    if travel.shift != 0 {
        lines.push(format!("move the memory pointer by {:+}", travel.shift));
    }
    if travel.ticks != 0 {
        lines.push(ticks(travel.ticks));
    }
    lines.extend(exit_text(exit, info));
    let indented = lines.into_iter().map(|line| format!("  {line}"));
    [heading(id, info.entry)].into_iter().chain(indented).collect()
}

fn heading(id: BlockId, Entry { spot, known, .. }: Entry) -> String {
    let known = match known {
        Known::Nothing => "",
        Known::Zero => ", where m[0] is 0",
        Known::Nonzero => ", where m[0] is not 0",
        Known::LastLap => ", for the last lap",
    };
    format!("block {id}: from {} heading {}{known}", spot.pos, spot.heading)
}

fn placement_text(&Placement { raft, offset, course }: &Placement) -> String {
    let distances = Direction::ALL.into_iter().filter_map(|way| {
        let distance = offset.x * way.offset().x + offset.y * way.offset().y;
        (distance > 0).then(|| format!("{distance} {way}"))
    });
    let distances: Vec<_> = distances.collect();
    let moved = (!distances.is_empty()).then(|| format!("moved {}", distances.join(" and ")));
    let facts: Vec<_> =
        moved.into_iter().chain(course.map(|way| format!("sailing {way}"))).collect();
    format!("with raft {raft} {}", facts.join(", "))
}

fn step_text(step: &Step) -> String {
    let (source, target) = (slot(step.source), slot(step.target));
    let mut parts = Vec::new();
    if step.is_loop() || step.factor != 0 {
        parts.push(format!("n = {source}"));
    }
    match (step.keep, step.refill) {
        (0, value) => parts.push(format!("{source} = {value}")),
        (_, 0) => {}
        (_, amount) => parts.push(addition(&source, amount)),
    }
    if step.factor != 0 {
        parts.push(format!("{} * n", addition(&target, step.factor)));
    }
    if step.amount != 0 {
        parts.push(addition(&target, step.amount));
    }
    if step.is_loop() {
        parts.push(format!("{} * n ticks", step.lap));
    }
    parts.join("; ")
}

fn exit_text(exit: &Exit, info: &BlockInfo) -> Vec<String> {
    let then = |action: &str, next: &BlockId| format!("{action}, then go to block {next}");
    vec![match exit {
        Exit::Fork { zero, nonzero, .. } => {
            format!("if m[0] is 0 go to block {zero}, else to block {nonzero}")
        }
        Exit::Repeat { next, .. } => then("repeat this block until m[0] is 0", next),
        Exit::Scan { stride, lap, next } => {
            then(&format!("scan by {stride:+} for a 0, at {} a lap", ticks((*lap).into())), next)
        }
        Exit::CountedLoop { counted, next } => return loop_text(counted, *next),
        Exit::Goto(next) => format!("go to block {next}"),
        Exit::Read { next, .. } => then("read a byte into m[0] in 1 tick", next),
        Exit::Print { form: Form::Byte, next, .. } => then("print m[0] as a byte in 1 tick", next),
        Exit::Print { form: Form::Number, next, .. } => {
            then("print m[0] as a number in 1 tick", next)
        }
        Exit::Call { next, back: Some(back), .. } => {
            format!("call block {next} in 1 tick, to return to block {back}")
        }
        Exit::Call { next, back: None, .. } => format!("call block {next} in 1 tick"),
        Exit::Return => "return in 1 tick".into(),
        Exit::Stepper(reason) => {
            format!("hand over to the stepper at {}, {}", info.end.pos, reason_text(*reason))
        }
        Exit::Uncompiled => "not compiled yet".into(),
    }]
}

fn loop_text(counted: &CountedLoop, next: BlockId) -> Vec<String> {
    let laps = match counted.shape() {
        Shape::SingleExit => "the laps until m[0] is 0",
        Shape::MultiExit => "the whole laps before m[0] is 0",
    };
    let sums = counted.sums().filter(|&(_, sum)| sum != 0);
    let additions = sums.map(|(offset, sum)| format!("{} * n", addition(&cell(offset), sum)));
    let parts = [format!("n = {laps}")].into_iter().chain(additions);
    let parts: Vec<_> = parts.chain([format!("{} * n ticks", counted.lap)]).collect();
    vec![parts.join("; "), format!("go to block {next}")]
}

fn reason_text(reason: Reason) -> String {
    match reason {
        Reason::End => "where the program ends".into(),
        Reason::Fault(kind) => format!("for the fault {}", kind.name()),
        Reason::Shot => "for a shot that hits".into(),
        Reason::Breakpoint => "for a breakpoint".into(),
        Reason::Instruction => "for an instruction that is never compiled".into(),
    }
}

fn addition(cell: &str, amount: i64) -> String {
    format!("{cell} {}= {}", if amount < 0 { '-' } else { '+' }, amount.unsigned_abs())
}

fn slot(at: Slot) -> String {
    cell(i64::from(at) - i64::from(CURRENT))
}

fn cell(offset: i64) -> String {
    format!("m[{offset}]")
}

fn ticks(count: i64) -> String {
    if count == 1 { "1 tick".into() } else { format!("{count} ticks") }
}
