//! `matrel.Batch`.

use std::ptr;

use pyo3::prelude::*;

use crate::api;
use crate::arguments::Words;
use crate::arrays::{self, Array};
use crate::game::Game;
use crate::library::Library;

/// Many games in step. Each step makes new arrays, so those of earlier steps may be kept.
#[pyclass(module = "matrel")]
pub struct Batch {
    /// The game that it plays.
    #[pyo3(get)]
    game: Py<Game>,
    raw: *mut api::Batch,
    count: i64,
    view: Option<View>,
}

/// The arrays for the games as they are.
struct View {
    /// An error here leaves the rest of a batch usable.
    observations: PyResult<Py<PyAny>>,
    masks: Py<PyAny>,
    turns: Py<PyAny>,
}

// SAFETY: a batch may move between threads, and is used only by one that has borrowed it mutably. Every call of the
// library below is as its header describes.
unsafe impl Send for Batch {}
unsafe impl Sync for Batch {}

impl Drop for Batch {
    fn drop(&mut self) {
        unsafe { (self.library().batch_free)(self.raw) }
    }
}

impl Batch {
    pub fn new(game: &Bound<Game>, count: i64, seed: u64, words: &Words) -> PyResult<Batch> {
        let library = &game.get().library;
        // A count that is far too large fails here, as NumPy's MemoryError, before any game has started.
        Array::new(game.py(), &[count, game.get().action_count()?], "bool")?;
        let start = |batch| unsafe {
            words.pass(|word_count, words| (library.batch_new)(count as usize, seed, word_count, words, batch))
        };
        Ok(Batch { raw: library.get(start)?, game: game.clone().unbind(), count, view: None })
    }

    fn library(&self) -> &Library {
        &self.game.get().library
    }

    /// Makes the view after some work, so that the GIL is let go only once.
    fn look_after(&mut self, py: Python, work: impl Send + FnOnce(&Batch) -> PyResult<()>) -> PyResult<&View> {
        let game = self.game.get();
        let observations = game.shape().and_then(|shape| Array::for_observations(py, &[self.count], &shape));
        let masks = Array::new(py, &[self.count, game.action_count()?], "bool")?;
        let turns = Array::new(py, &[self.count], "int64")?;
        self.view = None;
        let this = &*self;
        let observed = py.detach(|| {
            let observe = |observations, masks, turns| {
                this.library().check(unsafe { (this.library().batch_observe)(this.raw, observations, masks, turns) })
            };
            work(this)?;
            observe(ptr::null_mut(), masks.start(), turns.start())?;
            let observed = observations.iter().try_for_each(|it| observe(it.start(), ptr::null_mut(), ptr::null_mut()));
            PyResult::Ok(observed)
        })?;
        let observations = observed.and(observations).map(Array::finish);
        Ok(self.view.insert(View { observations, masks: masks.finish(), turns: turns.finish() }))
    }

    fn view(&mut self, py: Python) -> PyResult<&View> {
        match self.view {
            Some(ref view) => Ok(view),
            None => self.look_after(py, |_| Ok(())),
        }
    }
}

#[pymethods]
impl Batch {
    /// Each game's observation, of the shape (count, planes, rows, columns).
    #[getter]
    fn observations(&mut self, py: Python) -> PyResult<Py<PyAny>> {
        self.view(py)?.observations.as_ref().map(|array| array.clone_ref(py)).map_err(|error| error.clone_ref(py))
    }

    /// Whether each action is legal in each game, of the shape (count, action_count).
    #[getter]
    fn masks(&mut self, py: Python) -> PyResult<Py<PyAny>> {
        Ok(self.view(py)?.masks.clone_ref(py))
    }

    /// The index of the player to move in each game.
    #[getter]
    fn turns(&mut self, py: Python) -> PyResult<Py<PyAny>> {
        Ok(self.view(py)?.turns.clone_ref(py))
    }

    /// Applies an action in each game, and gives (rewards, done), of the shapes (count, players) and (count,). A game
    /// that is done has its returns as rewards, and has started again. An illegal action is a ValueError, and changes
    /// no game.
    fn step(&mut self, py: Python, actions: &Bound<PyAny>) -> PyResult<(Py<PyAny>, Py<PyAny>)> {
        let actions = arrays::actions(actions, self.count)?;
        let rewards = Array::new(py, &[self.count, self.library().players.len() as i64], "float32")?;
        let done = Array::new(py, &[self.count], "bool")?;
        self.look_after(py, |this| {
            let library = this.library();
            library.check(unsafe { (library.batch_step)(this.raw, actions.as_ptr(), rewards.start(), done.start()) })
        })?;
        Ok((rewards.finish(), done.finish()))
    }

    fn __len__(&self) -> usize {
        self.count as usize
    }

    fn __repr__(&self) -> String {
        format!("<matrel.Batch of {} games of {}>", self.count, self.library().files[0])
    }
}
