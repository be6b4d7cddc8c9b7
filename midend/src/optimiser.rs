//! Runs a level's passes over a module, and reports what they did.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use crate::context::{Context, Pass, Report};
use crate::cost::Budget;
use crate::ir::Module;
use crate::pipeline::{self, Level, Step};
use crate::verify;

#[derive(Clone, Copy, Debug, Default)]
pub struct Settings<'a> {
    /// Passes to leave out. The program is right without any of [`optional_passes`].
    pub passes_off: &'a [&'a str],
    pub verify_each: bool,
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
    let steps: Vec<Step> = pipeline::steps(level).chain([pipeline::LAST]).collect();
    pipeline::check_order(&steps).map_err(PassFailure)?;
    run(module, &steps, settings)
}

/// Runs the first step of each of these passes, or of one part, such as `convert_branches.vector`.
pub fn run_passes(module: &mut Module, labels: &[&str]) -> Result<Report, PassFailure> {
    let find = |&label: &&str| {
        let mut all = pipeline::steps(Level::O2).chain([pipeline::LAST]);
        all.find(|step| step.pass.label == label).ok_or_else(|| PassFailure(format!("there is no pass `{label}`")))
    };
    let steps: Vec<Step> = labels.iter().map(find).collect::<Result<_, _>>()?;
    run(module, &steps, Settings { verify_each: true, ..Settings::default() })
}

/// The passes of a level that can be left out, in the order in which they first run.
pub fn optional_passes(level: Level) -> Vec<&'static str> {
    let names = pipeline::steps(level).flat_map(Step::passes).map(Pass::name);
    names.collect::<indexmap::IndexSet<_>>().into_iter().collect()
}

fn run(module: &mut Module, steps: &[Step], settings: Settings) -> Result<Report, PassFailure> {
    verify(module).map_err(|error| PassFailure(format!("before any pass: {error}")))?;
    let is_on = |pass: &Pass| !settings.passes_off.contains(&pass.name());
    let tidying = pipeline::TIDY.iter().copied().filter(is_on).collect();
    let mut context = Context { tidying, budget: Budget::new(module), ..Context::default() };
    for step in steps.iter().filter(|step| is_on(&step.pass)) {
        for _ in 0..step.rounds {
            if !run_pass(module, &mut context, step.pass, settings)? {
                break;
            }
            for pass in step.then.iter().copied().filter(is_on) {
                run_pass(module, &mut context, pass, settings)?;
            }
        }
    }
    context.report.remarks.sort();
    context.report.remarks.dedup();
    Ok(context.report)
}

fn run_pass(module: &mut Module, context: &mut Context, pass: Pass, settings: Settings) -> Result<bool, PassFailure> {
    let started = Instant::now();
    let changed = catch_unwind(AssertUnwindSafe(|| context.run(module, pass))).map_err(|_| {
        let function = context.function.and_then(|id| module.functions.get(id));
        let place = function.map_or(String::new(), |function| format!(" in @{}", function.name));
        PassFailure(format!("the pass `{}` crashed{place}", context.pass))
    })?;
    match context.report.times.iter_mut().find(|(name, _)| *name == pass.name()) {
        Some((_, total)) => *total += started.elapsed(),
        None => context.report.times.push((pass.name(), started.elapsed())),
    }
    if settings.verify_each && changed {
        verify(module).map_err(|error| PassFailure(format!("after the pass `{}`: {error}", pass.label)))?;
    }
    Ok(changed)
}
