//! Lowers the copying and the hashing of what a move can change.

use midend::{GlobalId, Op, SetOp, Value};

use super::super::sets::Set;
use super::super::storage::Global;
use super::super::words::{self, Words};
use super::super::{Helper, Lowering};
use crate::lowering::{Structured, hashed};
use crate::matrel::checked::{Type, VariableId};

/// A position in which the game goes on: each global with its value, or a copy of its matrix.
pub struct Saved(Vec<(GlobalId, Value)>);

impl Lowering<'_> {
    pub(super) fn save(&mut self) -> Saved {
        let rules = self.rules();
        let mut saved = Vec::new();
        for &index in &rules.game.changing {
            match (&self.shared.globals[index], self.shared.program.globals[index].ty) {
                (&Global::Matrix(id), Type::Matrix(content)) => {
                    let name = format!("saved.{}", self.shared.program.globals[index].name);
                    let sides =
                        [self.builder.local_matrix(&name, words::element(content)), self.builder.global_matrix(id)];
                    self.builder.inst(Op::Copy, &sides);
                    saved.push((id, sides[0]));
                }
                (global, _) => saved.extend(global.ids().iter().map(|&id| (id, self.load(id)))),
            }
        }
        saved.push((rules.seat, self.present_seat()));
        saved.extend(rules.game.has_chance.then(|| (rules.dice.0, self.load(rules.dice.0))));
        Saved(saved)
    }

    pub(super) fn restore(&mut self, saved: &Saved) {
        for &(global, value) in &saved.0 {
            if self.builder.ty(value).is_matrix() {
                let matrix = self.builder.global_matrix(global);
                self.builder.inst(Op::Copy, &[matrix, value]);
            } else {
                self.store(global, value);
            }
        }
        self.let_go_on();
    }

    pub(super) fn hash_state(&mut self, salt: Value) -> Value {
        let rules = self.rules();
        let (seat, outcome, zero) = (self.load(rules.seat), self.load(rules.outcome), self.builder.int(0));
        let above_seat = self.builder.op_int(Op::Shl, outcome, 8);
        let own = [zero, self.builder.op(Op::Or, &[seat, above_seat])];
        let start = own.into_iter().fold(salt, |hash, int| hashed(&mut self.builder, hash, int));
        rules.game.changing.iter().fold(start, |hash, &index| {
            let ty = self.shared.program.globals[index].ty;
            let words = self.read_words(VariableId::Global(index), 0..self.width(ty));
            self.hash_value(hash, ty, &words)
        })
    }

    fn hash_value(&mut self, hash: Value, ty: Type, words: &[Value]) -> Value {
        let leaves = self.side_by_side(words::leaves(self.shared.program, ty));
        leaves.into_iter().fold(hash, |hash, (leaf, place)| match leaf {
            Type::List(_) => self.call_helper(Helper::Hash(leaf), &[&[hash], &words[place]].concat()),
            Type::Cells => self.hash_set(hash, Set::from_words(&words[place])),
            _ => hashed(&mut self.builder, hash, words[place.start]),
        })
    }

    pub(in super::super) fn hash_list(&mut self, hash: Value, ty: Type, words: &[Value]) -> Value {
        let list = self.as_list(ty, words);
        let start = hashed(&mut self.builder, hash, list.length);
        self.fold(list.length, &[start], |this, hash, index| {
            let element = list.get(&mut this.builder, index);
            Words::from_elem(this.hash_value(hash[0], words::element_of(ty), &element), 1)
        })[0]
    }

    fn hash_set(&mut self, hash: Value, Set { bits, board }: Set) -> Value {
        let above_columns = self.builder.op_int(Op::Shl, board[0], 16);
        let size = self.builder.op(Op::Or, &[above_columns, board[1]]);
        let (start, word_count) = (hashed(&mut self.builder, hash, size), self.word_count(board));
        self.fold(word_count, &[start], |this, hash, index| {
            let word = this.on(board, SetOp::Word, &[bits, index]);
            Words::from_elem(hashed(&mut this.builder, hash[0], word), 1)
        })[0]
    }
}
