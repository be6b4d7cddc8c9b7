//! When a function's call of itself widens what one parameter can be, IPSCCP does not look at that call again, so a
//! parameter that is given the first keeps a stale constant. It does look again at a call in another function. So the
//! call goes through a relay, which LLVM inlines straight after IPSCCP.

use inkwell::module::Linkage;
use inkwell::values::FunctionValue;

use crate::emitter::{Built, Emitter};

/// What the function that `emit` writes must call in place of itself.
pub fn relay<'c>(emit: &Emitter<'_, 'c>) -> FunctionValue<'c> {
    let (program, function) = (emit.program, emit.function);
    let name = format!("mrt.relay.{}", function.get_name().to_string_lossy());
    program.module.get_function(&name).unwrap_or_else(|| {
        let relay = program.add_function(&name, function.get_type(), Linkage::Internal, &["alwaysinline"]);
        let inner = Emitter::new(program, relay);
        let result = inner.call(function, &relay.get_params());
        inner.builder.build_return(result.as_ref().map(|result| result as _)).built();
        relay
    })
}
