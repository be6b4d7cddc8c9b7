//! Works out a join of two numbers by arithmetic. When the first is positive and the second is not negative, their digits
//! side by side are the shortest form of another number.
//!
//! ```text
//! v2: str = int_to_str v0          v5: int = mul v0, 10
//! v3: str = int_to_str v1      =>  v6: int = add v5, v1
//! v4: str = join v2, v3            v4: str = int_to_str v6
//! ```

use crate::analysis::{Definitions, Ranges};
use crate::edit::{Cursor, Substitution};
use crate::ir::*;
use crate::optimiser::Context;

const LEADING: Range = Range::new(1, 1 << 40);
const TRAILING: Range = Range::new(0, 9999);

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    if !module.uses(Op::Join) {
        return false;
    }
    let ranges = Ranges::new(module);
    context.each_function(module, |module, id, _| {
        let function = &mut module.functions[id];
        let (definitions, mut substitution) = (Definitions::new(function), Substitution::default());
        let number = |text, allowed: Range| {
            let ([int], [range, _]) = (definitions.operands(text, Op::IntToStr)?, ranges.operands(id, text)?);
            range.within(allowed).then_some((int, range))
        };
        for block in function.blocks.keys() {
            let insts = std::mem::take(&mut function.blocks[block].insts);
            let mut cursor = Cursor::new(function, Position::default());
            for inst in insts {
                if let (Op::Join, &[left, right]) = (inst.op, &inst.args[..])
                    && let Some(((leading, _), (trailing, range))) = number(left, LEADING).zip(number(right, TRAILING))
                {
                    cursor.at = inst.at;
                    let factors = [leading, scale(&mut cursor, trailing, range)];
                    let terms = [cursor.op(Op::Mul, &factors), trailing];
                    let joined = cursor.op(Op::Add, &terms);
                    substitution.replace(inst.results[0], cursor.op(Op::IntToStr, &[joined]));
                } else {
                    cursor.insts.push(inst);
                }
            }
            function.blocks[block].insts = cursor.insts;
        }
        substitution.apply(function)
    })
}

/// 10 to the power of the number's count of digits.
fn scale(cursor: &mut Cursor, number: Value, range: Range) -> Value {
    let (ten, reachable) = (cursor.int(10), [10, 100, 1000].into_iter().filter(|&power| power <= range.hi));
    reachable.fold(ten, |shorter, power| {
        let args = [cursor.op_int(Op::Lt, number, power), shorter, cursor.int(power * 10)];
        cursor.op(Op::Select, &args)
    })
}
