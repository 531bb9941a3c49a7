//! What the other crates of this workspace need beyond the released API. It may change at any time.

use crate::Size;

/// How many cells to allocate for each row of a grid that is resized to `size`, and had `stride`
/// for each. Growing by at least a quarter keeps a series of small resizes cheap.
pub fn stride_after(size: Size, stride: usize) -> usize {
    if size.width() > stride { size.width().max(stride + stride / 4) } else { size.width() }
}
