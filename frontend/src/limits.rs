//! How large a source may be, and the errors for going past that.

use crate::{Diagnostic, Span};

pub const MAX_SOURCE_BYTES: usize = 8 << 20;
pub const MAX_NESTING: usize = 1000;
pub const MAX_CHAIN: usize = 10_000;
/// Of one program.
pub const MAX_FILES: usize = 1000;
/// Of one record, counting the fields of the records in it.
pub const MAX_RECORD_FIELDS: usize = 1000;
/// Each is a loop around the next.
pub const MAX_MOVE_PARAMETERS: usize = 100;

/// A rough count of open brackets or operators that is past the limit however nesting is measured.
pub const FAR_TOO_DEEP: usize = 3 * MAX_NESTING;

/// A file longer than this is over the limit in any encoding, so a reader may stop after one byte more.
pub const MAX_FILE_BYTES: usize = 4 * MAX_SOURCE_BYTES + 2;

/// Enough stack to walk any tree within the limits, in a debug build too. Only what is used takes memory.
pub const STACK_BYTES: usize = 1 << 30;

pub fn too_long() -> Diagnostic {
    Diagnostic::error("this file is too long", Span::default(), "").note("A source file may be up to 8 MiB long.")
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error("this code is nested too deeply", span, "past the limit here")
        .note("Code may nest 1,000 deep.")
        .hint("Move some of the inner parts into a variable or a function.")
}

pub fn chain_too_long(span: Span) -> Diagnostic {
    Diagnostic::error("this chain has too many parts", span, "past the limit here")
        .note("A chain of operators or of conditions may have 10,000 parts.")
        .hint("Split it into several statements.")
}
