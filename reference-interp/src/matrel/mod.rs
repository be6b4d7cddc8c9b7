//! MatrEL.

mod board;
mod built_in;
mod elementary;
mod expression;
mod game;
mod list;
mod matrix;
mod operators;
mod place;
mod set;
mod set_rules;
mod statement;
mod text;
mod value;

use std::rc::Rc;

use frontend::Span;
use frontend::matrel::checked::{Argument, Body, Function, Program, VariableId, failure};

use crate::exhaustion::{check_call_depth, claim};
use crate::game::play_typed;
use crate::halt::{Halt, Run};
use crate::host::Host;
use game::{Declared, Turns};
use statement::Flow;
use value::Value;

pub(crate) fn run(program: &Program, host: &mut Host) -> Run<u8> {
    let mut machine = Machine::new(program, host, Rc::default(), default_globals(program));
    machine.constants =
        program.constants.iter().map(|constant| machine.evaluate(&constant.value)).collect::<Run<_>>()?;
    match &program.game {
        Some(game) => play_typed(&Declared { program, game, constants: machine.constants }, host, game.span)?,
        None => drop(machine.enter(&program.top_level, Vec::new())?),
    }
    Ok(0)
}

fn default_globals(program: &Program) -> Vec<Value> {
    program.globals.iter().map(|global| Value::default_of(global.ty, &program.records)).collect()
}

/// The run-time error that is one of [`failure`].
#[cold]
fn fail(span: Span, message: &str, values: &[&dyn std::fmt::Display]) -> Halt {
    Halt::error(span, failure::worded(message, values))
}

struct Machine<'a, 'host> {
    program: &'a Program,
    host: &'a mut Host<'host>,
    constants: Rc<[Value]>,
    globals: Vec<Value>,
    turns: Turns,
    /// Of the running function.
    locals: Vec<Value>,
    /// How many calls are running.
    depth: usize,
}

impl<'a, 'host> Machine<'a, 'host> {
    fn new(program: &'a Program, host: &'a mut Host<'host>, constants: Rc<[Value]>, globals: Vec<Value>) -> Self {
        Machine { program, host, constants, globals, turns: Turns::default(), locals: Vec::new(), depth: 0 }
    }

    fn variable(&mut self, id: VariableId) -> &mut Value {
        match id {
            VariableId::Global(index) => &mut self.globals[index],
            VariableId::Local(index) => &mut self.locals[index],
        }
    }

    /// Runs `body` with its first locals set to `arguments`, and gives what it returns.
    fn enter(&mut self, body: &Body, mut arguments: Vec<Value>) -> Run<Value> {
        arguments.resize(body.locals.len(), Value::Nothing);
        let callers = std::mem::replace(&mut self.locals, arguments);
        self.depth += 1;
        let flow = self.block(&body.statements)?;
        self.depth -= 1;
        self.locals = callers;
        Ok(if let Flow::Return(value) = flow { value } else { Value::Nothing })
    }

    #[inline(never)]
    fn call(&mut self, function: usize, arguments: &[Argument], span: Span) -> Run<Value> {
        let Function { name, name_span, body, .. } = &self.program.functions[function];
        check_call_depth(self.depth, span)?;
        claim(body.locals.len() * size_of::<Value>(), span)?;
        let values = self.arguments(arguments, body.locals.len())?;
        self.host.step()?;
        // The call of `main` that the language makes stands at its name.
        self.enter(body, values).map_err(|halt| if span == *name_span { halt } else { halt.leaving(name, span) })
    }

    #[inline(never)]
    fn record(&mut self, fields: &[Argument], span: Span) -> Run<Value> {
        claim((2 + fields.len()) * size_of::<Value>(), span)?;
        self.arguments(fields, fields.len()).map(Value::from)
    }

    #[inline(never)]
    fn arguments(&mut self, arguments: &[Argument], room: usize) -> Run<Vec<Value>> {
        let mut values = Vec::with_capacity(room);
        for argument in arguments {
            values.push(self.evaluate(&argument.value)?);
        }
        for (argument, value) in arguments.iter().zip(&mut values) {
            if let Some(span) = argument.parse_as_int {
                *value = value.parsed(span)?;
            }
        }
        Ok(values)
    }
}
