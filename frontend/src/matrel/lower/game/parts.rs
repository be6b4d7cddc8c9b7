//! The functions that a game's roots share. In a game for two, each is written once for each player, with the user's
//! functions that it calls. `turn` is then a constant, and so are the planes and the directions that depend on it.

use midend::{Op, Type, Value};

use super::super::words::{self, Words};
use super::super::{Helper, Lowering, declare, position};
use super::parameter_types;
use crate::lowering::Structured;

const MOST_SEATS_APART: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    /// One of the user's.
    Function(usize),
    /// Takes the arguments of a move of this kind, makes it, and says whether it reached no `reject`.
    Move(usize),
    /// The same, but it leaves the state as it was.
    Trial(usize),
    Count,
    /// Perft for a depth of 2. It does not recurse, so the state can stay in registers.
    LastPlies,
    /// Takes a depth of 3 or more.
    Perft,
    Stall,
}

impl Lowering<'_> {
    pub(in super::super) fn call_part(&mut self, part: Part, arguments: &[Value]) -> Words {
        let (shared, rules, helper) = (self.shared, self.rules(), Helper::Rule(part, self.seat));
        let id = self.helpers.get_or_declare(helper, || {
            let (name, result, at) = match part {
                Part::Function(index) => {
                    return declare(
                        self.builder.module,
                        shared.program,
                        shared.source,
                        &shared.program.functions[index],
                    );
                }
                Part::Move(kind) | Part::Trial(kind) => {
                    let (kind, role) = (&rules.game.moves[kind], if part == Part::Move(kind) { "move" } else { "try" });
                    let types: Vec<_> = parameter_types(kind).flat_map(|ty| words::types(shared.program, ty)).collect();
                    let at = position(shared.source, kind.name_span.start);
                    return self.builder.module.declare_function(
                        &format!("{role}.{}", kind.name),
                        &types,
                        &[Type::Bool],
                        at,
                    );
                }
                Part::Count => ("game.count", Type::Int, rules.at),
                Part::LastPlies => ("game.last_plies", Type::Int, rules.at),
                Part::Perft => ("game.perft", Type::Int, rules.at),
                Part::Stall => ("game.stall", Type::Int, rules.at),
            };
            self.builder.module.declare_function(name, &vec![Type::Int; arguments.len()], &[result], at)
        });
        self.builder.inst(Op::Call(id), arguments)
    }

    pub(in super::super) fn define_part(mut self, part: Part, seat: Option<usize>) {
        let (program, kinds) = (self.shared.program, &self.rules().kinds);
        self.seat = seat;
        match part {
            Part::Function(index) => {
                self.function = Some(&program.functions[index]);
                self.body(&program.functions[index].body);
            }
            Part::Move(kind) => self.define_with(|this, arguments| this.move_body(&kinds[kind], arguments)),
            Part::Trial(kind) => self.define_with(|this, arguments| this.trial(&kinds[kind], arguments)),
            Part::Count => self.define_with(|this, _| this.count_moves()),
            Part::LastPlies => self.define_with(|this, _| this.perft(None)),
            Part::Perft => self.define_with(|this, params| this.perft(Some(params[0]))),
            Part::Stall => self.define_with(|this, _| this.stall()),
        }
    }

    /// Each seat that gets code of its own, or else just `None`.
    pub(super) fn seats_apart(&self) -> Vec<Option<usize>> {
        let players = self.rules().game.players.len();
        if players <= MOST_SEATS_APART { (0..players).map(Some).collect() } else { vec![None] }
    }

    pub(super) fn in_seat<T>(&mut self, seat: Option<usize>, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.seat, seat);
        let written = write(self);
        self.seat = outer;
        written
    }

    /// Writes code for each seat, and runs that of the player to move.
    pub(super) fn by_seat(&mut self, write: impl Fn(&mut Self) -> Value) -> Value {
        let seats = self.seats_apart();
        let [first, second] = seats[..] else { return self.in_seat(seats[0], write) };
        let seat = self.load(self.rules().seat);
        let is_first = self.builder.op_int(Op::Eq, seat, 0);
        self.either(is_first, |this| this.in_seat(first, &write), |this| this.in_seat(second, &write))
    }

    /// The same straight after a move, when the next player may be known.
    pub(super) fn by_next_seat(&mut self, write: impl Fn(&mut Self) -> Value) -> Value {
        let game = self.rules().game;
        match self.seat.filter(|_| game.keeps_order) {
            Some(seat) => self.in_seat(Some((seat + 1) % game.players.len()), write),
            None => self.by_seat(write),
        }
    }

    pub(super) fn present_seat(&mut self) -> Value {
        match self.seat {
            Some(seat) => self.builder.int(seat as i64),
            None => self.load(self.rules().seat),
        }
    }
}
