#![no_main]

#[path = "../../testsuite/tests/front_end/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| properties::check(frontend::Language::Matrel, bytes));
