//! `ridgewalk._native`, the compiled part of the Python package. The classes in `../ridgewalk` wrap these, and
//! `_native.pyi` has their types.

#![forbid(unsafe_code)]

mod answers;
mod certificate;
mod errors;
mod floating;
mod numbers;
mod options;
mod picture;
mod roadmap;
mod robot;
mod scene;
mod set;
mod values;
mod worker;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("EVIDENCE_BYTES", ridgewalk::limits::EVIDENCE_BYTES)?;
    module.add("MESH_BYTES", ridgewalk::limits::MESH_BYTES)?;
    module.add("NESTING", ridgewalk::limits::NESTING)?;
    module.add("NUMBER_BITS", ridgewalk::limits::NUMBER_BITS)?;
    module.add("TEXT_BYTES", ridgewalk::limits::TEXT_BYTES)?;
    module.add_class::<certificate::Certificate>()?;
    module.add_class::<picture::Picture>()?;
    module.add_class::<roadmap::Roadmap>()?;
    module.add_class::<robot::Robot>()?;
    module.add_class::<scene::Scene>()?;
    module.add_class::<set::Set>()
}
