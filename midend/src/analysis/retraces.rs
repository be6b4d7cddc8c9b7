//! Finds the loops that go back over an earlier walk to store along it, as in turning discs over. Most such walks are
//! empty, and that is predicted, so code that prepares for either loop costs more than the loop.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use super::{Cfg, Definitions, Loops};
use crate::ir::{Block, Function, Op, Value, Values};

/// How many values are followed back from one loop's test.
const MAX_FOLLOWED: usize = 24;

/// The headers of both loops of each pair.
pub fn retraced_walks(function: &Function) -> FxHashSet<Block> {
    let (loops, definitions) = (Loops::new(&Cfg::new(function)), Definitions::new(function));
    let (mut arguments, mut header_of) = (SecondaryMap::<Value, Values>::new(), SecondaryMap::new());
    for edge in function.blocks.values().flat_map(|block| block.exit.edges()) {
        function.blocks[edge.to].params.iter().zip(&edge.args).for_each(|(&param, &arg)| arguments[param].push(arg));
    }
    for found in &loops.inner_first {
        function.blocks[found.header].params.iter().for_each(|&param| header_of[param] = Some(found));
    }
    let mut headers = FxHashSet::default();
    for found in loops.inner_first.iter().filter(|found| found.is_innermost) {
        let mut insts = found.blocks.iter().flat_map(|&block| &function.blocks[block].insts);
        let test = found.exit_test(function, found.header).filter(|_| insts.any(|inst| inst.op == Op::Store));
        let mut pending = Vec::from_iter(test.map(|(condition, _)| condition));
        for _ in 0..MAX_FOLLOWED {
            let Some(value) = pending.pop() else { break };
            match (header_of[value], definitions.get(value)) {
                (Some(walk), _) if walk.is_innermost && walk.header != found.header => {
                    let mut insts = walk.blocks.iter().flat_map(|&block| &function.blocks[block].insts);
                    if insts.any(|inst| inst.op == Op::Load) {
                        headers.extend([walk.header, found.header]);
                    }
                }
                (Some(_), _) => {}
                (None, Some((op, operands))) => pending.extend(operands.iter().filter(|_| op != Op::Load)),
                (None, None) => pending.extend(&arguments[value]),
            }
        }
    }
    headers
}
