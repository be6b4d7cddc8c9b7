//! Never builds a string that is only compared with literals, written, or joined into another such string. It equals a
//! literal exactly when its parts equal the pieces of some way of cutting that literal up.
//!
//! ```text
//! v2: str = join v0, "-", v1       v3: bool = eq v0, "e2"
//! v3: bool = eq v2, "e2-e4"    =>  v4: bool = eq v1, "e4"
//!                                  v5: bool = and v3, v4
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::analysis::{CallGraph, Cfg, Frequencies};
use crate::edit::{Cursor, Substitution};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_PARTS: usize = 16;
const MAX_LITERAL_BYTES: usize = 100;
/// The most comparisons that may stand for one, and the most cuts that are tried in finding them.
const MAX_COMPARISONS: usize = 12;
const MAX_CUTS_TRIED: usize = 2000;
const MAX_ROUNDS: usize = 4;

/// What each part that is not a constant must be.
type Cutting = Vec<(Value, String)>;

#[derive(Default)]
struct Dissolved {
    parts: FxHashMap<Value, Vec<Value>>,
    /// For the result of each comparison of one of them.
    cuttings: FxHashMap<Value, Vec<Cutting>>,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let frequencies = Frequencies::new(module, &CallGraph::new(module));
    context.each_function(module, |module, id, context| {
        let function = &mut module.functions[id];
        let cfg = Cfg::new(function);
        let mut is_built = SecondaryMap::<Value, bool>::new();
        for (block, data) in function.blocks.iter() {
            data.exit.uses().for_each(|value| is_built[value] = true);
            data.definitions().filter(|_| !frequencies.is_hot(id, block)).for_each(|value| is_built[value] = true);
        }
        let found = (0..MAX_ROUNDS).find_map(|_| find(function, &module.strings, &cfg, &mut is_built));
        let Some(found) = found.filter(|found| !found.cuttings.is_empty()) else { return false };

        let mut substitution = Substitution::default();
        for &block in cfg.order() {
            let insts = std::mem::take(&mut function.blocks[block].insts);
            let mut cursor = Cursor::new(function, Position::default());
            for inst in insts {
                cursor.at = inst.at;
                if let Some(cuttings) = inst.results.first().and_then(|result| found.cuttings.get(result)) {
                    context.remark(inst.at, "this compares the parts of a string, which is never built");
                    let is_equal = compare(&mut cursor, &mut module.strings, cuttings);
                    substitution.replace(inst.results[0], cursor.is(is_equal, inst.op == Op::Eq));
                } else if let (Op::Write, Some(parts)) =
                    (inst.op, inst.args.first().and_then(|text| found.parts.get(text)))
                {
                    parts.iter().for_each(|&part| cursor.act(Op::Write, &[part]));
                } else {
                    cursor.insts.push(inst);
                }
            }
            function.blocks[block].insts = cursor.insts;
        }
        substitution.apply(function)
    })
}

/// `None` if it found another string that must be built.
fn find(
    function: &Function,
    strings: &Strings,
    cfg: &Cfg,
    is_built: &mut SecondaryMap<Value, bool>,
) -> Option<Dissolved> {
    let insts = || cfg.order().iter().flat_map(|&block| &function.blocks[block].insts);
    let literal =
        |inst: &Inst| text_of(function, strings, *inst.args.get(1)?).filter(|_| matches!(inst.op, Op::Eq | Op::Ne));
    for inst in insts().rev() {
        let takes_parts =
            inst.op == Op::Write || literal(inst).is_some() || (inst.op == Op::Join && !is_built[inst.results[0]]);
        inst.args.iter().filter(|_| !takes_parts).for_each(|&arg| is_built[arg] = true);
    }
    let (mut found, mut is_settled) = (Dissolved::default(), true);
    for inst in insts() {
        let too_costly = if inst.op == Op::Join && !is_built[inst.results[0]] {
            let parts: Vec<Value> =
                inst.args.iter().flat_map(|arg| found.parts.get(arg).cloned().unwrap_or(vec![*arg])).collect();
            let is_long = parts.len() > MAX_PARTS;
            found.parts.extend((!is_long).then_some((inst.results[0], parts)));
            is_long.then_some(inst.results[0])
        } else if let Some((text, parts)) = literal(inst).and_then(|text| Some((text, found.parts.get(&inst.args[0])?)))
        {
            let mut cutter = Cutter { function, strings, cuttings: Vec::new(), pieces: Vec::new(), tries: 0 };
            let is_done = text.len() <= MAX_LITERAL_BYTES && cutter.cut(parts, text).is_some();
            found.cuttings.insert(inst.results[0], cutter.cuttings);
            (!is_done).then_some(inst.args[0])
        } else {
            None
        };
        if let Some(join) = too_costly {
            (is_built[join], is_settled) = (true, false);
        }
    }
    is_settled.then_some(found)
}

fn text_of<'s>(function: &Function, strings: &'s Strings, value: Value) -> Option<&'s str> {
    match function.as_constant(value)? {
        Constant::Str(id) => Some(strings.text(id)),
        _ => None,
    }
}

struct Cutter<'a> {
    function: &'a Function,
    strings: &'a Strings,
    cuttings: Vec<Cutting>,
    pieces: Cutting,
    tries: usize,
}

impl Cutter<'_> {
    /// Adds every way for the parts to spell the text. `None` if there are too many.
    fn cut(&mut self, parts: &[Value], text: &str) -> Option<()> {
        self.tries += 1;
        let Some((&part, rest)) = parts.split_first() else {
            self.cuttings.extend(text.is_empty().then(|| self.pieces.clone()));
            return (self.cuttings.iter().map(Vec::len).sum::<usize>() <= MAX_COMPARISONS).then_some(());
        };
        if let Some(constant) = text_of(self.function, self.strings, part) {
            return text.strip_prefix(constant).map_or(Some(()), |after| self.cut(rest, after));
        }
        for (piece, after) in (0..=text.len()).filter_map(|length| text.split_at_checked(length)) {
            self.pieces.push((part, piece.to_owned()));
            self.cut(rest, after).filter(|()| self.tries <= MAX_CUTS_TRIED)?;
            self.pieces.pop();
        }
        Some(())
    }
}

fn compare(cursor: &mut Cursor, strings: &mut Strings, cuttings: &[Cutting]) -> Value {
    let mut any = cursor.function.bool(false);
    for cutting in cuttings {
        let mut all = cursor.function.bool(true);
        for (part, piece) in cutting {
            let piece = cursor.function.str(strings.intern(piece));
            let is_piece = cursor.op(Op::Eq, &[*part, piece]);
            all = cursor.op(Op::And, &[all, is_piece]);
        }
        any = cursor.op(Op::Or, &[any, all]);
    }
    any
}
