//! Runs a command on a large stack, and tidies up if a signal ends it.

use std::ffi::c_int;
use std::{mem, panic, ptr, thread};

use backend_llvm::link::Scratch;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use crate::failure::Failure;
use crate::terminal;

/// Gives the command's exit status.
pub fn supervise(
    command: impl FnOnce() -> Result<u8, Failure> + Send + panic::UnwindSafe + 'static,
) -> Result<u8, Failure> {
    // A write past `ulimit -f` then fails as on a full disk, here and in the linker.
    // SAFETY: ignoring a signal runs no code.
    unsafe { libc::signal(SIGXFSZ, libc::SIG_IGN) };
    let endings = [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&signal| !is_ignored(signal));
    let mut signals =
        Signals::new(endings).map_err(|error| Failure::Environment(format!("cannot watch for signals: {error}")))?;
    let watch = signals.handle();
    let worker = thread::Builder::new().stack_size(testsuite::stack_bytes(1)).spawn(move || {
        let outcome = panic::catch_unwind(command);
        watch.close();
        outcome
    });
    let worker = worker
        .map_err(|error| Failure::Environment(format!("cannot reserve memory for the compiler's stack: {error}")))?;
    if let Some(signal) = signals.forever().next().or_else(|| signals.pending().next()) {
        terminal::put_back_and(|| Scratch::remove_all(|| _ = emulate_default_handler(signal)));
    }
    worker.join().flatten().unwrap_or_else(|_| Err(Failure::Bug("matrelc crashed".into())))
}

/// As under `nohup`, which must go on working.
pub(crate) fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeroes are a valid `sigaction`, and with no new action the call only reads the current one.
    unsafe {
        let mut current: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut current) == 0 && current.sa_sigaction == libc::SIG_IGN
    }
}
