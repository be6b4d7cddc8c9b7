//! Finding and running the system's programs. No argument passes through a shell.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use super::LinkError;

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

    /// `CC`, which may be a path with blanks in it or a command such as `ccache gcc`, or else `cc`.
    pub fn c_compiler() -> Self {
        let advice = "matrelc uses a C compiler as its linker: install one (on Debian, gcc) or name it in CC";
        let setting = env::var_os("CC").unwrap_or_default();
        match setting.to_str().filter(|text| !Path::new(text).is_file()) {
            Some(command) => match command.split_whitespace().collect::<Vec<_>>().split_first() {
                Some((program, arguments)) => Self::new(program, arguments, advice),
                None => Self::new("cc", &[], advice),
            },
            None => Self::new(setting, &[], advice),
        }
    }

    /// Runs the tool in a folder, so that relative names keep the temporary folder's name out of what it writes.
    pub fn run(&self, folder: &Path, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Result<(), LinkError> {
        let name = self.program.to_string_lossy().into_owned();
        let program = if name.contains('/') { std::path::absolute(&self.program) } else { Ok((&self.program).into()) };
        let output = program.and_then(|program| {
            let mut command = Command::new(program);
            // The callers recognise some messages, in English.
            command.args(&self.first_arguments).args(arguments).current_dir(folder).env("LC_ALL", "C");
            command.stdin(Stdio::null()).output()
        });
        match output {
            Err(cause) => Err(LinkError::MissingTool { name, cause, advice: self.advice }),
            Ok(output) if output.status.success() => Ok(()),
            Ok(output) => {
                let report = format!("{}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
                Err(LinkError::ToolFailed { name, report: report.trim_end().to_owned() })
            }
        }
    }
}

pub(super) fn find_on_path(program: &str) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(program)).find(|path| path.is_file())
}

/// A private temporary folder for a tool to work in.
pub(super) struct Workshop(TempDir);

impl Workshop {
    pub fn new() -> Result<Self, LinkError> {
        TempDir::with_prefix("matrelc-").map(Self).map_err(LinkError::writing(&env::temp_dir()))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: &[u8]) -> Result<(), LinkError> {
        let path = self.path().join(name);
        let folder = path.parent().unwrap_or(self.path());
        fs::create_dir_all(folder).and_then(|()| fs::write(&path, content)).map_err(LinkError::writing(&path))
    }

    /// What a tool was asked to write.
    pub fn read(&self, name: &str) -> Result<Vec<u8>, LinkError> {
        let path = self.path().join(name);
        fs::read(&path).map_err(LinkError::writing(&path))
    }
}
