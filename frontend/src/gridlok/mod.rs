//! GridLok: a board, pieces with click handlers, and win conditions.

mod ast;
mod blocks;
mod check;
pub mod checked;
mod dump;
mod footprint;
mod format;
mod inference;
mod labels;
mod lexer;
mod lower;
mod mistakes;
mod parse;
mod symbols;
mod token;
mod vocabulary;

pub use lower::lower;
pub use symbols::index_symbols;

use crate::{Diagnostic, Source};

pub fn analyse(source: &Source) -> (Option<checked::Program>, Vec<Diagnostic>) {
    match parse::parse(source) {
        Ok((file, _)) => {
            let check::Analysis { mut program, diagnostics, .. } = check::check(&file);
            if diagnostics.iter().any(Diagnostic::is_error) {
                return (None, diagnostics);
            }
            program.footprint = checked::Footprint::of(&program);
            program.labels = checked::Labels::of(&program);
            (Some(program), diagnostics)
        }
        Err(error) => (None, vec![*error]),
    }
}

pub fn dump_syntax(source: &Source) -> Result<String, Vec<Diagnostic>> {
    let (file, _) = parse::parse(source).map_err(|error| vec![*error])?;
    Ok(dump::dump(source, &file))
}

pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    let (_, lexed) = parse::parse(source).map_err(|error| vec![*error])?;
    Ok(format::format(source, &lexed))
}
