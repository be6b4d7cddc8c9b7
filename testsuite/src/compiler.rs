//! What the test suite needs of the compiler under test.

use std::path::Path;

use frontend::{Diagnostic, Language, Program, Source};
pub use midend::Level;

pub const LEVELS: [Level; 3] = [Level::O0, Level::O1, Level::O2];

/// One executable to build.
#[derive(Clone, Copy)]
pub struct Build<'a> {
    pub source: &'a Source,
    pub program: &'a Program,
    pub level: Level,
    /// Passes of ours to leave out.
    pub passes_off: &'a [&'static str],
    /// Without it, LLVM treats what our passes made as it would at `-O0`.
    pub llvm_optimises: bool,
    /// Whether to link the runtime that is built under AddressSanitizer, LeakSanitizer and UBSan.
    pub sanitised: bool,
}

/// A compiler that builds in this process, from many threads at once.
pub trait Compiler: Sync {
    /// Checks the source that is at a path, and attaches its imports. The default reads none of the files that it names.
    fn analyse(&self, language: Language, source: &mut Source, _path: &Path) -> (Option<Program>, Vec<Diagnostic>) {
        frontend::analyse(language, source)
    }

    /// The passes of ours that can be left out at `level`, each once, in the order in which they first run.
    fn passes(&self, level: Level) -> Vec<&'static str>;

    /// Writes `executable`, verifying the IR after every pass, and gives the passes that changed the program.
    ///
    /// The runner reports an error, and a panic too, as a failure of the case.
    fn build(&self, build: Build, executable: &Path) -> Result<Vec<&'static str>, String>;

    /// The levels at which each case is built.
    fn levels(&self) -> &[Level] {
        &LEVELS
    }
}

/// A compiler that is checked at one level only.
pub struct AtLevel<'a>(pub &'a dyn Compiler, pub Level);

impl Compiler for AtLevel<'_> {
    fn analyse(&self, language: Language, source: &mut Source, path: &Path) -> (Option<Program>, Vec<Diagnostic>) {
        self.0.analyse(language, source, path)
    }

    fn passes(&self, level: Level) -> Vec<&'static str> {
        self.0.passes(level)
    }

    fn build(&self, build: Build, executable: &Path) -> Result<Vec<&'static str>, String> {
        self.0.build(build, executable)
    }

    fn levels(&self) -> &[Level] {
        std::slice::from_ref(&self.1)
    }
}
