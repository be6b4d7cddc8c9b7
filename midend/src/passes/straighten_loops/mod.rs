//! Takes every branch out of a loop along a row that works out each cell from its neighbours, so that LLVM vectorises
//! it. All of the body then always runs, and ends in one store, which may put back what the cell held.
//!
//! ```text
//!     branch v1, b2, b3                v2: str = load m1, 4, v0
//! b2: store m1, 4, v0, "X"         =>  v3: str = select v1, "X", v2
//!     jump b3                          store m1, 4, v0, v3
//! ```

mod merge;
mod stencil;

use rustc_hash::FxHashSet;

use self::stencil::{Stencil, Surroundings};
use crate::analysis::{CallGraph, Cfg, Definitions, Effects, Frequencies, Loops, Ranges};
use crate::ir::*;
use crate::optimiser::Context;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (calls, ranges) = (CallGraph::new(module), Ranges::new(module));
    let (frequencies, effects) = (Frequencies::new(module, &calls), Effects::new(module, &calls));
    context.each_function(module, |module, id, context| {
        let function = &module.functions[id];
        let (cfg, definitions) = (&Cfg::new(function), &Definitions::new(function));
        let (loops, is_recursive) = (&Loops::new(cfg), calls.is_recursive(id));
        let (strings, ranges, effects) = (&module.strings, &ranges, &effects);
        let around = Surroundings { id, function, strings, cfg, definitions, loops, ranges, effects, is_recursive };
        let hot = loops.inner_first.iter().filter(|found| found.is_innermost && frequencies.is_hot(id, found.header));
        let mut stencils: Vec<Stencil> = hot.filter_map(|found| Stencil::new(&around, found)).collect();
        // An edge can be split only once.
        let mut split = FxHashSet::default();
        stencils.retain(|stencil| stencil.copy_edge.is_none_or(|edge| split.insert(edge)));
        for stencil in &stencils {
            let function = &mut module.functions[id];
            context
                .remark(function.blocks[stencil.found.header].exit_at, "this loop lost its branches, to be vectorised");
            merge::merge_body(function, stencil);
        }
        !stencils.is_empty()
    })
}
