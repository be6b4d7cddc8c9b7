//! The analyses of one function that nearly every pass needs.

use super::{Cfg, Definitions, Loops};
use crate::ir::Function;

pub struct Flow {
    pub cfg: Cfg,
    pub loops: Loops,
    pub definitions: Definitions,
}

impl Flow {
    pub fn new(function: &Function) -> Flow {
        let cfg = Cfg::new(function);
        Flow { loops: Loops::new(&cfg), definitions: Definitions::new(function), cfg }
    }
}
