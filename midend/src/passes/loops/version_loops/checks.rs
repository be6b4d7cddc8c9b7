//! Guards on whether any of a counted loop's checks could fail in the trips that it will make. The twin has none of them.

use crate::analysis::{Affine, Bound};
use crate::context::Context;
use crate::cost;
use crate::edit::{Cursor, FirstTrip, Versions, rewrite_block};
use crate::ir::*;

/// A loop that is known to be shorter does not repay the guard.
const MIN_TRIPS: i64 = 16;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (ranges, frequencies) = (context.analyses.ranges(module), context.analyses.frequencies(module));
    super::version_each(module, context, |function, (id, flow, found), context| {
        let outweighs_checks = |inst: &Inst| cost::is_slow(inst) || matches!(inst.op, Op::Call(_) | Op::Join);
        let suits = frequencies.is_hot(id, found.header)
            && found.is_counted(function, flow, MIN_TRIPS)
            && found.size(function) <= cost::MEDIUM
            && !found.insts(function).any(outweighs_checks);
        let entry = found.entry.filter(|_| suits)?;
        let affine = Affine::new(function, found, &flow.definitions);
        let bound = |test| affine.bound(test, &flow.definitions, &|test| ranges.operands(id, test), &|_| false);
        let limit = bound(found.exit_test(function, found.header)?).filter(Bound::always_ends_the_loop)?;
        let regular = found.body().filter(|&block| found.runs_every_trip(&flow.cfg, block));
        let checks = regular.flat_map(|block| &function.blocks[block].insts).filter(|inst| inst.is_check());
        let (conditions, bounds): (Vec<Value>, Vec<Bound>) =
            checks.filter_map(|check| Some((check.condition(), bound((check.condition(), true))?))).unzip();
        if bounds.is_empty() || !context.budget.spend(found.size(function)) {
            return None;
        }
        context.remark(found.at(function), "this loop's bounds are checked once, before it");

        let mut versions = Versions::new(function, found, entry);
        let (args, [no, yes]) = (versions.args(function), [false, true].map(|truth| function.bool(truth)));
        let mut first = FirstTrip::new(Cursor::new(function, found.at(function)), &affine);
        let safe_trips: Vec<Value> = bounds.iter().map(|bound| first.trips(bound)).collect();
        let counts = [first.trips(&limit), first.least(safe_trips)];
        let is_safe = first.cursor.op(Op::Le, &counts);
        versions.add(first.cursor, is_safe, &args, vec![(is_safe, yes)]);
        versions.otherwise = vec![(is_safe, no)];
        for block in found.body() {
            rewrite_block(function, block, |cursor, mut inst| {
                if let (Op::Check(_), [condition, ..]) = (inst.op, &mut inst.args[..])
                    && conditions.contains(condition)
                {
                    *condition = cursor.op(Op::Or, &[*condition, is_safe]);
                }
                cursor.insts.push(inst);
            });
        }
        Some(versions)
    })
}
