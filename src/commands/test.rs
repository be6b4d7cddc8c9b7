//! `matrelc test`: differential conformance over files and folders.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};
use frontend::Language;
use testsuite::{AtLevel, Compiler, Limits, Runner, Tally, find_programs};

use super::cpu::Cpu;
use super::options::LanguageFlag;
use crate::failure::{Failure, tell};
use crate::in_process::InProcess;

/// Run cases in the interpreter and at every level, and compare
#[derive(Args)]
pub struct Test {
    /// Programs, and folders to search for them; NAME.in, NAME.out and NAME.error beside one say what it must do
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    language: LanguageFlag,
    #[command(flatten)]
    runner: RunnerFlags,
}

/// The flags that `test` and `fuzz` share.
#[derive(Args)]
pub struct RunnerFlags {
    /// How long each run of a program may take
    #[arg(long, value_name = "SECONDS", default_value_t = Limits::default().time.as_secs(), value_parser = value_parser!(u64).range(1..))]
    time_limit: u64,
    /// Build at this level only, instead of at all three
    #[arg(short = 'O', value_name = "LEVEL", value_parser = super::options::levels())]
    level: Option<midend::Level>,
    /// The processor to build for
    #[arg(long, value_enum, default_value = "generic")]
    cpu: Cpu,
    /// Link the runtime that is built under AddressSanitizer, LeakSanitizer and UBSan
    #[arg(long)]
    sanitise: bool,
}

impl Test {
    pub fn run(self) -> Result<u8, Failure> {
        let mut programs = Vec::new();
        for path in &self.paths {
            let found = find_programs(path);
            if found.is_empty() {
                tell(&format!("no case in {}: none of its files ends in .matrel, .gl or .matrexp\n", path.display()));
            }
            programs.extend(found);
        }
        let language = self.language.lang.unwrap_or(Language::Matrel);
        let tally = self.runner.with_runner(|runner| runner.check_files(&programs, language, &mut io::stdout()))?;
        conclude(tally, tally)
    }
}

impl RunnerFlags {
    pub fn with_runner<T>(&self, work: impl FnOnce(&Runner) -> io::Result<T>) -> Result<T, Failure> {
        let limits = Limits { time: Duration::from_secs(self.time_limit), ..Limits::default() };
        let every_level = InProcess { target: self.cpu.target_to_run_here()? };
        let one_level = self.level.map(|level| AtLevel(&every_level, level));
        let compiler = one_level.as_ref().map_or(&every_level as &dyn Compiler, |one_level| one_level);
        let runner = Runner { compiler, limits, sanitised: self.sanitise };
        work(&runner).map_err(stopped)
    }
}

/// Prints the summary, and gives the exit status.
pub fn conclude(summary: impl Display, tally: Tally) -> Result<u8, Failure> {
    writeln!(io::stdout(), "{summary}").map_err(stopped)?;
    if tally.is_success() { Ok(0) } else { Err(Failure::Reported) }
}

fn stopped(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::Reported,
        _ => Failure::Environment(error.to_string()),
    }
}
