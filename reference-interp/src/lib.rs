//! The meaning of each language, by the plainest walk of its checked tree.
//!
//! Nothing here comes from `midend` or `runtime-c`: an oracle that shared their code would share their bugs.

mod arithmetic;
mod characters;
mod clock;
mod exhaustion;
mod files;
mod game;
mod gridlok;
mod halt;
mod host;
mod input;
mod keys;
mod matrel;
mod matrexp;
mod memory;
mod random;
mod trail;
mod width;

use frontend::{Program, Source};

pub use clock::Clock;
use halt::Halt;
pub use host::{Host, Screen};
pub use keys::Keyboard;
pub use random::{SplitMix64, seed_from_environment};

/// The exit status after a run-time error.
pub const RUNTIME_ERROR_STATUS: u8 = 3;

/// Runs `program`, which came from `source`, and gives its exit status.
pub fn run(program: &Program, source: &Source, host: &mut Host) -> u8 {
    let ended = match program {
        Program::Matrel(program) => matrel::run(program, host),
        Program::Matrexp(program) => matrexp::run(program, host),
        Program::Gridlok(program) => gridlok::run(program, source, host),
    };
    // What was printed came before any error, so a failure to write it comes first too.
    match host.flush().and(ended) {
        Ok(status) | Err(Halt::Exit(status)) => status,
        Err(Halt::Quit) => 0,
        Err(Halt::Error(error)) => {
            let trail = if host.screen.shows_errors { trail::trail(source, &error) } else { String::new() };
            host.remark(&(error.report(source) + &trail));
            RUNTIME_ERROR_STATUS
        }
    }
}
