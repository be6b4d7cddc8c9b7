//! Source text to checked tree to IR, with diagnostics and formatting.

mod diagnostic;
mod language;
mod source;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use language::Language;
pub use source::{Source, Span};
