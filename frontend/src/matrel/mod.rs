//! MatrEL.

pub mod checked;

use crate::symbols::SymbolIndex;
use crate::{Diagnostic, Source};

pub fn analyse(_source: &Source) -> (Option<checked::Program>, Vec<Diagnostic>) {
    (None, Vec::new())
}

pub fn dump_syntax(_source: &Source) -> Result<String, Vec<Diagnostic>> {
    Err(Vec::new())
}

pub fn format(_source: &Source) -> Result<String, Vec<Diagnostic>> {
    Err(Vec::new())
}

pub fn index_symbols(_source: &Source) -> SymbolIndex {
    SymbolIndex::default()
}
