//! `matrelc new`: a game to start from.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use frontend::Language;

use crate::failure::Failure;
use crate::files;

const STARTING_GAME: &str = include_str!("starting_game.matrel");

/// Write a small game to start from
#[derive(Args)]
pub struct New {
    /// The game's name; the file is NAME.matrel
    #[arg(value_hint = ValueHint::FilePath)]
    name: PathBuf,
}

impl New {
    pub fn run(self) -> Result<u8, Failure> {
        let path = match Language::of_path(&self.name) {
            _ if self.name.file_name().is_none() || self.name.as_os_str().as_encoded_bytes().ends_with(b"/") => {
                return Err(Failure::Usage("a game's name cannot be a folder's".to_owned()));
            }
            Some(Language::Matrel) => self.name,
            Some(_) => return Err(Failure::Usage("`matrelc new` writes only MatrEL".to_owned())),
            None => self.name.with_added_extension(Language::Matrel.extension()),
        };
        let written = File::create_new(&path).and_then(|mut file| file.write_all(STARTING_GAME.as_bytes()));
        written.map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => Failure::Environment(format!("{} is there already", path.display())),
            _ => Failure::Environment(format!("cannot write {}: {error}", path.display())),
        })?;
        let advice =
            format!("Wrote {}. Play it against the computer with `matrelc run FILE -- --bot 2`.\n", path.display());
        files::write(Path::new("-"), advice.as_bytes()).map(|()| 0)
    }
}
