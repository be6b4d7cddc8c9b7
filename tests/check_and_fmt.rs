//! `matrelc check` and `matrelc fmt`, as a user runs them.

mod folder;

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use serde_json::{Value, json};

use folder::Folder;

const UNTIDY: &str = "if true{printOut 1}";
const TIDY: &str = "if true {\n    printOut 1\n}\n";

#[test]
fn check_reports_on_every_file_and_fails_only_for_errors() {
    let folder = Folder::with(&[("wrong.matrel", b"\nbreak"), ("-it's odd.MATREL", b"int spare")]);
    let (status, stdout, stderr) =
        folder.matrelc(&["check", "--", "wrong.matrel", "absent.matrel", "-it's odd.MATREL"]);
    assert_eq!((status, stdout.as_str()), (1, ""));
    for expected in ["wrong.matrel:2:1", "cannot read absent.matrel", "-it's odd.MATREL:1:5"] {
        assert!(stderr.contains(expected), "{stderr}");
    }
    assert!(!stderr.contains('\x1b'));
    assert_eq!(folder.matrelc(&["check", "--", "-it's odd.MATREL"]).0, 0);
}

#[test]
fn check_gives_tools_a_json_object_to_a_line() {
    let folder = Folder::with(&[("a.matrel", "# é # int n int n".as_bytes())]);
    let (status, stdout, stderr) = folder.matrelc(&["check", "--message-format=json", "a.matrel"]);
    let expected = json!({
        "file": "a.matrel", "line": 1, "column": 17, "end_line": 1, "end_column": 18,
        "severity": "error", "message": "`n` is already declared", "label": "declared again",
        "note": null, "hint": "To give it a new value, leave out the type: `n = …`.",
        "related": [{ "line": 1, "column": 11, "end_line": 1, "end_column": 12, "label": "first declared here" }],
    });
    let objects: Vec<Value> = stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((status, objects, stderr.as_str()), (1, vec![expected], ""));
}

#[test]
fn fmt_check_names_the_place_and_changes_nothing() {
    let folder = Folder::with(&[("a.matrel", UNTIDY.as_bytes()), ("b.matrel", TIDY.as_bytes())]);
    let outcome = folder.matrelc(&["fmt", "--check", "a.matrel", "b.matrel"]);
    assert_eq!(outcome, (1, String::new(), "a.matrel:1:8: not formatted\n".to_owned()));
    assert_eq!(folder.read("a.matrel"), UNTIDY.as_bytes());
    assert_eq!(folder.matrelc(&["fmt", "--check", "b.matrel"]).0, 0);
}

#[test]
fn fmt_keeps_links_and_permissions_and_leaves_nothing_behind() {
    let folder = Folder::with(&[("a.matrel", UNTIDY.as_bytes())]);
    fs::set_permissions(folder.path("a.matrel"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("a.matrel", folder.path("link.matrel")).unwrap();
    assert_eq!(folder.matrelc(&["fmt", "link.matrel"]).0, 0);
    assert_eq!(folder.read("a.matrel"), TIDY.as_bytes());
    assert!(folder.path("link.matrel").is_symlink());
    assert_eq!(folder.path("a.matrel").metadata().unwrap().permissions().mode() & 0o777, 0o750);
    assert_eq!(folder.names(), ["a.matrel", "link.matrel"]);
}

#[test]
fn fmt_leaves_files_with_errors_alone_and_goes_on() {
    let (syntax, types) = (b"if  true{", b"int  n=true");
    let folder = Folder::with(&[("a.matrel", syntax), ("b.matrel", types), ("c.matrel", UNTIDY.as_bytes())]);
    assert_eq!(folder.matrelc(&["fmt", "a.matrel", "b.matrel", "c.matrel"]).0, 1);
    assert_eq!(
        ["a.matrel", "b.matrel", "c.matrel"].map(|name| folder.read(name)),
        [syntax, &types[..], TIDY.as_bytes()]
    );
}

#[test]
fn fmt_keeps_the_encoding_and_the_line_ends() {
    let folder = Folder::with(&[("a.matrel", b"printOut  \"\xE9\"\r\nprintOut 2")]);
    assert_eq!(folder.matrelc(&["fmt", "a.matrel"]).0, 0);
    assert_eq!(folder.read("a.matrel"), b"printOut \"\xE9\"\r\nprintOut 2\r\n");
}

#[test]
fn fmt_filters_standard_input() {
    for text in [UNTIDY, TIDY] {
        let outcome = Folder::with(&[("stdin", text.as_bytes())]).matrelc(&["fmt", "-"]);
        assert_eq!(outcome, (0, TIDY.to_owned(), String::new()));
    }
}
