//! The tree of values as data, with the invariants and the singular points of a report.

use mult_ideals::value::{Formula, Line, Value};
use mult_ideals::{
    Coordinate, CurveFactor, Invariants, Polynomial, PuiseuxBranch, SingularPoint, SurfacePoint,
    TypedFactor,
};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::data::{Data, Object, Out, data, record};
use crate::refusal::Refusal;

fn checked<T>(outcome: mult_ideals::Result<T>) -> PyResult<T> {
    outcome.map_err(|error| Python::attach(|py| Refusal::from(error).exception(py)))
}

fn list<'py>(value: &Value, py: Python<'py>, entry: impl Fn(&Value) -> Object<'py>) -> Object<'py> {
    py.check_signals()?;
    let items = value.items().map(|item| entry(&checked(item)?));
    Ok(PyList::new(py, items.collect::<PyResult<Vec<_>>>()?)?.into_any())
}

fn dictionary<'a, 'py>(
    fields: impl IntoIterator<Item = (&'a str, Object<'py>)>,
    py: Python<'py>,
) -> Object<'py> {
    let record = PyDict::new(py);
    for (key, value) in fields {
        record.set_item(key, value?)?;
    }
    Ok(record.into_any())
}

/// A polynomial over Z in letters of its own.
fn in_letters<'py>(letters: &[String], polynomial: &Polynomial, out: &Out<'py>) -> Object<'py> {
    let class = out.py.import("mult_ideals._polynomial")?;
    (class.getattr("Invariant")?).call1((polynomial.data(out)?, letters))
}

/// A value as people see it: lists of cells.
struct Shown<'a>(&'a Value);

data! {
    Value: |value, out| match value {
        Value::Absent => Ok(out.py.None().into_bound(out.py)),
        Value::Infinite => f64::INFINITY.data(out),
        Value::Bool(truth) => truth.data(out),
        Value::Integer(number) => number.data(out),
        Value::Rational(number) => number.data(out),
        Value::Number(number) => number.data(out),
        Value::Formula(Formula::Polynomial(letters, own)) => in_letters(letters, own, out),
        Value::Formula(Formula::Function(Coordinate { numerator, denominator: None, .. })) => {
            numerator.data(out)
        }
        Value::Formula(Formula::Series(series)) if !series.has_denominator => {
            in_letters(&["t".into()], &checked(series.numerator())?, out)
        }
        Value::Text(_) | Value::Formula(_) => checked(value.text())?.data(out),
        Value::Divisor(_) | Value::Digits(_) | Value::Reduced(_) | Value::Ideal(_) | Value::List(_) => {
            list(value, out.py, |item| item.data(out))
        }
        Value::Record(fields) => {
            dictionary(fields.iter().map(|(key, value)| (*key, value.data(out))), out.py)
        }
        Value::Either(both) => both[1].data(out),
    };
    Shown<'_>: |shown, out| match shown.0.for_people() {
        value @ (Value::List(_) | Value::Record(_)) => list(value, out.py, |item| Shown(item).data(out)),
        value @ (Value::Formula(_) | Value::Reduced(_)) => {
            let class = out.py.import("mult_ideals._display")?.getattr("Cell")?;
            class.call1((checked(value.text())?, checked(value.latex())?))
        }
        value => value.data(out),
    };
    Line: |line, out| (&line.key, line.value.as_ref().map(Shown)).data(out);
    Invariants: |all, out| {
        let values = all.keys.iter().map(|&key| (key.key(), all.value(key).data(out)));
        let omitted = all.omitted.iter().map(|(key, why)| (key.key(), why.to_string().data(out)));
        record!(out; values: dictionary(values, out.py)?, omitted: dictionary(omitted, out.py)?)
    };
    Coordinate: |coordinate, out| (&coordinate.numerator, &coordinate.denominator).data(out);
    SingularPoint: |point, out| record!(out;
        point: point.point,
        field: point.field,
        count: point.count,
        at_infinity: point.at_infinity,
        type: point.simple_type,
        multiplicity: point.multiplicity,
        branches: point.branches,
        milnor: point.milnor,
        tjurina: point.tjurina,
        delta: point.delta,
        hilbert_samuel: point.hilbert_samuel,
        colength: point.colength,
        lct: point.lct,
        resolution: point.resolution,
    );
    CurveFactor: |factor, out| record!(out;
        factor: factor.factor,
        multiplicity: factor.multiplicity,
        count: factor.count,
        degree: factor.degree,
        component: factor.component,
        field: factor.field,
    );
    PuiseuxBranch: |branch, out| record!(out;
        components: branch.components,
        count: branch.components.components().len(),
        factor: branch.factor,
        exponent: branch.exponent,
        x: branch.x,
        y: branch.y,
        parameter: branch.parameter,
        field: branch.field,
        order: branch.order,
        parametrisation: branch.parametrisation(),
        series: branch.series(),
    );
    TypedFactor: |factor, out| (&factor.polynomial, &factor.components).data(out);
    SurfacePoint: |point, out| record!(out;
        point: point.point.clone().map(Coordinate::from),
        field: point.field,
        count: point.count,
        at_infinity: point.at_infinity,
        type: point.surface_type.as_ref().map(ToString::to_string),
        multiplicity: point.multiplicity,
        milnor: point.milnor,
        tjurina: point.tjurina,
        resolution: point.resolution,
    );
}
