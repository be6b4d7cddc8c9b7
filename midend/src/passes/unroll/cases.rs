//! Gives a hot loop that keeps comparing one unchanging value with a few constants a copy for each of them, and keeps
//! the original for any other value. The comparisons are then made once, before the loop.
//!
//! ```text
//!                                                  branch v3, b5(0), b4
//!     jump b1(0)                               b4: branch v4, b8(0), b1(0)
//! b1(v1: int): … eq v0, "up" … eq v0, "down"   =>  b5(v5: int): … b8(v6: int): … b1(v1: int): …
//! ```

use cranelift_entity::SecondaryMap;
use indexmap::{IndexMap, IndexSet};

use crate::analysis::{CallGraph, Cfg, Definitions, Frequencies, Loop, Loops, growth_budget, size};
use crate::edit::{Copier, Cursor, demote_escaping, promote_variables, split_edge};
use crate::ir::*;
use crate::optimiser::Context;

const CONSTANTS: std::ops::RangeInclusive<usize> = 2..=4;
const MAX_LOOP: usize = 150;
const MAX_LOOPS_PER_FUNCTION: usize = 3;
/// What the copies may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 450;
/// Choosing a copy may be mispredicted, which this many tests repay.
const MIN_TESTS_PER_RUN: f64 = 8.0;
/// The least share of the loop's work that the tests must be.
const MIN_SHARE: f64 = 0.03;

/// The branches in a loop on one value.
#[derive(Default)]
struct Tests {
    /// Each condition, with its constant and whether it holds when the two are equal.
    conditions: IndexMap<Value, (Value, bool)>,
    constants: IndexSet<Value>,
    runs: f64,
}

pub fn separate(module: &mut Module, context: &mut Context) -> bool {
    let mut frequencies = Frequencies::new(module, &CallGraph::new(module));
    let mut budget = growth_budget(module, GROWTH_ALLOWANCE);
    context.each_function(module, |module, id, context| {
        let function = &mut module.functions[id];
        let mut changed = false;
        for _ in 0..MAX_LOOPS_PER_FUNCTION {
            let (loops, definitions) = (Loops::new(&Cfg::new(function)), Definitions::new(function));
            let chosen = loops.inner_first.iter().rev().find_map(|found| {
                let cost = size(found.blocks.iter().map(|&block| &function.blocks[block]));
                let entry = found.entry.filter(|_| cost <= MAX_LOOP && frequencies.is_hot(id, found.header))?;
                let (value, tests) = most_tested(function, &definitions, found, |block| frequencies.of(id, block))?;
                let cost = cost * tests.constants.len();
                let pays = tests.runs >= MIN_TESTS_PER_RUN * frequencies.of_loop(id, found.header);
                (pays && cost <= budget).then_some((found, entry, value, tests, cost))
            });
            let Some((found, entry, value, tests, cost)) = chosen else { break };
            let remark = format!("gave this loop a copy for each of {} constants", tests.constants.len());
            context.remark(function.blocks[found.header].exit_at, remark);
            copy_for_each(function, found, entry, value, &tests);
            frequencies.refresh(id, function);
            (budget, changed) = (budget - cost, true);
        }
        changed
    })
}

fn most_tested(
    function: &Function,
    definitions: &Definitions,
    found: &Loop,
    runs: impl Fn(Block) -> f64,
) -> Option<(Value, Tests)> {
    let blocks = || found.blocks.iter().map(|&block| (block, &function.blocks[block]));
    if blocks().flat_map(|(_, data)| &data.insts).any(super::is_slow) {
        return None;
    }
    let mut is_own = SecondaryMap::<Value, bool>::new();
    blocks().flat_map(|(_, data)| data.definitions()).for_each(|value| is_own[value] = true);
    let mut tested = IndexMap::<Value, Tests>::new();
    for (block, data) in blocks() {
        if let Terminator::Branch(condition, _) = data.exit
            && let Some((op @ (Op::Eq | Op::Ne), &[value, constant])) = definitions.get(condition)
            && function.is_computed(value)
            && !is_own[value]
            && !function.is_computed(constant)
        {
            let tests = tested.entry(value).or_default();
            tests.conditions.insert(condition, (constant, op == Op::Eq));
            tests.constants.insert(constant);
            tests.runs += runs(block);
        }
    }
    let work: f64 = blocks().map(|(block, data)| runs(block) * size([data]) as f64).sum();
    tested.retain(|_, tests| CONSTANTS.contains(&tests.constants.len()) && tests.runs >= MIN_SHARE * work);
    tested.into_iter().max_by(|a, b| a.1.runs.total_cmp(&b.1.runs))
}

fn copy_for_each(function: &mut Function, found: &Loop, entry: Block, value: Value, tests: &Tests) {
    let mut before = split_edge(function, entry, found.header);
    let blocks: Vec<Block> = found.blocks.iter().copied().collect();
    let variables = demote_escaping(function, std::slice::from_ref(&blocks));
    let truths = [false, true].map(|truth| function.bool(truth));
    let outcome = |condition, case: Option<Value>| {
        let &(constant, if_equal) = tests.conditions.get(&condition)?;
        Some(truths[usize::from((case == Some(constant)) == if_equal)])
    };
    for &case in &tests.constants {
        let copy = Copier::duplicate(function, blocks.iter().copied());
        // The copy's own conditions fold, and those from before the loop are replaced.
        let known = |used| if used == value { case } else { outcome(used, Some(case)).unwrap_or(used) };
        blocks.iter().for_each(|block| function.blocks[copy.blocks[block]].map_uses(known));

        let (BlockData { exit, exit_at, .. }, next) = (function.blocks[before].clone(), function.add_block(&[]));
        let into_copy = Edge { to: copy.blocks[&found.header], ..exit.edges()[0].clone() };
        let mut cursor = Cursor::new(function, exit_at);
        let is_case = cursor.op(Op::Eq, &[value, case]);
        let insts = cursor.insts;
        function.blocks[before].insts.extend(insts);
        function.blocks[before].exit = Terminator::Branch(is_case, [into_copy, Edge::new(next, &[])]);
        function.blocks[next] = BlockData { exit, exit_at, ..BlockData::default() };
        before = next;
    }
    blocks.iter().for_each(|&block| function.blocks[block].map_uses(|used| outcome(used, None).unwrap_or(used)));
    promote_variables(function, &variables);
}
