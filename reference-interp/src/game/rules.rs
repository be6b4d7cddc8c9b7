//! A game's rules, as the prompts, the bot and the solver see them in every language.

use std::hash::Hash;
use std::rc::Rc;

use super::bot::play_listed_at_random;
use super::reading::read_move;
use crate::halt::Run;
use crate::host::Host;
use crate::random::SplitMix64;

/// Seats count from 0. Whatever prints is heard, unless it runs within [`Host::silently`].
pub(crate) trait Rules {
    /// A clone changes apart from its original.
    type State: Clone;
    /// Equal for two states just if all in them is the same but the random state.
    type Key: Eq + Hash;

    /// Whether people may make moves that are not listed, which [`Rules::read`] then finds. No move has a name.
    const READS_MOVES: bool = false;

    fn players(&self) -> Vec<&str>;
    /// Of the kinds of move. A blank one makes a move's text only its arguments.
    fn move_names(&self) -> Vec<&str>;
    /// Whether a move can draw a random number.
    fn has_chance(&self) -> bool;

    /// It reads the host's arguments.
    fn set_up(&self, host: &mut Host, seed: u64) -> Run<Self::State>;
    fn dice<'a>(&self, state: &'a mut Self::State) -> &'a mut SplitMix64;
    fn turn(&self, state: &Self::State) -> usize;
    /// It stays `None` in a position without a legal move, until [`Rules::stall`].
    fn outcome(&self, state: &Self::State) -> Option<Outcome>;
    fn key(&self, state: &Self::State) -> Self::Key;

    /// In their order. A game that has ended has none.
    fn legal_moves(&self, host: &mut Host, state: &Self::State) -> Run<Vec<Move>>;
    /// The moves that only a `reject` forbids, with the reasons.
    fn rejected_moves(&self, host: &mut Host, state: &Self::State) -> Run<Vec<(Move, String)>>;
    /// The move that a line means, or else a hint.
    fn read(&self, host: &mut Host, state: &Self::State, line: &str) -> Run<Result<Move, String>>
    where
        Self: Sized,
    {
        read_move(self, host, state, line)
    }
    /// Makes a legal move.
    fn play(&self, host: &mut Host, state: &mut Self::State, chosen: &Move) -> Run<()>;
    /// For the bot: makes some move, or is false if there is none.
    fn play_any(&self, host: &mut Host, state: &mut Self::State, random: &mut SplitMix64) -> Run<bool>
    where
        Self: Sized,
    {
        play_listed_at_random(self, host, state, random)
    }
    /// Ends a game that goes on and has no legal move.
    fn stall(&self, host: &mut Host, state: &mut Self::State) -> Run<Outcome>;
    /// Prints the position.
    fn show(&self, host: &mut Host, state: &Self::State) -> Run<()>;
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Move {
    /// An index into [`Rules::move_names`].
    pub kind: usize,
    pub arguments: Vec<MoveArgument>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum MoveArgument {
    /// A row and a column, as a person types them.
    Cell(i64, i64),
    Int(i64),
    Text(Rc<str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    Draw,
    Win(usize),
    Loss(usize),
}

impl Outcome {
    /// 1, -1 or 0. When one player wins the others lose, and the other way round.
    pub fn return_for(self, seat: usize) -> i8 {
        match self {
            Outcome::Draw => 0,
            Outcome::Win(named) | Outcome::Loss(named) if (named == seat) == (self == Outcome::Win(named)) => 1,
            _ => -1,
        }
    }
}
