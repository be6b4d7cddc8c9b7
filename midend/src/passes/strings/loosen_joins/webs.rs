//! Follows the results of the joins that run often through the program, and decides which webs of them are cheaper loose.

use indexmap::{IndexMap, IndexSet};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::Frequencies;
use crate::cost::{TABLE_LOOK_UP, TIGHTENING};
use crate::ir::*;

/// Something that holds a string, and has one type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Carrier {
    Value(FuncId, Value),
    Result(FuncId, usize),
    Global(GlobalId),
}

pub struct Choice {
    pub loose: Vec<Carrier>,
    /// The loose values whose word is needed more often than they are made.
    pub tightened_at_once: FxHashSet<Carrier>,
}

/// How often each thing happens to one carrier.
#[derive(Clone, Copy, Default)]
struct Traffic {
    made: f64,
    is_join: bool,
    as_word: f64,
    as_part: f64,
}

#[derive(Default)]
struct Survey {
    traffic: FxHashMap<Carrier, Traffic>,
    /// Where each carrier's string goes as it is, and how often.
    flows: IndexMap<Carrier, Vec<(Carrier, f64)>>,
    /// The results of the joins that each is a part of.
    joins: FxHashMap<Carrier, Vec<Carrier>>,
    comparisons: Vec<([Carrier; 2], f64)>,
    warm_joins: Vec<Carrier>,
}

/// `None` if no join runs often.
pub fn choose(module: &Module, frequencies: &Frequencies) -> Option<Choice> {
    let mut survey = Survey::default();
    module.functions.keys().for_each(|id| survey.add_function(module, id, frequencies));
    let reached = Some(survey.reached()).filter(|reached| !reached.is_empty())?;
    let mut webs = UnionFind::new(reached.len());
    let flows = || survey.flows.iter().flat_map(|(from, tos)| tos.iter().map(move |(to, runs)| (from, to, *runs)));
    for (from, to, _) in flows() {
        if let (Some(from), Some(to)) = (reached.get_index_of(from), reached.get_index_of(to)) {
            webs.union(from, to);
        }
    }

    let web_of = |carrier: &Carrier| reached.get_index_of(carrier).map(|index| webs.find(index));
    let traffic = |carrier: &Carrier| survey.traffic.get(carrier).copied().unwrap_or_default();
    let mut gains = vec![0.0; reached.len()];
    for (index, carrier) in reached.iter().enumerate() {
        let Traffic { made, is_join, as_word, as_part } = traffic(carrier);
        let tightened_now = if is_join { made } else { 0.0 };
        gains[webs.find(index)] += (tightened_now - made.min(as_word)) * TIGHTENING + as_part * TABLE_LOOK_UP;
    }
    let meetings = survey.comparisons.iter().flat_map(|([a, b], runs)| [(a, b, *runs), (b, a, *runs)]);
    for (other, own, runs) in flows().chain(meetings) {
        if let (None, Some(web)) = (web_of(other), web_of(own)) {
            gains[web] -= runs * TABLE_LOOK_UP;
        }
    }
    let pays = |carrier: &Carrier| web_of(carrier).is_some_and(|web| gains[web] > 0.0);
    let loose: Vec<Carrier> = reached.iter().copied().filter(pays).collect();
    let is_needed_often = |carrier: &Carrier| traffic(carrier).as_word > traffic(carrier).made;
    Some(Choice { tightened_at_once: loose.iter().copied().filter(is_needed_often).collect(), loose })
}

impl Survey {
    fn reached(&self) -> IndexSet<Carrier> {
        let mut reached: IndexSet<Carrier> = self.warm_joins.iter().copied().collect();
        let mut done = 0;
        while let Some(&carrier) = reached.get_index(done) {
            reached.extend(self.flows.get(&carrier).into_iter().flatten().map(|&(to, _)| to));
            reached.extend(self.joins.get(&carrier).into_iter().flatten());
            done += 1;
        }
        reached
    }

    fn flow(&mut self, from: Option<Carrier>, to: Option<Carrier>, runs: f64) {
        if let (Some(from), Some(to)) = (from, to) {
            self.flows.entry(from).or_default().push((to, runs));
        }
    }

    fn add_function(&mut self, module: &Module, id: FuncId, frequencies: &Frequencies) {
        let function = &module.functions[id];
        for (block, data) in function.blocks.iter() {
            let runs = frequencies.of(id, block);
            for made in data.definitions().filter_map(|value| carrier(module, id, value)) {
                self.traffic.entry(made).or_default().made = runs;
            }
            data.insts.iter().for_each(|inst| self.add_inst(module, id, inst, runs));
            let joins = data.insts.iter().filter(|inst| inst.op == Op::Join && frequencies.is_warm(id, block));
            self.warm_joins.extend(joins.map(|join| Carrier::Value(id, join.result())));
            for edge in data.exit.edges() {
                for (&arg, &param) in edge.args.iter().zip(&function.blocks[edge.to].params) {
                    self.flow(carrier(module, id, arg), carrier(module, id, param), runs);
                }
            }
            if let Terminator::Return(values) = &data.exit {
                for (index, &value) in values.iter().enumerate() {
                    self.flow(carrier(module, id, value), Some(Carrier::Result(id, index)), runs);
                }
            }
        }
    }

    fn add_inst(&mut self, module: &Module, id: FuncId, inst: &Inst, runs: f64) {
        let own = |&value: &Value| carrier(module, id, value);
        let (args, result) = (inst.args.iter().filter_map(own), inst.results.first().and_then(own));
        match inst.op {
            Op::Call(callee) => {
                for (arg, &param) in inst.args.iter().zip(module.functions[callee].params()) {
                    self.flow(own(arg), carrier(module, callee, param), runs);
                }
                for (index, result) in inst.results.iter().enumerate() {
                    self.flow(Some(Carrier::Result(callee, index)), own(result), runs);
                }
            }
            Op::LoadGlobal(global) | Op::TakeGlobal(global) => self.flow(Some(Carrier::Global(global)), result, runs),
            Op::StoreGlobal(global) => self.flow(own(&inst.operand()), Some(Carrier::Global(global)), runs),
            Op::Select => args.for_each(|arm| self.flow(Some(arm), result, runs)),
            Op::Eq | Op::Ne => {
                let [left, right] = inst.operands();
                self.comparisons.extend(own(&left).zip(own(&right)).map(|(a, b)| ([a, b], runs)))
            }
            Op::Join => {
                let joined = Carrier::Value(id, inst.result());
                self.traffic.entry(joined).or_default().is_join = true;
                for part in args {
                    self.traffic.entry(part).or_default().as_part += runs;
                    self.joins.entry(part).or_default().push(joined);
                }
            }
            Op::Write | Op::Check(_) | Op::StrIsInt | Op::StrToInt => {}
            _ => args.for_each(|arg| self.traffic.entry(arg).or_default().as_word += runs),
        }
    }
}

/// A constant costs nothing in either form, so it is no carrier.
fn carrier(module: &Module, id: FuncId, value: Value) -> Option<Carrier> {
    let function = &module.functions[id];
    (function.ty(value) == Type::Str && function.is_computed(value)).then_some(Carrier::Value(id, value))
}
