//! Which call or check of ours an LLVM instruction is, after LLVM has inlined, copied and moved it.

use std::collections::{BTreeSet, HashMap};

use inkwell::llvm_sys::debuginfo::{
    LLVMDILocationGetColumn, LLVMDILocationGetInlinedAt, LLVMDILocationGetLine, LLVMInstructionGetDebugLoc,
};
use inkwell::values::{AsValueRef, InstructionValue};
use midend::{Files, Position};

/// LLVM keeps no greater one.
const LAST_COLUMN: u32 = 0xffff;

#[derive(Default)]
pub struct Sites {
    /// By the line in its file, and a column.
    positions: HashMap<(u32, u32), Position>,
    /// By line: the spare columns are those up to this.
    spare: HashMap<u32, u32>,
    /// The lines that a run-time error can name.
    pub failing_lines: BTreeSet<u32>,
}

impl Sites {
    /// The column that tells a position from the others of its line's number: its own if that is free, and 0 if none is.
    pub fn column_for(&mut self, at: Position, files: &Files) -> u32 {
        let (_, line) = files.locate(at);
        let spare = self.spare.entry(line).or_insert(LAST_COLUMN);
        let mut column = at.column.min(LAST_COLUMN);
        while column != 0 {
            let holder = *self.positions.entry((line, column)).or_insert(at);
            if holder == at && holder.via.is_same(at.via) {
                break;
            }
            column = std::mem::replace(spare, spare.saturating_sub(1));
        }
        column
    }

    /// Its own position, and those of the calls that LLVM has inlined it at. One that LLVM has merged has none.
    pub fn of(&self, inst: InstructionValue) -> Vec<Option<Position>> {
        let mut positions = Vec::new();
        // SAFETY: the instruction is live, and so is each location that it leads to.
        unsafe {
            let mut location = LLVMInstructionGetDebugLoc(inst.as_value_ref());
            while !location.is_null() {
                let key = (LLVMDILocationGetLine(location), LLVMDILocationGetColumn(location));
                positions.push(self.positions.get(&key).copied());
                location = LLVMDILocationGetInlinedAt(location);
            }
        }
        positions
    }
}
