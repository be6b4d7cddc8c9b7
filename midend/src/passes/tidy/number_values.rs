//! Computes each value once, and remembers the conditions that a branch or a check has settled. What is known in a block
//! holds in the blocks that it dominates.
//!
//! ```text
//! v2: bool = lt v0, v1         v2: bool = lt v0, v1
//! check "…", v2            =>  check "…", v2
//! v3: bool = lt v0, v1         return true
//! return v3
//! ```

use rustc_hash::FxHashMap;

use crate::analysis::{Cfg, Definitions, Visit};
use crate::edit::Substitution;
use crate::ir::*;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Computation(Op, Values, Type),
    Condition(Value),
}

#[derive(Default)]
struct Known {
    values: FxHashMap<Key, Value>,
    learnt: Vec<Key>,
    definitions: Definitions,
}

pub fn run(function: &mut Function, _: &mut Strings) -> bool {
    let cfg = Cfg::new(function);
    let (mut known, mut marks, mut substitution, mut changed) =
        (Known::default(), Vec::new(), Substitution::default(), false);
    for visit in cfg.walk() {
        let Visit::Enter(block) = visit else {
            known.learnt.drain(marks.pop().unwrap_or(0)..).for_each(|key| _ = known.values.remove(&key));
            continue;
        };
        marks.push(known.learnt.len());
        if let Some((condition, truth)) = cfg.condition_on_entry(function, block) {
            known.settle(function, condition, truth);
        }
        let mut data = std::mem::take(&mut function.blocks[block]);
        let mut current = |known: &Known, substitution: &Substitution, value| {
            let value = substitution.resolve(value);
            let settled = known.values.get(&Key::Condition(value));
            changed |= settled.is_some();
            settled.copied().unwrap_or(value)
        };
        data.insts.retain_mut(|inst| {
            inst.args.iter_mut().for_each(|arg| *arg = current(&known, &substitution, *arg));
            if let Op::Check(_) = inst.op {
                known.settle(function, inst.condition(), true);
            } else if inst.op.effect() <= Effect::Guarded {
                let (result, key) = (inst.result(), key(inst.op, &inst.args, function.ty(inst.result())));
                if let Some(&earlier) = known.values.get(&key) {
                    substitution.replace(result, earlier);
                    return false;
                }
                known.learn(key, result);
                known.definitions.record(result, inst.op, &inst.args);
            }
            true
        });
        data.exit.map_uses(|value| current(&known, &substitution, value));
        function.blocks[block] = data;
    }
    substitution.apply(function) || changed
}

fn key(op: Op, args: &[Value], ty: Type) -> Key {
    let mut args = Values::from(args);
    if op.is_commutative() {
        args.sort();
    }
    Key::Computation(op, args, ty)
}

impl Known {
    fn learn(&mut self, key: Key, value: Value) {
        if !self.values.contains_key(&key) {
            self.learnt.push(key.clone());
            self.values.insert(key, value);
        }
    }

    fn settle(&mut self, function: &mut Function, condition: Value, truth: bool) {
        if function.is_computed(condition) {
            self.learn(Key::Condition(condition), function.bool(truth));
        }
        for (op, sides, truth) in self.definitions.comparisons(condition, truth) {
            if let Some((opposite, sides)) = op.opposite(sides) {
                let key = key(opposite, &sides, Type::Bool);
                let key = self
                    .values
                    .get(&key)
                    .filter(|&&earlier| function.is_computed(earlier))
                    .map_or(key, |&earlier| Key::Condition(earlier));
                self.learn(key, function.bool(!truth));
            }
        }
    }
}
