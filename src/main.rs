use std::process::ExitCode;

use clap::Parser;
use matrelc::commands::Cli;
use matrelc::failure::Failure;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let worker = std::thread::Builder::new().stack_size(frontend::limits::STACK_BYTES).spawn(|| cli.run());
    let outcome = match worker {
        Ok(worker) => worker.join().unwrap_or_else(|_| Err(Failure::Bug("matrelc crashed".into()))),
        Err(error) => Err(Failure::Environment(format!("cannot reserve memory for the compiler's stack: {error}"))),
    };
    ExitCode::from(outcome.unwrap_or_else(Failure::report))
}
