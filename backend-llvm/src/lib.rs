//! IR to LLVM IR, object code and a linked program.

mod arithmetic;
mod calls;
mod counting;
mod debug_info;
mod decimal;
mod emitter;
mod function;
pub mod link;
mod lists;
mod loose;
mod machine;
mod matrix;
mod memory;
mod narrowing;
mod program;
mod random;
mod strings;

use inkwell::context::Context;
use inkwell::targets::FileType;
use midend::Level;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// Any processor of this machine's kind.
    #[default]
    Generic,
    /// This machine's processor, with all its extensions.
    NativeCpu,
    WebAssembly,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub level: Level,
    pub target: Target,
    pub debug_info: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Artifact {
    LlvmIr,
    Assembly,
    Object,
}

pub struct Output {
    pub bytes: Vec<u8>,
    /// The functions that the code calls and does not define.
    pub imports: Vec<String>,
}

/// LLVM refused what we gave it, which is a bug of ours.
#[derive(Debug)]
pub struct CodegenError(String);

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

/// Translates a module whose reference counts are in place. `finished` is told the name of each step as it ends.
pub fn compile(
    module: &midend::Module,
    options: Options,
    artifact: Artifact,
    finished: &mut dyn FnMut(&'static str),
) -> Result<Output, CodegenError> {
    let context = Context::create();
    let machine = machine::create(options)?;
    let translated = program::translate(&context, &machine, module, options);
    translated.verify()?;
    finished("llvm-translate");
    machine::optimise(&machine, &translated, options.level)?;
    finished("llvm-optimise");
    let undefined = translated.get_functions().filter(|function| function.count_basic_blocks() == 0);
    let imports = undefined.map(|function| function.get_name().to_string_lossy().into_owned()).collect();
    let file_type = match artifact {
        Artifact::LlvmIr => return Ok(Output { bytes: translated.print_to_string().to_bytes().to_vec(), imports }),
        Artifact::Assembly => FileType::Assembly,
        Artifact::Object => FileType::Object,
    };
    let buffer = machine.write_to_memory_buffer(&translated, file_type)?;
    finished("llvm-generate");
    let mut bytes = buffer.as_slice().to_vec();
    if artifact == Artifact::Assembly {
        bytes.pop_if(|last| *last == 0);
    }
    Ok(Output { bytes, imports })
}
