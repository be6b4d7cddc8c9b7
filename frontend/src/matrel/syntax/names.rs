//! What each name of a file is, and where it hides one of the language's words.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::token::{GAME_KEYWORDS, Kind, game_keyword, is_game_word, yielding_keyword};
use crate::matrel::built_ins::{self, Row};
use crate::syntax_error::quote;
use crate::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Variable,
    Function { parameter_count: usize },
    Record,
}

/// The code in which a declaration hides a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    /// Of a function, a record, a global or a constant. Such names can be imported.
    File,
    /// The code outside functions.
    TopLevel,
    /// The function or move whose name is at this offset, or the block after the `show` or `otherwise` that is there.
    Function(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Declaration<'s> {
    pub name: &'s str,
    pub span: Span,
    pub meaning: Meaning,
    pub scope: Scope,
}

/// Which of the language's words a program has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Plain,
    /// One of its files names the `players`.
    Game,
}

impl Dialect {
    pub fn built_in(self, word: &str) -> Option<&'static Row> {
        built_ins::named(word).or_else(|| built_ins::of_games(word).filter(|_| self == Dialect::Game))
    }

    pub fn keyword(self, word: &str) -> Option<Kind> {
        yielding_keyword(word).or_else(|| game_keyword(word).filter(|_| self == Dialect::Game))
    }

    /// The words that only this dialect has.
    pub fn own_words<'a>(self) -> impl Iterator<Item = &'a str> {
        let words = built_ins::GAME_TABLE.iter().map(|row| row.names[0]).chain(GAME_KEYWORDS.map(|(word, ..)| word));
        words.filter(move |_| self == Dialect::Game).map(|word| -> &'a str { word })
    }

    /// Whether a name is a keyword or a built-in wherever nothing hides it.
    fn has_word(self, name: &str) -> bool {
        self.keyword(name).is_some() || self.built_in(name).is_some()
    }
}

/// A name of the program's has one meaning throughout a file.
#[derive(Default)]
pub struct Names<'s> {
    pub dialect: Dialect,
    /// The first declaration of each.
    own: HashMap<&'s str, Declaration<'s>>,
    imported: HashMap<&'s str, Declaration<'s>>,
    hiders: HashMap<(&'s str, Scope), Declaration<'s>>,
    /// The first name that is declared in two ways. Its uses cannot be parsed with any confidence.
    pub clash: Option<Diagnostic>,
}

impl<'s> Names<'s> {
    pub fn new(own: &[Declaration<'s>], imported: &[Declaration<'s>], dialect: Dialect) -> Names<'s> {
        let by_name = imported.iter().map(|other| (other.name, *other)).collect();
        let mut names = Names { dialect, imported: by_name, ..Names::default() };
        for &declaration in own {
            let first = match names.own.entry(declaration.name) {
                Entry::Vacant(entry) => {
                    entry.insert(declaration);
                    names.imported.get(declaration.name).copied()
                }
                Entry::Occupied(first) => Some(*first.get()),
            };
            names.clash = names.clash.or_else(|| clash(first?, declaration));
        }
        for &declaration in own.iter().chain(imported).filter(|declaration| dialect.has_word(declaration.name)) {
            names.hiders.entry((declaration.name, declaration.scope)).or_insert(declaration);
        }
        names
    }

    /// `None` for an unknown name, and for a word of the language that nothing hides in this code.
    pub fn get(&self, name: &str, scope: Scope) -> Option<Declaration<'s>> {
        let declaration = *self.own.get(name).or(self.imported.get(name))?;
        if self.dialect.has_word(name) { self.hider(declaration.name, scope) } else { Some(declaration) }
    }

    /// What hides a word of the language in this code.
    pub fn hider(&self, word: &'s str, scope: Scope) -> Option<Declaration<'s>> {
        self.hiders.get(&(word, scope)).or(self.hiders.get(&(word, Scope::File))).copied()
    }

    pub fn is_declared_in_file(&self, name: &str) -> bool {
        self.own.contains_key(name)
    }

    /// Whether it means anything anywhere in the file.
    pub fn is_known(&self, name: &str) -> bool {
        self.own.contains_key(name) || self.imported.contains_key(name) || self.dialect.has_word(name)
    }

    /// With the words of its dialect, for suggestions.
    pub fn all(&self) -> impl Iterator<Item = &'s str> {
        self.own.keys().chain(self.imported.keys()).copied().chain(self.dialect.own_words())
    }
}

impl Meaning {
    pub fn noun(self) -> &'static str {
        match self {
            Meaning::Variable => "variable",
            Meaning::Function { .. } => "function",
            Meaning::Record => "record",
        }
    }
}

impl Declaration<'_> {
    /// Adds to an error about a use of this name that it hides a word of the language.
    pub fn explain_hiding(&self, error: Diagnostic) -> Diagnostic {
        let (name, noun) = (self.name, self.meaning.noun());
        let extent = match self.scope {
            Scope::File => "throughout the file",
            Scope::TopLevel => "everywhere outside functions",
            Scope::Function(_) if is_game_word(name) => "throughout its function or move",
            Scope::Function(_) => "throughout the function",
        };
        let secondary = error.secondary.iter().filter(|label| label.span != self.span).cloned().collect();
        Diagnostic { secondary, ..error }
            .also(self.span, format!("this {noun} hides the built-in `{name}`"))
            .note(format!("The {noun} `{name}` hides the built-in {extent}. Rename it to use both."))
    }

    /// The error for a use of this variable's name that was meant as the word of the language.
    pub fn hides(&self, word: Span) -> Diagnostic {
        let title = format!("the built-in {} is hidden by a {} of that name", quote(self.name), self.meaning.noun());
        self.explain_hiding(Diagnostic::error(title, word, format!("this is the {}", self.meaning.noun())))
    }
}

fn clash(first: Declaration, second: Declaration) -> Option<Diagnostic> {
    let (name, first_is, second_is) = (quote(first.name), first.meaning.noun(), second.meaning.noun());
    let error = if first_is != second_is {
        let title = format!("{name} names both a {} and a {}", first_is.min(second_is), first_is.max(second_is));
        Diagnostic::error(title, second.span, format!("a {second_is} here"))
            .also(first.span, format!("a {first_is} here"))
    } else if first.meaning != Meaning::Variable {
        Diagnostic::error(format!("the {first_is} {name} is defined twice"), second.span, "defined again here")
            .also(first.span, "first defined here")
    } else {
        return None;
    };
    Some(error.hint("Give one of them another name."))
}
