//! Turns a loop that fills or counts a row, a column or a diagonal into one `fill` or `count`, and then the loop around
//! it. `edit/skip_ahead.rs` says why a loop that fails on some trip still fails there.
//!
//! ```text
//! b1(v0: int): … store m0, 2, v0, "X" … jump b1(v1)    =>  fill m0, 2, 0, 1, 8, "X"
//! ```

use crate::analysis::{LineLoop, Stroke, Work};
use crate::context::{Context, Unit};
use crate::edit::skip_ahead;
use crate::ir::{FuncId, Function, Module};

pub fn fills(module: &mut Module, context: &mut Context) -> bool {
    let effects = context.analyses.effects(module);
    sweep(module, context, "this loop became one fill", |id, function, work| {
        // One fill after another is the same as turn about only if they cannot write different things to one cell.
        let agree =
            |a: &Stroke, b: &Stroke| a.content == b.content || !effects.may_alias(id, function, a.matrix, b.matrix);
        matches!(work, Work::Fill(strokes) if strokes.iter().all(|a| strokes.iter().all(|b| agree(a, b))))
    })
}

pub fn counts(module: &mut Module, context: &mut Context) -> bool {
    sweep(module, context, "this loop became one count", |_, _, work| matches!(work, Work::Count(_)))
}

pub(super) fn sweep(
    module: &mut Module,
    context: &mut Context,
    remark: &str,
    is_wanted: impl Fn(FuncId, &Function, &Work) -> bool,
) -> bool {
    let ranges = context.analyses.ranges(module);
    context.each_function(module, |Unit { id, function, flow, .. }, context| {
        let mut found = LineLoop::all(id, function, flow, &ranges);
        found.retain(|line| is_wanted(id, function, &line.work));
        for line in &found {
            context.remark(line.position(function), remark);
            skip_ahead(function, line);
        }
        !found.is_empty()
    })
}
