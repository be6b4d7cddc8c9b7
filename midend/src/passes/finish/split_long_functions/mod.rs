//! Makes functions of stretches of a very long function, inside its loops too. The same code runs, and LLVM, whose time
//! grows faster than a function's length, gets several short ones.
//!
//! ```text
//! write 1 … write 2000         =>  call @top.level.2; call @top.level.3; …
//! ```

pub mod values;

use cranelift_entity::EntityRef;

use crate::analysis::{Cfg, size};
use crate::context::Context;
use crate::cost;
use crate::edit::{compact_blocks, merge_returns, outline, split_block};
use crate::ir::*;

const MAX_SIZE: usize = 2 * cost::HUGE;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (calls, count) = (context.analyses.calls(module), module.functions.len());
    for id in module.functions.keys() {
        // A recursion must not get a frame more for each call.
        let recurses = |inst: &Inst| inst.callee().is_some_and(|to| to.index() < count && calls.recurses(id, to));
        while module.functions[id].size() > MAX_SIZE {
            let function = &mut module.functions[id];
            let before = function.size();
            merge_returns(function);
            shorten_blocks(function);
            let stretches = stretches(function, |data| !data.insts.iter().any(recurses));
            if !stretches.is_empty() {
                context
                    .remark(function.at, format!("split `{}` into parts, to build it faster", function.source_name()));
                outline(module, id, &stretches);
            }
            if module.functions[id].size() > before / 2 {
                break;
            }
        }
        context.analyses.forget(id);
    }
    module.functions.len() != count
}

/// Afterwards the entry block is empty, and the blocks are numbered in reverse postorder.
fn shorten_blocks(function: &mut Function) {
    for block in function.blocks.keys() {
        let cuts = (0..function.blocks[block].insts.len()).step_by(cost::MEDIUM);
        for index in cuts.skip(usize::from(block != function.entry())).rev() {
            let rest = split_block(function, block, index, &[]);
            function.blocks[block].exit = Terminator::Jump(Edge::new(rest, &[]));
        }
    }
    compact_blocks(function);
}

/// Runs of blocks that are entered only at their first.
fn stretches(function: &Function, may_move: impl Fn(&BlockData) -> bool) -> Vec<Vec<Block>> {
    let (cfg, mut found, mut start) = (Cfg::new(function), Vec::new(), 1);
    while start < function.blocks.len() {
        let (mut total, mut last_way_in, mut end) = (0, start, None);
        for (index, data) in function.blocks.values().enumerate().skip(start) {
            let ways_in =
                || cfg.predecessors(Block::new(index)).iter().filter(|_| index != start).map(|from| from.index());
            total += size([data]);
            let returns = matches!(data.exit, Terminator::Return(_));
            if total > cost::HUGE || returns || !may_move(data) || ways_in().any(|from| from < start) {
                break;
            }
            last_way_in = ways_in().fold(last_way_in, usize::max);
            end = Some(index).filter(|_| last_way_in <= index && total >= cost::MEDIUM).or(end);
        }
        found.extend(end.map(|end| (start..=end).map(Block::new).collect()));
        start = end.unwrap_or(start) + 1;
    }
    found
}
