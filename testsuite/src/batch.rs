//! Many checks at once, with a progress bar on a terminal.

use std::io::{self, Write};
use std::sync::Mutex;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

/// Where a batch writes its failures, as they are found.
pub type Log<'a> = &'a mut (dyn Write + Send);

/// Runs `check` on each number below `count`, on threads with the stack that the front end wants.
///
/// `check` gives what to log, and an error from it ends the batch.
pub fn for_each(count: u64, log: Log, check: impl Fn(u64) -> io::Result<Option<String>> + Sync) -> io::Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(frontend::limits::STACK_BYTES).build();
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}, {eta} left").map_err(io::Error::other)?;
    let progress = ProgressBar::new(count).with_style(style);
    let log = Mutex::new(log);
    // A bridge hands out the numbers in order, so failures appear nearly in order.
    let checked = pool.map_err(io::Error::other)?.install(|| {
        (0..count).par_bridge().try_for_each(|number| {
            if let (Some(report), Ok(mut log)) = (check(number)?, log.lock()) {
                progress.suspend(|| writeln!(log, "{report}"))?;
            }
            progress.inc(1);
            Ok(())
        })
    });
    progress.finish_and_clear();
    checked
}
