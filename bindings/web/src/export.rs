//! Results in the program's own formats.

use mult_ideals::{Format, Label, Question, Style, parse_rational};
use serde_json::Value;

use crate::fault::{Fault, Outcome};
use crate::question::{Export, Labels, Question as Asked};
use crate::study::Study;
use crate::{branches, invariants, text, walls};

const MOST_BYTES: usize = 30_000_000;

impl Labels {
    fn style(self) -> Style<'static> {
        let mut style = Style::default();
        style.labels = match self {
            Self::Names | Self::Enriques => &[Label::Names],
            Self::SelfIntersections => &[Label::SelfIntersections],
            Self::F => &[Label::F],
            Self::Factors => &[Label::Names, Label::Factors],
            Self::K => &[Label::K],
        };
        style.is_enriques = matches!(self, Self::Enriques);
        style
    }
}

fn marking(jump: Option<&str>) -> Outcome<Question> {
    Ok(Question::Resolution(jump.map(parse_rational).transpose()?))
}

/// The dual graph as SVG, with the minimal jumping divisor of a jump marked.
pub fn graph(study: &Study, jump: Option<&str>, labels: Labels) -> Outcome<Value> {
    Ok(text::drawn(&study.ask(marking(jump)?)?, labels.style())?.into())
}

/// The graph that resolves two ideals together, as SVG.
pub fn common(study: &Study, labels: Labels) -> Outcome<Value> {
    Ok(text::drawn(&study.common_resolution()?, labels.style())?.into())
}

impl Export {
    pub fn write(&self, study: &Study) -> Outcome<Value> {
        let format = Format::from_extension(&self.extension)
            .ok_or_else(|| Fault::new("internal error: no format has that extension"))?;
        let generators = self.generators && study.equations().is_some();
        let (report, mut style) = match &*self.of {
            Asked::Jumps { .. } => {
                let mut options = study.range()?;
                options.generators = generators;
                (study.ask(Question::Chain(options))?, Style::default())
            }
            Asked::Graph {
                jump,
                is_marked,
                labels,
            } => (
                study.ask(marking(jump.as_deref().filter(|_| *is_marked))?)?,
                labels.style(),
            ),
            Asked::Common { labels } => (study.common_resolution()?, labels.style()),
            Asked::Invariants { only } => {
                let question = invariants::question(only.as_deref())?;
                (study.ask(question)?, Style::default())
            }
            Asked::Bernstein => (study.ask(Question::Bernstein)?, Style::default()),
            Asked::Branches => (study.ask(branches::question(study)?)?, Style::default()),
            Asked::Points { tjurina } => (study.points(*tjurina)?, Style::default()),
            Asked::Walls => {
                let mut options = walls::options(study)?;
                options.generators = generators;
                (study.ask(Question::Mixed(options))?, Style::default())
            }
            _ => return Err(Fault::new("internal error: that has no export")),
        };
        style.is_enriques &= matches!(format, Format::Svg | Format::Tikz);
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
