//! Turns a copy into a move when its source is a local, or a global of the entry function, that nothing uses again
//! before it is replaced whole.
//!
//! ```text
//! copy v0, m0      =>  move v0, m0
//! return               return
//! ```

use rustc_hash::FxHashSet;

use crate::analysis::{Access, CallGraph, Effects};
use crate::ir::*;
use crate::optimiser::Context;

/// How many instructions are searched for a use.
const MAX_STEPS: usize = 2000;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let effects = Effects::new(module, &CallGraph::new(module));
    context.each_function(module, |module, id, context| {
        let function = &module.functions[id];
        let mut moves = Vec::new();
        for (block, data) in function.blocks.iter() {
            for (index, copy) in data.insts.iter().enumerate().filter(|(_, inst)| inst.op == Op::Copy) {
                let (to, from) = (copy.args[0], copy.args[1]);
                let is_ours = function.is_local(from) || id == module.entry();
                let is_inline = function.ty(from).layout().is_some_and(|layout| layout.inline);
                if to != from && is_ours && !is_inline && is_dead(function, id, &effects, from, (block, index + 1)) {
                    context.remark(copy.at, "this copy became a move, as its source is not used again");
                    moves.push((block, index));
                }
            }
        }
        moves.iter().for_each(|&(block, index)| module.functions[id].blocks[block].insts[index].op = Op::Move);
        !moves.is_empty()
    })
}

fn is_dead(function: &Function, id: FuncId, effects: &Effects, matrix: Value, start: (Block, usize)) -> bool {
    let (mut pending, mut seen, mut steps) = (vec![start], FxHashSet::default(), 0);
    while let Some((block, index)) = pending.pop() {
        let data = &function.blocks[block];
        steps += data.insts.len() - index + 1;
        match data.insts[index..].iter().find(|inst| effects.on_matrix(Access::Mentions, id, function, inst, matrix)) {
            _ if steps > MAX_STEPS => return false,
            Some(inst) if matches!(inst.op, Op::Resize | Op::Copy | Op::Move) && inst.args[1] != matrix => {}
            Some(_) => return false,
            None => {
                pending.extend(data.exit.edges().iter().filter(|edge| seen.insert(edge.to)).map(|edge| (edge.to, 0)))
            }
        }
    }
    true
}
