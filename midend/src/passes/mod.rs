//! The passes, and the table of which run at each level.

mod annotate_ranges;
mod apply_ranges;
mod break_on_flags;
mod choose_indexes;
mod choose_layouts;
mod count_references;
mod dissolve_joins;
mod elide_copies;
mod endless_calls;
mod flatten_branches;
mod flatten_joins;
mod fold;
mod fold_decimals;
mod forward_cells;
mod forward_globals;
mod forward_sizes;
mod fuse_fills;
mod hoist_checks;
mod hoist_exits;
mod inline;
mod inline_guards;
mod join_digits;
mod loosen_joins;
mod merge_conditions;
mod move_matrices;
mod number_strings;
mod number_values;
mod peel_edges;
mod prune;
mod reduce_remainders;
mod remove_dead_code;
mod remove_dead_writes;
mod screen_runs;
mod search_loops;
mod share_sizes;
mod shrink_signatures;
mod sieve_loops;
mod simplify_branches;
mod specialise;
mod split_long_functions;
mod straighten_loops;
mod sweep_loops;
mod tabulate;
mod tail_calls;
mod thread_jumps;
mod thread_sentinels;
mod unroll;
mod unroll_queries;

use crate::ir::{FuncId, Module};
use crate::optimiser::Level::{O1, O2};
use crate::optimiser::{Context, Level};

pub(crate) struct Pass {
    pub name: &'static str,
    pub run: Run,
}

/// Each says whether it changed anything.
#[derive(Clone, Copy)]
pub(crate) enum Run {
    Function(fn(&mut Module, FuncId) -> bool),
    Module(fn(&mut Module, &mut Context) -> bool),
}

macro_rules! pass {
    (each function: $name:ident) => {
        Pass { name: stringify!($name), run: Run::Function($name::run) }
    };
    ($name:ident) => {
        pass!($name = $name::run)
    };
    ($name:ident = $run:path) => {
        Pass { name: stringify!($name), run: Run::Module($run) }
    };
}

/// These run first, and again on each function that a later pass changes.
pub(crate) const TIDY: &[Pass] = &[
    pass!(each function: fold),
    pass!(each function: fold_decimals),
    pass!(each function: number_values),
    pass!(each function: remove_dead_code),
    pass!(each function: simplify_branches),
    pass!(each function: thread_jumps),
];

const FORWARD_GLOBALS: Pass = pass!(forward_globals);
const APPLY_RANGES: Pass = pass!(apply_ranges);
const REDUCE_REMAINDERS: Pass = pass!(reduce_remainders);

/// Each pass, with the lowest level that runs it.
const PIPELINE: &[(Level, Pass)] = &[
    // Bring the program together.
    (O1, pass!(prune)),
    (O1, FORWARD_GLOBALS),
    (O1, pass!(forward_sizes)),
    (O1, pass!(remove_dead_writes)),
    (O1, pass!(elide_copies)),
    (O2, APPLY_RANGES),
    (O1, pass!(inline)),
    (O1, pass!(prune)),
    (O2, pass!(shrink_signatures)),
    (O1, FORWARD_GLOBALS),
    (O1, pass!(forward_sizes)),
    (O1, pass!(remove_dead_writes)),
    (O2, pass!(share_sizes)),
    (O1, APPLY_RANGES),
    (O2, pass!(thread_sentinels)),
    (O2, pass!(break_on_flags)),
    (O2, pass!(hoist_exits)),
    // Make constants of directions, players and sizes.
    (O1, pass!(fill_loops = sweep_loops::fills)),
    (O2, pass!(sieve_loops)),
    (O2, pass!(unroll)),
    (O2, pass!(specialise)),
    (O2, pass!(prune)),
    (O2, APPLY_RANGES),
    (O2, pass!(endless_calls)),
    (O2, pass!(inline_guards)),
    (O2, APPLY_RANGES),
    (O2, pass!(shrink_signatures)),
    (O2, pass!(tail_calls)),
    (O2, pass!(fill_loops = sweep_loops::fills)),
    // Do less to the boards.
    (O1, pass!(fuse_fills)),
    (O1, pass!(forward_cells)),
    (O1, pass!(remove_dead_writes)),
    (O2, pass!(peel_edges)),
    (O2, pass!(join_digits)),
    (O2, pass!(dissolve_joins)),
    (O1, pass!(flatten_joins)),
    (O1, pass!(prune)),
    // Choose how they are stored, and the code that suits that.
    (O2, pass!(number_strings)),
    (O2, pass!(choose_layouts)),
    (O2, pass!(flatten_branches)),
    (O2, pass!(count_loops = sweep_loops::counts)),
    (O2, pass!(choose_indexes)),
    (O2, pass!(search_loops)),
    (O2, pass!(forward_cells)),
    (O2, pass!(screen_runs)),
    (O2, pass!(merge_conditions)),
    (O1, pass!(unroll_queries)),
    (O2, pass!(hoist_checks)),
    (O2, pass!(straighten_loops)),
    (O2, pass!(tabulate_branches = tabulate::branches::run)),
    (O2, pass!(tabulate = tabulate::selects::run)),
    (O2, pass!(tabulate_joins = tabulate::joins::run)),
    (O2, pass!(loosen_joins)),
    (O2, REDUCE_REMAINDERS),
    (O1, pass!(move_matrices)),
    (O2, pass!(annotate_ranges)),
    (O1, pass!(split_long_functions)),
];

/// Every level ends with this.
pub(crate) const COUNT_REFERENCES: Pass = pass!(count_references);

pub(crate) fn of_level(level: Level) -> impl Iterator<Item = &'static Pass> {
    let tidy = TIDY.iter().chain(TIDY).filter(move |_| level >= O1);
    tidy.chain(PIPELINE.iter().filter(move |(lowest, _)| level >= *lowest).map(|(_, pass)| pass))
}
