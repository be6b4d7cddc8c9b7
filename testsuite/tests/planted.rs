//! The planted bugs keep up with the code and with the docs. Hunting them takes too long for a test.

use std::path::Path;
use std::process::Command;

#[test]
fn every_patch_applies_and_has_its_row_in_the_docs() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let checked = Command::new(root.join("scripts/hunt-planted-bugs")).arg("--check").output().unwrap();
    assert!(checked.status.success(), "{}", String::from_utf8_lossy(&checked.stderr));

    let page = std::fs::read_to_string(root.join("docs/testing.md")).unwrap();
    let table = page.split_once("## Planted bugs").unwrap().1.lines().filter(|line| line.starts_with("| ")).skip(1);
    let without_figures: Vec<_> = table.map(|row| row.split_inclusive('|').take(3).collect::<String>()).collect();
    assert_eq!(without_figures, Vec::from_iter(String::from_utf8(checked.stdout).unwrap().lines()));
}
