//! Removing block parameters.

use cranelift_entity::SecondaryMap;

use crate::ir::{Function, Value, Values};

/// Removes the parameters that only feed other such parameters.
pub fn remove_dead_params(function: &mut Function) {
    let mut incoming = SecondaryMap::<Value, Values>::new();
    let mut pending = Vec::new();
    for block in function.blocks.values() {
        pending.extend(block.insts.iter().flat_map(|inst| &inst.args).chain(block.exit.operands()));
        for edge in block.exit.edges() {
            for (&param, &arg) in function.blocks[edge.to].params.iter().zip(&edge.args) {
                incoming[param].push(arg);
            }
        }
    }
    let mut live = SecondaryMap::<Value, bool>::new();
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut live[value], true) {
            pending.extend(&incoming[value]);
        }
    }
    retain_params(function, |param| live[param]);
}

/// Removes each parameter of a block other than the entry that is not to be kept, with its arguments.
pub fn retain_params(function: &mut Function, keep: impl Fn(Value) -> bool) -> bool {
    for block in function.blocks.keys() {
        let mut exit = std::mem::take(&mut function.blocks[block].exit);
        for edge in exit.edges_mut() {
            let mut params = function.blocks[edge.to].params.iter();
            edge.args.retain(|_| params.next().is_some_and(|&param| keep(param)));
        }
        function.blocks[block].exit = exit;
    }
    let mut changed = false;
    for block in function.blocks.values_mut().skip(1) {
        let before = block.params.len();
        block.params.retain(|&param| keep(param));
        changed |= block.params.len() != before;
    }
    changed
}
