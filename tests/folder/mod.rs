//! A temporary folder in which to run `matrelc`.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// The exit status, standard output and standard error.
pub type Outcome = (i32, String, String);

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, bytes)| fs::write(folder.path(name), bytes).unwrap());
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// What it holds, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn matrelc(&self, arguments: &[&str]) -> Outcome {
        self.run(Command::new(env!("CARGO_BIN_EXE_matrelc")).args(arguments))
    }

    /// Standard input is the file `stdin`, if there is one. Temporary files go here too, where `names` shows them.
    pub fn run(&self, command: &mut Command) -> Outcome {
        if let Ok(input) = fs::File::open(self.path("stdin")) {
            command.stdin(input);
        }
        let output = command.current_dir(self.0.path()).env("TMPDIR", self.0.path()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }
}
