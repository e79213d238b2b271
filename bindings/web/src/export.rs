//! Results in the program's own formats.

use mult_ideals::{Format, Label, Question, Style, parse_rational};
use serde::Deserialize;
use serde_json::Value;

use crate::fault::{Fault, Outcome};
use crate::study::Study;
use crate::{invariants, text, walls};

const MOST_BYTES: usize = 30_000_000;

/// What the dual graph shows at each component.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Labels {
    Names,
    SelfIntersections,
    F,
    K,
    /// The Enriques diagram is drawn in its place.
    Enriques,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Subject {
    Jumps,
    Graph,
    Invariants,
    Points,
    Walls,
}

#[derive(Deserialize)]
pub struct Export {
    subject: Subject,
    extension: String,
    generators: bool,
    key: bool,
    jump: Option<String>,
    labels: Labels,
}

impl Labels {
    fn style(self, is_graph_drawn: bool) -> Style<'static> {
        let mut style = Style::default();
        style.labels = match self {
            Self::Names | Self::Enriques => &[Label::Names],
            Self::SelfIntersections => &[Label::SelfIntersections],
            Self::F => &[Label::F],
            Self::K => &[Label::K],
        };
        style.is_enriques = is_graph_drawn && matches!(self, Self::Enriques);
        style
    }
}

fn marking(jump: Option<&str>) -> Outcome<Question> {
    Ok(Question::Resolution(jump.map(parse_rational).transpose()?))
}

/// The dual graph as SVG, with the minimal jumping divisor of a jump marked.
pub fn graph(study: &Study, jump: Option<&str>, labels: Labels) -> Outcome<Value> {
    Ok(text::drawn(&study.ask(marking(jump)?)?, labels.style(true))?.into())
}

impl Export {
    pub fn write(&self, study: &Study) -> Outcome<Value> {
        let format = Format::from_extension(&self.extension)
            .ok_or_else(|| Fault::new("internal error: no format has that extension"))?;
        let generators = self.generators && study.equations().is_some();
        let question = match self.subject {
            Subject::Jumps => {
                let mut options = study.range()?;
                options.generators = generators;
                Question::Chain(options)
            }
            Subject::Graph => marking(self.jump.as_deref())?,
            Subject::Invariants => invariants::ALL,
            Subject::Points => Question::Points,
            Subject::Walls => {
                let mut options = walls::options(study)?;
                options.generators = generators;
                Question::Mixed(options)
            }
        };
        let report = match question {
            Question::Points => study.points()?,
            _ => study.ask(question)?,
        };
        let is_picture = matches!(format, Format::Svg | Format::Tikz);
        let mut style = (self.labels).style(is_picture && matches!(self.subject, Subject::Graph));
        style.has_key = self.key;
        let text = text::written(&report, format, style, MOST_BYTES)?;
        let too_long = || {
            Fault::new(format!("the result has more than {MOST_BYTES} bytes")).suggest(
                "take a shorter range, leave out the generators, or use the command-line program",
            )
        };
        Ok(text.ok_or_else(too_long)?.into())
    }
}
