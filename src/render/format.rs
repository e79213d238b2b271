//! The formats, and the choices that they leave.

use std::{fmt, io};

use crate::algebra::Rational;
use crate::error::Error;
use crate::hint::Hint;

/// What a report is written as. `docs/formats.md` describes each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Text for people. It may change.
    #[default]
    Table,
    /// JSON.
    Json,
    /// CSV that a spreadsheet leaves as it is.
    Csv,
    /// A table to paste into a paper.
    Latex,
    /// Definitions to load into Singular.
    Singular,
    /// Definitions to load into Macaulay2.
    M2,
    /// The dual graph, for Graphviz.
    Dot,
    /// The dual graph, or the walls of two ideals, for LaTeX.
    Tikz,
    /// The dual graph, or the walls of two ideals, as an image.
    Svg,
}

impl Format {
    /// The format that a file's extension stands for, given without its dot and in either case.
    ///
    /// ```
    /// use mult_ideals::Format;
    ///
    /// assert_eq!(Format::from_extension("TeX"), Some(Format::Latex));
    /// assert_eq!(Format::from_extension("pdf"), None);
    /// ```
    pub fn from_extension(extension: &str) -> Option<Self> {
        Some(match extension.to_ascii_lowercase().as_str() {
            "txt" | "text" => Self::Table,
            "json" | "jsonl" | "ndjson" => Self::Json,
            "csv" => Self::Csv,
            "tex" | "latex" | "ltx" => Self::Latex,
            "sing" | "singular" => Self::Singular,
            "m2" => Self::M2,
            "dot" | "gv" => Self::Dot,
            "tikz" | "pgf" => Self::Tikz,
            "svg" => Self::Svg,
            _ => return None,
        })
    }

    /// Whether it is a drawing, which most questions lack.
    pub(super) fn is_picture(self) -> bool {
        matches!(self, Self::Dot | Self::Tikz | Self::Svg)
    }
}

/// What a picture writes at a component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Label {
    /// Its name, such as E1.
    Names,
    /// Its self-intersection.
    SelfIntersections,
    /// Its value in F.
    F,
    /// Its value in K.
    K,
    /// At an arrow, the factor of the input that it lies on.
    Factors,
}

/// How a report is written, beside its format.
#[derive(Clone)]
#[non_exhaustive]
pub struct Style<'a> {
    /// The columns that a table may take.
    pub width: usize,
    /// Whether a survey's table may cut a long input or list with `…`. By default it wraps them.
    pub may_cut: bool,
    /// Whether a table may use a terminal's bold type.
    pub has_colour: bool,
    /// What a picture writes at each component.
    pub labels: &'a [Label],
    /// Whether a resolution is drawn as its Enriques diagram, and not as its dual graph. That needs
    /// a smooth surface, and SVG or TikZ.
    pub is_enriques: bool,
    /// The input as it was typed, if that means the same with no other text beside it. A table shows
    /// it where it is shorter.
    pub typed: Option<&'a str>,
    /// Whether a picture has its key or legend.
    pub has_key: bool,
    /// Is told, once the report is written, if a common reader of the format would change it.
    pub warn: Option<&'a (dyn Fn(&str) + Sync)>,
    /// The front end's words for a hint.
    pub wording: fn(&Hint) -> String,
    /// Is told a jumping number now and then, while a long chain is written.
    pub progress: Option<&'a (dyn Fn(&Rational) + Sync)>,
}

impl Default for Style<'_> {
    fn default() -> Self {
        Self {
            width: 80,
            may_cut: false,
            has_colour: false,
            labels: &[Label::Names],
            is_enriques: false,
            typed: None,
            has_key: true,
            warn: None,
            wording: Hint::to_string,
            progress: None,
        }
    }
}

impl Style<'_> {
    pub(super) fn warn_if(&self, is_due: bool, clause: &str) {
        if let Some(warn) = self.warn.filter(|_| is_due) {
            warn(clause);
        }
    }
}

impl fmt::Debug for Style<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Style")
            .field("width", &self.width)
            .finish_non_exhaustive()
    }
}

/// Why a report was not written whole. Jumps are computed as they are written, so either can fail.
#[derive(Debug)]
pub enum WriteError {
    /// The writer failed.
    Output(io::Error),
    /// The library refused to go on.
    Library(Error),
}

impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> Self {
        // The library's own writers carry its refusals this way.
        error.downcast().map_or_else(Self::Output, Self::Library)
    }
}

impl From<Error> for WriteError {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Output(error) => write!(f, "the output cannot be written: {error}"),
            Self::Library(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for WriteError {}

pub(super) type Written<T = ()> = Result<T, WriteError>;
