//! The game loop, a click at a time.

use std::collections::HashSet;

use frontend::gridlok::checked::{Body, Outcome as Condition};

use super::board::Square;
use super::value::Value;
use super::{Ending, Machine};
use crate::game::Outcome;
use crate::halt::Run;

impl Machine<'_, '_> {
    pub(super) fn set_up(&mut self) -> Run<()> {
        self.defined_globals = Condition::ALL.len();
        self.enter(&self.program.definitions, Vec::new())?;
        self.enter(&self.program.setup, Vec::new())?;
        self.find_player_to_move();
        Ok(())
    }

    /// Gives whether the click has ended the turn, which it then finishes.
    pub(super) fn players_click(&mut self, square: Square) -> Run<bool> {
        self.click(square)?;
        if !self.turn_has_ended {
            return Ok(false);
        }
        self.turn_events()?;
        self.state.ending = self.judge()?.map(Ending::Announced);
        if self.state.ending.is_none() {
            self.state.turn_count = self.state.turn_count.wrapping_add(1);
            self.state.turn = (self.state.turn + 1) % self.state.is_playing.len();
            self.find_player_to_move();
        }
        Ok(true)
    }

    /// Moves `turn` on to somebody who is still playing, and ends the game if too few are.
    fn find_player_to_move(&mut self) {
        let state = &mut *self.state;
        let players = state.is_playing.len();
        let mut remaining =
            (0..players).map(|step| (state.turn + step) % players).filter(|&player| state.is_playing[player]);
        let (next, another) = (remaining.next(), remaining.next());
        state.turn = next.unwrap_or(state.turn);
        state.ending = match (next, another) {
            (None, _) => Some(Ending::Abandoned),
            (Some(last), None) if players > 1 => Some(Ending::Announced(Outcome::Win(last))),
            _ => None,
        };
    }

    pub(super) fn click(&mut self, square: Square) -> Run<()> {
        let Some(piece) = self.state.board.get(square) else { return Ok(()) };
        let Some(handler) = &self.program.kinds[piece.kind].on_click else { return Ok(()) };
        let is_outermost = self.clicked.is_none();
        if self.clicked.get_or_insert_with(HashSet::new).insert(square) {
            self.handle(handler, square, piece.identity)?;
        }
        if is_outermost {
            self.clicked = None;
        }
        Ok(())
    }

    fn handle(&mut self, handler: &Body, square: Square, identity: u64) -> Run<()> {
        let outer = self.this_piece.replace((square, identity));
        self.enter(handler, Vec::new())?;
        self.this_piece = outer;
        Ok(())
    }

    fn turn_events(&mut self) -> Run<()> {
        let mut by_kind = vec![Vec::new(); self.program.kinds.len()];
        for square in self.state.board.squares() {
            if let Some(piece) = self.state.board.get(square) {
                by_kind[piece.kind].push((square, piece.identity));
            }
        }
        for &(square, identity) in self.program.event_order.iter().flat_map(|&kind| &by_kind[kind]) {
            if let Some(piece) = self.state.board.remaining(square, identity)
                && let Some(handler) = &self.program.kinds[piece.kind].on_turn
            {
                self.handle(handler, square, identity)?;
            }
        }
        Ok(())
    }

    /// Runs the conditions, and gives the outcome if they have ended the game.
    fn judge(&mut self) -> Run<Option<Outcome>> {
        for condition in Condition::ALL {
            *self.slot(condition.into()) = Value::Boolean(false);
        }
        for condition in &self.program.conditions {
            self.enter(condition, Vec::new())?;
        }
        let turn = self.state.turn;
        Ok(match Condition::ALL.into_iter().find(|&condition| self.slot(condition.into()).truth()) {
            Some(Condition::Win) => Some(Outcome::Win(turn)),
            Some(Condition::Lose) if self.program.players.len() == 1 => Some(Outcome::Loss(turn)),
            Some(Condition::Lose) => {
                self.host.print(&format!("{} loses\n", self.program.players[turn]))?;
                self.state.is_playing[turn] = false;
                None
            }
            Some(Condition::Draw) => Some(Outcome::Draw),
            None => None,
        })
    }
}
