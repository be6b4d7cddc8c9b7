//! The target machine, and LLVM's command line.

use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::targets::{self, CodeModel, InitializationConfig, RelocMode, TargetMachine, TargetTriple};
use midend::Level;

use crate::error::CodegenError;
use crate::guards;
use crate::options::Target;

pub fn create(target: Target, level: Level) -> Result<TargetMachine, CodegenError> {
    static TARGETS: Once = Once::new();
    TARGETS.call_once(|| {
        let config = InitializationConfig::default();
        targets::Target::initialize_x86(&config);
        targets::Target::initialize_aarch64(&config);
        targets::Target::initialize_webassembly(&config);
        let flags = [
            c"matrelc",
            // Carrying a loaded cell over to a loop's next trip turns each vector load into shuffles.
            c"-enable-load-in-loop-pre=false",
            // A select that depends on a board is seldom predictable, so it should not become a branch.
            c"-x86-cmov-converter=false",
            // A mask that is changed by a store of one byte cannot be read whole until that store has landed.
            c"-combiner-reduce-load-op-store-width=false",
            // A game's inner loops make few trips. Giving each address a counter in every loop around them only spills.
            c"-disable-lsr",
            // A row that is unrolled loses its tests for edges. A longer one is left to be vectorised.
            c"-unroll-threshold=500",
            c"-unroll-full-max-count=16",
        ];
        let flags: Vec<_> = flags.iter().chain(&guards::FLAGS).map(|flag| flag.as_ptr()).collect();
        // SAFETY: the strings end in NUL and are static, and no other thread uses LLVM until this is done.
        unsafe {
            inkwell::llvm_sys::support::LLVMParseCommandLineOptions(flags.len() as i32, flags.as_ptr(), c"".as_ptr())
        };
    });
    let (triple, relocation) = match target {
        Target::WebAssembly => (TargetTriple::create("wasm32-unknown-wasip1"), RelocMode::Static),
        _ => (TargetMachine::get_default_triple(), RelocMode::PIC),
    };
    let (cpu, features) = match target {
        Target::NativeCpu => {
            (TargetMachine::get_host_cpu_name().to_string(), TargetMachine::get_host_cpu_features().to_string())
        }
        Target::X86Level(name) => (name.into(), String::new()),
        Target::Generic if cfg!(target_arch = "x86_64") => ("x86-64".into(), String::new()),
        _ => ("generic".into(), String::new()),
    };
    let level = match level {
        Level::O0 => OptimizationLevel::None,
        Level::O1 => OptimizationLevel::Less,
        Level::O2 => OptimizationLevel::Default,
    };
    targets::Target::from_triple(&triple)?
        .create_target_machine(&triple, &cpu, &features, level, relocation, CodeModel::Default)
        .ok_or_else(|| CodegenError(format!("no target machine for {triple}")))
}

/// Whether the processor has `pdep`, and is not one of those that take hundreds of cycles over it.
pub fn deposits_quickly(machine: &TargetMachine) -> bool {
    let cpu = machine.get_cpu().to_string();
    let has_it = machine.get_feature_string().to_string_lossy().contains("+bmi2");
    cpu == "x86-64-v4" || (has_it && !["bdver4", "znver1", "znver2"].contains(&cpu.as_str()))
}
