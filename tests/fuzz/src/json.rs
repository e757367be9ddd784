//! Changes one value of a JSON document. Changes of bytes seldom get past the reader, to the checker.

use libfuzzer_sys::fuzzer_mutate;
use serde_json::Value;

/// Numbers at the ends of the ranges that a reader may assume.
const COUNTS: [&str; 14] = [
    "0",
    "1",
    "2",
    "3",
    "7",
    "53",
    "64",
    "2001",
    "32768",
    "2147483647",
    "4294967295",
    "18446744073709551615",
    "-1",
    "1e308",
];
const NUMBERS: [&str; 10] =
    ["0", "1", "-1", "1/3", "1e-320", "1e308", "-1e309", "1e-400", "1e5000", "1e-5000"];

fn pointers(value: &Value, own: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(place, item)| pointers(item, format!("{own}/{place}"), all))
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(key, item)| pointers(item, format!("{own}/{key}"), all))
        }
        _ => {}
    }
    all.push(own);
}

fn changed(bytes: &[u8], seed: u32) -> Option<Vec<u8>> {
    let mut state = u64::from(seed);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    let (mut document, mut all) = (serde_json::from_slice::<Value>(bytes).ok()?, Vec::new());
    pointers(&document, String::new(), &mut all);
    let other = document.pointer(&all[below(all.len())])?.clone();
    let value = document.pointer_mut(&all[below(all.len())])?;
    match (&mut *value, below(8)) {
        (Value::Array(items), choice @ 1..) if !items.is_empty() => {
            let (a, b) = (below(items.len()), below(items.len()));
            match choice {
                1 | 2 => drop(items.remove(a)),
                3 | 4 => items.insert(a, items[b].clone()),
                5 => items.clear(),
                _ => items.swap(a, b),
            }
        }
        (Value::Object(fields), 1..) if !fields.is_empty() => {
            let key = fields.keys().nth(below(fields.len()))?.clone();
            fields.remove(&key);
        }
        (Value::Bool(truth), 1..) => *truth = !*truth,
        (Value::Number(_), 1..) => *value = COUNTS[below(COUNTS.len())].parse().ok()?,
        (Value::String(text), 1..5) => *text = NUMBERS[below(NUMBERS.len())].into(),
        (Value::String(text), 5..) => {
            let mut bytes = [text.as_bytes(), &[0; 16]].concat();
            let size = fuzzer_mutate(&mut bytes, text.len(), text.len() + 16);
            *text = String::from_utf8_lossy(&bytes[..size]).into();
        }
        _ => *value = other,
    }
    serde_json::to_vec(&document).ok()
}

/// A mutator for libFuzzer. One change in eight is still of bytes.
pub fn mutate(data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    match changed(&data[..size], seed).filter(|bytes| bytes.len() <= most && !seed.is_multiple_of(8)) {
        Some(bytes) => {
            data[..bytes.len()].copy_from_slice(&bytes);
            bytes.len()
        }
        None => fuzzer_mutate(data, size, most),
    }
}
