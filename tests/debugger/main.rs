//! Programs built with `-g`, in gdb.

use std::path::Path;
use std::process::Command;

/// What gdb prints for `commands`. The program is built in its own folder, and debugged from another.
fn debug(source: &str, level: &str, commands: &[&str]) -> String {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(source);
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("program");
    let mut build = Command::new(env!("CARGO_BIN_EXE_matrelc"));
    build.current_dir(source.parent().unwrap()).args(["-g", level]).arg(source.file_name().unwrap());
    assert!(build.arg("-o").arg(&program).status().unwrap().success());

    let mut gdb = Command::new("gdb");
    gdb.current_dir(&folder).args(["--batch", "--nx"]).args(commands.iter().flat_map(|command| ["-ex", command]));
    let output = gdb.arg(program).output().expect("gdb, which `scripts/setup test` installs");
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
}

#[track_caller]
fn assert_in_order(transcript: &str, pieces: &[&str]) {
    pieces.iter().fold(transcript, |rest, piece| match rest.split_once(piece) {
        Some((_, after)) => after,
        None => panic!("expected {piece:?} next in:\n{transcript}"),
    });
}

const SCORE: &str = "tests/debugger/score.matrel";

#[test]
fn a_line_breakpoint_shows_the_source_and_a_backtrace() {
    let transcript = debug(SCORE, "-O0", &["break score.matrel:10", "run", "backtrace"]);
    assert_in_order(
        &transcript,
        &[
            "10\t    if won { total = total + bonus }",
            "score (moves=21, won=true) at score.matrel:10",
            "report (moves=20) at score.matrel:16",
            "top.level () at score.matrel:19",
        ],
    );
}

#[test]
fn variables_follow_their_blocks() {
    let stops = ["break score.matrel:8", "break score.matrel:11", "run"];
    let prints =
        ["print total", "continue", "print total + round", "continue", "print total", "print bonus", "print round"];
    let transcript = debug(SCORE, "-O0", &[&stops[..], &prints].concat());
    assert_in_order(&transcript, &["$1 = 1000\n", "$2 = 2002\n", "$3 = 142\n", "$4 = 100\n"]);
    assert!(!transcript.contains("$5 = 3"), "{transcript}");
}

#[test]
fn a_function_breakpoint_finds_the_parameters_set() {
    let transcript = debug(SCORE, "-O0", &["break score", "run", "next", "print total", "finish"]);
    assert_in_order(&transcript, &["score (moves=21, won=true) at score.matrel:5", "$1 = 42\n", "$2 = 142\n"]);
}

#[test]
fn an_optimised_build_keeps_its_lines() {
    assert_in_order(&debug(SCORE, "-O2", &["break score.matrel:8", "run"]), &["8\t        printOut total"]);
}

#[test]
fn a_matrix_is_a_frame_named_after_its_place() {
    let transcript = debug("examples/factorial.matrexp", "-O0", &["break factorial.matrexp:4", "run", "backtrace"]);
    assert_in_order(&transcript, &["matrix_3_5 () at factorial.matrexp:4", "matrix_2_4 ()", "matrix_1_1 ()"]);
}
