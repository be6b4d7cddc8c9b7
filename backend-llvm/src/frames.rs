//! What a recursion may keep on the stack, so that 1,000,000 calls fit at every level.
//!
//! Its matrices have a budget, and its helpers keep theirs in their own frames. Only LLVM knows what it will spill, so a
//! frame that still turns out too large makes the program ask for a larger stack (see `frame_sizes`).

use cranelift_entity::SecondaryMap;
use midend::analysis::CallGraph;
use midend::{FuncId, Function, Layout, MAX_STRAY, Value};

/// What the runtime's usual stack has for each of 1,000,000 calls.
pub const USUAL_FRAME_BYTES: u64 = 512;
/// The part of that which is not for matrices.
const REGISTER_BYTES: u64 = 64;
pub const HEADER_BYTES: u64 = 4 * 8;
/// `MRT_MATRIX_PADDING`: how far vector code may read past the cells.
pub const PADDING: u64 = 64;
/// What a matrix on the stack has before its cells. It keeps them as aligned as the frame is.
pub const STACK_MARGIN: u64 = (MAX_STRAY as u64).next_multiple_of(16);

/// Where a function's own matrix is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    /// The frame has its header, as its layout says.
    Header,
    /// The frame has its cells, in this many bytes.
    Frame(u64),
    Static,
    /// Its layout has no header, but the frame has no room. Its first use allocates it, and a header holds it.
    Heap,
}

pub fn homes(function: &Function, is_recursive: bool) -> Vec<(Value, Home)> {
    let locals = function.locals();
    let mut room = (USUAL_FRAME_BYTES - REGISTER_BYTES).saturating_sub(HEADER_BYTES * locals.len() as u64);
    let mut home = |local| {
        let Some(bytes) = function.ty(local).layout().and_then(Layout::inline_bytes) else { return Home::Header };
        let padded = STACK_MARGIN + bytes + PADDING;
        match room.checked_sub(padded - HEADER_BYTES) {
            _ if !is_recursive && bytes > Layout::MAX_STACK_BYTES => Home::Static,
            _ if !is_recursive => Home::Frame(padded),
            Some(left) => {
                room = left;
                Home::Frame(padded)
            }
            None => Home::Heap,
        }
    };
    locals.into_iter().map(|local| (local, home(local))).collect()
}

/// The functions that can run inside a recursion. Inlined there, their matrices would be in every one of its frames.
pub fn within_recursion(calls: &CallGraph) -> SecondaryMap<FuncId, bool> {
    let mut is_within = SecondaryMap::new();
    for id in calls.bottom_up().rev() {
        if is_within[id] || calls.is_recursive(id) {
            calls.callees(id).iter().for_each(|&callee| is_within[callee] = true);
        }
    }
    is_within
}
