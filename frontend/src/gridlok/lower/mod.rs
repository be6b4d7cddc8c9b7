//! The checked tree to IR: an entry that sets the game up, and roots with which the runtime makes clicks and looks on.
//!
//! Kinds of piece and players are numbers from 1, with 0 for none, so a comparison of names is one of numbers. A piece
//! value is five IR values, of which the optimiser keeps those that are read.

mod action;
mod board;
mod events;
mod expression;
mod game;
mod lists;
mod loops;
mod names;
mod roots;
mod state;
mod statement;

use midend::{Block, Builder, DebugId, DebugVariable, FuncId, GlobalId, Module, Op, Position, Value, Values, Variable};

use super::checked::{Body, Place, Program, Scalar, Type, TypeId};
use crate::lowering::{List, Structured};
use crate::{Source, Span};
use board::ThisPiece;
use roots::ROOTS;
use state::State;

/// `debug` records the program's variables for a debugger.
pub fn lower(program: &Program, source: &Source, debug: bool) -> Module {
    let mut module = Module::new(source.name());
    let game = Game { program, source, debug, state: State::declare(&mut module, program, source) };
    let state = &game.state;
    let at = position(source, program.game.start);
    let roots = ROOTS.map(|(name, heat, params, write)| (module.declare_root(name, heat, params, at), write));
    let mut define = |id, fill: &dyn Fn(&mut Lowering)| {
        let mut lowering = Lowering::new(&game, Builder::new(&mut module, id));
        fill(&mut lowering);
        lowering.ir.finish();
    };

    for (function, &id) in program.functions.iter().zip(&state.functions) {
        define(id, &|lowering| lowering.function(function));
    }
    for (handler, body, id) in state.handlers(program) {
        define(id, &|lowering| lowering.handler(handler, body));
    }
    let sections = [&program.definitions, &program.setup].into_iter().chain(&program.conditions);
    for (body, id) in sections.zip([state.definitions, state.setup].into_iter().chain(state.conditions)) {
        define(id, &|lowering| lowering.section(body));
    }
    define(state.click, &|lowering| lowering.define_click());
    define(state.turn_event, &|lowering| lowering.define_turn_event());
    define(state.kinds.find, &|lowering| lowering.define_find(&state.kinds));
    define(state.players.find, &|lowering| lowering.define_find(&state.players));
    define(state.finish_turn, &|lowering| lowering.define_finish_turn());
    define(state.find_player, &|lowering| lowering.define_find_player());
    for (id, write) in roots {
        define(id, &|lowering| {
            let params = lowering.ir.params();
            let result = write(lowering, &params);
            lowering.ir.ret(&[result]);
        });
    }
    define(state.entry, &|lowering| lowering.set_up());
    module
}

struct Game<'a> {
    program: &'a Program,
    source: &'a Source,
    debug: bool,
    state: State<'a>,
}

/// Writes one function.
struct Lowering<'a> {
    program: &'a Program,
    source: &'a Source,
    debug: bool,
    state: &'a State<'a>,
    ir: Builder<'a>,
    locals: Vec<Local>,
    this_piece: Option<ThisPiece>,
    /// A top-level `def` may have called this code before all of them have run.
    may_run_early: bool,
    loops: Vec<Loop>,
    /// What `turn` was outside each player's block that is open.
    outer_turns: Vec<Value>,
}

struct Local {
    ty: Type,
    is_assigned: bool,
    parts: Vec<Variable>,
    debug: Option<DebugId>,
}

struct Loop {
    exit: Block,
    /// How many players' blocks were open outside it.
    player_depth: usize,
}

/// The IR values that make up a value of this type.
fn parts_of(ty: Type) -> &'static [midend::Type] {
    use midend::Type::{Bool, Int, Str};
    match ty {
        Type::One(Scalar::Int) => &[Int],
        Type::One(Scalar::Bool) => &[Bool],
        Type::One(Scalar::Text) => &[Str],
        Type::One(Scalar::Piece) => &[Int, Int, Bool, Int, Int],
        Type::List(_) => &List::TYPES,
    }
}

fn position(source: &Source, offset: usize) -> Position {
    source.line_column(offset).into()
}

impl<'a> Structured<'a> for Lowering<'a> {
    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.ir
    }
}

impl<'a> Lowering<'a> {
    fn new(game: &'a Game, ir: Builder<'a>) -> Lowering<'a> {
        let Game { program, source, debug, ref state } = *game;
        Lowering {
            program,
            source,
            debug,
            state,
            ir,
            locals: Vec::new(),
            this_piece: None,
            may_run_early: false,
            loops: Vec::new(),
            outer_turns: Vec::new(),
        }
    }

    fn function(&mut self, function: &super::checked::Function) {
        self.may_run_early = true;
        self.declare_locals(&function.body, function.parameter_count);
        let mut params = self.ir.params().into_iter();
        for parameter in 0..function.parameter_count {
            let value: Values = params.by_ref().take(self.locals[parameter].parts.len()).collect();
            self.write(Place::Local(parameter), &value);
        }
        if let [row, column, handler] = params.as_slice()[..] {
            self.this_piece = Some(ThisPiece { row, column, handler });
        }
        self.statements(&function.body.statements);
        if function.result.is_none() {
            self.finish_body(&function.body);
        }
    }

    /// A body with no parameters and no result.
    fn section(&mut self, body: &Body) {
        self.declare_locals(body, 0);
        self.statements(&body.statements);
        self.finish_body(body);
    }

    fn finish_body(&mut self, body: &Body) {
        self.ir.at(position(self.source, body.span.end.saturating_sub(1))).ret(&[]);
    }

    fn declare_locals(&mut self, body: &Body, parameter_count: usize) {
        for (index, variable) in body.locals.iter().enumerate() {
            let ty = self.type_of(variable.ty);
            let debug = match (parts_of(ty), variable.scope) {
                (&[ty], Some(scope)) if self.debug => {
                    let scope = [scope.start, scope.end].map(|offset| position(self.source, offset));
                    let (name, is_parameter) = (variable.name.clone(), index < parameter_count);
                    Some(self.ir.function().debug_variables.push(DebugVariable { name, ty, is_parameter, scope }))
                }
                _ => None,
            };
            let parts = parts_of(ty).iter().map(|&part| self.ir.variable(part)).collect();
            self.locals.push(Local { ty, is_assigned: variable.is_assigned, parts, debug });
        }
    }

    fn type_of(&self, ty: TypeId) -> Type {
        self.program.type_of(ty)
    }

    fn place_type(&self, place: Place) -> Type {
        match place {
            Place::Global(global) => self.type_of(self.program.globals[global].ty),
            Place::Local(local) => self.locals[local].ty,
        }
    }

    fn read(&mut self, place: Place) -> Values {
        match place {
            Place::Local(local) => self.locals[local].parts.iter().map(|&part| self.ir.get(part)).collect(),
            Place::Global(global) => {
                self.check_defined(global);
                self.state.globals[global].iter().map(|&part| self.load(part)).collect()
            }
        }
    }

    fn check_defined(&mut self, global: usize) {
        if self.may_run_early && self.program.uses.first_calling_global.is_some_and(|first| first <= global) {
            let (last_defined, global_number) = (self.load(self.state.last_defined), self.ir.int(global as i64));
            let has_run = self.ir.op(Op::Le, &[global_number, last_defined]);
            let name = self.ir.str(&self.program.globals[global].name);
            self.ir.check(has_run, "`{}` is read before its def has run", &[name]);
        }
    }

    fn write(&mut self, place: Place, value: &[Value]) {
        match place {
            Place::Local(local) => {
                let Local { parts, debug, .. } = &self.locals[local];
                parts.iter().zip(value).for_each(|(&part, &value)| self.ir.set(part, value));
                if let &Some(debug) = debug {
                    self.ir.inst(Op::Note(debug), value);
                }
            }
            Place::Global(global) => {
                self.state.globals[global].iter().zip(value).for_each(|(&part, &value)| self.store(part, value));
            }
        }
    }

    fn at(&mut self, span: Span) -> &mut Self {
        self.ir.at(position(self.source, span.start));
        self
    }

    fn load(&mut self, global: GlobalId) -> Value {
        self.ir.op(Op::LoadGlobal(global), &[])
    }

    fn store(&mut self, global: GlobalId, value: Value) {
        self.ir.inst(Op::StoreGlobal(global), &[value]);
    }

    fn store_bool(&mut self, global: GlobalId, truth: bool) {
        let truth = self.ir.bool(truth);
        self.store(global, truth);
    }

    fn store_int(&mut self, global: GlobalId, int: i64) {
        let int = self.ir.int(int);
        self.store(global, int);
    }

    fn call(&mut self, function: FuncId, arguments: &[Value]) -> Values {
        self.ir.inst(Op::Call(function), arguments)
    }
}
