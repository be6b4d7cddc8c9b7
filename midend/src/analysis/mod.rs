//! Facts about the IR. No analysis changes it.

mod calls;
mod cfg;
mod effects;
mod matrices;
mod uses;

pub use calls::{CallGraph, strong_components};
pub use cfg::{Cfg, Visit};
pub use effects::{Access, Effects};
pub use matrices::{MatrixSet, MatrixSets};
pub use uses::{Definitions, use_counts};
