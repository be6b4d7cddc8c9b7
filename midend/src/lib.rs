//! The typed SSA IR, its analyses and its passes.
