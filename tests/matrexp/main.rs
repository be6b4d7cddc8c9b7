//! What built Matrexp programs do that a case in the corpus cannot show: flags, depth, memory and libraries.

use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

const EVERY_WAY: [&str; 4] = ["--interp", "-O0", "-O1", "-O2"];

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn command(way: &str, program: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_matrelc"));
    command.args(["run", way]).arg(in_project(program)).arg("--").env("MATREL_CHECK_LEAKS", "1");
    command
}

fn run(way: &str, program: &str, arguments: &[&str], input: &str) -> Output {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).and_then(|()| file.rewind()).unwrap();
    command(way, program).args(arguments).stdin(file).output().unwrap()
}

fn status_and_output(output: &Output) -> (Option<i32>, &str) {
    (output.status.code(), std::str::from_utf8(&output.stdout).unwrap())
}

fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn flags_print_the_result_or_exit_with_it() {
    let cases: [(&[&str], &str, i32, &str); 7] = [
        (&[], "7", 0, ""),
        (&["-o"], "-2.50", 0, "-2.5\n"),
        (&["-x"], "300.9", 44, ""),
        (&["-x"], "-1.9", 255, ""),
        (&["-x"], "-0.9", 0, ""),
        (&["-x", "-o"], "-18446744073709551618", 254, "-18446744073709551618\n"),
        (&["-o", "-q"], "7", 2, ""),
    ];
    for way in EVERY_WAY {
        for (flags, input, status, printed) in cases {
            let output = run(way, "tests/matrexp/echo-result.matrexp", flags, input);
            assert_eq!(status_and_output(&output), (Some(status), printed), "{way} {flags:?} {input}");
            assert_eq!(errors(&output).starts_with("unknown argument \"-q\""), status == 2);
        }
    }
}

#[test]
fn recursion_goes_a_million_deep() {
    for way in EVERY_WAY {
        let output = run(way, "testsuite/corpus/matrexp/recursion-by-input.matrexp", &[], &"x".repeat(999_999));
        assert_eq!(status_and_output(&output), (Some(0), "1000000"), "{way}: {}", errors(&output));
    }
}

#[test]
fn recursion_through_closures_goes_a_million_deep() {
    for level in &EVERY_WAY[1..] {
        let output = run(level, "examples/reverse.matrexp", &[], &"ab".repeat(500_000));
        assert!(
            status_and_output(&output) == (Some(0), &("ba".repeat(500_000) + "\n")),
            "{level}: {}",
            errors(&output)
        );
    }
}

#[test]
fn any_other_runaway_recursion_runs_out_of_stack() {
    for (level, program) in [("-O0", "endless"), ("-O1", "endless"), ("-O2", "runaway")] {
        let output = run(level, &format!("tests/matrexp/{program}.matrexp"), &[], "1");
        assert_eq!(output.status.code(), Some(3), "{level}");
        assert!(errors(&output).ends_with("runtime error: out of stack: the recursion is too deep\n"));
    }
}

#[test]
fn optimised_endless_recursion_needs_no_frames() {
    const CALLS: u64 = 8_000_000;
    for program in ["tests/matrexp/endless.matrexp", "tests/matrexp/endless-pair.matrexp"] {
        let mut child = command("-O2", program).stdout(Stdio::piped()).spawn().unwrap();
        let mut printed = child.stdout.take().unwrap().take(2 * CALLS);
        assert_eq!(std::io::copy(&mut printed, &mut std::io::sink()).unwrap(), 2 * CALLS);

        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
        let kilobytes: u64 = resident.trim_end_matches("kB").trim().parse().unwrap();
        drop(printed);
        child.wait().unwrap();
        assert!(kilobytes * 1024 < 2 * CALLS, "{program} holds {kilobytes} kB");
    }
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    for way in EVERY_WAY {
        let mut program = command(way, "tests/matrexp/endless.matrexp");
        let mut child = program.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 4]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), errors(&output)), (Some(0), String::new()), "{way}");
    }
}

#[test]
fn a_number_with_too_many_places_is_out_of_memory() {
    let output = run("-O2", "tests/matrexp/squares.matrexp", &[], "");
    assert_eq!(output.status.code(), Some(3));
    assert!(errors(&output).ends_with("runtime error: out of memory\n"));
}

#[test]
fn only_matrexp_programs_link_gmp() {
    let links_gmp = |program: &str| {
        let folder = tempfile::tempdir().unwrap();
        let built = folder.path().join("program");
        let mut build = Command::new(env!("CARGO_BIN_EXE_matrelc"));
        assert!(build.arg("-O0").arg(in_project(program)).arg("-o").arg(&built).status().unwrap().success());
        std::fs::read(built).unwrap().windows(6).any(|bytes| bytes == b"libgmp")
    };
    assert!(links_gmp("examples/factorial.matrexp"));
    assert!(!links_gmp("examples/snake.matrel"));
}

#[test]
fn the_examples_play() {
    for (example, input, printed) in [
        ("factorial", "30\n", "265252859812191058636308480000000\n"),
        ("reverse", "désserts\n", "stresséd\n"),
        ("guess", "50\n25\n37\n", "Guess 1 to 99:\nLower\nHigher\nGot it!\n"),
    ] {
        let output = run("-O2", &format!("examples/{example}.matrexp"), &[], input);
        assert_eq!(status_and_output(&output), (Some(0), printed));
    }
}
