//! Turns a loop that fills or counts a row, a column or a diagonal into one `fill` or `count`, and then the loop around
//! it. `edit/skip_ahead.rs` says why a loop that fails on some trip still fails there.
//!
//! ```text
//! b1(v0: int): … store m0, 2, v0, "X" … jump b1(v1)    =>  fill m0, 2, 0, 1, 8, "X"
//! ```

use crate::analysis::{CallGraph, Effects, LineLoop, Ranges, Stroke, Work};
use crate::edit::skip_ahead;
use crate::ir::{FuncId, Function, Module};
use crate::optimiser::Context;

/// A line, then a rectangle.
const NESTING: usize = 2;

pub fn fills(module: &mut Module, context: &mut Context) -> bool {
    sweep(module, context, "this loop became one fill", |effects, id, function, work| {
        // One fill after another is the same as turn about only if they cannot write different things to one cell.
        let agree =
            |a: &Stroke, b: &Stroke| a.content == b.content || !effects.may_alias(id, function, a.matrix, b.matrix);
        matches!(work, Work::Fill(strokes) if strokes.iter().all(|a| strokes.iter().all(|b| agree(a, b))))
    })
}

pub fn counts(module: &mut Module, context: &mut Context) -> bool {
    sweep(module, context, "this loop became one count", |_, _, _, work| matches!(work, Work::Count(_)))
}

fn sweep(
    module: &mut Module,
    context: &mut Context,
    remark: &str,
    is_wanted: impl Fn(&Effects, FuncId, &Function, &Work) -> bool,
) -> bool {
    let mut changed = false;
    for _ in 0..NESTING {
        let (ranges, effects) = (Ranges::new(module), Effects::new(module, &CallGraph::new(module)));
        let fired = context.each_function(module, |module, id, context| {
            let function = &mut module.functions[id];
            let mut found = LineLoop::all(id, function, &ranges);
            found.retain(|line| is_wanted(&effects, id, function, &line.work));
            for line in &found {
                context.remark(line.position(function), remark);
                skip_ahead(function, line);
            }
            !found.is_empty()
        });
        if !fired {
            break;
        }
        context.run_nested(module, &super::APPLY_RANGES);
        changed = true;
    }
    changed
}
