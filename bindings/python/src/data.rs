//! The library's values as plain Python data: numbers, lists and dictionaries, all of which pickle.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use mult_ideals::{
    Base, Component, Divisor, Integer, Polynomial, Rational, ReducedDivisor, SimpleType, Term,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyTuple, PyType};

pub type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// The LaTeX of the letters that stand for something else, such as a root.
pub type Letters = HashMap<String, String>;

/// What it takes to convert one answer.
pub struct Out<'py> {
    pub py: Python<'py>,
    letters: Letters,
    /// A factor that many polynomials share is converted once. It is held, so its address is its own.
    sums: RefCell<HashMap<*const Term, (Polynomial, Bound<'py, PyAny>)>>,
}

impl<'py> Out<'py> {
    pub fn new(py: Python<'py>, letters: Letters) -> Self {
        let sums = RefCell::default();
        Self { py, letters, sums }
    }

    fn shared_terms(&self, sum: &Polynomial) -> Object<'py> {
        let address = sum.terms().as_ptr();
        if let Some((_, known)) = self.sums.borrow().get(&address) {
            return Ok(known.clone());
        }
        let terms = sum.terms().data(self)?;
        (self.sums.borrow_mut()).insert(address, (sum.clone(), terms.clone()));
        Ok(terms)
    }
}

pub trait Data {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py>;
}

/// A dictionary with these keys and values.
macro_rules! record {
    ($out:expr; $($key:ident: $value:expr),* $(,)?) => {{
        let record = pyo3::types::PyDict::new($out.py);
        $(record.set_item(pyo3::intern!($out.py, stringify!($key)), $value.data($out)?)?;)*
        PyResult::Ok(record.into_any())
    }};
}

/// Says how the values of each type are converted.
macro_rules! data {
    ($($type:ty: |$value:ident, $out:ident| $body:expr;)*) => {$(
        impl Data for $type {
            fn data<'py>(&self, $out: &Out<'py>) -> Object<'py> {
                let $value = self;
                $body
            }
        }
    )*};
}

pub(crate) use {data, record};

static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
static POLYNOMIAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();

data! {
    bool: |value, out| value.into_bound_py_any(out.py);
    u32: |value, out| value.into_bound_py_any(out.py);
    u64: |value, out| value.into_bound_py_any(out.py);
    usize: |value, out| value.into_bound_py_any(out.py);
    f64: |value, out| value.into_bound_py_any(out.py);
    String: |value, out| value.into_bound_py_any(out.py);
    Integer: |value, out| match i64::try_from(value) {
        Ok(small) => small.into_bound_py_any(out.py),
        Err(_) => value.into_bound_py_any(out.py),
    };
    Rational: |value, out| {
        let parts = (value.numer().data(out)?, value.denom().data(out)?);
        FRACTION.import(out.py, "fractions", "Fraction")?.call1(parts)
    };
    Component: |component, out| component.number().data(out);
    Divisor: |divisor, out| divisor.values().data(out);
    ReducedDivisor: |sum, out| sum.components().data(out);
    SimpleType: |name, out| name.to_string().data(out);
    Base: |base, out| match base {
        Base::Letter(name) => (&**name).into_bound_py_any(out.py),
        Base::Sum(sum) => out.shared_terms(sum),
    };
    Term: |term, out| (term.coefficient(), term.powers()).data(out);
    Polynomial: |polynomial, out| {
        let latex = polynomial.latex(|letter| out.letters.get(letter).cloned());
        let parts = (polynomial.to_string(), latex, polynomial.terms().data(out)?);
        POLYNOMIAL.import(out.py, "mult_ideals._polynomial", "Polynomial")?.call1(parts)
    };
}

/// A number that is infinite where it is `None`.
pub struct Extended<'a, T>(pub &'a Option<T>);

impl<T: Data> Data for Extended<'_, T> {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        (self.0.as_ref()).map_or_else(|| f64::INFINITY.data(out), |number| number.data(out))
    }
}

impl<T: Data> Data for Option<T> {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        (self.as_ref()).map_or_else(|| Ok(out.py.None().into_bound(out.py)), |v| v.data(out))
    }
}

impl<T: Data> Data for [T] {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        out.py.check_signals()?;
        let items = self.iter().map(|item| item.data(out));
        Ok(PyList::new(out.py, items.collect::<PyResult<Vec<_>>>()?)?.into_any())
    }
}

impl<T: Data, const N: usize> Data for [T; N] {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        let items = self.iter().map(|item| item.data(out));
        Ok(PyTuple::new(out.py, items.collect::<PyResult<Vec<_>>>()?)?.into_any())
    }
}

impl<A: Data, B: Data> Data for (A, B) {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        (self.0.data(out)?, self.1.data(out)?).into_bound_py_any(out.py)
    }
}

impl<T: Data> Data for Vec<T> {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        self.as_slice().data(out)
    }
}

impl<T: Data> Data for Arc<T> {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        T::data(self, out)
    }
}

impl<T: Data + ?Sized> Data for &T {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        T::data(self, out)
    }
}

impl Data for Bound<'_, PyAny> {
    fn data<'py>(&self, out: &Out<'py>) -> Object<'py> {
        Ok(self.as_unbound().bind(out.py).clone())
    }
}
