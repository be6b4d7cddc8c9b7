/// What every build of the runtime passes to the C compiler.
pub const C_FLAGS: [&str; 5] =
    ["-std=c11", "-D_GNU_SOURCE", "-fvisibility=hidden", "-fno-strict-aliasing", "-ffp-contract=off"];

/// What a build for a shared library passes too. The sections let the linker drop all that only a program would do.
pub const LIBRARY_FLAGS: [&str; 5] =
    ["-fPIC", "-ftls-model=local-dynamic", "-ffunction-sections", "-fdata-sections", "-DMRT_LIBRARY"];
