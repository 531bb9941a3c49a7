//! Compiling code that moves.
//!
//! An *arrangement* is the positions and courses of all the rafts. It is part of a
//! [`Spot`](super::ir::op::Spot), and so of the address of a block. The compiler sails the rafts
//! as it follows the pointer, and blocks hold nothing of that but the ticks. While blocks run, the
//! field is left in whatever arrangement it happens to be in.
//!
//! # Why compiled sailing is exact
//!
//! *A spot decides the next spot.* Take the cells of each raft, and the rocks, as fixed. Then the
//! arrangement says what lies at every position, and so decides the instruction under the pointer
//! and all that a literal, jump or cannon sees. An instruction changes a course without looking at
//! memory, and a round of sailing depends on the arrangement alone. So the next spot depends only
//! on this one and, at a fork, on whether the current cell is zero. That is all that blocks,
//! collapsed loops, leaps and memoisation assume of the field: to them, one raft in two
//! arrangements is two pieces of code. In particular a lap ends only where the rafts are arranged
//! as they were when it began. Arrangements are compared in full, and never by a hash alone.
//!
//! *The compiler finds the spot that the stepper would.* It has [`Field::sail`] move the real rafts
//! the first time that it needs a round from some arrangement, and remembers the result. It reads
//! cells through a [`Projection`], with the functions that the stepper uses.
//!
//! *Nothing sees the field in between.* A run of blocks has the machine to itself. It always ends
//! on the spot of a block's entry or exit, and puts the field in that spot's arrangement before it
//! returns. A limit that falls within a block, and so perhaps in mid-voyage, has the block undone
//! and its ticks taken by the stepper. Checkpoints, and so `back`, only ever hold such states.
//!
//! *No breakpoint is passed.* A tick is left to the stepper if it starts on a cell that has a
//! breakpoint, or if it has a collision, a boarding or a move that a trigger waits for, as those of
//! `why` do. A breakpoint that rides a raft is found by the cell's identity in the spot's
//! arrangement, and a profile credits ticks to cells in the same way.
//!
//! # Why code can outlast a shot
//!
//! An edit drops all code, and a shot that hits is left to the stepper. Such a shot only turns one
//! cell into water. The compiler notes each cell that it *relies* on, and the code is kept unless
//! the shot has destroyed one of those. (The noting starts after a first shot, which drops the
//! code.) They are:
//!
//! - each cell that the pointer is on, before or after a round of sailing;
//! - the partner that a jump finds, and each cell of a literal up to its closing mark;
//! - the two cells that meet in a collision.
//!
//! The loss of any other cell changes no tick that was compiled. A search that passed over it, or
//! found nothing, has the same result. A cannon that missed still misses. A raft that moved can
//! still move, and one that collided still does. A raft that has lost its last cell is at rest, and
//! no code that can be reached gives it a course, since that code would rely on one of its cells.
//!
//! A handover is always right, even if its reason has gone. For the sake of speed alone, code also
//! relies on the last target of a cannon that hits.
//!
//! # Why code can pass to another copy
//!
//! All that code assumes of a field is the cells of its rafts and rocks, and the *bases* from which
//! arrangements are measured. Sailing changes neither. So code is right for every copy of the
//! machine, at any tick, until an edit, a shot or a rebase gives that copy a new
//! [`Lineage`](super::cache::Lineage). A rebase drops the code together with its arrangements.
//!
//! [`Field::sail`]: scuttle_rafts::Field::sail
//! [`Projection`]: scuttle_rafts::unstable::Projection

pub(crate) mod arrangements;
pub(crate) mod forecast;
pub(super) mod rebase_schedule;
