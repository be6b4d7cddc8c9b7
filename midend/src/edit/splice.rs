//! Putting a function's body in place of a call.

use super::{Copier, split_block};
use crate::ir::*;

/// The instructions before the call keep their places.
pub fn splice_call(function: &mut Function, block: Block, index: usize, body: &Function) {
    let call = function.blocks[block].insts.remove(index);
    let rest = split_block(function, block, index, &call.results);
    let copier = Copier::import(function, body, &call.args);
    for &copy in copier.blocks.values() {
        if let Terminator::Return(values) = &function.blocks[copy].exit {
            function.blocks[copy].exit = Terminator::Jump(Edge::new(rest, values));
        }
    }
    let data = &mut function.blocks[block];
    (data.exit, data.exit_at) = (Terminator::Jump(Edge::new(copier.blocks[&body.entry()], &[])), call.at);
}
