//! Puts a function's body in place of a call: always if it is tiny or has no other caller, and within a budget if the
//! call is hot. Callees are done first, so their sizes are final.
//!
//! A function with matrices of its own stays a call, so that they are still freed when it returns.
//!
//! ```text
//! v1: int = call @double, v0   =>  v1: int = add v0, v0
//! ```

use crate::analysis::{CallGraph, Frequencies, growth_budget, size};
use crate::edit::splice_call;
use crate::ir::*;
use crate::optimiser::Context;

const TINY: usize = 10;
const HOT_LIMIT: usize = 150;
/// LLVM's time grows faster than a function's size.
const MAX_CALLER: usize = 700;
/// What hot calls may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 1200;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let calls = CallGraph::new(module);
    let frequencies = Frequencies::new(module, &calls);
    let mut budget = growth_budget(module, GROWTH_ALLOWANCE);
    let mut changed = false;
    for caller in calls.bottom_up() {
        let function = &module.functions[caller];
        let mut sites = Vec::new();
        for (block, data) in function.blocks.iter() {
            for (index, inst) in data.insts.iter().enumerate() {
                match inst.op {
                    Op::Call(callee) if !calls.is_recursive(callee) => sites.push((block, index, callee)),
                    _ => {}
                }
            }
        }
        sites.sort_by(|a, b| frequencies.of(caller, b.0).total_cmp(&frequencies.of(caller, a.0)));
        let mut caller_size = size(function.blocks.values());
        sites.retain(|&(block, index, callee)| {
            let (body, data) = (&module.functions[callee], &function.blocks[block]);
            let (cost, is_hot) = (size(body.blocks.values()), frequencies.is_hot(caller, block));
            let is_only_call = calls.call_sites(callee) == 1;
            let is_last_act =
                index + 1 == data.insts.len() && matches!(data.exit, Terminator::Return(_)) && caller == module.entry();
            let is_wanted = is_only_call || (is_hot && cost <= HOT_LIMIT.min(budget));
            let fits = cost <= TINY || (is_wanted && caller_size + cost <= MAX_CALLER);
            let is_chosen = fits && (is_last_act || body.locals().is_empty());
            if is_chosen {
                caller_size += cost;
                budget = budget.saturating_sub(if is_only_call || cost <= TINY { 0 } else { cost });
            }
            is_chosen
        });
        // From the end of each block, so that the indices stay right.
        sites.sort();
        for &(block, index, callee) in sites.iter().rev() {
            let body = module.functions[callee].clone();
            context.remark(
                module.functions[caller].blocks[block].insts[index].at,
                format!("inlined `{}`", body.source_name()),
            );
            splice_call(&mut module.functions[caller], block, index, &body);
        }
        if !sites.is_empty() {
            context.tidy(module, caller);
            changed = true;
        }
    }
    changed
}
