//! Linking an executable for this machine.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{self, Path, PathBuf};

use runtime_c::{Host, LIBRARIES, LIBRARY_ARCHIVE, LIBRARY_FLAGS, Library, NATIVE_ARCHIVE};

use super::runtime_build::RuntimeBuild;
use super::tool::{Tool, Workshop, find_on_path};
use super::{LinkError, Scratch};

const SANITISERS: &str = "-fsanitize=address,undefined";
const SANITISED: [&str; 5] = ["-O1", "-g1", "-DMRT_SANITISED", SANITISERS, "-fno-sanitize-recover=all"];

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Runtime {
    #[default]
    Optimised,
    /// Under AddressSanitizer, LeakSanitizer and UBSan, for tests.
    Sanitised,
}

impl Runtime {
    pub(super) fn archive(self, compiler: &Tool, host: Host) -> Result<&'static [u8], LinkError> {
        let (optimised, flags) = if host == Host::Library {
            (LIBRARY_ARCHIVE, &LIBRARY_FLAGS[..])
        } else {
            (NATIVE_ARCHIVE, &["-fPIE"][..])
        };
        match self {
            Runtime::Optimised => Ok(optimised),
            Runtime::Sanitised => RuntimeBuild { compiler, flags: &[&SANITISED, flags].concat(), host }.archive(),
        }
    }
}

/// Links a position-independent object that calls the named externs. On failure, `output` is left as it was.
pub fn link_executable(
    object: &[u8],
    externs: &[impl AsRef<str>],
    runtime: Runtime,
    output: &Path,
) -> Result<(), LinkError> {
    let is_needed = |library: &&Library| externs.iter().any(|name| name.as_ref().starts_with(library.extern_prefix));
    let (compiler, workshop) = (Tool::c_compiler(), Workshop::new()?);
    let inputs =
        [workshop.write("program.o", object)?, workshop.write("runtime.a", runtime.archive(&compiler, Host::Native)?)?];
    let link = Link { compiler, workshop, inputs, libraries: LIBRARIES.iter().filter(is_needed).collect(), runtime };

    // A device such as /dev/null is written to, and a symbolic link is followed: neither is replaced.
    let target = fs::canonicalize(output).or_else(|_| path::absolute(output)).map_err(LinkError::writing(output))?;
    let Some(folder) = target.parent().filter(|_| target.is_file() || !target.exists()) else {
        let program = link.workshop.produce("program", |linked| link.run(linked))?;
        return fs::write(target, program).map_err(LinkError::writing(output));
    };
    // The linker writes beside the target, so that one rename replaces it. Copying the file here instead would leave it
    // open for writing in any child that another thread starts meanwhile, and then it could not be run.
    let staging = Scratch::within(folder).map_err(LinkError::writing(output))?;
    let linked = staging.path().join("program");
    link.run(&linked).map_err(|error| error.without_scratch(staging.path(), output))?;
    fs::rename(linked, target).map_err(LinkError::writing(output))
}

struct Link {
    compiler: Tool,
    workshop: Workshop,
    inputs: [PathBuf; 2],
    libraries: Vec<&'static Library>,
    runtime: Runtime,
}

impl Link {
    fn run(&self, output: &Path) -> Result<(), LinkError> {
        if self.runtime == Runtime::Optimised && self.run_quickly(output).is_ok() {
            return Ok(());
        }
        // This way works wherever C does, and explains a failure.
        let libraries: Vec<_> = self.libraries.iter().map(|library| format!("-l{}", library.name)).collect();
        let sanitisers = (self.runtime == Runtime::Sanitised).then_some(SANITISERS);
        let flags = libraries.iter().map(String::as_str).chain(["-pthread", "-ldl"]).chain(sanitisers);
        self.run_with(flags.map(OsStr::new), output).map_err(|error| self.explain(error))
    }

    /// Half of a small link goes on listing library folders and reading libraries that it does not need. On a recent
    /// GNU system, this has GCC hand the linker just the files, by their paths.
    fn run_quickly(&self, output: &Path) -> Result<(), LinkError> {
        let libraries: String = self.libraries.iter().map(|library| format!("lib{}.so%s ", library.name)).collect();
        let specs = format!("*link_libgcc:\n\n\n*link_gcc_c_sequence:\n{libraries}libc.so%s libgcc.a%s\n\n");
        let mut use_specs = OsString::from("-specs=");
        use_specs.push(self.workshop.write("quick.specs", specs.as_bytes())?);
        let gold = find_on_path("ld.gold").map(|_| "-fuse-ld=gold");
        let flags = ["-fno-use-linker-plugin", "-Wl,-nostdlib"].into_iter().chain(gold).map(OsStr::new);
        self.run_with(flags.chain([use_specs.as_os_str()]), output)
    }

    fn run_with<'a>(&'a self, flags: impl Iterator<Item = &'a OsStr>, output: &'a Path) -> Result<(), LinkError> {
        let inputs = self.inputs.iter().map(|input| input.as_os_str());
        self.compiler.run(&self.workshop, inputs.chain(flags).chain(["-o".as_ref(), output.as_os_str()]))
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
