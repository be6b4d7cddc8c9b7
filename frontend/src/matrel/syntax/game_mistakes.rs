//! Syntax errors in `players`, moves, `otherwise` and `show`, and in the use of a game's words.

use super::mistakes::Failure;
use super::names::{Dialect, Meaning};
use super::token::Kind;
use crate::Diagnostic;
use crate::matrel::built_ins::{self, Row};
use crate::matrel::vocabulary::{assignment_in_condition, otherwise_as_else};
use crate::syntax_error::quote;

const FORM_OF_MOVE: &str = "A move is written `move take {int n in 1..3} if n <= stones { … }`.";
const FORM_OF_PLAYERS: &str = "Write them as `players \"X\", \"O\"`.";

impl Failure<'_> {
    pub(super) fn mistake_in_game(&self) -> Option<Diagnostic> {
        let rules = [
            Self::bad_players,
            Self::hidden_move,
            Self::misplaced_part,
            Self::else_after_move,
            Self::bad_head_of_move,
            Self::section_without_block,
            Self::game_value_assigned,
            Self::move_called,
        ];
        rules.iter().filter(|_| self.names.dialect == Dialect::Game).find_map(|rule| rule(self))
    }

    fn bad_players(&self) -> Option<Diagnostic> {
        let word = self.start_of_line(self.statement);
        if self.text(word) == "players" && self.kind(word + 1) == Some(Kind::Assign) && self.found == word + 1 {
            let error = Diagnostic::error("the players are not assigned", self.tokens[self.found].span, "remove this");
            return Some(error.note("They are named once, and never change.").hint(FORM_OF_PLAYERS));
        }
        self.role(word).filter(|&role| role == Kind::Players)?;
        if self.tokens.get(word + 1).is_none_or(|next| next.starts_line) {
            let error =
                Diagnostic::error("`players` needs their names", self.tokens[word].span, "nothing follows this");
            return Some(error.hint(FORM_OF_PLAYERS));
        }
        let name = self.tokens.get(self.found).filter(|name| name.kind == Kind::String)?;
        Some(
            Diagnostic::error("a comma is missing between two players", name.span, "before this").hint(FORM_OF_PLAYERS),
        )
    }

    fn hidden_move(&self) -> Option<Diagnostic> {
        let first = self.start_of_line(self.statement);
        let [word, _, brace, ..] = &self.tokens[first..] else { return None };
        let hider = self.names.hider(self.text(first), word.scope).filter(|hider| hider.name == "move")?;
        (hider.meaning != Meaning::Variable && matches!(brace.kind, Kind::OpenBrace | Kind::If))
            .then(|| hider.hides(word.span))
    }

    fn misplaced_part(&self) -> Option<Diagnostic> {
        let word = self.tokens.get(self.found).filter(|_| self.wanted == "a statement")?;
        let error = |part: &str| {
            Diagnostic::error(format!("{part} cannot stand inside other code"), word.span, "not at top level")
        };
        let is_before_move = self.role(self.found + 1) == Some(Kind::Move);
        Some(match word.role {
            Kind::Players => error("`players`").hint("Move it out of every function and block."),
            Kind::Move | Kind::Fallback if word.role == Kind::Move || is_before_move => error("a move").hint(
                "Move it out of every function and block. A guard says when it is legal: `move pass if ready { … }`.",
            ),
            Kind::Fallback if self.follows_if(self.found) => otherwise_as_else(word.span),
            Kind::Fallback => {
                error("`otherwise`").note("It holds what happens when the player to move has no legal move.")
            }
            Kind::Show => error("`show`")
                .note("The game shows each position by itself, with the top-level `show { … }` if there is one.")
                .hint("To print something here, write `printOut` or `printMatrix`."),
            _ => return None,
        })
    }

    /// Whether the last `if` or `else` before this token, in its own block, is an `if`.
    fn follows_if(&self, index: usize) -> bool {
        let mut depth = 0;
        for token in self.tokens[..index].iter().rev() {
            match (token.role, depth) {
                (Kind::If | Kind::ElseIf, 0) => return true,
                (Kind::Else | Kind::OpenBrace | Kind::Move, 0) => break,
                (Kind::OpenBrace | Kind::OpenParameters, _) => depth -= 1,
                (Kind::CloseBrace, _) => depth += 1,
                _ => {}
            }
        }
        false
    }

    fn else_after_move(&self) -> Option<Diagnostic> {
        let word = self.tokens.get(self.found).filter(|word| word.kind == Kind::Else)?;
        let head = self.tokens[..self.found].iter().rposition(|token| token.role == Kind::Move)?;
        let rest = &self.tokens[head..self.found];
        let follows_move = rest.iter().rev().skip(1).all(|token| token.scope == rest[0].scope);
        let error = Diagnostic::error("a move has no `else`", word.span, "write `otherwise`");
        (follows_move && word.scope != rest[0].scope).then(|| match self.role(self.found + 1) {
            Some(Kind::Move) => error.note("`otherwise move …` is legal only when no move above it is."),
            _ => error.note("`otherwise { … }` runs when the player to move has no legal move."),
        })
    }

    fn bad_head_of_move(&self) -> Option<Diagnostic> {
        let head = self.tokens[..self.found].iter().rposition(|token| token.role == Kind::Move)?;
        let has_body = self.tokens[head + 1..self.found]
            .iter()
            .any(|token| token.starts_statement && matches!(token.kind, Kind::OpenBrace | Kind::Skipped));
        if has_body {
            return None;
        }
        if self.found == head + 1 {
            let error = Diagnostic::error("this move has no name", self.tokens[head].span, "a name must follow this");
            return Some(error.note(FORM_OF_MOVE));
        }
        let found = self.tokens.get(self.found)?;
        let has_guard = self.tokens[head..self.found].iter().any(|token| token.role == Kind::Guard);
        let error = match (self.wanted, found.kind) {
            ("`{`", Kind::OpenParen) if self.found == head + 2 => {
                Diagnostic::error("a move's parameters go in braces", found.span, "write `{`")
            }
            ("`{`", Kind::Assign) if has_guard => return Some(assignment_in_condition(found.span)),
            ("`{`", _)
                if !has_guard && ["when", "where", "while", "unless", "requires"].contains(&self.text(self.found)) =>
            {
                Diagnostic::error("a guard starts with `if`", found.span, "write `if`")
            }
            ("`{`", Kind::Name) if self.found == head + 2 && self.kind(self.found + 1) == Some(Kind::OpenBrace) => {
                Diagnostic::error("the name of a move is one word", found.span, "a second word")
            }
            ("`}`", Kind::If) => {
                Diagnostic::error("a guard stands after the parameters", found.span, "a `}` must come before this")
            }
            ("`}`", _) if self.text(self.found) == "where" => {
                return Some(
                    self.unexpected().hint("`where` stands before its matrix: `cell at in where board turn`."),
                );
            }
            ("`{`", _) if found.starts_statement => {
                Diagnostic::error("the body of a move goes in braces", found.span, "a `{` must come before this")
            }
            ("`}`", Kind::Type) => {
                Diagnostic::error("a comma is missing between two parameters", found.span, "before this")
            }
            ("`{`" | "a name", _) if !found.starts_statement => self.unexpected(),
            _ => return None,
        };
        Some(error.note(FORM_OF_MOVE))
    }

    fn section_without_block(&self) -> Option<Diagnostic> {
        let word = self.tokens[..self.found].last().filter(|word| matches!(word.role, Kind::Fallback | Kind::Show))?;
        if word.role == Kind::Fallback && self.follows_if(self.found - 1) {
            return Some(otherwise_as_else(word.span));
        }
        let title = format!("{} needs a block", quote(self.text(self.found - 1)));
        Some(Diagnostic::error(title, word.span, "a `{` must follow this").hint(match word.role {
            Kind::Show => "Write `show { printMatrix board }`. Without any `show`, the first global matrix is shown.",
            _ => "Write `otherwise { lose turn }`, or `otherwise move pass { … }`.",
        }))
    }

    /// `turn = opponent`.
    fn game_value_assigned(&self) -> Option<Diagnostic> {
        self.kind(self.found).filter(|kind| matches!(kind, Kind::Assign | Kind::Update | Kind::Increment))?;
        let (word, name) = (self.tokens[..self.found].last()?, self.text(self.found - 1));
        let is_value = built_ins::of_games(name).is_some_and(Row::is_game_value) && word.role == Kind::Call(0);
        (is_value && word.starts_statement && self.names.hider(name, word.scope).is_none()).then(|| {
            Diagnostic::error(format!("{} cannot be changed", quote(name)), word.span, "changed here")
                .note("The turn passes to the next player by itself, once a move is done.")
                .hint("To choose who moves next, write `nextTurn player`.")
        })
    }

    fn move_called(&self) -> Option<Diagnostic> {
        let (word, name) = (self.tokens.get(self.statement)?, self.text(self.statement));
        let head = self
            .tokens
            .windows(2)
            .find(|head| head[0].role == Kind::Move && self.source.slice(head[1].span) == name)?;
        (matches!(word.role, Kind::Name | Kind::CallWithList) && !self.names.is_known(name)).then(|| {
            Diagnostic::error(
                format!("the move {} cannot be called", quote(name)),
                word.span,
                "only a player makes a move",
            )
            .also(head[1].span, "defined here")
            .hint("Put what it does in a function, and call that in both places.")
        })
    }
}
