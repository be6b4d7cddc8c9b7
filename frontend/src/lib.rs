//! Source text to checked tree to IR, with diagnostics and formatting.
//!
//! Trees are walked by recursion, so everything here wants a thread with [`limits::STACK_BYTES`] of stack.

pub mod braces;
mod diagnostic;
mod encoding;
pub mod gridlok;
mod language;
pub mod layout;
pub mod limits;
mod lowering;
pub mod matrel;
pub mod matrexp;
mod render;
mod source;
pub mod string_literal;
pub mod suggest;
pub mod symbols;
pub mod syntax_error;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use encoding::decode_text;
pub use language::Language;
pub use matrel::Loader;
pub use render::{render, render_json};
pub use source::{Source, Span};
use symbols::SymbolIndex;

/// A checked program of any language.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one to a run")]
pub enum Program {
    Matrel(matrel::checked::Program),
    Matrexp(matrexp::Program),
    Gridlok(Box<gridlok::checked::Program>),
}

/// Attaches to `source`, which is what is at `path`, the files that it imports. This comes before all else.
pub fn load_imports(language: Language, source: &mut Source, path: &std::path::Path, loader: &dyn Loader) {
    if language == Language::Matrel {
        matrel::load_imports(source, path, loader);
    }
}

/// The checked program, unless there are errors, and the diagnostics: errors before warnings, each in source order.
pub fn analyse(language: Language, source: &Source) -> (Option<Program>, Vec<Diagnostic>) {
    let file_problem = source.file_problem();
    if file_problem.as_ref().is_some_and(Diagnostic::is_error) {
        return (None, Vec::from_iter(file_problem));
    }
    let (program, mut diagnostics) = match language {
        Language::Matrel => wrap(matrel::analyse(source), Program::Matrel),

        Language::Gridlok => wrap(gridlok::analyse(source), |program| Program::Gridlok(Box::new(program))),

        Language::Matrexp => wrap(matrexp::analyse(source), Program::Matrexp),
    };
    diagnostics.extend(file_problem);
    diagnostics.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.primary.span.start));
    (program, diagnostics)
}

fn wrap<T>(analysis: (Option<T>, Vec<Diagnostic>), variant: fn(T) -> Program) -> (Option<Program>, Vec<Diagnostic>) {
    (analysis.0.map(variant), analysis.1)
}

/// The syntax tree as text, or the syntax errors.
pub fn dump_syntax(language: Language, source: &Source) -> Result<String, Vec<Diagnostic>> {
    readable(source)?;
    match language {
        Language::Matrel => matrel::dump_syntax(source),

        Language::Gridlok => gridlok::dump_syntax(source),

        Language::Matrexp => matrexp::dump_syntax(source),
    }
}

/// The source in the one style, with LF line ends, or the syntax errors.
pub fn format(language: Language, source: &Source) -> Result<String, Vec<Diagnostic>> {
    readable(source)?;
    match language {
        Language::Matrel => matrel::format(source),

        Language::Gridlok => gridlok::format(source),

        Language::Matrexp => matrexp::format(source),
    }
}

/// The program's names, for an editor.
pub fn index_symbols(language: Language, source: &Source) -> SymbolIndex {
    match language {
        Language::Matrel => matrel::index_symbols(source),

        Language::Gridlok => gridlok::index_symbols(source),

        Language::Matrexp => SymbolIndex::default(),
    }
}

fn readable(source: &Source) -> Result<(), Vec<Diagnostic>> {
    source.file_problem().filter(Diagnostic::is_error).map_or(Ok(()), |error| Err(vec![error]))
}

/// The program as IR. With `debug`, it tells a debugger of its variables.
pub fn lower(program: &Program, source: &Source, debug: bool) -> midend::Module {
    let mut module = match program {
        Program::Gridlok(program) => gridlok::lower(program, source, debug),
        Program::Matrexp(program) => matrexp::lower(program, source),
        Program::Matrel(program) => matrel::lower(program, source, debug),
    };
    module.note_written_calls();
    module
}
