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

pub(crate) use bot::play_listed_at_random;
pub(crate) use flags::{Flags, Sort};
pub(crate) use rules::{Move, MoveArgument, Outcome, Rules};
pub(crate) use session::{Effect, Session};
pub(crate) use spelling::print_outcome;
pub(crate) use typed::play_typed;
pub(crate) use words::{is_all_blank, split_word};

const BAD_FILE_STATUS: u8 = 1;
const USAGE_STATUS: u8 = 2;
