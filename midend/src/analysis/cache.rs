//! Keeps each analysis from when a pass first asks for it until the program changes.

use std::rc::Rc;

use cranelift_entity::SecondaryMap;

use super::{CallGraph, Effects, Flow, Frequencies, Ranges};
use crate::ir::{FuncId, Module};

/// A pass may hold on to what it is given, as a picture of the program before its own changes.
#[derive(Default)]
pub struct Analyses {
    flows: SecondaryMap<FuncId, Option<Rc<Flow>>>,
    calls: Option<Rc<CallGraph>>,
    effects: Option<Rc<Effects>>,
    frequencies: Option<Rc<Frequencies>>,
    ranges: Option<Rc<Ranges>>,
}

impl Analyses {
    /// Follows a change to one function.
    pub fn forget(&mut self, id: FuncId) {
        *self = Analyses { flows: std::mem::take(&mut self.flows), ..Analyses::default() };
        self.flows[id] = None;
    }

    pub fn flow(&mut self, module: &Module, id: FuncId) -> Rc<Flow> {
        self.flows[id].get_or_insert_with(|| Flow::new(&module.functions[id]).into()).clone()
    }

    pub fn calls(&mut self, module: &Module) -> Rc<CallGraph> {
        self.calls.get_or_insert_with(|| CallGraph::new(module).into()).clone()
    }

    pub fn effects(&mut self, module: &Module) -> Rc<Effects> {
        let calls = self.calls(module);
        self.effects.get_or_insert_with(|| Effects::new(module, &calls).into()).clone()
    }

    pub fn frequencies(&mut self, module: &Module) -> Rc<Frequencies> {
        let (known, calls) = (self.frequencies.take(), self.calls(module));
        let found = known.unwrap_or_else(|| Frequencies::with_flows(module, &calls, |id| self.flow(module, id)).into());
        self.frequencies.insert(found).clone()
    }

    pub fn ranges(&mut self, module: &Module) -> Rc<Ranges> {
        let (known, calls, effects) = (self.ranges.take(), self.calls(module), self.effects(module));
        let found = known.unwrap_or_else(|| Ranges::new(module, &calls, &effects, |id| self.flow(module, id)).into());
        self.ranges.insert(found).clone()
    }
}
