/// What every build of the runtime passes to the C compiler.
pub const C_FLAGS: [&str; 5] =
    ["-std=c11", "-D_GNU_SOURCE", "-fvisibility=hidden", "-fno-strict-aliasing", "-ffp-contract=off"];
