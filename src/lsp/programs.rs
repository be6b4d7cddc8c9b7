//! The programs that a file may be a part of, so that a name is found and renamed across imports.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use frontend::{Language, Loader};
use walkdir::{DirEntry, WalkDir};

use super::document::Document;
use super::imports::{OpenFiles, identity};

/// So that an editor that was opened on a whole disk still gets its answer.
const MOST_ENTRIES: usize = 50_000;

/// The open documents, and the files in the editor's folders, or beside `home`, that import another.
pub fn around<'a>(
    home: &Document,
    open: impl Iterator<Item = &'a Document>,
    folders: &[PathBuf],
) -> (Vec<Document>, OpenFiles) {
    let open: Vec<&Document> = open.collect();
    let (files, mut seen) = (OpenFiles::new(open.iter().copied()), HashSet::new());
    let mut programs: Vec<Document> =
        open.iter().map(|document| document.with_text(document.source().text())).collect();
    seen.extend(open.iter().map(|document| identity(&document.input.path)));

    let beside = home.input.path.parent().filter(|folder| folder.is_absolute()).map(|it| WalkDir::new(it).max_depth(1));
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let walks = beside.into_iter().chain(folders.iter().map(WalkDir::new));
    let entries = walks.flat_map(|walk| walk.into_iter().filter_entry(is_shown).flatten().take(MOST_ENTRIES));
    let is_source = |path: &Path| {
        Language::of_path(path) == Some(Language::Matrel) && fs::metadata(path).is_ok_and(|it| it.is_file())
    };
    for path in entries.map(DirEntry::into_path).filter(|path| is_source(path) && seen.insert(identity(path))) {
        let closed = files.read(&path).ok().map(|bytes| Document::closed(&identity(&path), &bytes));
        programs.extend(closed.filter(|document| document.source().text().contains("import")));
    }
    programs.iter_mut().for_each(|program| program.load_imports(&files));
    (programs, files)
}
