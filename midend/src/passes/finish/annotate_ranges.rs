//! Writes each value's range into the IR, for the back end and for reference counting. It runs after every pass that
//! moves code, because a range holds only where its value is defined. It marks the conversions that need not parse, and
//! reports the checks that stayed.
//!
//! ```text
//! v0: int = random 1, 6        =>  v0: int[1, 6] = random 1, 6
//! ```

use crate::context::Context;
use crate::ir::{Module, Numeral, Op, Range, Type, Value};
use crate::remarks::RemarkKind;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let ranges = context.analyses.ranges(module);
    let mut changed = false;
    for (id, function) in module.functions.iter_mut() {
        for value in function.blocks.values().flat_map(|block| block.definitions()).collect::<Vec<Value>>() {
            let range = ranges.of(id, value);
            if matches!(function.ty(value), Type::Int | Type::Str | Type::Loose | Type::Object)
                && !range.is_empty()
                && range != Range::FULL
            {
                (function.values[value].range, changed) = (range, true);
            }
        }
        let conversions = function.insts().filter(|inst| matches!(inst.op, Op::StrIsInt | Op::StrToInt));
        for result in conversions.map(|inst| inst.result()).collect::<Vec<Value>>() {
            function.values[result].numeral = ranges.numeral(id, result);
            changed |= function.values[result].numeral != Numeral::Any;
        }
    }
    for inst in module.functions.values().flat_map(|function| function.insts()) {
        if let Op::Check(message) = inst.op {
            context.remark_as(
                RemarkKind::KeptCheck,
                inst.at,
                format!("kept the check for \"{}\"", module.message(message).replace("{}", "…")),
            );
        }
    }
    changed
}
