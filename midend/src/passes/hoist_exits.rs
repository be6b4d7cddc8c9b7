//! Makes a loop's test before the loop, if it opens each trip and no trip can change its result, as with `depth > 0` in
//! `while depth > 0 and r <= 8`. The loop is then a plain count. The tests up to that one are copied, and run once more on
//! the first trip, so they must change nothing.
//!
//! ```text
//!     jump b1(0)                               branch v1, b1(0), b3
//! b1(v0: int): branch v1, b2, b3       =>  b1(v0: int): …
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{Affine, Cfg, Definitions, Loop, Loops, growth_budget, size};
use crate::edit::{Copier, demote_escaping, promote_variables};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_COPIED: usize = 20;
/// What the copies may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 200;
/// Loops that share blocks take turns, as do the tests of one loop.
const ROUNDS: usize = 3;

struct SteadyExit {
    entry: Block,
    /// From the header to the block with the test.
    tests: Vec<Block>,
    /// The number of that block's edge that stays in the loop.
    way_on: usize,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let mut budget = growth_budget(module, GROWTH_ALLOWANCE);
    let mut round = || context.each_function(module, |module, id, _| rewrite(&mut module.functions[id], &mut budget));
    (0..ROUNDS).take_while(|_| round()).count() > 0
}

fn rewrite(function: &mut Function, budget: &mut usize) -> bool {
    let (cfg, definitions) = (Cfg::new(function), Definitions::new(function));
    let (mut is_taken, mut chosen) = (SecondaryMap::<Block, bool>::new(), Vec::new());
    for exit in Loops::new(&cfg).inner_first.iter().filter_map(|found| find(function, &cfg, &definitions, found)) {
        let cost = size(exit.tests.iter().map(|&block| &function.blocks[block]));
        let blocks = || exit.tests.iter().copied().chain([exit.entry]);
        if cost <= MAX_COPIED.min(*budget) && !blocks().any(|block| is_taken[block]) {
            blocks().for_each(|block| is_taken[block] = true);
            *budget -= cost;
            chosen.push(exit);
        }
    }
    if chosen.is_empty() {
        return false;
    }
    let groups: Vec<Vec<Block>> = chosen.iter().map(|exit| exit.tests.clone()).collect();
    let variables = demote_escaping(function, &groups);
    for SteadyExit { entry, tests, way_on } in chosen {
        let (header, last) = (tests[0], tests[tests.len() - 1]);
        let copies = Copier::duplicate(function, tests).blocks;
        let ways_in = function.blocks[entry].exit.edges_mut().iter_mut().filter(|edge| edge.to == header);
        ways_in.for_each(|edge| edge.to = copies[&header]);
        let first_trip = Edge::new(header, &function.blocks[copies[&header]].params);
        function.blocks[copies[&last]].exit.edges_mut()[way_on] = first_trip;
        function.blocks[last].exit = Terminator::Jump(function.blocks[last].exit.edges()[way_on].clone());
    }
    promote_variables(function, &variables);
    true
}

fn find(function: &Function, cfg: &Cfg, definitions: &Definitions, found: &Loop) -> Option<SteadyExit> {
    let (entry, affine) = (found.entry?, Affine::new(function, found, definitions));
    let mut tests = Vec::new();
    for (block, condition, stays) in found.opening_tests(function, cfg) {
        if function.blocks[block].insts.iter().any(|inst| inst.op.changes_state()) {
            return None;
        }
        tests.push(block);
        if affine.is_steady(condition) {
            return Some(SteadyExit { entry, tests, way_on: usize::from(!stays) });
        }
    }
    None
}
