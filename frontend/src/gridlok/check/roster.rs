//! The names of the kinds of piece, or of the players, and the strings in a program that refer to them.

use std::collections::HashMap;

use super::MOST_SUGGESTIONS;
use crate::gridlok::ast::Word;
use crate::suggest::nearest;
use crate::syntax_error::quote;
use crate::{Diagnostic, Severity, Span};

/// How many names a message lists when none is near.
const MOST_LISTED: usize = 8;

#[derive(Default)]
pub struct Roster {
    /// "piece" or "player".
    pub noun: &'static str,
    pub entries: Vec<Word>,
    /// Each with an index of `entries`.
    pub mentions: Vec<(Span, usize)>,
    by_name: HashMap<String, usize>,
    /// Its declaration has an error, so a name that it lacks may not be a second mistake.
    pub(super) is_faulty: bool,
}

impl Roster {
    pub(super) fn new(noun: &'static str) -> Roster {
        Roster { noun, ..Roster::default() }
    }

    pub(super) fn add(&mut self, name: &Word, diagnostics: &mut Vec<Diagnostic>) {
        let noun = self.noun;
        let first = *self.by_name.entry(name.text.clone()).or_insert(self.entries.len());
        if name.text.is_empty() {
            let error = Diagnostic::error(format!("a {noun} needs a name"), name.span, "this is empty");
            diagnostics.push(error.note("Only an empty square has the name and the owner \"\"."));
        } else if let Some(first) = self.entries.get(first) {
            let error =
                Diagnostic::error(format!("two {noun}s are named {}", quoted(&name.text)), name.span, "the second");
            diagnostics.push(error.also(first.span, "the first").hint("Give each a name of its own."));
            self.is_faulty = true;
        }
        self.entries.push(name.clone());
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| entry.text.as_str())
    }

    pub(super) fn mention(&mut self, name: &str, span: Span) -> Option<usize> {
        let index = *self.by_name.get(name)?;
        self.mentions.push((span, index));
        Some(index)
    }

    /// As [`Roster::mention`], and reports a name that is not there.
    pub(super) fn require(
        &mut self,
        name: &str,
        span: Span,
        severity: Severity,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<usize> {
        let found = self.mention(name, span);
        if found.is_none() && !self.is_faulty {
            let label = if severity == Severity::Error { "unknown name" } else { "so the two are never equal" };
            let problem = Diagnostic::error(format!("no {} is named {}", self.noun, quoted(name)), span, label);
            let hint = (diagnostics.len() < MOST_SUGGESTIONS).then(|| self.hint(name));
            diagnostics.push(Diagnostic { severity, hint, ..problem });
        }
        found
    }

    fn hint(&self, name: &str) -> String {
        let mut longer = self.names().filter(|known| !name.is_empty() && known.starts_with(name));
        let only_longer = longer.next().filter(|_| longer.next().is_none());
        if let Some(near) = nearest(name, self.names()).or(only_longer) {
            return format!("Did you mean {}?", quoted(near));
        }
        let listed: Vec<String> = self.names().take(MOST_LISTED).map(quoted).collect();
        match self.entries.len() {
            0 => format!("This game has no {}s.", self.noun),
            count => {
                format!("The {}s are {}{}", self.noun, listed.join(", "), if count > MOST_LISTED { "…" } else { "." })
            }
        }
    }
}

fn quoted(name: &str) -> String {
    quote(&format!("{name:?}"))
}
