//! MatrEL.

pub mod checked;
