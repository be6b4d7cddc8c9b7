//! Syntax errors that come of giving a call too few operands or too many, and of values that stand alone.

use std::ops::Range;

use super::mistakes::Failure;
use super::token::{Kind, Token, arity};
use crate::matrel::vocabulary::{counted, explain_list, too_few_operands};
use crate::syntax_error::quote;
use crate::{Diagnostic, Span};

/// A function with more parameters than this is called with parentheses.
const MOST_OPERANDS: u16 = arity::TWELVE;

impl Failure<'_> {
    pub(super) fn operands_need_parentheses(&self) -> Option<Diagnostic> {
        let call = self.tokens.get(self.found)?;
        matches!(call.role, Kind::Call(count) if count > MOST_OPERANDS).then(|| {
            let name = self.text(self.found);
            Diagnostic::error(format!("a call of {} needs parentheses", quote(name)), call.span, "called without them")
                .note(format!("Only a function with up to {MOST_OPERANDS} parameters can be called without."))
        })
    }

    /// A word alone at the end of its line, which took the start of the next statement for its operand.
    pub(super) fn command_without_operand(&self) -> Option<Diagnostic> {
        let (word, name) = (self.tokens.get(self.statement)?, self.text(self.statement));
        let next = self.tokens.get(self.statement + 1);
        let is_deeper = |next: &Token| self.source.indent(next.span.start) > self.source.indent(word.span.start);
        let is_alone = next.is_none_or(|next| next.kind == Kind::CloseBrace || next.starts_line && !is_deeper(next));
        let is_own = self.names.get(name, word.scope).is_some();
        let (lacking, hint) = match (word.role, name) {
            _ if !is_alone || is_own => return None,
            (Kind::PrintOut, _) => ("a value", "For an empty line, write `printOut \"\"`.".to_owned()),
            (Kind::PrintMatrix, _) => ("a matrix", "Name it: `printMatrix board`.".to_owned()),
            (Kind::Reject, _) => {
                ("a reason", "A person who tries the move is told it: `reject \"that is taken\"`.".to_owned())
            }
            (Kind::Call(1), "nextTurn") => {
                ("a player", "The turn passes by itself. For another go, write `nextTurn turn`.".to_owned())
            }
            (Kind::Call(1), "win" | "lose") => ("a player", format!("For the one to move, write `{name} turn`.")),
            _ => return None,
        };
        let title = format!("{} needs {lacking}", quote(name));
        Some(Diagnostic::error(title, word.span, "nothing follows it on its line").hint(hint))
    }

    /// The call either stopped the parser, or took the start of the next line or of a block for its operand.
    pub(super) fn too_few_operands(&self) -> Option<Diagnostic> {
        let next_line = (self.statement + 1..self.found).rfind(|&index| self.tokens[index].starts_line);
        let at_failure = self.call_lacking_at(self.found).filter(|_| self.wanted == "a value");
        let block = self.unclosed_bracket().filter(|&open| {
            let holds_statements = |next: &Token| next.starts_line || next.kind.operand_count().is_none();
            self.tokens[open].kind == Kind::OpenBrace && self.tokens.get(open + 1).is_some_and(holds_statements)
        });
        let (call, given) =
            block.into_iter().chain(next_line).find_map(|end| self.call_lacking_at(end)).or(at_failure)?;
        let (name, count) = (self.text(call), self.tokens[call].role.operand_count()?);
        let error = too_few_operands(name, self.tokens[call].span, count, given);
        let error = match (self.names.get(name, self.tokens[call].scope), self.names.dialect.built_in(name)) {
            (Some(function), None) => error.also(function.span, "defined here"),
            (Some(function), Some(_)) => function.explain_hiding(error),
            (None, row) => Diagnostic { note: row.map(|row| format!("Its form is `{}`.", row.form)), ..error },
        };
        if let Some(list) = self.list_taken_as_subscript(call..self.found) {
            return Some(explain_list(error, name, list));
        }
        Some(match self.kind(self.found) {
            Some(Kind::Comma) => {
                error.hint("Without parentheses, operands have no commas between them: `f a b`, or `f(a, b)`.")
            }
            Some(Kind::Plus | Kind::Star | Kind::Slash | Kind::Percent) if given > 0 => {
                error.hint("An operand that is a calculation goes in braces: `f {a + 1} b`.")
            }
            _ => error,
        })
    }

    /// A subscript's `[` with a blank before it, which was most likely meant to open a list.
    pub(super) fn list_taken_as_subscript(&self, tokens: Range<usize>) -> Option<Span> {
        let is_apart = |pair: &&[Token]| pair[1].role == Kind::OpenBracket && !pair[0].touches(&pair[1]);
        self.tokens[tokens].windows(2).find(is_apart).map(|pair| pair[1].span)
    }

    /// The call that still lacks operands just before the token `end`, and how many it has.
    fn call_lacking_at(&self, end: usize) -> Option<(usize, usize)> {
        let (mut given, mut depth) = (0, 0_usize);
        for index in (self.statement..end).rev() {
            let role = self.tokens[index].role;
            if role.closes() {
                depth += 1;
            } else if role.opens() {
                depth = depth.checked_sub(1)?;
                given += usize::from(depth == 0 && role != Kind::OpenBracket);
            } else if depth == 0 && role == Kind::Colon {
                given = given.checked_sub(1)?;
            } else if depth == 0 && role != Kind::Joined {
                match role.operand_count().filter(|_| role != Kind::Minus)? {
                    count if count <= given => given = given - count + 1,
                    _ if matches!(role, Kind::Negate | Kind::Not | Kind::Tilde | Kind::CallWithList) => return None,
                    _ => return Some((index, given)),
                }
            }
        }
        None
    }

    /// A statement that is neither an assignment nor a call.
    pub(super) fn unused_value(&self) -> Option<Diagnostic> {
        let first = self.tokens[self.statement];
        let found = self.kind(self.found);
        let is_call = matches!(first.role, Kind::Call(_) | Kind::CallWithList);
        let is_alone = match first.role {
            Kind::Name => self.wanted == "`=`",
            _ if is_call => self.wanted == "a statement" && found.is_some_and(|found| !found.closes()),
            role => role.operand_count().is_some() && self.statement == self.found,
        };
        if !is_alone {
            return None;
        }
        let rest_of_line = self.tokens[self.statement + 1..]
            .iter()
            .take_while(|token| !token.starts_line && !token.starts_statement && token.kind != Kind::Semicolon);
        let span = first.span.to(rest_of_line.last().unwrap_or(&first).span);
        let error = Diagnostic::error("this value is not used", span, "it is neither stored nor printed");
        let earlier_call = (self.start_of_line(self.statement)..self.statement)
            .rfind(|&index| matches!(self.tokens[index].role, Kind::Call(_)));
        let previous = self.statement.checked_sub(1).map(|index| self.tokens[index]);
        Some(match (earlier_call, previous) {
            (_, Some(previous)) if previous.role == Kind::BareReturn => {
                error.also(previous.span, "this returns nothing").hint("Start the value on the same line as `return`.")
            }
            (_, Some(previous)) if previous.kind == Kind::Else => {
                error.hint("`else` takes no condition; `elseif` does.")
            }
            _ if found == Some(Kind::EqualSign) && !is_call => {
                error.hint("`==` compares. To store a value, write `=`.")
            }
            _ if is_call && found == Some(Kind::Comma) => error.hint("A cell as an operand goes in braces: `{1,2}`."),
            _ if matches!(first.role, Kind::Call(2..)) => error
                .note("A call ends with its last operand, so `f a b + 1` means `{f a b} + 1`.")
                .hint(format!("Write the call with parentheses: `{}(a, b + 1)`.", self.text(self.statement))),
            _ if is_call => error
                .note("A call ends with its last operand, so `f a + 1` means `{f a} + 1`.")
                .hint("Put the whole operand in parentheses: `f(a + 1)`."),
            (Some(call), _) => {
                let count = self.tokens[call].role.operand_count()?;
                let title = format!("{} takes only {}", quote(self.text(call)), counted(count, "operand"));
                let error =
                    Diagnostic::error(title, span, "this is left over").also(self.tokens[call].span, "the call");
                match self.names.hider(self.text(call), self.tokens[call].scope) {
                    Some(function) => function.explain_hiding(error),
                    None if count == 0 && self.text(call).starts_with("get") => {
                        error.hint(format!("It gives what it reads: `string s = {}`.", self.text(call)))
                    }
                    None => error,
                }
            }
            _ if !first.starts_line && previous.is_some_and(|previous| previous.kind.operand_count() == Some(0)) => {
                error.hint("Is an operator missing before it? Text is joined with `+`.")
            }
            _ => error
                .note("Only an assignment or a call can stand alone.")
                .hint("To show it, write `printOut` before it."),
        })
    }
}
