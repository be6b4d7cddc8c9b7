//! The ways to name a linker, and links that end early.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use crate::folder::Folder;
use crate::{MATRELC, printed, shell};

const LINKER: &str = "my tools/cc";

fn with_linker(script: &str) -> Folder {
    let folder = Folder::with(&[("game.matrel", b"printOut 1")]);
    fs::create_dir(folder.path("my tools")).unwrap();
    fs::write(folder.path(LINKER), format!("#!/bin/sh\n{script}\n")).unwrap();
    fs::set_permissions(folder.path(LINKER), fs::Permissions::from_mode(0o755)).unwrap();
    folder
}

#[test]
fn cc_may_have_quotes_and_relative_paths() {
    let folder = with_linker(r#"exec cc "$@""#);
    for cc in [LINKER, r#""./my tools/cc" -DA='b c'"#, r"my\ tools/cc -w", "sh 'my tools/cc'", "'cc'", "cc -DIT'S", " "]
    {
        assert_eq!(
            folder.run(Command::new(MATRELC).args(["run", "game.matrel"]).env("CC", cc)),
            printed("1\n"),
            "{cc}"
        );
    }
}

#[test]
fn a_signal_during_a_link_leaves_nothing_behind() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        let folder = with_linker(&format!("kill -{signal} $PPID; while kill -0 $PPID; do sleep 0.05; done"));
        for command in [&["game.matrel"][..], &["run", "game.matrel"], &["test", "game.matrel"]] {
            // A shell may have started the tests with some of these signals ignored.
            let mut matrelc = Command::new("env");
            matrelc.args(["--default-signal", MATRELC]).args(command).current_dir(folder.path(""));
            let ended = matrelc.env("CC", LINKER).env("TMPDIR", folder.path("")).output().unwrap();
            assert_eq!(ended.status.signal(), Some(signal), "{ended:?}");
            assert_eq!(folder.names(), ["game.matrel", "my tools"], "{command:?}");
        }
    }
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let folder = with_linker(r#"kill -HUP $PPID; exec cc "$@""#);
    assert_eq!(shell(&folder, r#"trap '' HUP; CC='my tools/cc' "$0" run game.matrel"#), printed("1\n"));
}

#[test]
fn a_linkers_complaint_shows_no_temporary_name() {
    for (complaint, error) in [
        ("No space left on device", "error: cannot write out: No space left on device\n"),
        ("odd", "error: cannot link: `my tools/cc` failed: exit status: 1\nprogram.o program: odd\n"),
    ] {
        let folder = with_linker(&format!(r#"for last; do :; done; echo "$1 $last: {complaint}" >&2; exit 1"#));
        assert_eq!(shell(&folder, r#"CC='my tools/cc' "$0" game.matrel -o out"#), (1, String::new(), error.into()));
    }
}
