//! The interpreter treats its standard streams as a built program does.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use crate::folder::Folder;
use crate::{MATRELC, built, printed, shell};

const WAYS_TO_PLAY: [&str; 3] = ["./game", r#""$0" run -O0 game.matrel"#, r#""$0" run --interp game.matrel"#];

/// Gives the command a terminal, and stops it with Ctrl-C once it has shown `last`. Gives all that it showed.
fn on_terminal(folder: &Folder, command: &str, last: &str) -> String {
    let mut script = Command::new("script");
    script.args([
        "--quiet",
        "--command",
        &format!(r#"exec timeout --foreground 60 "$MATRELC" {command}"#),
        "/dev/null",
    ]);
    script.env("MATRELC", MATRELC).env("SHELL", "/bin/sh").current_dir(folder.path(""));
    let mut script = script.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut screen, mut shown) = (BufReader::new(script.stdout.take().unwrap()), String::new());
    while !shown.contains(last) && screen.read_line(&mut shown).unwrap() > 0 {}
    _ = script.stdin.as_ref().unwrap().write_all(b"\x03");
    script.wait().unwrap();
    shown
}

#[test]
fn a_terminal_gets_the_warnings_and_each_line_at_once() {
    let source = "int x\n#printOut \"a\"\nx = 3\n#printOut \"b\"\nprintOut 6 * 7000\nwhile x == 0 {}";
    let folder = Folder::with(&[("game.matrel", source.as_bytes())]);
    for how in ["-O0", "--interp"] {
        let shown = on_terminal(&folder, &format!("run {how} game.matrel"), "42000");
        assert!(shown.contains("warning") && shown.contains("game.matrel:4:1") && shown.contains("42000"), "{shown}");
    }
}

#[test]
fn output_that_cannot_be_written_is_the_same_error() {
    for source in ["while true printOut 1", "int n\nprintOut 1\nprintOut 1 / n"] {
        let folder = built(source);
        for way in WAYS_TO_PLAY {
            for (redirection, cause) in [(">/dev/full", "No space left on device"), (">&-", "Bad file descriptor")] {
                let error = format!("game.matrel:1:1: runtime error: cannot write the output: {cause}\n");
                assert_eq!(
                    shell(&folder, &format!("timeout 60 {way} {redirection}")),
                    (3, String::new(), error),
                    "{way}"
                );
            }
        }
    }
}

#[test]
fn a_limit_on_the_size_of_files_is_an_error_and_a_closed_pipe_is_none() {
    let folder = built("while true printOut 1");
    for way in WAYS_TO_PLAY {
        let error = "game.matrel:1:1: runtime error: cannot write the output: File too large\n";
        assert_eq!(shell(&folder, &format!("ulimit -f 2000; {way} >log")), (3, String::new(), error.into()), "{way}");
        assert_eq!(shell(&folder, &format!("{{ timeout 60 {way}; echo $? >status; }} | head -n 1")), printed("1\n"));
        assert_eq!(folder.read("status"), b"0\n", "{way}");
    }
}

#[test]
fn streams_that_do_not_block_are_waited_for() {
    let folder = built("int n printOut 0 getInput n for (int i = 1; i <= n; i = i + 1) printOut 123456789");
    for way in WAYS_TO_PLAY {
        let (mut ours, theirs) = UnixStream::pair().unwrap();
        theirs.set_nonblocking(true).unwrap();
        let (input, output) = (OwnedFd::from(theirs.try_clone().unwrap()), OwnedFd::from(theirs));
        let mut command = Command::new("sh");
        command.args(["-c", way, MATRELC]).current_dir(folder.path("")).stdin(input).stdout(output);
        let mut game = command.stderr(fs::File::create(folder.path("errors")).unwrap()).spawn().unwrap();
        drop(command);

        // The pauses let the game find its input empty, and then its output full.
        ours.read_exact(&mut [0; 2]).unwrap();
        thread::sleep(Duration::from_millis(200));
        ours.write_all(b"200000\n").unwrap();
        thread::sleep(Duration::from_millis(400));
        let lines = BufReader::new(ours).lines().count();
        assert_eq!((game.wait().unwrap().code(), lines, folder.read("errors")), (Some(0), 200_000, vec![]), "{way}");
    }
}
