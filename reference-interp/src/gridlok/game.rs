//! The game loop.

use std::collections::HashSet;

use frontend::gridlok::checked::{Body, Outcome};

use super::Machine;
use super::board::Square;
use super::value::Value;
use crate::halt::Run;

impl Machine<'_, '_> {
    pub(super) fn play(&mut self) -> Run<()> {
        self.show_key()?;
        self.enter(&self.program.definitions, Vec::new())?;
        self.enter(&self.program.setup, Vec::new())?;
        while self.goes_on()? {
            self.take_clicks()?;
            self.turn_events()?;
            if self.judge()? {
                break;
            }
            self.turn_count = self.turn_count.wrapping_add(1);
            self.turn = (self.turn + 1) % self.is_playing.len();
        }
        self.show_board()
    }

    /// Moves `turn` on to somebody who is still playing, unless too few are.
    fn goes_on(&mut self) -> Run<bool> {
        let players = self.is_playing.len();
        let mut remaining =
            (0..players).map(|step| (self.turn + step) % players).filter(|&player| self.is_playing[player]);
        let (Some(next), another) = (remaining.next(), remaining.next()) else { return Ok(false) };
        self.turn = next;
        if players > 1 && another.is_none() {
            self.announce("wins")?;
            return Ok(false);
        }
        Ok(true)
    }

    fn take_clicks(&mut self) -> Run<()> {
        self.turn_has_ended = false;
        while !self.turn_has_ended {
            let square = self.read_click()?;
            self.click(square)?;
        }
        Ok(())
    }

    pub(super) fn click(&mut self, square: Square) -> Run<()> {
        let Some(piece) = self.board.get(square) else { return Ok(()) };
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
        for square in self.board.squares() {
            if let Some(piece) = self.board.get(square) {
                by_kind[piece.kind].push((square, piece.identity));
            }
        }
        for &(square, identity) in self.program.event_order.iter().flat_map(|&kind| &by_kind[kind]) {
            if let Some(piece) = self.board.remaining(square, identity)
                && let Some(handler) = &self.program.kinds[piece.kind].on_turn
            {
                self.handle(handler, square, identity)?;
            }
        }
        Ok(())
    }

    /// Runs the conditions, and gives whether a win or a draw has ended the game.
    fn judge(&mut self) -> Run<bool> {
        for outcome in Outcome::ALL {
            *self.slot(outcome.into()) = Value::Boolean(false);
        }
        for condition in &self.program.conditions {
            self.enter(condition, Vec::new())?;
        }
        let outcome = Outcome::ALL.into_iter().find(|&outcome| self.slot(outcome.into()).truth());
        match outcome {
            Some(Outcome::Win) => self.announce("wins")?,
            Some(Outcome::Lose) => {
                self.announce("loses")?;
                self.is_playing[self.turn] = false;
            }
            Some(Outcome::Draw) => self.host.print("draw\n")?,
            None => {}
        }
        Ok(matches!(outcome, Some(Outcome::Win | Outcome::Draw)))
    }

    fn announce(&mut self, verb: &str) -> Run<()> {
        self.host.print(&format!("{} {verb}\n", self.program.players[self.turn]))
    }
}
