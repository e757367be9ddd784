//! SMT-LIB scripts.

#![no_main]

use ridgewalk::Set;
use ridgewalk_fuzz::question;

libfuzzer_sys::fuzz_target!(|data: &[u8]| question(Set::from_smtlib(data), data.len()));
