//! How much stack a thread that runs the compiler can have.

use frontend::limits::STACK_BYTES;
use rustix::process::{Resource, getrlimit};

/// For each of `threads`. `ulimit -v` and `ulimit -d` count a stack whether it is used or not, so together they take at
/// most an eighth of either.
pub fn stack_bytes(threads: usize) -> usize {
    let limits = [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current);
    limits.map(|limit| limit as usize / 8 / threads).fold(STACK_BYTES, usize::min)
}
