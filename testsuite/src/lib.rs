//! The differential runner, the program generators and the reducer.

mod analyses;
mod batch;
mod campaign;
mod case;
mod compiler;
mod diff;
mod execute;
mod failure;
pub mod generate;
mod outcome;
mod reduce;
mod rng;
mod runner;
mod stack;
mod suite;

pub use batch::on_large_stack;
pub use campaign::{Campaign, Summary};
pub use case::{Case, ErrorAt, find_programs};
pub use compiler::{AtLevel, Build, Compiler, LEVELS, Level};
pub use execute::Limits;
pub use failure::{Blame, Failure, Fault};
pub use outcome::{End, Outcome};
pub use reduce::reduce;
pub use rng::Rng;
pub use runner::{Passed, Reference, Runner};
pub use stack::stack_bytes;
pub use suite::Tally;
