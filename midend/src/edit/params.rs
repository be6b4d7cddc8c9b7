//! Removing block parameters.

use crate::ir::{Function, Value};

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
