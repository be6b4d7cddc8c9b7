//! Syntax errors in records, constants, imports, lists, `for … in`, `? :` and `+=`, and those that come of a hidden word.

use super::mistakes::Failure;
use super::names::Meaning;
use super::token::Kind;
use crate::Diagnostic;
use crate::matrel::built_ins::{Row, Standing};
use crate::matrel::vocabulary::{constant_changed, explain_list, field_is_named};
use crate::syntax_error::quote;

impl Failure<'_> {
    /// A word of the language that is used as one, where a name of the program's has taken its place.
    pub(super) fn hidden_word(&self) -> Option<Diagnostic> {
        (self.start_of_line(self.statement)..=self.found).find_map(|index| {
            let (word, next) = (self.tokens.get(index)?, self.tokens.get(index + 1)?);
            let hider = self.names.hider(self.text(index), word.scope).filter(|hider| hider.span != word.span)?;
            let before = index.checked_sub(1).and_then(|before| self.role(before));
            let is_mention = !matches!(before, Some(Kind::Colon | Kind::Type | Kind::Matrix | Kind::For));
            let is_call = hider.meaning != Meaning::Variable && self.names.dialect.keyword(hider.name).is_none();
            let in_condition = || {
                let first = self.tokens[..=index].iter().rfind(|token| token.starts_statement);
                first.is_some_and(|first| matches!(first.kind, Kind::If | Kind::ElseIf | Kind::While | Kind::For))
            };
            let has_operand = match next.kind {
                Kind::OpenBracket => !word.touches(next),
                Kind::OpenBrace => !in_condition(),
                Kind::Minus | Kind::Every | Kind::Any => false,
                kind => kind.is_type() || kind.operand_count().is_some(),
            };
            let next_is_sound = next.starts_statement && next.kind != Kind::OpenBrace && index + 1 < self.statement;
            let is_meant = is_mention && !is_call && has_operand && !next.starts_line && !next_is_sound;
            (is_meant && word.role != Kind::In).then(|| hider.hides(word.span))
        })
    }

    /// `draw` or `clearScreen` as a statement, where it is a variable.
    pub(super) fn hidden_action(&self) -> Option<Diagnostic> {
        let (word, name) = (self.tokens.get(self.statement)?, self.text(self.statement));
        let row = self.names.dialect.built_in(name).filter(|row| row.standing == Standing::Action)?;
        let is_alone = self.tokens.get(self.statement + 1).is_none_or(|next| next.starts_line || next.kind.closes());
        let hider = self.names.hider(name, word.scope).filter(|_| word.role == Kind::Name)?;
        (is_alone && row.operand_count() == 0).then(|| hider.hides(word.span))
    }

    /// `0xa` in a file that declares `xa`.
    pub(super) fn hidden_hex_number(&self) -> Option<Diagnostic> {
        (self.start_of_line(self.statement)..self.found).find_map(|index| {
            let [zero, name, ..] = &self.tokens[index..] else { return None };
            let is_split = self.text(index) == "0" && zero.touches(name) && name.role != Kind::Joined;
            let declared = self.names.get(self.text(index + 1), name.scope).filter(|_| is_split)?;
            let span = zero.span.to(name.span);
            let title =
                format!("{} is read as `0` and the name {}", quote(self.source.slice(span)), quote(declared.name));
            let error = Diagnostic::error(title, span, "not a hex number here").also(declared.span, "declared here");
            declared
                .name
                .starts_with(['x', 'X'])
                .then(|| error.hint("Put a `0` after the `x`, or choose another name."))
        })
    }

    /// `6x7`, `f"{n}"` and `{"a": 1}`.
    pub(super) fn foreign_literal(&self) -> Option<Diagnostic> {
        let line = self.start_of_line(self.statement)..self.tokens.len().min(self.found + 1);
        line.into_iter().find_map(|index| {
            let [first, second, ..] = &self.tokens[index..] else { return None };
            let (texts, span) = ((self.text(index), self.text(index + 1)), first.span.to(second.span));
            let columns = texts.1.strip_prefix(['x', 'X']).filter(|columns| columns.parse::<u16>().is_ok());
            match (first.role, second.role, columns) {
                (Kind::Int, Kind::Name, Some(columns)) if first.touches(second) && !self.names.is_known(texts.1) => {
                    Some(
                        Diagnostic::error("a size has a comma between its rows and columns", span, "not an `x`")
                            .hint(format!("Write `{},{columns}`.", texts.0)),
                    )
                }
                (Kind::Name, Kind::String, _)
                    if texts.0 == "f" && first.touches(second) && !self.names.is_known("f") =>
                {
                    Some(
                        Diagnostic::error("a string has no `f` before it", first.span, "remove this")
                            .hint("Any string shows a variable whose name is in angle brackets: `\"Score: <score>\"`."),
                    )
                }
                (Kind::String, Kind::Colon, _) if index > 0 && self.kind(index - 1) == Some(Kind::OpenBrace) => Some(
                    Diagnostic::error("there are no dictionaries", span, "a key")
                        .hint("Use a record for fixed names, or two lists: `values[find keys key]`."),
                ),
                _ => None,
            }
        })
    }

    /// `a, b = b, a`.
    pub(super) fn several_places(&self) -> Option<Diagnostic> {
        let comma = self.tokens.get(self.found).filter(|comma| comma.kind == Kind::Comma && self.wanted == "`=`")?;
        let mut line = self.tokens[self.found..].iter().take_while(|token| !token.starts_line);
        (self.role(self.statement) == Some(Kind::Name) && line.any(|token| token.kind == Kind::Assign)).then(|| {
            Diagnostic::error("`=` stores in only one place", comma.span, "a second starts here")
                .hint("Assign them one at a time. To swap two values, keep one in a third variable.")
        })
    }

    pub(super) fn misplaced_item(&self) -> Option<Diagnostic> {
        let word = self.tokens.get(self.found).filter(|_| self.wanted == "a statement")?;
        let (item, hint) = match word.role {
            Kind::Const => ("a constant", "Move it out of every function and block, or leave out `const`."),
            Kind::Record => ("a record", "Move it out of every function and block. The whole file sees it."),
            Kind::Import => ("an import", "Move it to the top of the file."),
            _ => return None,
        };
        Some(
            Diagnostic::error(format!("{item} cannot stand inside other code"), word.span, "not at top level")
                .hint(hint),
        )
    }

    pub(super) fn bad_item(&self) -> Option<Diagnostic> {
        if let Some(head) = self.head_of_record() {
            let error = Diagnostic { note: None, hint: None, ..self.unexpected() };
            let error = error.note("A record is written `record Step {cell from, int cost}`.");
            return Some(match self.role(self.found).filter(|_| self.found > head + 2) {
                Some(Kind::Assign) => error.hint("A field has no initialiser. Give every value in `Step(…)`."),
                Some(Kind::Type | Kind::Matrix | Kind::Name | Kind::Semicolon) => {
                    error.hint("Put a comma between fields.")
                }
                _ => error,
            });
        }
        // A word that lacks what it needs may take the next statement's first token for it.
        let last = self.found.checked_sub(1)?;
        let keyword =
            [last, self.statement].into_iter().find(|&at| matches!(self.role(at), Some(Kind::Const | Kind::Import)))?;
        let span = self.tokens[keyword].span;
        let example = "Write it as `const int size = 8`.";
        match (self.tokens[keyword].role, self.wanted) {
            (Kind::Import, _) => Some(
                Diagnostic::error("`import` needs the path of a file, in quotes", span, "takes one string literal")
                    .hint("Write it as `import \"rules.matrel\"`."),
            ),
            _ if keyword == last && self.kind(self.found + 1) != Some(Kind::Name) => {
                Some(Diagnostic::error("this constant has no type", span, "a type must follow this").hint(example))
            }
            (_, "`=`") => {
                let name = self.tokens[last].span;
                Some(Diagnostic::error("this constant has no value", name, "`=` must follow this").hint(example))
            }
            _ => None,
        }
    }

    /// The index of the word `record`, if the parser stopped in a record's definition.
    fn head_of_record(&self) -> Option<usize> {
        let last = self.tokens[..self.found]
            .iter()
            .rposition(|token| matches!(token.role, Kind::Record | Kind::CloseBrace))?;
        (self.tokens[last].role == Kind::Record).then_some(last)
    }

    pub(super) fn bad_for_each(&self) -> Option<Diagnostic> {
        self.role(self.statement).filter(|&role| role == Kind::For)?;
        let bracket = self.tokens.get(self.statement + 1)?;
        let found = self.tokens.get(self.found)?;
        if bracket.kind.opens() {
            if matches!(found.role, Kind::Colon | Kind::Const) || self.text(self.found) == "of" {
                let error = Diagnostic::error("a loop over a list is written with `in`", found.span, "not MatrEL");
                return Some(error.hint("Write `for x in xs { … }`, with no brackets."));
            }
            return (found.role == Kind::In).then(|| {
                Diagnostic::error("a `for` with `in` has no brackets", bracket.span, "remove this, and its partner")
                    .hint("Write it as `for x in xs { … }`.")
            });
        }
        (self.wanted == "`in`").then(|| self.unexpected())
    }

    /// `int(x)`, and a record's name without its arguments.
    pub(super) fn type_as_value(&self) -> Option<Diagnostic> {
        let is_wanted_as_value = self.wanted == "a value" && self.role(self.found) == Some(Kind::Type);
        let word = self.tokens.get(self.found).filter(|word| is_wanted_as_value && !word.starts_line)?;
        let name = self.text(self.found);
        let error = Diagnostic::error(format!("{} is a type, not a value", quote(name)), word.span, "a type");
        if self.names.get(name, word.scope).is_some() {
            return Some(error.hint(format!("Making a record takes parentheses and every field: `{name}(…)`.")));
        }
        let hint = match name {
            "int" => "`floor x` and `round x` make an int of a float, and `number s` makes one of a string.",
            "float" => "An int becomes a float wherever one is wanted. To divide exactly, write `1.0 * a / b`.",
            "string" => "Join a value to a string to get its text: `\"\" + value`.",
            "cells" => "A set comes from a board: `where m \"X\"`, `all m`, `none m` or `only m c`.",
            "cell" => "A cell is a row and a column: `2,3`, or `{2,3}` as an operand.",
            _ => return None,
        };
        (self.kind(self.found + 1) == Some(Kind::OpenParen)).then(|| error.hint(hint))
    }

    /// `adjacent = …`, and `adjacent[1] += …`.
    pub(super) fn constant_assigned(&self) -> Option<Diagnostic> {
        let (word, name) = (self.tokens.get(self.statement)?, self.text(self.statement));
        let is_constant = self.names.dialect.built_in(name).is_some_and(Row::is_constant)
            && self.names.hider(name, word.scope).is_none();
        let mut line = self.tokens[self.statement + 1..].iter().take_while(|token| !token.starts_line);
        let is_changed = line.any(|token| matches!(token.kind, Kind::Assign | Kind::Update | Kind::Increment));
        (is_constant && is_changed).then(|| constant_changed(name, word.span))
    }

    pub(super) fn update_as_value(&self) -> Option<Diagnostic> {
        let sign = self.tokens.get(self.found).filter(|sign| matches!(sign.kind, Kind::Update | Kind::Increment))?;
        let text = self.text(self.found);
        let example = if sign.kind == Kind::Update { format!("n {text} 2") } else { "n++".to_owned() };
        let title = format!("{} must follow a variable that starts a statement", quote(text));
        let error = Diagnostic::error(title, sign.span, "it changes a variable, and gives no value");
        Some(error.hint(format!("Make it a statement of its own: `{example}`.")))
    }

    pub(super) fn choice_without_colon(&self) -> Option<Diagnostic> {
        let in_statement = || (self.statement..self.found).rev();
        let count = |role| in_statement().filter(|&index| self.role(index) == Some(role)).count();
        let is_lacking = count(Kind::Question) > count(Kind::Otherwise);
        let question = in_statement().find(|&index| self.role(index) == Some(Kind::Question)).filter(|_| is_lacking)?;
        let error = Diagnostic::error("this `?` has no `:`", self.tokens[question].span, "it needs two sides");
        match (question..self.found).rfind(|&index| self.role(index) == Some(Kind::Colon)) {
            Some(colon) => Some(
                error
                    .also(self.tokens[colon].span, "with no blank before it, this takes a part, as in `c:row`")
                    .hint("Put a blank before the `:`, as in `c ? a : b`."),
            ),
            None if self.wanted != "`:`" => None,
            None if self.kind(self.found) == Some(Kind::Comma) => {
                Some(error.hint("A cell goes in braces here: `c ? {1,2} : {3,4}`."))
            }
            None => Some(error.hint("Write it as `c ? a : b`.")),
        }
    }

    /// `Step(cost: 3)`.
    pub(super) fn named_field(&self) -> Option<Diagnostic> {
        let call = self.unclosed_bracket()?.checked_sub(1)?;
        let record = self.names.get(self.text(call), self.tokens[call].scope)?;
        let has_colon = self.role(self.found - 1) == Some(Kind::Colon);
        (record.meaning == Meaning::Record && has_colon)
            .then(|| field_is_named(record.name, self.tokens[self.found - 2].span))
    }

    /// `{1, 2, 3}`, `xs[1:3]`, and a list after another operand.
    pub(super) fn foreign_list(&self) -> Option<Diagnostic> {
        let opener = self.unclosed_bracket().filter(|_| self.role(self.statement) != Some(Kind::For))?;
        let (span, is_comma) = (self.tokens[opener].span, self.kind(self.found) == Some(Kind::Comma));
        let has_comma = (opener..self.found).any(|index| self.kind(index) == Some(Kind::Comma));
        match self.tokens[opener].role {
            Kind::OpenBracket if self.role(self.found - 1) == Some(Kind::Colon) => Some(
                Diagnostic::error("a `:` does not take a slice", self.tokens[self.found - 1].span, "write `..`")
                    .hint("`xs[2..4]` goes from the second to the fourth, and includes both."),
            ),
            Kind::OpenBracket if is_comma => {
                let list = self.list_taken_as_subscript(opener - 1..opener + 1)?;
                let call =
                    (self.statement..opener).rfind(|&index| matches!(self.role(index), Some(Kind::Call(2..))))?;
                let error = Diagnostic::error("this list is taken as a subscript", self.tokens[call].span, "the call");
                Some(explain_list(error, self.text(call), list))
            }
            Kind::OpenBrace | Kind::OpenParen if is_comma && has_comma && !self.is_in_header() => {
                let follows_sign = matches!(self.role(opener.checked_sub(1)?), Some(Kind::Assign | Kind::In));
                let error =
                    Diagnostic::error("a list goes in square brackets", span, "this holds one value, or a cell");
                follows_sign.then(|| error.hint("Write it as `[1, 2, 3]`."))
            }
            _ => None,
        }
    }
}
