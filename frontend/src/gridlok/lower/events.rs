//! Running the pieces' handlers.

use midend::{FuncId, Op};

use super::Lowering;
use super::board::{Handler, Square, ThisPiece};
use crate::gridlok::checked::Body;
use crate::lowering::Structured;

impl Lowering<'_> {
    fn square_parameter(&self) -> Square {
        let params = self.ir.params();
        Square { row: params[0], column: params[1] }
    }

    pub(super) fn handler(&mut self, handler: Handler, body: &Body) {
        let (square, squares) = (self.square_parameter(), &self.state.squares);
        self.this_piece =
            Some(ThisPiece { row: square.row, column: square.column, handler: self.ir.int(handler as i64) });
        self.may_run_early = true;
        if handler == Handler::OnClick {
            if let Some(clicked_in) = squares.clicked_in {
                let (last, now) = (self.cell(clicked_in, square), self.load(self.state.click_number));
                let has_run = self.ir.op(Op::Eq, &[last, now]);
                self.when(has_run, |this| this.ir.ret(&[]));
                self.set_cell(Some(clicked_in), square, now);
            }
            let one = self.ir.int(1);
            self.set_cell(squares.clicked, square, one);
        }
        self.section(body);
    }

    pub(super) fn define_click(&mut self) {
        let state = self.state;
        if state.squares.clicked_in.is_none() {
            self.dispatch(&state.on_click);
            return self.ir.ret(&[]);
        }
        let is_nested = self.load(state.is_clicking);
        let is_outermost = self.ir.not(is_nested);
        self.when(is_outermost, |this| {
            let last = this.load(state.click_number);
            let now = this.ir.op_int(Op::Add, last, 1);
            this.store(state.click_number, now);
        });
        self.store_bool(state.is_clicking, true);
        self.dispatch(&state.on_click);
        self.store(state.is_clicking, is_nested);
        self.ir.ret(&[]);
    }

    pub(super) fn define_turn_event(&mut self) {
        self.dispatch(&self.state.on_turn);
        self.ir.ret(&[]);
    }

    /// Calls the handler for the kind on the square that is this function's parameter.
    fn dispatch(&mut self, handlers: &[Option<FuncId>]) {
        let square = self.square_parameter();
        let (kind, done) = (self.cell(self.state.squares.kinds, square), self.ir.block());
        for (number, handler) in (1..).zip(handlers) {
            let Some(handler) = *handler else { continue };
            let is_this_kind = self.ir.op_int(Op::Eq, kind, number);
            self.when(is_this_kind, |this| {
                this.call(handler, &[square.row, square.column]);
                this.ir.jump(done);
            });
        }
        self.ir.jump(done);
        self.ir.switch_to(done);
    }

    /// Runs `onTurn` for each piece that is on the board now, and still is when its time comes.
    pub(super) fn turn_events(&mut self) {
        let (state, uses) = (self.state, self.program.uses);
        let Some(waiting) = state.squares.waiting else { return };
        let matrices = [waiting, state.squares.kinds].map(|matrix| self.ir.global_matrix(matrix));
        self.ir.inst(Op::Copy, &matrices);
        // Only a click can make a piece change its kind while it waits.
        let kinds_may_change = uses.click && uses.change_type;
        for &kind in &self.program.event_order {
            let Some(handler) = (if kinds_may_change { Some(state.turn_event) } else { state.on_turn[kind] }) else {
                continue;
            };
            self.each_square(|this, square| {
                let was = this.cell(waiting, square);
                let is_due = this.ir.op_int(Op::Eq, was, kind as i64 + 1);
                this.when(is_due, |this| drop(this.call(handler, &[square.row, square.column])));
            });
        }
    }
}
