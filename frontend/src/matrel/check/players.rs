//! Checks a game's `players`, and the names that must be among them.

use std::sync::Arc;

use super::Checker;
use crate::matrel::checked::{Expr, ExprKind, MAX_PLAYERS, Type};
use crate::matrel::syntax::ast;
use crate::string_literal::{content, unescape};
use crate::syntax_error::quote;
use crate::{Diagnostic, Span, suggest};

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

/// Adds who the players are to a message about a name that is none of theirs.
pub fn explain_players(message: Diagnostic, name: &str, players: &[Arc<str>]) -> Diagnostic {
    let literal = |player: &str| format!("\"{player}\"");
    let listed: Vec<_> = players.iter().map(|player| quote(&literal(player))).collect();
    let message = message.note(format!("The players are {}.", listed.join(", ")));
    if matches!(name, "turn" | "opponent") {
        return message.hint(format!("Leave out the quotes: `{name}`."));
    }
    let names = || players.iter().map(|player| &**player);
    let look_alike = names().find(|player| player.replace('0', "O") == name.trim().replace('0', "O"));
    message.suggest(look_alike.or_else(|| suggest::nearest(name, names())).map(literal).as_deref())
}
