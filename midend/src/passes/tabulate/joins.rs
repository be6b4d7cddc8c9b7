//! A join of literals and small numbers, such as a piece's name, becomes a table of its results, if a cell is given
//! it or searched for it. Any other is quicker as a loose join.
//!
//! ```text
//! v2: str = join v0, v1    =>  v2: str = pick v3, "a1", "a2", "b1", "b2"
//! ```

use rustc_hash::FxHashSet;

use super::{look_up, span};
use crate::analysis::{CallGraph, Frequencies, Ranges};
use crate::edit::{Cursor, Substitution};
use crate::ir::*;
use crate::optimiser::Context;

/// A string's range takes in the words of other texts too, so more entries are allowed than for numbers.
const MAX_ENTRIES: i64 = 400;
const MAX_PARTS: usize = 5;
const MAX_PART_BYTES: usize = 32;
/// Every entry is a literal that the program must carry.
const MAX_NEW_LITERALS: i64 = 1600;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    if !module.uses(Op::Join) {
        return false;
    }
    let (ranges, frequencies) = (Ranges::new(module), Frequencies::new(module, &CallGraph::new(module)));
    let mut room = MAX_NEW_LITERALS;
    context.each_function(module, |module, id, context| {
        let function = &module.functions[id];
        let on_cells = |inst: &&Inst| inst.args.first().is_some_and(|&first| function.ty(first).is_matrix());
        let contents: FxHashSet<Value> =
            function.insts().filter(on_cells).flat_map(|inst| inst.args.last()).copied().collect();
        let mut substitution = Substitution::default();
        for block in module.functions[id].blocks.keys().filter(|&block| frequencies.is_hot(id, block)) {
            for index in (0..module.functions[id].blocks[block].insts.len()).rev() {
                let inst = &module.functions[id].blocks[block].insts[index];
                if inst.op != Op::Join || inst.args.len() > MAX_PARTS || !contents.contains(&inst.results[0]) {
                    continue;
                }
                let keys: Vec<(Value, Range)> = inst.args.iter().map(|&part| (part, ranges.of(id, part))).collect();
                let (joined, at) = (inst.results[0], inst.at);
                let Some(texts) = results(&module.strings, &keys, room.min(MAX_ENTRIES)) else { continue };
                room -= texts.len() as i64;
                context.remark(at, format!("this join became a table of {} entries", texts.len()));
                use_up_byte_sized_words(&mut module.strings);
                let entries: Vec<Constant> =
                    texts.iter().map(|text| Constant::Str(module.strings.intern(text))).collect();
                let keys: Vec<(Value, Range)> = keys.into_iter().filter(|key| span(key.1) > 1).collect();
                let mut cursor = Cursor::new(&mut module.functions[id], at);
                substitution.replace(joined, look_up(&mut cursor, &keys, Type::Str, &entries));
                let added = cursor.insts;
                module.functions[id].blocks[block].insts.splice(index..index, added);
            }
        }
        substitution.apply(&mut module.functions[id])
    })
}

/// The runtime must look out for each byte-sized literal in every join, so numbers, which it ignores, take their places.
fn use_up_byte_sized_words(strings: &mut Strings) {
    let mut numbers = 0..;
    while let Some(number) = numbers.next().filter(|_| strings.iter().len() < Strings::BYTE_SIZED) {
        strings.intern(&number.to_string());
    }
}

/// The text for each combination of the parts' words, if there are at most `limit`.
fn results(strings: &Strings, parts: &[(Value, Range)], limit: i64) -> Option<Vec<String>> {
    let is_listed = |words: Range| !words.is_empty() && (words.lo >= 0 && words.hi < 2 * Strings::BYTE_SIZED as i64);
    let count = parts.iter().try_fold(1, |count: i64, part| is_listed(part.1).then(|| count * span(part.1)))?;
    if count > limit {
        return None;
    }
    parts.iter().try_fold(vec![String::new()], |starts, &(_, words)| {
        // A word without a text never occurs.
        let ends: Vec<String> =
            (words.lo..=words.hi).map(|word| strings.text_of_word(word).unwrap_or_default()).collect();
        let joined = starts.iter().flat_map(|start| ends.iter().map(move |end| format!("{start}{end}")));
        ends.iter().all(|end| end.len() <= MAX_PART_BYTES).then(|| joined.collect())
    })
}
