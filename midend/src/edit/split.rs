//! Cutting a function in two.

use super::compact_blocks;
use crate::analysis::use_counts;
use crate::ir::*;

/// The part before `cut`, which ends by calling `rest_id`, and the rest, whose parameters are the values that it needs.
/// No loop may run through `cut` unless `cut` is its header, and no local matrix may be used on both sides.
pub fn split_function(function: &Function, cut: Block, rest_id: FuncId) -> (Function, Function) {
    let mut rest = function.clone();
    let own_params: Values =
        function.blocks[cut].params.iter().map(|&param| rest.add_value(function.ty(param))).collect();
    let entry = rest.entry();
    let exit = Terminator::Jump(Edge::new(cut, &own_params));
    rest.blocks[entry] = BlockData { params: own_params.to_vec(), insts: Vec::new(), exit, exit_at: function.at };
    compact_blocks(&mut rest);
    let mut uses = use_counts(&rest);
    rest.blocks.values().flat_map(BlockData::definitions).for_each(|value| uses[value] = 0);
    let carried: Vec<Value> =
        function.blocks.values().flat_map(BlockData::definitions).filter(|&value| uses[value] > 0).collect();
    rest.blocks[entry].params.extend(&carried);

    let mut head = function.clone();
    let results: Values = function.results.iter().map(|&ty| head.add_value(ty)).collect();
    let data = &mut head.blocks[cut];
    data.insts = vec![Inst::new(Op::Call(rest_id), &[&data.params[..], &carried].concat(), &results, function.at)];
    data.exit = Terminator::Return(results);
    compact_blocks(&mut head);
    (head, rest)
}
