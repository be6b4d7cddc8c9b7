//! Every guard against a wrong-code bug of LLVM's. The numbers are those of the llvm-project tracker.
//!
//! | Bug | Seen in | What goes wrong | Guard |
//! |---|---|---|---|
//! | 219503 | 22 | IPSCCP misses what a function passes to itself. | [`self_calls`] |
//! | 215690 | 20 to 22 | Of two indices that may wrap, only the wider is tested before a loop. | [`wrapping`], [`FLAGS`] |
//!
//! Each has cases in `testsuite/corpus/matrel/llvm`, beside those for the bugs that we tried and that do not bite:
//! 119173, 121745, 123550, 140481, 173459, 186922, 206473, 216566, 218569, 218844, 219211, 219371 and 220904.

mod inner_loops;
pub mod self_calls;
pub mod wrapping;

use std::ffi::CStr;

/// For LLVM's command line.
pub const FLAGS: [&CStr; 1] = [
    // 215690: forwarding a store to the next trip would rely on the same tests as the vectoriser.
    c"-loop-load-elimination-scev-check-threshold=0",
];
