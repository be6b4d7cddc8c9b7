//! Random GridLok games, and clicks to play them with.
//!
//! Each seed switches features on and off, because lowering leaves out the bookkeeping that a game does not need. A
//! draft is played, and drawn again unless it ends soon.

mod expressions;
mod game;
mod statements;

use std::time::Duration;

use frontend::{Language, Source};

use super::Generated;
use crate::execute::interpret;
use crate::{End, Limits, Rng};

/// The steps decide, and are the same on every machine.
const LIMITS: Limits = Limits { time: Duration::from_secs(3600), output_bytes: 40_000, steps: Some(20_000) };

/// The share of seeds, in percent, whose game may end in a run-time error.
const MAY_FAIL: usize = 20;

pub fn generate(seed: u64) -> Generated {
    let mut rng = Rng::new(seed);
    let may_fail = rng.chance(MAY_FAIL);
    loop {
        let draft = Writer::new(&mut rng, may_fail).game();
        let source = Source::new("draft", &draft.source);
        // A draft that does not compile shows a fault in the generator or the checker, which the runner will report.
        let Some(program) = frontend::analyse(Language::Gridlok, &source).0 else { return draft };
        let outcome = interpret(&program, &source, &draft.input, LIMITS);
        let has_ended = if may_fail { matches!(outcome.end, End::Exit(_)) } else { outcome.end == End::Exit(0) };
        if has_ended && !outcome.is_exhausted() {
            return draft;
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scalar {
    Int,
    Bool,
    Text,
    Piece,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    One(Scalar),
    /// Never empty, so that any index can be brought into range.
    List(Scalar),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Plain,
    /// Assigning it could make its loop endless.
    Counter,
    /// Holds a row of the board.
    Row,
    Column,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    role: Role,
}

#[derive(Clone)]
struct Function {
    name: String,
    parameters: Vec<Type>,
    result: Option<Type>,
    needs_piece: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Definition,
    Setup,
    Handler,
    Condition,
    Function { result: Option<Type>, needs_piece: bool },
}

/// Each is a weight: 0 where this game leaves the feature out.
struct Features {
    click: usize,
    change_type: usize,
    visibility: usize,
    on_turn: usize,
    lists: usize,
    remove_player: usize,
    /// Operands that may cause a run-time error.
    risks: usize,
}

struct Writer<'a> {
    rng: &'a mut Rng,
    features: Features,
    rows: usize,
    columns: usize,
    players: Vec<&'static str>,
    kinds: Vec<&'static str>,
    /// Those written so far, so that calls cannot go round in a circle.
    functions: Vec<Function>,
    /// In scope, innermost last.
    variables: Vec<Variable>,
    names_used: usize,
    context: Context,
    loop_depth: usize,
    text: String,
    indent: usize,
}

impl<'a> Writer<'a> {
    fn new(rng: &'a mut Rng, may_fail: bool) -> Writer<'a> {
        let mut sometimes = |percent| usize::from(rng.chance(percent));
        let features = Features {
            click: sometimes(55),
            change_type: sometimes(65),
            visibility: sometimes(50),
            on_turn: sometimes(55),
            lists: sometimes(60),
            remove_player: sometimes(25),
            risks: usize::from(may_fail),
        };
        let mut some_of = |names: &[&'static str]| {
            let mut names = names.to_vec();
            rng.shuffle(&mut names);
            names.truncate(1 + rng.below(4));
            names
        };
        let players = some_of(&["ann", "bob", "cy", "persephone"]);
        let kinds = some_of(&["ant", "7", "queen bee", "größe", "石", "an uncommonly long name for a piece"]);
        let (rows, columns) = (1 + rng.below(4), if rng.chance(10) { 17 + rng.below(20) } else { 1 + rng.below(5) });
        Writer {
            rng,
            features,
            rows,
            columns,
            players,
            kinds,
            functions: Vec::new(),
            variables: Vec::new(),
            names_used: 0,
            context: Context::Definition,
            loop_depth: 0,
            text: String::new(),
            indent: 0,
        }
    }

    fn line(&mut self, line: impl AsRef<str>) {
        self.text += &format!("{}{}\n", "    ".repeat(self.indent), line.as_ref());
    }

    /// Writes `head { … }`. The variables that `inside` declares end with it.
    fn block(&mut self, head: &str, inside: impl FnOnce(&mut Self)) {
        self.line(format!("{head} {{"));
        let outer_variables = self.variables.len();
        self.indent += 1;
        inside(self);
        self.indent -= 1;
        self.variables.truncate(outer_variables);
        self.line("}");
    }

    fn new_name(&mut self, prefix: &str) -> String {
        self.names_used += 1;
        format!("{prefix}{}", self.names_used)
    }

    fn any_scalar(&mut self) -> Scalar {
        self.rng.weighted(&[(5, Scalar::Int), (2, Scalar::Bool), (3, Scalar::Text), (2, Scalar::Piece)])
    }

    fn any_type(&mut self) -> Type {
        let scalar = self.any_scalar();
        self.rng.weighted(&[(3, Type::One(scalar)), (self.features.lists, Type::List(scalar))])
    }

    /// A type that some expression has here: a list can be written out only in a `def` or an assignment.
    fn available_type(&mut self) -> Type {
        let ty = self.any_type();
        match ty {
            Type::List(element) if !self.variables.iter().any(|variable| variable.ty == ty) => Type::One(element),
            _ => ty,
        }
    }

    fn variable_where(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let fitting: Vec<&Variable> = self.variables.iter().filter(|variable| fits(variable)).collect();
        (!fitting.is_empty()).then(|| self.rng.pick(&fitting).clone())
    }

    fn has_piece(&self) -> bool {
        matches!(self.context, Context::Handler | Context::Function { needs_piece: true, .. })
    }

    fn takes_risk(&mut self) -> bool {
        self.rng.chance(4 * self.features.risks)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn games_are_valid_and_depend_only_on_their_seed() {
        for seed in 0..40 {
            let game = generate(seed);
            let source = Source::new("seed", &game.source);
            let (program, diagnostics) = frontend::analyse(Language::Gridlok, &source);
            assert!(program.is_some(), "{}", frontend::render(&source, &diagnostics, false));
            assert_eq!(generate(seed), game);
        }
    }
}
