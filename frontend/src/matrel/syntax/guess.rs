//! A first guess at a file's top-level names, from the shapes of its tokens alone.
//!
//! It takes some calls for headers, which does no harm: in a correct program they have as many arguments as the
//! function has parameters.

use std::collections::HashSet;

use super::headers::{AsType, Shapes};
use super::names::{Declaration, Dialect, Meaning, Names, Scope};
use super::token::{Kind, Token};
use crate::Source;

/// The words `record`, `float` and `cells` change the shapes, so a first look finds out whether they are hidden.
pub fn names<'s>(source: &'s Source, tokens: &[Token], imported: &[Declaration<'s>], dialect: Dialect) -> Names<'s> {
    let text = |token: &Token| source.slice(token.span);
    let plain =
        Names::new(&declarations(source, Shapes { tokens, as_type: &|_| AsType::No }, dialect), imported, dialect);
    let is_free = |word| plain.hider(word, Scope::TopLevel).is_none();

    let is_record = |three: &&[Token]| {
        (three[1].kind, three[2].kind) == (Kind::Name, Kind::OpenBrace) && text(&three[0]) == "record"
    };
    let heads = tokens.windows(3).filter(is_record).filter(|_| is_free("record"));
    let mut found: Vec<_> = heads.map(|head| declaration(source, &head[1], Meaning::Record, Scope::File)).collect();
    let records = found.iter().chain(imported).filter(|declaration| declaration.meaning == Meaning::Record);
    let types: HashSet<&str> =
        records.map(|record| record.name).chain(["float", "cells"].into_iter().filter(|word| is_free(word))).collect();
    let as_type = |token: &Token| if types.contains(text(token)) { AsType::Yes } else { AsType::No };
    // A call of what is imported may look like a header.
    let imported_names: HashSet<&str> = imported.iter().map(|declaration| declaration.name).collect();
    let own = declarations(source, Shapes { tokens, as_type: &as_type }, dialect);
    found.extend(own.into_iter().filter(|declaration| !imported_names.contains(declaration.name)));
    Names::new(&found, imported, dialect)
}

fn declaration<'s>(source: &'s Source, name: &Token, meaning: Meaning, scope: Scope) -> Declaration<'s> {
    Declaration { name: source.slice(name.span), span: name.span, meaning, scope }
}

/// The functions and variables outside all blocks, the surer ones first.
fn declarations<'s>(source: &'s Source, shapes: Shapes, dialect: Dialect) -> Vec<Declaration<'s>> {
    let (mut sure, mut doubtful) = (Vec::new(), Vec::new());
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(token) = shapes.tokens.get(at) {
        let in_for = matches!(
            shapes.tokens[..at],
            [.., Token { kind: Kind::For, .. }]
                | [.., Token { kind: Kind::For, .. }, Token { kind: Kind::OpenParen | Kind::OpenBrace, .. }]
        );
        let is_outside = depth == 0 || depth == 1 && in_for && shapes.kind(at - 1) == Some(Kind::OpenBrace);
        let is_move = || {
            dialect.keyword(source.slice(token.span)) == Some(Kind::Move)
                && shapes.tokens.get(at + 1).is_some_and(|name| !name.starts_line && name.can_name_move(source))
                && matches!(shapes.kind(at + 2), Some(Kind::OpenBrace | Kind::If))
        };
        if depth == 0 && is_move() {
            at += 2;
        } else if depth == 0
            // An `empty` may belong to the statement before it.
            && token.kind != Kind::Empty
            && let Some(header) = shapes.header(at)
        {
            let function = declaration(source, &shapes.tokens[header.name], header.meaning(), Scope::File);
            if header.has_result || header.is_typed { &mut sure } else { &mut doubtful }.push(function);
            at = if header.is_closed { header.end() } else { header.name + 1 };
        } else if is_outside && let Some(end) = shapes.end_of_type(at) {
            let name = shapes.tokens.get(end).filter(|name| name.kind == Kind::Name);
            let scope = if in_for { Scope::TopLevel } else { Scope::File };
            sure.extend(name.map(|name| declaration(source, name, Meaning::Variable, scope)));
            at = end + usize::from(name.is_some());
        } else {
            depth += usize::from(token.kind == Kind::OpenBrace);
            depth = depth.saturating_sub(usize::from(token.kind == Kind::CloseBrace));
            let has_field = token.kind == Kind::Colon && shapes.kind(at + 1) == Some(Kind::Name);
            at += 1 + usize::from(has_field);
        }
    }
    sure.extend(doubtful);
    sure
}
