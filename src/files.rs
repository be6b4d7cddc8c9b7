//! Reading sources, showing their diagnostics, and writing results.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use frontend::{Diagnostic, Language, Program, Source};
use walkdir::{DirEntry, WalkDir};

use crate::failure::{Failure, tell};
use crate::imports::{Disk, read_source};
use crate::streams::{Stream, takes_colour};
use crate::{images, replace};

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

/// Handles each file, and each source in each folder. Goes on after a failure, and gives the worst exit status.
pub fn for_each(paths: &[PathBuf], language: Option<Language>, handle: impl Fn(&Path) -> Result<(), Failure>) -> u8 {
    let files = paths.iter().flat_map(|path| {
        if path.is_dir() && !is_standard_stream(path) { sources_in(path, language) } else { vec![Ok(path.clone())] }
    });
    files.map(|file| file.and_then(|file| handle(&file)).map_or_else(Failure::report, |()| 0)).max().unwrap_or(0)
}

/// The files with the extension of `wanted`, or of any language, at any depth. Hidden names are passed over.
fn sources_in(folder: &Path, wanted: Option<Language>) -> Vec<Result<PathBuf, Failure>> {
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let is_source = |path: &Path| {
        Language::of_path(path).is_some_and(|found| wanted.is_none_or(|wanted| wanted == found)) && path.is_file()
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown);
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => is_source(entry.path()).then(|| Ok(entry.into_path())),
        Err(error) => {
            let cause = error.io_error().map_or_else(|| error.to_string(), io::Error::to_string);
            let name = error.path().unwrap_or(folder).display();
            Some(Err(Failure::Environment(format!("cannot read {name}: {cause}"))))
        }
    });
    let mut found: Vec<_> = found.collect();
    if found.is_empty() {
        found.push(Err(Failure::Environment(format!("there are no source files in {}", folder.display()))));
    }
    found
}

impl Input {
    /// The language is the chosen one, or else the extension's, or else MatrEL.
    pub fn read(path: &Path, chosen: Option<Language>) -> Result<Input, Failure> {
        let (name, outcome) = if is_standard_stream(path) {
            ("<stdin>".into(), read_source(Stream::input()))
        } else {
            (path.to_string_lossy(), File::open(path).and_then(read_source))
        };
        let bytes = outcome.map_err(|error| Failure::Environment(format!("cannot read {name}: {error}")))?;
        let language = chosen.or(Language::of_path(path)).unwrap_or(Language::Matrel);
        let mut source = Source::decode(name, &bytes);
        frontend::load_imports(language, &mut source, path, &Disk);
        Ok(Input { path: path.to_owned(), language, source })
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
        tell(&frontend::render(&self.source, diagnostics, takes_colour(io::stderr())));
    }
}

/// Writes a result, so that a failure leaves an earlier one as it was.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    write_with(replace::replace, path, bytes)
}

/// Changes a source's content and nothing else about it.
pub fn rewrite(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    write_with(replace::rewrite, path, bytes)
}

fn write_with(write_file: fn(&Path, &[u8]) -> io::Result<()>, path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let (name, outcome) = if is_standard_stream(path) {
        ("standard output".into(), Stream::output().write_all(bytes))
    } else {
        (path.to_string_lossy(), write_file(path, bytes))
    };
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Environment(format!("cannot write {name}: {error}")))
        }
        _ => Ok(()),
    }
}
