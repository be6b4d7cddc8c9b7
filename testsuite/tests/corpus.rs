//! Every case of the corpus, in the interpreter and at every level, and at -O2 with the sanitised runtime too.

use std::path::Path;
use std::time::Duration;

use frontend::Language;
use matrelc::in_process::InProcess;
use testsuite::{AtLevel, Case, Compiler, Level, Limits, Runner, on_large_stack};

fn check(path: &Path, sanitised: bool) -> datatest_stable::Result<()> {
    let case = Case::load(path, Language::of_path(path).ok_or("not a program")?)?;
    if case.output.is_none() && case.error.is_none() {
        return Err("a case in the corpus must say what it does, in a .out or a .error file".into());
    }
    // The limit is there to end a hang; a busy machine must not reach it.
    let limits = Limits { time: Duration::from_secs(300), ..Limits::default() };
    let optimising = AtLevel(&InProcess::GENERIC, Level::O2);
    let compiler: &dyn Compiler = if sanitised { &optimising } else { &InProcess::GENERIC };
    match on_large_stack(|| Runner { compiler, limits, sanitised }.check(&case))? {
        Ok(_) => Ok(()),
        Err(failure) => panic!("{failure}"),
    }
}

fn agrees(path: &Path) -> datatest_stable::Result<()> {
    check(path, false)
}

fn sanitised(path: &Path) -> datatest_stable::Result<()> {
    check(path, true)
}

datatest_stable::harness! {
    { test = agrees, root = "corpus", pattern = r"\.(matrel|gl|matrexp)$" },
    { test = sanitised, root = "corpus", pattern = r"\.(matrel|gl|matrexp)$" },
}
