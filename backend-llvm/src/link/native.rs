//! Linking an executable for this machine.

use std::ffi::OsStr;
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
    let staging = TempDir::with_prefix_in(".matrelc-", folder).map_err(LinkError::writing(output))?;
    let linked = staging.path().join("program");
    link.run(&workshop, &linked)?;
    fs::rename(linked, target).map_err(LinkError::writing(output))
}

fn copy_content(from: &Path, to: &Path) -> io::Result<()> {
    io::copy(&mut File::open(from)?, &mut File::create(to)?).map(drop)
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
        if self.runtime == Runtime::Optimised && self.run_quickly(workshop, output).is_ok() {
            return Ok(());
        }
        // This way works wherever C does, and explains a failure.
        let libraries: Vec<_> = self.libraries.iter().map(|library| format!("-l{}", library.name)).collect();
        let sanitisers = (self.runtime == Runtime::Sanitised).then_some(SANITISERS);
        let flags = libraries.iter().map(String::as_str).chain(["-pthread", "-ldl"]).chain(sanitisers);
        self.run_with(flags, workshop, output).map_err(|error| self.explain(error))
    }

    /// Half of a small link goes on listing library folders and reading libraries that it does not need. On a recent
    /// GNU system, this has GCC hand the linker just the files, by their paths.
    fn run_quickly(&self, workshop: &Workshop, output: &Path) -> Result<(), LinkError> {
        let libraries: String = self.libraries.iter().map(|library| format!("lib{}.so%s ", library.name)).collect();
        let specs = format!("*link_libgcc:\n\n\n*link_gcc_c_sequence:\n{libraries}libc.so%s libgcc.a%s\n\n");
        workshop.write("quick.specs", specs.as_bytes())?;
        let gold = find_on_path("ld.gold").map(|_| "-fuse-ld=gold");
        let flags = ["-specs=quick.specs", "-fno-use-linker-plugin", "-Wl,-nostdlib"].into_iter().chain(gold);
        self.run_with(flags, workshop, output)
    }

    fn run_with<'a>(
        &self,
        flags: impl Iterator<Item = &'a str>,
        workshop: &Workshop,
        output: &'a Path,
    ) -> Result<(), LinkError> {
        let arguments = ["program.o", "runtime.a"].into_iter().chain(flags).chain(["-o"]).map(OsStr::new);
        self.compiler.run(workshop.path(), arguments.chain([output.as_os_str()]))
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
