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
    gdb.current_dir(&folder).args(["--batch", "--nx", "-iex", "add-auto-load-safe-path ."]);
    gdb.args(commands.iter().flat_map(|command| ["-ex", command]));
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

const VALUES: &str = "tests/debugger/values.matrel";

#[test]
fn every_type_of_value_is_printed() {
    let expected = [
        ("joined", r#""made and a text that is on the heap""#),
        ("number", r#""42""#),
        ("brief", r#""mad""#),
        ("title", r#""a literal of some length""#),
        ("at", "2,1"),
        ("table", "{{1, 2}, {3}}"),
        ("step.from.column", "2"),
        ("route", r#"{{from = 1,2, taken = true, notes = {"a"}}, {from = 3,4, taken = false, notes = {}}}"#),
        ("crosses", "cells of 2x2 = {1,1, 2,2}"),
        ("shown", r#"2x2 = {[1] = "X O", [2] = ". X"}"#),
        ("board.columns", "2"),
        ("heights", r#"1x3 = {[1] = "0 -7 0"}"#),
    ];
    let prints = expected.map(|(name, _)| format!("print {name}"));
    let commands: Vec<_> = ["break 17", "run"].into_iter().chain(prints.iter().map(String::as_str)).collect();
    let transcript = debug(VALUES, "-O0", &commands);
    for (number, (_, value)) in (1..).zip(expected) {
        assert_in_order(&transcript, &[&format!("${number} = {value}\n")]);
    }
}

#[test]
fn a_run_time_error_stops_with_the_stack_intact() {
    let transcript = debug(VALUES, "-O0", &["run", "print at", "backtrace", "continue"]);
    let frames =
        [r#"inspect (shown=2x2 = {...}, prefix="made") at values.matrel:18"#, "top.level () at values.matrel:21"];
    assert_in_order(&transcript, &["$1 = 2,1\n", frames[0], frames[1], "exited with code 03"]);
}

#[test]
fn a_game_shows_the_globals_of_the_state_that_failed() {
    let commands = ["run --perft 4 --threads 2", "print board", "print limit", "print history.length"];
    let transcript = debug("tests/debugger/game.matrel", "-O0", &commands);
    assert_in_order(&transcript, &[r#"$1 = 1x3 = {[1] = ""#, "X", "$2 = 3\n", "$3 = 3\n"]);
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
