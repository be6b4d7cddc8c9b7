//! Building and running a program, as a user does, and what happens when that cannot be done.

mod folder;

use std::fs;
use std::io::Read;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use folder::{Folder, Outcome};

const GAME: &[u8] = b"matrix board = 3
int turns
empty takeTurn {int n} {
    turns = turns + 1
    board[n][n] = \"X\"
}
takeTurn 2
printOut \"<turns> \" + board[2][2]
";
const EARLIER: &[u8] = b"an earlier build";

fn with_game() -> Folder {
    Folder::with(&[("game.matrel", GAME)])
}

#[track_caller]
fn succeeds((status, stdout, stderr): Outcome) -> String {
    assert_eq!((status, stderr.as_str()), (0, ""));
    stdout
}

#[track_caller]
fn fails((status, stdout, stderr): Outcome, expected_status: i32, cause: &str) {
    assert_eq!((status, stdout.as_str()), (expected_status, ""), "{stderr}");
    assert!(stderr.contains(cause), "`{stderr}` does not say `{cause}`");
}

#[track_caller]
fn assert_plays(folder: &Folder, name: &str) {
    assert_eq!(succeeds(folder.run(&mut Command::new(folder.path(name)))), "1 X\n");
}

#[test]
fn each_level_builds_a_program_named_after_the_source() {
    for level in ["-O0", "-O1", "-O2", "--cpu=native"] {
        let folder = Folder::with(&[("game.matrel", GAME), ("game", EARLIER)]);
        assert_eq!(succeeds(folder.matrelc(&[level, "game.matrel"])), "");
        assert_eq!(folder.names(), ["game", "game.matrel"]);
        assert_plays(&folder, "game");
    }
}

#[test]
fn text_goes_to_standard_output_unless_a_file_is_named() {
    let folder = with_game();
    for (kind, sign) in [("ast", "takeTurn"), ("mir", "function @takeTurn("), ("llvm-ir", "define "), ("asm", ".text")]
    {
        let emit = format!("--emit={kind}");
        let text = succeeds(folder.matrelc(&["-O0", &emit, "game.matrel"]));
        assert!(text.contains(sign), "{text}");
        assert_eq!(succeeds(folder.matrelc(&["-O0", &emit, "game.matrel", "-o", "out"])), "");
        assert_eq!(folder.read("out"), text.as_bytes());
    }
    assert_eq!(folder.names(), ["game.matrel", "out"]);
}

#[test]
fn an_object_goes_to_a_file() {
    let folder = with_game();
    assert_eq!(succeeds(folder.matrelc(&["--emit=obj", "game.matrel"])), "");
    assert!(folder.read("game.o").starts_with(b"\x7fELF"));
}

#[test]
fn llvm_ir_keeps_the_source_names() {
    let text = succeeds(with_game().matrelc(&["-O0", "--emit=llvm-ir", "game.matrel"]));
    for name in ["@takeTurn(", "@board =", "@turns ="] {
        assert!(text.contains(name), "no `{name}` in {text}");
    }
}

#[test]
fn mir_is_as_the_level_leaves_it_and_parses_back() {
    let fill =
        |mark| format!("for (int r = 1; r <= n; r = r + 1) for (int c = 1; c <= n; c = c + 1) m[r][c] = {mark}\n");
    let source = format!("int n getInput n matrix m = n\n{}printMatrix m", (1..=8).map(fill).collect::<String>());
    let folder = Folder::with(&[("fills.matrel", source.as_bytes())]);
    for (level, stores, fills) in [("-O0", 8, 0), ("-O1", 0, 1), ("-O2", 0, 1)] {
        let text = succeeds(folder.matrelc(&[level, "--emit=mir", "fills.matrel"]));
        assert_eq!([" store ", " fill "].map(|op| text.matches(op).count()), [stores, fills], "{text}");
        assert_eq!(midend::parse(&text).unwrap().to_string(), text);
    }
}

#[test]
fn a_dash_reads_the_source_from_standard_input() {
    let folder = Folder::with(&[("stdin", GAME)]);
    succeeds(folder.matrelc(&["-"]));
    assert_plays(&folder, "a.out");
}

#[test]
fn odd_paths_are_only_paths() {
    for name in ["two words", "it's \"quoted\"", "-dash", "@list", "$(touch x);é"] {
        let source = format!("{name}.matrel");
        let folder = Folder::with(&[(&source, GAME)]);
        succeeds(folder.matrelc(&["-O0", "--", &source]));
        assert_plays(&folder, name);
        assert_eq!(folder.names(), [name, &source]);

        fs::remove_file(folder.path(name)).unwrap();
        fs::create_dir(folder.path(name)).unwrap();
        succeeds(folder.matrelc(&["-O0", &format!("--output={name}/{name}"), "--", &source]));
        assert_plays(&folder, &format!("{name}/{name}"));
    }
}

#[test]
fn an_unreadable_source_is_named() {
    let folder = Folder::with(&[]);
    fs::create_dir(folder.path("games")).unwrap();
    fails(folder.matrelc(&["absent.matrel"]), 1, "cannot read absent.matrel: No such file");
    fails(folder.matrelc(&["run", "absent.matrel"]), 1, "cannot read absent.matrel: No such file");
    fails(folder.matrelc(&["games"]), 1, "cannot read games: Is a directory");
}

#[test]
fn an_unwritable_output_is_named() {
    let folder = with_game();
    fs::create_dir(folder.path("games")).unwrap();
    for emit in ["--emit=exe", "--emit=obj", "--emit=mir"] {
        for (output, cause) in [("absent/game", "No such file"), ("games", "Is a directory")] {
            let outcome = folder.matrelc(&["-O0", emit, "game.matrel", "-o", output]);
            fails(outcome, 1, &format!("cannot write {output}: {cause}"));
        }
    }
    assert_eq!(folder.names(), ["game.matrel", "games"]);
}

#[test]
fn a_missing_or_failing_linker_is_named_and_the_earlier_output_kept() {
    for (linker, cause) in [("no-such-linker", "`no-such-linker` was not found"), ("false", "`false` failed")] {
        let folder = Folder::with(&[("game.matrel", GAME), ("game", EARLIER)]);
        fails(folder.run(Command::new(env!("CARGO_BIN_EXE_matrelc")).arg("game.matrel").env("CC", linker)), 1, cause);
        assert_eq!(folder.read("game"), EARLIER);
        assert_eq!(folder.names(), ["game", "game.matrel"]);
    }
}

#[test]
fn an_error_in_the_source_keeps_the_earlier_output() {
    let folder = Folder::with(&[("game.matrel", b"\nprintOut {"), ("out", EARLIER)]);
    for kind in ["ast", "mir", "llvm-ir", "asm", "obj", "exe"] {
        fails(folder.matrelc(&["--emit", kind, "game.matrel", "-o", "out"]), 1, "game.matrel:2:");
        assert_eq!(folder.read("out"), EARLIER);
    }
}

#[test]
fn no_source_is_overwritten() {
    let folder = Folder::with(&[("game.matrel", GAME), ("other.gl", GAME), ("bare", GAME)]);
    symlink("other.gl", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("game.matrel"), folder.path("hard")).unwrap();
    fails(folder.matrelc(&["bare"]), 1, "is a source file");
    for output in ["game.matrel", "./game.matrel", "other.gl", "soft", "hard"] {
        fails(folder.matrelc(&["game.matrel", "-o", output]), 1, "is a source file");
        fails(folder.matrelc(&["--emit=mir", "game.matrel", "-o", output]), 1, "is a source file");
    }
    for script in ["$0 - -o bare < bare", "cat bare | $0 - -o bare"] {
        let mut shell = Command::new("sh");
        fails(folder.run(shell.args(["-c", script, env!("CARGO_BIN_EXE_matrelc")])), 1, "is a source file");
    }
    assert_eq!(["game.matrel", "other.gl", "bare"].map(|name| folder.read(name)), [GAME; 3]);
}

#[test]
fn a_second_source_is_refused_by_name() {
    fails(with_game().matrelc(&["game.matrel", "rules.matrel"]), 2, "one source file, but `rules.matrel` follows");
}

#[test]
fn wrong_usage_has_its_own_status() {
    let folder = with_game();
    fails(folder.matrelc(&[]), 2, "Usage:");
    fails(folder.matrelc(&["-O3", "game.matrel"]), 2, "invalid value '3'");
    fails(folder.matrelc(&["--emit=poem", "game.matrel"]), 2, "invalid value 'poem'");
    fails(folder.matrelc(&["game.matrel", "-o", "-"]), 2, "cannot go to standard output");
    assert_eq!(folder.names(), ["game.matrel"]);
}

#[test]
fn run_plays_without_warnings_and_leaves_no_file() {
    let source = b"int spare\nint n getInput n printOut n\nprintOut 6 / n";
    for how in ["-O0", "-O2", "--interp"] {
        let folder = Folder::with(&[("game.matrel", source), ("stdin", b"2\n")]);
        assert_eq!(succeeds(folder.matrelc(&["run", how, "game.matrel"])), "2\n3\n");

        fs::write(folder.path("stdin"), "0\n").unwrap();
        let error = "game.matrel:3:12: runtime error: cannot divide 6 by zero\n";
        assert_eq!(folder.matrelc(&["run", how, "game.matrel"]), (3, "0\n".into(), error.into()));
        assert_eq!(folder.names(), ["game.matrel", "stdin"]);
    }
}

#[test]
fn building_shows_warnings_and_still_succeeds() {
    let (status, _, stderr) = Folder::with(&[("game.matrel", b"int spare")]).matrelc(&["game.matrel"]);
    assert!(status == 0 && stderr.contains("warning") && stderr.contains("game.matrel:1:5"), "{stderr}");
}

#[test]
fn remarks_come_by_source_line() {
    let source = b"matrix m = 8
for (int c = 1; c <= 8; c = c + 1) m[1][c] = \"X\"
int r getInput r
printOut m[r][1]";
    let (status, _, remarks) = Folder::with(&[("a.matrel", source)]).matrelc(&["--remarks", "a.matrel"]);
    assert_eq!(status, 0);
    for (line, text) in [(1, "`m` gets 1-byte cells"), (2, "became one fill"), (4, "kept the check for \"row")] {
        let is_it = |remark: &str| remark.starts_with(&format!("a.matrel:{line}:")) && remark.contains(text);
        assert!(remarks.lines().any(is_it), "no `{text}` for line {line} in {remarks}");
    }
}

#[test]
fn remarks_lead_with_what_is_slow_and_name_only_what_was_written() {
    let source = br#"players "A", "B"
int twice {int n} { return 2 * n }
int half {int n} { return n / 2 }
matrix names = 2
int total
move add {int n in 1..3} {
    total += twice n + half total + twice total
    names[n][1] = "player number <total>"
    if any names "x" reject "no"
}"#;
    let (_, _, remarks) = Folder::with(&[("a.matrel", source)]).matrelc(&["--remarks", "--emit=mir", "a.matrel"]);
    let lines: Vec<_> = remarks.lines().collect();
    assert!(lines[0].starts_with("a.matrel:4:8: remark: slow: `names` gets counted 8-byte cells"), "{remarks}");
    assert!(lines[1].contains("kept the check for \"row"), "{remarks}");
    assert_eq!(lines[lines.len() - 1], "a.matrel:2:5: remark: inlined `twice`, `half` [inline]");
    assert!(remarks.split('`').skip(1).step_by(2).all(|name| !name.contains('.')), "{remarks}");
}

#[test]
fn time_passes_lists_every_pass_that_runs() {
    let (status, _, times) = with_game().matrelc(&["--time-passes", "--skip-pass=unroll", "game.matrel"]);
    let steps: Vec<&str> = times.lines().map(|line| line.split_once(" ms  ").unwrap().1).collect();
    assert_eq!((status, steps.last()), (0, Some(&"total")));
    for step in midend::optional_passes(midend::Level::O2).into_iter().chain(["lower", "link"]) {
        assert_eq!(steps.contains(&step), step != "unroll", "`{step}` in {times}");
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
fn a_build_uses_only_the_instructions_of_its_processor() {
    let game =
        b"matrix m = 8\nfor at in m if random 0 1 == 0 m[at] = 1\nint n = random 0 9\nprintOut length where m 1 << n";
    let folder = Folder::with(&[("game.matrel", game)]);
    for (flag, expected) in [
        ("-O2", [false, false]),
        ("--cpu=generic", [false, false]),
        ("--cpu=x86-64-v2", [true, false]),
        ("--cpu=x86-64-v3", [true, true]),
        ("--cpu=x86-64-v4", [true, true]),
    ] {
        let assembly = succeeds(folder.matrelc(&[flag, "--emit=asm", "game.matrel"]));
        assert_eq!(["\tpopcnt", "\tshlx"].map(|instruction| assembly.contains(instruction)), expected, "{flag}");
    }
    fails(folder.matrelc(&["--cpu=x86-64-v3", "--target=web", "game.matrel"]), 2, "--cpu=x86-64-v3 does not go with");
}

#[cfg(target_arch = "x86_64")]
#[test]
fn run_builds_for_this_machine_and_refuses_a_level_above_it() {
    let folder = Folder::with(&[("game.matrel", b"printOut random 1 6 << random 1 6\nprintOut getLine")]);
    // The executable has no name, so it is read while the game waits for its line.
    let running = |flags: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_matrelc"));
        command.arg("run").args(flags).arg(folder.path("game.matrel"));
        let mut game = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        game.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let executable = fs::read(format!("/proc/{}/exe", game.id())).unwrap();
        game.wait().unwrap();
        executable
    };
    let by_default = running(&[]);
    assert!(by_default == running(&["--cpu=native"]));
    assert!(!is_x86_feature_detected!("bmi2") || by_default != running(&["--cpu=generic"]));

    let outcome = with_game().matrelc(&["run", "--cpu=x86-64-v4", "game.matrel"]);
    if is_x86_feature_detected!("avx512vl") {
        assert_eq!(succeeds(outcome), "1 X\n");
    } else {
        fails(outcome, 1, "cannot run a program for x86-64-v4");
    }
}

#[test]
fn new_writes_a_game_that_plays_and_overwrites_nothing() {
    let folder = Folder::with(&[("old.matrel", b"mine")]);
    assert_eq!(folder.matrelc(&["new", "v1.0"]).0, 0);
    assert_eq!(folder.matrelc(&["fmt", "--check", "v1.0.matrel"]).0, 0);
    let counted = folder.matrelc(&["run", "--interp", "v1.0.matrel", "--", "--perft", "1"]);
    assert_eq!(counted, (0, "depth 1: 16\n".into(), String::new()));
    for (name, status, error) in [
        ("old", 1, "old.matrel is there already"),
        ("old.matrel", 1, "old.matrel is there already"),
        ("nowhere/a", 1, "cannot write nowhere/a.matrel"),
        ("a.gl", 2, "writes only MatrEL"),
        ("a/", 2, "cannot be a folder's"),
    ] {
        let (found, _, errors) = folder.matrelc(&["new", name]);
        assert!(found == status && errors.contains(error), "{name}: {errors}");
    }
    assert_eq!(
        (folder.names(), folder.read("old.matrel")),
        (vec!["old.matrel".into(), "v1.0.matrel".into()], b"mine".into())
    );
}
