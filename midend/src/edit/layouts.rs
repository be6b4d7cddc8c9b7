//! Changing the layout of whole sets of matrices.

use crate::analysis::{MatrixSet, MatrixSets};
use crate::ir::{Layout, Module, Type};

/// A set for which `choice` gives nothing keeps its layout. Says whether any changed.
pub fn set_layouts(module: &mut Module, sets: &MatrixSets, choice: impl Fn(MatrixSet) -> Option<Layout>) -> bool {
    let mut changed = false;
    let mut apply = |ty: &mut Type, set: MatrixSet| {
        if let (Type::Matrix(_, layout), Some(chosen)) = (ty, choice(set)) {
            changed |= std::mem::replace(layout, chosen) != chosen;
        }
    };
    module.globals.iter_mut().for_each(|(id, global)| apply(&mut global.ty, sets.of_global(id)));
    for (id, function) in module.functions.iter_mut() {
        for (value, data) in function.values.iter_mut().filter(|(_, data)| data.ty.is_matrix()) {
            apply(&mut data.ty, sets.of(id, value));
        }
    }
    changed
}
