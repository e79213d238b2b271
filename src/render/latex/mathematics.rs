//! Polynomials, divisors and the other values in LaTeX.

use std::fmt;

use num_traits::One;

use super::text::{escaped, is_greek, name};
use crate::algebra::{Polynomial, Rational, Spelling};
use crate::error::Result;
use crate::render::cells::{fraction, push_components};
use crate::render::words::join;
use crate::value::{Formula, Value};

/// No line can end between braces, so they hold no more characters than this.
const GROUP: usize = 12;

/// The text in short groups, each between `open` and `close`.
fn grouped(
    text: &str,
    open: &str,
    close: &str,
    separator: &str,
    inner: fn(&str) -> String,
) -> String {
    let characters = Vec::from_iter(text.chars());
    let group = |chunk: &[char]| format!("{open}{}{close}", inner(&String::from_iter(chunk)));
    join(characters.chunks(GROUP).map(group), separator)
}

pub(super) fn script(mark: &str, text: &str) -> String {
    grouped(text, &format!("{mark}{{"), "}", "{}", str::to_owned)
}

/// A variable, with its final digits as a subscript.
pub(super) fn variable(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, index) = (
        stem.strip_suffix('_')
            .filter(|_| stem != name)
            .unwrap_or(stem),
        &name[stem.len()..],
    );
    let stem = match stem.len() {
        1 => stem.into(),
        _ if stem == "Φ" => "\\Phi".into(),
        _ if is_greek(stem) => format!("\\{stem} "),
        _ => grouped(stem, "\\mbox{\\textit{", "}}", "", escaped),
    };
    if index.is_empty() {
        stem
    } else {
        stem + &script("_", index)
    }
}

/// Mathematics mode.
pub(in crate::render) struct Latex;

impl Spelling for Latex {
    const TIMES: &str = "";

    fn letter(&self, name: &str, out: &mut dyn fmt::Write) -> fmt::Result {
        out.write_str(&variable(name))
    }

    fn number(&self, size: &Rational, out: &mut dyn fmt::Write) -> fmt::Result {
        match size.is_integer() {
            true => write!(out, "{size}"),
            false if size.to_string().len() > 2 * GROUP => write!(out, "({size})"),
            false => write!(out, "\\frac{{{}}}{{{}}}", size.numer(), size.denom()),
        }
    }

    fn exponent(&self, exponent: &dyn fmt::Display, out: &mut dyn fmt::Write) -> fmt::Result {
        out.write_str(&script("^", &exponent.to_string()))
    }

    fn fractional_exponent(&self, exponent: &Rational, out: &mut dyn fmt::Write) -> fmt::Result {
        self.exponent(exponent, out)
    }
}

/// Mathematics mode for a host, which may have its own LaTeX for a letter.
struct Hosted<F>(F);

impl<F: Fn(&str) -> Option<String>> Spelling for Hosted<F> {
    const TIMES: &str = Latex::TIMES;

    fn letter(&self, name: &str, out: &mut dyn fmt::Write) -> fmt::Result {
        // MathJax reads no command inside a box.
        let ours = || variable(name).replace("\\mbox{\\textit{", "{\\mathit{");
        out.write_str(&self.0(name).unwrap_or_else(ours))
    }

    fn number(&self, size: &Rational, out: &mut dyn fmt::Write) -> fmt::Result {
        Latex.number(size, out)
    }

    fn exponent(&self, exponent: &dyn fmt::Display, out: &mut dyn fmt::Write) -> fmt::Result {
        Latex.exponent(exponent, out)
    }
}

impl Polynomial {
    /// Its LaTeX for mathematics mode, which MathJax reads too. `letter` may give the LaTeX of a
    /// letter, in the place of ours.
    ///
    /// ```
    /// let curve = &mult_ideals::Notation::default().plane_curve("y^2-sqrt(2)*x^3")?.polynomials()[0];
    /// assert_eq!(curve.latex(|_| None), "y^{2}-ax^{3}");
    /// let root = |letter: &str| (letter == "a").then(|| r"\sqrt{2}".to_owned());
    /// assert_eq!(curve.latex(root), r"y^{2}-\sqrt{2}x^{3}");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn latex(&self, letter: impl Fn(&str) -> Option<String>) -> String {
        self.spelled(&Hosted(letter))
    }
}

/// A polynomial in mathematics mode.
pub fn polynomial(polynomial: &Polynomial) -> String {
    polynomial.spelled(&Latex)
}

fn typeset(formula: &Formula) -> Result<String> {
    Ok(match formula {
        Formula::Function(function) => match &function.denominator {
            Some(below) => format!(
                "({})/({})",
                polynomial(&function.numerator),
                polynomial(below)
            ),
            None => polynomial(&function.numerator),
        },
        Formula::Polynomial(_, own) => polynomial(own),
        Formula::Series(series) => series.spelled(&Latex)?,
        Formula::Fraction(parts) => fraction(parts, &Latex),
        Formula::Inequality(inequality) => {
            let left = polynomial(&Formula::left_side(&inequality.coefficients));
            format!("{left}<{}", inequality.bound)
        }
        Formula::Repeated(number, once) if once.is_one() => number.to_string(),
        Formula::Repeated(number, times) => format!("{number}\\,({{\\times}}{times})"),
        Formula::Homology(group) => group.spelled(["\\mathbf{Z}", "\\oplus ", "^{", "}"]),
        Formula::Semigroup(generators) => {
            let generators = Value::list(generators.clone()).text()?;
            format!("\\langle {generators}\\rangle")
        }
    })
}

fn push_formula(value: &Value, out: &mut String) -> Result<()> {
    match value {
        Value::Infinite => *out += "\\infty",
        Value::Formula(formula) => *out += &typeset(formula)?,
        Value::Number(number) => *out += &polynomial(number),
        Value::Ideal(_) => value.push_between(["(", ", ", ")"], &push_formula, out)?,
        Value::Reduced(sum) if !sum.components().is_empty() => {
            push_components(sum, ["E_{", "}", "+"], out)
        }
        _ => value.push_text(out)?,
    }
    Ok(())
}

/// A value in mathematics mode.
pub(in crate::render) fn formula(value: &Value) -> Result<String> {
    let mut formula = String::new();
    push_formula(value, &mut formula).map(|()| formula)
}

impl Value {
    /// Its LaTeX for mathematics mode, unless it is words or a list.
    pub fn latex(&self) -> Result<String> {
        formula(self)
    }
}

/// A value in a picture, where a fraction is upright.
pub(in crate::render) fn label(value: &Value) -> Result<String> {
    match value {
        Value::Rational(number) if number.to_string().len() <= GROUP => {
            Ok(polynomial(&Polynomial::constant(number.clone())))
        }
        _ => formula(value),
    }
}

/// Adds a value in running text, or nothing if it is absent.
pub(in crate::render) fn push_inline(value: &Value, out: &mut String) -> Result<()> {
    match value {
        Value::Absent => {}
        Value::Bool(_) | Value::Text(_) => *out += &name(&value.text()?),
        Value::List(items) if items.length == 0 => value.push_text(out)?,
        Value::List(_) | Value::Record(_) => value.push_nested(&push_inline, out)?,
        Value::Either(both) => push_inline(&both[0], out)?,
        _ => {
            out.push('$');
            push_formula(value, out)?;
            out.push('$');
        }
    }
    Ok(())
}

pub(in crate::render) fn inline(value: &Value) -> Result<String> {
    let mut text = String::new();
    push_inline(value, &mut text).map(|()| text)
}
