//! The standard streams, which behave here as they do in a built program.
//!
//! Rust's own give up on a stream that another process has made non-blocking, and hide that one is closed.

use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::{BorrowedFd, IntoRawFd};

use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::{Mode, OFlags};
use rustix::io::Errno;
use rustix::stdio;

/// Unbuffered.
#[derive(Clone, Copy)]
pub struct Stream(BorrowedFd<'static>);

impl Stream {
    pub fn input() -> Stream {
        Stream(stdio::stdin())
    }

    pub fn output() -> Stream {
        Stream(stdio::stdout())
    }

    pub fn error() -> Stream {
        Stream(stdio::stderr())
    }

    fn when_ready(self, event: PollFlags, mut transfer: impl FnMut() -> Result<usize, Errno>) -> io::Result<usize> {
        loop {
            match transfer() {
                Err(Errno::AGAIN) => _ = poll(&mut [PollFd::new(&self.0, event)], None),
                Err(Errno::INTR) => {}
                outcome => return Ok(outcome?),
            }
        }
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.when_ready(PollFlags::IN, || rustix::io::read(self.0, &mut *buffer))
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.when_ready(PollFlags::OUT, || rustix::io::write(self.0, bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Whether colour is wanted on this stream.
pub fn takes_colour(stream: impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Fills a closed standard output with a file that refuses every write. This must run before `main`, by when Rust has
/// filled it with one that takes them all.
pub extern "C" fn keep_closed_output_unwritable() {
    // Each file takes the lowest free number, so a closed standard input is filled first.
    while rustix::io::fcntl_getfd(stdio::stdout()).is_err() {
        let Ok(file) = rustix::fs::open(c"/dev/null", OFlags::RDONLY, Mode::empty()) else { return };
        _ = file.into_raw_fd();
    }
}
