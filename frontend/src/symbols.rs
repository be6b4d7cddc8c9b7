//! What an editor needs to know about a program's names, in any language.

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Variable,
    Function,
    /// A name for something fixed, such as a player or a kind of piece.
    Constant,
    Keyword,
    /// A record.
    Type,
    /// Of a record or a cell. It is named only after a `:`.
    Field,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    /// As the language would declare it, with types: `int score`.
    pub signature: String,
    /// A sentence about a built-in.
    pub description: Option<&'static str>,
    /// Its name in its declaration; a built-in has none.
    pub definition: Option<Span>,
    /// Where it can be used; `None` is everywhere.
    pub scope: Option<Span>,
}

impl Symbol {
    pub fn declared(name: &str, kind: SymbolKind, signature: String, definition: Span, scope: Option<Span>) -> Symbol {
        Symbol { name: name.to_owned(), kind, signature, description: None, definition: Some(definition), scope }
    }

    pub fn built_in(name: &str, kind: SymbolKind, signature: &str, description: &'static str) -> Symbol {
        let (name, signature) = (name.to_owned(), signature.to_owned());
        Symbol { name, kind, signature, description: Some(description), definition: None, scope: None }
    }

    pub fn keyword(word: &str) -> Symbol {
        Symbol { description: None, ..Symbol::built_in(word, SymbolKind::Keyword, word, "") }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SymbolId(usize);

/// Every symbol of a program and every mention of one. A program with errors has as much of it as could be made out.
#[derive(Debug, Default)]
pub struct SymbolIndex {
    symbols: Vec<Symbol>,
    mentions: Vec<(Span, SymbolId)>,
}

impl SymbolIndex {
    /// Adds a symbol; its definition counts as a mention.
    pub fn define(&mut self, symbol: Symbol) -> SymbolId {
        let id = SymbolId(self.symbols.len());
        self.mentions.extend(symbol.definition.map(|span| (span, id)));
        self.symbols.push(symbol);
        id
    }

    pub fn mention(&mut self, span: Span, symbol: SymbolId) {
        self.mentions.push((span, symbol));
    }

    pub fn mentions(&self) -> impl Iterator<Item = (Span, &Symbol)> {
        self.mentions.iter().map(|&(span, SymbolId(index))| (span, &self.symbols[index]))
    }

    pub fn declares(&self, name: &str) -> bool {
        self.symbols.iter().any(|symbol| symbol.name == name)
    }

    /// The mention that a cursor is in or just after.
    pub fn at(&self, offset: usize) -> Option<(Span, &Symbol)> {
        let touching = self.mentions.iter().filter(|(span, _)| span.touches(offset));
        touching.max_by_key(|(span, _)| span.start).map(|&(span, SymbolId(index))| (span, &self.symbols[index]))
    }

    /// What can follow a `:`.
    pub fn fields(&self) -> Vec<&Symbol> {
        self.symbols.iter().filter(|symbol| symbol.kind == SymbolKind::Field).collect()
    }

    /// What can be named at a cursor, by name, without those that are shadowed.
    pub fn visible_at(&self, offset: usize) -> Vec<&Symbol> {
        let in_scope = |symbol: &&Symbol| {
            symbol.kind != SymbolKind::Field && symbol.scope.is_none_or(|scope| scope.touches(offset))
        };
        let mut visible: Vec<&Symbol> = self.symbols.iter().filter(in_scope).collect();
        visible.sort_by_key(|symbol| (&symbol.name, std::cmp::Reverse((symbol.scope, symbol.definition))));
        visible.dedup_by_key(|symbol| &symbol.name);
        visible
    }
}
