//! The runner, the blame and the reducer, against a compiler with a known fault.

use std::fs;
use std::path::Path;
use std::time::Duration;

use frontend::{Language, Source};
use matrelc::in_process::InProcess;
use testsuite::generate::Generated;
use testsuite::{
    AtLevel, Blame, Build, Campaign, Case, Compiler, End, ErrorAt, Failure, Fault, LEVELS, Level, Limits, Runner,
    Tally, find_programs, reduce,
};

/// At `-O2` it compiles the program with one text in place of another, unless the pass `guilty` is switched off.
/// If "LLVM" is guilty, switching off the first pass hides the fault too.
struct Faulty {
    from: &'static str,
    to: &'static str,
    guilty: &'static str,
}

const WRONG_DIVISION: Faulty = Faulty { from: " / ", to: " % ", guilty: "second" };

impl Compiler for Faulty {
    fn passes(&self, _: Level) -> Vec<&'static str> {
        vec!["first", "second", "third"]
    }

    fn build(&self, build: Build, executable: &Path) -> Result<Vec<&'static str>, String> {
        let is_left_out = build.passes_off.contains(&self.guilty) || (self.guilty == "LLVM" && !build.llvm_optimises);
        let is_hidden = self.guilty == "LLVM" && build.passes_off.contains(&"first");
        let strikes = build.level == Level::O2 && !is_left_out && !is_hidden;
        let text = build.source.text();
        let source =
            Source::new(build.source.name(), &text.replace(self.from, if strikes { self.to } else { self.from }));
        let program = frontend::analyse(Language::Matrel, &source).0.expect("the fault made nonsense");
        let build = Build { source: &source, program: &program, level: Level::O0, passes_off: &[], ..build };
        InProcess::GENERIC.build(build, executable).map(|_| vec!["first"])
    }
}

fn case(source: &str) -> Case {
    Case::of_program(Path::new("case"), Language::Matrel, Generated { source: source.into(), input: Vec::new() })
}

fn failure(compiler: &Faulty, case: &Case) -> Failure {
    Runner::new(compiler).check(case).unwrap_err()
}

#[test]
fn a_wrong_result_comes_with_a_diff_and_the_pass_to_blame() {
    let report = failure(&WRONG_DIVISION, &case("printOut 0\nprintOut 7 / 2")).to_string();
    let expected = "standard output differs at -O2\n--- interpreter\n+++ -O2\n    1  0\n    2 -3\n    2 +1\n\
                    without the pass `second` the result is right\n";
    assert_eq!(report, expected);
}

fn game(rules: &str) -> Case {
    Case { input: b"quit\n".to_vec(), ..case(&format!("players \"A\", \"B\"\nint total\n{rules}")) }
}

#[test]
fn a_game_is_counted_played_out_and_solved_with_blame() {
    for (rules, flag) in [
        ("move add {int n in 1..7 / 2} { win turn }", "--perft 12"),
        ("move add { total++ if total == 47 / 2 and total > 20 win turn if total == 30 draw }", "--playouts 100"),
        ("move add {int n in 1..999} { if n == 999 and n / 2 > 1 win turn else draw }", "--solve"),
    ] {
        let report = failure(&WRONG_DIVISION, &game(rules)).to_string();
        assert!(report.starts_with(&format!("with {flag} --threads 2:\nstandard output differs at -O2")), "{report}");
        assert!(report.ends_with("without the pass `second` the result is right\n"), "{report}");
    }
}

#[test]
fn a_game_that_is_too_large_to_count_passes() {
    let endless = game("move add {int n in 1..2000} { total += n }");
    Runner::new(&AtLevel(&InProcess::GENERIC, Level::O0)).check(&endless).unwrap();
}

#[test]
fn only_the_chosen_level_is_built() {
    let halving = case("printOut random(7, 7) / 2");
    let passes = |level| Runner::new(&AtLevel(&WRONG_DIVISION, level)).check(&halving).is_ok();
    assert_eq!(LEVELS.map(passes), [true, true, false]);
}

#[test]
fn a_fault_outside_the_passes_blames_none() {
    let found = failure(&Faulty { guilty: "the back end", ..WRONG_DIVISION }, &case("printOut 7 / 2"));
    assert!(matches!(found, Failure::Native { blame: Some(Blame::NoneOfOurs), .. }), "{found}");
}

#[test]
fn a_fault_of_llvm_is_not_blamed_on_the_pass_that_exposes_it() {
    let report = failure(&Faulty { guilty: "LLVM", ..WRONG_DIVISION }, &case("printOut 7 / 2")).to_string();
    assert!(report.contains("without LLVM's optimiser the result is right") && !report.contains("first"), "{report}");
}

#[test]
fn a_wrong_error_message_is_a_difference() {
    let found = failure(&Faulty { from: "7", to: "8", ..WRONG_DIVISION }, &case("printOut 7 / 0"));
    assert!(found.to_string().starts_with("standard error differs at -O2"), "{found}");
}

#[test]
fn a_panic_in_the_compiler_is_a_failure_of_the_case() {
    let found = failure(&Faulty { to: " ) ", ..WRONG_DIVISION }, &case("printOut 7 / 2"));
    assert_eq!(found.to_string(), "the build at -O2 failed: panic: the fault made nonsense\n");
}

#[test]
fn the_interpreter_is_stopped_at_each_limit() {
    let limits = Limits { time: Duration::from_millis(50), ..Limits::default() };
    let stopped = |limits, source| Runner { limits, ..Runner::new(&InProcess::GENERIC) }.check(&case(source));
    let too_long = stopped(limits, "while true {}").unwrap_err();
    assert!(matches!(too_long, Failure::Unfinished(End::TimeLimit)) && too_long.to_string().contains("--time-limit"));
    let limits = Limits { output_bytes: 100, ..Limits::default() };
    assert!(matches!(stopped(limits, "while true printOut 1"), Err(Failure::Unfinished(End::OutputLimit))));
}

#[test]
fn an_executable_is_stopped_at_each_limit() {
    let limits = Limits { time: Duration::from_secs(2), output_bytes: 100, steps: None };
    for (source, end) in [("while false {}", End::TimeLimit), ("while false printOut 1", End::OutputLimit)] {
        let compiler = Faulty { from: "false", to: "true", guilty: "the back end" };
        let found = Runner { limits, ..Runner::new(&compiler) }.check(&case(source)).unwrap_err();
        assert!(
            matches!(&found, Failure::Native { fault: Fault::Differs { actual, .. }, .. } if actual.end == end),
            "{found}"
        );
    }
}

#[test]
fn a_case_must_do_what_its_files_say() {
    let (divides, prints) = ("\nprintOut 1 / 0", "printOut 1");
    let output = |text: &str| Some(text.as_bytes().to_vec());
    let wrong = [
        (prints, output("2\n"), None, "standard output is not what the .out file holds"),
        (prints, None, Some(ErrorAt::Runtime(1)), "expected a run-time error at line 1, but there was no error"),
        (prints, None, Some(ErrorAt::Compile(1)), "expected a compile error at line 1, but there was no error"),
        (divides, None, Some(ErrorAt::Runtime(1)), "but there was a run-time error at line 2"),
        (divides, output(""), None, "expected no error, but there was a run-time error at line 2"),
        ("\nprintOut x", None, None, "expected no error, but there was a compile error at line 2"),
        ("\nprintOut x", None, Some(ErrorAt::Compile(1)), "but there was a compile error at line 2"),
    ];
    for (source, output, error, words) in wrong {
        let report = failure(&WRONG_DIVISION, &Case { output, error, ..case(source) }).to_string();
        assert!(report.contains(words), "{report}");
    }
}

#[test]
fn a_folder_is_searched_and_a_bad_case_fails_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("inner")).unwrap();
    let files =
        [("inner/a.matrel", "x"), ("inner/a.error", "compile 1"), ("b.matrel", ""), ("b.error", "?"), ("c.txt", "")];
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let programs = [find_programs(folder.path()), find_programs(&folder.path().join("missing.matrel"))].concat();

    let mut log = Vec::new();
    let tally = Runner::new(&InProcess::GENERIC).check_files(&programs, Language::Matrel, &mut log).unwrap();
    assert_eq!(tally, Tally { passed: 1, failed: 2 });
    let log = String::from_utf8(log).unwrap();
    assert!(log.contains("b.error: it must hold `compile LINE` or `runtime LINE`"), "{log}");
    assert!(log.contains("missing.matrel: No such file"), "{log}");
}

#[test]
fn the_reducer_leaves_only_what_shows_the_fault() {
    let case = case(
        "int a = 7\nint b = 2\nmatrix m = 3\nint twice {int n} {\n    return n * 2\n}\n\
         for (int i = 1; i <= 3; i = i + 1) {\n    m[i][i] = twice(i)\n    if a < 0 {\n        b = 1\n    } else {\n\
         printOut twice(a + 1) + 7 / 2\n    }\n}\nprintMatrix m\n",
    );
    let found = failure(&WRONG_DIVISION, &case);
    let (reduced, _) = reduce(&Runner::new(&WRONG_DIVISION), case, found);
    assert_eq!(String::from_utf8(reduced.source).unwrap(), "printOut 1 / 2\n");
}

#[test]
fn the_reducer_shrinks_a_game_whose_fault_only_a_count_shows() {
    let case = game(
        "move pass {\n    total++\n    draw\n}\nmove add {int n in 1..7 / 2}\nif total < 3 {\n    total += n\n    win turn\n}\n\
         show {\n    printOut total\n}\n",
    );
    let found = failure(&WRONG_DIVISION, &case);
    let (reduced, _) = reduce(&Runner::new(&WRONG_DIVISION), case, found);
    let reduced = String::from_utf8(reduced.source).unwrap();
    assert!(
        reduced.contains(" / ") && ["pass", "show", "total"].iter().all(|gone| !reduced.contains(gone)),
        "{reduced}"
    );
}

#[test]
fn a_campaign_saves_cases_that_pass_and_failures_that_fail() {
    let folder = tempfile::tempdir().unwrap();
    let (save, failures) = (folder.path().join("all"), folder.path().join("failures"));
    let campaign = Campaign {
        language: Language::Matrel,
        only: None,
        first_seed: 6,
        count: 2,
        save: Some(save.clone()),
        failures,
        most_reductions: 0,
        fail_fast: false,
    };
    let faulty = Faulty { from: "int sum\n", to: "int sum printOut 0\n", ..WRONG_DIVISION };
    let summary = campaign.run(&Runner::new(&faulty), &mut Vec::new()).unwrap();
    assert_eq!(summary.tally, Tally { passed: 0, failed: 2 });
    assert_eq!([6, 7].map(|seed| save.join(format!("matrel-{seed}.error")).exists()), [false, true]);

    let tally = |compiler: &dyn Compiler, folder| {
        Runner::new(compiler).check_files(&find_programs(folder), Language::Matrel, &mut Vec::new()).unwrap()
    };
    assert_eq!(tally(&InProcess::GENERIC, &save), Tally { passed: 2, failed: 0 });
    assert_eq!(tally(&faulty, &campaign.failures), Tally { passed: 0, failed: 2 });
}
