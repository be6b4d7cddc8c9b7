//! Reads a short list of constants, which nothing changes on its way, with a `pick`. The list is then seldom needed, and
//! once a loop over it is unrolled its items are constants. The lists in such a list are one table, row by row.
//!
//! ```text
//! v1: list = list_new 0, -1, 1
//! v2: int = list_get 0.0, v1, v0   =>  v2: int = pick v0, -1, 1
//! ```

use rustc_hash::FxHashMap;

use crate::analysis::{Entry, Ranges};
use crate::context::{Context, Unit};
use crate::edit::rewrite_insts;
use crate::ir::*;

/// A `list_get`.
#[derive(Clone, Copy)]
struct Reading {
    list: Value,
    index: Value,
    field: usize,
    width: usize,
}

/// All that a reading can give, and the indices that choose among it, from the outermost, each with how many it has.
struct Choices {
    /// A row that is shorter than the others has gaps.
    entries: Vec<Option<Entry>>,
    indices: Vec<(Value, usize)>,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let widths = module.item_widths();
    if widths.is_empty() {
        return false;
    }
    let ranges = context.analyses.ranges(module);
    context.each_function(module, |Unit { id, function, .. }, context| {
        let reading = |inst: &Inst| {
            let (Op::List(ListOp::Get(field), item), &[list, index]) = (inst.op, &inst.args[..]) else { return None };
            Some((inst.result(), Reading { list, index, field: field.into(), width: widths[item] }))
        };
        let readings: FxHashMap<Value, Reading> = function.insts().filter_map(reading).collect();
        rewrite_insts(function, |cursor, inst| {
            let Choices { entries, indices } = choices(&ranges, id, &readings, *inst.results.first()?)?;
            let (filler, mut operands) = (*entries.iter().flatten().next()?, Vec::new());
            for entry in entries {
                operands.push(match entry.unwrap_or(filler) {
                    Entry::Constant(Constant::Int(int)) => cursor.int(int),
                    Entry::Constant(Constant::Bool(truth)) => cursor.int(truth.into()),
                    Entry::Constant(Constant::Str(literal)) => cursor.function.str(literal),
                    _ => return None,
                });
            }
            let index = indices[1..].iter().fold(indices[0].0, |row, &(index, length)| {
                let start = cursor.op_int(Op::Mul, row, length as i64);
                cursor.op(Op::Add, &[start, index])
            });
            operands.insert(0, index);
            context.remark(inst.at, "this list never changes, so it became a table");
            let entry = cursor.op(Op::Pick, &operands);
            Some(if cursor.function.ty(inst.result()) == Type::Bool { cursor.op_int(Op::Ne, entry, 0) } else { entry })
        })
    })
}

fn choices(ranges: &Ranges, id: FuncId, readings: &FxHashMap<Value, Reading>, value: Value) -> Option<Choices> {
    let &Reading { list, index, field, width } = readings.get(&value)?;
    let Choices { entries: lists, mut indices } = match ranges.table(ranges.of(id, list)) {
        Some(_) => Choices { entries: vec![Some(Entry::Table(ranges.of(id, list)))], indices: Vec::new() },
        None => choices(ranges, id, readings, list)?,
    };
    let row = |list: &Option<Entry>| match *list {
        Some(Entry::Table(table)) => ranges.table(table),
        _ => Some(&[][..]),
    };
    let rows: Vec<&[Entry]> = lists.iter().map(row).collect::<Option<_>>()?;
    let length = rows.iter().map(|row| row.len() / width).max().filter(|&it| it * rows.len() <= Op::MAX_PICKED)?;
    let entries = rows.iter().flat_map(|row| (0..length).map(|item| row.get(item * width + field).copied())).collect();
    indices.push((index, length));
    Some(Choices { entries, indices })
}
