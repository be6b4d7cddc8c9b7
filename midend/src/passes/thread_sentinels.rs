//! Threads the edges that pass a constant, such as "edge" for a place off the board, to a comparison with something that
//! can never be that constant. A walk that reads its cells through such a helper is then a plain loop along a line.
//!
//! ```text
//!     jump b2("edge")
//! b2(v1: str): v2: bool = eq v1, v0    =>  jump b4
//!     branch v2, b3, b4
//! ```

use super::thread_jumps;
use crate::analysis::Ranges;
use crate::ir::*;
use crate::optimiser::Context;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    if !module.functions.values().flat_map(|function| function.blocks.values()).any(|data| test_of(data).is_some()) {
        return false;
    }
    let ranges = Ranges::new(module);
    context.each_function(module, |module, id, _| {
        thread_jumps::thread(module, id, |module, function, edge| {
            let (op, index, other) = test_of(&function.blocks[edge.to])?;
            let sentinel = function.as_constant(edge.args[index])?;
            ranges.excludes(id, other, module.word(sentinel)?).then_some(op == Op::Ne)
        })
    })
}

/// The comparison that a block branches on, the number of the parameter on one side of it, and its other side.
fn test_of(data: &BlockData) -> Option<(Op, usize, Value)> {
    let Terminator::Branch(condition, _) = data.exit else { return None };
    let test = data.insts.iter().find(|inst| inst.results[..] == [condition] && matches!(inst.op, Op::Eq | Op::Ne))?;
    let as_param = |side: usize| data.params.iter().position(|&param| param == test.args[side]);
    (0..2).find_map(|side| Some((test.op, as_param(side)?, test.args[1 - side])))
}
