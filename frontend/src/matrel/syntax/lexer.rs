//! Text to tokens, with errors for what is no token.

use logos::{Lexer, Logos};

use super::runaway_comment;
use super::token::{Kind, Token, name_length};
use crate::matrel::vocabulary::hint_for_method;
use crate::syntax_error::{quote, stray_character};
use crate::{Diagnostic, Source, Span, string_literal};

/// After this many errors the rest is not worth reading.
const MOST_ERRORS: usize = 100;

#[derive(Default)]
pub struct Lexed {
    /// The offset of the file.
    start: usize,
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub errors: Vec<Diagnostic>,
    /// Whether an unclosed string or comment may have hidden some braces.
    pub text_lost: bool,
}

pub fn lex(source: &Source) -> Lexed {
    let mut lexed = Lexed { start: source.span().start, ..Lexed::default() };
    let mut lexer = Kind::lexer(source.text());
    let mut previous_end = None;
    while let Some(matched) = lexer.next() {
        let kind = match matched {
            Ok(Kind::Name) => word(&mut lexer),
            Ok(Kind::Int) if lexer.slice().parse::<i64>().is_err() => lexed.refuse(too_large(lexed.span_of(&lexer))),
            Ok(Kind::Foreign) => lexed.foreign(&mut lexer),
            Ok(kind) => kind,
            Err(()) => lexed.unreadable(source, &mut lexer),
        };
        let span = lexed.span_of(&lexer);
        if kind == Kind::Comment {
            lexed.comments.push(span);
        } else {
            let starts_line = previous_end.is_none_or(|end| source.slice(Span::new(end, span.start)).contains('\n'));
            lexed.tokens.push(Token::new(kind, span, starts_line));
            previous_end = Some(span.end);
        }
        if lexed.errors.len() == MOST_ERRORS {
            lexed.text_lost = true;
            break;
        }
    }
    lexed
}

fn word(lexer: &mut Lexer<'_, Kind>) -> Kind {
    let kind = Kind::of_word(lexer.slice());
    let after_minus = lexer.remainder().strip_prefix(['-', '–', '−']).filter(|_| kind == Kind::If);
    if let Some(rest) = after_minus.filter(|rest| &rest[..name_length(rest)] == "else") {
        lexer.bump(lexer.remainder().len() - rest.len() + "else".len());
        return Kind::ElseIf;
    }
    kind
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::error("this number is too large", span, "does not fit an int")
        .note("The largest int is 9223372036854775807.")
}

impl Lexed {
    fn span_of(&self, lexer: &Lexer<'_, Kind>) -> Span {
        Span::new(self.start + lexer.span().start, self.start + lexer.span().end)
    }

    fn refuse(&mut self, error: Diagnostic) -> Kind {
        self.errors.push(error);
        Kind::Invalid
    }

    fn unreadable(&mut self, source: &Source, lexer: &mut Lexer<'_, Kind>) -> Kind {
        let span = self.span_of(lexer);
        let first = lexer.slice().chars().next().unwrap_or_default();
        self.text_lost |= matches!(first, '#' | '"' | '“' | '”' | '\'' | '‘');
        let stray = || stray_character(source, Span::new(span.start, span.start + first.len_utf8()));
        let error = match first {
            '#' if let Some(error) = runaway_comment::directive(source, span) => error,
            '#' => {
                Diagnostic::error("this comment is never closed", Span::new(span.start, span.start + 1), "opened here")
                    .note("A comment runs from one `#` to the next, not to the end of the line.")
                    .hint("End it with a second `#`, or start it with `//`, which runs to the end of the line.")
            }
            '"' | '“' | '”' => {
                skip_continued_string(lexer);
                string_literal::unclosed(span)
            }
            '.' => stray().hint(hint_for_point(&lexer.source()[..lexer.span().start], lexer.remainder())),
            '_' => stray().note("A name starts with a letter."),
            '\'' | '‘' | '’' => stray().hint("A string goes in double quotes, and a comment after `//`."),
            '`' => {
                Diagnostic::error("a string needs double quotes", Span::new(span.start, span.start + 1), "a backtick")
                    .hint("Write `\"Score: <score>\"`, which shows the variable `score`.")
            }
            _ => stray(),
        };
        self.refuse(error)
    }

    fn foreign(&mut self, lexer: &mut Lexer<'_, Kind>) -> Kind {
        let (text, span) = (lexer.slice(), self.span_of(lexer));
        let operator = |hint: &str| {
            Diagnostic::error(format!("there is no {} operator", quote(text)), span, "not MatrEL").hint(hint)
        };
        let error = match text {
            "/*" => return self.foreign_comment(lexer),
            "**" => operator("Multiply instead: `x * x`."),
            "=>" => operator("Write `>=`."),
            "=<" => operator("Write `<=`."),
            "<>" if lexer.remainder().starts_with('(') => Diagnostic::error("a type has no `<>`", span, "not MatrEL")
                .hint("An empty list is declared as `int[] xs`."),
            "<>" | "!==" => operator("Write `!=`."),
            "===" => operator("Write `==`."),
            "<<=" | ">>=" => operator(&format!("Write it out: `x = x {} …`.", &text[..2])),
            "..." | "..=" | "..<" => operator("A range is `1..n`, and includes both ends."),
            _ => Diagnostic::error("a string needs double quotes", span, "in single quotes")
                .hint(format!("Write {}.", quote(&format!("\"{}\"", text.trim_matches(['\'', '‘', '’']))))),
        };
        self.refuse(error)
    }

    /// The habit is one mistake however often it shows, so only the first such comment is reported.
    fn foreign_comment(&mut self, lexer: &mut Lexer<'_, Kind>) -> Kind {
        let (span, rest) = (self.span_of(lexer), lexer.remainder());
        lexer.bump(rest.find("*/").map_or(rest.len(), |end| end + "*/".len()));
        self.text_lost = true;
        let title = "`/*` does not start a comment";
        if self.errors.iter().all(|error| error.title != title) {
            let hint = "Start a comment with `//`, or put it between two `#`: `# like this #`.";
            self.errors.push(Diagnostic::error(title, span, "not MatrEL").hint(hint));
        }
        Kind::Comment
    }
}

/// A next line with one quote holds the end of the same string, not the start of a second mistake.
fn skip_continued_string(lexer: &mut Lexer<'_, Kind>) {
    let next_line = lexer.remainder().split('\n').nth(1).unwrap_or_default();
    if next_line.matches(['"', '“', '”']).count() == 1 {
        lexer.bump("\n".len() + next_line.len());
    }
}

fn hint_for_point(before: &str, after: &str) -> String {
    let word = &after[..name_length(after)];
    match hint_for_method(word) {
        _ if before.ends_with("console") || before.ends_with("System") => {
            "A line is written with `printOut`.".to_owned()
        }
        Some(hint) if after[word.len()..].starts_with('(') || word == "length" => hint,
        _ if word.is_empty() && (before.ends_with(char::is_numeric) || after.starts_with(char::is_numeric)) => {
            "A float has digits on both sides of its point: `0.5`, `2.0`.".to_owned()
        }
        _ => "A field of a record follows a `:`, as do the parts of a cell: `step:cost`, `c:row`.".to_owned(),
    }
}
