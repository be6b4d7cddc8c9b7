//! Which passes run at each level, in what order, and why that order is needed.

use self::Level::{O0, O1, O2};
use crate::context::{Pass, Run};
use crate::passes::{boards::*, branches::*, calls::*, finish::*, lists::*, loops::*, sets::*, strings::*, tidy::*};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    O0,
    O1,
    #[default]
    O2,
}

#[derive(Clone, Copy)]
pub(crate) struct Step {
    /// The lowest level that takes the step.
    level: Level,
    pub pass: Pass,
    /// These follow each time that the pass changes something.
    pub then: &'static [Pass],
    /// How often the step may be taken, while the pass goes on changing things.
    pub rounds: usize,
}

macro_rules! pass {
    (each function: $name:ident) => {
        Pass { label: stringify!($name), run: Run::Function($name::run) }
    };
    ($name:ident $(.$part:ident)?) => {
        Pass { label: stringify!($name$(.$part)?), run: Run::Module($name::$($part::)?run) }
    };
    ($name:ident $(.$part:ident)? = $run:path) => {
        Pass { label: stringify!($name$(.$part)?), run: Run::Module($run) }
    };
}

/// These run first, and again on each function that a later pass changes.
pub(crate) const TIDY: &[Pass] = &[
    pass!(each function: fold),
    pass!(each function: number_values),
    pass!(each function: remove_dead_code),
    pass!(each function: simplify_branches),
    pass!(each function: thread_paths),
];

const APPLY_RANGES: Pass = pass!(apply_ranges);
const REDUCE_REMAINDERS: Pass = pass!(apply_ranges.remainders);

const PIPELINE: &[Step] = &[
    // Bring the program together.
    from(O1, pass!(prune)),
    from(O1, pass!(forward_globals)),
    from(O1, pass!(forward_sizes)),
    from(O1, pass!(remove_dead_writes)),
    from(O1, pass!(elide_copies)),
    from(O2, APPLY_RANGES),
    from(O1, pass!(inline)),
    from(O1, pass!(prune)),
    from(O2, pass!(shrink_signatures)),
    from(O1, pass!(forward_globals)),
    from(O1, pass!(forward_sizes)),
    from(O1, pass!(remove_dead_writes)),
    from(O1, APPLY_RANGES),
    // Make constants of flags, directions, players and sizes.
    from(O2, pass!(fold_tables)).then(&[pass!(prune), APPLY_RANGES]),
    from(O2, pass!(thread_paths.far)).rounds(3),
    from(O2, pass!(version_loops.steady)).rounds(3),
    from(O1, pass!(fill_loops = sweep_loops::fills)).then(&[APPLY_RANGES]).rounds(2),
    from(O2, pass!(sieve_loops)),
    from(O2, pass!(unroll)).rounds(3),
    from(O2, pass!(specialise)),
    from(O2, pass!(prune)),
    from(O2, APPLY_RANGES),
    from(O2, pass!(fold_tables)).then(&[pass!(prune), APPLY_RANGES, pass!(unroll)]),
    from(O2, pass!(inline_guards)).then(&[APPLY_RANGES]),
    from(O2, pass!(shrink_signatures)),
    from(O2, pass!(tail_calls)),
    from(O2, pass!(fill_loops = sweep_loops::fills)).then(&[APPLY_RANGES]).rounds(2),
    // Do less to the boards.
    from(O1, pass!(fuse_fills)),
    from(O1, pass!(forward_cells)),
    from(O1, pass!(remove_dead_writes)),
    from(O2, pass!(version_loops.edges)).then(&[APPLY_RANGES, REDUCE_REMAINDERS, APPLY_RANGES]),
    from(O1, pass!(flatten_joins)),
    from(O1, pass!(prune)),
    // Choose how they are stored, and the code that suits that.
    from(O2, pass!(number_strings)),
    from(O2, pass!(choose_layouts)),
    from(O2, pass!(expand_sets)).then(&[APPLY_RANGES]),
    from(O2, pass!(choose_fields)),
    from(O2, pass!(convert_branches.scalar)).rounds(3),
    from(O2, pass!(count_loops = sweep_loops::counts)).then(&[APPLY_RANGES]).rounds(2),
    from(O2, pass!(choose_indexes)),
    from(O2, pass!(search_loops)).then(&[APPLY_RANGES, pass!(search_loops.queries)]),
    from(O2, pass!(forward_cells)),
    from(O2, pass!(search_loops.runs)),
    from(O2, pass!(choose_indexes.planes)).then(&[pass!(forward_cells), APPLY_RANGES]),
    from(O2, pass!(choose_indexes.lines)).then(&[APPLY_RANGES]),
    from(O2, pass!(choose_indexes.kept_sets)),
    from(O2, pass!(count_loops.members = count_members::run)),
    from(O2, pass!(version_loops.checks)),
    from(O2, pass!(convert_branches.vector)),
    from(O2, pass!(tabulate.branches)),
    from(O2, pass!(tabulate.selects)),
    from(O0, pass!(split_long_functions.values)),
    from(O2, pass!(loosen_joins)),
    // Finish.
    from(O2, REDUCE_REMAINDERS),
    from(O1, pass!(split_long_functions)),
    from(O2, pass!(annotate_ranges)),
];

/// Every level ends with this, and it cannot be left out.
pub(crate) const LAST: Step = from(O0, pass!(count_references));

/// Every run of the first passes must come before every run of the second.
const ORDER: &[(&[&str], &[&str])] = &[
    // A literal's word decides the width of a cell, and is the key of a table.
    (&["number_strings"], &["choose_layouts", "choose_fields", "tabulate"]),
    // A layout is chosen for the matrices as they then are passed and stored.
    (&["inline", "specialise", "shrink_signatures", "elide_copies", "fuse_fills"], &["choose_layouts"]),
    // These read the layouts, and then the sets as ints.
    (&["choose_layouts"], &["convert_branches", "expand_sets"]),
    (&["expand_sets"], &["choose_fields", "choose_indexes"]),
    // These do not know loose strings.
    (&["forward_globals", "number_strings", "flatten_joins", "tabulate"], &["loosen_joins"]),
    // A range holds only where its value is defined, so no code may move once they are written down.
    (
        &["convert_branches", "version_loops", "loosen_joins", "apply_ranges", "split_long_functions"],
        &["annotate_ranges"],
    ),
    (&["annotate_ranges"], &["count_references"]),
];

/// Names that `--skip-pass` accepts and ignores, as there are no such passes.
pub const RETIRED_PASSES: &[&str] = &[
    "break_on_flags",
    "dissolve_joins",
    "endless_calls",
    "flatten_branches",
    "fold_decimals",
    "hoist_checks",
    "hoist_exits",
    "join_digits",
    "merge_conditions",
    "move_matrices",
    "peel_edges",
    "reduce_remainders",
    "screen_runs",
    "share_sizes",
    "straighten_loops",
    "tabulate_branches",
    "tabulate_joins",
    "thread_jumps",
    "thread_sentinels",
    "unroll_queries",
];

const fn from(level: Level, pass: Pass) -> Step {
    Step { level, pass, then: &[], rounds: 1 }
}

impl Step {
    const fn then(self, then: &'static [Pass]) -> Step {
        Step { then, ..self }
    }

    const fn rounds(self, rounds: usize) -> Step {
        Step { rounds, ..self }
    }

    pub fn passes(self) -> impl Iterator<Item = Pass> {
        [self.pass].into_iter().chain(self.then.iter().copied())
    }
}

pub(crate) fn steps(level: Level) -> impl Iterator<Item = Step> {
    let tidy = TIDY.iter().chain(TIDY).map(|&pass| from(O1, pass));
    tidy.chain(PIPELINE.iter().copied()).filter(move |step| level >= step.level)
}

pub(crate) fn check_order(steps: &[Step]) -> Result<(), String> {
    let names = || steps.iter().flat_map(|step| step.passes()).map(Pass::name);
    for (earlier, later) in ORDER {
        if let Some(late) = names().skip_while(|name| !later.contains(name)).find(|name| earlier.contains(name)) {
            return Err(format!("the pass `{late}` must run before {later:?}"));
        }
    }
    Ok(())
}

#[test]
fn the_order_names_real_passes_and_refuses_a_wrong_pipeline() {
    let mut all: Vec<Step> = steps(O2).chain([LAST]).collect();
    let exists = |name: &&str| all.iter().any(|step| step.pass.name() == *name);
    assert!(ORDER.iter().all(|(earlier, later)| earlier.iter().chain(*later).all(exists)));
    assert!(!RETIRED_PASSES.iter().any(exists));
    assert_eq!(check_order(&all), Ok(()));
    all.push(from(O2, pass!(number_strings)));
    assert!(check_order(&all).unwrap_err().contains("`number_strings` must run before"));
}
