//! Robots.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use ridgewalk::Packages;

use crate::worker::{plain, run};

#[pyclass(frozen, module = "ridgewalk._native")]
pub struct Robot(pub ridgewalk::Robot);

#[pymethods]
impl Robot {
    #[new]
    fn new(py: Python<'_>, contents: &[u8], is_table: bool) -> PyResult<Self> {
        let read = if is_table { ridgewalk::Robot::from_dh } else { ridgewalk::Robot::from_urdf };
        let contents = contents.to_vec();
        plain(py, move || read(&contents)).map(Self)
    }

    #[staticmethod]
    fn from_file(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        plain(py, move || ridgewalk::Robot::from_file_without_meshes(path)).map(Self)
    }

    fn with_srdf(&self, py: Python<'_>, contents: &[u8]) -> PyResult<Self> {
        let (robot, contents) = (self.0.clone(), contents.to_vec());
        plain(py, move || robot.with_srdf(&contents)).map(Self)
    }

    fn with_meshes(&self, py: Python<'_>, meshes: Vec<(String, Vec<u8>)>) -> PyResult<Self> {
        let robot = self.0.clone();
        plain(py, move || meshes.iter().try_fold(robot, |robot, (name, bytes)| robot.with_mesh(name, bytes)))
            .map(Self)
    }

    fn with_meshes_from(
        &self,
        py: Python<'_>,
        folder: PathBuf,
        folders: Vec<(String, PathBuf)>,
    ) -> PyResult<Self> {
        let (robot, mut packages) = (self.0.clone(), Packages::default());
        folders.into_iter().for_each(|(name, folder)| packages.insert(name, folder));
        plain(py, move || robot.with_meshes_from(folder, &packages)).map(Self)
    }

    fn urdf(&self) -> &[u8] {
        self.0.urdf().as_bytes()
    }

    fn meshes(&self) -> Vec<(&str, &[u8])> {
        self.0.meshes().collect()
    }

    fn missing_meshes(&self) -> Vec<&str> {
        self.0.missing_meshes()
    }

    fn triangle_count(&self) -> usize {
        self.0.triangle_count()
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    fn jacobian(&self, tip: Option<String>, limits: bool, options: &Bound<'_, PyDict>) -> PyResult<String> {
        let robot = self.0.clone();
        run(options, move |options| robot.jacobian(tip.as_deref(), limits, options))
    }
}
