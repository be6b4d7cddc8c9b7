//! The game loop, in pieces: the set-up, a player's click, and the end of a turn.

use midend::{Op, Type, Value};

use super::Lowering;
use super::board::Square;
use crate::gridlok::checked::Outcome;
use crate::lowering::Structured;

/// What a click did, as `click_roots.h` numbers it.
const NO_HANDLER: i64 = 0;
const TURN_GOES_ON: i64 = 1;
const TURN_ENDED: i64 = 2;

/// As in `mrt_outcome`, where a win and a loss add twice the seat.
const GOES_ON: i64 = 0;
pub const DRAW: i64 = 1;
const WIN: i64 = 2;
const LOSS: i64 = 3;
/// No player is left.
const ABANDONED: i64 = -1;

impl Lowering<'_> {
    pub(super) fn set_up(&mut self) {
        let state = self.state;
        self.at(self.program.game).ir.serve_first("describe");
        self.allocate();
        let [seed, is_heard] =
            ["mrt_game_seed", "mrt_game_is_heard"].map(|name| self.ir.call_runtime(name, &[], &[Type::Int])[0]);
        state.dice.seed(&mut self.ir, seed);
        self.store_int(state.outcome, GOES_ON);
        self.store_int(state.turn, 1);
        self.aloud(is_heard, |this| {
            this.call(state.definitions, &[]);
            this.call(state.setup, &[]);
        });
        // A `return` may have left `setup` from inside a player's block.
        self.store_int(state.turn, 1);
        self.call(state.find_player, &[]);
        self.ir.serve("mrt_play_clicked");
    }

    fn allocate(&mut self) {
        let state = self.state;
        let [rows, columns] = [self.program.rows, self.program.columns].map(|size| self.ir.int(i64::from(size) + 2));
        for matrix in state.squares.all() {
            let matrix = self.ir.global_matrix(matrix);
            self.ir.inst(Op::Resize, &[matrix, rows, columns]);
        }
        self.fill_names(&state.kinds);
        self.fill_names(&state.players);
        self.size_table(state.removed_players, &state.players);
    }

    /// It leaves the marks of a call as it found them, so that a click that does nothing changes no byte of the state.
    fn aloud(&mut self, is_heard: Value, act: impl FnOnce(&mut Self)) {
        let is_heard = self.ir.op_int(Op::Ne, is_heard, 0);
        self.store(self.state.is_heard, is_heard);
        act(self);
        self.store_bool(self.state.is_heard, false);
        self.store_bool(self.state.turn_has_ended, false);
    }

    pub(super) fn when_heard(&mut self, speak: impl FnOnce(&mut Self)) {
        let is_heard = self.load(self.state.is_heard);
        self.when(is_heard, speak);
    }

    pub(super) fn players_click(&mut self, square: Square, is_heard: Value) -> Value {
        let state = self.state;
        let kind = self.cell(state.squares.kinds, square);
        let idle_kinds = (1..).zip(&state.on_click).filter(|(_, handler)| handler.is_none()).map(|(kind, _)| kind);
        for idle in [0].into_iter().chain(idle_kinds) {
            let is_idle = self.ir.op_int(Op::Eq, kind, idle);
            self.when(is_idle, |this| this.return_int(NO_HANDLER));
        }
        let goes_on = self.ir.int(TURN_GOES_ON);
        let result = self.ir.variable_with(goes_on);
        self.aloud(is_heard, |this| {
            this.call(state.click, &[square.row, square.column]);
            let (has_ended, zero) = (this.load(state.turn_has_ended), this.ir.int(0));
            this.set_cell(state.squares.clicked, square, zero);
            this.when(has_ended, |this| {
                this.call(state.finish_turn, &[]);
                let ended = this.ir.int(TURN_ENDED);
                this.ir.set(result, ended);
            });
        });
        self.ir.get(result)
    }

    fn return_int(&mut self, int: i64) {
        let int = self.ir.int(int);
        self.ir.ret(&[int]);
    }

    pub(super) fn define_finish_turn(&mut self) {
        let state = self.state;
        self.turn_events();
        self.judge();
        let count = self.load(state.turn_count);
        let count = self.ir.op_int(Op::Add, count, 1);
        let count = self.ir.op(Op::Wrap32, &[count]);
        self.store(state.turn_count, count);
        self.pass_turn();
        self.call(state.find_player, &[]);
        self.ir.ret(&[]);
    }

    /// Passes over the players who have left, and ends the game if that leaves nobody to play against.
    pub(super) fn define_find_player(&mut self) {
        let (state, players) = (self.state, self.state.players.count());
        let removed_count = self.load(state.removed_count);
        let nobody_is_left = self.ir.op_int(Op::Eq, removed_count, players);
        self.when(nobody_is_left, |this| this.end_with(ABANDONED));
        if players > 1 {
            let search = self.ir.block();
            self.ir.continue_in(search);
            let turn = self.turn();
            let removed = self.entry(state.removed_players, &state.players, turn);
            let has_left = self.ir.op_int(Op::Ne, removed, 0);
            self.when(has_left, |this| {
                this.pass_turn();
                this.ir.jump(search);
            });
            let one_is_left = self.ir.op_int(Op::Eq, removed_count, players - 1);
            self.when(one_is_left, Self::end_with_win);
        }
        self.ir.ret(&[]);
    }

    fn pass_turn(&mut self) {
        let turn = self.turn();
        let previous = self.ir.op_int(Op::Rem, turn, self.state.players.count());
        let next = self.ir.op_int(Op::Add, previous, 1);
        self.store(self.state.turn, next);
    }

    /// Runs the three conditions and acts on the first that holds. It returns if that ends the game.
    fn judge(&mut self) {
        let state = self.state;
        let flags = Outcome::ALL.map(|outcome| state.globals[outcome as usize][0]);
        flags.into_iter().for_each(|flag| self.store_bool(flag, false));
        for condition in state.conditions {
            self.call(condition, &[]);
        }
        let [win, lose, draw] = flags.map(|flag| self.load(flag));
        let judged = self.ir.block();
        self.when(win, Self::end_with_win);
        self.when(lose, |this| {
            if state.players.count() == 1 {
                return this.end_with(LOSS);
            }
            let turn = this.turn();
            this.when_heard(|this| {
                let words = [this.name_of(&state.players, turn), this.ir.str(" loses")];
                let line = this.ir.op(Op::Join, &words);
                this.print_line(line);
                this.ir.call_runtime("mrt_board_announce", &[line], &[]);
            });
            this.remove_player(turn);
            this.ir.jump(judged);
        });
        self.when(draw, |this| this.end_with(DRAW));
        self.ir.continue_in(judged);
    }

    fn end_with(&mut self, outcome: i64) {
        self.store_int(self.state.outcome, outcome);
        self.ir.ret(&[]);
    }

    fn end_with_win(&mut self) {
        let seat = self.seat();
        let twice = self.ir.op(Op::Add, &[seat, seat]);
        let outcome = self.ir.op_int(Op::Add, twice, WIN);
        self.store(self.state.outcome, outcome);
        self.ir.ret(&[]);
    }

    pub(super) fn seat(&mut self) -> Value {
        let turn = self.turn();
        self.ir.op_int(Op::Add, turn, -1)
    }
}
