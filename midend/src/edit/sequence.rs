//! Rewriting a block as code that may hold branches and loops.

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

    /// Writes `arm` for when a condition holds and for when it does not. Gives what the one that runs gives.
    pub fn fork(&mut self, condition: Value, mut arm: impl FnMut(&mut Self, bool) -> Vec<Value>) -> Vec<Value> {
        if let Some(truth) = self.function.as_int(condition) {
            return arm(self, truth != 0);
        }
        let [yes, no] = [(); 2].map(|()| self.function.add_block(&[]));
        self.go_on(Terminator::Branch(condition, [yes, no].map(|to| Edge::new(to, &[]))), yes);
        let given = arm(self, true);
        let types = Vec::from_iter(given.iter().map(|&value| self.function.ty(value)));
        let after = self.function.add_block(&types);
        self.go_on(Terminator::Jump(Edge::new(after, &given)), no);
        let given = arm(self, false);
        self.go_on(Terminator::Jump(Edge::new(after, &given)), after);
        self.function.blocks[after].params.clone()
    }

    pub fn when(&mut self, condition: Value, then: impl FnOnce(&mut Self)) {
        let mut then = Some(then);
        self.fork(condition, |this, holds| {
            then.take_if(|_| holds).into_iter().for_each(|then| then(this));
            Vec::new()
        });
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

    /// Some ints where a condition holds, and else those that `otherwise` gives.
    pub fn unless(
        &mut self,
        condition: Value,
        ints: &[Value],
        otherwise: impl FnOnce(&mut Self) -> Vec<Value>,
    ) -> Vec<Value> {
        let (inside, after) = (self.function.add_block(&[]), self.function.add_block(&vec![Type::Int; ints.len()]));
        self.go_on(Terminator::Branch(condition, [Edge::new(after, ints), Edge::new(inside, &[])]), inside);
        let others = otherwise(self);
        self.go_on(Terminator::Jump(Edge::new(after, &others)), after);
        self.function.blocks[after].params.clone()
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
