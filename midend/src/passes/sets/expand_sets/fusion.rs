//! A run of operations on the sets of a large board, as a few loops over their words, which LLVM vectorises.
//!
//! A loop works out all that it can word by word. A shift needs other words of its operand, so it waits for the next loop.
//! What a later loop needs lies in a local matrix, between margins of zeros, and only what something else needs goes to the
//! heap.

use cranelift_entity::SecondaryMap;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::use_counts;
use crate::edit::{Cursor, Sequence};
use crate::ir::*;

#[derive(Default)]
pub struct Fusion {
    uses: SecondaryMap<Value, u32>,
    /// What something other than a fused operation uses.
    escaping: FxHashSet<Value>,
    /// The operations that are not yet written, each with the number of its loop, and the loop of each result.
    pending: Vec<(Inst, usize)>,
    loop_of: IndexMap<Value, usize>,
    shape: Option<Shape>,
    /// Whether a fill of a whole board is pending. It waits for the last loop.
    has_fill: bool,
    rows: FxHashMap<Value, Value>,
    /// The words of each constant region, which any loop can look up.
    constants: FxHashMap<Value, Vec<i64>>,
}

/// In words: enough for a step of two rows.
fn margin(shape: Shape) -> i64 {
    (i64::from(shape.columns) * 3 / 64 + 2 + 7) / 8 * 8
}

fn ints_of<const N: usize>(function: &Function, inst: &Inst) -> Option<[i64; N]> {
    let ints: Option<Vec<i64>> = inst.args.last_chunk::<N>()?.iter().map(|&arg| function.as_int(arg)).collect();
    ints?.try_into().ok()
}

pub fn can_fuse(function: &Function, inst: &Inst, shape: Shape) -> bool {
    let is_near = |distance: i64| distance.abs() < 64 * (margin(shape) - 1);
    (Shape::FEW_WORDS + 1..=Shape::MANY_WORDS).contains(&shape.words())
        && match inst.op {
            Op::Cells(SetOp::Region(_)) => ints_of::<4>(function, inst).is_some(),
            Op::Cells(SetOp::Shift) => {
                ints_of(function, inst).and_then(|step| shape.distance(step)).is_some_and(is_near)
            }
            Op::Cells(op) => matches!(op, SetOp::And | SetOp::Or | SetOp::Xor | SetOp::Minus),
            _ => true,
        }
}

/// The shape of the large board that an instruction fills whole, if some of its cells are filled again further down.
pub fn repainted_shape(function: &Function, inst: &Inst, later: &[Inst]) -> Option<Shape> {
    let Region { matrix, row, column, height, width, .. } =
        (inst.op == Op::Fill(Slant::None)).then(|| inst.region())?;
    let shape = function.shape(matrix).filter(|&shape| can_fuse(function, inst, shape))?;
    let [rows, columns] = shape.sides();
    let is_whole = [row, column, height, width].map(|it| function.as_int(it)) == [0, 0, rows, columns].map(Some);
    let next_action = later.iter().find(|next| next.op.effect() == Effect::Acts)?;
    (is_whole && next_action.op == Op::FillSet && next_action.matrix() == matrix).then_some(shape)
}

impl Fusion {
    pub fn new(function: &Function, is_fused: impl Fn(&Inst) -> bool) -> Fusion {
        let others = function.insts().filter(|inst| !is_fused(inst)).flat_map(|inst| inst.args.iter().copied());
        let used = others.chain(function.blocks.values().flat_map(|data| data.exit.uses()));
        let escaping = used.filter(|&value| function.ty(value) == Type::Cells).collect();
        Fusion { uses: use_counts(function), escaping, ..Fusion::default() }
    }

    /// Whether the pending operations must be written before an instruction, which is fused if it has a shape.
    pub fn must_precede(&self, inst: &Inst, fused: Option<Shape>) -> bool {
        match fused {
            _ if self.has_fill && inst.op.effect() >= Effect::Reads && (fused.is_none() || inst.op != Op::FillSet) => {
                true
            }
            Some(_) => fused != self.shape,
            None => inst.op.changes_state() || inst.args.iter().any(|arg| self.loop_of.contains_key(arg)),
        }
    }

    pub fn add(&mut self, code: &mut Sequence, mut inst: Inst, shape: Shape, set_of_row: ExternId) {
        self.shape = Some(shape);
        self.has_fill |= matches!(inst.op, Op::Fill(_));
        if let (Op::Cells(SetOp::Region(slant)), Some(region)) = (inst.op, ints_of(code.function, &inst)) {
            self.constants.insert(inst.result(), shape.region_mask(slant, region));
            if !self.escaping.contains(&inst.result()) {
                return;
            }
        }
        let is_shift = inst.op == Op::Cells(SetOp::Shift);
        if let (true, [rows, columns, set, ..]) = (is_shift, &mut inst.args[..])
            && !self.rows.contains_key(set)
            && !self.loop_of.contains_key(set)
        {
            // Only a local matrix has margins.
            let copy = code.function.add_value(Type::Cells);
            self.uses[copy] = 1;
            self.add(
                code,
                Inst::new(Op::Cells(SetOp::Or), &[*rows, *columns, *set, *set], &[copy], inst.at),
                shape,
                set_of_row,
            );
            *set = copy;
        }
        let after =
            inst.args.iter().filter_map(|arg| self.loop_of.get(arg)).map(|&number| number + usize::from(is_shift));
        let is_store = inst.op == Op::FillSet;
        let number = if is_store { self.loop_of.values().copied().max() } else { after.max() }.unwrap_or(0);
        self.loop_of.extend(inst.results.iter().map(|&result| (result, number)));
        self.pending.push((inst, number));
        if is_store {
            self.flush(code, set_of_row);
        }
    }

    pub fn flush(&mut self, code: &mut Sequence, set_of_row: ExternId) {
        self.has_fill = false;
        let (mut pending, loop_of) = (std::mem::take(&mut self.pending), std::mem::take(&mut self.loop_of));
        let (Some(shape), Some(last)) = (self.shape, pending.iter().map(|&(_, number)| number).max()) else { return };
        pending.iter_mut().filter(|(inst, _)| matches!(inst.op, Op::Fill(_))).for_each(|(_, number)| *number = last);
        for (inst, number) in &pending {
            inst.args.iter().filter(|&arg| loop_of.get(arg) == Some(number)).for_each(|&arg| self.uses[arg] -= 1);
        }
        let (words, margin) = (shape.words() as i64, margin(shape));
        let [zero, one, start, end] = [0, 1, margin, margin + words].map(|int| code.int(int));
        let row = Some(Shape { rows: 1, columns: (words + 2 * margin) as u16 });
        let ty = Type::Matrix(Element::Int, Layout { shape: row, inline: true, ..Layout::general(Element::Int) });
        for &set in loop_of.keys().filter(|&&set| self.uses[set] > 0) {
            let row = code.function.add_local("words", ty, Position::default());
            [zero, end].into_iter().for_each(|at| code.act(Op::Fill(Slant::None), &[row, zero, at, one, start, zero]));
            self.rows.insert(set, row);
        }
        for number in 0..=last {
            code.count_to(words, |code, k, nothing| {
                let mut known = FxHashMap::default();
                for (inst, _) in pending.iter().filter(|&&(_, own)| own == number) {
                    let Some(word) = self.word(code, inst, (shape, k), &known) else { continue };
                    known.insert(inst.result(), word);
                    if let Some(&row) = self.rows.get(&inst.result()) {
                        let column = code.op_int(Op::Add, k, margin);
                        code.act(Op::Store, &[row, zero, column, word]);
                    }
                }
                nothing
            });
        }
        for &set in loop_of.keys().filter(|set| self.escaping.contains(set)) {
            let (operands, at) = ([code.ints(&shape.sides()), vec![self.rows[&set], start]].concat(), code.at);
            code.insts.push(Inst::new(Op::CallExtern(set_of_row), &operands, &[set], at));
        }
    }

    /// Word k of an operation's result, given those of its own loop.
    fn word(
        &self,
        code: &mut Sequence,
        inst: &Inst,
        (shape, k): (Shape, Value),
        known: &FxHashMap<Value, Value>,
    ) -> Option<Value> {
        let read = |code: &mut Cursor, set: Value, offset: i64| match (known.get(&set), self.rows.get(&set)) {
            (Some(&word), _) => word,
            (_, Some(&row)) => {
                let place = [row, code.int(0), code.op_int(Op::Add, k, margin(shape) + offset)];
                code.op(Op::Load, &place)
            }
            _ if let Some(words) = self.constants.get(&set) => code.entry(k, words),
            _ => {
                let operands = [code.ints(&shape.sides()), vec![set, k]].concat();
                code.op(Op::Cells(SetOp::Word), &operands)
            }
        };
        let (bits, mask) = match (inst.op, &inst.args[..]) {
            (Op::FillSet, &[matrix, set, content]) => {
                let bits = read(code, set, 0);
                code.act(Op::FillWord, &[matrix, k, bits, content]);
                return None;
            }
            (Op::Fill(_), &[matrix, .., content]) => {
                let bits = code.entry(k, &shape.mask(|_, _| true));
                code.act(Op::FillWord, &[matrix, k, bits, content]);
                return None;
            }
            (Op::Where, &[matrix, content]) => (code.op(Op::WhereWord, &[matrix, k, content]), shape.mask(|_, _| true)),
            (Op::Cells(SetOp::Region(_)), _) => (code.int(-1), self.constants[&inst.result()].clone()),
            (Op::Cells(SetOp::Shift), &[_, _, set, ..]) => {
                let step = ints_of(code.function, inst)?;
                let moved = code.moved_word(shape.distance(step)?, |code, offset| read(code, set, offset));
                // The margins bring in no cell from above or below.
                let overhangs = step[0] > 0 && !shape.cells().is_multiple_of(64);
                if step[1] == 0 && !overhangs {
                    return Some(moved);
                }
                (moved, shape.landings([0, step[1]]))
            }
            (op, operands) => {
                let [a, b] = operands.last_chunk()?.map(|set| read(code, set, 0));
                return Some(match op {
                    Op::Cells(SetOp::And) => code.op(Op::And, &[a, b]),
                    Op::Cells(SetOp::Or) => code.op(Op::Or, &[a, b]),
                    Op::Cells(SetOp::Xor) => code.op(Op::Xor, &[a, b]),
                    _ => code.without(a, b),
                });
            }
        };
        let mask = code.entry(k, &mask);
        Some(code.op(Op::And, &[bits, mask]))
    }
}
