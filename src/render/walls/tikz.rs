//! The walls as a TikZ picture, and its key as text. Both fit one page of a default `article`.

use std::io::Write;

use super::diagram::Diagram;
use super::key::{Key, Phrase};
use super::segments::{At, SIDE};
use crate::error::Result;
use crate::render::format::Written;
use crate::render::latex::mathematics::formula;
use crate::render::latex::measure::{self, PAGE_WIDTH};
use crate::render::latex::paragraph::Paragraph;
use crate::render::words::{decimal, join};
use crate::value::Value;

/// The box is the unit square, and each kind of mark has a style.
const STYLES: &str = r"x=0.75\linewidth, y=0.75\linewidth, inner sep=1.5pt, line cap=round,
    polytope/.style={fill=blue!15}, box/.style={black!40, very thin, dashed}, axis/.style={->},
    tick/.style={font=\scriptsize}, region/.style={blue!50!black, font=\footnotesize},
    dot/.style={circle, fill, inner sep=0.85pt}, point/.style={dot, red, inner sep=1.4pt},";

/// A size of type.
struct Type {
    command: &'static str,
    /// Its width, as a part of that of the text.
    scale: f64,
    /// The lines that have room between the picture and a caption.
    lines: usize,
}

const USUAL: Type = Type {
    command: "footnotesize",
    scale: 0.85,
    lines: 19,
};
const SMALL: Type = Type {
    command: "scriptsize",
    scale: 0.8,
    lines: 24,
};

fn place(At { x, y }: At) -> String {
    format!("({},{})", decimal(x / SIDE, 4), decimal(y / SIDE, 4))
}

fn axes(diagram: &Diagram, out: &mut dyn Write) -> Written {
    writeln!(
        out,
        r"  \draw[axis] (0,0) -- (1.07,0) node[right] {{$c_1$}};"
    )?;
    writeln!(
        out,
        r"  \draw[axis] (0,0) -- (0,1.07) node[above] {{$c_2$}};"
    )?;
    for tick in &diagram.ticks[0] {
        let (x, value) = (tick.place, &tick.value);
        let text = match value.is_integer() {
            true => value.to_string(),
            false => format!("\\frac{{{}}}{{{}}}", value.numer(), value.denom()),
        };
        let (at, font) = (place(At { x, y: 0.0 }), ", font=\\normalsize");
        let font = if value.is_integer() { "" } else { font };
        writeln!(
            out,
            r"  \draw {at} -- +(0,-0.01) +(0,-1.4em) node[tick, anchor=base{font}] {{${text}$}};"
        )?;
    }
    for tick in &diagram.ticks[1] {
        let (y, value) = (tick.place, &tick.value);
        let at = place(At { x: 0.0, y });
        writeln!(
            out,
            r"  \draw {at} -- +(-0.01,0) node[tick, left] {{${value}$}};"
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

/// The paragraphs of a key so far, and the lines that they take.
struct Text {
    size: &'static Type,
    latex: String,
    lines: usize,
}

impl Text {
    fn new(size: &'static Type, paragraphs: &[String]) -> Self {
        let mut text = Self {
            size,
            latex: String::new(),
            lines: 0,
        };
        paragraphs.iter().for_each(|latex| text.paragraph(latex));
        text
    }

    fn paragraph(&mut self, latex: &str) {
        for part in Paragraph::new(latex, PAGE_WIDTH / self.size.scale).parts(self.size.lines) {
            self.latex += &format!("\\noindent {}\\par\n", part.latex);
            self.lines += part.height;
        }
    }

    fn columns(&mut self, entries: &[String]) {
        let width = |entry: &String| self.size.scale * measure::width(entry);
        for row in Key::rows(&Vec::from_iter(entries.iter().map(width)), PAGE_WIDTH) {
            let share = 0.999 / row.columns as f64 - 0.0005;
            let cell = |entry| format!("\\makebox[{share:.3}\\linewidth][l]{{{entry}}}");
            match &entries[row.entries] {
                [only] => self.paragraph(only),
                several => {
                    let cells = join(several.iter().map(cell), "%\n");
                    self.latex += &format!("\\noindent{cells}\\par\n");
                    self.lines += 1;
                }
            }
        }
    }

    fn fits(&self) -> bool {
        self.lines <= self.size.lines
    }
}

/// The entries in columns if they fit, or else as many of them as fit in running text.
fn key(key: &Key, out: &mut dyn Write) -> Written {
    let all = |phrases: &[Phrase]| phrases.iter().map(latex).collect::<Result<Vec<_>>>();
    let (entries, definitions) = (all(&key.entries)?, all(&key.definitions)?);
    let head = [all(&key.caption)?, vec![latex(&key.heading)?]].concat();
    let in_columns = |size| {
        let mut text = Text::new(size, &head);
        text.columns(&entries);
        definitions.iter().for_each(|latex| text.paragraph(latex));
        text
    };
    // An entry is broken only if it is long.
    let unbroken = |entry: &String| match measure::width(entry) < PAGE_WIDTH / 2.0 {
        true => format!("\\mbox{{{entry}}}"),
        false => entry.clone(),
    };
    let running = |count: usize| {
        let rest = (count < entries.len()).then(|| format!("and {} more", entries.len() - count));
        let list = join(entries[..count].iter().map(unbroken).chain(rest), "; ") + ".";
        Text::new(&SMALL, &[&head[..], &[list], &definitions].concat())
    };
    let whole = [&USUAL, &SMALL]
        .into_iter()
        .map(in_columns)
        .find(Text::fits);
    let count = match whole {
        Some(_) => entries.len(),
        None => Vec::from_iter(1..=entries.len()).partition_point(|&count| running(count).fits()),
    };
    if count < entries.len() {
        writeln!(
            out,
            "% The key is cut to fit the page. The format latex has every region."
        )?;
    }
    let text = whole.or_else(|| (count > 0).then(|| running(count)));
    if let Some(text) = text.or(Some(Text::new(&SMALL, &all(&key.caption)?)).filter(Text::fits)) {
        let Text { size, latex, .. } = text;
        writeln!(
            out,
            "{{\\{}\\raggedright\\smallskip\n{latex}}}",
            size.command
        )?;
    }
    Ok(())
}

pub fn write(diagram: &Diagram, out: &mut dyn Write) -> Written {
    writeln!(out, "% Needs \\usepackage{{tikz}}.")?;
    writeln!(out, "\\noindent\\begin{{tikzpicture}}[{STYLES}")?;
    writeln!(out, "    wall/.style={{line width={:.2}pt}}]", diagram.pen)?;
    let polytope = diagram.shapes.first().filter(|_| diagram.has_polytope);
    for corners in polytope.iter().flat_map(|shape| &shape.polygons) {
        let corners = join(corners.iter().copied().map(place), "\n    -- ");
        writeln!(out, r"  \path[polytope] {corners} -- cycle;")?;
    }
    writeln!(out, r"  \draw[box] (1,0) |- (0,1);")?;
    for &[from, to] in &diagram.walls {
        writeln!(out, r"  \draw[wall] {} -- {};", place(from), place(to))?;
    }
    axes(diagram, out)?;
    for dot in diagram.dots() {
        writeln!(out, r"  \node[dot] at {} {{}};", place(dot))?;
    }
    for (number, shape) in diagram.shapes.iter().enumerate() {
        if let Some(label) = shape.label {
            let font = match label.size {
                8.0.. => "",
                7.0.. => r", font=\scriptsize",
                _ => r", font=\tiny",
            };
            let at = place(label.at);
            writeln!(
                out,
                r"  \node[region{font}] (R{number}) at {at} {{{number}}};"
            )?;
        }
    }
    if let Some(mark) = diagram.mark {
        writeln!(out, r"  \node[point] (point) at {} {{}};", place(mark))?;
    }
    writeln!(out, r"\end{{tikzpicture}}\par")?;
    diagram.key.iter().try_for_each(|words| key(words, out))
}
