//! `matrelc FILE`: builds an executable, or shows a stage on the way.

use std::ffi::OsString;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use backend_llvm::link::Runtime;
use backend_llvm::{Artifact, Target};
use clap::{Args, ValueEnum};
use frontend::{Language, Program};

use super::cpu::Cpu;
use super::options::{CodeFlags, LanguageFlag};
use crate::failure::Failure;
use crate::files::{self, Input, Warnings};
use crate::library::{self, Library};
use crate::page;
use crate::pipeline::Pipeline;

#[derive(Args)]
pub struct Build {
    /// The source file, or - for standard input
    #[arg(required = true)]
    file: Option<PathBuf>,
    /// Taken only to say that there must be none
    #[arg(hide = true)]
    other_files: Vec<PathBuf>,
    /// Where to write the result [default: FILE's stem, or standard output for text]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// What to produce
    #[arg(long, value_enum, value_name = "KIND", default_value = "exe")]
    emit: Emit,
    /// Where the game will be played
    #[arg(long, value_enum, default_value = "native")]
    target: Platform,
    /// Put a text file in the page, for the game to read under this path; may be repeated
    #[arg(long, value_name = "FILE")]
    with_file: Vec<PathBuf>,
    #[command(flatten)]
    code: CodeFlags,
    #[command(flatten)]
    language: LanguageFlag,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Emit {
    /// The syntax tree
    Ast,
    /// Our IR, after our passes
    Mir,
    /// LLVM's IR, after its passes
    LlvmIr,
    /// Assembly
    Asm,
    /// An object file
    Obj,
    /// A program
    Exe,
    /// A game as a shared library, with its C header beside it
    Lib,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Platform {
    /// This kind of machine
    Native,
    /// A browser: the result is one self-contained HTML page
    Web,
}

impl Build {
    pub fn run(self) -> Result<u8, Failure> {
        let file = self.file.as_deref().ok_or_else(|| Failure::Usage("name a source file".into()))?;
        if let Some(other) = self.other_files.first() {
            return Err(Failure::Usage(format!(
                "a build takes one source file, but `{}` follows `{}`; to use both, `import` one in the other, \
                 and to name the result, write -o",
                other.display(),
                file.display()
            )));
        }
        let input = Input::read(file, self.language.lang)?;
        let target = self.code_target(input.language)?;
        let page_files = self.page_files()?;
        let output = self.output.clone().unwrap_or_else(|| self.default_output(file));
        refuse_sources(&input, &output)?;
        if self.emit == Emit::Exe && self.target == Platform::Native && files::is_standard_stream(&output) {
            return Err(Failure::Usage("a program cannot go to standard output; give -o a file name".into()));
        }
        if self.emit == Emit::Lib && files::is_standard_stream(&output) {
            return Err(Failure::Usage("a library cannot go to standard output; give -o a file name".into()));
        }
        if self.emit == Emit::Ast {
            let tree = frontend::dump_syntax(input.language, &input.source).inspect_err(|errors| input.show(errors));
            return files::write(&output, tree.map_err(|_| Failure::Reported)?.as_bytes()).map(|()| 0);
        }
        let (program, source) = (&input.check(Warnings::Shown)?, &input.source);
        self.code.with_pipeline(target, source, |pipeline| {
            let artifact = match self.emit {
                Emit::Exe if self.target == Platform::Web => {
                    return files::write(&output, pipeline.page(program, source, &page_files)?.as_bytes());
                }
                Emit::Exe => return pipeline.executable(program, source, Runtime::Optimised, &output),
                Emit::Ast | Emit::Mir => {
                    return files::write(&output, pipeline.optimised(program, source)?.to_string().as_bytes());
                }
                Emit::Lib => return write_library(pipeline, &input, program, &output),
                Emit::LlvmIr => Artifact::LlvmIr,
                Emit::Asm => Artifact::Assembly,
                Emit::Obj => Artifact::Object,
            };
            let module = pipeline.optimised(program, source)?;
            files::write(&output, &pipeline.generate(&module, artifact)?.bytes)
        })?;
        Ok(0)
    }

    fn code_target(&self, language: Language) -> Result<Target, Failure> {
        match (self.target, self.code.cpu.unwrap_or(Cpu::Generic)) {
            (Platform::Native, cpu) => cpu.target(),
            (Platform::Web, _) if self.emit == Emit::Lib => {
                Err(Failure::Usage("--emit=lib does not go with --target=web: a library is for this machine".into()))
            }
            (Platform::Web, cpu) if cpu != Cpu::Generic => Err(Failure::Usage(format!(
                "--cpu={} does not go with --target=web: a page runs on any processor",
                cpu.name()
            ))),
            (Platform::Web, _) if language == Language::Matrexp => Err(Failure::Environment(
                "--target=web does not take Matrexp, only MatrEL and GridLok; leave it out to build a program".into(),
            )),
            (Platform::Web, _) => Ok(Target::WebAssembly),
        }
    }

    fn page_files(&self) -> Result<page::Files, Failure> {
        if self.target != Platform::Web && !self.with_file.is_empty() {
            return Err(Failure::Usage("--with-file needs --target=web: a program reads its files as it runs".into()));
        }
        let read = |path: &PathBuf| {
            let cannot =
                |why: String| Failure::Environment(format!("cannot put {} in the page: {why}", path.display()));
            let bytes = std::fs::read(path).map_err(|error| cannot(error.to_string()))?;
            let text = frontend::decode_text(&bytes).ok_or_else(|| cannot("it is not a text file".into()))?;
            Ok((path.to_string_lossy().into_owned(), text.into_owned()))
        };
        self.with_file.iter().map(read).collect()
    }

    fn default_output(&self, file: &Path) -> PathBuf {
        let stem = file.file_stem().filter(|_| !files::is_standard_stream(file));
        match self.emit {
            Emit::Exe if self.target == Platform::Web => {
                Path::new(".").join(stem.unwrap_or("a".as_ref())).with_added_extension("html")
            }
            Emit::Exe => Path::new(".").join(stem.unwrap_or("a.out".as_ref())),
            Emit::Lib => {
                let mut name = OsString::from("./lib");
                name.extend([stem.unwrap_or("a".as_ref()), ".so".as_ref()]);
                name.into()
            }
            Emit::Obj => Path::new(".").join(stem.unwrap_or("a".as_ref())).with_added_extension("o"),
            _ => "-".into(),
        }
    }
}

/// A device such as /dev/null gets no header beside it.
fn write_library(pipeline: &mut Pipeline, input: &Input, program: &Program, output: &Path) -> Result<(), Failure> {
    let library = Library::new(program, &input.source, output)?;
    let header = (output.is_file() || !output.exists()).then(|| library::header_path(output));
    if let Some(header) = &header {
        refuse_sources(input, header)?;
        library::refuse_other_header(header, output)?;
    }
    files::write(output, &pipeline.library(&library, Runtime::Optimised)?)?;
    header.map_or(Ok(()), |header| files::write(&header, library.header().as_bytes()))
}

fn refuse_sources(input: &Input, output: &Path) -> Result<(), Failure> {
    let identity =
        |path: &Path| path.metadata().ok().filter(|found| found.is_file()).map(|found| (found.dev(), found.ino()));
    if files::is_standard_stream(output) || identity(output).is_none() {
        return Ok(());
    }
    let is_source = |path: &Path| Language::of_path(path).is_some();
    // A pipe has no identity, so a source on standard input is known by its text.
    let holds_source = || Input::read(output, None).is_ok_and(|old| old.source.text() == input.source.text());
    let is_input = match files::is_standard_stream(&input.path) {
        true => !input.source.text().is_empty() && holds_source(),
        false => identity(output) == identity(&input.path),
    };
    let is_imported = input.source.files().skip(1).any(|file| identity(Path::new(file.name())) == identity(output));
    if is_input || is_imported || is_source(output) || output.canonicalize().is_ok_and(|real| is_source(&real)) {
        let name = output.display();
        return Err(Failure::Environment(format!(
            "{name} is a source file, and would be overwritten; choose another name with -o"
        )));
    }
    Ok(())
}
