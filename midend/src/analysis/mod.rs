//! Facts about the IR. No analysis changes it.

mod calls;
mod cfg;
mod matrices;

pub use calls::{CallGraph, strong_components};
pub use cfg::{Cfg, Visit};
pub use matrices::{MatrixSet, MatrixSets};
