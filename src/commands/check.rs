//! `matrelc check`: diagnostics only.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::options::LanguageFlag;
use crate::failure::Failure;
use crate::files::{self, Input, Warnings};

/// Show errors and warnings, without building
#[derive(Args)]
pub struct Check {
    /// The source files or folders, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to show them
    #[arg(long, value_enum, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    #[command(flatten)]
    language: LanguageFlag,
}

#[derive(Clone, Copy, ValueEnum)]
enum MessageFormat {
    /// With the source lines, on standard error
    Human,
    /// A JSON object to a line, on standard output
    Json,
}

impl Check {
    pub fn run(self) -> u8 {
        files::for_each(&self.files, self.language.lang, |path| self.check(path))
    }

    fn check(&self, path: &Path) -> Result<(), Failure> {
        let input = Input::read(path, self.language.lang)?;
        match self.message_format {
            MessageFormat::Human => input.check(Warnings::Shown).map(drop),
            MessageFormat::Json => {
                let (program, diagnostics) = input.analyse();
                let lines =
                    diagnostics.iter().map(|diagnostic| frontend::render_json(&input.source, diagnostic) + "\n");
                files::write(Path::new("-"), lines.collect::<String>().as_bytes())?;
                program.map(drop).ok_or(Failure::Reported)
            }
        }
    }
}
