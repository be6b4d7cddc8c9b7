//! IR to LLVM IR, object code and a linked program.

pub mod link;
