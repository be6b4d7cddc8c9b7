//! Reads the words, numbers, strings and punctuation of one line of IR. A `;` starts a comment.

use std::str::FromStr;

use crate::ir::*;

#[derive(Debug)]
pub struct ParseError {
    pub line: usize,
    pub problem: String,
}

impl std::fmt::Display for ParseError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "line {}: {}", self.line, self.problem)
    }
}

impl std::error::Error for ParseError {}

pub type Parsed<T> = Result<T, ParseError>;

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.')
}

#[derive(Clone)]
pub struct Line<'a> {
    number: usize,
    rest: &'a str,
}

impl<'a> Line<'a> {
    pub fn new(number: usize, text: &'a str) -> Self {
        Line { number, rest: text.trim_start() }
    }

    pub fn fail<T>(&self, problem: impl Into<String>) -> Parsed<T> {
        Err(ParseError { line: self.number, problem: problem.into() })
    }

    fn missing<T>(&self, wanted: &str) -> Parsed<T> {
        self.fail(format!("expected {wanted} before `{}`", self.rest))
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start();
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty() || self.sees(";")
    }

    pub fn finish(&self) -> Parsed<()> {
        if self.is_done() { Ok(()) } else { self.missing("the end of the line") }
    }

    pub fn sees(&self, start: &str) -> bool {
        self.rest.starts_with(start)
    }

    pub fn sees_number(&self) -> bool {
        self.rest.starts_with(|first: char| first == '-' || first.is_ascii_digit())
    }

    /// Takes the punctuation or the whole word, if it comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        let found = if token.starts_with(is_word_character) { self.peek_word() == token } else { self.sees(token) };
        if found {
            self.advance(token.len());
        }
        found
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { self.missing(&format!("`{token}`")) }
    }

    pub fn peek_word(&self) -> &'a str {
        self.rest.split(|character| !is_word_character(character)).next().unwrap_or("")
    }

    pub fn word(&mut self) -> Parsed<&'a str> {
        let word = self.peek_word();
        self.advance(word.len());
        if word.is_empty() { self.missing("a name") } else { Ok(word) }
    }

    pub fn number<N: FromStr>(&mut self) -> Parsed<N> {
        let sign = if self.eat("-") { "-" } else { "" };
        let digits = self.word()?;
        format!("{sign}{digits}").parse().or_else(|_| self.fail(format!("`{digits}` is not a number that fits")))
    }

    pub fn string(&mut self) -> Parsed<String> {
        let Some(inside) = self.rest.strip_prefix('"') else { return self.missing("a string") };
        let (mut characters, mut text) = (inside.chars(), String::new());
        loop {
            let character = match characters.next() {
                Some('"') => break,
                Some('\\') => match characters.next() {
                    Some('n') => Some('\n'),
                    Some('u') => {
                        let digits: String = characters.by_ref().skip(1).take_while(|&digit| digit != '}').collect();
                        u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32)
                    }
                    other => other,
                },
                other => other,
            };
            text.push(character.map_or_else(|| self.fail("a string is not closed, or has a bad escape"), Ok)?);
        }
        self.rest = characters.as_str().trim_start();
        Ok(text)
    }

    pub fn symbol(&mut self) -> Parsed<String> {
        self.expect("@")?;
        if self.sees("\"") { self.string() } else { self.word().map(str::to_owned) }
    }

    /// One or more items with commas between.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A list in parentheses, which may be empty or absent.
    pub fn bracketed<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if !self.eat("(") || self.eat(")") {
            return Ok(Vec::new());
        }
        let items = self.list(item)?;
        self.expect(")").map(|()| items)
    }

    pub fn results(&mut self) -> Parsed<Vec<Type>> {
        if self.eat("->") { self.list(Line::ty) } else { Ok(Vec::new()) }
    }

    pub fn line_and_column(&mut self) -> Parsed<Position> {
        let line = self.number()?;
        self.expect(":")?;
        Ok((line, self.number()?).into())
    }

    pub fn position(&mut self) -> Parsed<Position> {
        if self.eat("#") { self.line_and_column() } else { Ok(Position::default()) }
    }

    pub fn ty(&mut self) -> Parsed<Type> {
        match self.word()? {
            "int" => Ok(Type::Int),
            "bool" => Ok(Type::Bool),
            "float" => Ok(Type::Float),
            "cells" => Ok(Type::Cells),
            "list" => Ok(Type::List),
            "str" => Ok(Type::Str),
            "loose" => Ok(Type::Loose),
            "object" => Ok(Type::Object),
            "matrix" => self.matrix_type(),
            other => self.fail(format!("`{other}` is not a type")),
        }
    }

    pub fn field(&mut self) -> Parsed<Field> {
        let general = Field::general(self.ty()?);
        Ok(Field { format: self.format().unwrap_or(general.format), ..general })
    }

    fn format(&mut self) -> Option<CellFormat> {
        CellFormat::ALL.into_iter().find(|format| self.eat(format.name()))
    }

    fn matrix_type(&mut self) -> Parsed<Type> {
        self.expect("<")?;
        let element = if self.eat("int") { Element::Int } else { self.expect("str").map(|()| Element::Str)? };
        let mut layout = Layout::general(element);
        layout.cell = self.format().unwrap_or(layout.cell);
        layout.inline = self.eat("inline");
        if layout.inline || self.eat("size") {
            layout.shape = Some(Shape { rows: self.number()?, columns: self.number()? });
        }
        if self.eat("planes") {
            let words = [self.number()?, self.number()?];
            layout.index = Index::Planes(words, if self.eat("each") { Coding::ByContent } else { Coding::Binary });
        } else if self.eat("lines") {
            let contents = self.number()?;
            layout.index = Index::Lines { contents, directions: Direction::ALL.map(|way| self.eat(way.name())) };
        }
        self.expect(">").map(|()| Type::Matrix(element, layout))
    }
}
