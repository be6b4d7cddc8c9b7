//! Replaces a hot loop that goes round a few times, by constants, with that many copies of its body. The counter is then
//! a constant in each, which is what turns a loop over directions into straight lines.
//!
//! ```text
//! b1(v0: int): … write v0 … jump b1(v1)    =>  write -1 … write 0 … write 1
//! ```

use crate::analysis::{Definitions, LineLoop, Loop, Work};
use crate::context::{Context, Unit};
use crate::cost;
use crate::edit::{Claims, Copier, demote_escaping, promote_variables};
use crate::ir::*;

/// Up to this many trips are likely to be directions, which gain the most from being constants.
const FEW_TRIPS: i64 = 5;
/// The code that the back end adds around a number whose text may need parsing or memory.
const SLOW_PATHS: usize = 15;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (frequencies, ranges) = (context.analyses.frequencies(module), context.analyses.ranges(module));
    context.each_function(module, |Unit { id, function, flow, .. }, context| {
        let (mut claims, mut chosen) = (Claims::default(), Vec::new());
        let is_tame =
            |test| ranges.operands(id, test).is_some_and(|sides| sides.iter().any(|it| it.within(Range::signed(62))));
        let parses = |inst: &&Inst| inst.op == Op::StrToInt && ranges.numeral(id, inst.result()) == Numeral::Any;
        for found in &flow.loops.inner_first {
            let moves_sets = found.insts(function).any(|inst| function.has_unknown_step(inst));
            let most = if moves_sets { 2 * cost::FEW_CELLS } else { cost::FEW_CELLS };
            let is_wanted = moves_sets || frequencies.is_hot(id, found.header);
            let Some(trips) = is_wanted.then(|| found.max_trips(function, flow, most, is_tame)).flatten() else {
                continue;
            };
            let size = found.size(function) + found.insts(function).filter(parses).count() * SLOW_PATHS;
            let growth =
                size * trips as usize / (cases(function, found, &flow.definitions) + 1).min(trips.max(1) as usize);
            // A search is left whole to become a scan, and a long count to become a query.
            let is_better_whole = |line: LineLoop| trips > FEW_TRIPS || matches!(line.work, Work::Search(_));
            if claims.are_free(&found.blocks)
                && growth
                    <= if moves_sets {
                        cost::HUGE
                    } else if trips <= FEW_TRIPS {
                        cost::LARGE
                    } else {
                        cost::LARGE / 2
                    }
                && (moves_sets || !found.insts(function).any(cost::is_slow))
                && !LineLoop::new(id, function, found, &flow.definitions, &ranges).is_some_and(is_better_whole)
                && context.budget.spend(growth)
            {
                context.remark(found.at(function), format!("unrolled this loop's {trips} trips"));
                claims.take(&found.blocks);
                chosen.push((found, trips));
            }
        }
        if !chosen.is_empty() {
            let variables = demote_escaping(function, chosen.iter().map(|(found, _)| found.blocks.iter().copied()));
            chosen.iter().for_each(|(found, trips)| unroll(function, found, *trips));
            promote_variables(function, &variables);
        }
        !chosen.is_empty()
    })
}

/// The original is the first trip. The last copy leaves the loop before its end.
fn unroll(function: &mut Function, found: &Loop, trips: i64) {
    let copies: Vec<Copier> = (0..trips).map(|_| Copier::duplicate(function, found.blocks.iter().copied())).collect();
    let never = function.add_block(&function.param_types(found.header));
    let on_trip = |trip: usize, block: Block| {
        if trip == 0 { block } else { copies.get(trip - 1).map_or(never, |copy| copy.blocks[&block]) }
    };
    for trip in 0..=copies.len() {
        for &latch in &found.latches {
            let back_edges = function.blocks[on_trip(trip, latch)].exit.edges_mut().iter_mut();
            back_edges
                .filter(|edge| edge.to == on_trip(trip, found.header))
                .for_each(|edge| edge.to = on_trip(trip + 1, found.header));
        }
    }
}

/// How many times a loop asks which entry of a table its counter has picked. Each copy keeps one of those cases.
fn cases(function: &Function, found: &Loop, definitions: &Definitions) -> usize {
    let counters = found.inductions(function, definitions);
    let is_entry = |value| match definitions.get(value) {
        Some((Op::Pick, &[index, ..])) => counters.iter().any(|counter| counter.param == index),
        _ => false,
    };
    let is_case = |block: &Block| match function.blocks[*block].exit {
        Terminator::Branch(condition, _) => definitions
            .operands(condition, Op::Eq)
            .is_some_and(|[entry, case]| is_entry(entry) && !function.is_computed(case)),
        _ => false,
    };
    found.body().filter(is_case).count()
}
