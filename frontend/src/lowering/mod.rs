//! What the lowerings of MatrEL and GridLok share.

mod control;
mod lists;

pub use control::Structured;
pub use lists::List;
