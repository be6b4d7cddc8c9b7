//! What code is wanted.

use midend::Level;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// Any processor of this machine's kind.
    #[default]
    Generic,
    /// This machine's processor, with all its extensions.
    NativeCpu,
    /// A level of x86-64, by its name in the psABI, such as `x86-64-v3`.
    X86Level(&'static str),
    WebAssembly,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub level: Level,
    pub target: Target,
    pub debug_info: bool,
    /// For a shared library, which has no `main`.
    pub is_library: bool,
}
