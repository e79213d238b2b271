//! Equations and graphs, as the library has read them.

use mult_ideals::{
    Ideal, Integer, MixedResolution, Notation, PlaneIdeal, Rational, Resolution, Text,
    parse_rational,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::data::{Data, Extended, Letters, Object, Out, data, record};
use crate::refusal::{Refusal, in_text};
use crate::work::run;

/// What a report calls a graph that came from no file.
const GRAPH: &str = "graph";

/// What questions are asked about.
#[pyclass(frozen, module = "mult_ideals._core")]
pub struct Input(pub mult_ideals::Input);

impl From<Resolution> for Input {
    fn from(resolution: Resolution) -> Self {
        let name = GRAPH.into();
        Self(mult_ideals::Input::Graph { name, resolution })
    }
}

impl From<MixedResolution> for Input {
    fn from(resolution: MixedResolution) -> Self {
        let name = GRAPH.into();
        Self(mult_ideals::Input::MixedGraph { name, resolution })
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

fn notation(
    variables: &[String],
    field: &[String],
    values: &[(String, String)],
) -> Result<Notation, Refusal> {
    let mut notation = match variables {
        [u, v] => Notation::with_variables(u, v)?,
        [u, v, w] => Notation::with_homogeneous_variables(u, v, w)?,
        _ => Notation::default(),
    };
    for minimal in field {
        notation = notation.over(minimal).map_err(in_text(minimal))?;
    }
    for (name, value) in values {
        notation = notation.with_value(name, value).map_err(in_text(value))?;
    }
    Ok(notation)
}

/// Reads one `ideal`, several `mixed` ones, or the two parts of a `quotient`.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    shape: &str,
    texts: Vec<String>,
    variables: Vec<String>,
    field: Vec<String>,
    values: Vec<(String, String)>,
    point: Option<&str>,
) -> PyResult<Input> {
    run(py, || {
        let role = if shape == "quotient" {
            Text::Curve
        } else {
            Text::Ideal
        };
        let ideals = notation(&variables, &field, &values)?
            .together(&Vec::from_iter(texts.iter().map(|text| role(text))))
            .map_err(|fault| Refusal::Library(fault.error, texts.get(fault.index).cloned()))?;
        let placed = |ideal: PlaneIdeal| match point {
            Some(point) => ideal.at(point).map_err(in_text(point)),
            None => Ok(ideal),
        };
        let mut ideals: Vec<_> = ideals.into_iter().map(placed).collect::<Result<_, _>>()?;
        Ok(Input(match (shape, ideals.len()) {
            ("ideal", 1) => ideals.remove(0).into(),
            ("quotient", 2) => {
                mult_ideals::Input::Quotient([ideals.remove(0), ideals.remove(0)].into())
            }
            _ => mult_ideals::Input::Mixed(ideals),
        }))
    })
}

/// Reads a graph file with one ideal or with `several`. `values` are F for a file that has none,
/// and are empty for the maximal ideal.
#[pyfunction]
pub fn read_graph(
    py: Python<'_>,
    file: &[u8],
    several: bool,
    values: Option<Vec<String>>,
) -> PyResult<Input> {
    run(py, || {
        Ok(match values.as_deref() {
            _ if several => MixedResolution::new(&Resolution::read_together(file)?)?.into(),
            None => Resolution::read(file)?.into(),
            Some([]) => Resolution::read_with(file, None)?.into(),
            Some(values) => Resolution::read_with(file, Some(&numbers(values)?))?.into(),
        })
    })
}

/// The maximal ideal of a Du Val or cyclic quotient singularity.
#[pyfunction]
pub fn surface(py: Python<'_>, name: &str) -> PyResult<Input> {
    run(py, || {
        Ok(Resolution::of_surface(name).map_err(in_text(name))?.into())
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
    fn resolution(&self) -> PyResult<&Resolution> {
        match &self.0 {
            mult_ideals::Input::Graph { resolution, .. } => Ok(resolution),
            _ => Err(PyTypeError::new_err(
                "the input is not a graph with one ideal",
            )),
        }
    }

    /// The first ideal. Any others share its variables, its field and its point.
    fn first(&self) -> PyResult<&PlaneIdeal> {
        (self.0.ideals().first()).ok_or_else(|| PyTypeError::new_err("the input has no equations"))
    }
}

#[pymethods]
impl Input {
    /// Its variables, field, roots and point.
    fn setting<'py>(&self, py: Python<'py>, letters: Letters) -> Object<'py> {
        let (out, ideal) = (&Out::new(py, letters), self.first()?);
        let roots = ideal.radicals().into_iter().map(|(letter, radicand, index)| {
            record!(out; letter: letter.to_string(), radicand: radicand, index: index)
        });
        record!(out;
            variables: ideal.variables(),
            field: ideal.field(),
            roots: roots.collect::<PyResult<Vec<_>>>()?,
            point: ideal.point(),
        )
    }

    /// The generators of each of its ideals.
    fn generators<'py>(&self, py: Python<'py>, letters: Letters) -> Object<'py> {
        let all = run(py, || {
            Ok(Vec::from_iter(
                self.0.ideals().iter().map(PlaneIdeal::polynomials),
            ))
        })?;
        all.data(&Out::new(py, letters))
    }

    /// All that is known about a graph without further work.
    fn graph<'py>(&self, py: Python<'py>) -> Object<'py> {
        let (out, graph) = (&Out::new(py, Letters::new()), self.resolution()?);
        record!(out;
            self_intersections: graph.self_intersections(),
            edges: graph.edges(),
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

    /// The colength of the complete ideal of a divisor on a graph.
    fn colength<'py>(&self, py: Python<'py>, divisor: Vec<Integer>) -> Object<'py> {
        let graph = self.resolution()?;
        let colength = run(py, || Ok(graph.colength(&divisor.into_iter().collect())?))?;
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
