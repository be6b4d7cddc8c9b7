//! Works out, from where the parser stopped, what the author did wrong.

use super::headers::{AsType, Shapes};
use super::names::{Meaning, Names};
use super::token::{Kind, Token};
use crate::matrel::{built_ins, vocabulary};
use crate::syntax_error::{self, quote};
use crate::{Diagnostic, Source};

/// How many tokens before an `else` are searched for a misspelt `if`.
const ELSE_LOOKBEHIND: usize = 200;

/// The first of these terminals that the parser could have taken says what it wanted.
const WANTED: [(&str, &str); 12] = [
    ("while", "a statement"),
    ("int literal", "a value"),
    ("otherwise", "`:`"),
    ("]", "`]`"),
    (")", "`)`"),
    ("}", "`}`"),
    ("name", "a name"),
    (";", "`;`"),
    ("(", "`(`"),
    ("{", "`{`"),
    ("=", "`=`"),
    ("in", "`in`"),
];

pub struct Failure<'a> {
    pub(super) source: &'a Source,
    pub(super) names: &'a Names<'a>,
    pub(super) tokens: &'a [Token],
    /// The index of the token that could not be taken, or the number of tokens.
    pub(super) found: usize,
    /// The index of the first token of the statement.
    pub(super) statement: usize,
    pub(super) wanted: &'static str,
}

impl<'a> Failure<'a> {
    pub fn new(source: &'a Source, names: &'a Names, tokens: &'a [Token], found: usize, expected: &[String]) -> Self {
        let wanted = syntax_error::wanted(expected, &WANTED).unwrap_or("something else");
        let is_first =
            |token: &Token| token.starts_statement || token.starts_line && token.kind.operand_count().is_some();
        let is_own_statement = wanted == "a statement" && tokens.get(found).is_some_and(is_first);
        let mut statement = found.min(tokens.len() - 1);
        if !is_own_statement {
            statement = start_of_statement(&tokens[..found]).unwrap_or(statement);
        }
        Failure { source, names, tokens, found, statement, wanted }
    }

    /// `None` if the lexer has already reported the cause.
    pub fn explain(&self) -> Option<Diagnostic> {
        if self.kind(self.found) == Some(Kind::Invalid) {
            return None;
        }
        let rules = [
            Self::quote_in_string,
            Self::mistake_in_game,
            Self::hidden_word,
            Self::hidden_action,
            Self::command_without_operand,
            Self::hidden_hex_number,
            Self::foreign_literal,
            Self::several_places,
            Self::misplaced_item,
            Self::bad_item,
            Self::bad_for_each,
            Self::unknown_word,
            Self::misplaced_function,
            Self::trailing_colon,
            Self::type_as_value,
            Self::bad_declaration,
            Self::constant_assigned,
            Self::update_as_value,
            Self::choice_without_colon,
            Self::foreign_list,
            Self::named_field,
            Self::variable_called,
            Self::operands_need_parentheses,
            Self::too_few_operands,
            Self::misplaced_assignment,
            Self::else_without_if,
            Self::unused_value,
        ];
        Some(rules.iter().find_map(|rule| rule(self)).unwrap_or_else(|| self.unexpected()))
    }

    pub(super) fn kind(&self, index: usize) -> Option<Kind> {
        self.tokens.get(index).map(|token| token.kind)
    }

    pub(super) fn role(&self, index: usize) -> Option<Kind> {
        self.tokens.get(index).map(|token| token.role)
    }

    pub(super) fn text(&self, index: usize) -> &'a str {
        self.source.slice(self.tokens[index].span)
    }

    pub(super) fn start_of_line(&self, index: usize) -> usize {
        self.tokens[..=index].iter().rposition(|token| token.starts_line).unwrap_or(0)
    }

    pub(super) fn unexpected(&self) -> Diagnostic {
        let span = |index: usize| self.tokens.get(index).map(|token| token.span);
        let previous = self.found.checked_sub(1).and_then(span);
        let error = syntax_error::unexpected(self.source, previous, span(self.found), self.wanted);
        match (self.role(self.statement), self.role(self.found), self.unclosed_bracket()) {
            (Some(Kind::For), ..) => {
                error.note("A `for` loop is written `for i in 1..3 { … }`, or `for (int i = 1; i <= 3; i++) { … }`.")
            }
            (Some(Kind::GetInput), ..) | (_, Some(Kind::GetInput), _) if !self.found_starts_line() => {
                error.note("`getInput` is a statement, and is followed by a variable with no brackets: `getInput x`.")
            }
            (_, Some(Kind::Type | Kind::Matrix), Some(_)) if self.is_in_header() => {
                error.hint("Put a comma between parameters.")
            }
            _ if self.is_in_header() => error.note("A function is written `int add {int a, int b} { … }`."),
            (.., Some(opener)) if self.role(opener) == Some(Kind::OpenList) && self.wanted == "`]`" => {
                error.also(self.tokens[opener].span, "to close this").note("Commas separate the elements of a list.")
            }
            (.., Some(opener)) if self.wanted.starts_with('`') => error.also(self.tokens[opener].span, "to close this"),
            (_, Some(Kind::CloseParen | Kind::CloseBracket), None) => error.hint("Nothing is open for it to close."),
            _ => error,
        }
    }

    fn found_starts_line(&self) -> bool {
        self.tokens.get(self.found).is_some_and(|token| token.starts_line)
    }

    pub(super) fn is_in_header(&self) -> bool {
        let is_of_result = |token: &&Token| {
            token.role.is_type() || matches!(token.role, Kind::Empty | Kind::OpenBracket | Kind::CloseBracket)
        };
        self.tokens[self.statement..]
            .iter()
            .find(|token| !is_of_result(token))
            .is_some_and(|token| token.role == Kind::Defined)
    }

    /// The innermost bracket of the statement that is open where the parser stopped.
    pub(super) fn unclosed_bracket(&self) -> Option<usize> {
        let mut open = Vec::new();
        for index in self.statement..self.found {
            if self.tokens[index].kind.opens() {
                open.push(index);
            } else if self.tokens[index].kind.closes() {
                open.pop();
            }
        }
        open.pop()
    }

    /// `"He said "hi" to me"`.
    fn quote_in_string(&self) -> Option<Diagnostic> {
        let [string, word, ..] = &self.tokens[self.statement.checked_sub(1)?..] else { return None };
        let touches = string.kind == Kind::String && word.kind == Kind::Name && string.span.end == word.span.start;
        let mut rest_of_line = self.tokens[self.statement..].iter().take_while(|token| !token.starts_line);
        (touches && rest_of_line.any(|token| token.kind == Kind::String)).then(|| {
            Diagnostic::error("this text is outside its string", word.span, "the quote before it ends the string")
                .hint("Write `\\\"` for a quote inside a string, or `<name>` for the value of a variable.")
        })
    }

    /// A misspelt keyword or function makes the tokens after it look wrong.
    fn unknown_word(&self) -> Option<Diagnostic> {
        let is_unknown = |&index: &usize| {
            let follows_colon = index > 0 && self.tokens[index - 1].role == Kind::Colon;
            matches!(self.tokens[index].role, Kind::Name | Kind::CallWithList)
                && !follows_colon
                // `void f(void)` declares it.
                && (self.names.get(self.text(index), self.tokens[index].scope).is_none() || self.is_void_result(index))
                && self.names.dialect.built_in(self.text(index)).is_none()
        };
        let is_used_as_word = |&index: &usize| {
            let next = self.tokens.get(index + 1).filter(|next| !next.starts_line).map(|next| next.kind);
            let has_operand = |next: Kind| next != Kind::Minus && next.operand_count().is_some();
            match next {
                Some(Kind::OpenBrace) | None => self.tokens[index].starts_statement,
                Some(Kind::OpenBracket) if self.kind(index + 2) == Some(Kind::CloseBracket) => {
                    self.tokens[index].starts_statement && self.kind(self.found) == Some(Kind::Name)
                }
                Some(next) => {
                    has_operand(next)
                        || self.tokens[index].starts_statement && index + 1 == self.found && next != Kind::Assign
                }
            }
        };
        let index = if matches!(self.kind(self.found), Some(Kind::Else | Kind::ElseIf)) {
            let before = self.found.saturating_sub(ELSE_LOOKBEHIND)..self.found;
            before
                .rev()
                .filter(is_unknown)
                .find(|&index| self.tokens[index].starts_statement && is_used_as_word(&index))?
        } else {
            let line = self.start_of_line(self.statement)..self.tokens.len().min(self.found + 1);
            line.filter(is_unknown).find(is_used_as_word)?
        };
        let is_for_header = index > 0 && self.tokens[index - 1].kind == Kind::For;
        let follows_call = index > 0 && self.tokens[index - 1].role == Kind::Call(0) && !self.tokens[index].starts_line;
        let is_left_over =
            follows_call && built_ins::named(self.text(index - 1)).is_some() && self.tokens[index - 1].starts_statement;
        (!is_for_header && !is_left_over).then(|| {
            vocabulary::unknown_name(self.text(index), self.tokens[index].span, self.names.all(), self.names.dialect)
        })
    }

    fn is_void_result(&self, index: usize) -> bool {
        self.text(index) == "void" && self.role(index + 1) == Some(Kind::Defined)
    }

    fn misplaced_function(&self) -> Option<Diagnostic> {
        let result = usize::from(self.kind(self.found) == Some(Kind::Empty));
        let name = self.tokens.get(self.found + result).filter(|token| token.role == Kind::Defined)?;
        let title = format!("the function {} is defined inside other code", quote(self.source.slice(name.span)));
        let error = Diagnostic::error(title, name.span, "not at top level");
        matches!(self.wanted, "a statement" | "a name")
            .then(|| error.hint("Move it out of every function, block, `if` and loop. It can be called from anywhere."))
    }

    fn trailing_colon(&self) -> Option<Diagnostic> {
        let ends_line = |index: usize| self.tokens.get(index + 1).is_none_or(|next| next.starts_line);
        let colon =
            (self.statement..=self.found).find(|&index| self.kind(index) == Some(Kind::Colon) && ends_line(index))?;
        let error = Diagnostic::error("a `:` does not start a block", self.tokens[colon].span, "remove this");
        Some(error.hint("Put the statements in braces: `if x > 0 { … }`."))
    }

    fn bad_declaration(&self) -> Option<Diagnostic> {
        let found = self.tokens.get(self.found)?;
        self.role(self.statement).filter(|role| role.is_type() && !self.is_in_header())?;
        let name = Shapes { tokens: self.tokens, as_type: &|_| AsType::Yes }.end_of_type_after(self.statement);
        let ty = self.source.slice(self.tokens[self.statement].span.to(self.tokens[name - 1].span));
        let text = self.text(self.found);
        let error = |title: &str, label| Diagnostic::error(title, found.span, label);
        let how_to_list = || match ty {
            "matrix" => "A board of 6 rows and 7 columns is declared as `matrix board = 6,7`.".to_owned(),
            _ => format!("A list is declared as `{ty}[] xs`, and `repeat value 3` makes one of three elements."),
        };
        let second_variable = |comma: &Token| {
            Diagnostic::error("a declaration makes only one variable", comma.span, "a second starts here")
                .hint(format!("Give each its own type: `{ty} a` and then `{ty} b`."))
        };
        match (self.found.checked_sub(name)?, found.kind) {
            (0, _) if !found.starts_line && Kind::of_word(text) != Kind::Name => {
                let title = format!("{} is a reserved word, so it cannot be a name", quote(text));
                Some(error(&title, "reserved").hint("Choose another name."))
            }
            (0, Kind::OpenBracket) => {
                Some(error("a type has nothing between its `[ ]`", "not here").hint(how_to_list()))
            }
            (1, Kind::OpenBracket) => {
                Some(error("a declaration has no `[ ]` after its name", "not here").hint(how_to_list()))
            }
            (1, Kind::Comma) => Some(second_variable(found)),
            // In `int a = 1, b = 2` the parser has taken `1, b` for a cell.
            (4.., Kind::Assign) if self.kind(self.found - 2) == Some(Kind::Comma) => {
                Some(second_variable(&self.tokens[self.found - 2]))
            }
            _ => None,
        }
    }

    fn variable_called(&self) -> Option<Diagnostic> {
        let bracket = self.tokens.get(self.found).filter(|token| token.kind == Kind::OpenParen && !token.starts_line);
        let name = bracket.and(self.tokens[..self.found].last())?;
        let variable = self.names.get(self.source.slice(name.span), name.scope)?;
        (variable.meaning == Meaning::Variable && variable.span != name.span).then(|| {
            Diagnostic::error(
                format!("{} is a variable, not a function", quote(variable.name)),
                name.span,
                "called here",
            )
            .also(variable.span, "declared here")
            .hint("A cell of a matrix is written `m[row][column]`, an element `xs[i]`, and a product `a * b`.")
        })
    }

    fn misplaced_assignment(&self) -> Option<Diagnostic> {
        let sign =
            self.tokens.get(self.found).filter(|token| token.kind == Kind::Assign && self.wanted == "a statement")?;
        Some(match self.kind(self.statement)? {
            Kind::If | Kind::ElseIf | Kind::While => vocabulary::assignment_in_condition(sign.span),
            _ if self.tokens[..self.found].last().is_some_and(|before| before.role == Kind::Call(0)) => {
                let title =
                    format!("{} is a function, so nothing can be stored in it", quote(self.text(self.found - 1)));
                Diagnostic::error(title, sign.span, "stores a value").hint("A function gives its result with `return`.")
            }
            _ => Diagnostic::error("`=` cannot be used here", sign.span, "`=` stores a value in a variable")
                .hint("To compare two values write `==`; to join text write `+`."),
        })
    }

    fn else_without_if(&self) -> Option<Diagnostic> {
        let word = self.tokens.get(self.found).filter(|token| matches!(token.kind, Kind::Else | Kind::ElseIf))?;
        let title = format!("this {} belongs to no `if`", quote(self.text(self.found)));
        let error = Diagnostic::error(title, word.span, "no `if` ends just before it");
        let before = self.tokens[..self.found].last().filter(|_| self.statement == self.found)?;
        Some(match before.role {
            Kind::EmptyStatement => {
                error.also(before.span, "this `;` is a statement of its own").hint("Remove the `;`.")
            }
            _ => error.hint("An `if` takes one statement. To give it several, put them in `{ }`."),
        })
    }
}

/// The first token of the last statement, unless a block has closed since or it has been cut out.
fn start_of_statement(tokens: &[Token]) -> Option<usize> {
    let start = tokens.iter().rposition(|token| token.starts_statement)?;
    let count = |kind| tokens[start..].iter().filter(|token| token.kind == kind).count();
    let is_over = count(Kind::CloseBrace) > count(Kind::OpenBrace);
    (!is_over && !matches!(tokens[start].kind, Kind::Skipped | Kind::OpenBrace)).then_some(start)
}
