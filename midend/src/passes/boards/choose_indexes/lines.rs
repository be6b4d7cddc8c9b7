//! Gives each board with line masks a second matrix, of ints, which goes wherever the board does. It has a row for each
//! content, and in that a mask for each direction and line. Stores change both, and searches along a line read a mask.
//!
//! A row's bits are its columns, and any other line's are its rows. Diagonals are numbered modulo the number of masks: two
//! that share a mask never share a row.
//!
//! ```text
//!                                           v1: int = load m1, 2, v0
//! v1: bool = any m0, 0, v0, 9, 1, "X"   =>  v2: int = and v1, 511
//!                                           v3: bool = ne v2, 0
//! ```

use rustc_hash::FxHashMap;

use super::searches::{self, Line};
use crate::context::{Context, Unit};
use crate::edit::{Cursor, Sequence, Substitution};
use crate::ir::*;

#[derive(Clone, Copy)]
struct Board {
    cells: Value,
    masks: Value,
    /// As it was, with its index.
    layout: Layout,
    is_square: bool,
}

/// The type of a board without its index, and that of its masks.
fn split(ty: Type) -> Option<[Type; 2]> {
    let Type::Matrix(element, layout) = ty else { return None };
    Some([Type::Matrix(element, Layout { index: Index::None, ..layout }), Type::Matrix(Element::Int, layout.masks()?)])
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    if !module.functions.values().flat_map(|function| function.values.values()).any(|data| split(data.ty).is_some()) {
        return false;
    }
    let (effects, mut globals) = (context.analyses.effects(module), FxHashMap::default());
    for id in module.globals.keys() {
        let Global { name, ty, at } = module.globals[id].clone();
        let Some([plain, masks]) = split(ty) else { continue };
        module.globals[id].ty = plain;
        globals.insert(id, module.declare_global(&format!("{name}.masks"), masks, at));
    }
    context.each_function(module, |Unit { id, function, strings, flow }, _| {
        let mut boards = FxHashMap::default();
        for cells in function.values.keys() {
            let (Some([plain, ty]), Some(layout)) = (split(function.ty(cells)), function.layout(cells)) else {
                continue;
            };
            function.values[cells].ty = plain;
            let masks = match function.as_global(cells) {
                Some(global) => function.constant(Constant::Matrix(globals[&global]), ty),
                None if function.is_local(cells) => function.add_local("masks", ty, Position::default()),
                None => function.add_value(ty),
            };
            boards.insert(cells, Board { cells, masks, layout, is_square: effects.is_square(id, cells) });
        }
        let masks_of = |values: &[Value]| Vec::from_iter(values.iter().filter_map(|it| Some(boards.get(it)?.masks)));
        let (entry, more, mut substitution) = (function.entry(), masks_of(function.params()), Substitution::default());
        function.blocks[entry].params.extend(more);
        for &block in flow.cfg.order().iter().filter(|_| !boards.is_empty()) {
            let (mut code, insts, exit) = Sequence::replacing(function, block);
            let exit_at = code.at;
            for mut inst in insts {
                code.at = inst.at;
                match (inst.op, inst.args.first().and_then(|first| boards.get(first))) {
                    (Op::Call(_), _) => inst.args.extend(masks_of(&inst.args)),
                    (op @ (Op::Copy | Op::Move), Some(_)) => code.act(op, &masks_of(&inst.args)),
                    (Op::Resize | Op::Store | Op::Fill(_), Some(board)) => board.follow(&mut code, strings, &inst),
                    (_, Some(board)) if board.answers(code.function, &inst) => {
                        substitution.replace(inst.result(), board.search(&mut code, strings, &inst));
                        continue;
                    }
                    _ => {}
                }
                code.insts.push(inst);
            }
            code.at = exit_at;
            code.finish(exit);
        }
        substitution.apply(function) || !boards.is_empty()
    });
    true
}

impl Board {
    fn directions(self) -> impl Iterator<Item = Direction> {
        Direction::ALL.into_iter().filter(move |&direction| self.layout.indexes(Some(direction)))
    }

    fn sides(self, code: &mut Cursor) -> [Value; 2] {
        if let Some(shape) = self.layout.shape {
            return shape.sides().map(|side| code.int(side));
        }
        let rows = code.op(Op::Rows, &[self.cells]);
        [rows, if self.is_square { rows } else { code.op(Op::Columns, &[self.cells]) }]
    }

    /// Whether the masks are kept at the board's present size.
    fn has_masks(self, code: &mut Cursor) -> Value {
        if self.layout.shape.is_some() {
            return code.function.bool(true);
        }
        let lasts = self.sides(code).map(|side| code.op_int(Op::Add, side, -1));
        let either = code.op(Op::Or, &lasts);
        code.op_int(Op::Below, either, Layout::MAX_MASKED_SIDE)
    }

    /// The number of the mask of the line through a cell, and of the cell's bit. Any cell will do, as an empty region may
    /// start anywhere.
    fn locate(self, code: &mut Cursor, direction: Direction, [row, column]: [Value; 2]) -> (Value, Value) {
        let (line, bit) = match direction {
            Direction::Row => (row, column),
            Direction::Column => (column, row),
            Direction::Diagonal => (code.op(Op::Sub, &[row, column]), row),
            Direction::Antidiagonal => (code.op(Op::Add, &[row, column]), row),
        };
        let (earlier, count) = (self.directions().take_while(|&it| it != direction), self.layout.masks_per_direction());
        let line = code.op_int(Op::And, line, count - 1);
        (code.op_int(Op::Add, line, earlier.count() as i64 * count), bit)
    }

    fn line(self, code: &mut Cursor, direction: Direction, place: [Value; 2], word: Value) -> Line {
        let (mask, position) = self.locate(code, direction, place);
        let load = |code: &mut Cursor, index| code.op(Op::Load, &[self.masks, index, mask]);
        let holding = searches::bits_of_word(code, word, self.layout.holdable().hi, load);
        Line { holding, position, step: 1, longest: self.layout.longest_masked_line() }
    }

    fn answers(self, function: &Function, inst: &Inst) -> bool {
        self.layout.indexes(match inst.op {
            Op::Scan(scan) => Some(scan.direction()),
            Op::MayRun(direction) => Some(direction),
            _ => function.lines_of(inst).map(|(direction, _)| direction),
        })
    }

    fn search(self, code: &mut Sequence, strings: &Strings, inst: &Inst) -> Value {
        let has_masks = self.has_masks(code);
        code.fork(has_masks, |code, has_masks| {
            vec![if has_masks { self.search_masks(code, strings, inst) } else { code.op(inst.op, &inst.args) }]
        })[0]
    }

    fn search_masks(self, code: &mut Cursor, strings: &Strings, inst: &Inst) -> Value {
        let (word, place @ [row, column]) = (code.word(strings, inst.content()), inst.cell().place);
        match (inst.op, &inst.args[..]) {
            (Op::Scan(scan), &[.., limit, _]) => {
                let step = if scan.down == 0 { scan.right } else { scan.down }.into();
                Line { step, ..self.line(code, scan.direction(), place, word) }.scan(code, scan.equal, limit)
            }
            (Op::MayRun(direction), &[.., length, _]) => {
                let shape = self.layout.shape.expect("a known size");
                self.line(code, direction, place, word).may_run(code, shape, place, length)
            }
            (Op::Query(query, _), &[.., height, width, _]) => {
                let (direction, count) = code.function.lines_of(inst).expect("a region that the masks cover");
                let length = low_bits(code, if direction == Direction::Row { width } else { height });
                let parts = Vec::from_iter((0..count).map(|down| {
                    let start = [code.op_int(Op::Add, row, down), column];
                    let line = self.line(code, direction, start, word);
                    let region = code.op(Op::Shl, &[length, line.position]);
                    searches::part(code, query, region, line.holding)
                }));
                let total = code.combined(searches::combining(query), &parts);
                searches::answer(code, query, total)
            }
            (op, _) => unreachable!("{op:?} is no search"),
        }
    }

    /// Does to the masks what an instruction is about to do to the cells.
    fn follow(self, code: &mut Sequence, strings: &Strings, inst: &Inst) {
        if inst.op == Op::Resize {
            let operands = [vec![self.masks], self.size_of_masks(code).into()].concat();
            return code.act(Op::Resize, &operands);
        }
        let (has_masks, word) = (self.has_masks(code), code.word(strings, inst.content()));
        code.when(has_masks, |code| match inst.op {
            Op::Fill(slant) => self.fill(code, strings, (inst.region(), slant), word),
            _ => self.change_cell(code, strings, inst.cell().place, word),
        });
    }

    fn size_of_masks(self, code: &mut Cursor) -> [Value; 2] {
        code.function.shape(self.masks).expect("masks of one size").sides().map(|side| code.int(side))
    }

    fn change_cell(self, code: &mut Cursor, strings: &Strings, place @ [row, column]: [Value; 2], new: Value) {
        let old = code.op(Op::Load, &[self.cells, row, column]);
        for word in [code.word(strings, old), new] {
            for direction in self.directions() {
                let (mask, position) = self.locate(code, direction, place);
                let parts = [code.op(Op::Load, &[self.masks, word, mask]), code.bit(position)];
                let flipped = code.op(Op::Xor, &parts);
                code.act(Op::Store, &[self.masks, word, mask, flipped]);
            }
        }
    }

    fn fill(self, code: &mut Sequence, strings: &Strings, (region, slant): (Region, Slant), word: Value) {
        let (Region { row, column, height, width, .. }, zero) = (region, code.int(0));
        let (sides, cells) = (self.sides(code), code.op(Op::Mul, &[height, width]));
        let totals = [cells, code.op(Op::Mul, &sides)];
        let (is_whole, has_cells) = (code.op(Op::Eq, &totals), code.op_int(Op::Ne, cells, 0));
        let each_cell = |code: &mut Sequence, now: &[Value]| {
            let (lean, start) = (code.op_int(Op::Mul, now[0], slant as i64), code.op(Op::Add, &[column, now[1]]));
            let place = [code.op(Op::Add, &[row, now[0]]), code.op(Op::Add, &[start, lean])];
            self.change_cell(code, strings, place, word);
            let [lower, further] = [0, 1].map(|axis| code.op_int(Op::Add, now[axis], 1));
            let stays = code.op(Op::Lt, &[further, width]);
            let next = [[stays, now[0], lower], [stays, further, zero]].map(|operands| code.op(Op::Select, &operands));
            (next.into(), code.op(Op::Lt, &[next[0], height]))
        };
        code.fork(is_whole, |code, is_whole| {
            if is_whole {
                self.reset(code, word);
            } else {
                code.when(has_cells, |code| _ = code.repeat(&[zero, zero], each_cell));
            }
            Vec::new()
        });
    }

    /// Makes the masks say that every cell holds the word.
    fn reset(self, code: &mut Cursor, word: Value) {
        let ([rows, columns], [zero, one]) = (self.size_of_masks(code), [0, 1].map(|int| code.int(int)));
        code.act(Op::Fill(Slant::None), &[self.masks, zero, zero, rows, columns, zero]);
        let longest = code.int(self.layout.longest_masked_line());
        let operands = [code.op_int(Op::Ne, word, 0), low_bits(code, longest), zero];
        let ones = code.op(Op::Select, &operands);
        [zero, word]
            .into_iter()
            .for_each(|row| code.act(Op::Fill(Slant::None), &[self.masks, row, zero, one, columns, ones]));
    }
}

/// The lowest `count` bits, or all 64.
fn low_bits(code: &mut Cursor, count: Value) -> Value {
    let next = code.bit(count);
    let operands = [code.op_int(Op::Below, count, 64), code.op_int(Op::Add, next, -1), code.int(-1)];
    code.op(Op::Select, &operands)
}
