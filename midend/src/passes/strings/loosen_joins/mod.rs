//! Makes the joins that run often give loose strings, which are not looked up among the numbers and the literals.
//! They stay loose through variables, calls and globals, and are tightened only where a word is needed, as in a cell.
//! Every value keeps its text, so nothing can tell.
//!
//! ```text
//! v2: str = join v0, " ", v1           v2: loose = loose_join v4, loose " ", v5
//! v3: bool = eq v2, "e4 e5 f4"     =>  v3: bool = same_text v2, loose "e4 e5 f4"
//! ```

mod rewrite;
mod webs;

use self::rewrite::Rewriter;
use self::webs::Carrier;

use crate::context::Context;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    // A game's threads would share the counts of loose literals.
    if module.driver.is_some() {
        return false;
    }
    let frequencies = context.analyses.frequencies(module);
    let Some(choice) = webs::choose(module, &frequencies) else { return false };
    let effects = context.analyses.effects(module);
    for &carrier in &choice.loose {
        *match carrier {
            Carrier::Value(id, value) => &mut module.functions[id].values[value].ty,
            Carrier::Result(id, index) => &mut module.functions[id].results[index],
            Carrier::Global(global) => &mut module.globals[global].ty,
        } = Type::Loose;
    }
    // Tidying looks at one function, so the others may still be unfinished.
    let retyped = &module.clone();
    context.each_function(module, |unit, _| Rewriter::run(retyped, unit, &choice, &frequencies, &effects));
    true
}
