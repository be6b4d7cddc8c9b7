//! Gives an edge its own copy of the path ahead of it, up to a branch that the edge's constants decide. The copy does what
//! the path did, and then jumps on. An inlined test becomes control flow again, which the ranges can follow, and setting
//! a flag that ends a loop becomes a `break`.
//!
//! ```text
//!     jump b2(false)
//! b2(v0: bool):                =>  jump b4
//!     branch v0, b3, b4
//! ```

use rustc_hash::FxHashMap;

use crate::analysis::{Cfg, Loops};
use crate::cost;
use crate::edit::{Claims, Copier, demote_escaping, promote_variables};
use crate::ir::*;

/// The most instructions on a path that leaves no loop. More would be worth a select instead.
const MAX_COPIED_INSTS: usize = 4;

struct Thread {
    /// The edge, by its block and number.
    start: (Block, usize),
    path: Vec<Block>,
    /// The number of the edge that then leaves the path's last block.
    way_on: usize,
}

struct Threader<'a> {
    function: &'a Function,
    strings: &'a Strings,
    cfg: &'a Cfg,
    /// Without them, a path is one block.
    loops: Option<&'a Loops>,
    /// Whether a value is never this word.
    excludes: &'a dyn Fn(Value, i64) -> bool,
}

pub fn run(function: &mut Function, strings: &mut Strings) -> bool {
    let threads = Threader { function, strings, cfg: &Cfg::new(function), loops: None, excludes: &|_, _| false }.find();
    apply(function, threads)
}

/// The same with the whole program's ranges, and along paths that go round to a loop's tests.
pub mod far {
    use super::{Threader, apply};
    use crate::analysis::{Flow, size};
    use crate::context::{Context, Unit};
    use crate::edit::Substitution;
    use crate::ir::{Function, Module};

    pub fn run(module: &mut Module, context: &mut Context) -> bool {
        let ranges = context.analyses.ranges(module);
        context.each_function(module, |Unit { id, function, strings, flow }, context| {
            let (settled, excludes) = (settle_flags(function, flow), &|value, word| ranges.excludes(id, value, word));
            let mut threads = Threader { function, strings, cfg: &flow.cfg, loops: Some(&flow.loops), excludes }.find();
            threads.retain(|thread| context.budget.spend(size(thread.path.iter().map(|&on| &function.blocks[on]))));
            apply(function, threads) || settled
        })
    }

    /// A flag that opens each trip, and that every way back leaves as a trip needs it, is always what it was at the start.
    fn settle_flags(function: &mut Function, flow: &Flow) -> bool {
        let mut substitution = Substitution::default();
        for found in &flow.loops.inner_first {
            for (_, flag, stays) in found.opening_tests(function, &flow.cfg) {
                if let Some(index) = function.blocks[found.header].params.iter().position(|&param| param == flag)
                    && let Some(way_in) = found.way_in(function)
                    && found.ways_back(function).all(|edge| function.as_int(edge.args[index]) == Some(stays.into()))
                {
                    substitution.replace(flag, way_in.args[index]);
                }
            }
        }
        substitution.apply(function)
    }
}

impl Threader<'_> {
    /// No thread starts on the path of another.
    fn find(&self) -> Vec<Thread> {
        let (mut starts, mut paths, mut threads) = (Claims::default(), Claims::default(), Vec::new());
        for &from in self.cfg.order() {
            for (number, edge) in self.function.blocks[from].exit.edges().iter().enumerate() {
                if let Some((path, way_on)) = self.follow(from, edge)
                    && self.is_straight(&path)
                    && paths.are_free([&from])
                    && starts.are_free(&path)
                {
                    starts.take([&from]);
                    paths.take(&path);
                    threads.push(Thread { start: (from, number), path, way_on });
                }
            }
        }
        threads
    }

    fn follow<'f>(&'f self, start: Block, mut edge: &'f Edge) -> Option<(Vec<Block>, usize)> {
        let (mut known, mut path) = (FxHashMap::<Value, i64>::default(), Vec::new());
        let (mut insts, mut is_cheap, mut entered) = (0, true, None);
        self.cfg.only_predecessor(edge.to).is_none().then_some(())?;
        loop {
            let (block, data) = (edge.to, &self.function.blocks[edge.to]);
            let words: Vec<_> = edge.args.iter().map(|&arg| self.word(&known, arg)).collect();
            known.extend(data.params.iter().zip(words).filter_map(|(&param, word)| Some((param, word?))));
            insts += data.insts.len();
            if known.is_empty() || insts + path.len() > cost::SMALL || block == start || path.contains(&block) {
                return None;
            }
            // Copying a loop's header would give the loop a second way in, unless the copy leaves it.
            if self.cfg.is_header(block) {
                entered = Some(self.loops?.headed_by(block).filter(|_| entered.is_none())?);
            }
            path.push(block);
            is_cheap &= data.insts.iter().all(|inst| self.function.can_speculate(inst));
            for inst in &data.insts {
                known.extend(self.evaluate(&known, inst).map(|word| (inst.result(), word)));
            }
            let exit_test = entered.and_then(|found| found.exit_test(self.function, block));
            edge = match &data.exit {
                Terminator::Branch(condition, edges) => {
                    match (known.get(condition).map(|&word| word != 0), exit_test) {
                        (Some(truth), Some((_, stays))) if truth != stays => return Some((path, usize::from(!truth))),
                        (Some(truth), None) if entered.is_none() && is_cheap && insts <= MAX_COPIED_INSTS => {
                            return Some((path, usize::from(!truth)));
                        }
                        (_, exit_test) => &edges[usize::from(!exit_test?.1)],
                    }
                }
                exit => exit.edges().first().filter(|_| self.loops.is_some())?,
            };
        }
    }

    /// Whether no edge leads back into the path, where its copy would no longer know the same.
    fn is_straight(&self, path: &[Block]) -> bool {
        let edges = path.iter().flat_map(|&block| self.function.blocks[block].exit.edges());
        edges.filter(|edge| path.contains(&edge.to)).count() + 1 == path.len()
    }

    fn word(&self, known: &FxHashMap<Value, i64>, value: Value) -> Option<i64> {
        known.get(&value).copied().or_else(|| self.strings.word_of(self.function.as_constant(value)?))
    }

    fn evaluate(&self, known: &FxHashMap<Value, i64>, inst: &Inst) -> Option<i64> {
        let words: Option<Vec<i64>> = inst.args.iter().map(|&arg| self.word(known, arg)).collect();
        words.and_then(|words| inst.op.evaluate(&words)).or_else(|| {
            let (Op::Eq | Op::Ne, &[a, b]) = (inst.op, &inst.args[..]) else { return None };
            let differs = |sentinel, other| known.get(&sentinel).is_some_and(|&word| (self.excludes)(other, word));
            (differs(a, b) || differs(b, a)).then_some((inst.op == Op::Ne).into())
        })
    }
}

fn apply(function: &mut Function, threads: Vec<Thread>) -> bool {
    if threads.is_empty() {
        return false;
    }
    // A path may be entered in its middle, so each of its blocks is a group.
    let blocks: indexmap::IndexSet<Block> = threads.iter().flat_map(|thread| &thread.path).copied().collect();
    let variables = demote_escaping(function, blocks.into_iter().map(|block| [block]));
    for Thread { start: (from, number), path, way_on } in threads {
        let copy = Copier::duplicate(function, path.iter().copied());
        function.blocks[from].exit.edges_mut()[number].to = copy.block(path[0]);
        let last = &mut function.blocks[copy.block(path[path.len() - 1])];
        last.exit = Terminator::Jump(last.exit.edges()[way_on].clone());
    }
    promote_variables(function, &variables);
    true
}
