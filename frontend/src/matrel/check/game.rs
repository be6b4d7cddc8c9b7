//! Checks a game's moves, `otherwise` and `show`. What they may do is checked later, in `effects`.

use std::collections::HashMap;

use super::Checker;
use super::loops::Items;
use super::names::Access;
use super::sets::on_sets;
use crate::limits::MAX_MOVE_PARAMETERS;
use crate::matrel::checked::{
    Body, Expr, ExprKind, Game, Move, Parameter, SetBuiltIn, Statement, StatementKind, Type, VariableId,
};
use crate::matrel::syntax::ast;
use crate::matrel::syntax::token::{Kind, Token};
use crate::matrel::vocabulary::otherwise_as_else;
use crate::symbols::{Symbol, SymbolKind};
use crate::{Diagnostic, Span};

/// A move, `otherwise` or `show`.
#[derive(Clone, Copy)]
pub struct Part {
    /// A move's name, or the keyword.
    pub head: Span,
    is_move: bool,
    can_reject: bool,
}

impl Checker<'_> {
    /// `span` is that of the word `players`.
    pub(super) fn game(&mut self, span: Span) -> Game {
        let (mut moves, mut otherwise, mut show) = (Vec::new(), None, None);
        let mut move_names = HashMap::new();
        self.function = None;
        for item in self.files.items_as_run() {
            match item {
                ast::Item::Move(kind) => {
                    self.name_of_move(kind.name, *move_names.entry(self.text(kind.name)).or_insert(kind.name));
                    moves.push(self.kind_of_move(kind));
                }
                ast::Item::Otherwise(section) => self.section(section, &mut otherwise),
                ast::Item::Show(section) => self.section(section, &mut show),
                _ => {}
            }
        }
        let score = self.functions_by_name.get("score").copied().filter(|&function| {
            let signature = &self.signatures[function];
            matches!(signature.parameters[..], [(_, Type::String)]) && signature.result == Some(Type::Int)
        });
        Game {
            players: self.players.clone().unwrap_or_default(),
            span,
            board: self.board,
            moves,
            otherwise: otherwise.map(|(_, body)| body),
            show: show.map(|(_, body)| body),
            score,
            has_chance: false,
            keeps_order: true,
            changing: Vec::new(),
        }
    }

    /// In a game with a board, a cell stands for the set of that one cell of the board.
    pub(super) fn set_on_board(&mut self, word: Span, operand: &ast::Expr) -> Option<Expr> {
        let value = self.value(operand)?;
        let (Type::Cell, Some(board), span) = (value.ty, self.board, value.span) else {
            return self.require(value, Type::Cells, &self.quote(word));
        };
        let ty = self.variables.globals[board].ty;
        let board = Expr { kind: ExprKind::Variable(VariableId::Global(board)), ty, span };
        Some(Expr { kind: on_sets(SetBuiltIn::Only, vec![board, value.expr]), ty: Type::Cells, span })
    }

    fn name_of_move(&mut self, name: Span, first: Span) {
        let error = if name != first {
            Diagnostic::error(format!("the move {} is defined twice", self.quote(name)), name, "defined again here")
                .also(first, "first defined here")
                .hint("Give one of them another name.")
        } else if self.text(name) == "argument" {
            Diagnostic::error("no move can be named `argument`", name, "choose another name")
                .note("In a saved game, a line that starts with this word holds one of the game's `arguments`.")
        } else {
            return;
        };
        self.errors.push(error);
    }

    /// Checks a body, after what `head` declares for it and the statements that `head` gives.
    fn part(
        &mut self,
        part: Part,
        span: Span,
        block: &ast::Block,
        head: impl FnOnce(&mut Self) -> Vec<Statement>,
    ) -> Body {
        (self.part, self.file) = (Some(part), self.files.holding(part.head));
        let mut statements = Vec::new();
        self.in_block(span, |checker| {
            statements = head(checker);
            block.statements.iter().for_each(|statement| checker.statement(statement, &mut statements));
        });
        self.reaches_end(&block.statements);
        Body { locals: std::mem::take(&mut self.variables.locals), statements }
    }

    fn section(&mut self, &ast::Section { keyword, ref body }: &ast::Section, slot: &mut Option<(Span, Body)>) {
        if let Some((first, _)) = slot {
            let error =
                Diagnostic::error(format!("this game has two {} blocks", self.quote(keyword)), keyword, "the second");
            self.errors.push(error.also(*first, "the first").hint("Join them into one."));
        }
        let part = Part { head: keyword, is_move: false, can_reject: false };
        slot.get_or_insert((keyword, self.part(part, body.span, body, |_| Vec::new())));
    }

    fn kind_of_move(&mut self, kind: &ast::Move) -> Move {
        let (mut parameters, mut guard) = (Vec::new(), None);
        let part = Part { head: kind.name, is_move: true, can_reject: false };
        let body = self.part(part, kind.span, &kind.body, |checker| {
            let errors_before = checker.errors.len();
            parameters = kind.parameters.iter().filter_map(|parameter| checker.parameter(parameter)).collect();
            if let Some(excess) = kind.parameters.get(MAX_MOVE_PARAMETERS) {
                let error = Diagnostic::error("this move has too many parameters", excess.name, "one too many");
                checker.errors.truncate(errors_before);
                checker.errors.push(error.note(format!("A move may have {MAX_MOVE_PARAMETERS}.")));
                parameters.clear();
            }
            checker.blame_order_of_parameters(kind, errors_before);
            guard = kind.guard.as_ref().and_then(|guard| checker.condition(guard));
            parameters
                .iter()
                .filter_map(|parameter: &Parameter| checker.copy_if_changed(parameter.local, &kind.body))
                .collect()
        });
        self.index_move(kind);
        Move {
            name: self.text(kind.name).to_owned(),
            name_span: kind.name,
            is_fallback: kind.is_fallback,
            parameters,
            guard,
            can_reject: self.part.is_some_and(|part| part.can_reject),
            body,
        }
    }

    /// No code can name a move, so its symbol is only for hover.
    fn index_move(&mut self, kind: &ast::Move) {
        let typed = |parameter: &ast::MoveParameter| {
            format!("{} {}", parameter.ty.map_or("", |ty| self.text(ty.span)), self.text(parameter.name))
        };
        let (name, listed) = (self.text(kind.name), Vec::from_iter(kind.parameters.iter().map(typed)));
        let signature = format!("move {name} {{{}}}", listed.join(", "));
        self.index.define(Symbol::declared(name, SymbolKind::Function, signature, kind.name, Some(kind.name)));
    }

    fn blame_order_of_parameters(&mut self, kind: &ast::Move, errors_before: usize) {
        for error in &mut self.errors[errors_before..] {
            let (used, name) = (error.primary.span, self.source.slice(error.primary.span));
            let later = kind.parameters.iter().find(|later| later.name > used && self.source.slice(later.name) == name);
            if let Some(later) = later.filter(|_| self.unknown_names.get(name) == Some(&used)) {
                *error = Diagnostic::error("a domain can use only the parameters before it", used, "used here")
                    .also(later.name, "declared here")
                    .hint("Change the order of the parameters, or compare them in the guard.");
            }
        }
    }

    fn parameter(&mut self, &ast::MoveParameter { ty, name, ref domain }: &ast::MoveParameter) -> Option<Parameter> {
        let ty = self.type_of_parameter(ty, name);
        let Some(domain) = domain else {
            self.declare(name, ty.unwrap_or(Type::Nothing), Access::MoveParameter, name.end);
            let example = match ty? {
                Type::Cell => "cell {} in where board blank",
                Type::Int => "int {} in 1..7",
                _ => "string {} in [\"red\", \"green\"]",
            };
            let title = format!("the parameter {} has no domain", self.quote(name));
            let error = Diagnostic::error(title, name, "`in` must follow this")
                .note("The legal moves are found by trying each value of each parameter.");
            return self.fail(error.hint(format!("Say what it can be: `{}`.", example.replace("{}", self.text(name)))));
        };
        let Items { named, sequence, conversion } =
            self.items(name, Some(ty.unwrap_or(Type::Nothing)), domain, Access::MoveParameter)?;
        let local = |(VariableId::Local(index) | VariableId::Global(index))| index;
        let conversion = conversion.map(|(unconverted, value)| (local(unconverted), value));
        Some(Parameter { local: local(named), domain: sequence, conversion })
    }

    fn type_of_parameter(&mut self, written: Option<ast::Type>, name: Span) -> Option<Type> {
        let rule = "A parameter of a move is a `cell`, an `int` or a `string`, so that a person can type it.";
        let Some(written) = written else {
            let error = Diagnostic::error(
                format!("the parameter {} has no type", self.quote(name)),
                name,
                "needs a type before it",
            );
            return self.fail(error.note(rule));
        };
        match self.resolve_type(&written)? {
            ty @ (Type::Cell | Type::Int | Type::String) => Some(ty),
            ty => {
                let error = Diagnostic::error(format!("a move cannot take {}", self.a(ty)), written.span, self.a(ty));
                self.fail(error.note(rule).hint("Let it take a word, or an index into a list of the choices."))
            }
        }
    }

    /// A body may store in a parameter, as a function's may. It then gets a copy, so that the move stays what it was.
    fn copy_if_changed(&mut self, local: usize, body: &ast::Block) -> Option<Statement> {
        let (span, ty) = (self.variables.locals[local].name_span, self.variables.locals[local].ty);
        let tokens = &self.files.all[self.file].parsed.tokens;
        let at = |offset| tokens.partition_point(|token| token.span.start < offset);
        let stores =
            |token: &Token| matches!(token.role, Kind::Assign | Kind::Update | Kind::Increment | Kind::Decrement);
        let is_changed = (at(body.span.start)..at(body.span.end)).any(|index| match &tokens[index..] {
            [name, ..] if self.text(name.span) != self.text(span) => false,
            [_, Token { role: Kind::Colon, .. }, _, sign, ..] | [_, sign, ..] => stores(sign),
            _ => false,
        });
        is_changed.then(|| {
            let value = Expr { kind: ExprKind::Variable(VariableId::Local(local)), ty, span };
            Statement { kind: StatementKind::Declare { variable: self.rebind(span, ty), value }, span }
        })
    }

    pub(super) fn reject(&mut self, reason: &ast::Expr, span: Span) -> Option<StatementKind> {
        let Some(Part { is_move: true, can_reject, .. }) = &mut self.part else {
            let keyword = Span::new(span.start, span.start + "reject".len());
            let error = |label| Diagnostic::error("`reject` can stand only in a move's own body", keyword, label);
            return self.fail(match self.function {
                Some(_) => error("this is in a function")
                    .hint("Return a boolean, and let the move test it: `if !allowed reject \"why not\"`."),
                None => error("this is in no move"),
            });
        };
        *can_reject = true;
        self.expect(reason, Type::String, "`reject`").map(StatementKind::Reject)
    }

    /// A `return` outside functions.
    pub(super) fn return_in_game(&mut self, value: Option<&ast::Expr>, span: Span) -> Option<StatementKind> {
        let error = match (self.part, value) {
            (Some(_), None) => return Some(StatementKind::Return(None)),
            (Some(Part { is_move: true, .. }), Some(value)) => {
                Diagnostic::error("a move returns no value", value.span, "but this is a value")
                    .hint("To make the move illegal, give it a guard or write `reject \"why\"`. To end the game, write `win turn`.")
            }
            (Some(Part { head, .. }), Some(value)) => {
                Diagnostic::error(format!("{} returns no value", self.quote(head)), value.span, "but this is a value")
                    .note("Here `return` alone leaves the block.")
            }
            (None, _) => Diagnostic::error("the set-up of a game cannot `return`", span, "outside any function or move")
                .note("The game starts when all the top-level statements have run.")
                .hint("Put what should be skipped in an `else`."),
        };
        self.fail(error)
    }

    pub(super) fn forbid_otherwise_as_else(&mut self, before: &ast::Item, item: &ast::Item) {
        if let (Some(open), ast::Item::Otherwise(section)) = (before.as_statement().and_then(last_open_if), item) {
            self.errors.push(
                otherwise_as_else(section.keyword)
                    .also(open, "this has no `else`")
                    .note("If the block is for when no move is legal, put it after the moves."),
            );
        }
    }
}

/// The keyword of the `if` that an `else` after this statement would belong to.
fn last_open_if(statement: &ast::Statement) -> Option<Span> {
    match &statement.kind {
        ast::StatementKind::If { otherwise: Some(otherwise), .. } => last_open_if(&otherwise.body),
        ast::StatementKind::If { branches, otherwise: None } => {
            branches.back().map(|last| last_open_if(&last.body).unwrap_or(last.keyword))
        }
        ast::StatementKind::Loop(repeat) => last_open_if(&repeat.body),
        ast::StatementKind::ForEach(each) => last_open_if(&each.body),
        _ => None,
    }
}
