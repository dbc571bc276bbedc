#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hubcheck_fuzz::feed(bytes));
