//! Why a link failed, in words that say what to do about it.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::Scratch;

/// What a tool says when it has no room for its output.
const LACK_OF_ROOM: [&str; 3] = ["No space left on device", "Disk quota exceeded", "File too large"];

#[derive(Debug)]
pub enum LinkError {
    /// A program could not be started.
    MissingTool {
        name: String,
        cause: io::Error,
        advice: &'static str,
    },
    /// A library or a part of a toolchain is not installed.
    MissingPackage {
        what: String,
        debian_package: String,
    },
    /// A program ran and failed.
    ToolFailed {
        name: String,
        report: String,
    },
    Unwritable {
        path: PathBuf,
        cause: io::Error,
    },
}

impl LinkError {
    pub(super) fn writing(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Unwritable { path: Scratch::known_part(path), cause }
    }

    /// Rewords the failure of a tool that wrote into `scratch` what was meant for `output`.
    pub(super) fn without_scratch(self, scratch: &Path, output: &Path) -> Self {
        if let Some(cause) = LACK_OF_ROOM.into_iter().find(|cause| self.mentions(cause)) {
            return Self::writing(output)(io::Error::other(cause));
        }
        match self {
            Self::ToolFailed { name, report } => {
                Self::ToolFailed { name, report: report.replace(&format!("{}/", scratch.display()), "") }
            }
            other => other,
        }
    }

    /// Whether a tool failed and said this.
    pub(super) fn mentions(&self, text: &str) -> bool {
        matches!(self, Self::ToolFailed { report, .. } if report.contains(text))
    }
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::MissingTool { name, cause, advice } if cause.kind() == io::ErrorKind::NotFound => {
                write!(f, "cannot link: `{name}` was not found; {advice}")
            }
            Self::MissingTool { name, cause, advice } => {
                write!(f, "cannot link: `{name}` could not be started ({cause}); {advice}")
            }
            Self::MissingPackage { what, debian_package } => {
                write!(f, "cannot link: {what} is not installed; on Debian, install the package {debian_package}")
            }
            Self::ToolFailed { name, report } => write!(f, "cannot link: `{name}` failed: {report}"),
            Self::Unwritable { path, cause } => write!(f, "cannot write {}: {cause}", path.display()),
        }
    }
}

impl std::error::Error for LinkError {}
