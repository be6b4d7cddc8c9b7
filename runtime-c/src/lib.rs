//! The C library that built programs call, embedded in the compiler.
