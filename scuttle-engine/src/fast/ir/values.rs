//! The kinds of value that steps work on. The block loop is compiled separately for each.

/// The range of the values in a run, which decides what a step has to check.
pub(crate) trait Values: Copy {
    fn wrap(self, value: i64) -> i64;
    /// Whether a value may be negative or too large to be the count of a fused loop.
    const ARE_WIDE: bool;
    /// Whether steps may take more ticks than are left, and so have to be undone.
    const MAY_PASS_LIMIT: bool = true;
}

/// Values that wrap to so many bits.
#[derive(Clone, Copy)]
pub(crate) struct Wrapping<const BITS: u32>;

/// Values of 8 bits, in a run with so many ticks left that loops on such small counts cannot use
/// them up.
#[derive(Clone, Copy)]
pub(crate) struct AmpleBytes;

/// Values of 64 bits.
#[derive(Clone, Copy)]
pub(crate) struct Integers;

/// Values of any width, which wrap to this mask.
#[derive(Clone, Copy)]
pub(crate) struct AnyValues(pub(crate) i64);

impl<const BITS: u32> Values for Wrapping<BITS> {
    const ARE_WIDE: bool = false;

    fn wrap(self, value: i64) -> i64 {
        value & ((1 << BITS) - 1)
    }
}

impl Values for AmpleBytes {
    const ARE_WIDE: bool = false;
    const MAY_PASS_LIMIT: bool = false;

    fn wrap(self, value: i64) -> i64 {
        Wrapping::<8>.wrap(value)
    }
}

impl Values for Integers {
    const ARE_WIDE: bool = true;

    fn wrap(self, value: i64) -> i64 {
        value
    }
}

impl Values for AnyValues {
    const ARE_WIDE: bool = true;

    fn wrap(self, value: i64) -> i64 {
        value & self.0
    }
}
