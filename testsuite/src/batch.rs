//! Many checks at once, with a progress bar on a terminal.

use std::io::{self, Write};
use std::sync::Mutex;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use crate::stack_bytes;

/// Where a batch writes its failures, as they are found.
pub type Log<'a> = &'a mut (dyn Write + Send);

/// Runs `check` on each of `numbers`, on threads with the stack that the front end wants.
///
/// `check` gives what to log, and an error from it ends the batch.
pub fn for_each(
    numbers: impl Iterator<Item = u64> + Send,
    log: Log,
    check: impl Fn(u64) -> io::Result<Option<String>> + Sync,
) -> io::Result<()> {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}, {eta} left").map_err(io::Error::other)?;
    let progress = ProgressBar::new(numbers.size_hint().1.unwrap_or(usize::MAX) as u64).with_style(style);
    let log = Mutex::new(log);
    // A bridge hands out the numbers in order, so failures appear nearly in order.
    let checked = pool(0)?.install(|| {
        numbers.par_bridge().try_for_each(|number| {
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

/// Runs `work` on a thread with the stack that the front end wants.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    Ok(pool(1)?.install(work))
}

/// With 0 threads, it has one for each processor.
fn pool(threads: usize) -> io::Result<rayon::ThreadPool> {
    let expected = if threads == 0 { std::thread::available_parallelism()?.get() } else { threads };
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(stack_bytes(expected));
    builder.build().map_err(io::Error::other)
}
