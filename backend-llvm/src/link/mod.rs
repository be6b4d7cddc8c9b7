//! Object code and the runtime become a program, through a C compiler.

mod error;
mod library;
mod native;
mod runtime_build;
mod scratch;
mod tool;
mod wasm;

pub use error::LinkError;
pub use library::{LibraryParts, link_library};
pub use native::{Runtime, link_executable};
pub use scratch::Scratch;
pub use wasm::link_wasm;
