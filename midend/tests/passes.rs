//! Runs each `passes/PASS/NAME.mir`, which has this form:
//!
//! ```text
//! ; What the case shows.
//! ; passes: PASS or PASS.PART, and any others, in order
//! the IR before
//! ; becomes
//! the IR after
//! ```
//!
//! A case where the pass must not fire ends in `; unchanged` instead. A case without `@main` is given an empty one.
//! `UPDATE_EXPECTATIONS=1` rewrites the IR after `; becomes`, and never turns one kind of case into the other.

use datatest_stable::{Result, Utf8Path};
use midend::Module;
use similar::TextDiff;

const BECOMES: &str = "; becomes\n";
const UNCHANGED: &str = "; unchanged\n";
const EMPTY_MAIN: &str = "function @main() -> int {\n    return 0\n}\n";

fn run_case(path: &Utf8Path, text: String) -> Result<()> {
    let subject = path.parent().and_then(Utf8Path::file_name).ok_or("a case belongs in its pass's folder")?;
    let passes = text.lines().nth(1).and_then(|line| line.strip_prefix("; passes: "));
    let passes: Vec<&str> = passes.ok_or("the second line must name the passes")?.split(", ").collect();
    assert!(passes.iter().any(|label| label.split('.').next() == Some(subject)), "the case does not run `{subject}`");
    let (before, expected) = match text.split_once(BECOMES) {
        Some((before, after)) => (before, Some(after)),
        None => (text.strip_suffix(UNCHANGED).ok_or("the case has no expectation")?, None),
    };

    let main = if before.contains("function @main(") { "" } else { EMPTY_MAIN };
    let mut module = midend::parse(&format!("{main}{before}"))?;
    let original = shown(&module, before);
    let report = midend::run_passes(&mut module, &passes)?;
    let actual = shown(&module, before);

    let printed = module.to_string();
    assert_same(&printed, &midend::parse(&printed)?.to_string(), "the result does not parse back");
    match expected {
        None => assert_same(&original, &actual, "the IR changed"),
        Some(_) if std::env::var_os("UPDATE_EXPECTATIONS").is_some() => {
            std::fs::write(path, format!("{before}{BECOMES}{actual}"))?;
        }
        Some(expected) => assert_same(expected, &actual, "the result differs"),
    }
    assert_eq!(report.fired.contains(&subject), expected.is_some(), "whether `{subject}` fired");
    Ok(())
}

/// The module's text, without the parts that the case left out.
fn shown(module: &Module, case: &str) -> String {
    let mut text = module.to_string();
    if !case.contains("function @main(") {
        text = text.replacen(&format!("\n{EMPTY_MAIN}"), "", 1);
    }
    let is_wanted = |line: &&str| !line.starts_with("strings ") || case.contains("\nstrings ");
    text.split_inclusive('\n').filter(is_wanted).skip_while(|&line| line == "\n").collect()
}

fn assert_same(expected: &str, actual: &str, problem: &str) {
    let diff = TextDiff::from_lines(expected, actual);
    assert!(expected == actual, "{problem}:\n{}", diff.unified_diff().header("expected", "actual"));
}

datatest_stable::harness! {
    { test = run_case, root = "tests/passes", pattern = r"\.mir$" },
}
