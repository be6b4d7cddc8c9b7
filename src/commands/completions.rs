//! `matrelc completions`: the script that teaches a shell our command line.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Cli;
use crate::failure::Failure;
use crate::files;

/// Print a shell's completion script
#[derive(Args)]
pub struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<u8, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "matrelc", &mut script);
        files::write("-".as_ref(), &script).map(|()| 0)
    }
}
