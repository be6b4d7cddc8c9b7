//! The terminal's modes for the interpreter's `getKey`. Its own are put back however the run ends, and while it is
//! suspended.

use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;
use std::{mem, ptr, thread};

use reference_interp::Keyboard;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::retry_on_intr;
use rustix::process::getpgrp;
use rustix::stdio::stdin;
use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcgetpgrp, tcsetattr};
use signal_hook::consts::{SIGCONT, SIGTSTP};
use signal_hook::iterator::Signals;

use crate::process::is_ignored;

struct Modes {
    wants_single_keys: bool,
    /// The terminal's own, while they are changed.
    original: Option<Termios>,
}

static MODES: Mutex<Modes> = Mutex::new(Modes { wants_single_keys: false, original: None });

fn modes() -> MutexGuard<'static, Modes> {
    MODES.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Modes {
    /// A job in the background leaves the terminal to the one in front.
    fn take_single_keys(&mut self) {
        if self.original.is_some() || tcgetpgrp(stdin()).is_ok_and(|in_front| in_front != getpgrp()) {
            return;
        }
        self.original = tcgetattr(stdin()).ok();
        let Some(mut changed) = self.original.clone() else { return };
        changed.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
        changed.special_codes[SpecialCodeIndex::VMIN] = 1;
        changed.special_codes[SpecialCodeIndex::VTIME] = 0;
        _ = tcsetattr(stdin(), OptionalActions::Now, &changed);
    }

    fn put_back(&mut self) {
        if let Some(original) = self.original.take() {
            _ = tcsetattr(stdin(), OptionalActions::Now, &original);
        }
    }
}

/// Puts the terminal back, and keeps it so while `end` ends the process.
pub fn put_back_and(end: impl FnOnce()) {
    let mut modes = modes();
    modes.put_back();
    end();
}

/// Standard input, when it is a terminal.
pub struct Terminal;

impl Keyboard for Terminal {
    fn take_single_keys(&mut self, single: bool) {
        static WATCHING: Once = Once::new();
        let mut modes = modes();
        modes.wants_single_keys = single;
        if single {
            WATCHING.call_once(watch_for_suspension);
            modes.take_single_keys();
        } else {
            modes.put_back();
        }
    }

    fn has_input(&mut self, patience: Duration) -> bool {
        let (input, patience) = (stdin(), Timespec::try_from(patience).ok());
        retry_on_intr(|| poll(&mut [PollFd::new(&input, PollFlags::IN)], patience.as_ref()))
            .is_ok_and(|ready| ready > 0)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.take_single_keys(false);
    }
}

fn watch_for_suspension() {
    let Ok(mut signals) = Signals::new([SIGTSTP, SIGCONT].into_iter().filter(|&signal| !is_ignored(signal))) else {
        return;
    };
    _ = thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            let mut modes = modes();
            if signal == SIGTSTP {
                modes.put_back();
                suspend();
            }
            if modes.wants_single_keys {
                modes.take_single_keys();
            }
        }
    });
}

/// Stops as Ctrl-Z does by default, until the job is continued.
fn suspend() {
    // SAFETY: all zeroes are the `sigaction` of the default action, and the handler that was there is put back.
    unsafe {
        let (default, mut ours): (libc::sigaction, libc::sigaction) = (mem::zeroed(), mem::zeroed());
        libc::sigaction(SIGTSTP, &default, &mut ours);
        libc::raise(SIGTSTP);
        libc::sigaction(SIGTSTP, &ours, ptr::null_mut());
    }
}
