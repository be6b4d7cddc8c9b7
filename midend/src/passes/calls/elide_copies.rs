//! Builds a matrix where it is going, instead of in a local that is then moved there: in the callee, which works in the
//! parameter that receives its result, and in the caller, which passes the final place instead of a temporary.
//!
//! Both need the place to be out of the callee's sight by any other name.
//!
//! ```text
//! call @next, v0, m0       =>  call @next, v0, m1
//! move m1, m0
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::use_counts;
use crate::context::{Context, Unit};
use crate::edit::Substitution;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    // For each function, the parameters that some call gives anything but a local of its own, passed once.
    let mut is_shared = SecondaryMap::<FuncId, SecondaryMap<Value, bool>>::new();
    for function in module.functions.values() {
        for (callee, call) in function.calls() {
            for (&arg, &param) in call.args.iter().zip(module.functions[callee].params()) {
                is_shared[callee][param] |=
                    !function.is_local(arg) || call.args.iter().filter(|&&other| other == arg).count() > 1;
            }
        }
    }
    context.each_function(module, |Unit { id, function, .. }, _| {
        build_in_result(function, |param| !is_shared[id][param]) | pass_final_place(function)
    })
}

fn build_in_result(function: &mut Function, is_private: impl Fn(Value) -> bool) -> bool {
    let uses = use_counts(function);
    let returns = || function.blocks.values().filter(|block| matches!(block.exit, Terminator::Return(_)));
    let Some(first) = returns().next().and_then(|block| block.insts.last()).filter(|last| last.op == Op::Move) else {
        return false;
    };
    let [result, local] = first.operands();
    let ends_alike =
        |block: &BlockData| block.insts.last().is_some_and(|last| last.op == Op::Move && last.args == first.args);
    let is_only_a_result =
        function.is_computed(result) && is_private(result) && uses[result] as usize == returns().count();
    if !is_only_a_result || !function.is_local(local) || !returns().all(ends_alike) {
        return false;
    }
    function
        .blocks
        .values_mut()
        .filter(|block| matches!(block.exit, Terminator::Return(_)))
        .for_each(|block| _ = block.insts.pop());
    let mut substitution = Substitution::default();
    substitution.replace(local, result);
    substitution.apply(function);
    true
}

/// A temporary that only a call and a move use was not set before the call, so the callee does not read what it held.
fn pass_final_place(function: &mut Function) -> bool {
    let uses = use_counts(function);
    let mut changed = false;
    for block in function.blocks.keys() {
        for index in (1..function.blocks[block].insts.len()).rev() {
            let [call, next] = &function.blocks[block].insts[index - 1..=index] else { continue };
            let (Op::Call(_), Op::Move, &[place, temporary]) = (call.op, next.op, &next.args[..]) else { continue };
            let slot = call.args.iter().position(|&arg| arg == temporary);
            let is_unseen = function.is_local(place) && !call.args.contains(&place);
            if let Some(slot) = slot.filter(|_| function.is_local(temporary) && uses[temporary] == 2 && is_unseen) {
                function.blocks[block].insts[index - 1].args[slot] = place;
                function.blocks[block].insts.remove(index);
                changed = true;
            }
        }
    }
    changed
}
