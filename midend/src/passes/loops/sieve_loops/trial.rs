//! Tries all of a sweep's trips at once, along every path and into calls, to find the lanes that may do something.
//!
//! Whatever it cannot follow counts as doing something, so giving up is always right.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::formula::{Mask, Term};
use super::lanes::{Known, Lanes, Place};
use super::sweep::{Kind, Sweep};
use crate::analysis::{Cfg, Liveness, Ranges};
use crate::cost;
use crate::ir::*;

/// How many blocks one path may have, and how deep calls are followed.
const MAX_PATH: usize = 400;
const MAX_CALLS: usize = 4;
/// The instructions that copy a board of 64 cells.
const STEPS_TO_COPY: usize = 8;

type Bindings = FxHashMap<Value, Known>;

/// A place in a trip, with the values that are still needed there.
#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    function: FuncId,
    block: Block,
    /// The next instruction.
    index: usize,
    values: Vec<(Value, Known)>,
    /// The state, among `Trial::callers`, that waits for this function's return.
    caller: Option<usize>,
    calls: usize,
}

#[derive(Clone)]
pub struct Outcome {
    /// A lane may be busy if any of these has it. Those that the program tests first come last.
    reasons: Vec<Mask>,
    pub idle_chance: f64,
    /// The cycles that an idle trip takes from here, times the chance of one.
    pub idle_cycles: f64,
}

impl Outcome {
    const IDLE: Outcome = Outcome { reasons: Vec::new(), idle_chance: 1.0, idle_cycles: 0.0 };

    fn busy() -> Outcome {
        Outcome { reasons: vec![Mask::ALL], idle_chance: 0.0, idle_cycles: 0.0 }
    }

    fn is_busy(&self) -> bool {
        self.reasons.contains(&Mask::ALL)
    }

    fn add_reason(&mut self, reason: Mask) {
        if reason == Mask::ALL {
            *self = Outcome::busy();
        } else if reason != Mask::NONE && !self.is_busy() && !self.reasons.contains(&reason) {
            self.reasons.push(reason);
        }
    }
}

pub struct Trial<'a> {
    pub lanes: Lanes<'a>,
    /// The cells that it has looked at.
    pub places: IndexSet<Place, FxBuildHasher>,
    /// Whether it gave up on a path because a cell was more than `reach` from the first of them.
    pub was_out_of_reach: bool,
    /// How many more instructions it may try.
    pub fuel: usize,
    reach: u64,
    module: &'a Module,
    id: FuncId,
    sweep: &'a Sweep<'a>,
    own_liveness: &'a Liveness,
    /// What each of the sweep's scratch copies is read as.
    originals: &'a FxHashMap<Value, Value>,
    callee_liveness: FxHashMap<FuncId, Liveness>,
    /// The inner header's parameters as a trip starts.
    start: Vec<Known>,
    callers: IndexSet<State, FxBuildHasher>,
    outcomes: FxHashMap<State, Outcome>,
    path: usize,
}

impl<'a> Trial<'a> {
    pub fn new(
        (module, ranges): (&'a Module, &'a Ranges),
        id: FuncId,
        sweep: &'a Sweep<'a>,
        (own_liveness, originals): (&'a Liveness, &'a FxHashMap<Value, Value>),
        reach: u64,
        fuel: usize,
    ) -> Self {
        Trial {
            lanes: Lanes::new(module, ranges, id, sweep.lanes),
            places: IndexSet::default(),
            was_out_of_reach: false,
            fuel,
            reach,
            module,
            id,
            sweep,
            own_liveness,
            originals,
            callee_liveness: FxHashMap::default(),
            start: Vec::new(),
            callers: IndexSet::default(),
            outcomes: FxHashMap::default(),
            path: 0,
        }
    }

    /// The lanes that may be busy.
    pub fn run(&mut self) -> (Mask, Outcome) {
        let (function, sweep) = (&self.module.functions[self.id], self.sweep);
        let mut bindings = self.counters();
        for block in sweep.prelude(function) {
            self.compute(block, &mut bindings);
        }
        let params = &function.blocks[sweep.inner.header].params;
        for (outer, carrier) in function.blocks[sweep.outer.header].params.iter().zip(&sweep.carriers) {
            if let Some(inner) = carrier.filter(|&inner| inner != sweep.inner_counter) {
                bindings.insert(params[inner], self.lanes.steady(Term::Value(*outer), function.ty(*outer)));
            }
        }
        self.start = params.iter().map(|param| bindings[param]).collect();
        let before = State {
            function: self.id,
            block: sweep.inner.header,
            index: 0,
            values: Vec::new(),
            caller: None,
            calls: 0,
        };
        let outcome = self.enter(&before, sweep.inner.header, &bindings);
        (self.any(outcome.reasons.iter().copied()), outcome)
    }

    /// The values of the sweep that follow from its counters and from what is outside it.
    pub fn fixed_values(&mut self) -> Bindings {
        let function = &self.module.functions[self.id];
        let defined = self.sweep.outer.blocks.iter().flat_map(|&block| function.blocks[block].definitions());
        let mut bindings: Bindings = defined.map(|value| (value, Known::Unknown)).collect();
        bindings.extend(self.counters());
        self.sweep.outer.blocks.iter().for_each(|&block| self.compute(block, &mut bindings));
        bindings
    }

    fn counters(&mut self) -> Bindings {
        let (function, sweep) = (&self.module.functions[self.id], self.sweep);
        let column = function.blocks[sweep.inner.header].params[sweep.inner_counter];
        let base = matches!(sweep.kind, Kind::Stretch).then(|| self.lanes.formula.add(Term::Value(column)));
        let mut bindings = Bindings::from_iter([(column, self.lanes.moving(base, sweep.columns))]);
        if let Kind::Board { rows, .. } = &sweep.kind {
            let row = function.blocks[sweep.outer.header].params[sweep.outer_counter];
            bindings.insert(row, self.lanes.moving(None, **rows));
        }
        bindings
    }

    /// Binds the results of the instructions that depend on nothing but their operands.
    fn compute(&mut self, block: Block, bindings: &mut Bindings) {
        let function = &self.module.functions[self.id];
        for inst in function.blocks[block].insts.iter().filter(|inst| function.can_speculate(inst)) {
            let args = self.look_up(self.id, &inst.args, bindings);
            bindings.insert(inst.result(), self.lanes.evaluate(self.id, inst, &args, &mut Vec::new()));
        }
    }

    pub fn look_up(&mut self, id: FuncId, values: &[Value], bindings: &Bindings) -> Vec<Known> {
        let function = &self.module.functions[id];
        let originals = Some(self.originals).filter(|_| id == self.id);
        let values = values.iter().map(|value| originals.and_then(|all| all.get(value)).unwrap_or(value));
        let known = |&value: &Value| match (bindings.get(&value), function.as_constant(value)) {
            (Some(&known), _) => known,
            (_, Some(constant)) => self.lanes.steady(Term::Constant(constant, function.ty(value)), function.ty(value)),
            _ => self.lanes.steady(Term::Value(value), function.ty(value)),
        };
        values.map(known).collect()
    }

    /// Goes on to a block of the same call as `from`, whose parameters are bound.
    fn enter(&mut self, from: &State, block: Block, bindings: &Bindings) -> Outcome {
        let params = &self.module.functions[from.function].blocks[block].params;
        let values = self.with_liveness(from, |liveness| {
            liveness
                .at_start(block)
                .iter()
                .chain(params)
                .filter_map(|&value| Some((value, *bindings.get(&value)?)))
                .collect()
        });
        self.resume(State { block, index: 0, values, ..*from })
    }

    fn with_liveness<T>(&mut self, state: &State, then: impl FnOnce(&Liveness) -> T) -> T {
        if state.caller.is_none() {
            return then(self.own_liveness);
        }
        let function = &self.module.functions[state.function];
        then(self.callee_liveness.entry(state.function).or_insert_with(|| {
            let cfg = Cfg::new(function);
            Liveness::new(function, &cfg, cfg.order(), |_| true)
        }))
    }

    fn resume(&mut self, state: State) -> Outcome {
        if let Some(known) = self.outcomes.get(&state) {
            return known.clone();
        }
        if self.fuel == 0 || self.path == MAX_PATH {
            return Outcome::busy();
        }
        // A path that comes back here may never end.
        self.outcomes.insert(state.clone(), Outcome::busy());
        self.path += 1;
        let (mut doubts, mut steps) = (Vec::new(), 0);
        let mut outcome = self.run_block(&state, &mut doubts, &mut steps).unwrap_or_else(Outcome::busy);
        self.path -= 1;
        doubts.into_iter().rev().for_each(|doubt| outcome.add_reason(doubt));
        outcome.idle_cycles += outcome.idle_chance * steps as f64 * cost::INSTRUCTION;
        self.outcomes.insert(state, outcome.clone());
        outcome
    }

    /// `None` if the block acts. The lanes that may fail a check in it join `doubts`.
    fn run_block(&mut self, state: &State, doubts: &mut Vec<Mask>, steps: &mut usize) -> Option<Outcome> {
        let (id, mut bindings) = (state.function, Bindings::from_iter(state.values.iter().copied()));
        let data = &self.module.functions[id].blocks[state.block];
        self.fuel = self.fuel.saturating_sub(data.insts.len() + 1 - state.index);
        for (index, inst) in data.insts.iter().enumerate().skip(state.index) {
            let args = self.look_up(id, &inst.args, &bindings);
            *steps += 1;
            match inst.op {
                Op::Check(_) => {
                    let (passes, _) = self.lanes.mask(*args.first()?)?;
                    if passes == Mask::NONE {
                        return None;
                    }
                    doubts.push(self.lanes.formula.not(passes));
                }
                Op::Call(callee) => return self.call(&State { index, ..state.clone() }, callee, args, &bindings),
                Op::Copy
                    if state.caller.is_none()
                        && self.originals.contains_key(&inst.matrix())
                        && args.first() == args.last() =>
                {
                    *steps += STEPS_TO_COPY
                }
                op if op.effect() == Effect::Acts => return None,
                _ => {
                    let result = self.lanes.evaluate(id, inst, &args, doubts);
                    if let Known::Cell(place) = result {
                        self.look_at(place)?;
                    }
                    bindings.insert(inst.result(), result);
                }
            }
        }
        *steps += 1;
        match &data.exit {
            Terminator::Jump(edge) => Some(self.follow(state, edge, &bindings)),
            Terminator::Branch(condition, edges) => {
                let condition = self.look_up(id, &[*condition], &bindings)[0];
                Some(self.branch(state, condition, edges, &bindings))
            }
            Terminator::Return(values) => {
                let mut caller = self.callers[state.caller?].clone();
                let call = &self.module.functions[caller.function].blocks[caller.block].insts[caller.index];
                caller.values.extend(call.results.iter().copied().zip(self.look_up(id, values, &bindings)));
                caller.index += 1;
                Some(self.resume(caller))
            }
            Terminator::Unreachable => None,
        }
    }

    /// `None` if the cells are too far from the first that were looked at.
    fn look_at(&mut self, place: Place) -> Option<()> {
        let first = self.places.first().unwrap_or(&place).near;
        let distance = place.near[0].abs_diff(first[0]).max(place.near[1].abs_diff(first[1]));
        self.was_out_of_reach |= distance > self.reach;
        (distance <= self.reach).then(|| _ = self.places.insert(place))
    }

    fn call(&mut self, at: &State, callee: FuncId, args: Vec<Known>, bindings: &Bindings) -> Option<Outcome> {
        let (data, body) = (&self.module.functions[at.function].blocks[at.block], &self.module.functions[callee]);
        if at.calls == MAX_CALLS || body.size() > cost::HUGE {
            return None;
        }
        let mut needed: Vec<Value> = data.insts[at.index + 1..].iter().flat_map(|inst| inst.args.clone()).collect();
        needed.extend(data.exit.uses());
        self.with_liveness(at, |live| needed.extend(data.exit.edges().iter().flat_map(|edge| live.at_start(edge.to))));
        needed.sort();
        needed.dedup();
        let values = needed.into_iter().filter_map(|value| Some((value, *bindings.get(&value)?))).collect();
        let caller = Some(self.callers.insert_full(State { values, ..*at }).0);
        let values = body.params().iter().copied().zip(args).collect();
        Some(self.resume(State {
            function: callee,
            block: body.entry(),
            index: 0,
            values,
            caller,
            calls: at.calls + 1,
        }))
    }

    fn follow(&mut self, from: &State, edge: &Edge, bindings: &Bindings) -> Outcome {
        let args = self.look_up(from.function, &edge.args, bindings);
        if from.caller.is_none() && edge.to == self.sweep.inner.header {
            let is_kept = |index| index == self.sweep.inner_counter || args[index] == self.start[index];
            return if (0..args.len()).all(is_kept) { Outcome::IDLE } else { Outcome::busy() };
        }
        if from.caller.is_none() && !self.sweep.inner.blocks.contains(&edge.to) {
            return Outcome::busy();
        }
        let mut bindings = bindings.clone();
        bindings.extend(self.module.functions[from.function].blocks[edge.to].params.iter().copied().zip(args));
        self.enter(from, edge.to, &bindings)
    }

    fn branch(&mut self, from: &State, condition: Known, edges: &[Edge; 2], bindings: &Bindings) -> Outcome {
        let test = self.lanes.mask(condition);
        if let Some((decided @ (Mask::ALL | Mask::NONE), _)) = test {
            return self.follow(from, &edges[usize::from(decided == Mask::NONE)], bindings);
        }
        let [yes, no] = edges.each_ref().map(|edge| self.follow(from, edge, bindings));
        let Some((holds, chance)) = test else {
            let mut both = Outcome { idle_chance: yes.idle_chance * no.idle_chance, ..yes };
            no.reasons.into_iter().for_each(|reason| both.add_reason(reason));
            both.idle_cycles = both.idle_cycles.min(no.idle_cycles);
            return both;
        };

        let weigh = |if_yes: f64, if_no: f64| chance * if_yes + (1.0 - chance) * if_no;
        let is_regular = matches!((condition, holds), (Known::Steady(_), _) | (_, Mask::Constant(_)));
        let mispredicted = if is_regular { 0.0 } else { cost::branch(chance) };
        let idle_chance = weigh(yes.idle_chance, no.idle_chance);
        let idle_cycles = weigh(yes.idle_cycles, no.idle_cycles) + idle_chance * mispredicted;
        // What makes a lane busy on both sides needs no test. So the directions of a search stay apart.
        let is_shared = |reason: &Mask| [&yes, &no].iter().all(|side| side.is_busy() || side.reasons.contains(reason));
        let shared = if yes.is_busy() { &no } else { &yes }.reasons.iter().copied().filter(is_shared).collect();
        let mut outcome = Outcome { reasons: shared, idle_chance, idle_cycles };
        for (side, taken) in [(&yes, holds), (&no, self.lanes.formula.not(holds))] {
            let own = self.any(side.reasons.iter().copied().filter(|reason| !is_shared(reason)));
            outcome.add_reason(self.lanes.formula.combine(Op::And, taken, own));
        }
        outcome
    }

    fn any(&mut self, masks: impl Iterator<Item = Mask>) -> Mask {
        masks.fold(Mask::NONE, |later, earlier| self.lanes.formula.combine(Op::Or, earlier, later))
    }
}
