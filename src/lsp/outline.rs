//! What a document's names are: their colours, and the list of those that it declares.

use std::collections::BTreeMap;

use frontend::Span;
use frontend::symbols::{Symbol, SymbolKind};
use lsp_types::{Position, SemanticTokenModifier as Modifier, SemanticTokenType as TokenType, SemanticTokensLegend};
use serde_json::{Value, json};

use super::document::Document;

const TOKEN_TYPES: [(SymbolKind, TokenType, lsp_types::SymbolKind); 6] = [
    (SymbolKind::Variable, TokenType::VARIABLE, lsp_types::SymbolKind::VARIABLE),
    (SymbolKind::Function, TokenType::FUNCTION, lsp_types::SymbolKind::FUNCTION),
    (SymbolKind::Constant, TokenType::ENUM_MEMBER, lsp_types::SymbolKind::CONSTANT),
    (SymbolKind::Keyword, TokenType::KEYWORD, lsp_types::SymbolKind::KEY),
    (SymbolKind::Type, TokenType::STRUCT, lsp_types::SymbolKind::STRUCT),
    (SymbolKind::Field, TokenType::PROPERTY, lsp_types::SymbolKind::FIELD),
];

pub fn legend() -> SemanticTokensLegend {
    let token_types = TOKEN_TYPES.map(|(_, token_type, _)| token_type).into();
    SemanticTokensLegend { token_types, token_modifiers: vec![Modifier::DECLARATION, Modifier::DEFAULT_LIBRARY] }
}

fn number_of(symbol: &Symbol) -> usize {
    TOKEN_TYPES.iter().position(|(kind, ..)| *kind == symbol.kind).expect("a row for each kind")
}

fn own_mentions(document: &Document) -> BTreeMap<Span, &Symbol> {
    document.symbols().mentions().filter(|&(span, _)| document.holds(span)).collect()
}

/// Each token is five numbers, and its place counts from the one before it.
pub fn semantic_tokens(document: &Document) -> Value {
    let (mut data, mut last) = (Vec::new(), Position::default());
    for (span, symbol) in own_mentions(document) {
        let lsp_types::Range { start, end } = document.range(span);
        let column = start.character - if start.line == last.line { last.character } else { 0 };
        let modifiers = u32::from(symbol.definition == Some(span)) | u32::from(symbol.definition.is_none()) << 1;
        let length = end.character.saturating_sub(start.character);
        data.extend([start.line - last.line, column, length, number_of(symbol) as u32, modifiers]);
        last = start;
    }
    json!({ "data": data })
}

/// Those that are not local, and whose names have the letters of `query` in order.
pub fn symbols(document: &Document, query: &str) -> Vec<Value> {
    let is_listed = |&(span, symbol): &(Span, &Symbol)| {
        let is_local = symbol.kind != SymbolKind::Function && symbol.scope.is_some();
        let name = symbol.name.to_lowercase();
        let mut letters = name.chars();
        symbol.definition == Some(span)
            && !is_local
            && query.to_lowercase().chars().all(|it| letters.any(|own| own == it))
    };
    let describe = |(span, symbol): (Span, &Symbol)| {
        let location = json!({ "uri": document.uri, "range": document.range(span) });
        json!({ "name": symbol.name, "kind": TOKEN_TYPES[number_of(symbol)].2, "location": location })
    };
    own_mentions(document).into_iter().filter(is_listed).map(describe).collect()
}
