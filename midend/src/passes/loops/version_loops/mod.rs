//! Gives a loop a twin behind a guard. What the guard establishes is a constant in the twin, which then loses the tests
//! that it decides. Either loop makes the same trips as before, so results and errors stay as they were. The parts differ
//! in the guard that they choose.
//!
//! ```text
//!     jump b1(0)                           branch v0, b4(0), b1(0)
//! b1(v1: int): … branch v0, …      =>  b1(v1: int): … branch false, …
//!                                      b4(v5: int): … branch true, …
//! ```

pub mod checks;
pub mod edges;
pub mod steady;

use crate::analysis::{Flow, Loop};
use crate::context::{Context, Unit};
use crate::edit::{Claims, Versions, version_loops};
use crate::ir::{FuncId, Function, Module};

/// Asks `plan` about each loop, outermost first, that shares no block with one that it has already taken.
fn version_each(
    module: &mut Module,
    context: &mut Context,
    plan: impl Fn(&mut Function, (FuncId, &Flow, &Loop), &mut Context) -> Option<Versions>,
) -> bool {
    context.each_function(module, |Unit { id, function, flow, .. }, context| {
        let (mut claims, mut planned) = (Claims::default(), Vec::new());
        for found in flow.loops.inner_first.iter().rev() {
            if claims.are_free(&found.blocks)
                && let Some(versions) = plan(function, (id, flow, found), context)
            {
                claims.take(&found.blocks);
                planned.push(versions);
            }
        }
        version_loops(function, &planned)
    })
}
