//! Each file under `mistakes/` holds one mistake, and beside it a snapshot of the one diagnostic that it gets.
//! A file whose name starts with `warning-` still compiles.

use std::path::Path;

use frontend::{Language, Source};

fn one_mistake(path: &Path, bytes: Vec<u8>) -> datatest_stable::Result<()> {
    let name = path.file_name().ok_or("no file name")?.to_string_lossy();
    let source = Source::decode(name.as_ref(), &bytes);
    let (program, diagnostics) = frontend::analyse(Language::of_path(path).ok_or("no language")?, &source);
    let shown = frontend::render(&source, &diagnostics, false);
    assert_eq!(diagnostics.len(), 1, "{shown}");
    assert_eq!(program.is_some(), name.starts_with("warning-"), "{shown}");

    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(std::path::absolute(path.parent().ok_or("no folder")?)?);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let stem = path.file_stem().ok_or("no file name")?.to_string_lossy();
    settings.bind(|| insta::assert_snapshot!(stem.as_ref(), shown));
    Ok(())
}

datatest_stable::harness! {
    { test = one_mistake, root = "tests/mistakes", pattern = r"\.(matrel|gl|matrexp)$" },
}
