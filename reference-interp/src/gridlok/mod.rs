//! GridLok, played in text mode.

mod action;
mod board;
mod expression;
mod game;
mod moves;
mod rules;
mod screen;
mod statement;
mod table;
mod value;

use std::collections::HashSet;

use frontend::Span;
use frontend::gridlok::checked::{Body, Place, Program};

use crate::exhaustion::claim;
use crate::game::Outcome;
use crate::halt::{Halt, Run};
use crate::host::Host;
use crate::random::SplitMix64;
use board::{Board, Square};
use statement::Flow;
pub(crate) use table::run;
use value::Value;

/// All that lasts from one click to the next.
#[derive(Clone)]
struct State {
    board: Board,
    globals: Vec<Value>,
    /// By player.
    is_playing: Vec<bool>,
    turn: usize,
    turn_count: i32,
    dice: SplitMix64,
    ending: Option<Ending>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Ending {
    Announced(Outcome),
    /// No player is left. It counts as a draw, but has no last line.
    Abandoned,
}

/// Runs the set-up, or one click of a player's.
struct Machine<'a, 'host> {
    program: &'a Program,
    host: &'a mut Host<'host>,
    state: &'a mut State,
    /// How many of the globals have had their `def` run.
    defined_globals: usize,
    /// Of the running body.
    locals: Vec<Value>,
    turn_has_ended: bool,
    /// The square and the identity of the piece whose handler is running.
    this_piece: Option<(Square, u64)>,
    /// During a click, the squares whose `onClick` has run.
    clicked: Option<HashSet<Square>>,
}

impl<'a, 'host> Machine<'a, 'host> {
    fn new(program: &'a Program, host: &'a mut Host<'host>, state: &'a mut State) -> Self {
        Machine {
            program,
            host,
            state,
            defined_globals: program.globals.len(),
            locals: Vec::new(),
            turn_has_ended: false,
            this_piece: None,
            clicked: None,
        }
    }

    fn slot(&mut self, place: Place) -> &mut Value {
        match place {
            Place::Global(index) => &mut self.state.globals[index],
            Place::Local(index) => &mut self.locals[index],
        }
    }

    /// The variable, for a use that needs its value.
    fn variable(&mut self, place: Place, span: Span) -> Run<&mut Value> {
        match place {
            Place::Global(index) if index >= self.defined_globals => {
                Err(Halt::error(span, format!("`{}` is read before its def has run", self.program.globals[index].name)))
            }
            _ => Ok(self.slot(place)),
        }
    }

    /// Runs `body` with its first locals set to `arguments`, and gives what it returns.
    fn enter(&mut self, body: &Body, mut arguments: Vec<Value>) -> Run<Value> {
        self.host.step()?;
        claim(body.locals.len() * size_of::<Value>(), body.span)?;
        arguments.resize(body.locals.len(), Value::Nothing);
        let callers = std::mem::replace(&mut self.locals, arguments);
        let flow = self.block(&body.statements)?;
        self.locals = callers;
        Ok(if let Flow::Return(value) = flow { value } else { Value::Nothing })
    }
}
