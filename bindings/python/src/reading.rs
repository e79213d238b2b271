//! From what Python hands over to the library's equations.

use mult_ideals::{
    AnyIdeal, Base, Integer, Notation, Polynomial, Rational, SurfaceIdeal, Text, TextError,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::input::Input;
use crate::refusal::{Refusal, in_text};
use crate::work::run;

/// The generators of an ideal, or the equations of a surface.
#[derive(FromPyObject)]
pub enum Given {
    Text(String),
    Built(Vec<Terms>),
}

/// A polynomial, as `_polynomial.Terms` describes it.
#[derive(FromPyObject)]
pub struct Terms(Vec<(Number, Vec<(Factor, u32)>)>);

#[derive(FromPyObject)]
struct Number {
    numerator: Integer,
    denominator: Integer,
}

#[derive(FromPyObject)]
enum Factor {
    Letter(String),
    Sum(Terms),
}

impl Terms {
    fn polynomial(&self) -> mult_ideals::Result<Polynomial> {
        let power = |(factor, exponent): &(Factor, u32)| match factor {
            Factor::Letter(name) => Ok((Base::Letter(name.as_str().into()), *exponent)),
            Factor::Sum(sum) => Ok((Base::Sum(sum.polynomial()?), *exponent)),
        };
        let mut terms = Vec::new();
        for (number, powers) in &self.0 {
            // A `Fraction` is in lowest terms.
            let number = Rational::new_raw(number.numerator.clone(), number.denominator.clone());
            terms.push((
                number,
                powers
                    .iter()
                    .map(power)
                    .collect::<mult_ideals::Result<_>>()?,
            ));
        }
        Polynomial::from_products(terms)
    }
}

fn polynomials(all: &[Terms]) -> mult_ideals::Result<Vec<Polynomial>> {
    all.iter().map(Terms::polynomial).collect()
}

fn notation(
    variables: &[String],
    field: &[String],
    values: &[(String, String)],
) -> Result<Notation, Refusal> {
    let variables = Vec::from_iter(variables.iter().map(String::as_str));
    let mut notation = Notation::with_all_variables(&variables)?;
    for minimal in field {
        notation = notation.over(minimal).map_err(in_text(minimal))?;
    }
    for (name, value) in values {
        notation = notation.with_value(name, value).map_err(in_text(value))?;
    }
    Ok(notation)
}

/// The ideals are all texts or all built. On a surface, none stands for its maximal ideal.
fn ideals(
    notation: &Notation,
    surface: Option<&SurfaceIdeal>,
    given: &[Given],
    are_curves: bool,
) -> Result<Vec<AnyIdeal>, Refusal> {
    let (mut texts, mut built) = (Vec::new(), Vec::new());
    for one in given {
        match (one, surface) {
            (Given::Text(text), _) => texts.push(text.as_str()),
            (Given::Built(terms), None) => built.push(AnyIdeal::Plane(
                notation.generated_by(&polynomials(terms)?)?,
            )),
            (Given::Built(terms), Some(surface)) => built.push(AnyIdeal::Surface(
                surface.with_generators(&polynomials(terms)?)?,
            )),
        }
    }
    match (built.is_empty(), texts.is_empty()) {
        (false, true) => return Ok(built),
        (false, false) => return Err(PyTypeError::new_err("texts beside terms").into()),
        _ => {}
    }
    let role = if are_curves { Text::Curve } else { Text::Ideal };
    let roles = Vec::from_iter(texts.iter().map(|text| role(text)));
    let refuse = |fault: TextError| in_text(texts.get(fault.index).unwrap_or(&""))(fault.error);
    match surface {
        Some(surface) => {
            let ideals = notation.on(surface, &roles).map_err(refuse)?;
            Ok(ideals.into_iter().map(AnyIdeal::Surface).collect())
        }
        None => notation.anywhere(&roles).map_err(refuse),
    }
}

/// Reads one `ideal`, several `mixed` ones, or the two parts of a `quotient`.
#[pyfunction]
#[pyo3(signature = (shape, texts, variables, field, values, point, surface=None))]
#[expect(clippy::too_many_arguments, reason = "released pickles hold this call")]
pub fn read(
    py: Python<'_>,
    shape: &str,
    texts: Vec<Given>,
    variables: Vec<String>,
    field: Vec<String>,
    values: Vec<(String, String)>,
    point: Option<&str>,
    surface: Option<Given>,
) -> PyResult<Input> {
    run(py, || {
        let notation = notation(&variables, &field, &values)?;
        let surface = match &surface {
            Some(Given::Text(text)) => Some(notation.surface(text).map_err(in_text(text))?),
            Some(Given::Built(terms)) => Some(notation.surface_of(&polynomials(terms)?)?),
            None => None,
        };
        let ideals = ideals(&notation, surface.as_ref(), &texts, shape == "quotient")?;
        let mut ideals = Vec::from_iter(ideals.into_iter().map(mult_ideals::Input::from));
        let input = match (shape, &ideals[..]) {
            ("ideal", [_]) => ideals.remove(0),
            ("quotient", [above, below]) => {
                let [above, below] = [above, below].map(|f| f.equations("quotients f/g").cloned());
                mult_ideals::Input::Quotient([above?, below?].into())
            }
            _ => mult_ideals::Input::mixed(ideals)?,
        };
        Ok(Input::new(match point {
            Some(point) => input.at(point).map_err(in_text(point))?,
            None => input,
        }))
    })
}

/// Another ideal of the same ring, at the same point.
#[pyfunction]
pub fn beside(py: Python<'_>, input: &Input, generators: Vec<Terms>) -> PyResult<Input> {
    run(py, || {
        let (input, generators) = (input.0.input(), polynomials(&generators)?);
        match (input.ideals(), input.surface_ideals()) {
            ([ideal, ..], _) => Ok(Input::new(ideal.with_generators(&generators)?)),
            (_, [ideal, ..]) => Ok(Input::new(ideal.with_generators(&generators)?)),
            _ => Err(PyTypeError::new_err("the input has no equations").into()),
        }
    })
}
