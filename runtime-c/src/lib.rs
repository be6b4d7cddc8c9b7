//! The C library that built programs call, embedded in the compiler.
//!
//! The files in `c/` are portable. Those in `c/native/`, `c/web/` and `c/library/` go only where [`Host`] says.

mod flags;
mod host;

pub use flags::{C_FLAGS, LIBRARY_FLAGS};
pub use host::Host;

/// The optimised build for the machine that the compiler runs on. A program takes only the members that it needs.
pub const NATIVE_ARCHIVE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/libmatrel_rt.a"));

/// The same for a game's shared library.
pub const LIBRARY_ARCHIVE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library/libmatrel_rt.a"));

/// The template of a library's header, and what the C that describes its game includes.
pub const LIBRARY_HEADER: &str = include_str!("../c/library/api.h");
pub const LIBRARY_TABLES_HEADER: &str = include_str!("../c/library/tables.h");

/// Every C file and header, for the builds whose tools the compiler can do without: the sanitised one and WebAssembly.
pub const SOURCES: &[SourceFile] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

#[derive(Hash)]
pub struct SourceFile {
    /// Relative to `c/`.
    pub path: &'static str,
    pub text: &'static str,
}

impl SourceFile {
    pub fn is_compiled_for(&self, host: Host) -> bool {
        host.takes(self.path)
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
