//! What one run of a program did, and when two runs agree.

use std::fmt;

use reference_interp::RUNTIME_ERROR_STATUS;

const RUNTIME_ERROR_MARK: &str = ": runtime error: ";
/// A game's answer to `hint` starts so. The interpreter has another bot than a build.
const HINT_MARK: &[u8] = b"The bot would play ";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub end: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Exit(u8),
    Signal(i32),
    TimeLimit,
    OutputLimit,
}

impl Outcome {
    /// The line and the message of the run-time error that ended the run.
    pub fn runtime_error(&self) -> Option<(u32, String)> {
        let stderr = String::from_utf8_lossy(&self.stderr);
        let (position, message) = stderr.split_once(RUNTIME_ERROR_MARK)?;
        let line = position.rsplit(':').nth(1)?.parse().ok()?;
        (self.end == End::Exit(RUNTIME_ERROR_STATUS)).then(|| (line, message.trim_end().to_owned()))
    }

    /// Whether it ran out of stack or memory, the one error whose moment and position may differ between runs.
    pub fn is_exhausted(&self) -> bool {
        self.runtime_error()
            .is_some_and(|(_, message)| message.starts_with("out of stack") || message == "out of memory")
    }

    pub fn agrees_with(&self, other: &Outcome) -> bool {
        let one_got_further = self.stdout.starts_with(&other.stdout) || other.stdout.starts_with(&self.stdout);
        let is_same = self.end == other.end && self.stdout == other.stdout && self.remarks().eq(other.remarks());
        is_same || self.is_exhausted() && other.is_exhausted() && one_got_further
    }

    /// The lines of standard error, less the moves that a bot has suggested.
    fn remarks(&self) -> impl Iterator<Item = &[u8]> {
        let lines = self.stderr.split_inclusive(|&byte| byte == b'\n');
        lines.map(|line| if line.starts_with(HINT_MARK) { HINT_MARK } else { line })
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            End::Exit(status) => write!(f, "exited with status {status}"),
            End::Signal(signal) => write!(f, "was killed by signal {signal}"),
            End::TimeLimit => f.write_str("ran past the time limit"),
            End::OutputLimit => f.write_str("wrote more than the output limit"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_may_differ_in_a_bots_hint_and_in_nothing_else_beside_it() {
        let run = |stderr: &str| Outcome { stdout: Vec::new(), stderr: stderr.into(), end: End::Exit(0) };
        let first = run("The bot would play drop 1\nX to move:\n");
        assert!(first.agrees_with(&run("The bot would play drop 4\nX to move:\n")));
        assert!(!first.agrees_with(&run("The bot would play drop 1\nO to move:\n")));
        assert!(!first.agrees_with(&run("X to move:\n")));
    }
}
