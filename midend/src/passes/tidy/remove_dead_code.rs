//! Removes the instructions and parameters whose results nothing needs. A check is an action, so a division whose result
//! is unused still fails.
//!
//! ```text
//! check "…", v1                check "…", v1
//! v2: int = div 1, v0      =>
//! ```

use crate::analysis::needed_values;
use crate::edit::retain_params;
use crate::ir::{Effect, Function, Inst, Strings};

pub fn run(function: &mut Function, _: &mut Strings) -> bool {
    let acts = |inst: &Inst| inst.op.effect() == Effect::Acts;
    let live = needed_values(function, acts);
    let mut changed = retain_params(function, |param| live[param]);
    for block in function.blocks.values_mut() {
        let before = block.insts.len();
        block.insts.retain(|inst| acts(inst) || live[inst.result()]);
        changed |= block.insts.len() != before;
    }
    changed
}
