//! Which blocks get the quick code for loose strings. It is long, so only the hottest do.

use std::collections::HashSet;

use midend::analysis::Frequencies;
use midend::{Block, FuncId, Module, Op, Type};

/// How many operands that are loose strings get that code.
const MAX_OPERANDS: usize = 300;

pub fn blocks_to_inline(module: &Module, frequencies: &Frequencies) -> HashSet<(FuncId, Block)> {
    let mut candidates = Vec::new();
    for (id, function) in module.functions.iter() {
        for (block, data) in function.blocks.iter().filter(|&(block, _)| frequencies.is_warm(id, block)) {
            let costly = data.insts.iter().filter(|inst| inst.op != Op::Pick).flat_map(|inst| &inst.args);
            candidates.push((id, block, costly.filter(|&&arg| function.ty(arg) == Type::Loose).count()));
        }
    }
    candidates.retain(|&(.., operands)| operands > 0);
    candidates.sort_by(|a, b| frequencies.of(b.0, b.1).total_cmp(&frequencies.of(a.0, a.1)));
    let mut room = MAX_OPERANDS;
    candidates.retain(|&(.., operands)| room.checked_sub(operands).map(|left| room = left).is_some());
    candidates.into_iter().map(|(id, block, _)| (id, block)).collect()
}
