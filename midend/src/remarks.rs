//! What the optimiser says of its work.

use crate::ir::Position;

/// Something that the optimiser did, or could not do, at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    pub kind: RemarkKind,
    pub at: Position,
    pub pass: &'static str,
    pub text: String,
}

/// What a user can act on comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RemarkKind {
    /// The source keeps the optimiser from something that matters.
    Obstacle,
    KeptCheck,
    Done,
    /// Its text is only the function's name, in backticks.
    Inlined,
}

impl Remark {
    /// The variable or function that it is about.
    pub fn subject(&self) -> Option<&str> {
        self.text.split('`').nth(1).filter(|_| self.kind != RemarkKind::KeptCheck)
    }
}
