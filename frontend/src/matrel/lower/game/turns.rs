//! Lowers whose turn it is, how a game ends, and whether what it prints is heard.

use midend::{Op, Value};

use super::super::Lowering;
use super::super::words::Words;
use crate::lowering::Structured;
use crate::matrel::checked::{Expr, ExprKind, GameBuiltIn, Type, failure};

/// What a move says, as `declared.c` numbers it.
#[derive(Clone, Copy)]
pub enum Voice {
    Silent,
    Heard,
    /// Only why it is rejected.
    Reason,
}

/// As in `mrt_outcome`. A win and a loss add twice the seat.
const GOES_ON: i64 = 0;
pub const DRAW: i64 = 1;
const WIN: i64 = 2;
const LOSS: i64 = 3;

impl<'a> Lowering<'a> {
    pub(in super::super) fn game_built_in(&mut self, built_in: GameBuiltIn, operands: &[Value]) -> Words {
        let rules = self.rules();
        let seat = operands.first().map(|&name| self.seat_of(name)).unwrap_or_else(|| self.present_seat());
        let result = match built_in {
            GameBuiltIn::Turn => Some(self.player(seat)),
            GameBuiltIn::Opponent => Some(self.player_after(seat, 1)),
            GameBuiltIn::Seat => Some(self.builder.op_int(Op::Add, seat, 1)),
            GameBuiltIn::NextTurn => {
                self.store(rules.next_seat, seat);
                None
            }
            GameBuiltIn::Win | GameBuiltIn::Lose => {
                let twice = self.builder.op(Op::Add, &[seat, seat]);
                let outcome =
                    self.builder.op_int(Op::Add, twice, if built_in == GameBuiltIn::Win { WIN } else { LOSS });
                self.end_with(outcome);
                None
            }
            GameBuiltIn::Draw => {
                self.end_in_draw();
                None
            }
        };
        result.into_iter().collect()
    }

    pub(super) fn player(&mut self, seat: Value) -> Value {
        self.player_after(seat, 0)
    }

    fn player_after(&mut self, seat: Value, places: usize) -> Value {
        let mut names: Words = self.rules().game.players.iter().map(|name| self.builder.str(name)).collect();
        let places = places % names.len();
        names.rotate_left(places);
        match names[..] {
            [only] => only,
            [first, second] => {
                let is_first = self.builder.op_int(Op::Eq, seat, 0);
                self.builder.op(Op::Select, &[is_first, first, second])
            }
            _ => self.builder.op(Op::Pick, &[&[seat], &names[..]].concat()),
        }
    }

    fn seat_of(&mut self, name: Value) -> Value {
        let (players, ir) = (&self.rules().game.players, &mut self.builder);
        let (mut seat, mut is_known) = (ir.int(0), ir.bool(false));
        for (number, player) in (0..).zip(players) {
            let sides = [name, ir.str(player)];
            let choice = [ir.op(Op::Eq, &sides), ir.int(number), seat];
            (seat, is_known) = (ir.op(Op::Select, &choice), ir.op(Op::Or, &[is_known, choice[0]]));
        }
        ir.check(is_known, failure::UNKNOWN_PLAYER, &[name]);
        seat
    }

    pub(super) fn goes_on(&mut self) -> Value {
        let outcome = self.load(self.rules().outcome);
        self.builder.op_int(Op::Eq, outcome, GOES_ON)
    }

    /// Where that is known already, the store lets the passes know it too.
    pub(super) fn let_go_on(&mut self) {
        self.store_int(self.rules().outcome, GOES_ON);
    }

    fn end_with(&mut self, outcome: Value) {
        let (is_first, earlier) = (self.goes_on(), self.load(self.rules().outcome));
        let outcome = self.builder.op(Op::Select, &[is_first, outcome, earlier]);
        self.store(self.rules().outcome, outcome);
    }

    pub(super) fn end_in_draw(&mut self) {
        let draw = self.builder.int(DRAW);
        self.end_with(draw);
    }

    /// Runs a move's body, and then passes the turn on.
    pub(super) fn taking_turn(&mut self, body: impl FnOnce(&mut Self)) {
        let (rules, players) = (self.rules(), self.rules().game.players.len() as i64);
        let (seat, first) = (self.present_seat(), self.builder.int(0));
        let after = self.builder.op_int(Op::Add, seat, 1);
        let has_player = self.builder.op_int(Op::Below, after, players);
        let in_order = self.builder.op(Op::Select, &[has_player, after, first]);
        if !rules.game.keeps_order {
            self.store(rules.next_seat, in_order);
        }
        body(self);
        let next = if rules.game.keeps_order { in_order } else { self.load(rules.next_seat) };
        self.store(rules.seat, next);
    }

    pub(super) fn aloud(&mut self, voice: Value, act: impl FnOnce(&mut Self) -> Value) -> Value {
        self.store(self.rules().voice, voice);
        let result = act(self);
        self.store_int(self.rules().voice, Voice::Silent as i64);
        result
    }

    pub(super) fn in_voice(&mut self, wanted: Voice, speak: impl FnOnce(&mut Self)) {
        let voice = self.load(self.rules().voice);
        let is_wanted = self.builder.op_int(Op::Eq, voice, wanted as i64);
        self.when(is_wanted, speak);
    }

    pub(in super::super) fn when_heard(&mut self, print: impl FnOnce(&mut Self)) {
        if self.shared.rules.is_some() { self.in_voice(Voice::Heard, print) } else { print(self) }
    }

    /// Evaluates what a text is made of, and gives what puts it together: a search need not.
    pub(in super::super) fn unspoken(&mut self, text: &Expr) -> impl FnOnce(&mut Self) -> Value + use<'a> {
        let whole = std::slice::from_ref(text);
        let evaluate = |part: &Expr| match &part.kind {
            ExprKind::Text(value) => (value.ty, self.words(value)),
            _ => (Type::String, self.words(part)),
        };
        let parts: Vec<_> =
            if let ExprKind::Join(parts) = &text.kind { parts } else { whole }.iter().map(evaluate).collect();
        move |this| {
            let parts: Words = parts.iter().map(|(ty, words)| this.text(*ty, words)).collect();
            if let [only] = parts[..] { only } else { this.builder.op(Op::Join, &parts) }
        }
    }

    pub(in super::super) fn random(&mut self, ends: [Value; 2]) -> Value {
        match &self.shared.rules {
            Some(rules) => rules.dice.roll(&mut self.builder, ends),
            None => self.builder.op(Op::Random, &ends),
        }
    }
}
