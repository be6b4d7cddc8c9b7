//! Runs a level's passes over a module, and reports what they did.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use crate::ir::{FuncId, Module, Position};
use crate::passes::{self, Pass, Run};
use crate::verify;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    O0,
    O1,
    #[default]
    O2,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Settings<'a> {
    /// Passes to leave out. The program is right without any of [`optional_passes`].
    pub passes_off: &'a [&'a str],
    pub verify_each: bool,
}

/// Something that the optimiser did, or could not do, at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    pub at: Position,
    pub pass: &'static str,
    pub text: String,
}

#[derive(Debug, Default)]
pub struct Report {
    /// The passes that changed the program.
    pub fired: Vec<&'static str>,
    /// The total for each pass, in the order in which they first ran.
    pub times: Vec<(&'static str, Duration)>,
    /// In source order.
    pub remarks: Vec<Remark>,
}

/// A pass crashed or left invalid IR, which is a bug of ours.
#[derive(Debug)]
pub struct PassFailure(String);

impl std::fmt::Display for PassFailure {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PassFailure {}

/// Afterwards the module counts its references, and is ready for a back end.
pub fn optimise(module: &mut Module, level: Level, settings: Settings) -> Result<Report, PassFailure> {
    run(module, passes::of_level(level).chain([&passes::COUNT_REFERENCES]), settings)
}

/// Runs the named passes alone.
pub fn run_passes(module: &mut Module, names: &[&str]) -> Result<Report, PassFailure> {
    let find = |&name: &&str| {
        let mut all = passes::of_level(Level::O2).chain([&passes::COUNT_REFERENCES]);
        all.find(|pass| pass.name == name).ok_or_else(|| PassFailure(format!("there is no pass `{name}`")))
    };
    let chosen: Vec<&Pass> = names.iter().map(find).collect::<Result<_, _>>()?;
    run(module, chosen.into_iter(), Settings { verify_each: true, ..Settings::default() })
}

/// The passes of a level that can be left out, in the order in which they first run.
pub fn optional_passes(level: Level) -> Vec<&'static str> {
    passes::of_level(level).map(|pass| pass.name).collect::<indexmap::IndexSet<_>>().into_iter().collect()
}

fn run(
    module: &mut Module,
    passes: impl Iterator<Item = &'static Pass>,
    settings: Settings,
) -> Result<Report, PassFailure> {
    verify(module).map_err(|error| PassFailure(format!("before any pass: {error}")))?;
    let mut context = Context { settings, report: Report::default(), pass: "", function: None };
    for pass in passes.filter(|pass| !settings.passes_off.contains(&pass.name)) {
        let started = Instant::now();
        let outcome = catch_unwind(AssertUnwindSafe(|| context.run(module, pass)));
        let changed = outcome.map_err(|_| {
            let function = context.function.and_then(|id| module.functions.get(id));
            let place = function.map_or(String::new(), |function| format!(" in @{}", function.name));
            PassFailure(format!("the pass `{}` crashed{place}", context.pass))
        })?;
        match context.report.times.iter_mut().find(|(name, _)| *name == pass.name) {
            Some((_, total)) => *total += started.elapsed(),
            None => context.report.times.push((pass.name, started.elapsed())),
        }
        if settings.verify_each && changed {
            verify(module).map_err(|error| PassFailure(format!("after the pass `{}`: {error}", pass.name)))?;
        }
    }
    context.report.remarks.sort();
    context.report.remarks.dedup();
    Ok(context.report)
}

/// What a pass is given besides the module.
pub(crate) struct Context<'a> {
    settings: Settings<'a>,
    report: Report,
    pass: &'static str,
    function: Option<FuncId>,
}

impl Context<'_> {
    fn run(&mut self, module: &mut Module, pass: &Pass) -> bool {
        (self.pass, self.function) = (pass.name, None);
        let changed = match pass.run {
            Run::Function(run) => module.functions.keys().fold(false, |changed, id| {
                self.function = Some(id);
                run(module, id) | changed
            }),
            Run::Module(run) => run(module, self),
        };
        self.record(pass, changed)
    }

    /// Runs another pass in the middle of this one, unless it is off.
    pub fn run_nested(&mut self, module: &mut Module, pass: &Pass) {
        let outer = self.pass;
        if !self.settings.passes_off.contains(&pass.name) {
            self.run(module, pass);
        }
        self.pass = outer;
    }

    fn record(&mut self, pass: &Pass, changed: bool) -> bool {
        if changed && !self.report.fired.contains(&pass.name) {
            self.report.fired.push(pass.name);
        }
        changed
    }

    /// Runs `change` on each function, and tidies those that it changes.
    pub fn each_function(
        &mut self,
        module: &mut Module,
        mut change: impl FnMut(&mut Module, FuncId, &mut Self) -> bool,
    ) -> bool {
        let mut any = false;
        for id in module.functions.keys() {
            self.function = Some(id);
            if change(module, id, self) {
                self.tidy(module, id);
                any = true;
            }
        }
        any
    }

    /// Runs the tidying passes on one function until they find little more to do.
    pub fn tidy(&mut self, module: &mut Module, id: FuncId) {
        const MAX_ROUNDS: usize = 8;
        let outer = self.pass;
        self.function = Some(id);
        for _ in 0..MAX_ROUNDS {
            let mut changed = false;
            for pass in passes::TIDY {
                if let (Run::Function(run), false) = (pass.run, self.settings.passes_off.contains(&pass.name)) {
                    self.pass = pass.name;
                    changed |= self.record(pass, run(module, id));
                }
            }
            if !changed {
                break;
            }
        }
        self.pass = outer;
    }

    pub fn remark(&mut self, at: Position, text: impl Into<String>) {
        self.report.remarks.push(Remark { at, pass: self.pass, text: text.into() });
    }
}
