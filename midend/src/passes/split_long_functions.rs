//! Cuts a very long function, between its loops, into parts that each end by calling the next. The same code runs, and
//! LLVM, whose time grows faster than a function's length, gets several short ones.
//!
//! ```text
//! write 1 … write 2000         =>  write 1 … write 1000; call @top.level.2
//! ```

use crate::analysis::{CallGraph, size};
use crate::edit::{compact_blocks, split_function};
use crate::ir::*;
use crate::optimiser::Context;

const PART: usize = 600;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let calls = CallGraph::new(module);
    let mut changed = false;
    for whole in module.functions.keys().filter(|&id| !calls.is_recursive(id)) {
        let mut id = whole;
        // A local matrix cannot outlive its part.
        while size(module.functions[id].blocks.values()) > 2 * PART
            && module.functions[id].locals().is_empty()
            && let Some(cut) = make_cut(&mut module.functions[id])
        {
            let (head, mut rest) = split_function(&module.functions[id], cut, module.functions.next_key());
            context.remark(head.at, format!("split `{}` into parts, to build it faster", head.source_name()));
            rest.name = module.unique_name(head.source_name());
            module.functions[id] = head;
            (id, changed) = (module.functions.push(rest), true);
        }
    }
    changed
}

/// Starts a new block at the first place, far enough in, that no edge goes past or comes back over.
fn make_cut(function: &mut Function) -> Option<Block> {
    compact_blocks(function);
    // For each block, the earliest that it or any later block goes to.
    let mut lowest_target: Vec<Option<Block>> =
        function.blocks.values().map(|data| data.exit.edges().iter().map(|edge| edge.to).min()).collect();
    for index in (1..lowest_target.len()).rev() {
        lowest_target[index - 1] = lowest_target[index - 1].into_iter().chain(lowest_target[index]).min();
    }
    let (total, mut before, mut highest_target) = (size(function.blocks.values()), 0, function.entry());
    for (block, lowest_target) in function.blocks.keys().zip(lowest_target) {
        let data = &mut function.blocks[block];
        let index = PART.saturating_sub(before);
        if highest_target <= block
            && lowest_target.is_none_or(|target| target > block)
            && index <= data.insts.len()
            && before + PART / 2 < total
        {
            let rest = BlockData {
                params: Vec::new(),
                insts: data.insts.split_off(index),
                exit: std::mem::take(&mut data.exit),
                exit_at: data.exit_at,
            };
            let cut = function.blocks.push(rest);
            function.blocks[block].exit = Terminator::Jump(Edge::new(cut, &[]));
            return Some(cut);
        }
        before += data.insts.len() + 1;
        highest_target = data.exit.edges().iter().map(|edge| edge.to).fold(highest_target, Block::max);
    }
    None
}
