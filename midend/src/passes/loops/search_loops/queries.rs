//! A scan that is only compared with its limit is an `every` or an `any`.

use cranelift_entity::SecondaryMap;

use crate::analysis::{Stroke, use_counts};
use crate::context::{Context, Unit};
use crate::edit::{Substitution, rewrite_insts};
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    context.each_function(module, |Unit { function, flow, .. }, _| {
        let uses = use_counts(function);
        // For each scan: the one comparison with its limit, and whether that holds when the scan stops short.
        let mut questions = SecondaryMap::<Value, Option<(Value, bool)>>::new();
        for inst in function.insts() {
            let (length, limit, is_short) = match (inst.op, &inst.args[..]) {
                (Op::Lt, &[length, limit]) => (length, limit, true),
                (Op::Le, &[limit, length]) => (length, limit, false),
                _ => continue,
            };
            let is_scan = matches!(flow.definitions.get(length), Some((Op::Scan(_), &[.., own, _])) if own == limit);
            if uses[length] == 1 && is_scan {
                questions[length] = Some((inst.result(), is_short));
            }
        }
        let mut substitution = Substitution::default();
        rewrite_insts(function, |cursor, inst| {
            let (Op::Scan(scan), &[matrix, row, column, limit, content]) = (inst.op, &inst.args[..]) else {
                return None;
            };
            let (comparison, is_short) = questions[inst.result()]?;
            let (down, right) = (scan.down.into(), scan.right.into());
            let (region, slant) =
                cursor.swept(Stroke { matrix, row, column, breadth: None, content, down, right }, limit);
            let answer =
                cursor.op(Op::Query(if scan.equal { Query::Every } else { Query::Any }, slant), &region.args());
            substitution.replace(comparison, cursor.is(answer, is_short != scan.equal));
            None
        });
        substitution.apply(function)
    })
}
