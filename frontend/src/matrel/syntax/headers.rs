//! Recognises types, lists of parameters and function headers among the tokens.

use std::ops::Range;

use super::names::Meaning;
use super::token::{Kind, Token};

/// How far into a block to look for a `return`, in tokens.
const RETURN_LOOKAHEAD: usize = 200;

/// What a name can be where a type may stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AsType {
    /// `float` or a record.
    Yes,
    No,
    /// It means nothing, so before a parameter's name it is a misspelt type.
    Unknown,
}

/// Tokens, with what their names are as types.
#[derive(Clone, Copy)]
pub struct Shapes<'a> {
    pub tokens: &'a [Token],
    pub as_type: &'a dyn Fn(&Token) -> AsType,
}

/// The types and names of parameters or fields, perhaps with a common mistake in them. All are indices of tokens.
#[derive(Default)]
pub struct TypedNames {
    pub types: Vec<usize>,
    pub names: Vec<usize>,
    /// The first token that is no part of the list.
    pub end: usize,
    /// What stands between the commas.
    parts: Vec<Range<usize>>,
}

/// Tokens with the shape of a function's header, or of one with a common mistake in it.
pub struct Header {
    /// The index of the function's name.
    pub name: usize,
    pub parameters: TypedNames,
    pub is_closed: bool,
    pub has_result: bool,
    /// Whether any parameter has a known type.
    pub is_typed: bool,
    /// Whether the same tokens could be a declaration or a call, and then blocks.
    reads_as_statements: bool,
}

impl Shapes<'_> {
    pub fn kind(self, index: usize) -> Option<Kind> {
        self.tokens.get(index).map(|token| token.kind)
    }

    /// The index after the type that starts at this token.
    pub fn end_of_type(self, start: usize) -> Option<usize> {
        let first = self.tokens.get(start)?;
        let is_type = first.kind.is_type() || first.kind == Kind::Name && (self.as_type)(first) == AsType::Yes;
        is_type.then(|| self.end_of_type_after(start))
    }

    /// The same, if the token were a type.
    pub fn end_of_type_after(self, start: usize) -> usize {
        let is_matrix = self.kind(start + 1) == Some(Kind::Matrix)
            && matches!(self.kind(start + 2), Some(Kind::Name | Kind::OpenBracket));
        let mut end = start + 1 + usize::from(is_matrix);
        while (self.kind(end), self.kind(end + 1)) == (Some(Kind::OpenBracket), Some(Kind::CloseBracket)) {
            end += 2;
        }
        end
    }

    /// A name is a parameter's type only if it comes first, and another follows it.
    fn end_of_parameter_type(self, start: usize) -> Option<usize> {
        let (first, end) = (self.tokens.get(start)?, self.end_of_type_after(start));
        let comes_first = self.kind(start - 1).is_some_and(|before| before == Kind::Comma || before.opens());
        let names_type =
            || (first.kind, self.kind(end)) == (Kind::Name, Some(Kind::Name)) && (self.as_type)(first) != AsType::No;
        (first.kind.is_type() || comes_first && names_type()).then_some(end)
    }

    pub fn typed_names(self, start: usize) -> TypedNames {
        let mut list = TypedNames { end: start, ..TypedNames::default() };
        let mut part_start = start;
        loop {
            let after_type = self.end_of_parameter_type(list.end);
            list.types.extend(after_type.map(|_| list.end));
            list.end = after_type.unwrap_or(list.end);
            match self.kind(list.end) {
                Some(Kind::Name) => list.names.push(list.end),
                Some(Kind::Comma) => list.parts.push(std::mem::replace(&mut part_start, list.end + 1)..list.end),
                _ if after_type.is_some() => continue,
                _ => break,
            }
            list.end += 1;
        }
        list.parts.extend((list.end > start).then_some(part_start..list.end));
        list
    }

    fn is_parameter(self, part: &Range<usize>, may_lack_type: bool) -> bool {
        let name = self.end_of_parameter_type(part.start).or(may_lack_type.then_some(part.start));
        name.is_some_and(|name| name + 1 == part.end && self.kind(name) == Some(Kind::Name))
    }

    /// The header that starts at this token, which may be its result type.
    pub fn header(self, start: usize) -> Option<Header> {
        let is_empty = self.kind(start) == Some(Kind::Empty);
        let after_result = if is_empty { Some(start + 1) } else { self.end_of_type(start) };
        let (name, has_result) = (after_result.unwrap_or(start), after_result.is_some());
        let closer = match (self.kind(name)?, self.kind(name + 1)?) {
            (Kind::Name, Kind::OpenParen) => Kind::CloseParen,
            (Kind::Name, Kind::OpenBrace) => Kind::CloseBrace,
            _ => return None,
        };
        let parameters = self.typed_names(name + 2);
        let (parts, close) = (&parameters.parts, parameters.end);
        let is_typed = parameters.types.iter().any(|&start| self.end_of_type(start).is_some());

        let is_closed = self.kind(close) == Some(closer);
        let has_body = is_closed && self.kind(close + 1) == Some(Kind::OpenBrace);
        let in_parentheses = closer == Kind::CloseParen;
        // Its first part tells `{int a, b}` from a block that holds a call with a stray comma, `{ f a, b }`.
        let cannot_be_else = is_empty
            || has_result && in_parentheses
            || is_closed && parts.len() > 1 && (has_result || is_typed) && self.is_parameter(&parts[0], true);
        let is_well_formed = has_body && parts.iter().all(|part| self.is_parameter(part, in_parentheses));
        // At top level only a function can return a value.
        let acts_as_one = has_body && has_result && returns_value(&self.tokens[close + 1..]);
        let reads_as_statements = !(cannot_be_else || in_parentheses && is_typed);
        let header =
            Header { name, parameters, is_closed, has_result: has_result && !is_empty, is_typed, reads_as_statements };
        (cannot_be_else || is_well_formed || acts_as_one).then_some(header)
    }
}

impl Header {
    /// The index after the parameters and their bracket.
    pub fn end(&self) -> usize {
        self.parameters.end + usize::from(self.is_closed)
    }

    pub fn meaning(&self) -> Meaning {
        Meaning::Function { parameter_count: self.parameters.types.len().max(self.parameters.parts.len()) }
    }

    /// Whether this, standing where no function can, is still an attempt at one.
    pub fn is_meant_though_nested(&self, tokens: &[Token]) -> bool {
        let is_on_one_line = !tokens[self.name + 1].starts_line;
        !self.reads_as_statements
            || self.has_result && self.is_typed && is_on_one_line && returns_value(&tokens[self.end()..])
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
