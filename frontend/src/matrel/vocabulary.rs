//! The language's own words, for hints and for editors, and wording that the parser and the checker share.

use super::built_ins;
use super::checked::Type;
use super::syntax::token::{KEYWORDS, Token};
use crate::symbols::{Symbol, SymbolIndex, SymbolKind};
use crate::syntax_error::quote;
use crate::{Diagnostic, Source, Span, suggest};

/// Words of other languages, and what to write instead.
const FOREIGN_WORDS: [(&[&str], &str); 13] = [
    (&["bool"], "The type is called `boolean`."),
    (&["char", "str", "text"], "Text of any length has the type `string`."),
    (&["double", "float", "long", "integer", "number"], "Numbers are whole, and have the type `int`."),
    (&["var", "let", "const", "auto"], "A declaration starts with its type: `int score = 0`."),
    (&["void"], "A function that returns nothing starts with `empty`."),
    (&["function", "def", "fn", "func", "fun"], "A function starts with its result type: `int twice {int n} { … }`."),
    (&["elif", "elsif"], "Write `elseif`."),
    (&["not"], "Write `!` before the condition, as in `!{a == b}`."),
    (&["mod"], "The remainder is written `a % b`."),
    (&["then", "do", "begin", "end", "endif"], "Statements are grouped with braces: `if x > 0 { … }`."),
    (&["println", "printf", "puts", "echo", "cout"], "Write `printOut`."),
    (&["input", "scanf", "readLine", "cin"], "A line is read with `getInput x`."),
    (&["null", "None", "nil"], "An empty cell holds `blank`."),
];

/// The error for a name that nothing declares; `known` are the program's names that it may have meant.
pub fn unknown_name<'a>(name: &str, span: Span, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown name {}", quote(name)), span, "not declared");
    if let Some((_, hint)) = FOREIGN_WORDS.iter().find(|(words, _)| words.contains(&name)) {
        return error.hint(*hint);
    }
    let declaration = quote(&format!("int {name} = 0"));
    let error = error.hint(format!("Declare it first, as in {declaration}; or, if it is text, put it in quotes."));
    error.suggest(suggest::nearest(name, known.chain(KEYWORDS.map(|(word, _)| word)).chain(built_ins::names())))
}

pub fn assignment_in_condition(sign: Span) -> Diagnostic {
    Diagnostic::error("this condition has `=` where it needs `==`", sign, "`=` stores a value")
        .hint("To compare two values, write `==`.")
}

pub fn too_few_operands(name: &str, span: Span, wanted: usize, given: usize) -> Diagnostic {
    let title = format!("{} takes {}, but is given {given}", quote(name), counted(wanted, "operand"));
    Diagnostic::error(title, span, format!("needs {} more", wanted - given))
}

/// `1 operand`, `2 operands`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `an int`, `a string`.
pub fn a(ty: Type) -> &'static str {
    match ty {
        Type::Int => "an int",
        Type::Boolean => "a boolean",
        Type::String => "a string",
        Type::Cell => "a cell",
        Type::Matrix => "a matrix",
        Type::Nothing => "nothing",
    }
}

/// Adds the built-ins that the program has left their names, with their mentions, and the other reserved words.
pub fn index_words(source: &Source, tokens: &[Token], index: &mut SymbolIndex) {
    for row in built_ins::TABLE {
        if index.declares(row.names[0]) {
            continue;
        }
        let symbol = index.define(Symbol::built_in(row.names[0], SymbolKind::Function, row.form, row.description));
        for token in tokens.iter().filter(|token| row.names.contains(&source.slice(token.span))) {
            index.mention(token.span, symbol);
        }
    }
    for (word, _) in KEYWORDS {
        if !index.declares(word) {
            index.define(Symbol::keyword(word));
        }
    }
}
