//! The globals and functions that a game is made of.

use std::collections::HashMap;

use midend::Type::{Bool, Int, Str};
use midend::{Element, FuncId, GlobalId, Module, Position, Type};

use super::board::Handler;
use super::{parts_of, position};
use crate::Source;
use crate::gridlok::checked::{Body, Outcome, Program};
use crate::lowering::Dice;

pub struct State<'a> {
    pub squares: Squares,
    pub kinds: Names<'a>,
    pub players: Names<'a>,

    /// The parts of each of the program's globals.
    pub globals: Vec<Vec<GlobalId>>,
    /// The last global whose `def` has run.
    pub last_defined: GlobalId,
    pub turn: GlobalId,
    pub turn_count: GlobalId,
    pub turn_has_ended: GlobalId,
    /// One row, with a 1 for each player who has left.
    pub removed_players: GlobalId,
    pub removed_count: GlobalId,
    pub is_clicking: GlobalId,
    /// Counts the outermost clicks.
    pub click_number: GlobalId,
    pub outcome: GlobalId,
    pub is_heard: GlobalId,
    /// What `display` was last given.
    pub message: GlobalId,
    pub dice: Dice,

    pub entry: FuncId,
    pub functions: Vec<FuncId>,
    pub definitions: FuncId,
    pub setup: FuncId,
    pub conditions: [FuncId; 3],
    /// By kind, counted from 0. A handler takes a row and a column, as do the next two.
    pub on_click: Vec<Option<FuncId>>,
    pub on_turn: Vec<Option<FuncId>>,
    /// Runs the `onClick` of whatever is on a square.
    pub click: FuncId,
    /// Runs the `onTurn` of whatever is on a square.
    pub turn_event: FuncId,
    pub finish_turn: FuncId,
    pub find_player: FuncId,
}

/// Int matrices, with a margin of empty squares so that a look at a neighbour needs no test. Those that are `None`
/// could make no difference to this game.
pub struct Squares {
    pub kinds: GlobalId,
    pub hidden: Option<GlobalId>,
    pub owners: Option<GlobalId>,
    /// The number of the click in which the square's `onClick` last ran.
    pub clicked_in: Option<GlobalId>,
    /// 1 from the start of a piece's `onClick` until that piece leaves the square.
    pub clicked: Option<GlobalId>,
    /// The kind when the `onTurn`s began, until that piece leaves the square.
    pub waiting: Option<GlobalId>,
}

/// The kinds of piece, or the players.
pub struct Names<'a> {
    pub noun: &'static str,
    pub all: Vec<&'a str>,
    /// With 0 for the empty name.
    pub numbers: HashMap<&'a str, i64>,
    /// One row of strings, by number.
    pub table: GlobalId,
    /// Gives a name's number, or 0.
    pub find: FuncId,
}

impl<'a> State<'a> {
    pub fn declare(module: &mut Module, program: &'a Program, source: &Source) -> State<'a> {
        let at = position(source, program.game.start);
        let square = [Int, Int];
        let body_at = |body: &Body| if body.span.end == 0 { at } else { position(source, body.span.start) };

        let functions = program.functions.iter().map(|function| {
            let parameters = &function.body.locals[..function.parameter_count];
            let mut params: Vec<Type> =
                parameters.iter().flat_map(|parameter| parts_of(program.type_of(parameter.ty))).copied().collect();
            if program.uses.this_piece_in_functions {
                params.extend([Int, Int, Int]);
            }
            let results = function.result.map_or(&[][..], |result| parts_of(program.type_of(result)));
            module.declare_function(&function.name, &params, results, body_at(&function.body))
        });
        let functions = functions.collect();
        let [on_click, on_turn]: [Vec<_>; 2] = [Handler::OnClick, Handler::OnTurn].map(|handler| {
            let handlers = program.kinds.iter().map(|kind| {
                let name = format!("{}.{}", identifier(&kind.name), handler.name());
                Some(module.declare_function(&name, &square, &[], body_at(handler.of(kind)?)))
            });
            handlers.collect()
        });
        let globals = program.globals.iter().map(|global| {
            let parts = parts_of(program.type_of(global.ty)).iter();
            parts.map(|&part| module.declare_global(&global.name, part, at)).collect()
        });
        let globals = globals.collect();

        let has_turn_events = on_turn.iter().any(Option::is_some);
        State {
            squares: Squares::declare(module, program, has_turn_events, at),
            kinds: Names::declare(module, "piece", program.kinds.iter().map(|kind| &*kind.name).collect(), at),
            players: Names::declare(module, "player", program.players.iter().map(String::as_str).collect(), at),
            globals,
            last_defined: module.declare_global("game.last_defined", Int, at),
            turn: module.declare_global("game.turn", Int, at),
            turn_count: module.declare_global("turnCount", Int, at),
            turn_has_ended: module.declare_global("game.turn_has_ended", Bool, at),
            removed_players: module.declare_global("game.removed_players", Type::matrix(Element::Int), at),
            removed_count: module.declare_global("game.removed_count", Int, at),
            is_clicking: module.declare_global("game.is_clicking", Bool, at),
            click_number: module.declare_global("game.click_number", Int, at),
            outcome: module.declare_global("game.outcome", Int, at),
            is_heard: module.declare_global("game.is_heard", Bool, at),
            message: module.declare_global("game.message", Str, at),
            dice: Dice::declare(module, at),
            entry: module.entry(),
            functions,
            definitions: module.declare_function("game.definitions", &[], &[], at),
            setup: module.declare_function("setup", &[], &[], body_at(&program.setup)),
            conditions: Outcome::ALL.map(|outcome| {
                let name = format!("{}Condition", outcome.name());
                module.declare_function(&name, &[], &[], body_at(&program.conditions[outcome as usize]))
            }),
            on_click,
            on_turn,
            click: module.declare_function("game.click", &square, &[], at),
            turn_event: module.declare_function("game.turn_event", &square, &[], at),
            finish_turn: module.declare_function("game.finish_turn", &[], &[], at),
            find_player: module.declare_function("game.find_player", &[], &[], at),
        }
    }

    pub fn handlers(&self, program: &'a Program) -> impl Iterator<Item = (Handler, &'a Body, FuncId)> {
        let both = [(Handler::OnClick, &self.on_click), (Handler::OnTurn, &self.on_turn)];
        both.into_iter().flat_map(|(handler, ids)| {
            program.kinds.iter().zip(ids).filter_map(move |(kind, &id)| Some((handler, handler.of(kind)?, id?)))
        })
    }
}

impl Squares {
    fn declare(module: &mut Module, program: &Program, has_turn_events: bool, at: Position) -> Squares {
        let uses = program.uses;
        let mut matrix = |name: &str| module.declare_global(&format!("board.{name}"), Type::matrix(Element::Int), at);
        Squares {
            kinds: matrix("kinds"),
            hidden: (uses.set_visibility || uses.place_with_visibility).then(|| matrix("hidden")),
            owners: (program.players.len() > 1).then(|| matrix("owners")),
            clicked_in: uses.click.then(|| matrix("clicked_in")),
            clicked: (uses.change_type || uses.set_visibility).then(|| matrix("clicked")),
            waiting: has_turn_events.then(|| matrix("waiting")),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = GlobalId> {
        [Some(self.kinds), self.hidden, self.owners, self.clicked_in, self.clicked, self.waiting].into_iter().flatten()
    }
}

impl<'a> Names<'a> {
    fn declare(module: &mut Module, noun: &'static str, all: Vec<&'a str>, at: Position) -> Names<'a> {
        Names {
            noun,
            numbers: std::iter::once("").chain(all.iter().copied()).zip(0..).collect(),
            all,
            table: module.declare_global(&format!("{noun}.names"), Type::matrix(Element::Str), at),
            find: module.declare_function(&format!("{noun}.find"), &[Str], &[Int], at),
        }
    }

    pub fn count(&self) -> i64 {
        self.all.len() as i64
    }
}

/// A piece's name may be any text, and a function's may not.
fn identifier(name: &str) -> String {
    let letters: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    if letters.starts_with(|first: char| first.is_ascii_alphabetic()) { letters } else { format!("piece{letters}") }
}
