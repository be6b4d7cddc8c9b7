//! Resolves written types, declares records, and words types for messages.

use super::Checker;
use crate::limits::MAX_RECORD_FIELDS;
use crate::matrel::checked::{Content, Field, Record, Type};
use crate::matrel::syntax::ast;
use crate::symbols::{Symbol, SymbolId, SymbolKind};
use crate::{Diagnostic, Span};

/// What an editor knows a record and its fields by.
pub struct RecordSymbols {
    pub record: SymbolId,
    pub fields: Vec<SymbolId>,
}

/// How far the search for a record that holds itself has come with one record.
#[derive(Clone, Copy)]
enum Visit {
    NotYet,
    Open,
    /// With how many fields it has, counting those of the records in it.
    Done(usize),
}

impl Checker<'_> {
    /// What has a faulty type gets [`Type::Nothing`], and nothing more is said about its uses.
    pub(super) fn type_or_nothing(&mut self, written: &ast::Type) -> Type {
        self.resolve_type(written).unwrap_or(Type::Nothing)
    }

    pub(super) fn resolve_type(&mut self, written: &ast::Type) -> Option<Type> {
        let named = match (self.record_named(written.name), self.text(written.name)) {
            (Some(record), _) => {
                self.record_mentions.push((written.name, record));
                Type::Record(record)
            }
            (None, "int") => Type::Int,
            (None, "float") => Type::Float,
            (None, "boolean" | "Boolean") => Type::Boolean,
            (None, "string") => Type::String,
            (None, "cell") => Type::Cell,
            (None, "matrix") => Type::Matrix(Content::String),
            (None, "empty") => Type::Nothing,
            (None, _) => return self.unknown_type(written.name),
        };
        let base = match named {
            _ if !written.is_matrix_of => named,
            Type::Int => Type::Matrix(Content::Int),
            _ => {
                let error = Diagnostic::error("there is no such kind of matrix", written.span, "not a type")
                    .note("A `matrix` holds strings, and an `int matrix` ints.");
                return self.fail(error.hint("For anything else use a list of lists, such as `float[][]`."));
            }
        };
        (0..written.lists).try_fold(base, |element, _| self.list_of(element, written.span))
    }

    pub(super) fn list_of(&mut self, element: Type, span: Span) -> Option<Type> {
        element.list().or_else(|| self.fail(cannot_hold_matrix("a list", span)))
    }

    /// All are named first, since a field may be of a later record.
    pub(super) fn declare_records(&mut self, records: &[&ast::Record]) {
        for &&ast::Record { name, .. } in records {
            self.records_by_name.insert(self.text(name), self.records.len());
            self.records.push(Record { name: self.text(name).to_owned(), name_span: name, fields: Vec::new() });
        }
        for (index, record) in records.iter().enumerate() {
            self.file = self.files.holding(record.name);
            record.fields.iter().for_each(|field| self.declare_field(index, field));
            self.index_record(index);
        }
        let mut visits = vec![Visit::NotYet; records.len()];
        (0..records.len()).for_each(|record| _ = self.measure_record(record, &mut visits));
    }

    fn declare_field(&mut self, record: usize, &ast::Parameter { ty, name }: &ast::Parameter) {
        let ty = match ty.map(|written| (self.type_or_nothing(&written), written.span)) {
            Some((Type::Matrix(_), span)) => self.fail(cannot_hold_matrix("a record", span)),
            Some((ty, _)) => Some(ty),
            None => self.fail(self.lacks_type("field", name)),
        };
        let fields = &self.records[record].fields;
        if let Some(first) = fields.iter().take(MAX_RECORD_FIELDS).find(|field| field.name == self.text(name)) {
            let error = Diagnostic::error(format!("the field {} is already declared", self.quote(name)), name, "again");
            self.errors.push(error.also(first.name_span, "first declared here").hint("Give one of them another name."));
        }
        let field = Field { name: self.text(name).to_owned(), name_span: name, ty: ty.unwrap_or(Type::Nothing) };
        self.records[record].fields.push(field);
    }

    pub(super) fn lacks_type(&self, noun: &str, name: Span) -> Diagnostic {
        Diagnostic::error(format!("the {noun} {} has no type", self.quote(name)), name, "needs a type")
            .hint(format!("Write its type before it, as in `int {}`.", self.text(name)))
    }

    fn index_record(&mut self, index: usize) {
        let record = &self.records[index];
        let symbol = Symbol::declared(&record.name, SymbolKind::Type, self.record_form(index), record.name_span, None);
        let fields: Vec<_> = record
            .fields
            .iter()
            .map(|field| {
                let signature = format!("{} {}:{}", field.ty.name(&self.records), record.name, field.name);
                Symbol::declared(&field.name, SymbolKind::Field, signature, field.name_span, None)
            })
            .collect();
        let fields = fields.into_iter().map(|field| self.index.define(field)).collect();
        self.record_symbols.push(RecordSymbols { record: self.index.define(symbol), fields });
    }

    /// `record Step {cell from, int cost}`.
    pub(super) fn record_form(&self, record: usize) -> String {
        let Record { name, fields, .. } = &self.records[record];
        let fields: Vec<_> =
            fields.iter().map(|field| format!("{} {}", field.ty.name(&self.records), field.name)).collect();
        format!("record {name} {{{}}}", fields.join(", "))
    }

    /// How many fields a record has, with those of the records in it; `None` while it is being measured. A field that
    /// closes a circle loses its type, as do all those of a record that is too large.
    fn measure_record(&mut self, record: usize, visits: &mut [Visit]) -> Option<usize> {
        match visits[record] {
            Visit::Done(count) => return Some(count),
            Visit::Open => return None,
            Visit::NotYet => visits[record] = Visit::Open,
        }
        let (name, mut count) = (self.quote(self.records[record].name_span), 0);
        for index in 0..self.records[record].fields.len() {
            let Field { ty, name_span, .. } = self.records[record].fields[index];
            let innermost = if let Type::List(list) = ty { list.innermost() } else { ty };
            let inner = if let Type::Record(inner) = innermost { self.measure_record(inner, visits) } else { Some(0) };
            if inner.is_none() {
                let error = Diagnostic::error(format!("{name} would hold itself"), name_span, "through this field")
                    .note("A record cannot hold itself, even through a list or another record.");
                self.errors.push(error.hint("Keep all of them in one list, and store an index into it: `int next`."));
                self.records[record].fields[index].ty = Type::Nothing;
            }
            count += 1 + inner.filter(|_| !ty.is_list()).unwrap_or(0);
            if count > MAX_RECORD_FIELDS {
                let error = Diagnostic::error(format!("{name} is too large"), name_span, "past the limit here")
                    .note("A record may have 1,000 fields, counting those of the records in it.");
                self.errors.push(error.hint("Keep some of them in a list."));
                self.records[record].fields.iter_mut().for_each(|field| field.ty = Type::Nothing);
                count = 0;
                break;
            }
        }
        visits[record] = Visit::Done(count);
        Some(count)
    }

    /// `an int`, `a list of strings`.
    pub(super) fn a(&self, ty: Type) -> String {
        match ty {
            Type::Int | Type::Matrix(Content::Int) => format!("an {}", ty.name(&[])),
            Type::Record(_) => format!("a record `{}`", ty.name(&self.records)),
            Type::List(list) => match list.element() {
                Type::List(_) | Type::Record(_) => format!("a list `{}`", ty.name(&self.records)),
                element => format!("a list of {}s", element.name(&[])),
            },
            Type::Nothing => "nothing".to_owned(),
            _ => format!("a {}", ty.name(&[])),
        }
    }
}

fn cannot_hold_matrix(holder: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{holder} cannot hold a matrix"), span, "a matrix")
        .hint("Keep a board there as a list of its rows, `string[]`, or as a list of lists.")
}
