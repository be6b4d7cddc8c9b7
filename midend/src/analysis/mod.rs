//! Facts about the IR. No analysis changes it.

mod affine;
mod cache;
mod calls;
mod cfg;
mod effects;
mod extents;
mod flow;
mod frequency;
mod initialised;
mod line_loop;
mod lists;
mod liveness;
mod loops;
mod matrices;
mod predictions;
mod prover;
mod ranges;

mod uses;

pub(crate) use affine::{Affine, Bound, Origin};
pub(crate) use cache::Analyses;
pub use calls::CallGraph;
pub(crate) use calls::strong_components;
pub use cfg::Cfg;
pub(crate) use cfg::Visit;
pub use effects::{Access, Effects};
pub(crate) use extents::{Extent, Extents};
pub(crate) use flow::Flow;
pub use frequency::Frequencies;
pub(crate) use initialised::set_before_use;
pub(crate) use line_loop::{LineLoop, Stroke, Work};
pub(crate) use lists::{ListSet, ListSets};
pub(crate) use liveness::Liveness;
pub(crate) use loops::{Induction, Loop, Loops};
pub use matrices::{MatrixSet, MatrixSets};
pub(crate) use predictions::{predicted_conditions, steering_values};
pub(crate) use prover::Prover;
pub(crate) use ranges::{Entry, Ranges};

pub use uses::size;
pub(crate) use uses::{Definitions, incoming_arguments, needed_values, use_counts};
