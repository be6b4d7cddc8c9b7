//! Changes to a function that the builder and several passes share.

mod bits;
mod blocks;
mod copier;
mod cursor;
mod layouts;
mod outline;
mod params;
mod paths;
mod sequence;
mod skip_ahead;
mod splice;
mod split;
mod ssa;
mod substitution;
mod trips;
mod versions;

pub use bits::Words;
pub use blocks::{Claims, compact_blocks, split_block, split_edge};
pub use copier::{Copier, demote_escaping};
pub use cursor::{Cursor, rewrite_block, rewrite_insts};
pub use layouts::{retype_matrices, set_layouts};
pub use outline::{merge_returns, outline};
pub use params::retain_params;
pub use paths::Paths;
pub use sequence::Sequence;
pub use skip_ahead::skip_ahead;
pub use splice::splice_call;
pub use split::split_function;
pub use ssa::{Variables, promote_variables};
pub use substitution::Substitution;
pub use trips::FirstTrip;
pub use versions::{Facts, Versions, version_loops};
