//! XML, and its repair.

#![no_main]

use ridgewalk_geometry_files::{parse_xml, repair_xml};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let repaired = repair_xml(&text);
    assert_eq!(repaired.matches('\n').count(), text.matches('\n').count());
    for error in [parse_xml(&text), parse_xml(&repaired)].into_iter().filter_map(Result::err) {
        assert!(error.to_string().starts_with("line "));
    }
});
