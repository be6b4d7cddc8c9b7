//! Puts a quick test of the masks before "are there k in a row through this cell?", which is two opposite scans, added
//! and compared. The answer is nearly always no, and `may_run` says no only when the scans would, so they seldom run.
//!
//! ```text
//! v2: int = scan_while.east …          v5: bool = may_run.row m0, v0, v1, 3, "X"
//! v3: int = scan_while.west …      =>  branch v5, b1, b2(false)
//! v4: bool = le 3, v2 + v3         b1: … the scans and the comparison …
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{Cfg, Definitions, Flow, use_counts};
use crate::context::{Context, Unit};
use crate::edit::{Cursor, split_block};
use crate::ir::*;

/// Shorter runs are too common to screen out, and longer ones fit no word.
const LENGTHS: std::ops::RangeInclusive<i64> = 2..=7;

struct RunTest {
    /// The comparison's place in its block.
    comparison: usize,
    scan: Scan,
    /// The first of the two scans.
    first: Inst,
    length: i64,
    /// What the comparison gives when the run is shorter.
    if_shorter: bool,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    context.each_function(module, |Unit { function, flow: Flow { definitions, .. }, .. }, context| {
        let uses = use_counts(function);
        let mut screened = Vec::new();
        for block in function.blocks.keys() {
            // From the end, as each one splits the block after its comparison.
            for index in (0..function.blocks[block].insts.len()).rev() {
                if let Some(test) = RunTest::ending_at(function, definitions, block, index, |value| uses[value] == 1) {
                    context
                        .remark(function.blocks[block].insts[index].at, "this test for a run looks at the masks first");
                    screened.push(test.screen(function, block));
                }
            }
        }
        let (cfg, uses) = (Cfg::new(function), use_counts(function));
        screened.iter().for_each(|&slow| sink(function, cfg.predecessors(slow)[0], slow, &uses));
        !screened.is_empty()
    })
}

/// Moves down what only `to` needs, from as far up as the last action.
fn sink(function: &mut Function, from: Block, to: Block, uses: &SecondaryMap<Value, u32>) {
    let mut below: Vec<Value> = function.blocks[to].uses().collect();
    let mut kept = Vec::new();
    while let Some(inst) = function.blocks[from].insts.pop_if(|inst| inst.op.effect() != Effect::Acts) {
        if below.iter().filter(|&&value| value == inst.result()).count() == uses[inst.result()] as usize {
            below.extend(&inst.args);
            function.blocks[to].insts.insert(0, inst);
        } else {
            kept.push(inst);
        }
    }
    function.blocks[from].insts.extend(kept.into_iter().rev());
}

/// An index as a value that is added or, if marked, subtracted, and a constant.
fn split(function: &Function, definitions: &Definitions, index: Value) -> ((Option<Value>, bool), i64) {
    let from_constant = definitions
        .operands(index, Op::Sub)
        .and_then(|[from, taken]| Some(((Some(taken), true), function.as_int(from)?)));
    let (base, offset) = definitions.split_offset(function, index);
    from_constant.unwrap_or(((base, false), offset))
}

impl RunTest {
    fn ending_at(
        function: &Function,
        definitions: &Definitions,
        block: Block,
        comparison: usize,
        is_used_once: impl Fn(Value) -> bool,
    ) -> Option<RunTest> {
        let insts = &function.blocks[block].insts[..=comparison];
        let (op @ (Op::Lt | Op::Le | Op::Eq | Op::Ne), &[a, b]) = (insts[comparison].op, &insts[comparison].args[..])
        else {
            return None;
        };
        let sides = [a, b].map(|side| definitions.split_offset(function, side));
        let ([(Some(sum), _), (None, _)] | [(None, _), (Some(sum), _)]) = sides else { return None };
        let on = |total: i64| op.evaluate(&sides.map(|(base, offset)| offset.wrapping_add(base.map_or(0, |_| total))));
        let length =
            (1..=*LENGTHS.end()).find(|&total| on(total) != on(0)).filter(|length| LENGTHS.contains(length))?;

        let scans =
            definitions.operands::<2>(sum, Op::Add).filter(|scans| scans.iter().all(|&scan| is_used_once(scan)))?;
        let place = |scan| {
            insts.iter().rev().take(64).position(|inst| inst.results.contains(&scan)).map(|back| comparison - back)
        };
        let mut places = [place(scans[0])?, place(scans[1])?];
        places.sort();
        let [first, second] = places.map(|place| &insts[place]);
        let (Op::Scan(scan), Op::Scan(back)) = (first.op, second.op) else { return None };
        // The two start on either side of one cell.
        let flanks = |axis: usize, step: i8| {
            let [ahead, behind] = [first, second].map(|inst| split(function, definitions, inst.cell().place[axis]));
            ahead.0 == behind.0 && ahead.1.wrapping_sub(behind.1) == 2 * i64::from(step)
        };
        let are_opposite = scan.equal && back == Scan { down: -scan.down, right: -scan.right, equal: true };
        let are_alike = first.matrix() == second.matrix() && first.content() == second.content();
        let layout = function.layout(first.matrix()).filter(|layout| layout.shape.is_some())?;
        let is_undisturbed = insts[places[0]..].iter().all(|inst| inst.op.effect() != Effect::Acts);
        let matches = are_opposite && are_alike && flanks(0, scan.down) && flanks(1, scan.right);
        // Scans that something else needs would run all the same.
        let is_only_asked = [sum, a, b].into_iter().all(|value| !function.is_computed(value) || is_used_once(value));
        (matches && is_undisturbed && layout.indexes(Some(scan.direction())) && is_only_asked).then(|| RunTest {
            comparison,
            scan,
            first: first.clone(),
            length,
            if_shorter: on(0) == Some(1),
        })
    }

    /// Gives the block that now holds the comparison.
    fn screen(&self, function: &mut Function, block: Block) -> Block {
        let mut comparison = function.blocks[block].insts.remove(self.comparison);
        let rest = split_block(function, block, self.comparison, &comparison.results);
        let (at, exact) = (comparison.at, function.add_value(Type::Bool));
        comparison.results = [exact][..].into();
        let exit = Terminator::Jump(Edge::new(rest, &[exact]));
        let slow = function.blocks.push(BlockData { params: Vec::new(), insts: vec![comparison], exit, exit_at: at });

        let (mut cursor, start) = (Cursor::new(function, at), self.first.cell());
        let row = cursor.op_int(Op::Add, start.row(), (-self.scan.down).into());
        let column = cursor.op_int(Op::Add, start.column(), (-self.scan.right).into());
        let (length, if_shorter) = (cursor.int(self.length), cursor.function.bool(self.if_shorter));
        let operands = [start.matrix, row, column, length, self.first.content()];
        let may_run = cursor.op(Op::MayRun(self.scan.direction()), &operands);
        cursor.finish(block, Terminator::Branch(may_run, [Edge::new(slow, &[]), Edge::new(rest, &[if_shorter])]));
        slow
    }
}
