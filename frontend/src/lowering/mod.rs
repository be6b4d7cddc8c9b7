//! What the lowerings of MatrEL and GridLok share.

mod control;
mod lists;
mod mixing;

pub use control::Structured;
pub use lists::List;
pub use mixing::{Dice, hashed};
