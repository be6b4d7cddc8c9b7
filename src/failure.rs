//! The ways that a command can fail, and the exit status of each.

use std::io::Write;

use backend_llvm::CodegenError;
use backend_llvm::link::LinkError;
use midend::PassFailure;

use crate::streams::Stream;

#[derive(Debug)]
pub enum Failure {
    /// Errors in the source, or failed checks, which have been shown already.
    Reported,
    /// A file or a tool that is missing or refuses.
    Environment(String),
    Usage(String),
    Bug(String),
}

impl Failure {
    /// Says what went wrong on standard error, and gives the exit status.
    pub fn report(self) -> u8 {
        if !matches!(self, Failure::Reported) {
            tell(&format!("error: {self}\n"));
        }
        match self {
            Failure::Reported | Failure::Environment(_) => 1,
            Failure::Usage(_) => 2,
            Failure::Bug(_) => 70,
        }
    }
}

/// Writes to standard error. If that is closed there is nobody to tell.
pub fn tell(text: &str) {
    _ = Stream::error().write_all(text.as_bytes());
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Failure::Reported => f.write_str("the source has errors"),
            Failure::Environment(cause) | Failure::Usage(cause) => f.write_str(cause),
            Failure::Bug(cause) => write!(
                f,
                "{cause}\nThis is a bug in matrelc {}, not in your program. Please report it, with the source and the command.",
                env!("CARGO_PKG_VERSION")
            ),
        }
    }
}

impl std::error::Error for Failure {}

impl From<PassFailure> for Failure {
    fn from(failure: PassFailure) -> Failure {
        Failure::Bug(failure.to_string())
    }
}

impl From<CodegenError> for Failure {
    fn from(error: CodegenError) -> Failure {
        Failure::Bug(error.to_string())
    }
}

impl From<LinkError> for Failure {
    fn from(error: LinkError) -> Failure {
        Failure::Environment(error.to_string())
    }
}
