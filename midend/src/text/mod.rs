//! The IR as text, which parses back to the same module.

mod mnemonics;
mod parse;
mod print;
mod tokens;

pub use parse::parse;
pub use tokens::ParseError;
