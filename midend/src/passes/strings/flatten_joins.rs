//! Avoids building a string that is only joined again or written: its parts are used instead, and a number is written
//! without becoming a string. Strings are immutable, so the parts are still what they were.
//!
//! ```text
//! v1: str = int_to_str v0          write "n = "
//! v2: str = join "n = ", v1    =>  write v0
//! write v2
//! ```

use rustc_hash::FxHashMap;

use crate::analysis::{Definitions, use_counts};
use crate::context::{Context, Unit};
use crate::ir::*;

/// Each part of a write is a call, and each part of a join a store.
const MAX_PARTS: usize = 16;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    context.each_function(module, |Unit { function, flow, .. }, _| flatten(function, &flow.definitions))
}

fn flatten(function: &mut Function, definitions: &Definitions) -> bool {
    let uses = use_counts(function);
    let mut changed = false;
    for block in function.blocks.values_mut() {
        // Only within a block, so that no work moves into a loop.
        let mut parts_of = FxHashMap::<Value, Values>::default();
        for mut inst in std::mem::take(&mut block.insts) {
            if !matches!(inst.op, Op::Join | Op::Write) {
                block.insts.push(inst);
                continue;
            }
            let parts: Values =
                inst.args.iter().flat_map(|arg| parts_of.remove(arg).unwrap_or([*arg][..].into())).collect();
            if inst.op == Op::Write {
                let plain =
                    parts.iter().map(|&part| definitions.operands(part, Op::IntToStr).map_or(part, |[int]| int));
                changed |= !plain.clone().eq(inst.args.iter().copied());
                block.insts.extend(plain.map(|part| Inst::new(Op::Write, &[part], &[], inst.at)));
                continue;
            }
            changed |= parts != inst.args;
            if uses[inst.result()] == 1 && parts.len() <= MAX_PARTS {
                parts_of.insert(inst.result(), parts.clone());
            }
            inst.args = parts;
            block.insts.push(inst);
        }
    }
    changed
}
