//! Robots among obstacles.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answers::PathCheck;
use crate::certificate::{Certified, certified};
use crate::numbers;
use crate::robot::Robot;
use crate::values::{Object, ToPython};
use crate::worker::{answer, plain};

#[pyclass(frozen, module = "ridgewalk._native")]
pub struct Scene(ridgewalk::Scene);

#[pymethods]
impl Scene {
    #[new]
    fn new(robot: &Robot, clearance: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (py, robot, clearance) = (clearance.py(), robot.0.clone(), numbers::rational(clearance)?);
        plain(py, move || ridgewalk::Scene::new(&robot)?.with_clearance(clearance)).map(Self)
    }

    fn with_obstacle_clearance(&self, clearance: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (py, scene, clearance) = (clearance.py(), self.0.clone(), numbers::rational(clearance)?);
        plain(py, move || scene.with_obstacle_clearance(clearance)).map(Self)
    }

    fn with_hard_limits(&self, py: Python<'_>) -> PyResult<Self> {
        let scene = self.0.clone();
        plain(py, move || scene.with_hard_limits()).map(Self)
    }

    fn with_obstacles(
        &self,
        py: Python<'_>,
        name: String,
        contents: &[u8],
        point_radius: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let (scene, contents) = (self.0.clone(), contents.to_vec());
        let point_radius = point_radius.map(numbers::rational).transpose()?;
        plain(py, move || scene.with_obstacles(&name, &contents, point_radius)).map(Self)
    }

    fn with_world(&self, py: Python<'_>, contents: &[u8]) -> PyResult<Self> {
        let (scene, contents) = (self.0.clone(), contents.to_vec());
        plain(py, move || scene.with_world(&contents)).map(Self)
    }

    fn ignoring_contacts_at(&self, start: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (py, scene, start) = (start.py(), self.0.clone(), numbers::point(start)?);
        plain(py, move || scene.ignoring_contacts_at(&start)).map(Self)
    }

    fn contacts<'py>(&self, point: &Bound<'py, PyAny>) -> Object<'py> {
        let (py, scene, point) = (point.py(), self.0.clone(), numbers::point(point)?);
        plain(py, move || scene.contacts(&point))?.to_python(py)
    }

    fn read_path<'py>(&self, py: Python<'py>, contents: &[u8]) -> Object<'py> {
        let (scene, contents) = (self.0.clone(), contents.to_vec());
        plain(py, move || scene.read_path(&contents))?.to_python(py)
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    fn read_request<'py>(&self, py: Python<'py>, contents: &[u8]) -> PyResult<(Self, Bound<'py, PyAny>)> {
        let (scene, contents) = (self.0.clone(), contents.to_vec());
        let (scene, from, to) = plain(py, move || scene.read_request(&contents))?;
        Ok((Self(scene), (from, to).to_python(py)?))
    }

    fn joints(&self) -> Vec<String> {
        self.0.joints().to_vec()
    }

    fn plan<'py>(&self, ends: &Bound<'py, PyAny>, options: &Bound<'py, PyDict>) -> Object<'py> {
        let (scene, [from, to]) = (self.0.clone(), numbers::ends(ends)?);
        answer(options, move |options| scene.plan(&from, &to, options))
    }

    fn certified_plan<'py>(&self, ends: &Bound<'py, PyAny>, options: &Bound<'py, PyDict>) -> Certified<'py> {
        let (scene, [from, to]) = (self.0.clone(), numbers::ends(ends)?);
        certified(options, move |options| scene.certified_plan(&from, &to, options))
    }

    fn check_path<'py>(&self, path: &Bound<'py, PyAny>, options: &Bound<'py, PyDict>) -> Object<'py> {
        let (scene, path) = (self.0.clone(), numbers::points(path)?);
        answer(options, move |options| scene.check_path(&path, options).map(PathCheck))
    }
}
