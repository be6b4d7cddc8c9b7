//! A game of clicks as a game of moves, which are found by trying clicks on copies of the state.

use std::collections::VecDeque;

use frontend::gridlok::checked::{MOST_CLICKS, Program};
use rustc_hash::FxHashSet;

use super::board::{Board, Contents, Square};
use super::moves::{Clicks, squares_of};
use super::value::Value;
use super::{Ending, Machine, State};
use crate::exhaustion::claim;
use crate::game::{Move, Outcome, Rules, play_listed_at_random};
use crate::halt::Run;
use crate::host::Host;
use crate::random::SplitMix64;

const TRIES_FOR_A_SQUARE: i32 = 8;

pub(super) struct ClickRules<'a>(pub &'a Program);

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Key {
    contents: Contents,
    globals: Vec<Value>,
    is_playing: Vec<bool>,
    turn: usize,
    turn_count: Option<i32>,
    ending: Option<Ending>,
}

/// With the random state.
pub(super) type WholeKey = (Key, u64);

impl ClickRules<'_> {
    /// Gives whether it has ended the turn.
    pub fn click(&self, host: &mut Host, state: &mut State, square: Square) -> Run<bool> {
        Machine::new(self.0, host, state).players_click(square)
    }

    pub fn whole_key(&self, state: &State) -> WholeKey {
        (self.key(state), state.dice.0)
    }

    /// Breadth first, so that the first way to a state is a shortest one.
    fn search(&self, host: &mut Host, start: &State) -> Run<Vec<Move>> {
        let mut met = FxHashSet::from_iter([(self.whole_key(start), false)]);
        let (mut pending, mut moves) = (VecDeque::from([(start.clone(), Vec::new())]), Vec::new());
        let area = (self.0.rows * self.0.columns) as usize;
        while let Some((before, way)) = pending.pop_front() {
            host.go_through(area)?;
            for square in before.board.squares().filter(|&square| before.board.get(square).is_some()) {
                host.step()?;
                host.go_through(area)?;
                let mut after = before.clone();
                let has_ended = self.click(host, &mut after, square)?;
                let squares = [&way[..], &[square]].concat();
                if !has_ended && squares.len() == MOST_CLICKS || !met.insert((self.whole_key(&after), has_ended)) {
                    continue;
                }
                claim(area * size_of::<Value>(), self.0.game)?;
                if has_ended {
                    moves.push(Clicks { squares, is_unfinished: false }.to_move());
                } else {
                    pending.push_back((after, squares));
                }
            }
        }
        Ok(moves)
    }

    /// How many of the clicks end the turn, if they do. The rest are not made.
    fn click_until_ended(
        &self,
        host: &mut Host,
        state: &mut State,
        squares: impl IntoIterator<Item = Square>,
    ) -> Run<Option<usize>> {
        for (made, square) in (1..).zip(squares) {
            if self.click(host, state, square)? {
                return Ok(Some(made));
            }
        }
        Ok(None)
    }
}

impl Rules for ClickRules<'_> {
    type State = State;
    type Key = Key;

    const READS_MOVES: bool = true;

    fn players(&self) -> Vec<&str> {
        self.0.players.iter().map(String::as_str).collect()
    }

    fn move_names(&self) -> Vec<&str> {
        vec![""]
    }

    fn has_chance(&self) -> bool {
        self.0.footprint.has_chance
    }

    fn set_up(&self, host: &mut Host, seed: u64) -> Run<State> {
        let mut state = State {
            board: Board::new(self.0)?,
            globals: vec![Value::Boolean(false); self.0.globals.len()],
            is_playing: vec![true; self.0.players.len()],
            turn: 0,
            turn_count: 0,
            dice: SplitMix64(seed),
            ending: None,
        };
        Machine::new(self.0, host, &mut state).set_up()?;
        Ok(state)
    }

    fn dice<'a>(&self, state: &'a mut State) -> &'a mut SplitMix64 {
        &mut state.dice
    }

    fn turn(&self, state: &State) -> usize {
        state.turn
    }

    fn outcome(&self, state: &State) -> Option<Outcome> {
        state.ending.map(|ending| if let Ending::Announced(outcome) = ending { outcome } else { Outcome::Draw })
    }

    fn key(&self, state: &State) -> Key {
        Key {
            contents: state.board.contents.clone(),
            globals: state.globals.clone(),
            is_playing: state.is_playing.clone(),
            turn: state.turn,
            turn_count: self.0.footprint.reads_turn_count.then_some(state.turn_count),
            ending: state.ending,
        }
    }

    fn legal_moves(&self, host: &mut Host, state: &State) -> Run<Vec<Move>> {
        if state.ending.is_some() { Ok(Vec::new()) } else { host.silently(|host| self.search(host, state)) }
    }

    fn rejected_moves(&self, _: &mut Host, _: &State) -> Run<Vec<(Move, String)>> {
        Ok(Vec::new())
    }

    fn read(&self, host: &mut Host, state: &State, line: &str) -> Run<Result<Move, String>> {
        let clicks = match Clicks::parse(self.0, line) {
            _ if state.ending.is_some() => return Ok(Err("The game is over.".to_owned())),
            Err(hint) => return Ok(Err(hint)),
            Ok(clicks) => clicks,
        };
        let needed = host.silently(|host| self.click_until_ended(host, &mut state.clone(), clicks.squares.clone()))?;
        Ok(match needed {
            _ if needed == (!clicks.is_unfinished).then_some(clicks.squares.len()) => Ok(clicks.to_move()),
            Some(needed) => Err(format!("That is not a legal move: the turn is over after click {needed}.")),
            None => Err("That is not a legal move: it does not end the turn.".to_owned()),
        })
    }

    fn play(&self, host: &mut Host, state: &mut State, chosen: &Move) -> Run<()> {
        self.click_until_ended(host, state, squares_of(chosen)).map(drop)
    }

    /// Clicking at random ends most turns far sooner than their moves could be listed.
    fn play_any(&self, host: &mut Host, state: &mut State, random: &mut SplitMix64) -> Run<bool> {
        let (rows, columns, mut next) = (self.0.rows, self.0.columns, state.clone());
        let mut below = |count: i32| random.between(0, i64::from(count) - 1) as i32;
        let squares =
            (0..TRIES_FOR_A_SQUARE * rows * columns).map(|_| Square { row: below(rows), column: below(columns) });
        if self.click_until_ended(host, &mut next, squares)?.is_none() {
            return play_listed_at_random(self, host, state, random);
        }
        *state = next;
        Ok(true)
    }

    fn stall(&self, _: &mut Host, state: &mut State) -> Run<Outcome> {
        state.ending = Some(Ending::Announced(Outcome::Draw));
        Ok(Outcome::Draw)
    }

    /// The board goes to standard error, and is the table's to draw.
    fn show(&self, _: &mut Host, _: &State) -> Run<()> {
        Ok(())
    }
}
