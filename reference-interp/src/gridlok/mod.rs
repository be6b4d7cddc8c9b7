//! GridLok, played in text mode.

mod action;
mod board;
mod expression;
mod game;
mod screen;
mod statement;
mod value;

use std::collections::HashSet;

use frontend::Span;
use frontend::gridlok::checked::{Body, Outcome, Place, Program};

use crate::exhaustion::claim;
use crate::halt::{Halt, Run};
use crate::host::Host;
use board::{Board, Square};
use statement::Flow;
use value::Value;

const USAGE_STATUS: u8 = 2;

pub(crate) fn run(program: &Program, host: &mut Host) -> Run<u8> {
    if host.arguments.iter().any(|argument| argument != "--text" && argument != "--window") {
        host.remark("This game takes --text, to play in the terminal, or --window.\n");
        return Ok(USAGE_STATUS);
    }
    let mut machine = Machine {
        program,
        host,
        board: Board::new(program)?,
        globals: vec![Value::Boolean(false); program.globals.len()],
        defined_globals: Outcome::ALL.len(),
        locals: Vec::new(),
        is_playing: vec![true; program.players.len()],
        turn: 0,
        turn_count: 0,
        turn_has_ended: false,
        this_piece: None,
        clicked: None,
        last_click: Square { row: 0, column: 0 },
    };
    machine.play().map(|()| 0)
}

struct Machine<'a, 'host> {
    program: &'a Program,
    host: &'a mut Host<'host>,
    board: Board,
    globals: Vec<Value>,
    /// How many of the globals have had their `def` run.
    defined_globals: usize,
    /// Of the running body.
    locals: Vec<Value>,
    /// By player.
    is_playing: Vec<bool>,
    turn: usize,
    turn_count: i32,
    turn_has_ended: bool,
    /// The square and the identity of the piece whose handler is running.
    this_piece: Option<(Square, u64)>,
    /// During a click, the squares whose `onClick` has run.
    clicked: Option<HashSet<Square>>,
    /// By a player. A large board is shown around it.
    last_click: Square,
}

impl Machine<'_, '_> {
    fn slot(&mut self, place: Place) -> &mut Value {
        match place {
            Place::Global(index) => &mut self.globals[index],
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
