//! Recognises function headers among the tokens, and from them and the declarations learns what each name is.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::token::{Kind, Token};
use crate::matrel::built_ins;
use crate::syntax_error::quote;
use crate::{Diagnostic, Source, Span};

/// How far into a block to look for a `return`, in tokens.
const RETURN_LOOKAHEAD: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Variable,
    Function { parameter_count: usize },
}

#[derive(Clone, Copy, Debug)]
pub struct Declared {
    pub meaning: Meaning,
    /// The name in its first declaration; a built-in has none.
    pub span: Option<Span>,
}

/// A name is a function or a variable throughout a program.
#[derive(Default)]
pub struct Names<'s> {
    declared: HashMap<&'s str, Declared>,
    /// The first name that is declared in two ways. Its uses cannot be parsed with any confidence.
    pub clash: Option<Diagnostic>,
}

impl<'s> Names<'s> {
    /// A first guess, from the shapes of the tokens alone. It takes some calls for headers, which does no harm: in a
    /// correct program they have as many arguments as the function has parameters.
    pub fn guess(source: &'s Source, tokens: &[Token]) -> Names<'s> {
        let mut declarations = Vec::new();
        let mut doubtful = Vec::new();
        for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Name) {
            let after_type = index > 0 && matches!(tokens[index - 1].kind, Kind::Type(_));
            match Header::at(tokens, index - usize::from(after_type)) {
                Some(header) if after_type || header.typed > 0 => declarations.push((token.span, header.meaning())),
                Some(header) => doubtful.push((token.span, header.meaning())),
                None if after_type => declarations.push((token.span, Meaning::Variable)),
                None => {}
            }
        }
        Names::new(source, declarations.into_iter().chain(doubtful))
    }

    pub fn new(source: &'s Source, declarations: impl IntoIterator<Item = (Span, Meaning)>) -> Names<'s> {
        let mut names = Names::default();
        for (span, meaning) in declarations {
            match names.declared.entry(source.slice(span)) {
                Entry::Vacant(entry) => drop(entry.insert(Declared { meaning, span: Some(span) })),
                Entry::Occupied(first) if names.clash.is_none() => {
                    names.clash = clash(first.key(), *first.get(), span, meaning);
                }
                Entry::Occupied(_) => {}
            }
        }
        names
    }

    pub fn get(&self, name: &str) -> Option<Declared> {
        self.declared.get(name).copied().or_else(|| {
            let parameter_count = built_ins::named(name)?.operand_count();
            Some(Declared { meaning: Meaning::Function { parameter_count }, span: None })
        })
    }

    pub fn all(&self) -> impl Iterator<Item = &'s str> {
        self.declared.keys().copied()
    }
}

fn clash(name: &str, first: Declared, span: Span, meaning: Meaning) -> Option<Diagnostic> {
    let both =
        |second_is, first_is| (format!("{} names both a function and a variable", quote(name)), second_is, first_is);
    let (title, second_is, first_is) = match (first.meaning, meaning) {
        (Meaning::Variable, Meaning::Variable) => return None,
        (Meaning::Variable, _) => both("a function here", "a variable here"),
        (_, Meaning::Variable) => both("a variable here", "a function here"),
        _ => (format!("the function {} is defined twice", quote(name)), "defined again here", "first defined here"),
    };
    Some(Diagnostic::error(title, span, second_is).also(first.span?, first_is).hint("Give one of them another name."))
}

/// Tokens with the shape of a function's header, or of one with a common mistake in it.
pub struct Header {
    /// The index of the function's name.
    pub name: usize,
    /// The index after the parameters.
    pub end: usize,
    parameter_count: usize,
    /// How many parameters have a type.
    typed: usize,
    /// Whether the same tokens could be a declaration or a call, and then blocks.
    reads_as_statements: bool,
}

impl Header {
    /// The header that starts at this token, which may be its result type.
    pub fn at(tokens: &[Token], start: usize) -> Option<Header> {
        let kind = |index: usize| tokens.get(index).map(|token| token.kind);
        let result = kind(start).filter(|kind| matches!(kind, Kind::Type(_) | Kind::Empty));
        let name = start + usize::from(result.is_some());
        let closer = match (kind(name)?, kind(name + 1)?) {
            (Kind::Name, Kind::OpenParen) => Kind::CloseParen,
            (Kind::Name, Kind::OpenBrace) => Kind::CloseBrace,
            _ => return None,
        };
        let rest = &tokens[name + 2..];
        let length = rest.iter().take_while(|token| matches!(token.kind, Kind::Type(_) | Kind::Name | Kind::Comma));
        let list = &rest[..length.count()];
        let close = name + 2 + list.len();
        let count = |wanted: fn(Kind) -> bool| list.iter().filter(|token| wanted(token.kind)).count();
        let (commas, typed) = (count(|kind| kind == Kind::Comma), count(|kind| matches!(kind, Kind::Type(_))));
        let parameter_count = if list.is_empty() { 0 } else { typed.max(commas + 1) };

        let is_closed = kind(close) == Some(closer);
        let has_body = is_closed && kind(close + 1) == Some(Kind::OpenBrace);
        let in_parentheses = closer == Kind::CloseParen;
        let cannot_be_else = result == Some(Kind::Empty)
            || result.is_some() && in_parentheses
            || is_closed && commas > 0 && (result.is_some() || typed > 0) && starts_with_parameter(list);
        let is_well_formed = has_body && (list.is_empty() || is_parameter_list(list, in_parentheses));
        // At top level only a function can return a value.
        let acts_as_one = has_body && result.is_some() && returns_value(&tokens[close + 1..]);
        (cannot_be_else || is_well_formed || acts_as_one).then_some(Header {
            name,
            end: close + usize::from(is_closed),
            parameter_count,
            typed,
            reads_as_statements: !(cannot_be_else || in_parentheses && typed > 0),
        })
    }

    pub fn meaning(&self) -> Meaning {
        Meaning::Function { parameter_count: self.parameter_count }
    }

    /// Whether this, standing where no function can, is still an attempt at one.
    pub fn is_meant_though_nested(&self, tokens: &[Token]) -> bool {
        let has_result = self.name > 0 && matches!(tokens[self.name - 1].kind, Kind::Type(_));
        let is_on_one_line = !tokens[self.name + 1].starts_line;
        !self.reads_as_statements
            || has_result && self.typed > 0 && is_on_one_line && returns_value(&tokens[self.end..])
    }
}

/// Whether the block that starts `tokens` has a `return` with a value, near its start.
fn returns_value(tokens: &[Token]) -> bool {
    let mut depth = 0;
    let mut in_block = tokens.windows(2).take(RETURN_LOOKAHEAD).take_while(|pair| {
        depth += i32::from(pair[0].kind == Kind::OpenBrace) - i32::from(pair[0].kind == Kind::CloseBrace);
        depth > 0
    });
    in_block.any(|pair| pair[0].kind == Kind::Return && pair[1].could_be_returned())
}

fn is_parameter_list(list: &[Token], may_lack_types: bool) -> bool {
    list.split(|token| token.kind == Kind::Comma).all(|parameter| match parameter {
        [ty, name] => matches!(ty.kind, Kind::Type(_)) && name.kind == Kind::Name,
        [name] => may_lack_types && name.kind == Kind::Name,
        _ => false,
    })
}

/// Tells `{int a, b}` from a block that holds a call with a stray comma, `{ f a, b }`.
fn starts_with_parameter(list: &[Token]) -> bool {
    list.split(|token| token.kind == Kind::Comma).next().is_some_and(|first| is_parameter_list(first, true))
}
