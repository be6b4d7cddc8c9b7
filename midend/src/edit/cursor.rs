//! Makes instructions for a pass to put into a block.

use smallvec::SmallVec;

use super::Substitution;
use crate::ir::{Block, Function, Inst, Op, Position, Terminator, Type, Value};

pub struct Cursor<'f> {
    pub function: &'f mut Function,
    pub insts: Vec<Inst>,
    pub at: Position,
}

impl<'f> Cursor<'f> {
    pub fn new(function: &'f mut Function, at: Position) -> Self {
        Cursor { function, insts: Vec::new(), at }
    }

    /// Puts what it has made at the end of a block.
    pub fn append_to(self, block: Block) {
        self.function.blocks[block].insts.extend(self.insts);
    }

    /// The same, and gives the block a new exit.
    pub fn finish(self, block: Block, exit: Terminator) {
        let data = &mut self.function.blocks[block];
        (data.exit, data.exit_at) = (exit, self.at);
        self.append_to(block);
    }

    pub fn int(&mut self, int: i64) -> Value {
        self.function.int(int)
    }

    /// An operation whose operands settle the type of its one result.
    pub fn op(&mut self, op: Op, args: &[Value]) -> Value {
        let types: SmallVec<[Type; 6]> = args.iter().map(|&arg| self.function.ty(arg)).collect();
        self.typed(op, args, op.result_type(&types).expect("an operation with a result"))
    }

    pub fn op_int(&mut self, op: Op, value: Value, int: i64) -> Value {
        let int = self.int(int);
        self.op(op, &[value, int])
    }

    pub fn typed(&mut self, op: Op, args: &[Value], ty: Type) -> Value {
        let result = self.function.add_value(ty);
        self.insts.push(Inst::new(op, args, &[result], self.at));
        result
    }

    /// An operation with no result.
    pub fn act(&mut self, op: Op, args: &[Value]) {
        self.insts.push(Inst::new(op, args, &[], self.at));
    }

    /// The value whose condition holds, where just one does. The commonest value needs no select.
    pub fn choose(&mut self, options: impl Iterator<Item = (Value, Value)> + Clone) -> Value {
        let values = options.clone().map(|(_, value)| value);
        let usual = values.clone().max_by_key(|&value| values.clone().filter(|&other| other == value).count());
        let usual = usual.expect("an option");
        let others = options.filter(|&(_, value)| value != usual);
        others.fold(usual, |other, (condition, value)| self.op(Op::Select, &[condition, value, other]))
    }

    /// The condition if `truth`, and else its opposite.
    pub fn is(&mut self, condition: Value, truth: bool) -> Value {
        let flip = self.function.bool(true);
        if truth { condition } else { self.op(Op::Xor, &[condition, flip]) }
    }
}

/// Makes a block anew, of what `write` makes of each of its instructions.
pub fn rewrite_block(function: &mut Function, block: Block, mut write: impl FnMut(&mut Cursor, Inst)) {
    let insts = std::mem::take(&mut function.blocks[block].insts);
    let mut cursor = Cursor::new(function, Position::default());
    for inst in insts {
        cursor.at = inst.at;
        write(&mut cursor, inst);
    }
    cursor.append_to(block);
}

/// Replaces each instruction for which `better` writes another way to its result. Says whether there were any.
pub fn rewrite_insts(function: &mut Function, mut better: impl FnMut(&mut Cursor, &Inst) -> Option<Value>) -> bool {
    let mut substitution = Substitution::default();
    for block in function.blocks.keys() {
        rewrite_block(function, block, |cursor, inst| match better(cursor, &inst) {
            Some(value) => substitution.replace(inst.result(), value),
            None => cursor.insts.push(inst),
        });
    }
    substitution.apply(function)
}
