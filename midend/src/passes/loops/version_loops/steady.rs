//! Guards on a value that no trip changes and that the loop keeps testing: a way out, such as `depth > 0` in
//! `while depth > 0 and r <= 8`, or a direction that is compared with a few constants.

use indexmap::{IndexMap, IndexSet};

use crate::analysis::{Affine, Flow, Loop, size};
use crate::context::Context;
use crate::cost;
use crate::edit::{Cursor, Facts, FirstTrip, Versions};
use crate::ir::*;

const CONSTANTS: std::ops::RangeInclusive<usize> = 2..=4;
/// The least share of the loop's work that the tests must be.
const MIN_SHARE: f64 = 0.03;

/// A loop's branches on one value.
#[derive(Default)]
struct Tests {
    /// Each condition, with its constant and whether it holds when the two are equal.
    conditions: Vec<(Value, Value, bool)>,
    /// Those that get a twin.
    constants: IndexSet<Value>,
    runs: f64,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let frequencies = context.analyses.frequencies(module);
    super::version_each(module, context, |function, (id, flow, found), context| {
        let entry = found.entry.filter(|_| found.size(function) <= cost::HUGE)?;
        let affine = Affine::new(function, found, &flow.definitions);
        let cases = || {
            let (value, tests) = most_tested(function, flow, found, &affine, |block| frequencies.of(id, block))?;
            // Choosing a twin may be mispredicted.
            let pays = tests.runs * cost::TEST >= cost::MISPREDICTION * frequencies.of_loop(id, found.header);
            let growth = found.size(function) * tests.constants.len();
            (pays && frequencies.is_hot(id, found.header)).then_some((value, tests, growth))
        };
        let (value, tests, _) = (cases().or_else(|| steady_exit(function, flow, found, &affine)))
            .filter(|&(.., growth)| context.budget.spend(growth))?;
        if tests.constants.len() > 1 {
            let remark = format!("gave this loop a copy for each of {} constants", tests.constants.len());
            context.remark(found.at(function), remark);
        }

        let mut versions = Versions::new(function, found, entry);
        let truths = [false, true].map(|truth| function.bool(truth));
        let outcomes = |case: Option<Value>| -> Facts {
            let outcome = |constant, if_equal| truths[usize::from((case == Some(constant)) == if_equal)];
            tests.conditions.iter().map(|&(test, constant, if_equal)| (test, outcome(constant, if_equal))).collect()
        };
        for &case in &tests.constants {
            let args = versions.args(function);
            let mut first = FirstTrip::new(Cursor::new(function, found.at(function)), &affine);
            let sides = [first.value(value), case];
            let guard = first.cursor.op(Op::Eq, &sides);
            versions.add(first.cursor, guard, &args, [outcomes(Some(case)), vec![(value, case)]].concat());
        }
        versions.otherwise = outcomes(None);
        Some(versions)
    })
}

/// A test that opens each trip. Its twin leaves at once, so only the tests up to it add to the code.
fn steady_exit(function: &mut Function, flow: &Flow, found: &Loop, affine: &Affine) -> Option<(Value, Tests, usize)> {
    let opening = found.opening_tests(function, &flow.cfg);
    let last = opening.iter().position(|&(_, condition, _)| affine.is_steady(condition))?;
    let growth = size(opening[..=last].iter().map(|&(block, ..)| &function.blocks[block]));
    let (_, condition, stays) = opening[last];
    let leaves = function.bool(!stays);
    let tests = Tests { conditions: vec![(condition, leaves, !stays)], constants: [leaves].into(), runs: 0.0 };
    (growth <= cost::SMALL).then_some((condition, tests, growth))
}

fn most_tested(
    function: &Function,
    flow: &Flow,
    found: &Loop,
    affine: &Affine,
    runs: impl Fn(Block) -> f64,
) -> Option<(Value, Tests)> {
    if found.size(function) > cost::MEDIUM || found.insts(function).any(cost::is_slow) {
        return None;
    }
    let mut tested = IndexMap::<Value, Tests>::new();
    for &block in &found.blocks {
        if let Terminator::Branch(condition, _) = function.blocks[block].exit
            && let Some((op @ (Op::Eq | Op::Ne), &[value, constant])) = flow.definitions.get(condition)
            && affine.is_steady(value)
            && !function.is_computed(constant)
        {
            let tests = tested.entry(value).or_default();
            tests.conditions.push((condition, constant, op == Op::Eq));
            tests.constants.insert(constant);
            tests.runs += runs(block);
        }
    }
    let work: f64 = found.blocks.iter().map(|&block| runs(block) * size([&function.blocks[block]]) as f64).sum();
    tested.retain(|_, tests| CONSTANTS.contains(&tests.constants.len()) && tests.runs >= MIN_SHARE * work);
    tested.into_iter().max_by(|a, b| a.1.runs.total_cmp(&b.1.runs))
}
