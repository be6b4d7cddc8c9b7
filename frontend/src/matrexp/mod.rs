//! Matrexp: nested 4 × 4 matrices, drawn in text.
//!
//! `layout` finds the boxes, `parse` reads what stands in their cells, and `draw` turns the tree back into text.

pub mod ast;
mod draw;
mod dump;
mod layout;
mod lower;
mod parse;
#[cfg(test)]
mod tests;
mod token;

pub use ast::Program;
pub use draw::draw;
pub use lower::lower;

use crate::{Diagnostic, Source};

pub fn analyse(source: &Source) -> (Option<Program>, Vec<Diagnostic>) {
    match read(source) {
        Ok(program) => (Some(program), vec![]),
        Err(errors) => (None, errors),
    }
}

pub fn dump_syntax(source: &Source) -> Result<String, Vec<Diagnostic>> {
    Ok(dump::dump(&read(source)?, source))
}

/// Redraws every box as small as its content allows.
pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    Ok(draw(&read(source)?.matrix))
}

fn read(source: &Source) -> Result<Program, Vec<Diagnostic>> {
    let drawing = layout::read(source.text()).map_err(|error| vec![*error])?;
    parse::program(source.text(), &drawing)
}
