//! The problem language, in any encoding.

#![no_main]

use ridgewalk::Set;
use ridgewalk_fuzz::question;

libfuzzer_sys::fuzz_target!(|data: &[u8]| question(Set::from_bytes(data), data.len()));
