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

use self::plan::{Plan, Planner};
use self::scratch::ScratchCopies;
use self::sweep::{MAX_LANES, Sweep};
use crate::analysis::{Flow, LineLoop, Loop, Work};
use crate::context::{Context, Unit};
use crate::cost;
use crate::edit::Claims;
use crate::ir::*;

/// How many instructions all trials may try, for each that sieves may add.
const FUEL_PER_INST: usize = 6;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (ranges, effects) = (&*context.analyses.ranges(module), &*context.analyses.effects(module));
    let (frequencies, mut fuel) = (context.analyses.frequencies(module), context.budget.room() * FUEL_PER_INST);
    // A trial follows calls, so all of them read the program as it was analysed.
    let original = &module.clone();
    context.each_function(module, |Unit { id, function, flow, .. }, context| {
        let scratch = ScratchCopies::new(original, id, &flow.cfg);
        let planner = Planner { module: original, ranges, effects, id, cfg: &flow.cfg, scratch };
        let (mut claims, mut changed) = (Claims::default(), false);
        for found in flow.loops.inner_first.iter().filter(|found| frequencies.is_hot(id, found.header)) {
            if claims.are_free([&found.header])
                && fuel > 0
                && let Some((sweep, plan)) = choose(&planner, flow, found, &mut fuel)
                && claims.are_free([&sweep.outer.header])
                && context.budget.spend(plan.size)
            {
                context.remark(found.at(function), "this loop skips the cells where it has nothing to do");
                rewrite::apply(function, &sweep, &plan);
                claims.take([&sweep.outer.header]);
                changed = true;
            }
        }
        changed
    })
}

fn choose<'l>(
    planner: &Planner,
    Flow { loops, definitions, .. }: &'l Flow,
    found: &'l Loop,
    fuel: &mut usize,
) -> Option<(Sweep<'l>, Plan)> {
    let (id, ranges, function) = (planner.id, planner.ranges, &planner.module.functions[planner.id]);
    let insts = || found.insts(function);
    let acts = insts().any(|inst| inst.op.changes_state());
    let exits = found.blocks.iter().filter(|&&block| found.exit_test(function, block).is_some()).count();
    // A small loop that only computes loses its branches instead, and may then be vectorised.
    let is_flat = !acts && exits == 1 && found.is_innermost && found.size(function) <= cost::SMALL;
    if is_flat || found.size(function) > cost::HUGE {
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
