//! Changes to a function that the builder and several passes share.

mod blocks;
mod params;
mod ssa;
mod substitution;

pub use blocks::compact_blocks;
pub use params::{remove_dead_params, retain_params};
pub use ssa::promote_variables;
pub use substitution::Substitution;
