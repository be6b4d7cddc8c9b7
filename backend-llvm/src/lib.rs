//! IR to LLVM IR, object code and a linked program.
//!
//! The modules depend one way. From the bottom: `program` holds what all functions share; `emitter`, `memory` and
//! `runtime` write instructions; `translator` maps one function's values; a module for each kind of operation translates
//! it; `function` hands each instruction to one of those; and `module` puts the whole together.

mod arithmetic;
mod calls;
mod counting;
mod debug_info;
mod decimal;
mod emitter;
mod error;
mod function;
pub mod link;
mod lists;
mod literals;
mod loose;
mod machine;
mod matrix;
mod memory;
mod module;
mod narrowing;
mod options;
mod program;
mod random;
mod runtime;
mod strings;
mod translator;

use inkwell::context::Context;
use inkwell::targets::FileType;

pub use crate::error::CodegenError;
pub use crate::options::{Options, Target};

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

/// Translates a module whose reference counts are in place. `finished` is told the name of each step as it ends.
pub fn compile(
    module: &midend::Module,
    options: Options,
    artifact: Artifact,
    finished: &mut dyn FnMut(&'static str),
) -> Result<Output, CodegenError> {
    let context = Context::create();
    let machine = machine::create(options)?;
    let translated = module::translate(&context, &machine, module, options);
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
