//! The typed SSA IR, its analyses and its passes. `docs/ir.md` describes the IR.

pub mod analysis;
mod builder;
mod edit;
pub mod ir;
mod text;
mod verify;

pub use builder::Builder;
pub use ir::*;
pub use text::{ParseError, parse};
pub use verify::{VerifyError, verify};
