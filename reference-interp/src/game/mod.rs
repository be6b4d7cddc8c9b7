//! What the language supplies to a game of any rules: flags, prompts, undo, saves, counting, a bot and a solver.

mod analysis;
mod bot;
mod counting;
mod flags;
mod history;
mod reading;
mod rules;
mod save;
mod session;
mod solver;
mod spelling;
mod typed;
mod words;

pub(crate) use rules::{Move, MoveArgument, Outcome, Rules};
pub(crate) use typed::play_typed;

const BAD_FILE_STATUS: u8 = 1;
const USAGE_STATUS: u8 = 2;
