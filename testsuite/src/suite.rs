//! `matrelc test`: the cases in files and folders.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fmt, io};

use frontend::Language;

use crate::batch::{self, Log};
use crate::case::Case;
use crate::failure::Failure;
use crate::runner::{Passed, Runner};

/// How many cases passed and failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub passed: u64,
    pub failed: u64,
}

impl Tally {
    /// Checking nothing is no success.
    pub fn is_success(self) -> bool {
        self.failed == 0 && self.passed > 0
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} passed, {} failed", self.passed, self.failed)
    }
}

impl Runner<'_> {
    /// Checks the case of each program, in parallel. `language` is for those whose extension names none.
    pub fn check_files(&self, programs: &[PathBuf], language: Language, log: Log) -> io::Result<Tally> {
        let (count, failed) = (programs.len() as u64, AtomicU64::new(0));
        batch::for_each(0..count, log, |number| {
            let path = &programs[number as usize];
            Ok(self.check_file(path, language).err().map(|failure| {
                failed.fetch_add(1, Ordering::Relaxed);
                format!("FAIL {}\n{failure}", path.display())
            }))
        })?;
        let failed = failed.into_inner();
        Ok(Tally { passed: count - failed, failed })
    }

    fn check_file(&self, path: &Path, language: Language) -> Result<Passed, Failure> {
        let case = Case::load(path, Language::of_path(path).unwrap_or(language));
        self.check(&case.map_err(|error| Failure::Unreadable(error.to_string()))?)
    }
}
