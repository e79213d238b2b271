//! Writing results: one file for each format, and the model that they all read.

mod csv;
mod dot;
mod formula;
mod grid;
pub mod json;
mod latex;
mod macaulay2;
mod picture;
mod report;
mod singular;
pub mod survey;
mod svg;
mod table;
mod tikz;
mod tree;
mod value;

use std::io::{self, Write};

pub use formula::series;
pub use grid::{Screen, printable};
pub use picture::{Drawing, Label};
pub use report::{Chain, Input, Report, Row, Visitor};
pub use value::{Fields, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For people; it may change
    #[default]
    Table,
    Json,
    Csv,
    /// A table to paste into a paper
    Latex,
    /// Definitions to load into Singular
    Singular,
    /// Definitions to load into Macaulay2
    M2,
    /// The dual graph, for Graphviz (resolve only)
    Dot,
    /// The dual graph, for LaTeX (resolve only)
    Tikz,
    /// The dual graph, as an image (resolve only)
    Svg,
}

impl Format {
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Dot | Self::Tikz | Self::Svg)
    }
}

/// Jumps are computed as they are written, so either can fail.
#[derive(Debug)]
pub enum Fault {
    Output(io::Error),
    Library(mult_ideals::Error),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<mult_ideals::Error> for Fault {
    fn from(error: mult_ideals::Error) -> Self {
        Self::Library(error)
    }
}

pub type Written = Result<(), Fault>;

pub fn write(report: Report<'_>, format: Format, screen: Screen, out: &mut dyn Write) -> Written {
    match format {
        Format::Table => table::write(report, screen, out),
        Format::Json => json::write(report, json::Style::Document, out),
        Format::Csv => csv::write(report, out),
        Format::Latex => latex::write(report, out),
        Format::Singular => singular::write(report, out),
        Format::M2 => macaulay2::write(report, out),
        Format::Dot => Ok(dot::write(report.resolution, &report.drawing, out)?),
        Format::Tikz => Ok(tikz::write(report.resolution, &report.drawing, out)?),
        Format::Svg => Ok(svg::write(report.resolution, &report.drawing, out)?),
    }
}

fn join<T: AsRef<str>>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut joined = String::new();
    for (index, item) in items.into_iter().enumerate() {
        joined.push_str(if index > 0 { separator } else { "" });
        joined.push_str(item.as_ref());
    }
    joined
}
