//! Which globals are given a value before anything can see the zero that they start with.

use cranelift_entity::SecondaryMap;

use super::{Access, Cfg, Effects};
use crate::ir::{Block, Constant, GlobalId, Module, Op};

/// `cfg` is the entry function's.
pub fn set_before_use(module: &Module, effects: &Effects, cfg: &Cfg) -> SecondaryMap<GlobalId, bool> {
    let entry = &module.functions[module.entry()];

    let mut first_mention = SecondaryMap::<GlobalId, Option<Block>>::new();
    let mut is_set = SecondaryMap::new();
    for &block in cfg.order() {
        let mut mention = |global: GlobalId, sets: bool| match first_mention[global] {
            None => (first_mention[global], is_set[global]) = (Some(block), sets),
            Some(first) => is_set[global] &= cfg.dominates(first, block),
        };
        for inst in &entry.blocks[block].insts {
            match inst.op {
                Op::Call(callee) => effects.globals(Access::Mentions, callee).for_each(|global| mention(global, false)),
                op => op.global().into_iter().for_each(|global| mention(global, op == Op::StoreGlobal(global))),
            }
            // Backwards, as a copy reads its source before it writes.
            for (index, &arg) in inst.args.iter().enumerate().rev() {
                if let Some(Constant::Matrix(global)) = entry.as_constant(arg) {
                    mention(global, index == 0 && matches!(inst.op, Op::Resize | Op::Copy | Op::Move));
                }
            }
        }
    }
    is_set
}
