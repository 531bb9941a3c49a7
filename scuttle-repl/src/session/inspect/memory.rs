//! Looking at memory.

use scuttle_engine::Address;
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use crate::session::Debuggee;
use crate::session::host::Host;

const DEFAULT_COUNT: u64 = 8;
const MAX_COUNT: u64 = 100_000;
const TABLE_WIDTH: usize = 72;

/// A value, with its character if it has a visible one.
pub(crate) fn with_character(value: i64) -> String {
    match u8::try_from(value) {
        Ok(byte @ b' '..=b'~') => format!("{value} {}", narrate::byte(byte)),
        _ => value.to_string(),
    }
}

/// So many addresses along a row, or as many as there are.
fn along(from: Address, count: u64) -> impl Iterator<Item = Address> {
    (from.x..=i64::MAX).take(count as usize).map(move |x| Address { x, ..from })
}

impl Debuggee {
    pub(crate) fn peek(&self, address: Address, host: &mut dyn Host) -> Result<(), Problem> {
        let value = self.machine().memory().get(self.vet_address(address)?);
        host.say(format!("mem {address} = {}", with_character(value)).into());
        Ok(())
    }

    /// Pins a memory cell, or without one only shows those that are pinned.
    pub(crate) fn display(
        &mut self,
        address: Option<Address>,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let address = address.map(|address| self.vet_address(address)).transpose()?;
        let new = address.filter(|address| !self.displays.contains(address));
        self.displays.extend(new);
        host.say(self.displayed().unwrap_or_else(|| "nothing is displayed".into()));
        Ok(())
    }

    /// Unpins a memory cell, or all of them.
    pub(crate) fn undisplay(
        &mut self,
        address: Option<Address>,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        if let Some(address) = address.filter(|address| !self.displays.contains(address)) {
            return Err(Problem::new(format_args!("mem {address} is not displayed"))
                .with_help("`display` lists what is"));
        }
        self.displays.retain(|&own| address.is_some_and(|address| own != address));
        self.display(None, host)
    }

    /// The cells that are pinned, if any are.
    pub(crate) fn displayed(&self) -> Option<Line> {
        let value = |&address: &Address| {
            format!("mem {address} = {}", with_character(self.machine().memory().get(address)))
        };
        let values: Vec<String> = self.displays.iter().map(value).collect();
        (!values.is_empty())
            .then(|| Line::new(Style::Faint, "display: ").and(Style::Plain, values.join("; ")))
    }

    /// The addresses of `count` cells, with the current one a little before the middle.
    pub(crate) fn neighbourhood(&self, count: u64) -> impl Iterator<Item = Address> {
        let current = self.address();
        along(Address { x: current.x - (count.saturating_sub(1) / 2) as i64, ..current }, count)
    }

    pub(crate) fn list_memory(
        &self,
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
            Some(from) => along(self.vet_address(from)?, count).collect(),
            None => self.neighbourhood(count).collect(),
        };
        let memory = self.machine().memory();
        let column = |&address: &Address| {
            let is_current = address == self.address();
            let label = if is_current { format!("[{address}]") } else { address.to_string() };
            (
                if is_current { Style::Strong } else { Style::Plain },
                label,
                memory.get(address).to_string(),
            )
        };
        let columns: Vec<(Style, String, String)> = addresses.iter().map(column).collect();
        let width = 2 + columns
            .iter()
            .map(|(_, label, value)| label.len().max(value.len()))
            .fold(3, usize::max);
        for chunk in columns.chunks((TABLE_WIDTH / width).max(1)) {
            let (mut labels, mut values) =
                (Line::new(Style::Faint, "address"), Line::new(Style::Faint, "value  "));
            for (style, label, value) in chunk {
                labels = labels.and(Style::Faint, format_args!("{label:>width$}"));
                values = values.and(*style, format_args!("{value:>width$}"));
            }
            host.say(labels);
            host.say(values);
        }
        if from.is_none() {
            self.list_far_memory(&addresses, host);
        }
        Ok(())
    }

    /// Mentions the cells that are not zero and not among those `shown`.
    fn list_far_memory(&self, shown: &[Address], host: &mut dyn Host) {
        let mut far =
            self.machine().memory().nonzero().filter(|(address, _)| !shown.contains(address));
        let mut parts: Vec<String> = far
            .by_ref()
            .take(4)
            .map(|(address, value)| format!("mem {address} = {value}"))
            .collect();
        if let more @ 1.. = far.count() {
            parts.push(format!("and {more} more"));
        }
        if !parts.is_empty() {
            host.say(format!("elsewhere: {}", parts.join("; ")).into());
        }
    }

    /// The cells around the current one, on a line of about `width` columns.
    pub(crate) fn memory_strip(&self, width: usize) -> Line {
        let strip = |count| {
            self.neighbourhood(count).fold(Line::new(Style::Faint, "mem"), |line, address| {
                let value = self.machine().memory().get(address);
                if address == self.address() {
                    line.and(
                        Style::Strong,
                        format_args!("  [{address}: {}]", with_character(value)),
                    )
                } else {
                    line.and(Style::Faint, format_args!("  {address}: ")).and(Style::Plain, value)
                }
            })
        };
        (2..=DEFAULT_COUNT)
            .rev()
            .map(strip)
            .find(|line| line.to_string().len() <= width)
            .unwrap_or_else(|| strip(1))
    }
}
