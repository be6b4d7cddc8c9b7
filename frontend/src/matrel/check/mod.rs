//! Syntax tree to checked tree.
//!
//! A method that returns `None` has reported why, and its callers report nothing more about that code.

mod built_ins;
mod calls;
mod conversions;
mod expressions;
mod flow;
mod matrices;
mod names;
mod operators;
mod statements;
mod strings;

use std::collections::{HashMap, HashSet};

use super::checked::{Body, Expr, ExprKind, Function, Program, Statement, StatementKind, Type, Variable};
use super::syntax::ast;
use crate::symbols::{Symbol, SymbolId, SymbolIndex, SymbolKind};
use crate::syntax_error::quote;
use crate::{Diagnostic, Source, Span};
use names::Variables;

pub struct Outcome {
    /// Whole only if there are no errors.
    pub program: Program,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub index: SymbolIndex,
}

struct Signature {
    name: Span,
    parameters: Vec<(Span, Type)>,
    result: Type,
    is_appendix: bool,
    /// As hover and hints show it.
    text: String,
    symbol: SymbolId,
}

struct Checker<'s> {
    source: &'s Source,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    index: SymbolIndex,
    signatures: Vec<Signature>,
    function_named: HashMap<&'s str, usize>,
    variables: Variables<'s>,
    /// The first use of each, which alone is reported.
    unknown_names: HashMap<&'s str, Span>,
    /// Uses that were reported before an earlier one was met: functions are checked after the code around them.
    repeated_unknown_names: HashSet<Span>,
    /// The `<name>`s in strings that name nothing with a text. Each is reported once.
    reported_placeholders: HashSet<&'s str>,
    /// The function being checked; `None` at top level.
    function: Option<usize>,
    loop_depth: usize,
}

pub fn check(source: &Source, items: &[ast::Item]) -> Outcome {
    let (mut functions, mut top_level) = (Vec::new(), Vec::new());
    for item in items {
        match item {
            ast::Item::Function(function) => functions.push(function),
            ast::Item::Statement(statement) => top_level.push(statement),
        }
    }
    let mut checker = Checker {
        source,
        errors: Vec::new(),
        warnings: Vec::new(),
        index: SymbolIndex::default(),
        signatures: Vec::new(),
        function_named: HashMap::new(),
        variables: Variables::default(),
        unknown_names: HashMap::new(),
        repeated_unknown_names: HashSet::new(),
        reported_placeholders: HashSet::new(),
        function: None,
        loop_depth: 0,
    };
    functions.iter().for_each(|function| checker.declare_function(function));
    checker.declare_globals(&top_level);
    let top_level = checker.top_level(&top_level);
    let functions = functions.iter().enumerate().map(|(index, function)| checker.function(index, function)).collect();
    let Checker { mut errors, warnings, index, variables, repeated_unknown_names, .. } = checker;
    errors.retain(|error| !repeated_unknown_names.contains(&error.primary.span));
    Outcome { program: Program { globals: variables.globals, functions, top_level }, errors, warnings, index }
}

impl<'s> Checker<'s> {
    fn text(&self, span: Span) -> &'s str {
        self.source.slice(span)
    }

    fn quote(&self, span: Span) -> String {
        quote(self.text(span))
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.errors.push(error);
        None
    }

    fn in_appendix_function(&self) -> bool {
        self.function.is_some_and(|function| self.signatures[function].is_appendix)
    }

    fn declare_function(&mut self, function: &ast::Function) {
        let (name, is_appendix) = (self.text(function.name), function.is_appendix());
        if let Some(untyped) = function.parameters.iter().find(|parameter| parameter.ty.is_none() && !is_appendix) {
            let title = format!("the parameter {} has no type", self.quote(untyped.name));
            let hint = format!("Write its type before it, as in `int {}`.", self.text(untyped.name));
            self.errors.push(Diagnostic::error(title, untyped.name, "needs a type").hint(hint));
        }
        let parameters: Vec<_> =
            function.parameters.iter().map(|parameter| (parameter.name, parameter.ty.unwrap_or(Type::Int))).collect();
        let result = function.result.unwrap_or(if is_appendix { Type::Int } else { Type::Nothing });
        let listed: Vec<_> = parameters.iter().map(|&(name, ty)| format!("{ty} {}", self.text(name))).collect();
        let text = format!("{result} {name} {{{}}}", listed.join(", "));
        let symbol = self.index.define(Symbol::declared(name, SymbolKind::Function, text.clone(), function.name, None));
        self.function_named.insert(name, self.signatures.len());
        self.signatures.push(Signature { name: function.name, parameters, result, is_appendix, text, symbol });
    }

    fn top_level(&mut self, statements: &[&ast::Statement]) -> Body {
        let mut checked = Vec::new();
        statements.iter().for_each(|statement| self.statement(statement, &mut checked));
        flow::reaches_end(statements.iter().copied(), &mut self.warnings);
        checked.extend(self.call_of_main(statements));
        Body { locals: std::mem::take(&mut self.variables.locals), statements: checked }
    }

    fn call_of_main(&self, top_level: &[&ast::Statement]) -> Option<Statement> {
        let only_declares = top_level
            .iter()
            .all(|statement| matches!(statement.kind, ast::StatementKind::Declare { .. } | ast::StatementKind::Empty));
        let function = *self.function_named.get("main")?;
        let Signature { name: span, ref parameters, result: ty, .. } = self.signatures[function];
        let call = Expr { kind: ExprKind::Call { function, arguments: Vec::new() }, ty, span };
        (only_declares && parameters.is_empty()).then_some(Statement { kind: StatementKind::Evaluate(call), span })
    }

    fn function(&mut self, index: usize, function: &ast::Function) -> Function {
        self.function = Some(index);
        let (parameters, result) = (self.signatures[index].parameters.clone(), self.signatures[index].result);
        let mut statements = Vec::new();
        self.in_block(function.span, |checker| {
            for &(name, ty) in &parameters {
                checker.declare(name, ty, name.end);
            }
            function.body.statements.iter().for_each(|statement| checker.statement(statement, &mut statements));
        });
        if flow::reaches_end(&function.body.statements, &mut self.warnings) && result != Type::Nothing {
            let end = Span::new(function.body.span.end.saturating_sub(1), function.body.span.end);
            if function.is_appendix() {
                statements
                    .push(Statement { kind: StatementKind::Return(Some(Expr::default_of(result, end))), span: end });
            } else {
                self.errors.push(missing_return(self.text(function.name), function.name, result, end));
            }
        }
        Function {
            name: self.text(function.name).to_owned(),
            name_span: function.name,
            parameter_count: parameters.len(),
            result,
            body: Body { locals: std::mem::take(&mut self.variables.locals), statements },
        }
    }

    fn variable_named(&self, name: Span, ty: Type, scope_end: usize) -> Variable {
        Variable { name: self.text(name).to_owned(), name_span: name, ty, scope_end }
    }
}

fn missing_return(name: &str, span: Span, result: Type, end: Span) -> Diagnostic {
    let title = format!("{} can end without returning a value", quote(name));
    Diagnostic::error(title, span, format!("must return {}", super::vocabulary::a(result)))
        .also(end, "but can reach its end")
        .hint("Add a last `return`, for when no condition above it holds.")
}
