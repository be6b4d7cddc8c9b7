//! Puts a function's body in place of a call: always if it is tiny or has no other caller, and within a budget if the
//! call is hot. Callees are done first, so their sizes are final.
//!
//! A function with matrices of its own stays a call, so that they are still freed when it returns.
//!
//! ```text
//! v1: int = call @double, v0   =>  v1: int = add v0, v0
//! ```

use crate::context::Context;
use crate::cost;
use crate::edit::splice_call;
use crate::ir::*;
use crate::remarks::RemarkKind;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (calls, frequencies) = (context.analyses.calls(module), context.analyses.frequencies(module));
    let mut changed = false;
    for caller in calls.bottom_up() {
        let function = &module.functions[caller];
        let sites = function.placed_insts().filter_map(|(block, index, inst)| Some((block, index, inst.callee()?)));
        let mut sites: Vec<_> = sites
            .filter(|&(.., callee)| !calls.is_recursive(callee) && module.functions[callee].root.is_none())
            .collect();
        sites.sort_by(|a, b| frequencies.of(caller, b.0).total_cmp(&frequencies.of(caller, a.0)));
        let mut caller_size = function.size();
        sites.retain(|&(block, index, callee)| {
            let (body, data) = (&module.functions[callee], &function.blocks[block]);
            let is_last_act =
                index + 1 == data.insts.len() && matches!(data.exit, Terminator::Return(_)) && caller == module.entry();
            let size = body.size();
            let mut is_worth_room =
                || frequencies.is_hot(caller, block) && size <= cost::MEDIUM && context.budget.spend(size);
            let is_chosen = (size <= cost::TINY || caller_size + size <= cost::HUGE)
                && (is_last_act || body.locals().is_empty())
                && (size <= cost::TINY || calls.call_sites(callee) == 1 || is_worth_room());
            caller_size += if is_chosen { size } else { 0 };
            is_chosen
        });
        // From the end of each block, so that the indices stay right.
        sites.sort();
        for &(block, index, callee) in sites.iter().rev() {
            let call = module.functions[caller].blocks[block].insts[index].at;
            let body = module.trail.called_from(&module.functions[callee], call);
            context.remark_as(RemarkKind::Inlined, body.at, format!("`{}`", body.source_name()));
            splice_call(&mut module.functions[caller], block, index, &body);
        }
        if !sites.is_empty() {
            context.tidy(module, caller);
            changed = true;
        }
    }
    changed
}
