//! The pipeline, as the compiler that `testsuite` checks.

use std::path::Path;

use backend_llvm::link::Runtime;
use backend_llvm::{LLVM_OPTIMISER, Options, Target};
use frontend::{Diagnostic, Language, Program, Source};
use midend::{Level, Settings};
use testsuite::{Build, Compiler};

use crate::failure::Failure;
use crate::images;
use crate::imports::Disk;
use crate::pipeline::{self, Pipeline};

pub struct InProcess {
    pub target: Target,
}

impl InProcess {
    pub const GENERIC: InProcess = InProcess { target: Target::Generic };
}

impl Compiler for InProcess {
    fn analyse(&self, language: Language, source: &mut Source, path: &Path) -> (Option<Program>, Vec<Diagnostic>) {
        frontend::load_imports(language, source, path, &Disk);
        images::analyse(language, source, path)
    }

    fn passes(&self, level: Level) -> Vec<&'static str> {
        pipeline::optional_passes(level)
    }

    fn build(&self, build: Build, executable: &Path) -> Result<Vec<&'static str>, String> {
        let options = Options { level: build.level, target: self.target, ..Options::default() };
        let llvm_off = (!build.llvm_optimises).then_some(LLVM_OPTIMISER);
        let passes_off = [build.passes_off, llvm_off.as_slice()].concat();
        let mut pipeline = Pipeline::new(options, Settings { passes_off: &passes_off, verify_each: true });
        let runtime = if build.sanitised { Runtime::Sanitised } else { Runtime::Optimised };
        match pipeline.executable(build.program, build.source, runtime, executable) {
            Ok(()) => Ok(pipeline.report.fired),
            Err(Failure::Bug(cause)) => Err(cause),
            Err(other) => Err(other.to_string()),
        }
    }
}
