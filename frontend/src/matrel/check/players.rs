//! Checks a game's `players`, and the names that must be among them.

use std::sync::Arc;

use super::Checker;
use crate::matrel::checked::{Expr, ExprKind, MAX_PLAYERS, Type};
use crate::matrel::syntax::ast;
use crate::matrel::syntax::names::Scope;
use crate::matrel::syntax::token::{Kind, Token, is_game_word};
use crate::matrel::vocabulary::explain_players;
use crate::string_literal::{content, unescape};
use crate::{Diagnostic, Span};

impl<'s> Checker<'s> {
    /// Gives the span of the word `players`, if the program has it.
    pub(super) fn declare_players(&mut self, items: impl Iterator<Item = &'s ast::Item>) -> Option<Span> {
        let mut all =
            items.filter_map(|item| if let ast::Item::Players(players) = item { Some(players) } else { None });
        let first = all.next()?;
        self.players = self.names_of(first);
        if let Some(second) = all.next() {
            let error = Diagnostic::error("the players are named twice", second.keyword, "named again here")
                .also(first.keyword, "first named here");
            self.players = self.fail(error.hint("Name them all at once: `players \"X\", \"O\"`."));
        }
        Some(first.keyword)
    }

    /// The one error of a program that makes sense only as a game.
    pub(super) fn players_lacking(&self) -> Diagnostic {
        let words = self.files.all.iter().rev().flat_map(|file| {
            let is_word = |token: &&Token| {
                let text = self.text(token.span);
                let is_free = is_game_word(text) && file.parsed.names.hider(text, token.scope).is_none();
                token.role == Kind::Move || is_free && !matches!(token.role, Kind::Name | Kind::Defined)
            };
            file.parsed.tokens.iter().filter(is_word)
        });
        let word = words.min_by_key(|word| word.role != Kind::Move).map_or(self.source.span(), |word| word.span);
        let title = format!("{} is a word of games, but this program names no `players`", self.quote(word));
        let error = Diagnostic::error(title, word, "it means nothing without them");
        match self.files.first().parsed.names.hider("players", Scope::TopLevel) {
            Some(hider) => hider.explain_hiding(error).hint("Write `players \"X\", \"O\"`, with no type and no `=`."),
            None => error.hint("To make it a game, write `players \"X\", \"O\"` at top level, here or in a file that imports this one."),
        }
    }

    fn names_of(&mut self, players: &ast::Players) -> Option<Vec<Arc<str>>> {
        let mut names: Vec<Arc<str>> = Vec::new();
        for ast::Expr { kind, span, .. } in &players.names {
            let name = match kind {
                ast::ExprKind::String => unescape(content(self.text(*span))),
                ast::ExprKind::Blank => String::new(),
                _ => {
                    let error =
                        Diagnostic::error("a player's name must be a string literal", *span, "not one name in quotes");
                    return self
                        .fail(error.hint("Write each name in quotes, with no brackets: `players \"X\", \"O\"`."));
                }
            };
            if name.is_empty() {
                let error = Diagnostic::error("a player's name cannot be blank", *span, "blank");
                return self.fail(error.note("`blank` is what an empty cell holds."));
            }
            if let Some(first) = names.iter().position(|other| **other == name) {
                let error =
                    Diagnostic::error(format!("two players are named {}", self.quote(*span)), *span, "the second");
                return self
                    .fail(error.also(players.names[first].span, "the first").hint("Give one of them another name."));
            }
            if names.len() == MAX_PLAYERS {
                let error = Diagnostic::error("this game has too many players", *span, "one too many");
                return self.fail(error.note(format!("A game has from 1 to {MAX_PLAYERS} players.")));
            }
            names.push(name.into());
        }
        Some(names)
    }

    /// The operand of `win`, `lose` or `nextTurn`, which is at `word`.
    pub(super) fn player(&mut self, word: Span, operand: &ast::Expr) -> Option<Expr> {
        let value = self.value(operand)?;
        if value.ty == Type::Int {
            let title = format!("{} needs a player's name, but this is an int", self.quote(word));
            let error = Diagnostic::error(title, value.span, "an int");
            return self.fail(error.hint("The player in seat `n` is `players[n]`."));
        }
        let player = self.require(value, Type::String, &self.quote(word))?;
        let is_literal = matches!(operand.ungrouped().kind, ast::ExprKind::String | ast::ExprKind::Blank);
        match (&player.kind, &self.players) {
            (ExprKind::String(name), Some(players)) if is_literal && !players.contains(name) => {
                let title = format!("no player is named {}", self.quote(player.span));
                let error = Diagnostic::error(title, player.span, "not among the `players`");
                self.fail(explain_players(error, name, players))
            }
            _ => Some(player),
        }
    }
}
