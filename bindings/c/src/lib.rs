//! The C interface. `cbindgen.toml` has the rules that callers keep, and the header is generated from these files.
//!
//! A handle crosses as `Option<&T>` or `Option<Box<T>>`, which have the layout of a pointer that may be null. So only
//! strings and arrays need unsafe code, which is in `arguments`. Each `unsafe(no_mangle)` is sound because the name
//! starts with `ridgewalk_`, and so is no other library's.

#![deny(clippy::undocumented_unsafe_blocks)]

mod answers;
mod arguments;
mod floating;
mod options;
mod path;
mod questions;
mod scene;
mod space;
mod status;
