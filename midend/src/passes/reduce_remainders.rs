//! Replaces a division by subtractions where the dividend is proved to be less than a few times the divisor, as when an
//! index wraps around a board whose size is not a constant, or by one subtraction where the quotient is known.
//!
//! ```text
//!                              v3: bool = lt v1, v0
//! v2: int = rem v1, v0     =>  v4: int = sub v1, v0
//!                              v2: int = select v3, v1, v4
//! ```

use rustc_hash::FxHashMap;

use crate::analysis::{Prover, Ranges};
use crate::edit::{Cursor, Substitution};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_SUBTRACTIONS: i64 = 2;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let ranges = Ranges::new(module);
    context.each_function(module, |module, id, _| {
        let function = &mut module.functions[id];
        let is_candidate = |inst: &Inst| inst.op == Op::Rem;
        if !function.insts().any(is_candidate) {
            return false;
        }
        let mut subtractions = FxHashMap::default();
        Prover::walk(id, function, &ranges, |prover, inst| {
            if is_candidate(inst) {
                let count = match function.as_int(inst.args[1]) {
                    // LLVM turns a constant divisor into a multiplication, which only a known quotient beats.
                    Some(divisor) => {
                        ranges.operands(id, inst.results[0]).and_then(|[dividend, _]| quotient(dividend, divisor))
                    }
                    None => (0..=MAX_SUBTRACTIONS)
                        .find(|count| prover.is_below_multiple(inst.args[0], count + 1, inst.args[1])),
                };
                subtractions.extend(count.map(|count| (inst.results[0], count)));
            }
        });
        let mut substitution = Substitution::default();
        for block in function.blocks.keys() {
            let insts = std::mem::take(&mut function.blocks[block].insts);
            let mut cursor = Cursor::new(function, Position::default());
            for inst in insts {
                cursor.at = inst.at;
                match inst.results.first().and_then(|result| subtractions.get(result)) {
                    Some(&count) if !cursor.function.is_computed(inst.args[1]) => {
                        let whole = cursor.op_int(Op::Mul, inst.args[1], count);
                        substitution.replace(inst.results[0], cursor.op(Op::Sub, &[inst.args[0], whole]));
                    }
                    Some(&count) => {
                        let rest = (0..count)
                            .fold(inst.args[0], |rest, _| subtract_if_it_fits(&mut cursor, rest, inst.args[1]));
                        substitution.replace(inst.results[0], rest);
                    }
                    None => cursor.insts.push(inst),
                }
            }
            function.blocks[block].insts = cursor.insts;
        }
        substitution.apply(function)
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
