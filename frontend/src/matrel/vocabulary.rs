//! The language's own words, for hints and for editors, and wording that the parser and the checker share.

use std::collections::HashMap;
use std::sync::Arc;

use super::built_ins::{self, Row, Standing};
use super::foreign;
use super::syntax::Parsed;
use super::syntax::names::Dialect;
use super::syntax::token::{GAME_KEYWORDS, KEYWORDS, Kind, Token, YIELDING_KEYWORDS, is_game_word};
use crate::symbols::{Symbol, SymbolIndex, SymbolKind};
use crate::syntax_error::quote;
use crate::{Diagnostic, Source, Span, suggest};

const PARTS_OF_A_CELL: [(&str, &str, &str); 2] =
    [("row", "int cell:row", "The first part of a cell."), ("column", "int cell:column", "The second part of a cell.")];

/// The error for a name that nothing declares; `known` are the program's names that it may have meant.
pub fn unknown_name<'a>(name: &str, span: Span, known: impl Iterator<Item = &'a str>, dialect: Dialect) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown name {}", quote(name)), span, "not declared");
    if let Some(hint) = foreign::hint_in_game(name).filter(|_| dialect == Dialect::Game) {
        return error.hint(hint);
    }
    let note = is_game_word(name)
        .then(|| "It is one of the words of a game, which is a program that names its `players`.".to_owned());
    let error = Diagnostic { note, ..error };
    let declaration = quote(&format!("int {name} = 0"));
    let otherwise = || format!("Declare it first, as in {declaration}; or, if it is text, put it in quotes.");
    error.hint(hint_for_unknown(name, known).unwrap_or_else(otherwise))
}

/// What an unknown name was probably meant to be.
pub fn hint_for_unknown<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    let suggestion = |meant| format!("Did you mean `{meant}`?");
    let foreign = foreign::hint(name).map(str::to_owned);
    let words = KEYWORDS.map(|(word, _)| word).into_iter().chain(YIELDING_KEYWORDS.map(|(word, ..)| word));
    let language = words.chain(built_ins::names());
    let near =
        || suggest::nearest(name, known).or_else(|| suggest::nearest(name, language).filter(|_| !is_game_word(name)));
    foreign.or_else(|| near().map(suggestion))
}

pub fn assignment_in_condition(sign: Span) -> Diagnostic {
    Diagnostic::error("this condition has `=` where it needs `==`", sign, "`=` stores a value")
        .hint("To compare two values, write `==`.")
}

/// For one of the language's own constants.
pub fn constant_changed(name: &str, span: Span) -> Diagnostic {
    let copy = if name == "players" { "string[] names" } else { "cell[] directions" };
    Diagnostic::error(format!("the constant {} cannot be changed", quote(name)), span, "changed here")
        .hint(format!("Copy it to a variable first: `{copy} = {name}`."))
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

pub fn otherwise_as_else(word: Span) -> Diagnostic {
    Diagnostic::error("`otherwise` is never the other side of an `if`", word, "straight after an `if`")
        .hint("Write `else`.")
}

pub fn too_few_operands(name: &str, span: Span, wanted: usize, given: usize) -> Diagnostic {
    let title = format!("{} takes {}, but is given {given}", quote(name), counted(wanted, "operand"));
    Diagnostic::error(title, span, format!("needs {} more", wanted - given))
}

/// `1 operand`, `2 operands`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Adds to an error about a call that its list, which opens at `bracket`, was read as a subscript.
pub fn explain_list(error: Diagnostic, function: &str, bracket: Span) -> Diagnostic {
    error
        .also(bracket, "after an operand, this starts a subscript")
        .hint(format!("A list that is not the first operand needs parentheses: `{function}(a, [1, 2])`."))
}

pub fn field_is_named(record: &str, field: Span) -> Diagnostic {
    Diagnostic::error("the values of a new record have no names", field, "remove this, and its `:`")
        .hint(format!("Give them in the order of the fields: `{record}(a, b)`."))
}

/// The hint for a built-in that is written after its operand, as in `xs.length`.
pub fn hint_for_method(word: &str) -> Option<String> {
    let word = if word == "size" { "length" } else { word };
    let example = |row: &Row| if row.operand_count() == 1 { format!("{word} xs") } else { format!("{word}(xs, …)") };
    let own =
        built_ins::named(word).map(|row| format!("A built-in stands before its operands, as in `{}`.", example(row)));
    own.or(foreign::hint(word).map(str::to_owned))
}

/// All the words that give way to a program's own names.
pub fn yielding_words() -> Vec<&'static str> {
    let rows = built_ins::TABLE.iter().filter(|row| row.standing != Standing::Reserved);
    let words = rows.flat_map(|row| row.names).copied().chain(YIELDING_KEYWORDS.map(|(word, ..)| word));
    words.chain(Dialect::Game.own_words()).collect()
}

/// Adds the words of the language, with their mentions wherever nothing hides them.
pub fn index_words(source: &Source, parsed: &Parsed, index: &mut SymbolIndex) {
    let is_game = parsed.names.dialect == Dialect::Game;
    let rows = built_ins::TABLE.iter().chain(built_ins::GAME_TABLE.iter().filter(|_| is_game)).map(|row| {
        let kind = if row.is_constant() || row.is_game_value() { SymbolKind::Constant } else { SymbolKind::Function };
        (row.names, kind, row.form, row.description)
    });
    let keywords = YIELDING_KEYWORDS
        .iter()
        .chain(GAME_KEYWORDS.iter().filter(|_| is_game))
        .map(|(word, _, form, description)| (std::slice::from_ref(word), SymbolKind::Keyword, *form, *description));
    let mut symbols = HashMap::new();
    for (names, kind, form, description) in rows.chain(keywords) {
        let symbol = index.define(Symbol::built_in(names[0], kind, form, description));
        symbols.extend(names.iter().map(|&name| (name, symbol)));
    }
    let is_word = |token: &Token, text| match token.role {
        Kind::In | Kind::Move => true,
        // The name of a field or of a move hides nothing, and is no word either.
        Kind::Name | Kind::Defined => false,
        _ => parsed.names.get(text, token.scope).is_none(),
    };
    for token in &parsed.tokens {
        let text = source.slice(token.span);
        if let Some(&symbol) = symbols.get(text).filter(|_| is_word(token, text)) {
            index.mention(token.span, symbol);
        }
    }
    for (name, signature, description) in PARTS_OF_A_CELL {
        index.define(Symbol::built_in(name, SymbolKind::Field, signature, description));
    }
    for (word, _) in KEYWORDS.into_iter().filter(|(word, _)| !symbols.contains_key(word)) {
        index.define(Symbol::keyword(word));
    }
}
