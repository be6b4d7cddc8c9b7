//! The typed SSA IR, its analyses and its passes. `docs/ir.md` describes the IR.

pub mod analysis;
mod builder;
mod edit;
pub mod ir;
mod optimiser;
mod passes;
mod text;
mod verify;

pub use builder::Builder;
pub use ir::*;
pub use optimiser::{Level, PassFailure, Remark, Report, Settings, optimise, optional_passes, run_passes};
pub use text::{ParseError, parse};
pub use verify::{VerifyError, verify};
