//! The passes, by stage. `pipeline.rs` has the order in which they run.

/// Simpler code for the same values and paths.
pub mod tidy {
    pub mod apply_ranges;
    pub mod fold;
    pub mod number_values;
    pub mod remove_dead_code;
    pub mod simplify_branches;
    pub mod thread_paths;
}

/// Bringing a program's functions and globals together.
pub mod calls {
    pub mod elide_copies;
    pub mod forward_globals;
    pub mod inline;
    pub mod inline_guards;
    pub mod prune;
    pub mod shrink_signatures;
    pub mod specialise;
    pub mod tail_calls;
}

/// Fewer trips, and less in each.
pub mod loops {
    pub mod count_members;
    pub mod search_loops;
    pub mod sieve_loops;
    pub mod sweep_loops;
    pub mod unroll;
    pub mod version_loops;
}

/// Selects and tables in place of branches.
pub mod branches {
    pub mod convert_branches;
    pub mod tabulate;
}

/// Doing less to matrices, and choosing how they are stored.
pub mod boards {
    pub mod choose_indexes;
    pub mod choose_layouts;
    pub mod forward_cells;
    pub mod forward_sizes;
    pub mod fuse_fills;
    pub mod remove_dead_writes;
}

pub mod lists {
    pub mod choose_fields;
    pub mod fold_tables;
}

pub mod sets {
    pub mod expand_sets;
}

pub mod strings {
    pub mod flatten_joins;
    pub mod loosen_joins;
    pub mod number_strings;
}

/// What the back end needs.
pub mod finish {
    pub mod annotate_ranges;
    mod borrowing;
    pub mod count_references;
    mod own_before_loops;
    mod ownership;
    pub mod split_long_functions;
}
