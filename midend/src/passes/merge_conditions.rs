//! Makes one branch of two that share a target, when the second tests an index's masks. Such a test costs less than a
//! branch that is hard to predict, and reads nothing that depends on where its region lies.
//!
//! ```text
//!     branch v0, b2, b1                v1: bool = any m0, …
//! b1: v1: bool = any m0, …         =>  v2: bool = or v0, v1
//!     branch v1, b2, b3                branch v2, b2, b3
//! ```

use super::flatten_branches::is_cheap;
use crate::analysis::Cfg;
use crate::edit::Cursor;
use crate::ir::*;
use crate::optimiser::Context;

const MAX_WASTE: usize = 8;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    context.each_function(module, |module, id, _| {
        let function = &mut module.functions[id];
        let cfg = Cfg::new(function);
        let mut changed = false;
        for &block in cfg.order() {
            while (0..2).any(|side| absorb(function, &cfg, block, side)) {
                changed = true;
            }
        }
        changed
    })
}

/// Tries to take in the block on one side of a branch.
fn absorb(function: &mut Function, cfg: &Cfg, block: Block, side: usize) -> bool {
    let Terminator::Branch(condition, edges) = function.blocks[block].exit.clone() else { return false };
    let (next, shortcut) = (edges[side].to, &edges[1 - side]);
    let data = &function.blocks[next];
    let is_mask_test = |inst: &Inst| {
        let has_size = || function.ty(inst.args[0]).layout().is_some_and(|layout| layout.shape.is_some());
        matches!(inst.op, Op::Query(Query::Every | Query::Any, _)) && function.is_indexed(inst) && has_size()
    };
    let is_worthwhile = data.insts.len() <= MAX_WASTE && data.insts.iter().any(is_mask_test);
    let is_safe = data.insts.iter().all(|inst| is_cheap(function, inst) || is_mask_test(inst));
    if cfg.only_predecessor(next).is_none() || !data.params.is_empty() || !is_worthwhile || !is_safe {
        return false;
    }
    let Terminator::Branch(second, onward) = data.exit.clone() else { return false };
    let Some(shared) = onward.iter().position(|edge| edge == shortcut) else { return false };
    let taken_in = std::mem::take(&mut function.blocks[next]);
    let mut cursor = Cursor::new(function, taken_in.exit_at);
    cursor.insts = taken_in.insts;
    let ways = [cursor.is(condition, side == 1), cursor.is(second, shared == 0)];
    let either = cursor.op(Op::Or, &ways);
    let insts = cursor.insts;
    function.blocks[block].insts.extend(insts);
    function.blocks[block].exit = Terminator::Branch(either, [shortcut.clone(), onward[1 - shared].clone()]);
    true
}
