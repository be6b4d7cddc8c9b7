use std::process::ExitCode;

use clap::Parser;
use matrelc::commands::Cli;
use matrelc::failure::Failure;
use matrelc::{process, streams};

#[used]
#[unsafe(link_section = ".init_array")]
static BEFORE_MAIN: extern "C" fn() = streams::keep_closed_output_unwritable;

fn main() -> ExitCode {
    let cli = Cli::parse();
    ExitCode::from(process::supervise(|| cli.run()).unwrap_or_else(Failure::report))
}
