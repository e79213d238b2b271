//! Equations and graphs, as the library has read them.

use mult_ideals::{
    Component, GivenDivisor, Ideal, Integer, MixedResolution, PlaneIdeal, Rational, Resolution,
    Study, SurfaceIdeal, parse_rational,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::data::{Data, Extended, Letters, Object, Out, data, record};
use crate::refusal::{Refusal, in_text};
use crate::work::run;

/// What a report calls a graph that came from no file.
const GRAPH: &str = "graph";

/// What questions are asked about. It keeps its resolution from one to the next.
#[pyclass(frozen, module = "mult_ideals._core")]
pub struct Input(pub Study);

impl From<Resolution> for Input {
    fn from(resolution: Resolution) -> Self {
        let name = GRAPH.into();
        Self::new(mult_ideals::Input::Graph { name, resolution })
    }
}

impl From<MixedResolution> for Input {
    fn from(resolution: MixedResolution) -> Self {
        let name = GRAPH.into();
        Self::new(mult_ideals::Input::MixedGraph { name, resolution })
    }
}

data! {
    Resolution: |resolution, out| Ok(Bound::new(out.py, Input::from(resolution.clone()))?.into_any());
}

pub fn number(text: &str) -> Result<Rational, Refusal> {
    parse_rational(text).map_err(in_text(text))
}

pub fn numbers(texts: &[String]) -> Result<Vec<Rational>, Refusal> {
    texts.iter().map(|text| number(text)).collect()
}

/// F for a graph.
#[derive(FromPyObject)]
pub enum Values {
    Named(String),
    /// None stands for the maximal ideal.
    Listed(Vec<String>),
    Arrows(Vec<usize>),
}

impl Values {
    fn given(&self) -> Result<GivenDivisor, Refusal> {
        let given = match self {
            Self::Named(name) => GivenDivisor::named(name),
            Self::Listed(values) if values.is_empty() => Some(GivenDivisor::MaximalIdeal),
            Self::Listed(values) => Some(GivenDivisor::Values(numbers(values)?)),
            Self::Arrows(arrows) => {
                let arrows = arrows.iter().map(|&number| Component::new(number));
                arrows.collect::<Option<_>>().map(GivenDivisor::Arrows)
            }
        };
        Ok(given.ok_or_else(|| PyTypeError::new_err("not a divisor"))?)
    }
}

/// Reads a graph file with one ideal or with `several`. `values` are F for a file that has none.
#[pyfunction]
pub fn read_graph(
    py: Python<'_>,
    file: &[u8],
    several: bool,
    values: Option<Values>,
) -> PyResult<Input> {
    run(py, || {
        Ok(match &values {
            _ if several => MixedResolution::new(&Resolution::read_together(file)?)?.into(),
            None => Resolution::read(file)?.into(),
            Some(values) => Resolution::read_given(file, &values.given()?)?.into(),
        })
    })
}

/// The graph of a Du Val or cyclic quotient singularity, by default with its maximal ideal.
#[pyfunction]
#[pyo3(signature = (name, values=None))]
pub fn surface(py: Python<'_>, name: &str, values: Option<Values>) -> PyResult<Input> {
    run(py, || {
        let maximal = Resolution::of_surface(name).map_err(in_text(name))?;
        Ok(match &values {
            Some(values) => maximal.with(&values.given()?)?.into(),
            None => maximal.into(),
        })
    })
}

/// The equation of a branch with this semigroup, or else with these characteristic exponents.
#[pyfunction]
pub fn branch(py: Python<'_>, numbers: Vec<u64>, is_semigroup: bool) -> PyResult<String> {
    let make = if is_semigroup {
        Ideal::with_semigroup
    } else {
        Ideal::with_exponents
    };
    run(py, || Ok(make(&numbers)?.to_string()))
}

/// Several ideals on one graph.
#[pyfunction]
pub fn together(py: Python<'_>, graphs: Vec<PyRef<'_, Input>>) -> PyResult<Input> {
    let graphs = graphs.iter().map(|graph| graph.resolution().cloned());
    let graphs: Vec<_> = graphs.collect::<PyResult<_>>()?;
    run(py, || Ok(MixedResolution::new(&graphs)?.into()))
}

impl Input {
    pub fn new(input: impl Into<mult_ideals::Input>) -> Self {
        Self(Study::new(input))
    }

    fn resolution(&self) -> PyResult<&Resolution> {
        match self.0.input() {
            mult_ideals::Input::Graph { resolution, .. } => Ok(resolution),
            _ => Err(PyTypeError::new_err(
                "the input is not a graph with one ideal",
            )),
        }
    }
}

#[pymethods]
impl Input {
    /// Its variables, surface, field, roots and point.
    fn setting<'py>(&self, py: Python<'py>, letters: Letters) -> Object<'py> {
        let (out, ideal) = (&Out::new(py, letters), self.0.input());
        let surface = ideal.surface_ideals().first();
        let roots = ideal.radicals().into_iter().map(|(letter, radicand, index)| {
            record!(out; letter: letter.to_string(), radicand: radicand, index: index)
        });
        record!(out;
            variables: ideal.variables(),
            surface: surface.map(SurfaceIdeal::equations),
            name: surface.and_then(SurfaceIdeal::name).map(String::from),
            field: ideal.field(),
            roots: roots.collect::<PyResult<Vec<_>>>()?,
            point: ideal.point(),
            branches: ideal.ideals().first().map(PlaneIdeal::parametrisations),
            has_equations: ideal.ideals().iter().all(PlaneIdeal::has_equations),
        )
    }

    /// The generators of each of its ideals.
    fn generators<'py>(&self, py: Python<'py>, letters: Letters) -> Object<'py> {
        let all = run(py, || Ok(self.0.input().generators()))?;
        all.data(&Out::new(py, letters))
    }

    /// All that is known about a graph without further work.
    fn graph<'py>(&self, py: Python<'py>) -> Object<'py> {
        let (out, graph) = (&Out::new(py, Letters::new()), self.resolution()?);
        record!(out;
            self_intersections: graph.self_intersections(),
            genus: graph.genera(),
            edges: graph.edges(),
            index: graph.index(),
            is_rational: graph.is_rational(),
            F: graph.divisor(),
            K: graph.relative_canonical(),
            excesses: graph.excesses(),
            rupture: graph.rupture(),
            dicritical: graph.dicritical(),
            fundamental_cycle: graph.fundamental_cycle(),
            is_smooth: graph.is_smooth(),
        )
    }

    /// The antinef closure of a divisor on a graph.
    fn closure<'py>(&self, py: Python<'py>, divisor: Vec<Integer>) -> Object<'py> {
        let graph = self.resolution()?;
        let closure = run(py, || {
            Ok(graph.antinef_closure(&divisor.into_iter().collect())?)
        })?;
        closure.data(&Out::new(py, Letters::new()))
    }

    /// The colength of the complete ideal of a divisor on its graph.
    fn colength<'py>(&self, py: Python<'py>, divisor: Vec<Integer>) -> Object<'py> {
        let (study, divisor) = (&self.0, divisor.into_iter().collect());
        let colength = run(py, || match study.input() {
            mult_ideals::Input::MixedSurface(_) => Ok(study.mixed()?.colength(&divisor)?),
            _ => Ok(study.singularity()?.colength(&divisor)?),
        })?;
        Extended(&colength).data(&Out::new(py, Letters::new()))
    }

    /// A graph pickles as its graph file. Equations pickle as the `Recipe` that read them.
    fn __reduce__<'py>(&self, py: Python<'py>) -> Object<'py> {
        let graph = self.resolution()?;
        let texts = |numbers: &[_]| Vec::from_iter(numbers.iter().map(ToString::to_string));
        let edges = graph
            .edges()
            .into_iter()
            .map(|ends| ends.map(|c| c.number()));
        let file = serde_json::json!({
            "self_intersections": texts(graph.self_intersections()),
            "genus": graph.genera(),
            "index": graph.index().to_string(),
            "edges": Vec::from_iter(edges),
            "F": texts(graph.divisor().values()),
        });
        let file = PyBytes::new(py, file.to_string().as_bytes());
        let read = py.import("mult_ideals._core")?.getattr("read_graph")?;
        Ok((read, (file, false, py.None()))
            .into_pyobject(py)?
            .into_any())
    }
}
