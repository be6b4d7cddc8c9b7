//! `matrelc check` and `matrelc fmt`, as a user runs them.

mod folder;

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use serde_json::{Value, json};

use folder::Folder;

const UNTIDY: &str = "if true{\nprintOut 1}";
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
fn fmt_keeps_hard_links() {
    for untidy in [UNTIDY, "if   true   {\n      printOut   1   }"] {
        let folder = Folder::with(&[("a.matrel", untidy.as_bytes())]);
        fs::hard_link(folder.path("a.matrel"), folder.path("twin")).unwrap();
        assert_eq!(folder.matrelc(&["fmt", "a.matrel"]).0, 0);
        assert_eq!(folder.read("twin"), TIDY.as_bytes());
        assert_eq!(folder.path("a.matrel").metadata().unwrap().nlink(), 2);
    }
}

#[test]
fn fmt_keeps_the_owner() {
    let folder = Folder::with(&[("a.matrel", UNTIDY.as_bytes())]);
    let owner = || folder.path("a.matrel").metadata().map(|file| (file.uid(), file.gid())).unwrap();
    // Only root may give a file away, and only root could take it.
    _ = chown(folder.path("a.matrel"), Some(12345), Some(54321));
    let before = owner();
    assert_eq!(folder.matrelc(&["fmt", "a.matrel"]).0, 0);
    assert_eq!((owner(), folder.read("a.matrel")), (before, TIDY.into()));
}

#[test]
fn fmt_leaves_only_files_with_syntax_errors_alone_and_goes_on() {
    let syntax = b"if  true{";
    let folder = Folder::with(&[("a.matrel", syntax), ("b.matrel", b"int  n=true"), ("c.matrel", UNTIDY.as_bytes())]);
    assert_eq!(folder.matrelc(&["fmt", "b.matrel"]), (0, String::new(), String::new()));
    assert_eq!(folder.matrelc(&["fmt", "a.matrel", "c.matrel"]).0, 1);
    assert_eq!(
        ["a.matrel", "b.matrel", "c.matrel"].map(|name| folder.read(name)),
        [syntax, &b"int n = true\n"[..], TIDY.as_bytes()]
    );
}

#[test]
fn a_folder_stands_for_the_sources_in_it() {
    let folder = Folder::with(&[("a.matrel", UNTIDY.as_bytes()), ("notes.txt", b"{"), ("._a.matrel", b"{")]);
    for name in ["deep/er", ".git", "empty"] {
        fs::create_dir_all(folder.path(name)).unwrap();
    }
    fs::write(folder.path(".git/b.matrel"), "{").unwrap();
    fs::write(folder.path("deep/er/c.MATREL"), UNTIDY).unwrap();
    symlink("..", folder.path("deep/loop")).unwrap();
    for command in ["check", "fmt"] {
        assert_eq!(folder.matrelc(&[command, "."]), (0, String::new(), String::new()));
        assert_eq!(folder.matrelc(&[command, "empty"]).2, "error: there are no source files in empty\n");
    }
    assert_eq!(["a.matrel", "deep/er/c.MATREL"].map(|name| folder.read(name)), [TIDY.as_bytes(); 2]);

    fs::write(folder.path("deep/wrong.gl"), "game").unwrap();
    let (status, _, stderr) = folder.matrelc(&["check", "deep"]);
    assert!(status == 1 && stderr.contains("deep/wrong.gl:1:"), "{stderr}");
    assert_eq!(folder.matrelc(&["check", "--lang=matrel", "deep"]).0, 0);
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
