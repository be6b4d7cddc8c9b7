//! `matrel._native`: a game's shared library as Python objects. `matrel/_native.pyi` has their types.

mod api;
mod arguments;
mod arrays;
mod batch;
mod game;
mod job;
mod library;
mod state;
mod values;

#[pyo3::pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::{batch::Batch, game::Game, state::State};
}
