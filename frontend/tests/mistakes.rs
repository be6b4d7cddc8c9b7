//! Each file under `mistakes/` holds one mistake, and beside it a snapshot of the one diagnostic that it gets.
//! A file whose name starts with `warning-` still compiles.

use std::path::{Path, PathBuf};
use std::{fs, io};

use frontend::{Language, Loader, Source};

/// The folder that a mistake is in, with the `.inc` files that it imports.
struct Folder<'a>(&'a Path);

impl Loader for Folder<'_> {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(self.0.join(path))
    }
}

fn one_mistake(path: &Path, bytes: Vec<u8>) -> datatest_stable::Result<()> {
    let name = path.file_name().ok_or("no file name")?.to_string_lossy();
    let (language, folder) = (Language::of_path(path).ok_or("no language")?, path.parent().ok_or("no folder")?);
    let mut source = Source::decode(name.as_ref(), &bytes);
    frontend::load_imports(language, &mut source, Path::new(name.as_ref()), &Folder(folder));
    let (program, diagnostics) = frontend::analyse(language, &source);
    let shown = frontend::render(&source, &diagnostics, false);
    assert_eq!(diagnostics.len(), 1, "{shown}");
    assert_eq!(program.is_some(), name.starts_with("warning-"), "{shown}");

    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(std::path::absolute(folder)?);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let stem = path.file_stem().ok_or("no file name")?.to_string_lossy();
    settings.bind(|| insta::assert_snapshot!(stem.as_ref(), shown));
    Ok(())
}

datatest_stable::harness! {
    { test = one_mistake, root = "tests/mistakes", pattern = r"\.(matrel|gl|matrexp)$" },
}
