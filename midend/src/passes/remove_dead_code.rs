//! Removes the instructions and parameters whose results nothing needs. A check is an action, so a division whose result
//! is unused still fails.
//!
//! ```text
//! check "…", v1                check "…", v1
//! v2: int = div 1, v0      =>
//! ```

use cranelift_entity::SecondaryMap;

use crate::edit::retain_params;
use crate::ir::{Effect, FuncId, Inst, Module, Value, Values};

pub fn run(module: &mut Module, id: FuncId) -> bool {
    let function = &mut module.functions[id];
    let acts = |inst: &Inst| inst.op.effect() == Effect::Acts;
    let mut needs = SecondaryMap::<Value, Values>::with_capacity(function.values.len());
    let mut pending: Vec<Value> = Vec::new();
    for block in function.blocks.values() {
        for inst in &block.insts {
            if acts(inst) {
                pending.extend(&inst.args);
            } else {
                needs[inst.results[0]] = inst.args.clone();
            }
        }
        pending.extend(block.exit.operands());
        for edge in block.exit.edges() {
            function.blocks[edge.to].params.iter().zip(&edge.args).for_each(|(&param, &arg)| needs[param].push(arg));
        }
    }
    let mut live = SecondaryMap::<Value, bool>::with_capacity(function.values.len());
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut live[value], true) {
            pending.extend(&needs[value]);
        }
    }
    let mut changed = retain_params(function, |param| live[param]);
    for block in function.blocks.values_mut() {
        let before = block.insts.len();
        block.insts.retain(|inst| acts(inst) || live[inst.results[0]]);
        changed |= block.insts.len() != before;
    }
    changed
}
