//! What a pass is, and what it is given besides the module.

use std::time::Duration;

use crate::analysis::{Analyses, Flow};
use crate::cost::Budget;
use crate::ir::{FuncId, Function, Module, Position, Strings};
use crate::remarks::{Remark, RemarkKind};

#[derive(Clone, Copy)]
pub(crate) struct Pass {
    /// `name`, or `name.part` where a pass has several policies.
    pub label: &'static str,
    pub run: Run,
}

/// Each says whether it changed anything.
#[derive(Clone, Copy)]
pub(crate) enum Run {
    Function(fn(&mut Function, &mut Strings) -> bool),
    Module(fn(&mut Module, &mut Context) -> bool),
}

impl Pass {
    pub fn name(self) -> &'static str {
        self.label.split_once('.').map_or(self.label, |(name, _)| name)
    }
}

#[derive(Debug, Default)]
pub struct Report {
    /// The passes that changed the program.
    pub fired: Vec<&'static str>,
    /// The total for each pass, in the order in which they first ran.
    pub times: Vec<(&'static str, Duration)>,
    /// By kind, and then in source order.
    pub remarks: Vec<Remark>,
}

/// One function for a pass to change. `flow` describes it as it was given.
pub(crate) struct Unit<'a> {
    pub id: FuncId,
    pub function: &'a mut Function,
    pub strings: &'a mut Strings,
    pub flow: &'a Flow,
}

#[derive(Default)]
pub(crate) struct Context {
    /// They are forgotten after each pass that changes anything, and when a function is tidied.
    pub analyses: Analyses,
    pub budget: Budget,
    pub report: Report,
    /// The passes that tidy a function.
    pub tidying: Vec<Pass>,
    /// What is running, for remarks and for the report of a crash.
    pub pass: &'static str,
    pub function: Option<FuncId>,
}

impl Context {
    pub fn run(&mut self, module: &mut Module, pass: Pass) -> bool {
        (self.pass, self.function) = (pass.name(), None);
        self.budget.hand_to(pass.name());
        let changed = match pass.run {
            Run::Function(_) => module.functions.keys().fold(false, |any, id| self.run_on(module, id, pass) | any),
            Run::Module(run) => run(module, self),
        };
        // A tidying pass may number the blocks anew, and not call that a change.
        if changed || matches!(pass.run, Run::Function(_)) {
            self.analyses = Analyses::default();
        }
        self.record(changed)
    }

    fn run_on(&mut self, module: &mut Module, id: FuncId, pass: Pass) -> bool {
        (self.pass, self.function) = (pass.name(), Some(id));
        let changed = matches!(pass.run, Run::Function(run) if run(&mut module.functions[id], &mut module.strings));
        self.record(changed)
    }

    fn record(&mut self, changed: bool) -> bool {
        if changed && !self.report.fired.contains(&self.pass) {
            self.report.fired.push(self.pass);
        }
        changed
    }

    /// Runs `change` on each function, and tidies those that it changes.
    pub fn each_function(&mut self, module: &mut Module, mut change: impl FnMut(Unit, &mut Self) -> bool) -> bool {
        let mut any = false;
        for id in module.functions.keys() {
            self.function = Some(id);
            let flow = &self.analyses.flow(module, id);
            if change(Unit { id, function: &mut module.functions[id], strings: &mut module.strings, flow }, self) {
                self.tidy(module, id);
                any = true;
            }
        }
        any
    }

    /// Runs the tidying passes on one function until they find little more to do.
    pub fn tidy(&mut self, module: &mut Module, id: FuncId) {
        const MAX_ROUNDS: usize = 8;
        let (outer, tidying) = (self.pass, self.tidying.clone());
        for _ in 0..MAX_ROUNDS {
            if !tidying.iter().fold(false, |any, &pass| self.run_on(module, id, pass) | any) {
                break;
            }
        }
        self.analyses.forget(id);
        self.pass = outer;
    }

    pub fn remark(&mut self, at: Position, text: impl Into<String>) {
        self.remark_as(RemarkKind::Done, at, text);
    }

    pub fn remark_as(&mut self, kind: RemarkKind, at: Position, text: impl Into<String>) {
        self.report.remarks.push(Remark { kind, at, pass: self.pass, text: text.into() });
    }
}
