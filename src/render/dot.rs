//! The dual graph in Graphviz's language.

use std::io::{self, Write};

use super::picture::{Picture, Shape};

pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let (nodes, chords, legend) = (&picture.nodes, &picture.chords, picture.key());
    // Labels stand inside the vertices, the one place where Graphviz never lets them overlap.
    writeln!(
        out,
        "graph resolution {{\n  rankdir=LR;\n  node [width=0.3, height=0.3, margin=0.02];"
    )?;
    writeln!(out, "  label=\"{}\";", legend.join("\\n"))?;
    for (index, node) in nodes.iter().enumerate() {
        let ink = if node.is_marked { "red3" } else { "black" };
        let look = match node.shape {
            Shape::Solid => format!("style=filled, fillcolor={ink}, fontcolor=white"),
            Shape::Hollow => format!("fontcolor={ink}"),
            Shape::Arrow | Shape::BrokenArrow => format!("shape=plaintext, fontcolor={ink}"),
        };
        let ring = if node.is_marked && node.is_vertex() {
            ", peripheries=2"
        } else {
            ""
        };
        writeln!(
            out,
            "  n{index} [label=\"{}\", color={ink}, {look}{ring}];",
            node.label
        )?;
        let style = match node.shape {
            Shape::Solid | Shape::Hollow => String::new(),
            Shape::Arrow => format!(" [dir=forward, color={ink}]"),
            Shape::BrokenArrow => " [dir=forward, style=dashed]".into(),
        };
        match node.parent {
            Some(parent) => writeln!(out, "  n{parent} -- n{index}{style};")?,
            None if node.is_vertex() => {}
            None => writeln!(
                out,
                "  tail [label=\"\", shape=none];\n  tail -- n{index}{style};"
            )?,
        }
    }
    for [first, last] in chords.iter().map(|chord| chord.ends) {
        writeln!(out, "  n{first} -- n{last};")?;
    }
    writeln!(out, "}}")
}
