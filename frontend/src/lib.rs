//! Source text to checked tree to IR, with diagnostics and formatting.
//!
//! Trees are walked by recursion, so everything here wants a thread with [`limits::STACK_BYTES`] of stack.

mod diagnostic;
mod encoding;
mod language;
pub mod limits;
pub mod matrel;
mod render;
mod source;
pub mod string_literal;
pub mod suggest;
pub mod symbols;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use language::Language;
pub use render::{render, render_json};
pub use source::{Source, Span};

/// A checked program of any language.
#[derive(Debug)]
pub enum Program {
    Matrel(matrel::checked::Program),
}
