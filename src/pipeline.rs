//! From a checked program to an executable.

use std::path::Path;
use std::time::Instant;

use backend_llvm::Artifact;
use backend_llvm::link::{self, Runtime};
use frontend::{Program, Source};
use midend::{Level, Module, Report, Settings};

use crate::failure::Failure;
use crate::library::Library;
use crate::page;

/// The passes and the back end's optimisations that can be left out at a level, in the order in which they first run.
pub fn optional_passes(level: Level) -> Vec<&'static str> {
    [midend::optional_passes(level), backend_llvm::optional_passes(level)].concat()
}

/// One compilation, with a report of what its steps did and how long they took.
pub struct Pipeline<'a> {
    options: backend_llvm::Options,
    settings: Settings<'a>,
    pub report: Report,
    step_started: Instant,
}

impl<'a> Pipeline<'a> {
    pub fn new(options: backend_llvm::Options, settings: Settings<'a>) -> Self {
        Pipeline { options, settings, report: Report::default(), step_started: Instant::now() }
    }

    pub fn executable(
        &mut self,
        program: &Program,
        source: &Source,
        runtime: Runtime,
        output: &Path,
    ) -> Result<(), Failure> {
        let mut module = self.optimised(program, source)?;
        module.trail.lines = source.numbered_lines();
        let object = self.generate(&module, Artifact::Object)?;
        link::link_executable(&object.bytes, &object.imports, runtime, output)?;
        self.finished("link");
        Ok(())
    }

    /// The page that plays the game. The options' target is WebAssembly.
    pub fn page(&mut self, program: &Program, source: &Source, files: &page::Files) -> Result<String, Failure> {
        let module = self.optimised(program, source)?;
        let wasm = link::link_wasm(&self.generate(&module, Artifact::Object)?.bytes)?;
        self.finished("link");
        let parts = if module.driver.is_some() { &page::GAME } else { &page::PROGRAM };
        Ok(page::assemble(parts, source, files, &wasm))
    }

    /// The shared library of a MatrEL game.
    pub fn library(&mut self, library: &Library, runtime: Runtime) -> Result<Vec<u8>, Failure> {
        self.options.is_library = true;
        let Library { program, source, interface, .. } = library;
        let module =
            self.optimise(frontend::matrel::lower_library(program, source, self.notes_variables(), interface))?;
        let object = &self.generate(&module, Artifact::Object)?.bytes;
        let parts = link::LibraryParts { object, tables: &library.tables(), exports: &library.exports() };
        let linked = link::link_library(parts, runtime)?;
        self.finished("link");
        Ok(linked)
    }

    fn notes_variables(&self) -> bool {
        self.options.debug_info && self.options.level == Level::O0
    }

    pub fn optimised(&mut self, program: &Program, source: &Source) -> Result<Module, Failure> {
        self.optimise(frontend::lower(program, source, self.notes_variables()))
    }

    fn optimise(&mut self, mut module: Module) -> Result<Module, Failure> {
        self.finished("lower");
        let mut report = midend::optimise(&mut module, self.options.level, self.settings)?;
        report.times.splice(0..0, self.report.times.drain(..));
        (self.report, self.step_started) = (report, Instant::now());
        Ok(module)
    }

    pub fn generate(&mut self, module: &Module, artifact: Artifact) -> Result<backend_llvm::Output, Failure> {
        let (options, passes_off) = (self.options, self.settings.passes_off);
        let output = backend_llvm::compile(module, options, passes_off, artifact, &mut |step| self.finished(step))?;
        self.report.fired.extend(&output.fired);
        Ok(output)
    }

    /// Records the time since the step before.
    pub fn finished(&mut self, step: &'static str) {
        let started = std::mem::replace(&mut self.step_started, Instant::now());
        self.report.times.push((step, started.elapsed()));
    }
}
