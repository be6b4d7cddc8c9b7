//! Guards on the middle of a long loop along a row that looks at neighbours. The twin makes all but the first and last
//! trips, so ranges decide its tests for the edge and its wrapping around, and it can be vectorised.

use crate::analysis::{Affine, Flow, Induction, Loop};
use crate::context::Context;
use crate::cost;
use crate::edit::{Cursor, Versions};
use crate::ir::*;

/// A shorter row is a vector or two, of which the middle is too small a part.
const MIN_TRIPS: i64 = 2 * cost::VECTOR_BYTES + 1;
const MIN_LOADS: usize = 3;
/// How many trips at each end are taken to be near the edge, which covers neighbours two cells away.
const MARGIN: i64 = 2;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let frequencies = context.analyses.frequencies(module);
    super::version_each(module, context, |function, (id, flow, found), context| {
        let (condition, true) = found.exit_test(function, found.header)? else { return None };
        let (op @ (Op::Lt | Op::Le), &[rising, limit]) = flow.definitions.get(condition)? else { return None };
        let counters = found.inductions(function, &flow.definitions);
        let &Induction { index, first, .. } = counters.iter().find(|it| it.param == rising && it.step == 1)?;
        let first = function.as_int(first).filter(|first| first.unsigned_abs() < 1 << 32)?;
        if !frequencies.is_hot(id, found.header)
            || !minds_edges(function, flow, found, limit)
            || !context.budget.spend(found.size(function))
        {
            return None;
        }
        let at = found.at(function);
        context.remark(at, "this loop tests for the edges only near them");

        let mut cursor = Cursor::new(function, at);
        let ahead = cursor.op_int(Op::Add, rising, MARGIN);
        let is_far = cursor.op(op, &[ahead, limit]);
        cursor.append_to(found.header);
        let mut versions = Versions::new(function, found, found.latches[0]);
        let (mut args, never) = (versions.args(function), function.bool(false));
        let mut cursor = Cursor::new(function, at);
        let is_past_edge = cursor.op_int(Op::Eq, args[index], first + MARGIN);
        args[index] = cursor.int(first + MARGIN);
        versions.add(cursor, is_past_edge, &args, vec![(is_past_edge, never), (condition, is_far)]);
        Some(versions)
    })
}

fn minds_edges(function: &Function, flow: &Flow, found: &Loop, limit: Value) -> bool {
    let insts = || found.body().flat_map(|block| &function.blocks[block].insts);
    let is_plain =
        |inst: &Inst| inst.op.effect() <= Effect::Guarded || matches!(inst.op, Op::Check(_) | Op::Load | Op::Store);
    let is_stencil = found.is_counted(function, flow, MIN_TRIPS)
        && found.size(function) <= cost::LARGE
        && insts().all(is_plain)
        && insts().filter(|inst| inst.op == Op::Load).count() >= MIN_LOADS;
    is_stencil && {
        let affine = Affine::new(function, found, &flow.definitions);
        let is_edge_test = |inst: &Inst| {
            matches!(inst.op, Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Rem)
                && matches!(inst.operands().map(|side| affine.step(side)), [Some(1), Some(0)] | [Some(0), Some(1)])
                && !insts().any(|check| check.is_check() && check.condition() == inst.result())
        };
        affine.is_steady(limit) && insts().any(is_edge_test)
    }
}
