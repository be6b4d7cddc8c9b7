//! Replaces the cells of each board that was given planes. Its contents are numbered densely, from 0 for the blank, and it
//! becomes a small matrix of ints with a row of words for each bit of those numbers. All that is done to the board is then
//! arithmetic on those words, which folds and is numbered like any other.
//!
//! ```text
//!                                  v1: int = load m0, 0, 0
//! store m0, 1, 2, "X"          =>  v2: int = or v1, 32
//!                                  store m0, 0, 0, v2 …
//! ```

mod by_content;
pub(super) mod contents;
mod lines;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use self::contents::Contents;
use super::searches;
use crate::analysis::{MatrixSet, Ranges};
use crate::context::{Context, Unit};
use crate::edit::{Sequence, Substitution, Words, retype_matrices};
use crate::ir::*;

struct Board {
    shape: Shape,
    contents: Contents,
    coding: Coding,
    /// Its type with cells.
    plain: Type,
}

/// Rewrites one function.
struct Packing<'a> {
    id: FuncId,
    ranges: &'a Ranges,
    strings: &'a mut Strings,
    boards: &'a IndexMap<MatrixSet, Board>,
    readings: FxHashMap<Value, Reading>,
    substitution: Substitution,
}

/// Writes the code for one board.
struct Packer<'a, 'f> {
    code: &'a mut Sequence<'f>,
    id: FuncId,
    ranges: &'a Ranges,
    strings: &'a mut Strings,
    board: &'a Board,
    matrix: Value,
}

/// A cell that was read: its matrix, the word of each plane, and its position.
type Reading = (Value, Words, Value);

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let has_planes = |ty: Type| ty.layout().is_some_and(|layout| matches!(layout.index, Index::Planes(..)));
    if !module.functions.values().flat_map(|function| function.values.values()).any(|data| has_planes(data.ty)) {
        return false;
    }
    let (ranges, mut boards) = (&*context.analyses.ranges(module), IndexMap::<MatrixSet, Board>::new());
    let strings = module.strings.clone();
    retype_matrices(module, &ranges.sets, |set, ty| {
        let Type::Matrix(element, layout @ Layout { shape: Some(shape), index: Index::Planes(_, coding), .. }) = ty
        else {
            return None;
        };
        let plain = Type::Matrix(element, Layout { index: Index::None, ..layout });
        let contents = || Contents::new(ranges, &strings, (set, element), layout.holdable());
        let board = boards.entry(set).or_insert_with(|| Board { shape, contents: contents(), coding, plain });
        let words = Layout { shape: Some(board.packed_shape()), inline: true, ..Layout::general(Element::Int) };
        Some(Type::Matrix(Element::Int, words))
    });
    context.each_function(module, |Unit { id, function, strings, flow }, _| {
        let (readings, substitution) = Default::default();
        let mut packing = Packing { id, ranges, strings, boards: &boards, readings, substitution };
        let has_board = function.insts().flat_map(|inst| &inst.args).any(|&arg| packing.board(function, arg).is_some());
        for &block in flow.cfg.order().iter().filter(|_| has_board) {
            let (mut code, insts, exit) = Sequence::replacing(function, block);
            let exit_at = code.at;
            insts.into_iter().for_each(|inst| packing.rewrite(&mut code, inst));
            code.at = exit_at;
            code.finish(exit);
        }
        packing.substitution.apply(function) || has_board
    });
    true
}

impl<'a> Packing<'a> {
    fn board(&self, function: &Function, value: Value) -> Option<&'a Board> {
        self.boards.get(&function.ty(value).is_matrix().then(|| self.ranges.sets.of(self.id, value))?)
    }

    fn packer<'p, 'f>(&'p mut self, code: &'p mut Sequence<'f>, matrix: Value) -> Option<Packer<'p, 'f>> {
        let board = self.board(code.function, matrix)?;
        Some(Packer { code, id: self.id, ranges: self.ranges, strings: self.strings, board, matrix })
    }

    fn rewrite(&mut self, code: &mut Sequence, mut inst: Inst) {
        code.at = inst.at;
        let result = match (inst.op, &inst.args[..]) {
            (Op::Eq | Op::Ne, &[a, b] | &[b, a])
                if let Some(reading) = self.readings.get(&a).cloned()
                    && let Some(mut packer) = self.packer(code, reading.0) =>
            {
                Some(packer.compare(&reading, b, inst.op == Op::Eq))
            }
            (Op::CallExtern(_), _) => {
                inst.args
                    .iter_mut()
                    .for_each(|arg| *arg = self.packer(code, *arg).map_or(*arg, |mut it| it.unpacked()));
                return code.insts.push(inst);
            }
            (Op::Call(_) | Op::Copy | Op::Move | Op::MatrixEq | Op::MatrixHash, _) => return code.insts.push(inst),
            (Op::Load | Op::Peek, _) if let Some(mut packer) = self.packer(code, inst.matrix()) => {
                let (content, reading) = packer.load(inst.cell().place, inst.op == Op::Peek);
                self.readings.extend(reading.map(|reading| (inst.result(), reading)));
                Some(content)
            }
            (_, &[matrix, ..]) if let Some(mut packer) = self.packer(code, matrix) => packer.operate(&inst),
            _ => return code.insts.push(inst),
        };
        result.into_iter().for_each(|result| self.substitution.replace(inst.result(), result));
    }
}

impl Board {
    fn packed_shape(&self) -> Shape {
        match self.coding {
            Coding::Binary => Shape { rows: self.contents.planes() as u16, columns: self.shape.words() as u16 },
            Coding::ByContent => {
                Shape { rows: 1, columns: self.contents.last_word() as u16 + 2 + self.shape.cells() as u16 }
            }
        }
    }
}

impl Packer<'_, '_> {
    fn operate(&mut self, inst: &Inst) -> Option<Value> {
        let (shape, content) = (self.board.shape, inst.content());
        match (inst.op, &inst.args[1..]) {
            (Op::Rows, _) => return Some(self.code.int(shape.rows.into())),
            (Op::Columns, _) => return Some(self.code.int(shape.columns.into())),
            (Op::Resize, _) => {
                let operands = [vec![self.matrix], self.code.ints(&self.board.packed_shape().sides())].concat();
                self.code.act(Op::Resize, &operands);
            }
            (Op::Store, &[row, column, _]) if self.board.coding == Coding::ByContent => {
                let position = self.code.position(shape, [row, column]);
                self.change_cell(position, |this, _| this.code.word(this.strings, content));
            }
            (Op::Store, &[row, column, _]) => {
                let position = self.code.position(shape, [row, column]);
                let (k, bit) = (self.word_of(position, false), self.code.bit(position));
                self.fill(k, bit, content);
            }
            (Op::FillWord, &[k, bits, _]) => self.fill(k, bits, content),
            (Op::WhereWord, &[k, _]) => return Some(self.holding(k, content)),
            (Op::Fill(slant), _) => {
                self.total_over(inst.region(), slant, Op::Or, |this, k, bits| {
                    this.fill(k, bits, content);
                    this.code.int(0)
                });
            }
            (Op::Query(query, slant), _) => return Some(self.query(query, inst.region(), slant)),
            _ => return Some(self.along_lines(inst)),
        }
        None
    }

    /// The number of the word that holds a position.
    fn word_of(&mut self, position: Value, may_stray: bool) -> Value {
        let (last, k) = (self.board.shape.words() as i64 - 1, self.code.op_int(Op::Shr, position, 6));
        match last {
            0 => self.code.int(0),
            _ if may_stray => self.code.clamp(k, 0, last),
            _ => k,
        }
    }

    fn planes(&mut self, k: Value) -> Words {
        let numbers = self.code.ints(&Vec::from_iter(0..self.board.contents.planes()));
        numbers.into_iter().map(|plane| self.code.op(Op::Load, &[self.matrix, plane, k])).collect()
    }

    fn fill(&mut self, k: Value, bits: Value, content: Value) {
        if self.board.coding == Coding::ByContent {
            return self.fill_by_content(bits, content);
        }
        let code = self.board.contents.code(self.code, self.strings, content);
        for (number, old) in (0..).zip(self.planes(k)) {
            let ones = contents::spread(self.code, code, number);
            let parts = match self.code.function.as_int(ones) {
                Some(-1) => [old, bits],
                _ => [self.code.without(old, bits), self.code.op(Op::And, &[bits, ones])],
            };
            let operands = [self.matrix, self.code.int(number), k, self.code.op(Op::Or, &parts)];
            self.code.act(Op::Store, &operands);
        }
    }

    /// The bits beyond the board may be anything.
    fn holding(&mut self, k: Value, content: Value) -> Value {
        if self.board.coding == Coding::ByContent {
            let word = self.code.word(self.strings, content);
            return self.plane_of_word(word);
        }
        let planes = self.planes(k);
        self.holding_in(&planes, content)
    }

    fn holding_in(&mut self, planes: &[Value], content: Value) -> Value {
        let possible = |word| !self.ranges.excludes(self.id, content, word);
        self.board.contents.holding(
            self.code,
            self.strings,
            planes,
            content,
            (self.ranges.of(self.id, content), possible),
        )
    }

    fn load(&mut self, place: [Value; 2], may_stray: bool) -> (Value, Option<Reading>) {
        if self.board.coding == Coding::ByContent {
            return (self.load_by_content(place, may_stray), None);
        }
        let position = self.code.position(self.board.shape, place);
        let k = self.word_of(position, may_stray);
        let reading = (self.matrix, self.planes(k), position);
        (self.content(&reading), Some(reading))
    }

    fn bit_of(&mut self, bits: Value, position: Value) -> Value {
        let lowered = self.code.op(Op::ShrUnsigned, &[bits, position]);
        self.code.op_int(Op::And, lowered, 1)
    }

    fn content(&mut self, (_, planes, position): &Reading) -> Value {
        let digits: Words = planes.iter().map(|&plane| self.bit_of(plane, *position)).collect();
        let digits: Words = (0..).zip(digits).map(|(number, digit)| self.code.op_int(Op::Shl, digit, number)).collect();
        let code = self.code.combined(Op::Or, &digits);
        self.board.contents.of_code(self.code, self.strings, code)
    }

    fn compare(&mut self, (_, planes, position): &Reading, content: Value, is_equal: bool) -> Value {
        let holding = self.holding_in(planes, content);
        let bit = self.bit_of(holding, *position);
        self.code.op_int(if is_equal { Op::Ne } else { Op::Eq }, bit, 0)
    }

    /// Combines what `each` gives for the words of a region. On a board of many words, that is the whole board.
    fn total_over(
        &mut self,
        region: Region,
        slant: Slant,
        op: Op,
        each: impl Fn(&mut Packer, Value, Value) -> Value,
    ) -> Value {
        let (shape, Region { row, column, height, width, .. }) = (self.board.shape, region);
        let (id, ranges, board, matrix) = (self.id, self.ranges, self.board, self.matrix);
        if shape.words() > Shape::FEW_WORDS {
            let sides = self.code.constants([row, column, height, width]).expect("a constant region on a large board");
            return self.code.count_to(shape.words() as i64, |code, k, total| {
                let bits = code.entry(k, &shape.region_mask(slant, sides));
                let more = each(&mut Packer { code, id, ranges, strings: self.strings, board, matrix }, k, bits);
                code.op(op, &[total, more])
            });
        }
        let words = (0..).zip(self.code.region(shape, slant, [row, column, height, width]));
        let touched: Vec<(i64, Value)> = words.filter(|&(_, bits)| !self.code.function.is_zero(bits)).collect();
        let numbered = |(k, bits)| {
            let k = self.code.int(k);
            each(self, k, bits)
        };
        let parts: Words = touched.into_iter().map(numbered).collect();
        self.code.combined(op, &parts)
    }

    fn query(&mut self, query: Query, region: Region, slant: Slant) -> Value {
        let total = self.total_over(region, slant, searches::combining(query), |this, k, bits| {
            let holding = this.holding(k, region.content);
            searches::part(this.code, query, bits, holding)
        });
        searches::answer(self.code, query, total)
    }

    /// A copy with cells, for the runtime to read.
    fn unpacked(&mut self) -> Value {
        let (id, ranges, board, matrix) = (self.id, self.ranges, self.board, self.matrix);
        let (copy, [rows, columns]) =
            (self.code.function.add_local("cells", board.plain, Position::default()), board.shape.sides());
        let operands = [vec![copy], self.code.ints(&[rows, columns])].concat();
        self.code.act(Op::Resize, &operands);
        self.code.count_to(rows, |code, row, _| {
            code.count_to(columns, |code, column, nothing| {
                let mut packer = Packer { code, id, ranges, strings: self.strings, board, matrix };
                let (content, _) = packer.load([row, column], false);
                code.act(Op::Store, &[copy, row, column, content]);
                nothing
            })
        });
        copy
    }
}
