//! Strings and matrices are freed when unused.
#![cfg(target_os = "linux")]

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use frontend::{Language, Source};
use matrelc::in_process::InProcess;
use testsuite::{Build, Compiler, LEVELS};

/// It waits for a line at the end, so that its peak can be read while it still runs.
const TEN_MILLION_STRINGS: &str = r#"
    matrix board = 8
    string label {int n} { return "a distinct string, number <n>" }
    for (int n = 0; n < 10000000; n = n + 1) {
        board[n / 8 % 8 + 1][n % 8 + 1] = label n
        if n % 100 == 0 { matrix copy = board copy[\] = "another " + n }
    }
    printOut board[8][8]
    string line
    getInput line
"#;

const MOST_KILOBYTES: u64 = 8 << 10;

#[test]
fn ten_million_distinct_strings_pass_through_a_board_in_a_few_megabytes() {
    let source = Source::new("strings.matrel", TEN_MILLION_STRINGS);
    let program = frontend::analyse(Language::Matrel, &source).0.unwrap();
    let folder = tempfile::tempdir().unwrap();
    let executable = folder.path().join("strings");
    for level in LEVELS {
        let build = Build {
            source: &source,
            program: &program,
            level,
            passes_off: &[],
            llvm_optimises: true,
            sanitised: false,
        };
        InProcess::GENERIC.build(build, &executable).unwrap();
        let mut game = Command::new(&executable).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let printed = BufReader::new(game.stdout.as_mut().unwrap()).lines().next();
        let status = std::fs::read_to_string(format!("/proc/{}/status", game.id())).unwrap();
        game.kill().unwrap();
        game.wait().unwrap();

        assert_eq!(printed.unwrap().unwrap(), "a distinct string, number 9999999");
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        let kilobytes: u64 = peak.trim_end_matches("kB").trim().parse().unwrap();
        assert!(kilobytes < MOST_KILOBYTES, "{kilobytes} kB at {level:?}");
    }
}
