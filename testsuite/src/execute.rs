//! One run of a program, in the interpreter or as an executable, within limits. Each has a fake clock, and an empty
//! folder of its own.

use std::io::{self, Read, Seek, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use frontend::{Program, Source};
use reference_interp::Host;

use crate::outcome::{End, Outcome};

/// The `MATREL_SEED` of every run.
const SEED: u64 = 1;

/// What each run of a case may use.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    /// Of standard output, and again of standard error.
    pub output_bytes: usize,
    /// Loop trips and calls in the interpreter: a time limit that is the same on every machine.
    pub steps: Option<u64>,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { time: Duration::from_secs(10), output_bytes: 16 << 20, steps: None }
    }
}

pub fn interpret(program: &Program, source: &Source, input: &[u8], limits: Limits) -> Outcome {
    interpret_with(program, source, &[], input, limits).0
}

/// It gives the steps that the run took too.
pub fn interpret_with(
    program: &Program,
    source: &Source,
    arguments: &[String],
    mut input: &[u8],
    limits: Limits,
) -> (Outcome, u64) {
    let (mut stdout, mut stderr) = (Capture::new(limits), Capture::new(limits));
    let mut host = Host::new(&mut input, &mut stdout, &mut stderr, SEED);
    host.deadline = Instant::now().checked_add(limits.time);
    host.step_limit = limits.steps;
    host.arguments = arguments.to_vec();
    let folder = tempfile::tempdir().expect("a run needs a temporary folder");
    host.folder = folder.path().to_owned();
    let status = reference_interp::run(program, source, &mut host);
    let end = if host.was_stopped() { End::TimeLimit } else { End::Exit(status) };
    let steps = host.steps();
    (outcome(stdout, stderr, end), steps)
}

pub fn run_executable(executable: &Path, arguments: &[String], input: &[u8], limits: Limits) -> io::Result<Outcome> {
    let mut stdin = tempfile::tempfile()?;
    stdin.write_all(input)?;
    stdin.rewind()?;
    let folder = tempfile::tempdir()?;
    let mut command = Command::new(std::path::absolute(executable)?);
    command.args(arguments).current_dir(&folder).env("MATREL_CLOCK", "fake");
    command.env("MATREL_SEED", SEED.to_string()).env("MATREL_CHECK_LEAKS", "1");
    let mut child = command.stdin(stdin).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;

    // Nothing is ever sent: the channel closes when both readers have finished.
    let (reading, finished) = mpsc::channel::<()>();
    let stdout = capture_on_a_thread(child.stdout.take(), limits, reading.clone());
    let stderr = capture_on_a_thread(child.stderr.take(), limits, reading);
    let timed_out = finished.recv_timeout(limits.time) == Err(RecvTimeoutError::Timeout);
    if timed_out {
        child.kill()?;
    }
    let status = child.wait()?;
    let end = match status.code() {
        _ if timed_out => End::TimeLimit,
        Some(code) => End::Exit(code as u8),
        None => End::Signal(status.signal().unwrap_or_default()),
    };
    let captured = |reader: thread::JoinHandle<Capture>| reader.join().or(Err(io::Error::other("a reader failed")));
    Ok(outcome(captured(stdout)?, captured(stderr)?, end))
}

/// The pipe closes at the output limit, which ends a program that writes without end.
fn capture_on_a_thread(
    pipe: Option<impl Read + Send + 'static>,
    limits: Limits,
    reading: mpsc::Sender<()>,
) -> thread::JoinHandle<Capture> {
    thread::spawn(move || {
        let mut capture = Capture::new(limits);
        // The one failure that matters, the limit, is recorded in the capture.
        let _ = pipe.map(|mut pipe| io::copy(&mut pipe, &mut capture));
        drop(reading);
        capture
    })
}

fn outcome(stdout: Capture, stderr: Capture, end: End) -> Outcome {
    let end = if stdout.overflowed || stderr.overflowed { End::OutputLimit } else { end };
    Outcome { stdout: stdout.bytes, stderr: stderr.bytes, end }
}

/// Keeps what is written, and past the limit acts as a closed pipe.
struct Capture {
    bytes: Vec<u8>,
    limit: usize,
    overflowed: bool,
}

impl Capture {
    fn new(limits: Limits) -> Capture {
        Capture { bytes: Vec::new(), limit: limits.output_bytes, overflowed: false }
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.overflowed |= self.bytes.len() + bytes.len() > self.limit;
        if self.overflowed { Err(io::ErrorKind::BrokenPipe.into()) } else { self.bytes.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
