//! The built-ins that give no value. Each evaluates all its values before it checks any.

use frontend::Span;
use frontend::gridlok::checked::Action;

use super::Machine;
use super::board::Square;
use crate::halt::{Halt, Run};

impl Machine<'_, '_> {
    pub(super) fn act(&mut self, action: &Action, span: Span) -> Run<()> {
        match action {
            Action::Click(coordinates) => {
                let square = self.square_on_board(coordinates, span)?;
                self.click(square)
            }
            _ => self.act_at_once(action, span),
        }
    }

    /// Apart from [`Self::act`], so that a flood fill's recursion has small frames.
    #[inline(never)]
    fn act_at_once(&mut self, action: &Action, span: Span) -> Run<()> {
        match action {
            Action::Click(_) => return self.act(action, span),
            Action::Place { name, square, visibility } => {
                let (name, square) = (self.text(name)?, self.square(square)?);
                let visible = visibility.as_ref().map(|visibility| self.evaluate(visibility)).transpose()?;
                let kind = self.kind_named(&name, span)?;
                let visible = visible.map_or(!self.program.kinds[kind].starts_hidden, |visible| visible.truth());
                self.state.board.place(self.state.board.checked(square, span)?, kind, self.state.turn, visible);
            }
            Action::RemovePiece(coordinates) => {
                let square = self.square_on_board(coordinates, span)?;
                *self.state.board.content(square) = None;
            }
            Action::ChangeType(name) => {
                let name = self.text(name)?;
                let (square, identity) = self.this_piece("changeType", span)?;
                let kind = self.kind_named(&name, span)?;
                if let Some(piece) = self.state.board.remaining(square, identity) {
                    piece.kind = kind;
                }
            }
            Action::SetVisibility(visibility) => {
                let visible = self.evaluate(visibility)?.truth();
                let (square, identity) = self.this_piece("visible", span)?;
                if let Some(piece) = self.state.board.remaining(square, identity) {
                    piece.visible = visible;
                }
            }
            Action::RemovePlayer(name) => {
                let name = self.text(name)?;
                let player = self.program.players.iter().position(|player| *player == name);
                self.state.is_playing[player.ok_or_else(|| unknown("player", &name, span))?] = false;
            }
            Action::EndTurn => self.turn_has_ended = true,
            Action::Print(value) => {
                let line = self.text(value)? + "\n";
                self.host.print(&line)?;
            }
            Action::Display(value) => {
                let line = self.text(value)? + "\n";
                if self.host.is_heard {
                    self.host.tell(&line)?;
                }
            }
        }
        Ok(())
    }

    fn kind_named(&self, name: &str, span: Span) -> Run<usize> {
        self.program.kinds.iter().position(|kind| kind.name == name).ok_or_else(|| unknown("piece", name, span))
    }

    pub(super) fn this_piece(&self, what: &str, span: Span) -> Run<(Square, u64)> {
        let missing = || Halt::error(span, format!("`{what}` needs a piece, but no onClick or onTurn is running"));
        self.this_piece.ok_or_else(missing)
    }
}

fn unknown(noun: &str, name: &str, span: Span) -> Halt {
    Halt::error(span, format!("no {noun} is named \"{name}\""))
}
