//! Reads a short list of constants, which nothing changes on its way, with a `pick`. The list is then seldom needed, and
//! once a loop over it is unrolled its items are constants.
//!
//! ```text
//! v1: list = list_new 0, -1, 1
//! v2: int = list_get 0.0, v1, v0   =>  v2: int = pick v0, -1, 1
//! ```

use crate::context::{Context, Unit};
use crate::edit::rewrite_insts;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let widths = module.item_widths();
    if widths.is_empty() {
        return false;
    }
    let ranges = context.analyses.ranges(module);
    context.each_function(module, |Unit { id, function, .. }, context| {
        rewrite_insts(function, |cursor, inst| {
            let Op::List(ListOp::Get(field), item) = inst.op else { return None };
            let ([list, index], width) = (inst.operands(), widths[item]);
            let table = ranges.table(id, list).filter(|table| table.len() / width <= Op::MAX_PICKED)?;
            let mut operands = vec![index];
            for &entry in table.iter().skip(field.into()).step_by(width) {
                operands.push(match entry {
                    Constant::Int(int) => cursor.int(int),
                    Constant::Bool(truth) => cursor.int(truth.into()),
                    Constant::Str(literal) => cursor.function.str(literal),
                    _ => return None,
                });
            }
            context.remark(inst.at, "this list never changes, so it became a table");
            let entry = cursor.op(Op::Pick, &operands);
            Some(if cursor.function.ty(inst.result()) == Type::Bool { cursor.op_int(Op::Ne, entry, 0) } else { entry })
        })
    })
}
