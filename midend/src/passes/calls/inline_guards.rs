//! Moves the tests with which a recursive function returns early into its callers, and leaves the rest as the function.
//! Most calls in a flood fill or a search end at those tests, and now cost no call. The same code runs in the same order.
//!
//! ```text
//! call @flood, v0      =>      v1: bool = below v0, 8
//!                              branch v1, b1, b2
//!                          b1: call @flood, v0
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{Cfg, size};
use crate::context::{Context, Unit};
use crate::cost;
use crate::edit::{splice_call, split_function};
use crate::ir::*;

/// With more values to pass than this, a call costs more than it did.
const MAX_PARAMS: usize = 14;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let calls = context.analyses.calls(module);
    let mut guards = SecondaryMap::<FuncId, Option<Function>>::new();
    // A guard has no calls, so the order in which functions are split does not matter.
    for id in module.functions.keys().filter(|&id| calls.is_recursive(id)) {
        let room = cost::SMALL.min(context.budget.room() / calls.call_sites(id));
        let function = &module.functions[id];
        if let Some((guard, rest)) = cuts(function, room).into_iter().rev().find_map(|cut| split(function, id, cut))
            && context.budget.spend(guard.size() * calls.call_sites(id))
        {
            context.remark(
                function.at,
                format!("`{}` has its early returns tested before it is called", function.source_name()),
            );
            (guards[id], module.functions[id]) = (Some(guard), rest);
            context.analyses.forget(id);
        }
    }
    let mut trail = std::mem::take(&mut module.trail);
    let changed = context.each_function(module, |Unit { function, .. }, _| {
        let guard_of = |inst: &Inst| guards[inst.callee()?].as_ref();
        let sites: Vec<_> =
            function.placed_insts().filter_map(|(block, at, inst)| Some((block, at, guard_of(inst)?))).collect();
        for &(block, index, guard) in sites.iter().rev() {
            let guard = trail.called_from(guard, function.blocks[block].insts[index].at);
            splice_call(function, block, index, &guard);
        }
        !sites.is_empty()
    });
    module.trail = trail;
    changed
}

/// The blocks, earliest first, that lead to all the function's calls and loops. What comes before each fits in `room`.
fn cuts(function: &Function, room: usize) -> Vec<Block> {
    let cfg = Cfg::new(function);
    let is_light = |inst: &Inst| {
        let is_quick = matches!(inst.op, Op::Check(_) | Op::Load | Op::Rows | Op::Columns | Op::Query(..));
        let is_simple = is_quick || inst.op.effect() <= Effect::Guarded || inst.op.global().is_some();
        is_simple && !inst.args.iter().any(|&arg| function.is_local(arg))
    };
    let is_heavy = |&block: &Block| !function.blocks[block].insts.iter().all(is_light) || cfg.is_header(block);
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
