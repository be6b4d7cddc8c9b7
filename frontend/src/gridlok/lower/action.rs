//! The built-ins that give no value.

use midend::{Op, Type, Value};

use super::Lowering;
use crate::Span;
use crate::gridlok::checked::{Action, Coordinates, Expr};
use crate::lowering::Structured;

impl Lowering<'_> {
    pub(super) fn action(&mut self, action: &Action, span: Span) {
        let state = self.state;
        match action {
            Action::Place { name, square, visibility } => self.place(name, square, visibility.as_ref(), span),
            Action::RemovePiece(coordinates) => {
                let (square, none) = (self.square(coordinates), self.ir.int(0));
                self.at(span).check_square(square);
                self.replace(square, none, none);
                self.set_cell(state.squares.hidden, square, none);
            }
            Action::Click(coordinates) => {
                let square = self.square(coordinates);
                self.at(span).check_square(square);
                self.call(state.click, &[square.row, square.column]);
            }
            Action::ChangeType(name) => {
                let found = self.look_up(&state.kinds, name);
                let square = self.at(span).this_square("changeType");
                let kind = self.check_name(&state.kinds, found, span);
                let remains = self.this_piece_remains();
                self.when(remains, |this| this.set_cell(Some(state.squares.kinds), square, kind));
            }
            Action::SetVisibility(visibility) => {
                let is_hidden = self.is_hidden(visibility);
                let square = self.at(span).this_square("visible");
                let remains = self.this_piece_remains();
                self.when(remains, |this| this.set_hidden(square, is_hidden));
            }
            Action::RemovePlayer(name) => {
                let found = self.look_up(&state.players, name);
                let player = self.check_name(&state.players, found, span);
                self.remove_player(player);
            }
            Action::EndTurn => self.at(span).store_bool(state.turn_has_ended, true),
            Action::Print(value) => {
                let text = self.text(value);
                self.at(span).when_heard(|this| this.print_line(text));
            }
            Action::Display(value) => {
                let text = self.text(value);
                self.at(span).store(state.message, text);
                self.when_heard(|this| drop(this.ir.call_runtime("mrt_board_display", &[text], &[])));
            }
        }
    }

    fn place(&mut self, name: &Expr, coordinates: &Coordinates, visibility: Option<&Expr>, span: Span) {
        let found = self.look_up(&self.state.kinds, name);
        let square = self.square(coordinates);
        let is_hidden = visibility.map(|visibility| self.is_hidden(visibility));
        let kind = self.check_name(&self.state.kinds, found, span);
        self.check_square(square);
        let owner = self.turn();
        self.replace(square, kind, owner);
        let is_hidden = is_hidden.unwrap_or_else(|| self.starts_hidden(kind));
        self.set_hidden(square, is_hidden);
    }

    fn starts_hidden(&mut self, kind: Value) -> Value {
        let kinds = &self.program.kinds;
        if let Some(number) = self.ir.function().as_int(kind) {
            return self.ir.bool(number > 0 && kinds[number as usize - 1].starts_hidden);
        }
        let hidden_kinds = (1..).zip(kinds).filter(|(_, kind)| kind.starts_hidden);
        hidden_kinds.fold(self.ir.bool(false), |so_far, (number, _)| {
            let is_this_kind = self.ir.op_int(Op::Eq, kind, number);
            self.ir.op(Op::Or, &[so_far, is_this_kind])
        })
    }

    fn is_hidden(&mut self, visibility: &Expr) -> Value {
        let visibility = self.scalar(visibility);
        if self.ir.ty(visibility) == Type::Int {
            self.ir.op_int(Op::Eq, visibility, 0)
        } else {
            self.ir.not(visibility)
        }
    }

    pub(super) fn remove_player(&mut self, player: Value) {
        let state = self.state;
        let removed = self.entry(state.removed_players, &state.players, player);
        let is_playing = self.ir.op_int(Op::Eq, removed, 0);
        self.when(is_playing, |this| {
            let (count, one) = (this.load(state.removed_count), this.ir.int(1));
            let count = this.ir.op(Op::Add, &[count, one]);
            this.store(state.removed_count, count);
            this.set_entry(state.removed_players, &state.players, player, one);
        });
    }

    pub(super) fn print_line(&mut self, text: Value) {
        let line_break = self.ir.str("\n");
        self.ir.inst(Op::Write, &[text]);
        self.ir.inst(Op::Write, &[line_break]);
    }
}
