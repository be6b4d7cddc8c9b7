//! The rules of a program that names its `players`. Its top-level statements are the set-up.

use std::sync::Arc;

use super::{Body, Expr, Sequence};
use crate::Span;

pub const MAX_PLAYERS: usize = 16;

/// A playout that still has a legal move after this many is a draw.
pub const LONGEST_PLAYOUT: i64 = 10_000;

#[derive(Debug)]
pub struct Game {
    pub players: Vec<Arc<str>>,
    /// Of the word `players`.
    pub span: Span,
    /// The first global matrix, as an index into [`Program::globals`](super::Program::globals).
    pub board: Option<usize>,
    pub moves: Vec<Move>,
    pub otherwise: Option<Body>,
    pub show: Option<Body>,
    /// An index into [`Program::functions`](super::Program::functions), of a function from a string to an int.
    pub score: Option<usize>,
    /// Whether a move or `otherwise` can draw a random number.
    pub has_chance: bool,
    /// Whether no move can call `nextTurn`.
    pub keeps_order: bool,
    /// The globals that a move or `otherwise` can change, through a matrix parameter too, in ascending order.
    pub changing: Vec<usize>,
}

/// A kind of move. Its domains and its guard use the locals of its body, and change nothing that outlives them.
#[derive(Debug)]
pub struct Move {
    pub name: String,
    pub name_span: Span,
    /// Whether `otherwise` stands before it: it and the moves after it are legal only when no move above it is.
    pub is_fallback: bool,
    pub parameters: Vec<Parameter>,
    pub guard: Option<Expr>,
    /// Whether the body has a [`Reject`](super::StatementKind::Reject). It then draws no random number.
    pub can_reject: bool,
    pub body: Body,
}

#[derive(Debug)]
pub struct Parameter {
    /// A local of type cell, int or string. Nothing else stores in it.
    pub local: usize,
    /// It is evaluated anew for each value of the parameters before it.
    pub domain: Sequence,
    /// Where the domain's items have another type: the local that takes each, and the parameter's value from that.
    pub conversion: Option<(usize, Expr)>,
}

/// What only a game has. A name that is no player's is [`UNKNOWN_PLAYER`](super::failure::UNKNOWN_PLAYER), even where
/// the call would not have counted. `players` as a value is one of the program's constants.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum GameBuiltIn {
    /// The player to move, who is the first throughout the set-up.
    Turn,
    /// The next in order, who is the same in a game for one.
    Opponent,
    /// The place of the player to move, from 1.
    Seat,
    /// `name`: who moves once this move or the set-up is done. The last call counts.
    NextTurn,
    /// `name`: ends the game once this move, `otherwise` or the set-up is done. Of these three, the first call counts.
    Win,
    /// `name`.
    Lose,
    Draw,
}
