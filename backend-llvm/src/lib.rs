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
mod floats;
mod frame_sizes;
mod frames;
mod function;
mod guards;
pub mod link;
mod lists;
mod literals;
mod locals;
mod loose;
mod machine;
mod matrix;
mod memory;
mod module;
mod narrowing;
mod optimisations;
mod options;
mod passes;
mod program;
mod random;
mod records;
mod runtime;
mod sets;
mod state;
mod strings;
mod trail;
mod translator;

use inkwell::context::Context;
use inkwell::targets::FileType;
use midend::Level;

pub use crate::error::CodegenError;
use crate::optimisations::Optimisations;
pub use crate::optimisations::{LLVM_OPTIMISER, optional_passes};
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
    /// The optimisations that changed the code.
    pub fired: Vec<&'static str>,
}

/// Translates a module whose reference counts are in place. `finished` is told the name of each step as it ends.
pub fn compile(
    module: &midend::Module,
    options: Options,
    passes_off: &[&str],
    artifact: Artifact,
    finished: &mut dyn FnMut(&'static str),
) -> Result<Output, CodegenError> {
    let context = Context::create();
    let llvm_level = if passes_off.contains(&LLVM_OPTIMISER) { Level::O0 } else { options.level };
    let machine = machine::create(options.target, llvm_level)?;
    let optimisations = Optimisations::new(options.level, passes_off);
    let (translated, sites) = module::translate(&context, &machine, module, options, &optimisations);
    translated.verify()?;
    finished("llvm-translate");
    passes::optimise(&machine, &translated, llvm_level)?;
    if !module.trail.lines.is_empty() {
        trail::add(&translated, &module.trail, sites);
    }
    finished(LLVM_OPTIMISER);
    let undefined = translated.get_functions().filter(|function| function.count_basic_blocks() == 0);
    let imports = undefined.map(|function| function.get_name().to_string_lossy().into_owned()).collect();
    let output = |bytes| Ok(Output { bytes, imports, fired: optimisations.fired() });
    let file_type = match artifact {
        Artifact::LlvmIr => return output(translated.print_to_string().to_bytes().to_vec()),
        Artifact::Assembly => FileType::Assembly,
        Artifact::Object => FileType::Object,
    };
    let mut bytes = frame_sizes::generate(&machine, &translated, file_type)?;
    finished("llvm-generate");
    if artifact == Artifact::Assembly {
        bytes.pop_if(|last| *last == 0);
    }
    output(bytes)
}
