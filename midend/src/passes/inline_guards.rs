//! Moves the tests with which a recursive function returns early into its callers, and leaves the rest as the function.
//! Most calls in a flood fill or a search end at those tests, and now cost no call. The same code runs in the same order.
//!
//! ```text
//! call @flood, v0      =>      v1: bool = below v0, 8
//!                              branch v1, b1, b2
//!                          b1: call @flood, v0
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{CallGraph, Cfg, growth_budget, size};
use crate::edit::{splice_call, split_function};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_GUARD: usize = 40;
/// The most code that one function's guards may add.
const MAX_GROWTH: usize = 900;
/// What all guards may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 900;
/// With more values to pass than this, a call costs more than it did.
const MAX_PARAMS: usize = 14;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let calls = CallGraph::new(module);
    let mut budget = growth_budget(module, GROWTH_ALLOWANCE);
    let mut guards = SecondaryMap::<FuncId, Option<Function>>::new();
    // A guard has no calls, so the order in which functions are split does not matter.
    for id in module.functions.keys().filter(|&id| calls.is_recursive(id)) {
        let room = MAX_GUARD.min(MAX_GROWTH.min(budget) / calls.call_sites(id));
        let function = &module.functions[id];
        if let Some((guard, rest)) = cuts(function, room).into_iter().rev().find_map(|cut| split(function, id, cut)) {
            context.remark(
                function.at,
                format!("`{}` has its early returns tested before it is called", function.source_name()),
            );
            budget = budget.saturating_sub(size(guard.blocks.values()) * calls.call_sites(id));
            (guards[id], module.functions[id]) = (Some(guard), rest);
        }
    }
    context.each_function(module, |module, id, _| {
        let function = &mut module.functions[id];
        let mut changed = false;
        for block in function.blocks.keys() {
            for index in (0..function.blocks[block].insts.len()).rev() {
                if let Op::Call(callee) = function.blocks[block].insts[index].op
                    && let Some(guard) = &guards[callee]
                {
                    splice_call(function, block, index, guard);
                    changed = true;
                }
            }
        }
        changed
    })
}

/// The blocks, earliest first, that lead to all the function's calls and loops. What comes before each fits in `room`.
fn cuts(function: &Function, room: usize) -> Vec<Block> {
    let cfg = Cfg::new(function);
    let is_light = |inst: &Inst| {
        let is_simple = inst.op.effect() <= Effect::Guarded
            || matches!(
                inst.op,
                Op::Check(_)
                    | Op::Load
                    | Op::Rows
                    | Op::Columns
                    | Op::Query(..)
                    | Op::LoadGlobal(_)
                    | Op::StoreGlobal(_)
            );
        is_simple && !inst.args.iter().any(|&arg| function.is_local(arg))
    };
    let is_heavy = |&block: &Block| {
        !function.blocks[block].insts.iter().all(is_light)
            || cfg.predecessors(block).iter().any(|&from| cfg.dominates(block, from))
    };
    let Some(last) = cfg.order().iter().copied().filter(is_heavy).reduce(|a, b| cfg.common_dominator(a, b)) else {
        return Vec::new();
    };
    let mut chain: Vec<Block> = std::iter::successors(Some(last), |&block| cfg.dominator(block)).collect();
    chain.reverse();
    let cfg = &cfg;
    let before = |cut: Block| cfg.order().iter().copied().filter(move |&block| !cfg.dominates(cut, block));
    let fits = |&cut: &Block| size(before(cut).map(|block| &function.blocks[block])) <= room;
    chain.into_iter().skip(1).take_while(fits).collect()
}

/// The part before `cut`, which calls the function for the rest, and that rest.
fn split(function: &Function, id: FuncId, cut: Block) -> Option<(Function, Function)> {
    let (guard, rest) = split_function(function, cut, id);
    let returns = guard.blocks.values().filter(|block| matches!(block.exit, Terminator::Return(_))).count();
    (returns > 1 && rest.params().len() <= MAX_PARAMS).then_some((guard, rest))
}
