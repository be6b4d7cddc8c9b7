//! `matrelc fuzz`: the differential check over a range of seeds.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{fmt, io};

use frontend::Language;

use crate::batch::{self, Log};
use crate::case::Case;
use crate::failure::Failure;
use crate::generate::{Theme, generate};
use crate::reduce::reduce;
use crate::runner::{Passed, Reference, Runner};
use crate::suite::Tally;

#[derive(Clone, Debug)]
pub struct Campaign {
    pub language: Language,
    /// Only for MatrEL.
    pub only: Option<Theme>,
    pub first_seed: u64,
    pub count: u64,
    /// Where every program is written as a case.
    pub save: Option<PathBuf>,
    /// Where a failing program is written as a case.
    pub failures: PathBuf,
    /// How many of the failing programs are reduced first.
    pub most_reductions: u64,
    /// Whether to start no more programs once one has failed.
    pub fail_fast: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Summary {
    pub tally: Tally,
    /// Of the programs that passed, how many ran to their end without a run-time error.
    pub finished: u64,
    /// In how many programs each pass fired.
    pub fired: BTreeMap<&'static str, u64>,
    pub elapsed: Duration,
}

impl Campaign {
    pub fn run(&self, runner: &Runner, log: Log) -> io::Result<Summary> {
        let started = Instant::now();
        let passes = runner.compiler.levels().iter().flat_map(|&level| runner.compiler.passes(level));
        let summary = Mutex::new(Summary { fired: passes.map(|pass| (pass, 0)).collect(), ..Summary::default() });
        let locked = || summary.lock().unwrap_or_else(PoisonError::into_inner);
        let goes_on = |_: &u64| !self.fail_fast || locked().tally.failed == 0;
        batch::for_each((0..self.count).take_while(goes_on), log, |number| {
            let seed = self.first_seed.wrapping_add(number);
            let name = format!("{}-{seed}", self.only.map_or(self.language.name(), Theme::name));
            let program = self.only.map_or_else(|| generate(self.language, seed), |theme| theme.generate(seed));
            let case = Case::of_program(Path::new(&name), self.language, program);
            if let Some(folder) = &self.save {
                save_with_expectations(&case, &folder.join(&name), runner)?;
            }
            let verdict = runner.check(&case);
            let failed = locked().record(&verdict);
            let Err(failure) = verdict else { return Ok(None) };
            let (case, failure) =
                if failed <= self.most_reductions { reduce(runner, case, failure) } else { (case, failure) };
            let path = save_with_expectations(&case, &self.failures.join(format!("{name}-failed")), runner)?;
            let lines = String::from_utf8_lossy(&case.source).lines().count();
            Ok(Some(format!("FAIL seed {seed}, saved as {} ({lines} lines)\n{failure}", path.display())))
        })?;
        Ok(Summary { elapsed: started.elapsed(), ..summary.into_inner().unwrap_or_else(PoisonError::into_inner) })
    }
}

/// Saves `case` under `stem`, with what the interpreter does as what it must do, and gives the program's path.
fn save_with_expectations(case: &Case, stem: &Path, runner: &Runner) -> io::Result<PathBuf> {
    let mut case = Case { path: stem.with_extension(case.language.extension()), ..case.clone() };
    if let Ok(reference) = Reference::of(&case, runner.limits) {
        case.error = reference.error();
        case.output = Some(reference.outcome.stdout);
    }
    case.save().map(|()| case.path)
}

impl Summary {
    /// Counts one program, and gives the number of failures so far.
    fn record(&mut self, verdict: &Result<Passed, Failure>) -> u64 {
        match verdict {
            Ok(passed) => {
                self.tally.passed += 1;
                self.finished += u64::from(passed.error.is_none());
                passed.fired.iter().for_each(|pass| *self.fired.entry(pass).or_default() += 1);
            }
            Err(_) => self.tally.failed += 1,
        }
        self.tally.failed
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { passed, failed } = self.tally;
        let width = self.fired.keys().map(|pass| pass.len()).max().unwrap_or_default();
        writeln!(f, "Programs in which each pass fired:")?;
        for (pass, programs) in &self.fired {
            writeln!(f, "  {pass:width$} {programs:>7}")?;
        }
        let share = 100.0 * self.finished as f64 / passed.max(1) as f64;
        writeln!(f, "{share:.1}% of the programs ran to their end without a run-time error")?;
        writeln!(f, "{:.1} programs per second", (passed + failed) as f64 / self.elapsed.as_secs_f64())?;
        write!(f, "{}", self.tally)
    }
}
