//! LaTeX tables that need no package.

use std::io::Write;

use super::formula::pieces;
use super::report::{Input, Report};
use super::value::{Value, title};
use super::{Written, join, printable};

/// The Greek letters from α to ω, with the final sigma.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi \
                     rho varsigma sigma tau upsilon phi chi psi omega";

/// A table of more rows than this continues in another, so that pages can break.
const PAGE_ROWS: usize = 40;

/// About the characters on a line of an article, and in a column that never wraps.
const LINE: usize = 66;
const NARROW: usize = 24;

pub const END: &str = "\\hline\n\\end{tabular}\n";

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

/// A formula of the library's, in mathematics mode.
pub(super) fn formula(text: &str) -> String {
    let mut latex = String::new();
    let mut pieces = pieces(text);
    while let Some(piece) = pieces.next() {
        match (piece, piece.split_once('/')) {
            ("*", _) => {}
            ("^", _) => {
                let exponent = match pieces.next().unwrap_or_default() {
                    "(" => pieces.by_ref().take_while(|&piece| piece != ")").collect(),
                    digits => digits.to_owned(),
                };
                latex += &format!("^{{{exponent}}}");
            }
            (_, Some((above, below))) if !above.is_empty() => {
                latex += &format!("\\frac{{{above}}}{{{below}}}")
            }
            _ if piece.starts_with(char::is_alphabetic) => latex += &variable(piece),
            _ => latex += piece,
        }
    }
    latex
}

fn cell(value: &Value) -> String {
    match value {
        Value::Absent => String::new(),
        Value::Infinite => "$\\infty$".into(),
        Value::Bool(_) | Value::Text(_) => escaped(&value.to_string()),
        Value::Integer(_) | Value::Rational(_) => format!("${value}$"),
        Value::List(_) | Value::Record(_) => {
            let entry = |item: &Value| match item {
                Value::List(_) | Value::Record(_) => format!("({})", cell(item)),
                _ => cell(item),
            };
            join(value.items().iter().map(entry), ", ")
        }
        Value::Either(both) => cell(&both[0]),
        _ if is_long(value) => format!(
            "${}$",
            formula(&value.to_string()).replace(',', ",\\allowbreak ")
        ),
        _ => format!("${}$", formula(&value.to_string())),
    }
}

/// Whether a value may have to wrap.
fn is_long(value: &Value) -> bool {
    width(value) > NARROW
}

fn width(value: &Value) -> usize {
    value
        .to_string()
        .chars()
        .filter(|c| !matches!(c, '*' | '^'))
        .count()
}

fn heading(key: &str) -> String {
    match key {
        "divisor" => "$D_\\lambda$".into(),
        "multiplicity" => "mult.".into(),
        "minimal" => "$G_\\lambda$".into(),
        "generators" => "$\\mathcal{J}(\\mathbf{a}^\\lambda)$".into(),
        "self_intersection" => "$E^2$".into(),
        "F" | "K" => format!("${key}$"),
        _ => escaped(&title(key)),
    }
}

/// The top of a table with columns of these widths. If they are too many characters for a line, the
/// wide ones share what the narrow ones leave.
pub fn begin(keys: &[&str], widths: &[usize]) -> String {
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

pub fn row(cells: &[Value]) -> String {
    let ragged = |value: &Value| {
        format!(
            "{}{}",
            if is_long(value) { "\\raggedright " } else { "" },
            cell(value)
        )
    };
    let end = if cells.last().is_some_and(is_long) {
        "\\tabularnewline"
    } else {
        "\\\\"
    };
    format!("{} {end}\n", join(cells.iter().map(ragged), " & "))
}

struct Pages<'a> {
    keys: &'a [&'a str],
    rows: Vec<Vec<Value>>,
    out: &'a mut dyn Write,
}

impl Pages<'_> {
    fn push(&mut self, cells: Vec<Value>) -> Written {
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
                .map(|cells| width(&cells[k]))
                .max()
                .unwrap_or(0)
        };
        let top = begin(self.keys, &Vec::from_iter((0..self.keys.len()).map(widest)));
        let body = join(self.rows.drain(..).map(|cells| row(&cells)), "");
        Ok(write!(self.out, "{top}{body}{END}")?)
    }
}

pub fn write(report: Report<'_>, out: &mut dyn Write) -> Written {
    match report.input {
        Input::Equations(ideal) => writeln!(out, "% ${}$", formula(&ideal.to_string()))?,
        Input::Graph(name) => writeln!(out, "% {}", escaped(name))?,
    }
    let (keys, rows): (Vec<&str>, Vec<Vec<Value>>) = match &report.chain {
        Some(chain) => (
            chain
                .keys
                .iter()
                .copied()
                .filter(|&key| key != "maximal")
                .collect(),
            Vec::new(),
        ),
        None if report.is_bare() => {
            let records = report.component_records().into_iter();
            let keys = vec![
                "component",
                "self_intersection",
                "F",
                "K",
                "excess",
                "meets",
            ];
            let rows = records
                .map(|fields| super::report::select(fields, &keys))
                .collect();
            (keys, rows)
        }
        None => {
            let pair = |(key, value): &(&str, Value)| vec![title(key).into(), value.clone()];
            (
                vec!["quantity", "value"],
                report.fields.iter().map(pair).collect(),
            )
        }
    };
    let mut pages = Pages {
        keys: &keys,
        rows: Vec::new(),
        out,
    };
    rows.into_iter().try_for_each(|cells| pages.push(cells))?;
    if let Some(chain) = report.chain {
        chain.visit_cells(&keys, |cells| pages.push(cells))?;
    }
    pages.finish()
}
