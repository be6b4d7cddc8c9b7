//! Putting a function's body in place of a call.

use super::Copier;
use crate::ir::*;

/// The instructions before the call keep their places.
pub fn splice_call(function: &mut Function, block: Block, index: usize, body: &Function) {
    let data = &mut function.blocks[block];
    let (insts, exit, exit_at) = (data.insts.split_off(index + 1), std::mem::take(&mut data.exit), data.exit_at);
    let call = data.insts.remove(index);
    let rest = function.blocks.push(BlockData { params: call.results.to_vec(), insts, exit, exit_at });
    let copier = Copier::import(function, body, &call.args);
    for &copy in copier.blocks.values() {
        if let Terminator::Return(values) = &function.blocks[copy].exit {
            function.blocks[copy].exit = Terminator::Jump(Edge::new(rest, values));
        }
    }
    let data = &mut function.blocks[block];
    (data.exit, data.exit_at) = (Terminator::Jump(Edge::new(copier.blocks[&body.entry()], &[])), call.at);
}
