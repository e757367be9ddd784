//! Sets.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answers::PathCheck;
use crate::certificate::{Certified, certified};
use crate::errors::invalid;
use crate::numbers;
use crate::picture::{self, Picture};
use crate::roadmap::Roadmap;
use crate::values::Object;
use crate::worker::{answer, plain, run};

#[pyclass(frozen, module = "ridgewalk._native")]
pub struct Set(pub ridgewalk::Set);

#[pymethods]
impl Set {
    #[new]
    fn new(py: Python<'_>, contents: &[u8], notation: &str) -> PyResult<Self> {
        let read: fn(&[u8]) -> _ = match notation {
            "any" => ridgewalk::Set::from_bytes,
            "smtlib" => |contents| ridgewalk::Set::from_smtlib(contents),
            "msolve" => |contents| ridgewalk::Set::from_msolve(contents),
            _ => return Err(invalid(py, format!("{notation:?} is not a notation"))),
        };
        let contents = contents.to_vec();
        plain(py, move || read(&contents)).map(Self)
    }

    fn variables(&self) -> Vec<String> {
        self.0.variables().to_vec()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    fn contains(&self, point: &Bound<'_, PyAny>) -> PyResult<bool> {
        let (py, set, point) = (point.py(), self.0.clone(), numbers::point(point)?);
        plain(py, move || set.contains(&point))
    }

    fn components<'py>(&self, options: &Bound<'py, PyDict>) -> Object<'py> {
        let set = self.0.clone();
        answer(options, move |options| set.components(options))
    }

    fn certified_components<'py>(&self, options: &Bound<'py, PyDict>) -> Certified<'py> {
        let set = self.0.clone();
        certified(options, move |options| set.certified_components(options))
    }

    fn connected<'py>(&self, ends: &Bound<'py, PyAny>, options: &Bound<'py, PyDict>) -> Object<'py> {
        let (set, [from, to]) = (self.0.clone(), numbers::ends(ends)?);
        answer(options, move |options| set.connected(&from, &to, options))
    }

    fn certified_connected<'py>(
        &self,
        ends: &Bound<'py, PyAny>,
        options: &Bound<'py, PyDict>,
    ) -> Certified<'py> {
        let (set, [from, to]) = (self.0.clone(), numbers::ends(ends)?);
        certified(options, move |options| set.certified_connected(&from, &to, options))
    }

    /// The answers, up to the first error, which then ends the list.
    fn connected_each<'py>(&self, queries: &Bound<'py, PyAny>, options: &Bound<'py, PyDict>) -> Object<'py> {
        let pairs = queries.try_iter()?.map(|ends| numbers::ends(&ends?)).collect::<PyResult<Vec<_>>>()?;
        let set = self.0.clone();
        answer(options, move |options| {
            let (mut queries, mut outcomes) = (set.queries(options), Vec::new());
            for [from, to] in &pairs {
                outcomes.push(queries.connected(from, to));
                if outcomes.last().is_some_and(Result::is_err) {
                    break;
                }
            }
            Ok(outcomes)
        })
    }

    fn check_path<'py>(&self, path: &Bound<'py, PyAny>, options: &Bound<'py, PyDict>) -> Object<'py> {
        let (set, path) = (self.0.clone(), numbers::points(path)?);
        answer(options, move |options| set.check_path(&path, options).map(PathCheck))
    }

    fn roadmap(&self, options: &Bound<'_, PyDict>) -> PyResult<Roadmap> {
        let set = self.0.clone();
        run(options, move |options| set.roadmap(options)).map(Roadmap::from)
    }

    fn read_roadmap(&self, contents: &[u8], options: &Bound<'_, PyDict>) -> PyResult<Roadmap> {
        let (set, contents) = (self.0.clone(), contents.to_vec());
        run(options, move |options| ridgewalk::Roadmap::from_bytes(&set, &contents, options))
            .map(Roadmap::from)
    }

    fn plot(&self, view: &Bound<'_, PyAny>, options: &Bound<'_, PyDict>) -> PyResult<Picture> {
        let (set, view) = (self.0.clone(), picture::view(view)?);
        run(options, move |options| set.plot(&view, options)).map(Picture)
    }

    fn sample<'py>(&self, options: &Bound<'py, PyDict>) -> Object<'py> {
        let set = self.0.clone();
        answer(options, move |options| set.sample(options))
    }

    fn signs<'py>(&self, options: &Bound<'py, PyDict>) -> Object<'py> {
        let set = self.0.clone();
        answer(options, move |options| set.signs(options))
    }

    fn euler<'py>(&self, options: &Bound<'py, PyDict>) -> Object<'py> {
        let set = self.0.clone();
        answer(options, move |options| set.euler(options))
    }

    fn eliminate<'py>(&self, options: &Bound<'py, PyDict>) -> Object<'py> {
        let set = self.0.clone();
        answer(options, move |options| set.eliminate(options))
    }

    fn reduce(&self, options: &Bound<'_, PyDict>) -> PyResult<String> {
        let set = self.0.clone();
        run(options, move |options| set.reduce(options))
    }
}
