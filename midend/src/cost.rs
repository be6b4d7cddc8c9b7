//! The cost model: what code costs in cycles and in size, and how much a program may grow.

use rustc_hash::FxHashMap;

use crate::ir::{Function, Inst, Module, Op};

// Rough prices in cycles.
pub const INSTRUCTION: f64 = 0.3;
/// A comparison and its branch, when that is predicted.
pub const TEST: f64 = 2.0;
pub const MISPREDICTION: f64 = 15.0;
/// Loading and comparing [`VECTOR_BYTES`].
pub const VECTOR: f64 = 1.5;
pub const VECTOR_SET_UP: f64 = 7.0;
/// A vector load of cells that were just stored one at a time.
pub const WAIT_FOR_STORES: f64 = 12.0;
/// Changing a bit of a mask, or finding its next one.
pub const MASK_STEP: f64 = 2.0;
pub const COPIED_BYTE: f64 = 0.125;
pub const TABLE_LOOK_UP: f64 = 4.0;
/// Finding the proper form of a loose string.
pub const TIGHTENING: f64 = 5.0 * TABLE_LOOK_UP;

pub const VECTOR_BYTES: i64 = 16;
/// The side that a matrix of unknown size is taken to have.
pub const TYPICAL_SIDE: i64 = 12;
/// The most cells that are quicker to look at one by one than in a loop.
pub const FEW_CELLS: i64 = 9;

// Sizes of code, in instructions and blocks. Each limit on what a pass copies or follows is one of these.
/// No larger than a call, and cheaper to run in vain than a branch that is hard to predict.
pub const TINY: usize = 10;
pub const SMALL: usize = 35;
pub const MEDIUM: usize = 150;
pub const LARGE: usize = 420;
/// Beyond this, LLVM's time grows faster than a function's size.
pub const HUGE: usize = 750;

/// What mispredictions add to a branch that goes one way with this chance. They are fewer than the chance alone would
/// make them, as boards change slowly.
pub fn branch(chance: f64) -> f64 {
    chance.min(1.0 - chance) * MISPREDICTION * 2.0 / 3.0
}

/// Whether an instruction outweighs all the loop and the tests around it.
pub fn is_slow(inst: &Inst) -> bool {
    matches!(inst.op, Op::Write | Op::CallExtern(_))
}

/// Whether an instruction is safe to run in vain, and costs little. Conversions are left out: away from its test, a
/// number's range may no longer show that it fits a narrow cell.
pub fn is_cheap(function: &Function, inst: &Inst) -> bool {
    function.can_speculate(inst) && !matches!(inst.op, Op::IntToStr | Op::StrToInt | Op::StrIsInt)
}

/// How much code all the passes together may add: an allowance and half the lowered program, so that build time stays in
/// step with the source. No pass may take more than a quarter.
#[derive(Default)]
pub struct Budget {
    left: usize,
    share: usize,
    spent: FxHashMap<&'static str, usize>,
    pass: &'static str,
}

impl Budget {
    const ALLOWANCE: usize = 5000;

    pub fn new(module: &Module) -> Budget {
        // A game is small, and nearly all of it is hot.
        let allowance = Budget::ALLOWANCE * if module.driver.is_some() { 6 } else { 1 };
        let left = allowance + module.functions.values().map(Function::size).sum::<usize>() / 2;
        Budget { left, share: left / 4, ..Budget::default() }
    }

    pub fn hand_to(&mut self, pass: &'static str) {
        self.pass = pass;
    }

    pub fn room(&self) -> usize {
        self.left.min(self.share - self.spent.get(self.pass).unwrap_or(&0))
    }

    /// Says whether there was room.
    pub fn spend(&mut self, size: usize) -> bool {
        let fits = size <= self.room();
        if fits {
            self.left -= size;
            *self.spent.entry(self.pass).or_default() += size;
        }
        fits
    }
}
