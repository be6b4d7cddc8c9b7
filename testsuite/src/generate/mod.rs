//! Generators of valid programs that end, one for each language.
//!
//! A generator is a function `fn generate(seed: u64) -> Generated` that takes every choice from an `Rng`, so that a seed
//! gives the same program everywhere. It writes a statement a line, and closes a block on a line of its own, because the
//! reducer removes lines and bracketed groups.

mod gridlok;
mod matrel;
mod matrexp;

use frontend::Language;

/// A program and the standard input that goes with it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Generated {
    pub source: String,
    pub input: Vec<u8>,
}

/// A part of MatrEL that a campaign can keep to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    /// Programs that name their players.
    Games,
    /// Other programs with sets of cells.
    Sets,
}

impl Theme {
    pub fn name(self) -> &'static str {
        match self {
            Theme::Games => "games",
            Theme::Sets => "sets",
        }
    }

    /// The MatrEL program on this theme that `seed` stands for.
    pub fn generate(self, seed: u64) -> Generated {
        matrel::generate(seed, Some(self))
    }
}

/// The program of `language` that `seed` stands for.
pub fn generate(language: Language, seed: u64) -> Generated {
    match language {
        Language::Matrel => matrel::generate(seed, None),

        Language::Gridlok => gridlok::generate(seed),

        Language::Matrexp => matrexp::generate(seed),
    }
}
