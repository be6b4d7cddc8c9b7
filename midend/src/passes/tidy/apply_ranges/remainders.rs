//! Replaces a division by subtractions where the dividend is proved to be less than a few times the divisor, as when an
//! index wraps around a board whose size is not a constant, or by one subtraction where the quotient is known.
//!
//! ```text
//!                              v3: bool = lt v1, v0
//! v2: int = rem v1, v0     =>  v4: int = sub v1, v0
//!                              v2: int = select v3, v1, v4
//! ```

use rustc_hash::FxHashMap;

use crate::analysis::Prover;
use crate::context::{Context, Unit};
use crate::edit::{Cursor, rewrite_insts};
use crate::ir::*;

const MAX_SUBTRACTIONS: i64 = 2;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    if !module.functions.values().flat_map(Function::insts).any(|inst| inst.op == Op::Rem) {
        return false;
    }
    let ranges = context.analyses.ranges(module);
    context.each_function(module, |Unit { id, function, flow, .. }, _| {
        let mut subtractions = FxHashMap::default();
        Prover::walk(id, function, flow, &ranges, |prover, inst| {
            let (Op::Rem, &[dividend, divisor]) = (inst.op, &inst.args[..]) else { return };
            let count = match function.as_int(divisor) {
                // LLVM turns a constant divisor into a multiplication, which only a known quotient beats.
                Some(divisor) => {
                    ranges.operands(id, inst.result()).and_then(|[dividend, _]| quotient(dividend, divisor))
                }
                None => (0..=MAX_SUBTRACTIONS).find(|count| prover.is_below_multiple(dividend, count + 1, divisor)),
            };
            subtractions.extend(count.map(|count| (inst.result(), count)));
        });
        rewrite_insts(function, |cursor, inst| {
            let (&count, [dividend, divisor]) = (subtractions.get(inst.results.first()?)?, inst.operands());
            if cursor.function.is_computed(divisor) {
                return Some((0..count).fold(dividend, |rest, _| subtract_if_it_fits(cursor, rest, divisor)));
            }
            let whole = cursor.op_int(Op::Mul, divisor, count);
            Some(cursor.op(Op::Sub, &[dividend, whole]))
        })
    })
}

fn quotient(dividend: Range, divisor: i64) -> Option<i64> {
    let [least, most] = [dividend.lo, dividend.hi].map(|bound| bound.checked_div(divisor));
    least.filter(|_| least == most)
}

fn subtract_if_it_fits(cursor: &mut Cursor, rest: Value, divisor: Value) -> Value {
    let args = [cursor.op(Op::Lt, &[rest, divisor]), rest, cursor.op(Op::Sub, &[rest, divisor])];
    cursor.op(Op::Select, &args)
}
