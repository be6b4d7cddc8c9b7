//! `matrelc man`: the manual pages, made from the command line's own help.

use std::fs;
use std::path::PathBuf;

use clap::{Args, CommandFactory, ValueHint};

use super::Cli;
use crate::failure::Failure;
use crate::files;

/// Print the man page, or write one for each command
#[derive(Args)]
pub struct Man {
    /// The folder for the pages, such as ~/.local/share/man/man1
    #[arg(value_hint = ValueHint::DirPath)]
    folder: Option<PathBuf>,
}

impl Man {
    pub fn run(self) -> Result<u8, Failure> {
        let command = Cli::command().disable_help_subcommand(true);
        if let Some(folder) = self.folder {
            let written = fs::create_dir_all(&folder).and_then(|()| clap_mangen::generate_to(command, &folder));
            written.map_err(|error| Failure::Environment(format!("cannot write to {}: {error}", folder.display())))?;
        } else {
            let mut page = Vec::new();
            clap_mangen::Man::new(command).render(&mut page).map_err(|error| Failure::Bug(error.to_string()))?;
            files::write("-".as_ref(), &page)?;
        }
        Ok(0)
    }
}
