//! Cuts a very long function, between its loops, into parts that each end by calling the next. The same code runs, and
//! LLVM, whose time grows faster than a function's length, gets several short ones.
//!
//! ```text
//! write 1 … write 2000         =>  write 1 … write 1000; call @top.level.2
//! ```

use crate::context::Context;
use crate::edit::{Copier, compact_blocks, split_function};
use crate::ir::*;

const MAX_SIZE: usize = 1200;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let calls = context.analyses.calls(module);
    let count = module.functions.len();
    let mut pending: Vec<FuncId> = module.functions.keys().filter(|&id| !calls.is_recursive(id)).collect();
    while let Some(id) = pending.pop() {
        let function = &mut module.functions[id];
        // A local matrix cannot outlive its part.
        let should_split = function.size() > MAX_SIZE && function.locals().is_empty();
        let Some(cut) = should_split.then(|| make_cut(function)).flatten() else { continue };
        let (head, mut rest) = split_function(&module.functions[id], cut, module.functions.next_key());
        context.remark(head.at, format!("split `{}` into parts, to build it faster", head.source_name()));
        rest.name = module.unique_name(head.source_name());
        module.functions[id] = without_unused_values(&head);
        pending.extend([id, module.functions.push(without_unused_values(&rest))]);
    }
    module.functions.len() != count
}

/// Each part would otherwise keep the whole function's table of values.
fn without_unused_values(part: &Function) -> Function {
    let mut fresh = Function::new(part.name.clone(), &[], &part.results, part.at);
    let params: Vec<Value> = part.params().iter().map(|&param| fresh.values.push(part.values[param].clone())).collect();
    let start = Copier::import(&mut fresh, part, &params).blocks[&part.entry()];
    let entry = fresh.entry();
    fresh.blocks[entry] = BlockData { params, ..std::mem::take(&mut fresh.blocks[start]) };
    compact_blocks(&mut fresh);
    fresh
}

/// Starts a new block at the first place, from the middle on, that no edge goes past or comes back over.
fn make_cut(function: &mut Function) -> Option<Block> {
    compact_blocks(function);
    // For each block, the earliest that it or any later block goes to.
    let mut lowest_target: Vec<Option<Block>> =
        function.blocks.values().map(|data| data.exit.edges().iter().map(|edge| edge.to).min()).collect();
    for index in (1..lowest_target.len()).rev() {
        lowest_target[index - 1] = lowest_target[index - 1].into_iter().chain(lowest_target[index]).min();
    }
    let (total, mut before, mut highest_target) = (function.size(), 0, function.entry());
    for (block, lowest_target) in function.blocks.keys().zip(lowest_target) {
        let data = &mut function.blocks[block];
        let index = (total / 2).saturating_sub(before);
        if highest_target <= block
            && lowest_target.is_none_or(|target| target > block)
            && index <= data.insts.len()
            && before + MAX_SIZE / 4 < total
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
