//! How a game looks to a program that uses it as a library: the numbers of its actions, and the planes of its board.
//!
//! All of it follows from the checked tree, so it is the same at every level of optimisation.

mod evaluate;
mod flow;
mod known;
mod operations;

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use super::checked::{Content, Game, MAX_MATRIX_SIZE, Move, Parameter, Program, Sequence, Type, Variable};
use crate::{Source, Span};
use flow::Flow;
use known::{Atom, COLUMNS, CONTENTS, Known, MOST_VALUES, ROWS};

const MOST_ACTIONS: i64 = i32::MAX as i64;
const FEW_CONTENTS: usize = 16;

#[derive(Debug)]
pub struct Interface {
    pub players: Vec<Arc<str>>,
    pub globals: Vec<Global>,
    pub set_up_has_chance: bool,
    pub moves_have_chance: bool,
    /// The rows and the columns, if there is a board of one size.
    pub board: Option<[i64; 2]>,
    /// `FILE:LINE:COLUMN` of the board, or of `players`.
    pub board_position: String,
    /// The error says why there are none, and starts with a position in the source.
    pub actions: Result<Vec<Kind>, String>,
    pub planes: Result<Planes, String>,
}

#[derive(Debug)]
pub struct Global {
    pub name: String,
    /// As a declaration writes it.
    pub type_name: String,
}

/// A kind of move, whose actions follow those of the kind before it.
#[derive(Debug, PartialEq)]
pub struct Kind {
    pub name: String,
    pub position: String,
    pub first_action: i64,
    pub action_count: i64,
    pub domains: Vec<Domain>,
}

/// What a parameter counts over.
#[derive(Debug, PartialEq)]
pub enum Domain {
    Squares,
    Range { low: i64, count: i64 },
    Ints(Vec<i64>),
    Strings(Vec<Arc<str>>),
}

#[derive(Debug, PartialEq)]
pub enum Planes {
    /// There is no board, so there are only the players' planes, of one square each.
    NoBoard,
    Ints,
    /// The contents in order, here and below. These are few enough to be sought one by one.
    Few(Vec<Arc<str>>),
    Many(Vec<Arc<str>>),
    /// The set-up is too clever to follow, so those that it leaves on the board without arguments join these.
    FromSetUp(Vec<Arc<str>>),
}

impl Domain {
    /// How many values it has, with a board of this size.
    pub fn count(&self, board: Option<[i64; 2]>) -> i64 {
        match self {
            Domain::Squares => board.map_or(0, |[rows, columns]| rows * columns),
            Domain::Range { count, .. } => *count,
            Domain::Ints(ints) => ints.len() as i64,
            Domain::Strings(strings) => strings.len() as i64,
        }
    }

    /// Each place whose value came earlier too, with the first that has it. Only that one's action is ever legal.
    pub fn repeats(&self) -> Vec<[i64; 2]> {
        fn among<T: Hash + Eq>(values: &[T]) -> Vec<[i64; 2]> {
            let mut firsts = HashMap::new();
            let places = (0..).zip(values).map(|(place, value)| [place, *firsts.entry(value).or_insert(place)]);
            places.filter(|[place, first]| place != first).collect()
        }
        match self {
            Domain::Ints(ints) => among(ints),
            Domain::Strings(strings) => among(strings),
            Domain::Squares | Domain::Range { .. } => Vec::new(),
        }
    }
}

impl Interface {
    /// `None` unless the program is a game.
    pub fn of(program: &Program, source: &Source) -> Option<Interface> {
        let game = program.game.as_ref()?;
        let mut survey = Survey { flow: Flow::through(program, game), game, source };
        let size = survey.board_size();
        let described = |it: &Variable| Global { name: it.name.clone(), type_name: it.ty.name(&program.records) };
        Some(Interface {
            players: game.players.clone(),
            globals: program.globals.iter().map(described).collect(),
            set_up_has_chance: survey.flow.set_up_has_chance,
            moves_have_chance: game.has_chance,
            actions: size.clone().and_then(|size| survey.actions(size)),
            planes: size.clone().and_then(|_| survey.planes()),
            board: size.ok().flatten(),
            board_position: survey.position(game.board.map_or(game.span, |board| program.globals[board].name_span)),
        })
    }

    pub fn action_count(&self) -> Option<i64> {
        self.actions.as_ref().ok().map(|kinds| kinds.iter().map(|kind| kind.action_count).sum())
    }
}

struct Survey<'a> {
    flow: Flow<'a>,
    game: &'a Game,
    source: &'a Source,
}

impl Survey<'_> {
    fn position(&self, span: Span) -> String {
        let (line, column) = self.source.line_column(span.start);
        format!("{}:{line}:{column}", self.source.file_at(span.start).name())
    }

    fn obstacle(&self, span: Span, words: String) -> String {
        format!("{}: {words}", self.position(span))
    }

    fn board_size(&self) -> Result<Option<[i64; 2]>, String> {
        let Some(board) = self.game.board else { return Ok(None) };
        let variable = &self.flow.program.globals[board];
        match [ROWS, COLUMNS].map(|side| self.flow.read(board).field(side).only_int()) {
            [Some(rows), Some(columns)] => Ok(Some([rows, columns].map(|side| side.clamp(0, MAX_MATRIX_SIZE)))),
            _ => Err(self.obstacle(
                self.flow.blame.size.unwrap_or(variable.name_span),
                format!(
                    "the size of the board `{}` can change, so this game has no numbered actions and no observations",
                    variable.name
                ),
            )),
        }
    }

    fn planes(&self) -> Result<Planes, String> {
        let Some(board) = self.game.board else { return Ok(Planes::NoBoard) };
        let variable = &self.flow.program.globals[board];
        match self.flow.read(board).field(CONTENTS) {
            _ if variable.ty == Type::Matrix(Content::Int) => Ok(Planes::Ints),
            Known::OneOf(atoms) => {
                let contents = atoms.iter().filter_map(text_in).collect();
                Ok(match atoms.len() {
                    _ if atoms.contains(&Atom::FromSetUp) => Planes::FromSetUp(contents),
                    0..=FEW_CONTENTS => Planes::Few(contents),
                    _ => Planes::Many(contents),
                })
            }
            _ => Err(self.obstacle(
                self.flow.blame.contents.unwrap_or(variable.name_span),
                format!(
                    "the contents that this can put on the board `{}` are unknown, or more than {MOST_VALUES}, so this \
                     game has no observations; a board of numbers can be an `int matrix`",
                    variable.name
                ),
            )),
        }
    }

    fn actions(&mut self, board: Option<[i64; 2]>) -> Result<Vec<Kind>, String> {
        let (mut kinds, mut total) = (Vec::new(), 0_i64);
        for (index, kind) in self.game.moves.iter().enumerate() {
            let domains = kind.parameters.iter().map(|parameter| self.domain(index, kind, parameter));
            let domains: Vec<_> = domains.collect::<Result<_, _>>()?;
            let action_count = domains.iter().map(|domain| domain.count(board)).fold(1, i64::saturating_mul);
            let first_action = total;
            total = total.saturating_add(action_count);
            if total > MOST_ACTIONS {
                let words = format!("with the move `{}`, there are too many actions to number", kind.name);
                return Err(self.obstacle(kind.name_span, format!("{words}: the limit is {MOST_ACTIONS}")));
            }
            kinds.push(Kind {
                name: kind.name.clone(),
                position: self.position(kind.name_span),
                first_action,
                action_count,
                domains,
            });
        }
        Ok(kinds)
    }

    fn domain(&mut self, index: usize, kind: &Move, parameter: &Parameter) -> Result<Domain, String> {
        let variable = &kind.body.locals[parameter.local];
        let named = format!("`{}` in the move `{}`", variable.name, kind.name);
        let (domain, cause) = match variable.ty {
            Type::Cell => {
                (self.game.board.map(|_| Domain::Squares), format!("{named} is a cell, but there is no board"))
            }
            ty => {
                (self.constant_domain(index, &parameter.domain, ty), format!("the domain of {named} is not constant"))
            }
        };
        domain
            .ok_or_else(|| self.obstacle(variable.name_span, format!("{cause}, so this game has no numbered actions")))
    }

    /// `ty` is the parameter's, to which the items convert.
    fn constant_domain(&mut self, kind: usize, sequence: &Sequence, ty: Type) -> Option<Domain> {
        let items = match sequence {
            Sequence::Range { low, high } => {
                let [low, high] = [low, high].map(|end| self.flow.in_move(kind, end).only_int());
                let (low, high) = low.zip(high)?;
                let count = if high < low { 0 } else { high.saturating_sub(low).saturating_add(1) };
                return Some(Domain::Range { low, count });
            }
            Sequence::Elements(text) if text.ty == Type::String => operations::spelling(&self.flow.in_move(kind, text)),
            Sequence::Elements(list) if list.ty.is_list() => self.flow.in_move(kind, list),
            _ => return None,
        };
        let Known::Parts(items) = items else { return None };
        if ty == Type::Int {
            let int = |item: &Known| item.only_int().or_else(|| operations::parse_int(item).only_int());
            return items.iter().map(int).collect::<Option<_>>().map(Domain::Ints);
        }
        let text = |item: &Known| item.only_int().map(|int| int.to_string().into()).or_else(|| text_in(item.only()?));
        items.iter().map(text).collect::<Option<_>>().map(Domain::Strings)
    }
}

fn text_in(atom: &Atom) -> Option<Arc<str>> {
    if let Atom::Text(text) = atom { Some(text.clone()) } else { None }
}
