//! A plane for each content, for a board of one word that holds many things: a search then reads one plane, and a store
//! changes two. Its one row of ints is those planes, by the content's word, and then the word in each cell.

use super::{Packer, searches};
use crate::ir::*;

impl Packer<'_, '_> {
    fn int_at(&mut self, index: Value) -> Value {
        let operands = [self.matrix, self.code.int(0), index];
        self.code.op(Op::Load, &operands)
    }

    fn set_int_at(&mut self, index: Value, int: Value) {
        let operands = [self.matrix, self.code.int(0), index, int];
        self.code.act(Op::Store, &operands);
    }

    fn flip(&mut self, word: Value, bits: Value) {
        let old = self.int_at(word);
        let new = self.code.op(Op::Xor, &[old, bits]);
        self.set_int_at(word, new);
    }

    fn cell_index(&mut self, position: Value) -> Value {
        self.code.op_int(Op::Add, position, self.board.contents.last_word() + 2)
    }

    pub(super) fn plane_of_word(&mut self, word: Value) -> Value {
        let matrix = self.matrix;
        searches::bits_of_word(self.code, word, self.board.contents.last_word() + 1, |code, index| {
            let operands = [matrix, code.int(0), index];
            code.op(Op::Load, &operands)
        })
    }

    pub(super) fn load_by_content(&mut self, place: [Value; 2], may_stray: bool) -> Value {
        let (position, last) = (self.code.position(self.board.shape, place), self.board.shape.cells() as i64 - 1);
        let position = if may_stray { self.code.clamp(position, 0, last) } else { position };
        let index = self.cell_index(position);
        let word = self.int_at(index);
        self.board.contents.of_word(self.code, self.strings, word)
    }

    /// Changes the word in a cell to the one that `new` gives for it.
    pub(super) fn change_cell(&mut self, position: Value, new: impl FnOnce(&mut Self, Value) -> Value) {
        let (index, bit) = (self.cell_index(position), self.code.bit(position));
        let old = self.int_at(index);
        let new = new(self, old);
        self.flip(old, bit);
        self.flip(new, bit);
        self.set_int_at(index, new);
    }

    pub(super) fn fill_by_content(&mut self, bits: Value, content: Value) {
        let (id, ranges, board, matrix) = (self.id, self.ranges, self.board, self.matrix);
        let word = self.code.word(self.strings, content);
        if self.code.function.is_zero(word) && self.code.function.as_int(bits) == Some(board.shape.mask(|_, _| true)[0])
        {
            let operands = [vec![matrix], self.code.ints(&[0, 0, 1, board.packed_shape().columns.into(), 0])].concat();
            return self.code.act(Op::Fill(Slant::None), &operands);
        }
        self.code.count_to(board.shape.cells() as i64, |code, position, nothing| {
            Packer { code, id, ranges, strings: self.strings, board, matrix }.change_cell(position, |this, old| {
                let bit = this.bit_of(bits, position);
                let operands = [this.code.op_int(Op::Ne, bit, 0), word, old];
                this.code.op(Op::Select, &operands)
            });
            nothing
        });
    }
}
