//! The command line. Each command has a file, with its arguments and a `run` that gives the exit status.

mod build;
mod check;
mod completions;
mod cpu;
mod fmt;
mod fuzz;
mod lsp;
mod man;
mod new;
mod options;
mod run;
mod test;

use backend_llvm::link::Scratch;
use clap::{Parser, Subcommand};

use crate::failure::Failure;

/// An optimising compiler for board and grid games, in MatrEL, GridLok and Matrexp.
#[derive(Parser)]
#[command(name = "matrelc", version, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(arg_required_else_help = true, args_override_self = true)]
pub struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    build: build::Build,
}

#[derive(Subcommand)]
enum Command {
    New(new::New),
    Run(run::Run),
    Test(test::Test),
    Fuzz(fuzz::Fuzz),
    Check(check::Check),
    Fmt(fmt::Fmt),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Cli {
    pub fn run(self) -> Result<u8, Failure> {
        match self.command {
            None => self.build.run(),
            Some(Command::New(command)) => command.run(),
            Some(Command::Run(command)) => command.run(),
            Some(Command::Test(command)) => in_one_scratch_folder(|| command.run()),
            Some(Command::Fuzz(command)) => in_one_scratch_folder(|| command.run()),
            Some(Command::Check(command)) => Ok(command.run()),
            Some(Command::Fmt(command)) => Ok(command.run()),
            Some(Command::Lsp(command)) => command.run(),
            Some(Command::Completions(command)) => command.run(),
            Some(Command::Man(command)) => command.run(),
        }
    }
}

/// Gathers the test suite's temporary files where an interrupt removes them. If there is no room, the suite says so.
fn in_one_scratch_folder<T>(run: impl FnOnce() -> T) -> T {
    let _folder = Scratch::new().inspect(|folder| _ = tempfile::env::override_temp_dir(folder.path()));
    run()
}
