//! `clock` and `sleep`.

use std::time::{Duration, Instant};

pub enum Clock {
    /// Counts from this moment.
    Real(Instant),
    /// Nothing waits. This is the next reading.
    Fake(i64),
}

impl Clock {
    /// One that starts now, and is fake under `MATREL_CLOCK=fake`.
    pub fn from_environment() -> Clock {
        let is_fake = std::env::var_os("MATREL_CLOCK").is_some_and(|kind| kind == "fake");
        if is_fake { Clock::Fake(0) } else { Clock::Real(Instant::now()) }
    }

    /// In milliseconds.
    pub(crate) fn read(&mut self) -> i64 {
        match self {
            Clock::Real(start) => start.elapsed().as_millis() as i64,
            Clock::Fake(now) => std::mem::replace(now, now.wrapping_add(1)),
        }
    }

    pub(crate) fn sleep(&mut self, milliseconds: i64) {
        let milliseconds = milliseconds.max(0);
        match self {
            Clock::Real(_) => std::thread::sleep(Duration::from_millis(milliseconds as u64)),
            Clock::Fake(now) => *now = now.wrapping_add(milliseconds),
        }
    }
}
