//! The typed SSA IR, its analyses and its passes. `docs/ir.md` describes the IR.

pub mod analysis;
mod builder;
mod context;
mod cost;
mod edit;
pub mod ir;
mod optimiser;
mod passes;
mod pipeline;
mod remarks;
mod text;
mod verify;

pub use builder::Builder;
pub use context::Report;
pub use ir::*;
pub use optimiser::{PassFailure, Settings, optimise, optional_passes, run_passes};
pub use pipeline::{Level, RETIRED_PASSES};
pub use remarks::{Remark, RemarkKind};
pub use text::{ParseError, parse};
pub use verify::{VerifyError, verify};
