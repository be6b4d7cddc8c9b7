//! LLVM's own passes.

use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::TargetMachine;
use midend::Level;

use crate::error::CodegenError;
use crate::guards;

/// `default<O2>` is run in two halves, so that a guard can see the loops between. LLVM has a name for most of the first.
const BEFORE_VECTORISING: &str = "thinlto-pre-link<O2>,rpo-function-attrs,recompute-globalsaa,\
    function<eager-inv>(loop(loop-rotate,loop-deletion))";

/// It has no SLP vectoriser: a vector made of a few loads must wait for the move just stored among them, which the loads
/// alone need not.
const FROM_VECTORISING: &str = "require<globals-aa>,function<eager-inv>(\
    loop-vectorize,infer-alignment,loop-load-elim,instcombine<no-verify-fixpoint>,\
    simplifycfg<forward-switch-cond;switch-range-to-icmp;switch-to-lookup;no-keep-loops;hoist-common-insts;sink-common-insts>,\
    vector-combine,instcombine<no-verify-fixpoint>,loop-unroll<O2>,sroa<preserve-cfg>,infer-alignment,\
    instcombine<no-verify-fixpoint>,loop-mssa(licm),loop-sink,instsimplify,div-rem-pairs,tailcallelim,\
    simplifycfg<switch-range-to-icmp;speculate-unpredictables>),globaldce,constmerge";

pub fn optimise(machine: &TargetMachine, module: &Module, level: Level) -> Result<(), CodegenError> {
    let run = |passes: &str| {
        let (options, full) = (PassBuilderOptions::create(), level == Level::O2);
        options.set_loop_interleaving(full);
        options.set_loop_unrolling(full);
        module.run_passes(passes, machine, options)
    };
    if level < Level::O2 {
        return Ok(run(&format!("default<{level:?}>"))?);
    }
    run(BEFORE_VECTORISING)?;
    guards::wrapping::keep_scalar(module);
    Ok(run(FROM_VECTORISING)?)
}
