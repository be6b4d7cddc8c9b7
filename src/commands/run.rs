//! `matrelc run`: builds and plays, or plays in the reference interpreter.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufReader, BufWriter, IsTerminal, LineWriter, Write};
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;

use backend_llvm::link::{Runtime, Scratch};
use clap::Args;
use frontend::{Program, Source};
use reference_interp::{Clock, Host, Screen};

use super::cpu::Cpu;
use super::options::{CodeFlags, LanguageFlag};
use crate::failure::Failure;
use crate::files::{Input, Warnings};
use crate::streams::{Stream, takes_colour};
use crate::terminal::Terminal;

/// As in a built program, so that both notice a failure of the output equally soon.
const OUTPUT_BUFFER_BYTES: usize = 16 << 10;
const INPUT_BUFFER_BYTES: usize = 8 << 10;

/// Build and play, leaving no file behind
#[derive(Args)]
pub struct Run {
    /// The source file, or - for standard input
    file: PathBuf,
    /// Play in the reference interpreter
    #[arg(long)]
    interp: bool,
    #[command(flatten)]
    code: CodeFlags,
    #[command(flatten)]
    language: LanguageFlag,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<OsString>,
}

impl Run {
    pub fn run(self) -> Result<u8, Failure> {
        let input = Input::read(&self.file, self.language.lang)?;
        // Where a tool reads standard error, it is the program's own.
        let program = input.check(if io::stderr().is_terminal() { Warnings::Shown } else { Warnings::Hidden })?;
        if self.interp {
            Ok(self.interpret(&program, &input.source))
        } else {
            Err(self.become_program(&program, &input))
        }
    }

    fn interpret(self, program: &Program, source: &Source) -> u8 {
        let mut stdout: Box<dyn Write> = if io::stdout().is_terminal() {
            Box::new(LineWriter::with_capacity(OUTPUT_BUFFER_BYTES, Stream::output()))
        } else {
            Box::new(BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, Stream::output()))
        };
        // Keys that had been read ahead would be missed by a look at the terminal.
        let has_keyboard = io::stdin().is_terminal();
        let mut stdin = BufReader::with_capacity(if has_keyboard { 1 } else { INPUT_BUFFER_BYTES }, Stream::input());
        let mut stderr = Stream::error();
        let mut host = Host::new(&mut stdin, &mut stdout, &mut stderr, reference_interp::seed_from_environment());
        host.keyboard = has_keyboard.then(|| Box::new(Terminal) as _);
        host.screen = Screen {
            is_terminal: io::stdout().is_terminal(),
            has_colour: takes_colour(io::stdout()),
            shows_errors: io::stderr().is_terminal(),
        };
        host.clock = Clock::from_environment();
        host.arguments = self.arguments.iter().map(|argument| argument.to_string_lossy().into_owned()).collect();
        reference_interp::run(program, source, &mut host)
    }

    /// Replaces this process with the program, so that signals reach it. Returns only on failure.
    fn become_program(&self, program: &Program, input: &Input) -> Failure {
        let executable = match self.build_unnamed(program, &input.source) {
            Ok(executable) => executable,
            Err(failure) => return failure,
        };
        let mut command = Command::new(format!("/proc/self/fd/{}", executable.as_raw_fd()));
        let error = command.arg0(input.path.file_stem().unwrap_or_default()).args(&self.arguments).exec();
        Failure::Environment(format!(
            "cannot start the program: {error}; TMPDIR must name a folder that allows programs"
        ))
    }

    /// The file is deleted once it is open, so nothing is left however the game ends.
    fn build_unnamed(&self, program: &Program, source: &Source) -> Result<File, Failure> {
        let unusable = |error| Failure::Environment(format!("cannot use a temporary folder: {error}"));
        let target = self.code.cpu.unwrap_or(Cpu::Native).target_to_run_here()?;
        let folder = Scratch::new().map_err(unusable)?;
        let path = folder.path().join("game");
        self.code.with_pipeline(target, source, |pipeline| {
            pipeline.executable(program, source, Runtime::Optimised, &path)
        })?;
        File::open(path).map_err(unusable)
    }
}
