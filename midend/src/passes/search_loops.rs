//! Turns a loop that walks a line of cells until one holds, or stops holding, a content into a `scan`, where the matrix's
//! index or vectors make that quicker than the loop. A scan that is only compared with its limit is an `every` or an
//! `any`. `edit/skip_ahead.rs` says why the loop's ways out and errors stay as they were.
//!
//! ```text
//! b1(v0: int): … load m0, 2, v0 … jump b1(v1)    =>  v2: int = scan_while.east m0, 2, 0, 8, "X"
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{Definitions, LineLoop, Ranges, Stroke, Work, use_counts};
use crate::edit::{Cursor, Substitution, skip_ahead};
use crate::ir::*;
use crate::optimiser::Context;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let ranges = Ranges::new(module);
    let changed = context.each_function(module, |module, id, context| {
        let function = &mut module.functions[id];
        let mut found = LineLoop::all(id, function, &ranges);
        let definitions = Definitions::new(function);
        found.retain(|line| matches!(&line.work, Work::Search(tests) if pays(function, tests) && !line.locates_a_store(function, &definitions)));
        for line in &found {
            context.remark(line.position(function), "this loop became one scan");
            skip_ahead(function, line);
        }
        !found.is_empty()
    });
    if changed {
        context.run_nested(module, &super::APPLY_RANGES);
        context.each_function(module, |module, id, _| ask_queries(&mut module.functions[id]));
    }
    changed
}

fn pays(function: &Function, tests: &[(Stroke, bool)]) -> bool {
    /// On a board no wider than this, a search is over before a vector is set up.
    const SHORT_ROW: u16 = 16;
    let layout = |stroke: &Stroke| function.ty(stroke.matrix).layout();
    let is_indexed = |(stroke, equal): &(Stroke, bool)| {
        layout(stroke).is_some_and(|layout| layout.indexes(Some(stroke.scan(*equal).direction())))
    };
    let is_long =
        |layout: Layout| layout.cell.bytes() <= 4 && layout.shape.is_none_or(|shape| shape.columns > SHORT_ROW);
    tests.iter().all(is_indexed)
        || matches!(tests, [(stroke, _)] if (stroke.down, stroke.right) == (0, 1) && layout(stroke).is_some_and(is_long))
}

fn ask_queries(function: &mut Function) -> bool {
    let (definitions, uses) = (Definitions::new(function), use_counts(function));
    // For each scan: the one comparison with its limit, and whether that holds when the scan stops short.
    let mut questions = SecondaryMap::<Value, Option<(Value, bool)>>::new();
    for inst in function.insts() {
        let (length, limit, is_short) = match (inst.op, &inst.args[..]) {
            (Op::Lt, &[length, limit]) => (length, limit, true),
            (Op::Le, &[limit, length]) => (length, limit, false),
            _ => continue,
        };
        if uses[length] == 1 && matches!(definitions.get(length), Some((Op::Scan(_), args)) if args[3] == limit) {
            questions[length] = Some((inst.results[0], is_short));
        }
    }
    let mut substitution = Substitution::default();
    for block in function.blocks.keys() {
        let insts = std::mem::take(&mut function.blocks[block].insts);
        let mut cursor = Cursor::new(function, Position::default());
        for inst in insts {
            if let (Op::Scan(scan), &[matrix, row, column, limit, content]) = (inst.op, &inst.args[..])
                && let Some((comparison, is_short)) = questions[inst.results[0]]
            {
                cursor.at = inst.at;
                let stroke = Stroke {
                    matrix,
                    row,
                    column,
                    breadth: None,
                    content,
                    down: scan.down.into(),
                    right: scan.right.into(),
                };
                let (region, slant) = cursor.swept(stroke, limit);
                let query = if scan.equal { Query::Every } else { Query::Any };
                let answer = cursor.op(Op::Query(query, slant), &region.args());
                substitution.replace(comparison, cursor.is(answer, is_short != scan.equal));
            }
            cursor.insts.push(inst);
        }
        function.blocks[block].insts = cursor.insts;
    }
    substitution.apply(function)
}
