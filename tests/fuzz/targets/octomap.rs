//! OctoMap files and messages.

#![no_main]

use ridgewalk_geometry_files::read_octree;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    ridgewalk_fuzz::geometry("a.bt", data);
    for (id, binary) in [("OcTree", true), ("OcTree", false), ("ColorOcTree", false)] {
        drop(read_octree(id, binary, data));
    }
});
