//! Certificates, through `verify`. No two that are valid may answer one question differently.

#![no_main]

use std::collections::BTreeMap;
use std::sync::Mutex;

use ridgewalk::Certificate;
use ridgewalk_fuzz::{mutate, read, within};
use serde_json::Value;

static ANSWERS: Mutex<BTreeMap<String, [Value; 2]>> = Mutex::new(BTreeMap::new());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(certificate) = read(Certificate::from_bytes(data)) else { return };
    if read(certificate.verify(&within(300))).is_some_and(|verification| verification.is_valid()) {
        let document: Value = certificate.to_json().parse().unwrap();
        let question = ["problem", "notation", "robot", "question"].map(|key| document[key].to_string());
        let answer = ["count", "answer"].map(|key| document["claim"][key].clone());
        assert_eq!(*ANSWERS.lock().unwrap().entry(question.concat()).or_insert(answer.clone()), answer);
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    mutate(data, size, most, seed)
});
