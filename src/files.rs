//! Reading sources, showing their diagnostics, and writing results.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use frontend::{Diagnostic, Language, Program, Source};

use crate::failure::{Failure, tell};
use crate::images;

/// A source file that has been read.
pub struct Input {
    pub path: PathBuf,
    pub language: Language,
    pub source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Warnings {
    Shown,
    Hidden,
}

/// `-` stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Goes on to the next file after a failure, and gives the worst exit status.
pub fn for_each(paths: &[PathBuf], handle: impl Fn(&Path) -> Result<(), Failure>) -> u8 {
    paths.iter().map(|path| handle(path).map_or_else(Failure::report, |()| 0)).max().unwrap_or(0)
}

impl Input {
    /// The language is the chosen one, or else the extension's, or else MatrEL.
    pub fn read(path: &Path, chosen: Option<Language>) -> Result<Input, Failure> {
        let limit = frontend::limits::MAX_FILE_BYTES as u64 + 1;
        let mut bytes = Vec::new();
        let (name, outcome) = if is_standard_stream(path) {
            ("<stdin>".into(), io::stdin().take(limit).read_to_end(&mut bytes))
        } else {
            (path.to_string_lossy(), File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)))
        };
        outcome.map_err(|error| Failure::Environment(format!("cannot read {name}: {error}")))?;
        let language = chosen.or(Language::of_path(path)).unwrap_or(Language::Matrel);
        Ok(Input { path: path.to_owned(), language, source: Source::decode(name, &bytes) })
    }

    /// The checked program, unless there are errors, and all the diagnostics.
    pub fn analyse(&self) -> (Option<Program>, Vec<Diagnostic>) {
        images::analyse(self.language, &self.source, &self.path)
    }

    /// The checked program, after showing its diagnostics.
    pub fn check(&self, warnings: Warnings) -> Result<Program, Failure> {
        let (program, mut diagnostics) = self.analyse();
        diagnostics.retain(|diagnostic| diagnostic.is_error() || warnings == Warnings::Shown);
        self.show(&diagnostics);
        program.ok_or(Failure::Reported)
    }

    pub fn show(&self, diagnostics: &[Diagnostic]) {
        let colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        tell(&frontend::render(&self.source, diagnostics, colour));
    }
}

/// Replaces a file in one step, so that a failure leaves it as it was. A link is followed, and permissions are kept.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let (name, outcome) = if is_standard_stream(path) {
        let mut stdout = io::stdout().lock();
        ("standard output".into(), stdout.write_all(bytes).and_then(|()| stdout.flush()))
    } else {
        (path.to_string_lossy(), replace(path, bytes))
    };
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Environment(format!("cannot write {name}: {error}")))
        }
        _ => Ok(()),
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    use std::os::unix::fs::PermissionsExt;

    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe is written to, and a folder refuses.
        return fs::write(path, bytes);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    let created =
        tempfile::Builder::new().prefix(".matrelc-").permissions(fs::Permissions::from_mode(0o666)).tempfile_in(folder);
    // The user never chose the temporary name that this error carries.
    let mut staged = created.map_err(|error| folder.metadata().err().unwrap_or(error.kind().into()))?;
    staged.write_all(bytes)?;
    if let Some(existing) = existing {
        staged.as_file().set_permissions(existing.permissions())?;
    }
    staged.persist(target).map(drop).map_err(|error| error.error)
}
