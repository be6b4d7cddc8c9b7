//! What the language supplies to a game of any rules: flags, prompts, undo, saves, counting, a bot and a solver.

mod rules;

pub(crate) use rules::{Move, MoveArgument, Outcome, Rules};
