//! Finding and running the system's programs. No argument passes through a shell.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::{LinkError, Scratch};

#[derive(Hash)]
pub(super) struct Tool {
    program: OsString,
    first_arguments: Vec<OsString>,
    /// What to do if the program is missing.
    advice: &'static str,
}

impl Tool {
    pub fn new(program: impl Into<OsString>, first_arguments: &[&str], advice: &'static str) -> Self {
        Self { program: program.into(), first_arguments: first_arguments.iter().map(OsString::from).collect(), advice }
    }

    /// `CC`, or else `cc`.
    pub fn c_compiler() -> Self {
        let advice = "matrelc uses a C compiler as its linker: install one (on Debian, gcc) or name it in CC";
        let mut words = command_words(&env::var_os("CC").unwrap_or_default()).into_iter();
        Self { program: words.next().unwrap_or("cc".into()), first_arguments: words.collect(), advice }
    }

    /// Runs the tool in the current folder, where any relative paths in `CC` start.
    pub fn run(&self, workshop: &Workshop, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Result<(), LinkError> {
        let name = self.program.to_string_lossy().into_owned();
        let mut command = Command::new(&self.program);
        // The callers recognise some messages, in English.
        command.args(&self.first_arguments).args(arguments).env("LC_ALL", "C").env("TMPDIR", workshop.path());
        let output = command.stdin(Stdio::null()).output();
        match output {
            Err(cause) => Err(LinkError::MissingTool { name, cause, advice: self.advice }),
            Ok(output) if output.status.success() => Ok(()),
            Ok(output) => {
                let report = format!("{}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
                let report = report.trim_end().replace(&format!("{}/", workshop.path().display()), "");
                Err(LinkError::ToolFailed { name, report })
            }
        }
    }
}

/// A path, which may have blanks in it, or a command such as `ccache "my gcc"`, quoted as for a shell.
fn command_words(setting: &OsStr) -> Vec<OsString> {
    if Path::new(setting).is_file() {
        return vec![setting.to_owned()];
    }
    match shlex::bytes::split(setting.as_bytes()) {
        Some(words) => words.into_iter().map(OsString::from_vec).collect(),
        // A quote that is never closed is part of a name.
        None => setting.to_string_lossy().split_whitespace().map(OsString::from).collect(),
    }
}

pub(super) fn find_on_path(program: &str) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(program)).find(|path| path.is_file())
}

/// A private temporary folder for a tool to work in.
pub(super) struct Workshop(Scratch);

impl Workshop {
    pub fn new() -> Result<Self, LinkError> {
        Scratch::new().map(Self).map_err(LinkError::writing(&tempfile::env::temp_dir()))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Gives the file's path.
    pub fn write(&self, name: &str, content: &[u8]) -> Result<PathBuf, LinkError> {
        let path = self.path().join(name);
        let folder = path.parent().unwrap_or(self.path());
        fs::create_dir_all(folder).and_then(|()| fs::write(&path, content)).map_err(LinkError::writing(&path))?;
        Ok(path)
    }

    /// Has `make` write a file here, and gives its content.
    pub fn produce(&self, name: &str, make: impl FnOnce(&Path) -> Result<(), LinkError>) -> Result<Vec<u8>, LinkError> {
        let path = self.path().join(name);
        make(&path).map_err(|error| error.without_scratch(self.path(), &path))?;
        fs::read(&path).map_err(LinkError::writing(&path))
    }
}
