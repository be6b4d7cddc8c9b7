//! Renumbers the literals so that those stored in cells come first, and drops the unused ones. A literal's number is its
//! word, so a board of "X" and "O" then fits in bytes however many messages the program has.
//!
//! ```text
//! strings "Your move?", "X"    =>  strings "X", "Your move?"
//! ```

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let ranges = context.analyses.ranges(module);
    let (mut sets, mut used) = (IndexSet::new(), IndexSet::new());
    for (id, function) in module.functions.iter() {
        for value in function.blocks.values().flat_map(BlockData::uses) {
            match function.as_constant(value) {
                Some(Constant::Str(literal)) => _ = used.insert(literal),
                _ if function.ty(value).element() == Some(Element::Str) => _ = sets.insert(ranges.sets.of(id, value)),
                _ => {}
            }
        }
    }
    let by_word: FxHashMap<i64, StrId> = used.iter().map(|&literal| (module.strings.word(literal), literal)).collect();
    let mut stored: Vec<Vec<i64>> = sets.into_iter().map(|set| ranges.origins(set).0).collect();
    stored.sort_by_key(Vec::len);
    let mut order: IndexSet<StrId> =
        stored.iter().flatten().filter_map(|word| by_word.get(word).copied()).chain(used).collect();
    // A number's word does not depend on its place.
    order.sort_by_key(|&literal| Strings::immediate_int(module.strings.text(literal)).is_some());

    let old = std::mem::take(&mut module.strings);
    let new_ids: FxHashMap<StrId, StrId> =
        order.into_iter().map(|literal| (literal, module.strings.intern(old.text(literal)))).collect();
    for function in module.functions.values_mut() {
        function.map_constants(|constant| match constant {
            Constant::Str(literal) => new_ids.get(&literal).copied().map(Constant::Str),
            other => Some(other),
        });
    }
    new_ids.iter().any(|(old, new)| old != new)
}
