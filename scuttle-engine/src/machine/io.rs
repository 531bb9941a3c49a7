//! A machine's view of the outside world: bytes in and bytes out.

/// Input for the coming ticks, and what they print.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Io<'a> {
    /// The bytes that are ready. Reading takes them off the front.
    pub input: &'a [u8],
    /// What follows them.
    pub supply: Supply,
    /// Printing appends to this.
    pub output: Vec<u8>,
}

impl<'a> Io<'a> {
    /// With this input, and nothing printed yet.
    pub const fn new(input: &'a [u8], supply: Supply) -> Self {
        Self { input, supply, output: Vec::new() }
    }

    /// Whether a read now would find nothing, though more may come.
    pub(crate) fn is_dry(&self) -> bool {
        self.input.is_empty() && self.supply != Supply::Ended
    }
}

/// What follows the input that is ready.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Supply {
    /// Nothing: input ends there.
    #[default]
    Ended,
    /// More from a file or a pipe. No tick passes until all of its readers can be served.
    Blocking,
    /// More from a person. A reader spends its turn waiting, while other threads go on.
    Live,
}

/// What one instruction prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Print {
    /// One byte.
    Byte(u8),
    /// A number in decimal.
    Number(i64),
}

impl Print {
    /// Appends its bytes to `output`.
    #[inline]
    pub fn write_to(self, output: &mut Vec<u8>) {
        match self {
            Self::Byte(byte) => output.push(byte),
            Self::Number(number) => output.extend(itoa::Buffer::new().format(number).bytes()),
        }
    }

    #[inline]
    pub(crate) fn length(self) -> u64 {
        match self {
            Self::Byte(_) => 1,
            Self::Number(number) => {
                let digits = number.unsigned_abs().checked_ilog10().unwrap_or(0) + 1;
                u64::from(digits) + u64::from(number < 0)
            }
        }
    }
}
