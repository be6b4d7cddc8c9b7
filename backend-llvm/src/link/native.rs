//! Linking an executable for this machine.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{self, Path};

use runtime_c::{Host, LIBRARIES, Library, NATIVE_ARCHIVE};
use tempfile::TempDir;

use super::LinkError;
use super::runtime_build::RuntimeBuild;
use super::tool::{Tool, Workshop, find_on_path};

const SANITISERS: &str = "-fsanitize=address,undefined";

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Runtime {
    #[default]
    Optimised,
    /// Under AddressSanitizer, LeakSanitizer and UBSan, for tests.
    Sanitised,
}

/// Links a position-independent object that calls the named externs. On failure, `output` is left as it was.
pub fn link_executable(
    object: &[u8],
    externs: &[impl AsRef<str>],
    runtime: Runtime,
    output: &Path,
) -> Result<(), LinkError> {
    let is_needed = |library: &&Library| externs.iter().any(|name| name.as_ref().starts_with(library.extern_prefix));
    let link = Link { compiler: Tool::c_compiler(), libraries: LIBRARIES.iter().filter(is_needed).collect(), runtime };
    let workshop = Workshop::new()?;
    workshop.write("program.o", object)?;
    workshop.write("runtime.a", link.runtime_archive()?)?;

    // A device such as /dev/null is written to, and a symbolic link is followed: neither is replaced.
    let target = fs::canonicalize(output).or_else(|_| path::absolute(output)).map_err(LinkError::writing(output))?;
    let Some(folder) = target.parent().filter(|_| target.is_file() || !target.exists()) else {
        let linked = workshop.path().join("program");
        link.run(&workshop, &linked)?;
        return copy_content(&linked, &target).map_err(LinkError::writing(output));
    };
    // The linker writes beside the target, so that one rename replaces it. Copying the file here instead would leave it
    // open for writing in any child that another thread starts meanwhile, and then it could not be run.
    let staging = TempDir::with_prefix_in(".matrelc-", folder).map_err(|error| without_path(error, folder));
    let staging = staging.map_err(LinkError::writing(output))?;
    let linked = staging.path().join("program");
    link.run(&workshop, &linked)?;
    fs::rename(linked, target).map_err(LinkError::writing(output))
}

fn copy_content(from: &Path, to: &Path) -> io::Result<()> {
    io::copy(&mut File::open(from)?, &mut File::create(to)?).map(drop)
}

/// The user never chose the temporary name that such an error carries.
fn without_path(error: io::Error, folder: &Path) -> io::Error {
    folder.metadata().err().unwrap_or_else(|| error.kind().into())
}

struct Link {
    compiler: Tool,
    libraries: Vec<&'static Library>,
    runtime: Runtime,
}

impl Link {
    fn runtime_archive(&self) -> Result<&'static [u8], LinkError> {
        match self.runtime {
            Runtime::Optimised => Ok(NATIVE_ARCHIVE),
            Runtime::Sanitised => {
                let flags = ["-O1", "-g1", "-fPIE", "-DMRT_SANITISED", SANITISERS, "-fno-sanitize-recover=all"];
                RuntimeBuild { compiler: &self.compiler, flags: &flags, host: Host::Native }.archive()
            }
        }
    }

    fn run(&self, workshop: &Workshop, output: &Path) -> Result<(), LinkError> {
        let run_with = |flags: &[&str]| {
            let inputs = ["program.o", "runtime.a"].iter().chain(flags).map(OsString::from);
            let libraries = self.libraries.iter().map(|library| format!("-l{}", library.name).into());
            self.compiler.run(workshop.path(), inputs.chain(libraries).chain(["-o".into(), output.into()]))
        };
        // The quick way assumes a recent GNU system; the plain way works wherever C does, and explains a failure.
        let linked = match self.runtime {
            Runtime::Optimised => run_with(&quick_flags()).or_else(|_| run_with(&["-pthread", "-ldl"])),
            Runtime::Sanitised => run_with(&[SANITISERS, "-pthread", "-ldl"]),
        };
        linked.map_err(|error| self.explain(error))
    }

    fn explain(&self, error: LinkError) -> LinkError {
        let missing = |what: String, package: &str| LinkError::MissingPackage { what, debian_package: package.into() };
        if let Some(library) = self.libraries.iter().find(|library| error.mentions(&format!("-l{}", library.name))) {
            missing(format!("the library {}", library.name), library.debian_package)
        } else if error.mentions("cannot find Scrt1.o") || error.mentions("cannot find crt1.o") {
            missing("the C library's start-up code".into(), "libc6-dev")
        } else {
            error
        }
    }
}

/// Most of a small link is spent reading libraries, so this names only those that the runtime needs.
fn quick_flags() -> Vec<&'static str> {
    let linkers = [("ld.mold", "-fuse-ld=mold"), ("ld.gold", "-fuse-ld=gold")];
    let fastest = linkers.into_iter().find(|(program, _)| find_on_path(program).is_some()).map(|(_, flag)| flag);
    fastest.into_iter().chain(["-fno-use-linker-plugin", "-nodefaultlibs", "-lc", "-lgcc"]).collect()
}
