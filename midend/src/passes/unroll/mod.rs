//! Replaces a hot loop that goes round a few times, by constants, with that many copies of its body. The counter is then
//! a constant in each, which is what turns a loop over directions into straight lines. First, `cases.rs`
//! makes a constant of a direction that is chosen before a loop.
//!
//! ```text
//! b1(v0: int): … write v0 … jump b1(v1)    =>  write -1 … write 0 … write 1
//! ```

mod cases;

use cranelift_entity::SecondaryMap;

use crate::analysis::{
    CallGraph, Cfg, Definitions, Frequencies, LineLoop, Loop, Loops, Ranges, Work, growth_budget, size,
};
use crate::edit::{Copier, demote_escaping, promote_variables};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_TRIPS: i64 = 9;
/// Up to this many trips are likely to be directions, which gain the most from being constants.
const FEW_TRIPS: i64 = 5;
const MAX_UNROLLED_IF_FEW: usize = 420;
const MAX_UNROLLED: usize = 200;
/// What unrolling may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 1500;
/// The code that the back end adds around a number whose text may need parsing or memory.
const SLOW_PATHS: usize = 15;
const NESTING: usize = 3;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let mut changed = cases::separate(module, context);
    let calls = CallGraph::new(module);
    let mut budget = growth_budget(module, GROWTH_ALLOWANCE);
    for _ in 0..NESTING {
        let (frequencies, ranges) = (Frequencies::new(module, &calls), Ranges::new(module));
        let fired = context.each_function(module, |module, id, context| {
            let function = &mut module.functions[id];
            let (cfg, definitions) = (Cfg::new(function), Definitions::new(function));
            let mut is_taken = SecondaryMap::<Block, bool>::new();
            let mut chosen = Vec::new();
            for found in Loops::new(&cfg).inner_first {
                let is_tame = |test| {
                    ranges
                        .operands(id, test)
                        .is_some_and(|sides| sides.iter().any(|side| side.within(Range::signed(62))))
                };
                let Some(trips) = found.max_trips(function, &cfg, &definitions, MAX_TRIPS, is_tame) else { continue };
                let blocks = || found.blocks.iter().map(|&block| &function.blocks[block]);
                let parses =
                    |inst: &&Inst| inst.op == Op::StrToInt && ranges.numeral(id, inst.results[0]) == Numeral::Any;
                let slow_paths = blocks().flat_map(|block| &block.insts).filter(parses).count() * SLOW_PATHS;
                let cost = (size(blocks()) + slow_paths) * trips as usize;
                let is_slow = blocks().flat_map(|block| &block.insts).any(is_slow);
                // A search is left whole to become a scan, and a long count to become a query.
                let is_search = || {
                    LineLoop::new(id, function, &found, &definitions, &ranges)
                        .is_some_and(|line| trips > FEW_TRIPS || matches!(line.work, Work::Search(_)))
                };
                let is_free = !found.blocks.iter().any(|&block| is_taken[block]);
                if is_free
                    && frequencies.is_hot(id, found.header)
                    && cost <= budget.min(if trips <= FEW_TRIPS { MAX_UNROLLED_IF_FEW } else { MAX_UNROLLED })
                    && !is_slow
                    && !is_search()
                {
                    context
                        .remark(function.blocks[found.header].exit_at, format!("unrolled this loop's {trips} trips"));
                    found.blocks.iter().for_each(|&block| is_taken[block] = true);
                    budget -= cost;
                    chosen.push((found, trips));
                }
            }
            if !chosen.is_empty() {
                let groups: Vec<Vec<Block>> =
                    chosen.iter().map(|(found, _)| found.blocks.iter().copied().collect()).collect();
                let variables = demote_escaping(function, &groups);
                chosen.iter().for_each(|(found, trips)| unroll(function, found, *trips));
                promote_variables(function, &variables);
            }
            !chosen.is_empty()
        });
        changed |= fired;
        if !fired {
            break;
        }
    }
    changed
}

fn is_slow(inst: &Inst) -> bool {
    matches!(inst.op, Op::Write | Op::CallExtern(_))
}

/// The original is the first trip. The last copy leaves the loop before its end.
fn unroll(function: &mut Function, found: &Loop, trips: i64) {
    let copies: Vec<Copier> = (0..trips).map(|_| Copier::duplicate(function, found.blocks.iter().copied())).collect();
    let param_types: Vec<Type> = function.blocks[found.header].params.iter().map(|&param| function.ty(param)).collect();
    let never = function.add_block(&param_types);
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
