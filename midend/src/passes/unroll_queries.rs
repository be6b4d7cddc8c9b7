//! Replaces a query over a few cells, of a matrix that has no index, by loads and comparisons. With so few, looking at
//! them all costs less than a branch to stop early. Longer rows are left to vectors.
//!
//! ```text
//! v0: bool = every m0, 0, 1, 2, 1, "X"     =>  load m0, 0, 1 … load m0, 1, 1 … and …
//! ```

use crate::edit::{Cursor, Substitution};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_CELLS_IN_A_ROW: i64 = 7;
pub(super) const MAX_CELLS: i64 = 9;
/// Cells of a whole word get no vectors.
const MAX_WORDS: i64 = 16;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    context.each_function(module, |module, id, _| {
        let (function, mut substitution) = (&mut module.functions[id], Substitution::default());
        for block in function.blocks.keys() {
            let insts = std::mem::take(&mut function.blocks[block].insts);
            let mut cursor = Cursor::new(function, Position::default());
            for inst in insts {
                cursor.at = inst.at;
                match unrolled(&mut cursor, &inst) {
                    Some(answer) => substitution.replace(inst.results[0], answer),
                    None => cursor.insts.push(inst),
                }
            }
            function.blocks[block].insts = cursor.insts;
        }
        substitution.apply(function)
    })
}

fn unrolled(cursor: &mut Cursor, inst: &Inst) -> Option<Value> {
    let Op::Query(query, slant) = inst.op else { return None };
    let region = Region::of(&inst.args);
    let (height, width) = (cursor.function.as_int(region.height)?, cursor.function.as_int(region.width)?);
    let has_words = cursor
        .function
        .ty(region.matrix)
        .layout()
        .is_some_and(|layout| layout.shape.is_some() && layout.cell.bytes() == 8);
    let (widest, most) = if has_words { (MAX_WORDS, MAX_WORDS) } else { (MAX_CELLS_IN_A_ROW, MAX_CELLS) };
    let is_small = (1..=widest).contains(&width) && (1..=most / width).contains(&height);
    if !is_small || cursor.function.is_indexed(inst) {
        return None;
    }
    let mut answer = None;
    for (down, across) in (0..height).flat_map(|down| (0..width).map(move |across| (down, across))) {
        let row = cursor.op_int(Op::Add, region.row, down);
        let column = cursor.op_int(Op::Add, region.column, across + down * slant as i64);
        let cell = cursor.op(Op::Load, &[region.matrix, row, column]);
        let holds = cursor.op(Op::Eq, &[cell, region.content]);
        let (combine, part) = match query {
            Query::Every => (Op::And, holds),
            Query::Any => (Op::Or, holds),
            Query::Count => (Op::Add, cursor.op(Op::BoolToInt, &[holds])),
        };
        answer = Some(answer.map_or(part, |so_far| cursor.op(combine, &[so_far, part])));
    }
    answer
}
