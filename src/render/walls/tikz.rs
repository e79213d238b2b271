//! The walls as a TikZ picture that fits the page of a default `article`, and its key as text.

use std::io::Write;

use super::diagram::Diagram;
use super::key::{Key, Phrase};
use super::segments::{At, SIDE};
use crate::error::Result;
use crate::render::format::Written;
use crate::render::latex::mathematics::formula;
use crate::render::latex::measure::{self, PAGE_LINES, PAGE_WIDTH};
use crate::render::latex::paragraph::Paragraph;
use crate::render::words::join;
use crate::value::Value;

/// The width of `\footnotesize` type, as a part of that of the text.
const SMALL: f64 = 0.85;

fn place(At { x, y }: At) -> String {
    format!("({x:.2},{y:.2})")
}

fn font(size: f64) -> &'static str {
    match size {
        8.0.. => "\\footnotesize",
        7.0.. => "\\scriptsize",
        _ => "\\tiny",
    }
}

fn axes(diagram: &Diagram, out: &mut dyn Write) -> Written {
    let end = SIDE + 20.0;
    writeln!(
        out,
        "  \\draw[->] (0,0) -- ({end},0) node[right] {{$c_1$}};"
    )?;
    writeln!(
        out,
        "  \\draw[->] (0,0) -- (0,{end}) node[above] {{$c_2$}};"
    )?;
    for tick in &diagram.ticks[0] {
        let (x, value) = (tick.place, &tick.value);
        let text = match value.is_integer() {
            true => format!("\\scriptsize${value}$"),
            false => format!("$\\frac{{{}}}{{{}}}$", value.numer(), value.denom()),
        };
        writeln!(
            out,
            "  \\draw ({x:.2},0) -- +(0,-2.5) +(0,-14) node[anchor=base] {{{text}}};"
        )?;
    }
    for tick in &diagram.ticks[1] {
        let (y, value) = (tick.place, &tick.value);
        writeln!(
            out,
            "  \\draw (0,{y:.2}) -- +(-2.5,0) node[left] {{\\scriptsize${value}$}};"
        )?;
    }
    Ok(())
}

/// The words of a phrase are our own, and need no escaping.
fn latex(phrase: &Phrase) -> Result<String> {
    let part = |value: &Value| match value {
        Value::Text(words) => Ok(words.clone()),
        _ => Ok(format!("${}$", formula(value)?)),
    };
    phrase.iter().map(part).collect()
}

fn paragraph(latex: &str, out: &mut dyn Write) -> Written {
    for part in Paragraph::new(latex, PAGE_WIDTH / SMALL).parts(PAGE_LINES) {
        writeln!(out, "\\noindent {}\\par", part.latex)?;
    }
    Ok(())
}

fn key(key: &Key, out: &mut dyn Write) -> Written {
    writeln!(out, "{{\\footnotesize\\raggedright\\smallskip")?;
    for phrase in &key.caption {
        paragraph(&latex(phrase)?, out)?;
    }
    writeln!(out, "\\smallskip")?;
    paragraph(&latex(&key.heading)?, out)?;
    let entries = key.entries.iter().map(latex).collect::<Result<Vec<_>>>()?;
    let widths = Vec::from_iter(entries.iter().map(|entry| SMALL * measure::width(entry)));
    for row in Key::rows(&widths, PAGE_WIDTH) {
        let cell = |entry: &String| {
            format!(
                "\\makebox[{:.3}\\linewidth][l]{{{entry}}}",
                0.999 / row.columns as f64 - 0.0005
            )
        };
        match &entries[row.entries] {
            [only] => paragraph(only, out)?,
            several => writeln!(
                out,
                "\\noindent{}\\par",
                join(several.iter().map(cell), "%\n")
            )?,
        }
    }
    for phrase in &key.definitions {
        paragraph(&latex(phrase)?, out)?;
    }
    Ok(writeln!(out, "}}")?)
}

pub fn write(diagram: &Diagram, out: &mut dyn Write) -> Written {
    writeln!(
        out,
        "\\noindent\\begin{{tikzpicture}}[x=1pt, y=1pt, inner sep=1.5pt, line cap=round]"
    )?;
    for corners in diagram
        .shapes
        .iter()
        .take(1)
        .flat_map(|shape| &shape.polygons)
    {
        writeln!(
            out,
            "  \\fill[blue!15] {} -- cycle;",
            join(corners.iter().copied().map(place), "\n    -- ")
        )?;
    }
    writeln!(
        out,
        "  \\draw[black!40, very thin, dashed] ({SIDE},0) |- (0,{SIDE});"
    )?;
    writeln!(out, "  \\begin{{scope}}[line width={:.2}pt]", diagram.pen)?;
    for &[from, to] in &diagram.walls {
        writeln!(out, "    \\draw {} -- {};", place(from), place(to))?;
    }
    writeln!(out, "  \\end{{scope}}")?;
    axes(diagram, out)?;
    for dot in diagram.dots() {
        writeln!(out, "  \\fill {} circle (1.2pt);", place(dot))?;
    }
    for (number, shape) in diagram.shapes.iter().enumerate() {
        if let Some(label) = shape.label {
            writeln!(
                out,
                "  \\node[blue!50!black] at {} {{{} {number}}};",
                place(label.at),
                font(label.size)
            )?;
        }
    }
    if let Some(mark) = diagram.mark {
        writeln!(out, "  \\fill[red] {} circle (2pt);", place(mark))?;
    }
    writeln!(out, "\\end{{tikzpicture}}\\par")?;
    key(&diagram.key, out)
}
