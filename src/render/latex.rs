//! LaTeX tables that need no package.

use std::fmt;
use std::io::Write;

use super::fields;
use super::format::{Style, Written};
use super::points::{Row, Sheet, Shown};
use super::rows::Rows;
use super::value::{Value, select};
use super::words::{join, printable, title};
use crate::algebra::{Polynomial, Rational, Spelling};
use crate::error::Result;
use crate::report::{Answer, Input, Place, Report};

/// The Greek letters from α to ω, with the final sigma.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi \
                     rho varsigma sigma tau upsilon phi chi psi omega";

/// A table of more rows than this continues in another, so that pages can break.
const PAGE_ROWS: usize = 40;

/// About the characters on a line of an article, and in a column that never wraps.
const LINE: usize = 66;
const NARROW: usize = 24;

pub(super) const END: &str = "\\hline\n\\end{tabular}\n";

fn greek(letter: char) -> Option<String> {
    let name = GREEK
        .split_whitespace()
        .nth((letter as usize).checked_sub('α' as usize)?)?;
    Some(if name.len() > 1 {
        format!("\\{name}")
    } else {
        name.into()
    })
}

/// Text that prints as itself. A character that pdfLaTeX may lack prints as its code.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '~' | '^' | '<' | '>' | '|' | '"' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        '[' | ']' | '*' => format!("{{{c}}}"),
        'Ð' | 'ð' | 'Þ' | 'þ' => format!("U+{:04X}", u32::from(c)),
        ' '..='~' | 'À'..='ÿ' => c.into(),
        _ => greek(c).map_or_else(
            || format!("U+{:04X}", u32::from(c)),
            |letter| format!("${letter}$"),
        ),
    };
    printable(text).chars().map(escape).collect()
}

/// A variable, with its final digits as a subscript.
fn variable(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, index) = (
        stem.strip_suffix('_')
            .filter(|_| stem != name)
            .unwrap_or(stem),
        &name[stem.len()..],
    );
    let stem = match stem.len() {
        1 => stem.into(),
        _ if GREEK.split_whitespace().any(|letter| letter == stem) => format!("\\{stem} "),
        _ => format!("\\mbox{{\\textit{{{}}}}}", escaped(stem)),
    };
    if index.is_empty() {
        stem
    } else {
        format!("{stem}_{{{index}}}")
    }
}

/// Mathematics mode.
struct Latex;

impl Spelling for Latex {
    const TIMES: &str = "";

    fn letter(&self, name: &str, out: &mut dyn fmt::Write) -> fmt::Result {
        out.write_str(&variable(name))
    }

    fn number(&self, size: &Rational, out: &mut dyn fmt::Write) -> fmt::Result {
        match size.is_integer() {
            true => write!(out, "{size}"),
            false => write!(out, "\\frac{{{}}}{{{}}}", size.numer(), size.denom()),
        }
    }

    fn exponent(&self, exponent: &dyn fmt::Display, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "^{{{exponent}}}")
    }

    fn fractional_exponent(&self, exponent: &Rational, out: &mut dyn fmt::Write) -> fmt::Result {
        self.exponent(exponent, out)
    }
}

/// A value in mathematics mode, with `comma` between the entries of a divisor or an ideal.
fn mathematics(value: &Value, comma: &str) -> Result<String> {
    Ok(match value {
        Value::Infinite => "\\infty".into(),
        Value::Formula(formula) => match &formula.denominator {
            Some(below) => format!(
                "({})/({})",
                formula.numerator.spelled(&Latex),
                below.spelled(&Latex)
            ),
            None => formula.numerator.spelled(&Latex),
        },
        Value::Number(number) => number.spelled(&Latex),
        Value::Series(series) => series.spelled(&Latex)?,
        Value::Divisor(_) => format!("({})", value.joined(comma, Value::text)?),
        Value::Ideal(_) => format!(
            "({})",
            value.joined(&format!("{comma} "), |item| mathematics(item, comma))?
        ),
        Value::Reduced(sum) if !sum.components().is_empty() => join(
            sum.components()
                .iter()
                .map(|c| format!("E_{{{}}}", c.number())),
            "+",
        ),
        _ => value.text()?,
    })
}

/// A value in a picture, where a fraction is upright.
pub(super) fn label(value: &Value) -> Result<String> {
    match value {
        Value::Rational(number) => Ok(Polynomial::constant(number.clone()).spelled(&Latex)),
        _ => mathematics(value, ","),
    }
}

/// An entry of a table, and about the characters that it takes.
pub(super) struct Cell {
    latex: String,
    width: usize,
}

impl Cell {
    fn new(value: &Value) -> Result<Self> {
        let width = value
            .text()?
            .chars()
            .filter(|c| !matches!(c, '*' | '^'))
            .count();
        Ok(Self {
            latex: Self::latex(
                value,
                if width > NARROW {
                    ",\\allowbreak "
                } else {
                    ","
                },
            )?,
            width,
        })
    }

    fn latex(value: &Value, comma: &str) -> Result<String> {
        Ok(match value {
            Value::Absent => String::new(),
            Value::Bool(_) | Value::Text(_) => escaped(&value.text()?),
            Value::List(_) | Value::Record(_) => value.joined(", ", |item| match item {
                Value::List(_) | Value::Record(_) => Ok(format!("({})", Self::latex(item, comma)?)),
                _ => Self::latex(item, comma),
            })?,
            Value::Either(both) => Self::latex(&both[0], comma)?,
            _ => format!("${}$", mathematics(value, comma)?),
        })
    }

    fn point(
        Row {
            point: coordinates,
            letters,
            ..
        }: &Row,
    ) -> Result<Self> {
        let coordinate = |shown: &Shown| match shown {
            Shown::Exact(value) => mathematics(value, ","),
            Shown::Approximate(decimals) => Ok(format!(
                "\\approx\\mbox{{{}}}",
                decimals.as_deref().unwrap_or("?").replace('-', "$-$")
            )),
        };
        let separator = if coordinates.len() == 3 {
            ":"
        } else {
            ",\\allowbreak "
        };
        let mut latex = format!(
            "$({})$",
            join(
                coordinates
                    .iter()
                    .map(coordinate)
                    .collect::<Result<Vec<_>>>()?,
                separator
            )
        );
        letters
            .iter()
            .for_each(|minimal| latex += &format!(", ${} = 0$", minimal.spelled(&Latex)));
        Ok(Self {
            width: latex.len() / 2,
            latex,
        })
    }

    /// Whether it may have to wrap.
    fn is_long(&self) -> bool {
        self.width > NARROW
    }
}

pub(super) fn cells(values: &[Value]) -> Result<Vec<Cell>> {
    values.iter().map(Cell::new).collect()
}

fn heading(key: &str) -> String {
    match key {
        "divisor" => "$D_\\lambda$".into(),
        "multiplicity" => "mult.".into(),
        "minimal" => "$G_\\lambda$".into(),
        "generators" => "$\\mathcal{J}(\\mathbf{a}^\\lambda)$".into(),
        "milnor" => "$\\mu$".into(),
        "delta" => "$\\delta$".into(),
        "self_intersection" => "$E^2$".into(),
        "F" | "K" => format!("${key}$"),
        _ => escaped(&title(key)),
    }
}

/// The top of a table with columns of these widths. If they are too many characters for a line, the
/// wide ones share what the narrow ones leave.
pub(super) fn begin(keys: &[&str], widths: &[usize]) -> String {
    let padded =
        |k: usize| widths[k].max(heading(keys[k]).rsplit('$').next().map_or(0, str::len)) + 3;
    let total = |is_wide: bool| -> usize {
        (0..keys.len())
            .filter(|&k| (widths[k] > NARROW) == is_wide)
            .map(padded)
            .sum()
    };
    let (narrow, wide) = (total(false), total(true));
    let column = |k: usize| {
        if widths[k] <= NARROW || narrow + wide <= LINE {
            return "l".into();
        }
        let share =
            (100 * LINE.saturating_sub(narrow) * padded(k) / (LINE * wide)).clamp(22, 99) - 4;
        format!("p{{0.{share:02}\\linewidth}}")
    };
    let columns = join((0..keys.len()).map(column), "");
    let headings = join(keys.iter().map(|key| heading(key)), " & ");
    format!("\\begin{{tabular}}{{{columns}}}\n\\hline\n{headings} \\\\\n\\hline\n")
}

pub(super) fn row(cells: &[Cell]) -> String {
    let ragged = |cell: &Cell| {
        format!(
            "{}{}",
            if cell.is_long() { "\\raggedright " } else { "" },
            cell.latex
        )
    };
    let end = if cells.last().is_some_and(Cell::is_long) {
        "\\tabularnewline"
    } else {
        "\\\\"
    };
    format!("{} {end}\n", join(cells.iter().map(ragged), " & "))
}

struct Pages<'a> {
    keys: &'a [&'a str],
    rows: Vec<Vec<Cell>>,
    out: &'a mut dyn Write,
}

impl<'a> Pages<'a> {
    /// Writes a table with the rows that `fill` pushes.
    fn write(
        keys: &'a [&'a str],
        out: &'a mut dyn Write,
        fill: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let mut pages = Self {
            keys,
            rows: Vec::new(),
            out,
        };
        fill(&mut pages)?;
        pages.finish()
    }

    fn push(&mut self, cells: Vec<Cell>) -> Written {
        if self.rows.len() == PAGE_ROWS {
            self.finish()?;
            writeln!(self.out)?;
        }
        self.rows.push(cells);
        Ok(())
    }

    fn finish(&mut self) -> Written {
        let widest = |k: usize| {
            self.rows
                .iter()
                .fold(0, |most, cells| cells[k].width.max(most))
        };
        let top = begin(self.keys, &Vec::from_iter((0..self.keys.len()).map(widest)));
        let body = join(self.rows.drain(..).map(|cells| row(&cells)), "");
        Ok(write!(self.out, "{top}{body}{END}")?)
    }
}

fn quantities(report: &Report, out: &mut dyn Write) -> Written {
    Pages::write(&["quantity", "value"], out, |pages| {
        let mut fields = fields::labelled(report).into_iter();
        fields.try_for_each(|(title, value)| pages.push(cells(&[title.into(), value])?))
    })
}

fn points(report: &Report, out: &mut dyn Write) -> Written {
    let sheet = Sheet::new(report)?;
    Pages::write(&[&sheet.keys[..], &["point"]].concat(), out, |pages| {
        sheet.rows.iter().try_for_each(|row| {
            pages.push(
                cells(&row.values)?
                    .into_iter()
                    .chain([Cell::point(row)?])
                    .collect(),
            )
        })
    })?;
    if sheet.has_approximation() {
        writeln!(out, "% \\approx {}", Sheet::APPROXIMATE)?;
    }
    Ok(())
}

pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    match &report.input {
        Input::Equations(ideal) => {
            writeln!(
                out,
                "% ${}$",
                join(ideal.polynomials().iter().map(|p| p.spelled(&Latex)), ", ")
            )?;
            ideal.field().iter().try_for_each(|minimal| {
                writeln!(out, "% where ${} = 0$", minimal.spelled(&Latex))
            })?;
        }
        Input::Graph { name, .. } => writeln!(out, "% {}", escaped(name))?,
    }
    match (&report.answer, &report.place, Rows::of(report, style)) {
        (Answer::Resolution(_), Place::Local(resolution), _) => {
            let keys = [
                "component",
                "self_intersection",
                "F",
                "K",
                "excess",
                "meets",
            ];
            let mut records = fields::components(resolution).iter();
            Pages::write(&keys, out, |pages| {
                records.try_for_each(|fields| pages.push(cells(&select(fields?, &keys))?))
            })
        }
        (Answer::Points(curve), ..) => {
            if curve.is_some() {
                quantities(report, out)?;
                writeln!(out)?;
            }
            points(report, out)
        }
        (Answer::Chain(..), _, Some(rows)) => {
            let keys = Vec::from_iter(rows.keys().into_iter().filter(|&key| key != "maximal"));
            Pages::write(&keys, out, |pages| {
                rows.visit_cells(&keys, &mut |values| pages.push(cells(&values)?))
            })
        }
        _ => quantities(report, out),
    }
}
