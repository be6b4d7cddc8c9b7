//! The world outside an interpreted program.

use std::io::{self, BufRead, Write};
use std::path::PathBuf;
use std::time::Instant;

use frontend::Span;

use crate::characters::Characters;
use crate::clock::Clock;
use crate::halt::{Halt, Run, cause_of};
use crate::keys::Keyboard;

/// Reading the clock costs more than a step, so it is read once in this many.
const STEPS_PER_CLOCK_READING: u64 = 16;

/// Looking at or copying this many cells, elements or bytes counts as a step.
const ITEMS_PER_STEP: usize = 32;

/// What standard output can show.
#[derive(Clone, Copy, Default)]
pub struct Screen {
    pub is_terminal: bool,
    pub has_colour: bool,
    /// Whether standard error is a terminal.
    pub shows_errors: bool,
}

/// What a program reads, where it writes, and how long it may run.
pub struct Host<'a> {
    pub(crate) stdin: Characters<'a>,
    pub stdout: &'a mut dyn Write,
    pub stderr: &'a mut dyn Write,
    /// Set if standard input is a terminal.
    pub keyboard: Option<Box<dyn Keyboard>>,
    pub screen: Screen,
    pub clock: Clock,
    /// Where the program's paths start from; if it is empty, the working folder.
    pub folder: PathBuf,
    /// The program's own arguments, without its name.
    pub arguments: Vec<String>,
    /// The first state of the random number generator.
    pub seed: u64,
    /// Stops the run after this many loop trips and calls: the same moment on every machine.
    pub step_limit: Option<u64>,
    /// Stops the run at this time.
    pub deadline: Option<Instant>,
    steps: u64,
    stopped: bool,
    /// Whether what the program prints is written.
    pub(crate) is_heard: bool,
    /// Whether the last line ended in CR, so that an LF may still belong to it.
    pub(crate) has_read_cr: bool,
}

impl<'a> Host<'a> {
    /// A host with no terminal, a fake clock, no arguments and no limits.
    pub fn new(stdin: &'a mut dyn BufRead, stdout: &'a mut dyn Write, stderr: &'a mut dyn Write, seed: u64) -> Self {
        Self {
            stdin: Characters::new(stdin),
            stdout,
            stderr,
            keyboard: None,
            screen: Screen::default(),
            clock: Clock::Fake(0),
            folder: PathBuf::new(),
            arguments: Vec::new(),
            seed,
            step_limit: None,
            deadline: None,
            steps: 0,
            stopped: false,
            is_heard: true,
            has_read_cr: false,
        }
    }

    /// Whether the step limit or the deadline ended the run, in which case its exit status means nothing.
    pub fn was_stopped(&self) -> bool {
        self.stopped
    }

    /// How many steps the run has taken.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Counts one loop trip or call. Whatever can repeat without end must pass through here.
    pub(crate) fn step(&mut self) -> Run<()> {
        self.spend(1)
    }

    /// Counts work that is worth `steps` loop trips.
    pub(crate) fn spend(&mut self, steps: u64) -> Run<()> {
        let reads_clock = self.steps % STEPS_PER_CLOCK_READING + steps >= STEPS_PER_CLOCK_READING;
        self.steps += steps;
        self.stopped = self.step_limit.is_some_and(|limit| self.steps > limit)
            || reads_clock && self.deadline.is_some_and(|at| Instant::now() > at);
        if self.stopped { Err(Halt::Quit) } else { Ok(()) }
    }

    /// Counts work on so many cells, elements or bytes.
    pub(crate) fn go_through(&mut self, items: usize) -> Run<()> {
        if items < ITEMS_PER_STEP { Ok(()) } else { self.spend((items / ITEMS_PER_STEP) as u64) }
    }

    pub(crate) fn clear_screen(&mut self) -> Run<()> {
        self.print(if self.screen.is_terminal { "\x1b[H\x1b[2J" } else { "" })
    }

    /// Drops what `work` prints.
    pub(crate) fn silently<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let was_heard = std::mem::replace(&mut self.is_heard, false);
        let result = work(self);
        self.is_heard = was_heard;
        result
    }

    pub(crate) fn print(&mut self, text: &str) -> Run<()> {
        if self.is_heard { self.stdout.write_all(text.as_bytes()).map_err(output_failure) } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self) -> Run<()> {
        self.stdout.flush().map_err(output_failure)
    }

    /// Writes to standard error, after what has been printed.
    pub(crate) fn tell(&mut self, text: &str) -> Run<()> {
        self.flush().map(|()| self.remark(text))
    }

    pub(crate) fn give_up<T>(&mut self, status: u8, message: &str) -> Run<T> {
        self.tell(message).and(Err(Halt::Exit(status)))
    }

    /// Writes to standard error. A failure there has nowhere to be reported.
    pub(crate) fn remark(&mut self, text: &str) {
        let _ = self.stderr.write_all(text.as_bytes());
    }
}

/// Output is buffered, so no one statement is at fault, and the error stands at the start of the file.
fn output_failure(error: io::Error) -> Halt {
    if error.kind() == io::ErrorKind::BrokenPipe {
        return Halt::Quit;
    }
    Halt::error(Span::default(), format!("cannot write the output: {}", cause_of(&error)))
}
