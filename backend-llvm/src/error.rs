//! The error of code generation.

/// LLVM refused what we gave it, which is a bug of ours.
#[derive(Debug)]
pub struct CodegenError(pub(crate) String);

impl std::fmt::Display for CodegenError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "LLVM failed: {}", self.0)
    }
}

impl std::error::Error for CodegenError {}

impl From<inkwell::support::LLVMString> for CodegenError {
    fn from(message: inkwell::support::LLVMString) -> CodegenError {
        CodegenError(message.to_string())
    }
}
