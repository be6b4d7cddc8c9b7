//! Linking a WebAssembly module for the page.

use std::ffi::OsStr;
use std::path::Path;

use runtime_c::Host;

use super::LinkError;
use super::runtime_build::RuntimeBuild;
use super::tool::{Tool, Workshop, find_on_path};

/// One target under two names. Clang finds the C library only by the name that it was installed under, which on
/// Debian 12 is the older.
const TARGET_NAMES: [&str; 2] = ["wasm32-wasip1", "wasm32-wasi"];

const LINK_FLAGS: [&str; 4] = [
    // Then an overflow of the stack traps, and cannot run into the data.
    "-Wl,--stack-first",
    "-Wl,-z,stack-size=8388608",
    // The page calls this when the browser's own stack runs out.
    "-Wl,--export=mrt_stack_overflow",
    "-Wl,--strip-all",
];

/// Links an object for `wasm32-wasip1` into a WASI command that also imports the page's services.
pub fn link_wasm(object: &[u8]) -> Result<Vec<u8>, LinkError> {
    // The linker should be no older than the LLVM that wrote the object.
    let (version, ..) = inkwell::support::get_llvm_version();
    let matching = format!("clang-{version}");
    let Some(program) = [&matching, "clang"].into_iter().find(|program| find_on_path(program).is_some()) else {
        let what = "clang, which builds for the web,".into();
        return Err(LinkError::MissingPackage { what, debian_package: matching });
    };
    let is_installed = |name: &&str| Path::new("/usr/lib").join(name).join("libc.a").is_file();
    let Some(target) = TARGET_NAMES.into_iter().find(is_installed) else {
        let what = "the C library for WebAssembly".into();
        return Err(LinkError::MissingPackage { what, debian_package: "wasi-libc".into() });
    };
    let clang = Tool::new(program, &[&format!("--target={target}"), "--sysroot=/usr"], "install clang");
    link(&clang, object).map_err(|error| explain(error, &program["clang".len()..]))
}

fn link(clang: &Tool, object: &[u8]) -> Result<Vec<u8>, LinkError> {
    let workshop = Workshop::new()?;
    let runtime = RuntimeBuild { compiler: clang, flags: &["-O2"], host: Host::Web }.archive()?;
    let (object, runtime) = (workshop.write("program.o", object)?, workshop.write("runtime.a", runtime)?);
    workshop.produce("program.wasm", |module| {
        let files = [&object, &runtime, Path::new("-o"), module].map(Path::as_os_str);
        clang.run(&workshop, files.into_iter().chain(LINK_FLAGS.map(OsStr::new)))
    })
}

/// `suffix` is clang's version as in its name, such as `-22`, which its companions' packages share.
fn explain(error: LinkError, suffix: &str) -> LinkError {
    let (what, debian_package) = if error.mentions("libclang_rt") {
        ("clang's runtime for WebAssembly", format!("libclang-rt{suffix}-dev-wasm32"))
    } else if error.mentions("unable to execute command") {
        ("the linker for WebAssembly", format!("lld{suffix}"))
    } else {
        return error;
    };
    LinkError::MissingPackage { what: what.into(), debian_package }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_missing_part_of_the_toolchain_is_named() {
        for (report, ending) in [
            ("error: cannot open /usr/lib/libclang_rt.builtins.a", "libclang-rt-22-dev-wasm32"),
            ("clang: error: unable to execute command: posix_spawn failed", "lld-22"),
            ("undefined symbol: f", "undefined symbol: f"),
        ] {
            let message = explain(LinkError::ToolFailed { name: "clang".into(), report: report.into() }, "-22");
            assert!(message.to_string().ends_with(ending), "{message}");
        }
    }
}
