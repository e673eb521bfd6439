//! The readers under libFuzzer.

#![no_main]

mod check;

libfuzzer_sys::fuzz_target!(|text: &str| check::check(text));
