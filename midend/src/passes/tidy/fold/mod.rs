//! Folds constants and applies identities, each of which holds in wrapping arithmetic. Constants move to the right of
//! an operation and to the outside of a sum, so that other passes see an index as a base plus an offset.
//!
//! ```text
//! v1: int = add v0, 1
//! v2: int = sub v1, 1      =>  write v0
//! write v2
//! ```

mod arithmetic;
mod characters;
mod conditions;
mod decimals;
mod matrices;
mod strings;

use crate::analysis::{Cfg, Definitions};
use crate::edit::Substitution;
use crate::ir::*;

/// How many rules may apply within one another.
const MAX_DEPTH: u32 = 12;

pub fn run(function: &mut Function, strings: &mut Strings) -> bool {
    let cfg = Cfg::new(function);
    let (definitions, at) = (Definitions::default(), Position::default());
    let mut folder = Folder { function, strings, definitions, insts: Vec::new(), at, depth: 0 };
    let (mut substitution, mut changed) = (Substitution::default(), false);
    for &block in cfg.order() {
        for mut inst in std::mem::take(&mut folder.function.blocks[block].insts) {
            substitution.rewrite(&mut inst);
            folder.at = inst.at;
            match inst.results[..] {
                [result] => match folder.simplify(inst.op, &mut inst.args) {
                    Some(simpler) => substitution.replace(result, simpler),
                    None => folder.keep(inst),
                },
                [] if folder.replace_action(&inst) => changed = true,
                _ => folder.insts.push(inst),
            }
        }
        folder.function.blocks[block].insts = std::mem::take(&mut folder.insts);
    }
    substitution.apply(folder.function) || changed
}

struct Folder<'a> {
    function: &'a mut Function,
    strings: &'a mut Strings,
    definitions: Definitions,
    insts: Vec<Inst>,
    at: Position,
    depth: u32,
}

impl Folder<'_> {
    /// A value that equals the operation's result, if there is a simpler way to it.
    fn simplify(&mut self, op: Op, args: &mut [Value]) -> Option<Value> {
        if let [left, right] = args
            && op.is_commutative()
            && !self.function.is_computed(*left)
            && self.function.is_computed(*right)
        {
            std::mem::swap(left, right);
        }
        let constants: Option<Vec<i64>> = args.iter().map(|&arg| self.function.as_int(arg)).collect();
        if let Some(result) = constants.and_then(|constants| op.evaluate(&constants)) {
            return Some(if self.result_type(op, args) == Type::Bool {
                self.function.bool(result != 0)
            } else {
                self.int(result)
            });
        }
        if self.depth == MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let simpler = (self.arithmetic(op, args))
            .or_else(|| self.condition(op, args))
            .or_else(|| self.string(op, args))
            .or_else(|| self.characters(op, args))
            .or_else(|| self.float(op, args))
            .or_else(|| self.query(op, args))
            .or_else(|| self.decimal(op, args));
        self.depth -= 1;
        simpler
    }

    /// Writes an operation, or whatever is simpler.
    fn op(&mut self, op: Op, args: &[Value]) -> Value {
        let mut args = Values::from(args);
        self.simplify(op, &mut args).unwrap_or_else(|| {
            let result = self.function.add_value(self.result_type(op, &args));
            self.keep(Inst::new(op, &args, &[result], self.at));
            result
        })
    }

    fn keep(&mut self, inst: Inst) {
        self.definitions.record(inst.result(), inst.op, &inst.args);
        self.insts.push(inst);
    }

    fn result_type(&self, op: Op, args: &[Value]) -> Type {
        let types: Vec<Type> = args.iter().map(|&arg| self.function.ty(arg)).collect();
        op.result_type(&types).expect("an operation with a result")
    }

    fn op_int(&mut self, op: Op, value: Value, int: i64) -> Value {
        let int = self.int(int);
        self.op(op, &[value, int])
    }

    fn int(&mut self, int: i64) -> Value {
        self.function.int(int)
    }

    fn not(&mut self, condition: Value) -> Value {
        let flip = self.function.bool(true);
        self.op(Op::Xor, &[condition, flip])
    }

    fn operands<const N: usize>(&self, value: Value, op: Op) -> Option<[Value; N]> {
        self.definitions.operands(value, op)
    }

    fn split(&self, value: Value) -> (Option<Value>, i64) {
        self.definitions.split_offset(self.function, value)
    }
}
