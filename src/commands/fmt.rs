//! `matrelc fmt`: formats in place.

use std::path::{Path, PathBuf};

use clap::Args;

use super::options::LanguageFlag;
use crate::failure::{Failure, tell};
use crate::files::{self, Input};

/// Format in place; a file with syntax errors is left alone
#[derive(Args)]
pub struct Fmt {
    /// The source files or folders, or - to format standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Change nothing, and fail if a file is not formatted
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    language: LanguageFlag,
}

impl Fmt {
    pub fn run(self) -> u8 {
        files::for_each(&self.files, self.language.lang, |path| self.format(path))
    }

    fn format(&self, path: &Path) -> Result<(), Failure> {
        let input = Input::read(path, self.language.lang)?;
        let source = &input.source;
        let formatted = frontend::format(input.language, source).map_err(|errors| {
            input.show(&errors);
            Failure::Reported
        })?;
        let is_changed = formatted != source.text();
        if self.check && is_changed {
            let same = source.text().bytes().zip(formatted.bytes()).take_while(|(old, new)| old == new).count();
            let (line, column) = source.line_column(source.text().floor_char_boundary(same));
            tell(&format!("{}:{line}:{column}: not formatted\n", source.name()));
            return Err(Failure::Reported);
        }
        if !self.check && (is_changed || files::is_standard_stream(path)) {
            files::rewrite(path, &source.encode_like(&formatted))?;
        }
        Ok(())
    }
}
