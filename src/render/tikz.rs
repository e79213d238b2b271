//! The dual graph as a TikZ picture.

use std::io::Write;

use super::format::Written;
use super::latex;
use super::picture::{self, Node, Shape};
use super::value::Value;

pub(super) fn write(nodes: &[Node], out: &mut dyn Write) -> Written {
    let step = (4 * picture::label_width(nodes) + 10).max(24);
    writeln!(out, "% Needs \\usepackage{{tikz}}.")?;
    writeln!(
        out,
        "\\begin{{tikzpicture}}[x={step}pt, y=-22pt, >=stealth, font=\\scriptsize]"
    )?;
    for node in nodes {
        let style = match node.shape {
            Shape::Solid | Shape::Hollow => "",
            Shape::Arrow if node.is_marked => "[->, red]",
            Shape::Arrow => "[->]",
            Shape::BrokenArrow => "[->, dashed]",
        };
        if let Some((column, row)) = picture::tail(nodes, node) {
            writeln!(
                out,
                "  \\draw{style} ({column},{row}) -- ({},{});",
                node.column, node.row
            )?;
        }
    }
    for node in nodes {
        let place = format!("({},{})", node.column, node.row);
        let ink = if node.is_marked { "red" } else { "black" };
        if node.is_vertex() {
            let (radius, fill) = if node.shape == Shape::Hollow {
                ("2.6", "white")
            } else {
                ("2", ink)
            };
            writeln!(
                out,
                "  \\filldraw[draw={ink}, fill={fill}] {place} circle ({radius}pt);"
            )?;
        }
        if node.is_marked && node.is_vertex() {
            writeln!(out, "  \\draw[red] {place} circle (4pt);")?;
        }
        if !node.label.is_empty() {
            let times = if node.shape == Shape::BrokenArrow {
                "\\times "
            } else {
                ""
            };
            let label =
                times.to_owned() + &Value::list(node.values.clone()).joined(", ", latex::label)?;
            writeln!(
                out,
                "  \\node[above right, inner sep=2.5pt, {ink}] at {place} {{${label}$}};"
            )?;
        }
    }
    Ok(writeln!(out, "\\end{{tikzpicture}}")?)
}
