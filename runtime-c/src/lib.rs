//! The C library that built programs call, embedded in the compiler.
//!
//! The files in `c/` are portable. Those in `c/native/` or `c/web/` go only into programs for that host.

mod flags;

pub use flags::C_FLAGS;

/// The optimised build for the machine that the compiler runs on. A program takes only the members that it needs.
pub const NATIVE_ARCHIVE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/libmatrel_rt.a"));

/// Every C file and header, for the builds whose tools the compiler can do without: the sanitised one and WebAssembly.
pub const SOURCES: &[SourceFile] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

#[derive(Hash)]
pub struct SourceFile {
    /// Relative to `c/`.
    pub path: &'static str,
    pub text: &'static str,
}

/// Where a built program runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Host {
    Native,
    Web,
}

impl SourceFile {
    pub fn is_compiled_for(&self, host: Host) -> bool {
        let other_folder = match host {
            Host::Native => "web/",
            Host::Web => "native/",
        };
        self.path.ends_with(".c") && !self.path.starts_with(other_folder)
    }
}

/// A system library that some of the runtime's externs need.
pub struct Library {
    pub extern_prefix: &'static str,
    /// As in `-lNAME`.
    pub name: &'static str,
    pub debian_package: &'static str,
}

pub const LIBRARIES: &[Library] =
    &[Library { extern_prefix: "mrt_decimal_", name: "gmp", debian_package: "libgmp-dev" }];
