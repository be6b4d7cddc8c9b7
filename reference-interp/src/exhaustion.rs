//! Running out of stack or memory, as run-time errors.

use std::cell::Cell;
use std::hint::black_box;

use frontend::Span;

use crate::halt::{Halt, Run};
use crate::memory::available_memory;

/// The stack grows by segments of this size, ...
const SEGMENT_BYTES: usize = 32 << 20;
/// ... up to this many, ...
const MOST_SEGMENTS: usize = 64;
/// ... whenever less than this is left.
const MARGIN_BYTES: usize = 256 << 10;
/// Twice what the languages promise.
const MOST_NESTED_CALLS: usize = 1 << 21;

/// The system is asked whether it has room each time that this much has been claimed, ...
const BYTES_PER_PROBE: usize = 8 << 20;
/// ... and must have this much more, for the allocations that nobody claims.
const SPARE_BYTES: usize = 64 << 20;
/// No one value may be larger, so that a string that keeps doubling fails before the machine does.
const LARGEST_CLAIM: usize = 1 << 31;

thread_local! {
    static CLAIMED_SINCE_PROBE: Cell<usize> = const { Cell::new(0) };
    static SEGMENTS: Cell<usize> = const { Cell::new(0) };
}

/// Runs one level of a recursive walk, on more stack if this is nearly used up.
#[inline(always)]
pub(crate) fn deeper<T>(span: Span, walk: impl FnOnce() -> Run<T>) -> Run<T> {
    if has_stack_left() { walk() } else { on_new_segment(span, walk) }
}

fn has_stack_left() -> bool {
    stacker::remaining_stack().is_some_and(|bytes| bytes > MARGIN_BYTES)
}

#[cold]
#[inline(never)]
fn on_new_segment<T>(span: Span, walk: impl FnOnce() -> Run<T>) -> Run<T> {
    // `grow` panics if the system refuses the segment, so ask for the room first, with some to spare.
    if SEGMENTS.get() == MOST_SEGMENTS || !has_room(SEGMENT_BYTES + SPARE_BYTES) {
        return Err(out_of_stack(span));
    }
    SEGMENTS.set(SEGMENTS.get() + 1);
    let result = stacker::grow(SEGMENT_BYTES, walk);
    SEGMENTS.set(SEGMENTS.get() - 1);
    result
}

/// Ends a runaway recursion of small frames well before it has filled all the segments.
pub(crate) fn check_call_depth(depth: usize, span: Span) -> Run<()> {
    if depth > MOST_NESTED_CALLS { Err(out_of_stack(span)) } else { Ok(()) }
}

fn out_of_stack(span: Span) -> Halt {
    Halt::error(span, "out of stack: the recursion is too deep")
}

/// Comes before each allocation whose size the program chose, because a refused allocation would abort the process.
pub(crate) fn claim(bytes: usize, span: Span) -> Run<()> {
    let claimed = CLAIMED_SINCE_PROBE.get().saturating_add(bytes);
    let must_probe = claimed > BYTES_PER_PROBE;
    CLAIMED_SINCE_PROBE.set(if must_probe { 0 } else { claimed });
    // Twice the size, since a value is often built in one place and then moved to another.
    if must_probe && (bytes > LARGEST_CLAIM || !has_room(2 * bytes + SPARE_BYTES)) {
        return Err(Halt::error(span, "out of memory"));
    }
    Ok(())
}

fn has_room(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    black_box(&mut probe).try_reserve_exact(bytes).is_ok() && available_memory().is_none_or(|free| free > bytes)
}
