//! Skips the idle trips of a loop over a row or a board: those that only look at cells, pass their checks and change
//! nothing. Most trips of a search for moves are idle. A sieve finds the others up to 64 at a time, from bit masks of the
//! cells, and they run as they always did, in order. So results and errors stay as they were.
//!
//! ```text
//! b1(v0: int): …                       v4: int = holding m0, 0, 0, 8, "X"
//!     v2: str = load m0, 0, v0     =>  b5(v5: int): …
//!     v3: bool = eq v2, "X"            v6: int = trailing_zeros v5
//!     branch v3, b2, b3                jump b1(v6)
//! ```

mod formula;
mod lanes;
mod plan;
mod rewrite;
mod scratch;
mod sweep;
mod trial;

use cranelift_entity::SecondaryMap;

use self::plan::{Plan, Planner};
use self::scratch::ScratchCopies;
use self::sweep::{MAX_LANES, Sweep};
use crate::analysis::{
    CallGraph, Cfg, Definitions, Effects, Frequencies, LineLoop, Loop, Loops, Ranges, Work, growth_budget, size,
};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_LOOP: usize = 800;
/// A loop this small that only computes loses its branches instead, and may then be vectorised.
const MAX_FLATTENED: usize = 30;
/// What sieves may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 900;
/// The same for the instructions that all trials may try.
const FUEL_ALLOWANCE: usize = 8000;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (calls, ranges) = (CallGraph::new(module), Ranges::new(module));
    let (frequencies, effects) = (Frequencies::new(module, &calls), Effects::new(module, &calls));
    let [mut budget, mut fuel] = [GROWTH_ALLOWANCE, FUEL_ALLOWANCE].map(|allowance| growth_budget(module, allowance));
    // A trial follows calls, so all of them read the program as it was analysed.
    let original = module.clone();
    context.each_function(module, |module, id, context| {
        let function = &original.functions[id];
        let cfg = Cfg::new(function);
        let (loops, definitions) = (Loops::new(&cfg), Definitions::new(function));
        let scratch = ScratchCopies::new(&original, id, &cfg);
        let planner = Planner { module: &original, ranges: &ranges, effects: &effects, id, cfg: &cfg, scratch };
        let mut is_taken = SecondaryMap::<Block, bool>::new();
        let mut changed = false;
        for found in loops.inner_first.iter().filter(|found| frequencies.is_hot(id, found.header)) {
            if !is_taken[found.header]
                && fuel > 0
                && let Some((sweep, plan)) = choose(&planner, &loops, &definitions, found, &mut fuel)
                && plan.size <= budget
                && !is_taken[sweep.outer.header]
            {
                context.remark(
                    function.blocks[found.header].exit_at,
                    "this loop skips the cells where it has nothing to do",
                );
                rewrite::apply(&mut module.functions[id], &sweep, &plan);
                (is_taken[sweep.outer.header], changed) = (true, true);
                budget -= plan.size;
            }
        }
        changed
    })
}

fn choose<'l>(
    planner: &Planner,
    loops: &'l Loops,
    definitions: &Definitions,
    found: &'l Loop,
    fuel: &mut usize,
) -> Option<(Sweep<'l>, Plan)> {
    let (id, ranges, function) = (planner.id, planner.ranges, &planner.module.functions[planner.id]);
    let blocks = || found.blocks.iter().map(|&block| &function.blocks[block]);
    let insts = || blocks().flat_map(|block| &block.insts);
    let acts = insts().any(|inst| inst.op.changes_state());
    let exits = found.blocks.iter().filter(|&&block| found.exit_test(function, block).is_some()).count();
    let is_flat = !acts && exits == 1 && found.is_innermost && size(blocks()) <= MAX_FLATTENED;
    if is_flat || size(blocks()) > MAX_LOOP {
        return None;
    }
    let mut matrices = insts().flat_map(|inst| &inst.args).filter(|&&arg| function.ty(arg).is_matrix());
    let width = matrices.next().and_then(|&matrix| ranges.sides(ranges.sets.of(id, matrix))[1].single());
    // Where most cells of a long row are worked out from their neighbours, vectors do better.
    let only_stores = insts().all(|inst| !inst.op.changes_state() || inst.op == Op::Store);
    let may_vectorise = only_stores && exits == 1 && width.is_none_or(|width| width > 8);
    let mut planned = |sweep: Sweep<'l>| {
        planner.plan(&sweep, fuel).filter(|plan| !may_vectorise || plan.idle_chance > 0.5).map(|plan| (sweep, plan))
    };

    let outer = found.entry.and_then(|entry| loops.around(entry)).filter(|outer| outer.blocks.contains(&found.header));
    let board =
        outer.zip(width).and_then(|(outer, width)| Sweep::over_board(function, definitions, [outer, found], width));
    board.and_then(&mut planned).or_else(|| {
        let line = LineLoop::new(id, function, found, definitions, ranges);
        let becomes_a_scan = line.is_some_and(|line| matches!(line.work, Work::Search(_)));
        let stretch = if width.is_some_and(|width| width > 32) { MAX_LANES } else { MAX_LANES / 2 };
        Sweep::along(function, definitions, found, stretch).filter(|_| !becomes_a_scan).and_then(planned)
    })
}
