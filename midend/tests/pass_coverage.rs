//! Every pass has a case in `passes/` where it fires, and one where it must not. One whose cases are too long for
//! files has a test of its own name instead.

use midend::Level;
use std::{fs, path::Path};

#[test]
fn every_pass_has_both_kinds_of_case() {
    let mut missing = Vec::new();
    for pass in midend::optional_passes(Level::O2).into_iter().chain(["count_references"]) {
        if Path::new("tests").join(pass).with_extension("rs").exists() {
            continue;
        }
        let files = fs::read_dir(Path::new("tests/passes").join(pass)).into_iter().flatten();
        let cases: Vec<String> = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
        for kind in ["; becomes", "; unchanged"] {
            if !cases.iter().any(|case| case.lines().any(|line| line == kind)) {
                missing.push(format!("{pass} has no case with `{kind}`"));
            }
        }
    }
    assert!(missing.is_empty(), "{missing:#?}");
}
