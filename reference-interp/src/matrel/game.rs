//! The rules of a program that names its `players`.

use std::fmt::Write;
use std::rc::Rc;

use frontend::Span;
use frontend::matrel::checked::{self, Body, Game, GameBuiltIn, Program, failure};

use super::value::Value;
use super::{Machine, board, fail};
use crate::exhaustion::{claim, deeper};
use crate::game::{Move, MoveArgument, Outcome, Rules};
use crate::halt::Run;
use crate::host::Host;
use crate::random::SplitMix64;

pub(super) struct Declared<'a> {
    pub program: &'a Program,
    pub game: &'a Game,
    pub constants: Rc<[Value]>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Turns {
    seat: usize,
    /// From `nextTurn`.
    next: Option<usize>,
    outcome: Option<Outcome>,
}

pub(super) struct State {
    globals: Vec<Value>,
    turns: Turns,
    dice: SplitMix64,
}

impl Clone for State {
    fn clone(&self) -> State {
        let globals = self.globals.iter().map(|global| match global {
            Value::Matrix(matrix) => matrix.borrow().clone().into(),
            other => other.clone(),
        });
        State { globals: globals.collect(), turns: self.turns, dice: self.dice.clone() }
    }
}

/// A move whose guard holds, and the reason if its body rejects it.
type Candidate = (Move, Option<String>);

impl Declared<'_> {
    /// Lends the state to a machine.
    fn with<T>(&self, host: &mut Host, state: &mut State, work: impl FnOnce(&mut Machine) -> Run<T>) -> Run<T> {
        host.spend(1 + state.globals.len() as u64 / 8)?;
        let seed = std::mem::replace(&mut host.seed, state.dice.0);
        let mut machine = Machine::new(self.program, host, self.constants.clone(), std::mem::take(&mut state.globals));
        machine.turns = state.turns;
        let result = work(&mut machine);
        (state.globals, state.turns) = (machine.globals, machine.turns);
        state.dice.0 = std::mem::replace(&mut host.seed, seed);
        result
    }

    /// Runs a body whose first locals are given, and gives the reason if it rejects its move.
    fn run(&self, host: &mut Host, state: &mut State, body: &Body, locals: Vec<Value>) -> Run<Option<String>> {
        let reason = self.with(host, state, |machine| machine.enter(body, locals))?;
        Ok((reason != Value::Nothing).then(|| reason.to_string()))
    }

    /// Those of each tier, up to the first that has a legal move.
    fn candidates(&self, host: &mut Host, state: &State) -> Run<Vec<Candidate>> {
        let mut found: Vec<Candidate> = Vec::new();
        for (kind, declared) in self.game.moves.iter().enumerate() {
            if state.turns.outcome.is_some() || declared.is_fallback && found.iter().any(|it| it.1.is_none()) {
                break;
            }
            self.with(host, &mut state.clone(), |machine| {
                machine.locals = vec![Value::Nothing; declared.body.locals.len()];
                machine.for_each_move(declared, 0, &mut |machine| {
                    let trial =
                        |host: &mut Host| self.run(host, &mut state.clone(), &declared.body, machine.locals.clone());
                    let reason = if declared.can_reject { machine.host.silently(trial)? } else { None };
                    let arguments =
                        declared.parameters.iter().map(|it| argument_of(&machine.locals[it.local])).collect();
                    claim(2 * size_of::<Candidate>() + size_of_val(&*declared.parameters), declared.name_span)?;
                    found.push((Move { kind, arguments }, reason));
                    Ok(())
                })
            })?;
        }
        Ok(found)
    }
}

impl Rules for Declared<'_> {
    type State = State;
    type Key = (Turns, String);

    fn players(&self) -> Vec<&str> {
        self.game.players.iter().map(|name| &**name).collect()
    }

    fn move_names(&self) -> Vec<&str> {
        self.game.moves.iter().map(|declared| &*declared.name).collect()
    }

    fn has_chance(&self) -> bool {
        self.game.has_chance
    }

    fn set_up(&self, host: &mut Host, seed: u64) -> Run<State> {
        let globals = super::default_globals(self.program);
        let mut state = State { globals, turns: Turns::default(), dice: SplitMix64(seed) };
        self.run(host, &mut state, &self.program.top_level, Vec::new())?;
        state.turns.seat = state.turns.next.take().unwrap_or(0);
        Ok(state)
    }

    fn dice<'a>(&self, state: &'a mut State) -> &'a mut SplitMix64 {
        &mut state.dice
    }

    fn turn(&self, state: &State) -> usize {
        state.turns.seat
    }

    fn outcome(&self, state: &State) -> Option<Outcome> {
        state.turns.outcome
    }

    fn key(&self, state: &State) -> (Turns, String) {
        let mut key = String::new();
        state.globals.iter().for_each(|global| add_to_key(&mut key, global));
        (state.turns, key)
    }

    fn legal_moves(&self, host: &mut Host, state: &State) -> Run<Vec<Move>> {
        Ok(self.candidates(host, state)?.into_iter().filter(|it| it.1.is_none()).map(|it| it.0).collect())
    }

    fn rejected_moves(&self, host: &mut Host, state: &State) -> Run<Vec<(Move, String)>> {
        Ok(self.candidates(host, state)?.into_iter().filter_map(|(it, reason)| Some((it, reason?))).collect())
    }

    fn play(&self, host: &mut Host, state: &mut State, chosen: &Move) -> Run<()> {
        let declared = &self.game.moves[chosen.kind];
        let mut locals = vec![Value::Nothing; declared.body.locals.len()];
        for (parameter, argument) in declared.parameters.iter().zip(&chosen.arguments) {
            locals[parameter.local] = match argument {
                &MoveArgument::Cell(row, column) => Value::Cell(row, column),
                &MoveArgument::Int(number) => Value::Int(number),
                MoveArgument::Text(text) => Value::text(&**text),
            };
        }
        self.run(host, state, &declared.body, locals)?;
        state.turns.seat = state.turns.next.take().unwrap_or((state.turns.seat + 1) % self.game.players.len());
        Ok(())
    }

    fn stall(&self, host: &mut Host, state: &mut State) -> Run<Outcome> {
        if let Some(body) = &self.game.otherwise {
            self.run(host, state, body, Vec::new())?;
        }
        Ok(*state.turns.outcome.get_or_insert(Outcome::Draw))
    }

    fn show(&self, host: &mut Host, state: &State) -> Run<()> {
        match (&self.game.show, self.game.board) {
            (Some(body), _) => self.run(host, &mut state.clone(), body, Vec::new()).map(drop),
            (None, Some(board)) => board::print(&state.globals[board].matrix().borrow(), host, self.game.span),
            (None, None) => Ok(()),
        }
    }
}

fn argument_of(value: &Value) -> MoveArgument {
    match value {
        &Value::Cell(row, column) => MoveArgument::Cell(row, column),
        &Value::Int(number) => MoveArgument::Int(number),
        text => MoveArgument::Text(Rc::from(&**text.string())),
    }
}

/// Values of one type have the same key just if nothing tells them apart.
fn add_to_key(key: &mut String, value: &Value) {
    let _ = match value {
        Value::Parts(parts) => {
            key.push('[');
            parts.iter().for_each(|part| add_to_key(key, part));
            write!(key, "]")
        }
        Value::Matrix(matrix) => {
            let _ = write!(key, "{:?}", matrix.borrow().size());
            matrix.borrow().rows().flatten().for_each(|cell| add_to_key(key, cell));
            Ok(())
        }
        Value::Set(set) => write!(key, "{:?}{:?}", set.size(), Vec::from_iter(set.positions())),
        Value::String(text) => write!(key, "{}:{value}", text.len()),
        Value::Float(number) => write!(key, "{number:?};"),
        _ => write!(key, "{value};"),
    };
}

impl Machine<'_, '_> {
    /// Calls `visit` for each choice of the parameters from `index` on that passes the guard.
    fn for_each_move(
        &mut self,
        declared: &checked::Move,
        index: usize,
        visit: &mut dyn FnMut(&mut Machine) -> Run<()>,
    ) -> Run<()> {
        let Some(parameter) = declared.parameters.get(index) else {
            let is_allowed = declared.guard.as_ref().map_or(Ok(true), |guard| self.boolean(guard))?;
            return if is_allowed { visit(self) } else { Ok(()) };
        };
        for mut item in self.items(&parameter.domain)? {
            self.host.step()?;
            if let Some((local, conversion)) = &parameter.conversion {
                self.locals[*local] = item;
                item = self.evaluate(conversion)?;
            }
            self.locals[parameter.local] = item;
            deeper(declared.name_span, || self.for_each_move(declared, index + 1, visit))?;
        }
        Ok(())
    }

    pub(super) fn game_built_in(&mut self, built_in: GameBuiltIn, name: &Value, span: Span) -> Run<Value> {
        let players = self.program.game.as_ref().map_or(&[][..], |game| &game.players);
        let named = || {
            let seat = players.iter().position(|player| **player == **name.string());
            seat.ok_or_else(|| fail(span, failure::UNKNOWN_PLAYER, &[name]))
        };
        let Turns { seat, next, outcome } = &mut self.turns;
        match built_in {
            GameBuiltIn::Turn => return Ok(Value::text(players[*seat].clone())),
            GameBuiltIn::Opponent => return Ok(Value::text(players[(*seat + 1) % players.len()].clone())),
            GameBuiltIn::Seat => return Ok(Value::Int(*seat as i64 + 1)),
            GameBuiltIn::NextTurn => *next = Some(named()?),
            GameBuiltIn::Win => *outcome = outcome.or(Some(Outcome::Win(named()?))),
            GameBuiltIn::Lose => *outcome = outcome.or(Some(Outcome::Loss(named()?))),
            GameBuiltIn::Draw => *outcome = outcome.or(Some(Outcome::Draw)),
        }
        Ok(Value::Nothing)
    }
}
