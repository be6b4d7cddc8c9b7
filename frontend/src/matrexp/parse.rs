//! Reads the expression in each cell, and checks that every `Vn` has its matrix.
//!
//! ```text
//! expression = print | atom [ "?" branch ":" branch ]
//! branch     = print | atom
//! print      = ( "O" | "o" ) expression
//! ```

use super::ast::{Atom, AtomKind, Expr, Matrix, Program};
use super::layout::{Cell, Drawing};
use super::token::{Token, Word, tokens};
use crate::limits::{MAX_NESTING, too_deep};
use crate::{Diagnostic, Span};

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// A cell's tokens, of which the next is the last.
type Tokens<'a> = Vec<(Token<'a>, Span)>;

/// Gives one error at most for each cell.
pub fn program(text: &str, drawing: &Drawing) -> std::result::Result<Program, Vec<Diagnostic>> {
    let mut parser = Parser { text, errors: vec![], matrices_around: 0 };
    let matrix = parser.matrix(drawing, 1);
    parser.errors.sort_by_key(|error| error.primary.span);
    if parser.errors.is_empty() { Ok(Program { matrix }) } else { Err(parser.errors) }
}

struct Parser<'a> {
    text: &'a str,
    errors: Vec<Diagnostic>,
    matrices_around: usize,
}

impl Parser<'_> {
    fn matrix(&mut self, drawing: &Drawing, depth: usize) -> Matrix {
        self.matrices_around += 1;
        let rows = std::array::from_fn(|row| {
            drawing.rows[row].each_ref().map(|cell| {
                self.cell(cell, depth).unwrap_or_else(|error| {
                    self.errors.push(*error);
                    blank(cell)
                })
            })
        });
        self.matrices_around -= 1;
        Matrix { span: drawing.top, rows: Box::new(rows) }
    }

    fn cell(&mut self, cell: &Cell, depth: usize) -> Result<Expr> {
        let mut tokens = tokens(self.text, cell)?;
        tokens.reverse();
        let Some(&(_, first)) = tokens.last() else { return Ok(blank(cell)) };
        let expression = self.expression(&mut tokens, first, depth)?;
        match tokens.pop() {
            None => Ok(expression),
            Some((token, span)) => Err(left_over(token, span)),
        }
    }

    /// `after` is the token that calls for this expression.
    fn expression(&mut self, tokens: &mut Tokens, after: Span, depth: usize) -> Result<Expr> {
        let (condition, question) = match (self.branch(tokens, after, depth)?, tokens.last()) {
            (Expr::Atom(condition), Some(&(Token::Word(Word::Question), question))) => (condition, question),
            (whole, _) => return Ok(whole),
        };
        tokens.pop();
        let then = self.branch(tokens, question, depth + 1)?;
        let colon = match tokens.pop() {
            Some((Token::Word(Word::Colon), colon)) => colon,
            Some((token, span)) => return Err(left_over(token, span)),
            None => return Err(no_second_branch(question)),
        };
        let otherwise = self.branch(tokens, colon, depth + 1)?;
        Ok(Expr::Conditional { condition, then: Box::new(then), otherwise: Box::new(otherwise) })
    }

    fn branch(&mut self, tokens: &mut Tokens, after: Span, depth: usize) -> Result<Expr> {
        let Some((token, span)) = tokens.pop() else {
            let title = format!("`{}` needs a value on its right", self.text_of(after));
            return Err(Diagnostic::error(title, after, "the cell ends after this").into());
        };
        if depth > MAX_NESTING + 1 {
            return Err(too_deep(after).into());
        }
        let kind = match token {
            Token::Box(drawing) => AtomKind::Matrix(self.matrix(drawing, depth + 1)),
            Token::Word(Word::Number) => AtomKind::Number(self.text_of(span).into()),
            Token::Word(Word::Argument) => AtomKind::Argument(self.level(span)?),
            Token::Word(Word::Itself) => AtomKind::Itself,
            Token::Word(Word::Read(notation)) => AtomKind::Read(notation),
            Token::Word(Word::Print(notation)) => {
                let operand = Box::new(self.expression(tokens, span, depth + 1)?);
                return Ok(Expr::Print { notation, operand, span });
            }
            Token::Word(Word::Question | Word::Colon) => {
                let title = format!("`{}` needs a value on its left", self.text_of(span));
                return Err(Diagnostic::error(title, span, "expected a value before this").note(CONDITIONAL).into());
            }
        };
        Ok(Expr::Atom(Atom { kind, span }))
    }

    /// The n of a `Vn`.
    fn level(&self, span: Span) -> Result<usize> {
        let level = self.text_of(span)[1..].parse().unwrap_or(usize::MAX);
        let label = match self.matrices_around {
            around if (1..=around).contains(&level) => return Ok(level),
            _ if level == 0 => "arguments are numbered from 1".to_owned(),
            1 => "only 1 matrix encloses this, so there is only `V1`".to_owned(),
            around => format!("only {around} matrices enclose this, so `V{around}` is the last"),
        };
        Err(Diagnostic::error("no matrix has this argument", span, label)
            .note("`V1` is the argument of the innermost matrix, `V2` that of the one around it, and so on.")
            .into())
    }

    fn text_of(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }
}

const CONDITIONAL: &str = "A conditional is `x ? y : z`. It gives y when x is greater than 0, and z otherwise.";

fn blank(cell: &Cell) -> Expr {
    Expr::Atom(Atom { kind: AtomKind::Blank, span: Span::new(cell.start, cell.start) })
}

fn no_second_branch(question: Span) -> Box<Diagnostic> {
    Diagnostic::error("this conditional has no `:`", question, "it needs two branches").note(CONDITIONAL).into()
}

/// The error for a token that follows a complete value.
fn left_over(token: Token, span: Span) -> Box<Diagnostic> {
    Box::new(match token {
        Token::Word(Word::Question) => {
            Diagnostic::error("a conditional cannot stand directly in another", span, "this starts a second one")
                .hint("Put the inner conditional in a matrix of its own, with rows of `[1|0|0|0]` below it.")
        }
        Token::Word(Word::Colon) => Diagnostic::error("this `:` has no `?`", span, "not expected").note(CONDITIONAL),
        _ => Diagnostic::error("two values stand side by side", span, "this is the second")
            .hint("Give each value a cell of its own: a row subtracts its cells, and the rows are multiplied."),
    })
}
