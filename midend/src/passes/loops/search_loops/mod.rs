//! Turns a loop that walks a line of cells until one holds, or stops holding, a content into a `scan`, where the matrix's
//! index or vectors make that quicker than the loop. The other parts ask less of a scan where less will do.
//! `edit/skip_ahead.rs` says why the loop's ways out and errors stay as they were.
//!
//! ```text
//! b1(v0: int): … load m0, 2, v0 … jump b1(v1)    =>  v2: int = scan_while.east m0, 2, 0, 8, "X"
//! ```

pub mod queries;
pub mod runs;

use super::sweep_loops::sweep;
use crate::analysis::{Stroke, Work};
use crate::context::Context;
use crate::cost;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let is_wanted = |_, function: &Function, work: &Work| matches!(work, Work::Search(tests) if pays(function, tests));
    sweep(module, context, "this loop became one scan", is_wanted)
}

fn pays(function: &Function, tests: &[(Stroke, bool)]) -> bool {
    let layout = |stroke: &Stroke| function.layout(stroke.matrix);
    let is_indexed = |(stroke, equal): &(Stroke, bool)| {
        layout(stroke).is_some_and(|layout| layout.indexes(Some(stroke.scan(*equal).direction())))
    };
    // On a narrower board, a search is over before a vector is set up.
    let is_long = |layout: Layout| {
        layout.cell.bytes() <= 4
            && !matches!(layout.index, Index::Planes(..))
            && layout.shape.is_none_or(|shape| i64::from(shape.columns) > cost::VECTOR_BYTES)
    };
    tests.iter().all(is_indexed)
        || matches!(tests, [(stroke, _)] if (stroke.down, stroke.right) == (0, 1) && layout(stroke).is_some_and(is_long))
}
