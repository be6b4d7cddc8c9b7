//! Checks subscripts and parts: of matrices, lists, strings, records and cells.

use super::Checker;
use super::conversions::Value;
use crate::matrel::checked::{Expr, ExprKind, Region, Step, StepKind, Type};
use crate::matrel::syntax::ast::{self, Subscript};
use crate::matrel::vocabulary::hint_for_method;
use crate::{Diagnostic, Span, suggest};

/// What a query, a `for` or an assignment may be given.
pub enum Operand {
    Value(Value),
    Region { matrix: Expr, region: Region, span: Span },
}

/// What subscripts pick from a matrix.
enum Picked {
    Element(Expr),
    Region(Region),
}

impl Value {
    fn select(self, kind: StepKind, ty: Type, span: Span) -> Value {
        let (from, mut steps) = match self.expr.kind {
            ExprKind::Select { from, steps } => (from, steps),
            _ => (self.expr.into(), Vec::with_capacity(1)),
        };
        steps.push(Step { kind, ty, span });
        Value::new(Expr { kind: ExprKind::Select { from, steps }, ty, span })
    }
}

fn subscript_of(suffixed: &ast::Expr) -> Option<&Subscript> {
    if let ast::ExprKind::Index { subscript, .. } = &suffixed.kind { Some(subscript) } else { None }
}

impl Checker<'_> {
    pub(super) fn operand(&mut self, syntax: &ast::Expr, goal: Option<Type>) -> Option<Operand> {
        let (root, suffixed) = syntax.ungrouped().suffixes();
        if suffixed.is_empty() {
            return self.value_for(syntax, goal).map(Operand::Value);
        }
        let (mut value, mut rest) = (self.value(root)?, &suffixed[..]);
        if let (Type::Matrix(content), Some(first)) = (value.ty, subscript_of(rest[0])) {
            let (picked, taken) = self.pick(first, rest.get(1).copied().and_then(subscript_of), rest)?;
            let span = rest[taken - 1].span;
            rest = &rest[taken..];
            value = match picked {
                Picked::Element(at) => value.select(StepKind::Element(at), content.ty(), span),
                Picked::Region(_) if !rest.is_empty() => return self.region_as_value(span),
                Picked::Region(region) => return Some(Operand::Region { matrix: value.expr, region, span }),
            };
        }
        for suffix in rest {
            let (kind, ty) = match &suffix.kind {
                ast::ExprKind::Part { name, .. } => self.field(&value, *name)?,
                _ => self.index(&value, subscript_of(suffix)?, suffix.span)?,
            };
            value = value.select(kind, ty, suffix.span);
        }
        Some(Operand::Value(Value { span: syntax.span, ..value }))
    }

    /// What the first subscripts pick, and how many of them that takes.
    fn pick(&mut self, first: &Subscript, second: Option<&Subscript>, all: &[&ast::Expr]) -> Option<(Picked, usize)> {
        let span = all[usize::from(second.is_some())].span;
        let region = match (first, second) {
            (Subscript::At(at), _) => return self.value(at).and_then(|at| self.pick_from(at, second, span)),
            (Subscript::All, Some(Subscript::All)) => Region::Whole,
            (Subscript::All, Some(Subscript::At(at))) => Region::Column(self.expect(at, Type::Int, "a column")?.into()),
            (Subscript::UpDiagonal, None) => Region::UpDiagonal,
            (Subscript::DownDiagonal, None) => Region::DownDiagonal,
            (Subscript::All, None) => return self.fail(incomplete_subscripts(span)),
            _ => return self.fail(diagonal_not_alone(span)),
        };
        Some((Picked::Region(region), 1 + usize::from(second.is_some())))
    }

    fn pick_from(&mut self, first: Value, second: Option<&Subscript>, span: Span) -> Option<(Picked, usize)> {
        match (first.ty, second) {
            (Type::Int, None) => self.fail(incomplete_subscripts(span)),
            (_, None) | (Type::Cell, Some(Subscript::At(_))) => {
                Some((Picked::Element(self.require(first, Type::Cell, "a single subscript")?), 1))
            }
            (_, Some(Subscript::At(column))) => Some((Picked::Element(self.cell(Some(first), column)?), 2)),
            (_, Some(Subscript::All)) => {
                Some((Picked::Region(Region::Row(self.require(first, Type::Int, "a row")?.into())), 2))
            }
            _ => self.fail(diagonal_not_alone(span)),
        }
    }

    fn index(&mut self, whole: &Value, subscript: &Subscript, span: Span) -> Option<(StepKind, Type)> {
        let Some(element) = whole.ty.element().or((whole.ty == Type::String).then_some(Type::String)) else {
            let title = format!("only a matrix, a list or a string has subscripts, but this is {}", self.a(whole.ty));
            return self.fail(self.blame_hidden_word(Diagnostic::error(title, whole.span, self.a(whole.ty))));
        };
        let Subscript::At(at) = subscript else {
            let error = Diagnostic::error("only a matrix has rows, columns and diagonals", span, "needs an index");
            return self
                .fail(error.also(whole.span, self.a(whole.ty)).hint("Write `xs[i]`, or `xs[i..j]` for a part."));
        };
        Some(match at.as_range() {
            Some(ends) => (StepKind::Slice(self.range(ends)?.into()), whole.ty),
            None => (StepKind::Index(self.expect(at, Type::Int, "an index")?), element),
        })
    }

    pub(super) fn range(&mut self, ends: [&ast::Expr; 2]) -> Option<[Expr; 2]> {
        let [low, high] = ends.map(|end| self.expect(end, Type::Int, "a range"));
        Some([low?, high?])
    }

    fn field(&mut self, whole: &Value, name: Span) -> Option<(StepKind, Type)> {
        let text = self.text(name);
        let error = match whole.ty {
            Type::Cell if let Some(part) = ["row", "column"].iter().position(|&part| part == text) => {
                return Some((StepKind::Field(part), Type::Int));
            }
            Type::Cell => {
                let error = Diagnostic::error(format!("a cell has no part {}", self.quote(name)), name, "unknown part");
                let meant = suggest::nearest(text, ["row", "column"]).or((text == "col").then_some("column"));
                error.note("The parts of a cell are `row` and `column`.").suggest(meant)
            }
            Type::Record(record) => return self.field_of_record(record, name),
            ty => {
                let title = format!("`:` needs a cell or a record, but this is {}", self.a(ty));
                let for_list = || format!("Pick one element first: `xs[i]:{text}`, or `{{first xs}}:{text}`.");
                let hint = hint_for_method(text).or_else(|| ty.is_list().then(for_list));
                Diagnostic { hint, ..Diagnostic::error(title, whole.span, self.a(ty)) }
            }
        };
        self.fail(error)
    }

    fn field_of_record(&mut self, record: usize, name: Span) -> Option<(StepKind, Type)> {
        let fields = &self.records[record].fields;
        let Some(index) = fields.iter().position(|field| field.name == self.text(name)) else {
            let title = format!("{} has no field {}", self.quote(self.records[record].name_span), self.quote(name));
            let meant = suggest::nearest(self.text(name), fields.iter().map(|field| &*field.name));
            let error = Diagnostic::error(title, name, "unknown field").suggest(meant);
            return self.fail(error.note(format!("It is `{}`.", self.record_form(record))));
        };
        self.index.mention(name, self.record_symbols[record].fields[index]);
        Some((StepKind::Field(index), fields[index].ty)).filter(|&(_, ty)| ty != Type::Nothing)
    }

    pub(super) fn region_as_value<T>(&mut self, span: Span) -> Option<T> {
        let error = Diagnostic::error("a region is not a value", span, "several cells")
            .note("A region can be filled with one string, or searched with `every`, `any` or `count`.");
        self.fail(
            error.hint(format!("To test all its cells, write `every {} \"X\"`.", self.quote(span).trim_matches('`'))),
        )
    }
}

fn incomplete_subscripts(span: Span) -> Diagnostic {
    Diagnostic::error("a matrix needs both a row and a column", span, "only one subscript")
        .hint("One cell is `m[r][c]`, a whole row `m[r][]`, and every cell `m[][]`.")
}

fn diagonal_not_alone(span: Span) -> Diagnostic {
    Diagnostic::error("a diagonal takes no other subscript", span, "two subscripts")
        .hint("The diagonals are `m[\\]` and `m[/]`.")
}
