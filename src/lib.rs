//! The `matrelc` command, and the pipeline that it drives.

pub mod commands;
pub mod failure;
pub mod files;
pub mod images;
pub mod imports;
pub mod in_process;
pub mod library;
mod lsp;
mod page;
pub mod pipeline;
pub mod process;
mod remarks;
mod replace;
pub mod streams;
mod terminal;
