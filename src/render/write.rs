//! Handing a report to its format.

use std::io::{self, Write};

use super::factors::Factors;
use super::format::{Format, Label, Style, WriteError};
use super::picture::Picture;
use super::{csv, dot, enriques, json, latex, macaulay2, singular, svg, table, tikz, walls};
use crate::context;
use crate::error::Error;
use crate::graph::ReducedDivisor;
use crate::hint::Hint;
use crate::report::{Answer, Question, Report};
use crate::stage::Stage;

/// A writer that obeys the context.
struct Watched<'a> {
    out: &'a mut dyn Write,
    /// The bytes since the context was last looked at.
    unchecked: usize,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const INTERVAL: usize = 1 << 15;
        self.unchecked += bytes.len();
        if self.unchecked > INTERVAL {
            self.unchecked = 0;
            context::check().map_err(io::Error::other)?;
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn not_drawn() -> Error {
    Error::input("only the dual graph can be drawn, and the walls of two ideals")
        .with_hint(Hint::AskResolution)
}

impl Format {
    /// Refuses, before any work, a question whose answer cannot be written in this format.
    pub fn check(self, question: &Question) -> Result<(), Error> {
        match question {
            Question::Resolution(_) | Question::Mixed(_) => Ok(()),
            _ if self.is_picture() => Err(not_drawn()),
            _ => Ok(()),
        }
    }
}

impl Report {
    /// Writes the report. A chain is computed and written a jump at a time, in bounded memory.
    ///
    /// ```
    /// use mult_ideals::{Format, Ideal, Question, Request, Style};
    ///
    /// let report = Request::new(Question::Adjoint).answer(Ideal::parse("y^2-x^5")?)?;
    /// let mut csv = Vec::new();
    /// report.write(Format::Csv, &Style::default(), &mut csv)?;
    /// assert!(String::from_utf8(csv)?.ends_with("\"[\"\"y\"\",\"\"x^2\"\"]\",2\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(
        &self,
        format: Format,
        style: &Style<'_>,
        out: &mut dyn Write,
    ) -> Result<(), WriteError> {
        let out = &mut Watched { out, unchecked: 0 };
        let factors = || match style.labels.contains(&Label::Factors) {
            true => Factors::of(self),
            false => Ok(Factors::default()),
        };
        let picture = || {
            let marked = match &self.answer {
                Answer::Resolution(marked) => marked,
                Answer::Mixed(_) => &ReducedDivisor::default(),
                _ => return Err(not_drawn()),
            };
            Picture::new(
                self.place.resolution().ok_or_else(not_drawn)?,
                self.place.mixed(),
                marked,
                &factors()?,
                style,
            )
        };
        if style.is_enriques {
            let (Answer::Resolution(marked), Some(resolution), Format::Svg | Format::Tikz) =
                (&self.answer, self.place.resolution(), format)
            else {
                let error = Error::input("an Enriques diagram is a picture of a resolution");
                return Err(error.suggest("ask for the format svg or tikz").into());
            };
            let divisors = self.place.mixed().map(|mixed| mixed.divisors());
            let diagram = enriques::Diagram::new(resolution, divisors, marked, &factors()?, style)?;
            return match format {
                Format::Svg => enriques::svg::write(&diagram, out),
                _ => enriques::tikz::write(&diagram, out),
            };
        }
        if let (Answer::Mixed(mixed), Format::Svg | Format::Tikz) = (&self.answer, format) {
            let write = if format == Format::Svg {
                walls::svg::write
            } else {
                walls::tikz::write
            };
            return write(
                &Stage::Regions.run(|| walls::Diagram::new(&self.input, mixed, style.has_key))?,
                out,
            );
        }
        match format {
            Format::Table => table::write(self, style, out),
            Format::Json => json::write(self, json::Layout::Document, style, out),
            Format::Csv => csv::write(self, style, out),
            Format::Latex => latex::write(self, style, out),
            Format::Singular => singular::write(self, style, out),
            Format::M2 => macaulay2::write(self, style, out),
            Format::Dot => Ok(dot::write(&picture()?, out)?),
            Format::Tikz => tikz::write(&picture()?, out),
            Format::Svg => Ok(svg::write(&picture()?, out)?),
        }
    }
}
