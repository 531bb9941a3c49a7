//! Looking at memory: `peek`, `mem` and `display`.

use scuttle_engine::Address;
use scuttle_io::Problem;
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::markup::{Line, Style};

use super::phrases::with_character;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Host, Wording};
use crate::session::run::state::Run;

const DEFAULT_COUNT: u64 = 8;
const MAX_COUNT: u64 = 100_000;
const TABLE_WIDTH: usize = 72;

pub(crate) fn peek(
    program: &Debuggee,
    address: Address,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let (run, names) = (program.run(), host.wording().names(program));
    host.say(describe(run, run.vet_address(address)?, &names).into());
    Ok(())
}

/// Has a memory cell shown after every step. Without one, it only shows those that are.
pub(crate) fn display(
    program: &mut Debuggee,
    address: Option<Address>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let address = address.map(|address| program.run().vet_address(address)).transpose()?;
    let new = address.filter(|address| !program.displays().contains(address));
    program.displays_mut().extend(new);
    host.say(displayed(program, host.wording()).unwrap_or_else(|| "nothing is displayed".into()));
    Ok(())
}

/// Stops showing a memory cell, or all of them.
pub(crate) fn undisplay(
    program: &mut Debuggee,
    address: Option<Address>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    if let Some(address) = address.filter(|address| !program.displays().contains(address)) {
        return Err(Problem::new(format_args!("mem {address} is not displayed"))
            .with_help("`display` lists what is"));
    }
    program.displays_mut().retain(|&own| address.is_some_and(|address| own != address));
    display(program, None, host)
}

/// The cells that are shown after every step, if any are.
pub(super) fn displayed(program: &Debuggee, wording: Wording) -> Option<Line> {
    let names = wording.names(program);
    let values: Vec<String> = program
        .displays()
        .iter()
        .map(|&address| describe(program.run(), address, &names))
        .collect();
    (!values.is_empty())
        .then(|| Line::new(Style::Faint, "display: ").and(Style::Plain, values.join("; ")))
}

/// The addresses of `count` cells, with the current one a little before the middle.
fn neighbourhood(run: &Run, count: u64) -> impl Iterator<Item = Address> + use<> {
    let current = run.address();
    along(Address { x: current.x - (count.saturating_sub(1) / 2) as i64, ..current }, count)
}

/// At most `count` addresses around the current one. They reach no further than the cells that hold
/// something, have a name, or are where the memory pointer began.
pub(crate) fn in_use(run: &Run, names: &GivenNames, count: usize) -> Vec<Address> {
    let (current, count) = (run.address(), count as i64);
    let at = |x| Address { x, ..current };
    let is_used = |&x: &i64| {
        x == 0
            || x == current.x
            || run.machine().memory().get(at(x)) != 0
            || names.of_memory(at(x)).is_some()
    };
    let mut near = current.x - count..=current.x + count;
    let first = near.clone().find(is_used).unwrap_or(current.x);
    let last = near.rfind(is_used).unwrap_or(current.x);
    let start = (current.x - count / 2).min(last + 1 - count).max(first);
    (start..=last).take(count as usize).map(at).collect()
}

/// Lists `count` cells, starting `from` an address or else around the current one.
pub(crate) fn list(
    run: &Run,
    from: Option<Address>,
    count: Option<u64>,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let count = count.unwrap_or(DEFAULT_COUNT);
    if !(1..=MAX_COUNT).contains(&count) {
        return Err(Problem::new(format_args!("`mem` lists from 1 to {MAX_COUNT} cells"))
            .with_help("`report FILE` writes all of memory"));
    }
    let addresses: Vec<Address> = match from {
        Some(from) => along(run.vet_address(from)?, count).collect(),
        None => neighbourhood(run, count).collect(),
    };
    let columns: Vec<Column> = addresses.iter().map(|&address| Column::of(run, address)).collect();
    let width =
        2 + columns.iter().map(|own| own.label.len().max(own.value.len())).fold(3, usize::max);
    for chunk in columns.chunks((TABLE_WIDTH / width).max(1)) {
        let (mut labels, mut values) =
            (Line::new(Style::Faint, "address"), Line::new(Style::Faint, "value  "));
        for Column { label, value, style } in chunk {
            labels = labels.and(Style::Faint, format_args!("{label:>width$}"));
            values = values.and(*style, format_args!("{value:>width$}"));
        }
        host.say(labels);
        host.say(values);
    }
    if from.is_none() {
        mention_others(run, &addresses, host);
    }
    Ok(())
}

/// The cells around the current one, on a line of about `width` columns.
pub(super) fn strip(run: &Run, names: &GivenNames, width: usize) -> Line {
    let strip = |count| {
        neighbourhood(run, count).fold(Line::new(Style::Faint, "mem"), |line, address| {
            let value = run.machine().memory().get(address);
            let label = names.of_memory(address).map_or_else(|| address.to_string(), String::from);
            if address == run.address() {
                line.and(Style::Strong, format_args!("  [{label}: {}]", with_character(value)))
            } else {
                line.and(Style::Faint, format_args!("  {label}: ")).and(Style::Plain, value)
            }
        })
    };
    let mut strips = (2..=DEFAULT_COUNT).rev().map(strip);
    strips.find(|line| line.width() <= width).unwrap_or_else(|| strip(1))
}

/// One cell in the table that `mem` shows.
struct Column {
    label: String,
    value: String,
    style: Style,
}

impl Column {
    fn of(run: &Run, address: Address) -> Self {
        let value = run.machine().memory().get(address).to_string();
        if address == run.address() {
            Self { label: format!("[{address}]"), value, style: Style::Strong }
        } else {
            Self { label: address.to_string(), value, style: Style::Plain }
        }
    }
}

/// Mentions the cells that are not zero and not among those `shown`.
fn mention_others(run: &Run, shown: &[Address], host: &mut dyn Host) {
    let mut others = run.machine().memory().nonzero().filter(|(own, _)| !shown.contains(own));
    let first = others.by_ref().take(4);
    let mut parts: Vec<String> =
        first.map(|(address, value)| format!("mem {address} = {value}")).collect();
    if let more @ 1.. = others.count() {
        parts.push(format!("and {more} more"));
    }
    if !parts.is_empty() {
        host.say(format!("elsewhere: {}", parts.join("; ")).into());
    }
}

/// A memory cell and its value, such as "mem 0 = 72 'H'".
pub(crate) fn describe(run: &Run, address: Address, names: &GivenNames) -> String {
    let name = names.of_memory(address).map(|name| format!(" ({name})")).unwrap_or_default();
    format!("mem {address} = {}{name}", with_character(run.machine().memory().get(address)))
}

/// So many addresses along a row, or as many as there are.
fn along(from: Address, count: u64) -> impl Iterator<Item = Address> {
    (from.x..=i64::MAX).take(count as usize).map(move |x| Address { x, ..from })
}
