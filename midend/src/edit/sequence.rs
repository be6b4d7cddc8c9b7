//! Rewriting a block as code that may hold loops.

use std::ops::{Deref, DerefMut};

use super::Cursor;
use crate::ir::*;

/// A cursor that knows which block it is writing.
pub struct Sequence<'f> {
    cursor: Cursor<'f>,
    block: Block,
}

impl<'f> Sequence<'f> {
    /// Takes a block's instructions, to write it anew.
    pub fn replacing(function: &'f mut Function, block: Block) -> (Self, Vec<Inst>, Terminator) {
        let data = &mut function.blocks[block];
        let (insts, exit, at) = (std::mem::take(&mut data.insts), std::mem::take(&mut data.exit), data.exit_at);
        (Sequence { cursor: Cursor::new(function, at), block }, insts, exit)
    }

    pub fn finish(self, exit: Terminator) {
        self.cursor.finish(self.block, exit);
    }

    /// Runs `body` on some ints, and again on those that it gives while its condition holds. Gives the last of them.
    pub fn repeat(
        &mut self,
        first: &[Value],
        body: impl FnOnce(&mut Self, &[Value]) -> (Vec<Value>, Value),
    ) -> Vec<Value> {
        let (header, after) = (self.function.add_block(&vec![Type::Int; first.len()]), self.function.add_block(&[]));
        self.go_on(Terminator::Jump(Edge::new(header, first)), header);
        let params = self.function.blocks[header].params.clone();
        let (next, again) = body(self, &params);
        self.go_on(Terminator::Branch(again, [Edge::new(header, &next), Edge::new(after, &[])]), after);
        next
    }

    /// Runs `body` on each number below `count`, which is at least 1, with a total that starts as 0.
    pub fn count_to(&mut self, count: i64, body: impl FnOnce(&mut Self, Value, Value) -> Value) -> Value {
        let zero = self.int(0);
        let step = |this: &mut Self, now: &[Value]| {
            let (total, next) = (body(this, now[0], now[1]), this.op_int(Op::Add, now[0], 1));
            (vec![next, total], this.op_int(Op::Lt, next, count))
        };
        self.repeat(&[zero, zero], step)[1]
    }

    fn go_on(&mut self, exit: Terminator, next: Block) {
        let (insts, at) = (std::mem::take(&mut self.cursor.insts), self.cursor.at);
        Cursor { function: self.cursor.function, insts, at }.finish(std::mem::replace(&mut self.block, next), exit);
    }
}

impl<'f> Deref for Sequence<'f> {
    type Target = Cursor<'f>;

    fn deref(&self) -> &Cursor<'f> {
        &self.cursor
    }
}

impl DerefMut for Sequence<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.cursor
    }
}
