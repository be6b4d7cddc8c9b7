//! Long work: it lets other Python threads run, and Ctrl-C stop it.

use std::ffi::{c_int, c_void};
use std::time::{Duration, Instant};

use pyo3::prelude::*;

use crate::api::Job;

/// Taking the GIL can mean waiting 5 ms for another thread.
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

struct Watch {
    last_look: Instant,
    interruption: Option<PyErr>,
}

unsafe extern "C" fn goes_on(watch: *mut c_void) -> bool {
    // SAFETY: it is the watch in `run`, which only this thread uses.
    let watch = unsafe { &mut *watch.cast::<Watch>() };
    if watch.interruption.is_none() && watch.last_look.elapsed() >= BETWEEN_LOOKS {
        watch.interruption = Python::attach(|py| py.check_signals().err());
        watch.last_look = Instant::now();
    }
    watch.interruption.is_none()
}

/// `threads` is 0 for all cores.
pub fn run<T: Send>(py: Python, threads: i64, work: impl Send + FnOnce(&Job) -> PyResult<T>) -> PyResult<T> {
    let threading = py.import("threading")?;
    let gets_signals = threading.call_method0("current_thread")?.is(threading.call_method0("main_thread")?);
    py.detach(|| {
        let mut watch = Watch { last_look: Instant::now(), interruption: None };
        let threads = c_int::try_from(threads).unwrap_or(c_int::MAX);
        let result = work(&Job { threads, goes_on: gets_signals.then_some(goes_on), context: (&raw mut watch).cast() });
        watch.interruption.map_or(result, Err)
    })
}
