//! Changing the layout of whole sets of matrices.

use crate::analysis::{MatrixSet, MatrixSets};
use crate::ir::{Layout, Module, Type};

/// A set for which `choice` gives nothing keeps its layout. Says whether any changed.
pub fn set_layouts(module: &mut Module, sets: &MatrixSets, choice: impl Fn(MatrixSet) -> Option<Layout>) -> bool {
    retype_matrices(module, sets, |set, ty| Some(Type::Matrix(ty.element()?, choice(set)?)))
}

/// The same, where the choice is of a whole type, and is given the present one.
pub fn retype_matrices(
    module: &mut Module,
    sets: &MatrixSets,
    mut choice: impl FnMut(MatrixSet, Type) -> Option<Type>,
) -> bool {
    let mut changed = false;
    let mut apply = |ty: &mut Type, set: MatrixSet| {
        if let Some(chosen) = choice(set, *ty) {
            changed |= std::mem::replace(ty, chosen) != chosen;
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
