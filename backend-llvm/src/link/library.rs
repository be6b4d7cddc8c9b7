//! Linking a game as a shared library.

use std::ffi::OsString;

use runtime_c::{Host, LIBRARY_HEADER, LIBRARY_TABLES_HEADER};

use super::tool::{Tool, Workshop};
use super::{LinkError, Runtime};

const FLAGS: [&str; 7] = [
    "-shared",
    "-fPIC",
    "-pthread",
    "-fvisibility=hidden",
    "-Wl,--gc-sections",
    // Every game exports the runtime's names, and must call its own.
    "-Wl,-Bsymbolic",
    // A thread that has called it runs some of its code as it ends, which may be after `dlclose`.
    "-Wl,-z,nodelete",
];

pub struct LibraryParts<'a> {
    pub object: &'a [u8],
    /// C that includes `tables.h`.
    pub tables: &'a str,
    /// Each function that is exported: by the runtime's name, and by this game's own. Both are C identifiers.
    pub exports: &'a [[String; 2]],
}

/// Gives the library's file.
pub fn link_library(parts: LibraryParts, runtime: Runtime) -> Result<Vec<u8>, LinkError> {
    let (compiler, workshop) = (Tool::c_compiler(), Workshop::new()?);
    workshop.write("api.h", LIBRARY_HEADER.as_bytes())?;
    workshop.write("tables.h", LIBRARY_TABLES_HEADER.as_bytes())?;
    let inputs = [
        workshop.write("game.o", parts.object)?,
        workshop.write("tables.c", parts.tables.as_bytes())?,
        workshop.write("runtime.a", runtime.archive(&compiler, Host::Library)?)?,
    ];
    let names: String = parts.exports.iter().flatten().map(|name| format!("{name}; ")).collect();
    let mut script = OsString::from("--version-script=");
    script.push(workshop.write("exports", format!("{{ global: {names}local: *; }};").as_bytes())?);

    let mut arguments = Vec::from_iter(FLAGS.map(OsString::from));
    // The sanitisers' own library comes with the host.
    arguments.extend((runtime == Runtime::Optimised).then(|| "-Wl,-z,defs".into()));
    arguments.extend(parts.exports.iter().map(|[name, alias]| format!("-Wl,-u,{name},--defsym,{alias}={name}").into()));
    arguments.extend(["-Xlinker".into(), script]);
    arguments.extend(inputs.map(OsString::from));
    workshop.produce("library.so", |library| {
        compiler.run(&workshop, arguments.into_iter().chain(["-o".into(), library.into()]))
    })
}
