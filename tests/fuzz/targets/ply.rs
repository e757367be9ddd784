//! PLY files.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| ridgewalk_fuzz::geometry("a.ply", data));
