//! The roles in `players`, in the head of a move, and of `otherwise` and `show`.

use super::{Content, Walk};
use crate::matrel::syntax::names::{Dialect, Meaning, Scope};
use crate::matrel::syntax::token::{Kind, Token};

impl Walk<'_, '_> {
    /// Takes a word that starts a part of a game's rules, wherever a statement could start.
    pub(super) fn part_of_game(&mut self) -> bool {
        if self.names.dialect != Dialect::Game {
            return false;
        }
        let at = self.at;
        let has_name = self.tokens.get(at + 1).is_some_and(|name| name.can_name_move(self.source));
        let role = match (self.text(0), self.meaning(self.text(0))) {
            ("move", None) if !self.is_stored_in() => self.head_of_move(has_name),
            ("move", Some(Meaning::Variable)) if has_name => self.head_of_move(has_name),
            ("players", None) if !self.is_stored_in() => {
                self.start_statement(true);
                let names_follow = |next: &Token| !next.starts_line || next.kind == Kind::String;
                self.frame.lacking = usize::from(self.tokens.get(at + 1).is_some_and(names_follow));
                Kind::Players
            }
            ("otherwise", None) if !self.is_stored_in() => self.section(Kind::Fallback),
            ("show", None) if !self.is_stored_in() => self.section(Kind::Show),
            _ => return false,
        };
        self.tokens[at].role = role;
        true
    }

    /// Whether the word starts an assignment, and so was meant as a variable.
    fn is_stored_in(&self) -> bool {
        matches!(self.peek(1), Some(Kind::Assign | Kind::Update | Kind::Increment))
            || self.is_touched_by(Kind::OpenBracket)
    }

    fn section(&mut self, role: Kind) -> Kind {
        self.start_statement(false);
        if self.peek(1) == Some(Kind::OpenBrace) {
            self.start_scope();
        }
        role
    }

    fn start_scope(&mut self) {
        if self.outer.is_empty() {
            self.scope = Scope::Function(self.tokens[self.at].span.start);
        }
    }

    fn head_of_move(&mut self, has_name: bool) -> Kind {
        if self.previous() != Some(Kind::Fallback) {
            self.start_statement(false);
        }
        (self.frame.in_head_of_move, self.frame.body_is_next) = (true, true);
        if has_name {
            self.at += 1;
            self.tokens[self.at].role = Kind::Defined;
            self.start_scope();
        }
        if self.parameters_follow() {
            self.at += 1;
            self.tokens[self.at].role = Kind::OpenParameters;
            self.enter(Kind::OpenBrace, Content::Parameters);
            self.parameter();
        }
        Kind::Move
    }

    fn parameters_follow(&self) -> bool {
        if self.peek(1) != Some(Kind::OpenBrace) {
            return false;
        }
        if self.peek(2) == Some(Kind::CloseBrace) {
            return matches!(self.peek(3), Some(Kind::If | Kind::OpenBrace));
        }
        match self.name_after_type(2) {
            Some(name) => {
                self.text(name + 1) == "in" || matches!(self.peek(name + 1), Some(Kind::Comma | Kind::CloseBrace))
            }
            // No body starts so, and the checker asks for the type.
            None => {
                let has_more =
                    self.peek(3) == Some(Kind::Comma) || self.text(3) == "in" && self.meaning("in").is_none();
                self.peek(2) == Some(Kind::Name) && has_more
            }
        }
    }

    /// How far ahead the name is, if a type and a name start so far ahead. A misspelt type counts before `p in`.
    fn name_after_type(&self, ahead: usize) -> Option<usize> {
        let end = self.shapes(Scope::File, |shapes| shapes.end_of_type(self.at + ahead)).map(|end| end - self.at);
        let is_misspelt = self.peek(ahead) == Some(Kind::Name)
            && !self.names.is_known(self.text(ahead))
            && self.text(ahead + 2) == "in";
        end.or(is_misspelt.then_some(ahead + 1)).filter(|&name| self.peek(name) == Some(Kind::Name))
    }

    /// Steps from a `{` or a `,` over `int p in`, where nothing hides `in`.
    pub(super) fn parameter(&mut self) {
        let Some(name) = self.name_after_type(1).or((self.peek(1) == Some(Kind::Name)).then_some(1)) else { return };
        let name = self.at + name;
        self.at += 1;
        self.typed_name(name, self.scope);
        if self.text(1) == "in" {
            self.at += 1;
            self.tokens[self.at].role = Kind::In;
            self.frame.lacking = 1;
        }
    }

    pub(super) fn guard(&mut self) {
        self.tokens[self.at].role = Kind::Guard;
        (self.frame.in_head_of_move, self.frame.lacking) = (false, 1);
    }
}
