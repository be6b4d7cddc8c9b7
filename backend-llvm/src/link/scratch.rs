//! Temporary folders that can all be removed when the process is interrupted.

use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

/// Outer folders come before those inside them.
static FOLDERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A tool that is still running may add a file to a folder while it is being removed.
const REMOVAL_ATTEMPTS: usize = 10;

fn folders() -> MutexGuard<'static, Vec<PathBuf>> {
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn remove(folder: &Path) {
    (0..REMOVAL_ATTEMPTS).find(|_| fs::remove_dir_all(folder).is_ok());
}

/// A private folder, which is removed when this is dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    /// In the system's folder for temporary files.
    pub fn new() -> io::Result<Self> {
        Self::within(&tempfile::env::temp_dir())
    }

    pub fn within(parent: &Path) -> io::Result<Self> {
        use std::os::unix::fs::DirBuilderExt;

        let mut folders = folders();
        // Unlike `tempdir_in`, this keeps the temporary name out of errors.
        let create = |path: &Path| fs::DirBuilder::new().mode(0o700).create(path);
        let mut builder = tempfile::Builder::new();
        let made = builder.prefix(".matrelc-").disable_cleanup(true).make_in(path::absolute(parent)?, create)?;
        folders.push(made.path().to_owned());
        Ok(Self(made.path().to_owned()))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Removes every folder, and then runs `end_process` while no thread can make another.
    pub fn remove_all(end_process: impl FnOnce()) {
        let folders = folders();
        folders.iter().for_each(|folder| remove(folder));
        end_process();
    }

    /// `path`, or if we made that up, the folder above it that the user knows.
    pub(super) fn known_part(path: &Path) -> PathBuf {
        let folders = folders();
        let outermost = folders.iter().find(|folder| path.starts_with(folder));
        outermost.and_then(|folder| folder.parent()).unwrap_or(path).to_owned()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(&self.0);
        folders().retain(|folder| *folder != self.0);
    }
}
