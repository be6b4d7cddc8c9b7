//! The differential check of one case: the interpreter against the case's files, then every level against the
//! interpreter.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use frontend::{Diagnostic, Program, Source};

use crate::analyses::{Analysis, analyses};
use crate::case::{Case, ErrorAt};
use crate::compiler::{Build, Compiler, Level};
use crate::execute::{Limits, interpret, run_executable};
use crate::failure::{Blame, Failure, Fault};
use crate::outcome::{End, Outcome};

/// Checks cases. Its methods want a thread with the front end's stack.
#[derive(Clone, Copy)]
pub struct Runner<'a> {
    pub compiler: &'a dyn Compiler,
    pub limits: Limits,
    /// Whether executables get the runtime that is built under the sanitisers.
    pub sanitised: bool,
}

/// What a case that passed has shown.
#[derive(Debug, Default)]
pub struct Passed {
    /// The program's first error, if it has one.
    pub error: Option<ErrorAt>,
    /// The passes that changed the program, at any level.
    pub fired: BTreeSet<&'static str>,
}

/// What a build goes without.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LeftOut<'a> {
    Nothing,
    Passes(&'a [&'static str]),
    LlvmOptimiser,
}

/// A valid program, and what it does in the interpreter.
pub struct Reference {
    pub source: Source,
    pub program: Program,
    pub outcome: Outcome,
    analyses: Vec<Analysis>,
}

impl Reference {
    /// Compiles and interprets `case`, whatever it expects. A compile error comes as [`Failure::WrongError`].
    pub fn of(case: &Case, limits: Limits) -> Result<Reference, Failure> {
        Reference::analysed_by(|source| frontend::analyse(case.language, source), case, limits)
    }

    fn analysed_by(
        analyse: impl FnOnce(&mut Source) -> (Option<Program>, Vec<Diagnostic>),
        case: &Case,
        limits: Limits,
    ) -> Result<Reference, Failure> {
        let reference = without_panic(|| {
            let mut source = Source::decode(case.path.display().to_string(), &case.source);
            let (program, diagnostics) = analyse(&mut source);
            let Some(program) = program else {
                let errors: Vec<_> =
                    diagnostics.into_iter().filter(|diagnostic| diagnostic.is_error()).take(1).collect();
                let actual =
                    errors.first().map(|error| ErrorAt::Compile(source.line_column(error.primary.span.start).0));
                let report = frontend::render(&source, &errors, false);
                return Err(Failure::WrongError { expected: case.error, actual, report });
            };
            let outcome = interpret(&program, &source, &case.input, limits);
            Ok(Reference { source, program, outcome, analyses: Vec::new() })
        });
        let reference = reference.map_err(Failure::Panic)??;
        match reference.outcome.end {
            End::Exit(_) => Ok(reference),
            limit => Err(Failure::Unfinished(limit)),
        }
    }

    /// For a game, adds what its counts and its solution must be.
    pub(crate) fn with_analyses(self, limits: Limits) -> Result<Reference, Failure> {
        let analyses = without_panic(|| analyses(&self.program, &self.source, limits)).map_err(Failure::Panic)?;
        Ok(Reference { analyses, ..self })
    }

    pub fn error(&self) -> Option<ErrorAt> {
        self.outcome.runtime_error().map(|(line, _)| ErrorAt::Runtime(line))
    }

    fn check_expectations(&self, case: &Case) -> Result<(), Failure> {
        let error_is_right = match case.error {
            Some(ErrorAt::Runtime(_)) if self.outcome.is_exhausted() => true,
            // A program with neither file asks only that all runs agree.
            None if case.output.is_none() => true,
            expected => expected == self.error(),
        };
        if !error_is_right {
            let report = String::from_utf8_lossy(&self.outcome.stderr);
            let report = report.lines().last().map(|line| format!("{line}\n")).unwrap_or_default();
            return Err(Failure::WrongError { expected: case.error, actual: self.error(), report });
        }
        check_output(case, &self.outcome.stdout)
    }
}

impl<'a> Runner<'a> {
    pub fn new(compiler: &'a dyn Compiler) -> Self {
        Runner { compiler, limits: Limits::default(), sanitised: false }
    }

    /// Checks `case`, and if a level is at fault, looks for the pass to blame.
    pub fn check(&self, case: &Case) -> Result<Passed, Failure> {
        let analyse = |source: &mut Source| self.compiler.analyse(case.language, source, &case.path);
        let reference = match Reference::analysed_by(analyse, case, self.limits) {
            Err(Failure::WrongError { expected, actual, .. }) if expected == actual => {
                return check_output(case, b"").map(|()| Passed { error: actual, ..Passed::default() });
            }
            other => other?,
        };
        reference.check_expectations(case)?;
        let reference = reference.with_analyses(self.limits)?;
        let mut passed = Passed { error: reference.error(), ..Passed::default() };
        for &level in self.compiler.levels() {
            let fired = self.compare(case, &reference, level, LeftOut::Nothing).map_err(|fault| {
                let blame = self.blame(case, &reference, level, &fault);
                Failure::Native { level, fault, blame }
            });
            passed.fired.extend(fired?);
        }
        Ok(passed)
    }

    /// Builds one executable, and gives the passes that fired if all its runs agree with the interpreter.
    pub(crate) fn compare(
        &self,
        case: &Case,
        reference: &Reference,
        level: Level,
        left_out: LeftOut,
    ) -> Result<Vec<&'static str>, Fault> {
        let Reference { source, program, outcome, analyses } = reference;
        let folder = tempfile::tempdir().map_err(|error| Fault::Build(format!("no temporary folder: {error}")))?;
        let executable = folder.path().join("case");
        let passes_off = if let LeftOut::Passes(names) = left_out { names } else { &[] };
        let llvm_optimises = left_out != LeftOut::LlvmOptimiser;
        let build = Build { source, program, level, passes_off, llvm_optimises, sanitised: self.sanitised };
        let fired = without_panic(|| self.compiler.build(build, &executable))
            .unwrap_or_else(|message| Err(format!("panic: {message}")))
            .map_err(Fault::Build)?;
        let run = |arguments: &[String], input: &[u8], expected: &Outcome| {
            let actual = run_executable(&executable, arguments, input, self.limits)
                .map_err(|error| Fault::Build(format!("the executable did not start: {error}")))?;
            if actual.agrees_with(expected) && (!arguments.is_empty() || check_output(case, &actual.stdout).is_ok()) {
                return Ok(());
            }
            let (expected, actual) = (Box::new(expected.clone()), Box::new(actual));
            Err(Fault::Differs { arguments: arguments.to_vec(), expected, actual })
        };
        run(&[], &case.input, outcome)?;
        analyses.iter().try_for_each(|analysis| run(&analysis.arguments, b"", &analysis.outcome)).map(|()| fired)
    }

    /// Reruns without LLVM's optimiser, and then without each of our passes in turn. A failed build already names its pass.
    fn blame(&self, case: &Case, reference: &Reference, level: Level, fault: &Fault) -> Option<Blame> {
        let Fault::Differs { actual: wrong, .. } = fault else { return None };
        // First, as leaving out a pass of ours often hides a fault of LLVM's.
        if level > Level::O0 && self.compare(case, reference, level, LeftOut::LlvmOptimiser).is_ok() {
            return Some(Blame::Llvm);
        }
        let is_unchanged = |rerun: &Result<_, Fault>| match rerun {
            // Output up to a limit depends on when the run was stopped.
            Err(Fault::Differs { actual, .. }) => {
                actual == wrong || actual.end == End::TimeLimit && actual.end == wrong.end
            }
            _ => false,
        };
        let passes = self.compiler.passes(level);
        if passes.is_empty() || is_unchanged(&self.compare(case, reference, level, LeftOut::Passes(&passes))) {
            return Some(Blame::NoneOfOurs);
        }
        let mut blame = Blame::Several;
        for name in passes {
            let rerun = self.compare(case, reference, level, LeftOut::Passes(&[name]));
            if rerun.is_ok() {
                return Some(Blame::Pass { name, cures: true });
            } else if blame == Blame::Several && !is_unchanged(&rerun) {
                blame = Blame::Pass { name, cures: false };
            }
        }
        Some(blame)
    }
}

fn check_output(case: &Case, actual: &[u8]) -> Result<(), Failure> {
    match &case.output {
        Some(expected) if expected != actual => {
            Err(Failure::WrongOutput { expected: expected.clone(), actual: actual.to_vec() })
        }
        _ => Ok(()),
    }
}

/// Turns a panic into its message.
fn without_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        message.unwrap_or("no message").to_owned()
    })
}
