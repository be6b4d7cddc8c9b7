//! Works out a sweep's sieve, how long it stays true, and whether it pays.

use rustc_hash::FxHashMap;

use super::formula::{Formula, Mask, Node, Term};
use super::lanes::Known;
use super::scratch::ScratchCopies;
use super::sweep::{Kind, Sweep};
use super::trial::{Outcome, Trial};
use crate::analysis::{Access, Cfg, Effects, Liveness, MatrixSet, Ranges};
use crate::cost::{self, TYPICAL_SIDE, VECTOR, VECTOR_BYTES, WAIT_FOR_STORES};
use crate::ir::*;

/// How far from its own cell a trip is followed. A shorter reach gives a cheaper sieve that lets more through.
const REACHES: [u64; 3] = [0, 2, 8];
/// How many instructions one trial may try.
const TRIAL_FUEL: usize = 2500;
const MIN_LANES: u32 = 8;
/// A smaller board is often crowded with moves, and then an unrolled loop is far quicker than looking again after each.
const MIN_LANES_TO_LOOK_AGAIN: f64 = 40.0;
/// Where more trips than this make no copy, the move was tested first, and following it further only wastes fuel.
const IDLE_BEFORE_COPYING: f64 = 2.0 / 3.0;
/// Less than this is lost to what the loop can no longer be: unrolled, vectorised, or predicted from its last run.
const MIN_GAIN: f64 = 50.0;

pub struct Plan {
    pub formula: Formula,
    /// The lanes that may be busy.
    pub sieve: Node,
    /// If a busy trip may change what the sieve reads: the most busy lanes for which looking again after each pays.
    pub max_relooks: Option<i64>,
    pub size: usize,
    pub idle_chance: f64,
    gain: f64,
}

pub struct Planner<'a> {
    pub module: &'a Module,
    pub ranges: &'a Ranges,
    pub effects: &'a Effects,
    pub id: FuncId,
    pub cfg: &'a Cfg,
    pub scratch: ScratchCopies,
}

impl Planner<'_> {
    /// The sieve that gains most, if any gains. Its trials use up `fuel`.
    pub fn plan(&self, sweep: &Sweep, fuel: &mut usize) -> Option<Plan> {
        if sweep.lanes.count_ones() < MIN_LANES {
            return None;
        }
        let blocks: Vec<Block> = sweep.outer.blocks.iter().copied().collect();
        let liveness = Liveness::new(self.function(), self.cfg, &blocks, |_| true);
        let plain = self.best_reach(sweep, (&liveness, &FxHashMap::default()), None, fuel);
        let originals = self.scratch.originals(sweep.inner);
        if originals.is_empty() || plain.as_ref().is_some_and(|plan| plan.idle_chance > IDLE_BEFORE_COPYING) {
            return plain;
        }
        self.best_reach(sweep, (&liveness, &originals), plain, fuel)
    }

    /// Tries each reach for a sieve that gains more than `best`.
    fn best_reach(
        &self,
        sweep: &Sweep,
        values: (&Liveness, &FxHashMap<Value, Value>),
        mut best: Option<Plan>,
        fuel: &mut usize,
    ) -> Option<Plan> {
        for reach in REACHES {
            let given = (*fuel).min(TRIAL_FUEL);
            let mut trial = Trial::new((self.module, self.ranges), self.id, sweep, values, reach, given);
            let (busy, outcome) = trial.run();
            let could_see_more = trial.was_out_of_reach && trial.fuel > 0;
            *fuel -= given - trial.fuel;
            let plan = self.assess(sweep, trial, busy, &outcome);
            best = plan.filter(|plan| plan.gain > best.as_ref().map_or(MIN_GAIN, |best| best.gain)).or(best);
            if !could_see_more {
                break;
            }
        }
        best
    }

    fn function(&self) -> &Function {
        &self.module.functions[self.id]
    }

    fn assess(&self, sweep: &Sweep, mut trial: Trial, busy: Mask, outcome: &Outcome) -> Option<Plan> {
        let sieve = trial.lanes.formula.bits(busy, 0);
        let terms: Vec<Term> = trial
            .lanes
            .formula
            .needed_by(sieve)
            .into_iter()
            .map(|node| trial.lanes.formula.term(node).clone())
            .collect();
        if !terms.iter().any(|term| term.cells().is_some()) {
            return None;
        }
        let goes_stale = self.goes_stale(sweep, &mut trial, &terms);
        let formula = trial.lanes.formula;

        let lanes = match sweep.kind {
            Kind::Stretch => self.typical_stretch(sweep, &formula, &terms),
            _ => f64::from(sweep.lanes.count_ones()),
        };
        if goes_stale && lanes < MIN_LANES_TO_LOOK_AGAIN {
            return None;
        }
        let busy_trips = lanes * (1.0 - outcome.idle_chance);
        let look: f64 = terms.iter().map(|term| self.cost(&formula, term)).sum();
        let relook = if goes_stale { look + WAIT_FOR_STORES } else { 0.0 };
        let gain =
            lanes * outcome.idle_cycles - look - cost::MISPREDICTION / 2.0 - busy_trips * (relook + cost::MASK_STEP);
        let idle_trip = outcome.idle_cycles / outcome.idle_chance.max(f64::MIN_POSITIVE);
        let max_relooks = goes_stale.then(|| (lanes * idle_trip / (idle_trip + relook)).ceil() as i64 + 1);
        let size = terms.iter().filter(|term| matches!(term, Term::Apply(..))).count();
        Some(Plan { formula, sieve, max_relooks, size, idle_chance: outcome.idle_chance, gain })
    }

    /// How many of a stretch's lanes are likely to be on the board.
    fn typical_stretch(&self, sweep: &Sweep, formula: &Formula, terms: &[Term]) -> f64 {
        let widths =
            terms.iter().filter_map(|term| self.ranges.sides(self.set_of(formula, term.cells()?.0)?)[1].single());
        widths.min().unwrap_or(TYPICAL_SIDE).min(sweep.lanes.count_ones().into()) as f64
    }

    fn set_of(&self, formula: &Formula, matrix: Node) -> Option<MatrixSet> {
        match *formula.term(matrix) {
            Term::Value(value) => Some(self.ranges.sets.of(self.id, value)),
            Term::Constant(Constant::Matrix(global), _) => Some(self.ranges.sets.of_global(global)),
            _ => None,
        }
    }

    fn cost(&self, formula: &Formula, term: &Term) -> f64 {
        match term {
            _ if let Some((matrix, length)) = term.cells() => {
                let Some(Constant::Int(length)) = formula.constant(length) else { return f64::INFINITY };
                let contents = self.set_of(formula, matrix).map_or(Range::FULL, |set| self.ranges.contents(set));
                let bytes = if contents.within(CellFormat::U8.range()) { 1 } else { 4 };
                ((length + VECTOR_BYTES - 1) / VECTOR_BYTES * bytes) as f64 * VECTOR
            }
            Term::Apply(..) => cost::INSTRUCTION,
            _ => 0.0,
        }
    }

    /// Whether a trip may change something that the sieve reads for a later trip.
    fn goes_stale(&self, sweep: &Sweep, trial: &mut Trial, terms: &[Term]) -> bool {
        let (function, fixed) = (self.function(), trial.fixed_values());
        let params = &function.blocks[sweep.outer.header].params;
        let is_carried = |value| params.contains(&value) && value != params[sweep.outer_counter];
        let insts = || sweep.inner.blocks.iter().flat_map(|&block| &function.blocks[block].insts);
        let mut is_changed = |matrix: Node, access| {
            insts().any(|inst| {
                let is_accessed = self.accesses(access, inst, trial.lanes.formula.term(matrix));
                is_accessed
                    && !(inst.op == Op::Store && {
                        let args: Vec<Known> = trial.look_up(self.id, &inst.args, &fixed);
                        // No later trip looks at this one's own cell.
                        let own = trial.lanes.place(self.id, inst, &args);
                        trial.places.iter().all(|&seen| seen.matrix != matrix || Some(seen) == own)
                    })
            })
        };
        terms.iter().any(|term| match term {
            Term::Value(value) => is_carried(*value),
            Term::Apply(Op::LoadGlobal(global), ..) => {
                insts().any(|inst| self.effects.on_global(Access::Writes, inst, *global))
            }
            Term::Apply(Op::Rows | Op::Columns, args, _) => {
                args.iter().any(|&matrix| is_changed(matrix, Access::Resizes))
            }
            _ => term.cells().is_some_and(|(matrix, _)| is_changed(matrix, Access::Writes)),
        })
    }

    fn accesses(&self, access: Access, inst: &Inst, matrix: &Term) -> bool {
        let (function, effects) = (self.function(), self.effects);
        match *matrix {
            Term::Value(value) => effects.on_matrix(access, self.id, function, inst, value),
            // Only a callee may name it, so it need not have a value here.
            Term::Constant(Constant::Matrix(global), _) => {
                let may_be_it = |operand| {
                    let is_param = function.is_computed(operand);
                    function.as_global(operand) == Some(global)
                        || (is_param && effects.aliases.of(self.id, operand) == effects.aliases.of_global(global))
                };
                effects.on_global(access, inst, global) || effects.operands(access, function, inst).any(may_be_it)
            }
            _ => true,
        }
    }
}
