//! Programs of several files, on disk.

#[expect(dead_code, reason = "these tests need only part of it")]
mod folder;

use std::fs;
use std::os::unix::fs::symlink;

use folder::Folder;

fn game_with(main: &str, files: &[(&str, &[u8])]) -> Folder {
    let folder = Folder::with(&[("game.matrel", main.as_bytes())]);
    fs::create_dir(folder.path("parts")).unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path(name), bytes).unwrap());
    folder
}

#[test]
fn a_file_is_found_from_its_importer_and_runs_once_under_any_name() {
    let folder = game_with(
        "import \"parts/rules.inc\"\nimport \"alias.inc\"\nimport \"parts/../parts/deck.inc\"\nprintOut cards",
        &[
            ("parts/rules.inc", b"\xef\xbb\xbfimport \"deck.inc\"\r\ncards--\r\n"),
            ("parts/deck.inc", b"int cards = 52"),
        ],
    );
    symlink("parts/deck.inc", folder.path("alias.inc")).unwrap();
    assert_eq!(folder.matrelc(&["run", "--interp", "game.matrel"]), (0, "51\n".into(), String::new()));
}

#[test]
fn a_run_time_error_names_its_own_file() {
    let folder = game_with(
        "import \"parts/rules.inc\"\nprintOut share 0",
        &[("parts/rules.inc", b"\nint share {int n} { return 6 / n }")],
    );
    for how in ["--interp", "-O0", "-O2"] {
        let error = "parts/rules.inc:2:30: runtime error: cannot divide 6 by zero\n";
        assert_eq!(folder.matrelc(&["run", how, "game.matrel"]), (3, String::new(), error.into()), "{how}");
    }
}

#[test]
fn what_is_no_source_cannot_be_imported() {
    let too_long = vec![b' '; frontend::limits::MAX_SOURCE_BYTES + 1];
    for (path, reason) in [
        ("parts", "this is a folder"),
        ("/dev/zero", "it is not a file"),
        ("picture", "this is not a text file"),
        ("long", "this file is too long"),
    ] {
        let folder = game_with(&format!("\nimport \"{path}\""), &[("picture", &[0; 100]), ("long", &too_long)]);
        let (status, _, errors) = folder.matrelc(&["check", "game.matrel"]);
        assert!(status == 1 && errors.contains("game.matrel:2:8") && errors.contains(reason), "{errors}");
    }
}

#[test]
fn an_imported_file_is_neither_overwritten_nor_formatted() {
    let rules = b"int twice{int n}{return 2*n}";
    let folder = game_with("import \"rules\" printOut twice -1", &[("rules", rules)]);
    assert_eq!(folder.matrelc(&["game.matrel", "-o", "rules"]).0, 1);
    assert_eq!(folder.matrelc(&["fmt", "game.matrel"]).0, 0);
    assert_eq!(folder.read("game.matrel"), b"import \"rules\"\nprintOut twice -1\n");
    assert_eq!(folder.read("rules"), rules);
}
