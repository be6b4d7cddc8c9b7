//! Turns a string literal, with its `<name>`s, into an expression.

use super::Checker;
use super::conversions::Value;
use super::names::Binding;
use crate::matrel::built_ins::{Row, Rule};
use crate::matrel::checked::{Expr, ExprKind, Type};
use crate::matrel::foreign;
use crate::matrel::syntax::token::name_length;
use crate::string_literal::{content, unescape};
use crate::syntax_error::quote;
use crate::{Diagnostic, Span, suggest};

impl Checker<'_> {
    pub(super) fn string(&mut self, span: Span) -> Option<ExprKind> {
        let literal = self.text(span);
        let (content, start) = (content(literal), span.start + literal.chars().next().map_or(0, char::len_utf8));
        let plain = |text: &str| ExprKind::String(unescape(text).into());
        self.warn_of_foreign_notation(content, start);
        let mut parts = Vec::new();
        let mut taken = 0;
        for (at, length) in placeholders(content) {
            let name = Span::new(start + at, start + at + length);
            if !content[at + length..].starts_with('>') {
                self.warn_of_part(name, &content[at + length..]);
                continue;
            }
            let value = if self.is_game_value(name) {
                self.call(name, &[], None).map(|(kind, ty)| Expr { kind, ty, span: name })
            } else {
                let Some(binding) = self.named_in_string(name) else { continue };
                self.read(binding, name)
            };
            let text = self.as_text(Value::new(value?))?;
            let before = &content[taken..at - "<".len()];
            parts.extend((!before.is_empty()).then(|| Expr { kind: plain(before), ty: Type::String, span }));
            parts.push(text);
            taken = at + length + ">".len();
        }
        let rest = &content[taken..];
        if parts.is_empty() {
            return Some(plain(rest));
        }
        parts.extend((!rest.is_empty()).then(|| Expr { kind: plain(rest), ty: Type::String, span }));
        Some(ExprKind::Join(parts))
    }

    /// `turn`, `opponent`, `seat` or `players`, where nothing hides it.
    fn is_game_value(&self, name: Span) -> bool {
        let is_value = |row: &Row| row.is_game_value() || matches!(row.rule, Rule::Players);
        self.built_in_named(name).is_some_and(is_value) && self.hider(name).is_none()
    }

    fn named_in_string(&mut self, name: Span) -> Option<Binding> {
        let binding = self.innermost(self.text(name));
        let Some(binding) = binding.filter(|binding| !binding.ty.is_matrix()) else {
            self.warn_of_placeholder(name, binding.is_some());
            return None;
        };
        self.index.mention(name, binding.symbol);
        Some(binding)
    }

    /// The first escape or `{name}` of another language, in a literal whose content starts at `start`.
    fn warn_of_foreign_notation(&mut self, content: &str, start: usize) {
        let mut is_escaped = false;
        let found = content.char_indices().find_map(|(at, character)| {
            is_escaped = character == '\\' && !is_escaped;
            let rest = &content[at + character.len_utf8()..];
            let (length, hint) = match character {
                '\\' if is_escaped => foreign::escape(rest)?,
                '{' => {
                    let name = &rest[..name_length(rest)];
                    let is_value = self.innermost(name).is_some_and(|binding| !binding.ty.is_matrix());
                    let hint = "A string shows a variable whose name is in angle brackets: `\"Score: <score>\"`.";
                    (is_value && rest[name.len()..].starts_with('}')).then_some((name.len() + "}".len(), hint))?
                }
                _ => return None,
            };
            Some((Span::new(start + at, start + at + 1 + length), hint))
        });
        if let Some((written, hint)) = found {
            let title = format!("{} will be printed as it is written", self.quote(written));
            self.warnings.push(Diagnostic::warning(title, written, "this means nothing in a string").hint(hint));
        }
    }

    /// `<step:cost>` and `<xs[1]>`. `rest` is what follows the name in the string.
    fn warn_of_part(&mut self, name: Span, rest: &str) {
        let suffix = rest.split_inclusive(['>', '<', ' ']).next().unwrap_or_default();
        let has_parts = |binding: Binding| !binding.ty.is_number() && binding.ty != Type::Boolean;
        if suffix.ends_with('>') && self.innermost(self.text(name)).is_some_and(has_parts) {
            let written = Span::new(name.start - "<".len(), name.end + suffix.len());
            let title = format!("{} will be printed as it is written", self.quote(written));
            let warning = Diagnostic::warning(title, written, "only a plain name can stand here");
            self.warnings.push(warning.hint("Join the part to the text with `+`."));
        }
    }

    /// Stays silent about such as `<enter>`, which is near no name.
    fn warn_of_placeholder(&mut self, span: Span, is_matrix: bool) {
        let name = self.text(span);
        if !self.reported_placeholders.insert(name) {
            return;
        }
        let title = format!("{} will be printed as it is written", quote(&format!("<{name}>")));
        let warning = |label| Diagnostic::warning(title, span, label).note("Write `\\<` if the `<` itself is meant.");
        let warning = if is_matrix {
            warning("a matrix has no text").hint("Draw it with `printMatrix`.")
        } else if self.function_named(span).is_some() {
            warning("a function, not a variable").hint("Join its result to the text with `+`.")
        } else if let Some(elsewhere) = self.out_of_scope(span) {
            Diagnostic { secondary: elsewhere.secondary, ..warning("this variable does not exist here") }
        } else if let Some(near) = suggest::nearest(name, self.suggestible_variables()) {
            warning("no variable has this name").suggest(Some(near))
        } else {
            return;
        };
        self.warnings.push(warning);
    }
}

/// The offset and length of each name that stands between an unescaped `<` and a `>`, a `:` or a `[`.
fn placeholders(content: &str) -> impl Iterator<Item = (usize, usize)> {
    let mut is_escaped = false;
    content.char_indices().filter_map(move |(at, character)| {
        let opens = character == '<' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        let length = opens.then(|| name_length(&content[at + 1..]))?;
        (length > 0 && content[at + 1 + length..].starts_with(['>', ':', '['])).then_some((at + 1, length))
    })
}
