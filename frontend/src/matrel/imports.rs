//! Finds the files that a program imports, and attaches them to its source.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use super::syntax;
use crate::limits::MAX_FILES;
use crate::string_literal::{content, unescape};
use crate::{Diagnostic, Source, Span};

/// Reads files for the front end, which does no I/O itself.
pub trait Loader {
    /// The same for all the paths that lead to one file.
    fn identify(&self, path: &Path) -> io::Result<PathBuf>;

    /// It may stop one byte after [`MAX_FILE_BYTES`](crate::limits::MAX_FILE_BYTES).
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
}

/// `source` is what is at `path`. An import that fails is reported when the source is analysed.
pub fn load_imports(source: &mut Source, path: &Path, loader: &dyn Loader) {
    source.forget_imports();
    let first = source.span();
    let loaded = loader.identify(path).map(|identity| (identity, first)).into_iter().collect();
    Search { source, loader, loaded, open: Vec::new() }.follow(first, path);
}

struct Search<'a> {
    source: &'a mut Source,
    loader: &'a dyn Loader,
    /// The text of each file, by its identity.
    loaded: HashMap<PathBuf, Span>,
    /// The files whose imports are being followed, the innermost last.
    open: Vec<Span>,
}

impl Search<'_> {
    fn follow(&mut self, file: Span, path: &Path) {
        self.open.push(file);
        for literal in syntax::imported_paths(self.source.file_at(file.start)) {
            let named = unescape(content(self.source.slice(literal)));
            let imported = self.load(&path.parent().unwrap_or(Path::new("")).join(named), literal);
            self.source.record_import(literal, imported);
        }
        self.open.pop();
    }

    fn load(&mut self, path: &Path, literal: Span) -> Result<Span, Box<Diagnostic>> {
        let refusal = |why: String| Diagnostic::error(format!("cannot import `{}`", path.display()), literal, why);
        let unreadable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => {
                refusal("there is no such file".into()).hint("The path starts from the folder of this source file.")
            }
            io::ErrorKind::IsADirectory => refusal("this is a folder".into()),
            _ => refusal(format!("it cannot be read: {error}")),
        };
        let identity = self.loader.identify(path).map_err(unreadable)?;
        if let Some(&file) = self.loaded.get(&identity) {
            return self.cycle_through(file, literal).map_or(Ok(file), |error| Err(error.into()));
        }
        if self.loaded.len() == MAX_FILES {
            return Err(refusal("one file too many".into()).note("A program may have 1,000 files.").into());
        }
        let imported = Source::decode(path.to_string_lossy(), &self.loader.read(path).map_err(unreadable)?);
        if let Some(problem) = imported.file_problem().filter(Diagnostic::is_error) {
            return Err(Diagnostic { note: problem.note, ..refusal(problem.title) }.into());
        }
        let file = self.source.attach(imported);
        self.loaded.insert(identity, file);
        self.follow(file, path);
        Ok(file)
    }

    fn cycle_through(&self, file: Span, literal: Span) -> Option<Diagnostic> {
        let cycle = &self.open[self.open.iter().position(|&open| open == file)?..];
        if cycle.len() == 1 {
            return Some(Diagnostic::error("this file imports itself", literal, "this is the same file"));
        }
        let names: Vec<_> = cycle.iter().chain([&file]).map(|file| self.source.file_at(file.start).name()).collect();
        let error = Diagnostic::error("these files import each other", literal, "this closes the circle")
            .note(format!("{} imports {}.", names[0], names[1..].join(", which imports ")));
        Some(error.hint("Move what they both need into a file of its own, and import that."))
    }
}
