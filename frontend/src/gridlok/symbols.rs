//! A program's names, for an editor.

use std::collections::HashMap;

use super::check::{Analysis, Roster, check};
use super::lexer::lex;
use super::parse::parse;
use super::token::{Lexeme, Token};
use super::vocabulary::{BUILT_INS, Entry, KEYWORDS, OUTCOMES, PREDEFINED};
use crate::symbols::{Symbol, SymbolId, SymbolIndex, SymbolKind};
use crate::{Source, Span};

pub fn index_symbols(source: &Source) -> SymbolIndex {
    let mut index = SymbolIndex::default();
    let mut words = HashMap::new();
    words.extend(define_words(&mut index, &BUILT_INS, SymbolKind::Function));
    words.extend(define_words(&mut index, &PREDEFINED, SymbolKind::Variable));
    words.extend(define_words(&mut index, &OUTCOMES, SymbolKind::Variable));
    words.extend(define_words(&mut index, &KEYWORDS, SymbolKind::Keyword));

    let tokens = match parse(source) {
        Ok((file, lexed)) => {
            index_checked(&mut index, &check(&file));
            lexed.tokens
        }
        Err(_) => {
            let tokens = lex(source.text()).unwrap_or_default().tokens;
            words.extend(define_unchecked(&mut index, source, &tokens));
            tokens
        }
    };
    for (position, lexeme) in tokens.iter().enumerate() {
        let is_field = position > 0 && tokens[position - 1].token == Token::Dot;
        if let Some(&word) = words.get(source.slice(lexeme.span)).filter(|_| !is_field) {
            index.mention(lexeme.span, word);
        }
    }
    index
}

fn define_words<T>(index: &mut SymbolIndex, table: &[Entry<T>], kind: SymbolKind) -> Vec<(&'static str, SymbolId)> {
    let symbol = |entry: &Entry<T>| Symbol::built_in(entry.name, kind, entry.signature, entry.description);
    table.iter().map(|entry| (entry.name, index.define(symbol(entry)))).collect()
}

fn index_checked(index: &mut SymbolIndex, analysis: &Analysis) {
    let type_of = |ty| analysis.program.type_of(ty);
    let mut add = |symbol: Symbol, mentions: &[Span]| {
        let id = index.define(symbol);
        mentions.iter().for_each(|&span| index.mention(span, id));
    };
    for declaration in &analysis.declarations {
        let Some(definition) = declaration.definition else { continue };
        let name = &declaration.variable.name;
        let signature = format!("{name}: {}", type_of(declaration.variable.ty));
        add(
            Symbol::declared(name, SymbolKind::Variable, signature, definition, declaration.variable.scope),
            &declaration.mentions,
        );
    }
    for function in &analysis.signatures {
        let parameters: Vec<_> =
            function.parameters.iter().map(|(name, ty)| format!("{name}: {}", type_of(*ty))).collect();
        let result = function.result.map(|ty| format!(": {}", type_of(ty))).unwrap_or_default();
        let signature = format!("fun {}({}){result}", function.name.text, parameters.join(", "));
        add(
            Symbol::declared(&function.name.text, SymbolKind::Function, signature, function.name.span, None),
            &function.mentions,
        );
    }
    index_roster(index, &analysis.kinds);
    index_roster(index, &analysis.players);
}

fn index_roster(index: &mut SymbolIndex, roster: &Roster) {
    let mut ids = Vec::new();
    for entry in &roster.entries {
        let quoted = format!("{:?}", entry.text);
        let signature = format!("{} {quoted}", roster.noun);
        ids.push(index.define(Symbol::declared(&quoted, SymbolKind::Constant, signature, entry.span, None)));
    }
    roster.mentions.iter().for_each(|&(span, entry)| index.mention(span, ids[entry]));
}

/// A program that is being typed rarely parses. Its `def`s and `fun`s can still be completed, though without types.
fn define_unchecked<'a>(index: &mut SymbolIndex, source: &'a Source, tokens: &[Lexeme]) -> Vec<(&'a str, SymbolId)> {
    let mut defined = Vec::new();
    for pair in tokens.windows(2) {
        let kind = match (pair[0].token, pair[1].token) {
            (Token::Def | Token::For | Token::All, Token::Name) => SymbolKind::Variable,
            (Token::Fun, Token::Name) => SymbolKind::Function,
            _ => continue,
        };
        let name = source.slice(pair[1].span);
        defined.push((name, index.define(Symbol::declared(name, kind, name.to_owned(), pair[1].span, None))));
    }
    defined
}
