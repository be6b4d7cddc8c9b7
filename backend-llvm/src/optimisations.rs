//! The back end's own optimisations. Like the passes, each can be left out by its name.

use std::cell::Cell;

use midend::Level;

/// Leaves out LLVM's optimiser, of both its IR and its machine code. It is none of [`optional_passes`].
pub const LLVM_OPTIMISER: &str = "llvm-optimise";

#[derive(Clone, Copy)]
pub enum Optimisation {
    DrawAhead,
    NarrowArithmetic,
    VectorSearches,
    Witnesses,
    InlineStrings,
}

/// The name of each, and the lowest level that has it.
const TABLE: [(&str, Level); 5] = [
    ("draw_ahead", Level::O1),
    ("narrow_arithmetic", Level::O1),
    ("vector_searches", Level::O2),
    ("witnesses", Level::O2),
    ("inline_strings", Level::O2),
];

/// The names of a level's optimisations.
pub fn optional_passes(level: Level) -> Vec<&'static str> {
    TABLE.iter().filter(|(_, lowest)| level >= *lowest).map(|&(name, _)| name).collect()
}

/// Which are on in one build, and which of those have been used.
pub struct Optimisations {
    on: [bool; TABLE.len()],
    used: [Cell<bool>; TABLE.len()],
}

impl Optimisations {
    pub fn new(level: Level, passes_off: &[&str]) -> Self {
        let on = TABLE.map(|(name, lowest)| level >= lowest && !passes_off.contains(&name));
        Optimisations { on, used: Default::default() }
    }

    pub fn is_on(&self, optimisation: Optimisation) -> bool {
        self.on[optimisation as usize]
    }

    /// As `is_on`, for code that will then use it.
    pub fn try_use(&self, optimisation: Optimisation) -> bool {
        self.used[optimisation as usize].set(self.is_on(optimisation));
        self.is_on(optimisation)
    }

    pub fn fired(&self) -> Vec<&'static str> {
        TABLE.iter().zip(&self.used).filter(|(_, used)| used.get()).map(|(&(name, _), _)| name).collect()
    }
}
