//! Limits on memory and on room for files.

use std::fs;

use frontend::limits::{MAX_CHAIN, MAX_NESTING};

use crate::folder::Folder;
use crate::{built, printed, shell};

#[test]
fn the_longest_and_deepest_code_runs_under_a_limit_on_memory() {
    let (open, close) = ("(".repeat(MAX_NESTING - 10), ")".repeat(MAX_NESTING - 10));
    let source = format!("printOut {open}1{}{close}", " + 1".repeat(MAX_CHAIN - 1));
    let folder = Folder::with(&[("game.matrel", source.as_bytes())]);
    for limit in ["-v 1000000", "-d 400000"] {
        for (command, output) in [("check", ""), ("run --interp", "10000\n"), ("run", "10000\n")] {
            assert_eq!(shell(&folder, &format!(r#"ulimit {limit}; "$0" {command} game.matrel"#)), printed(output));
        }
    }
}

#[test]
fn cases_are_tested_under_a_limit_on_memory() {
    let folder = Folder::with(&[("game.matrel", b"printOut 1")]);
    let (status, report, errors) = shell(&folder, r#"ulimit -v 1000000; RAYON_NUM_THREADS=2 "$0" test game.matrel"#);
    assert_eq!(status, 0, "{report}{errors}");
}

#[test]
fn a_games_stack_leaves_room_for_its_heap() {
    let folder = built(r#"int n = 4000 matrix m = n m[][] = "x" printOut m[n][n]"#);
    for limit in ["-v 560000", "-d 560000"] {
        assert_eq!(shell(&folder, &format!("ulimit {limit}; ./game")), printed("x\n"), "{limit}");
    }
}

#[test]
fn a_lack_of_room_is_told_in_the_users_names_and_loses_nothing() {
    let source = "if true{printOut 1}".repeat(25);
    let folder = Folder::with(&[("a.matrel", source.as_bytes()), ("b.matrel", source.as_bytes()), ("out", b"earlier")]);
    fs::hard_link(folder.path("b.matrel"), folder.path("twin")).unwrap();
    let temporary = folder.path("").components().as_path().display().to_string();
    for (command, name) in [
        ("fmt a.matrel", "a.matrel"),
        ("fmt b.matrel", "b.matrel"),
        ("--emit=asm a.matrel -o out", "out"),
        ("a.matrel -o out", &temporary),
        ("run a.matrel", &temporary),
    ] {
        let (status, _, error) = shell(&folder, &format!(r#"ulimit -f 1; "$0" {command}"#));
        assert!(status == 1 && error.starts_with(&format!("error: cannot write {name}: File too large")), "{error}");
        assert!(!error.contains(".matrelc-"), "{error}");
        assert_eq!(["a.matrel", "b.matrel"].map(|name| folder.read(name)), [source.as_bytes(); 2]);
        assert_eq!(folder.read("out"), b"earlier");
        assert_eq!(folder.names(), ["a.matrel", "b.matrel", "out", "twin"]);
    }
}
