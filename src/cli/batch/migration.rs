//! Going on with a batch that an earlier version began.

use mult_ideals::{Format, Survey};

use super::destination::Destination;
use super::journal::is_journalled;
use crate::cli::arguments::Batch;
use crate::cli::failure::Outcome;
use crate::cli::lines::Line;

/// The format of the output. The first release wrote a table whatever the extension of the file, and
/// such a run goes on as one. `describe` gives the description of the options for a format.
pub fn format(arguments: &Batch, describe: impl Fn(Format) -> String) -> Outcome<Format> {
    let options = &arguments.options;
    let by_extension = options.format.is_none() && options.format() != Format::Table;
    let was_table = match options.file().filter(|_| arguments.resume && by_extension) {
        Some(path) => is_journalled(path, &arguments.files, &describe(Format::Table))?,
        None => false,
    };
    Ok(if was_table {
        Format::Table
    } else {
        options.format()
    })
}

/// Skips the lines that have their records, and tells whether the last of those belongs to the last
/// of these. It does not if an earlier version cut the input into other equations. That need not be
/// asked if the last record `is_ours`.
pub fn skip_kept(
    lines: &mut impl Iterator<Item = Outcome<Line>>,
    destination: &Destination<'_>,
    is_ours: bool,
) -> Outcome<bool> {
    let Some(last) = destination.tally.records.checked_sub(1) else {
        return Ok(true);
    };
    let line = lines.nth(last).transpose()?;
    Ok(line.is_some_and(|line| is_ours || line.heads(&destination.earlier.last_record)))
}

/// Whether the output ends within a `tabular` that this version began.
pub fn is_in_our_tabular(survey: &Survey, destination: &Destination<'_>) -> Outcome<bool> {
    let (header, tail) = (survey.header()?, &destination.earlier.tail);
    let last = tail.rfind("\\par\\noindent\\begin{tabular}");
    Ok(!survey.footer().is_empty()
        && last.is_some_and(|at| tail.as_bytes()[at..].starts_with(&header)))
}

/// What joins new records to earlier ones, which may have another layout.
pub struct Seam {
    /// Ends the earlier layout and begins ours. It is empty if they are the same, and once it is written.
    transition: Vec<u8>,
    earlier_footer: &'static [u8],
}

impl Seam {
    /// Also gives the survey that goes on with the file. CSV keeps to its earlier columns.
    pub fn new(
        mut survey: Survey,
        format: Format,
        destination: &Destination<'_>,
    ) -> Outcome<(Self, Survey)> {
        let earlier = &destination.earlier;
        // One release gave each record a `tabular` of its own, and ended with a rule.
        let earlier_footer =
            match format == Format::Latex && earlier.tail.ends_with("\\end{tabular}\n") {
                true => b"\\par\\hrule\n",
                false => survey.footer(),
            };
        let is_same = match format {
            Format::Latex => is_in_our_tabular(&survey, destination)?,
            _ => earlier.header == survey.header()?,
        };
        let mut transition = Vec::new();
        if destination.tally.records > 0 && !is_same {
            survey = survey.continuing(&String::from_utf8_lossy(&earlier.header));
            if format != Format::Csv {
                transition = [earlier_footer, &survey.header()?].concat();
            }
        }
        Ok((
            Self {
                transition,
                earlier_footer,
            },
            survey,
        ))
    }

    /// Puts the transition before the first new record.
    pub fn join(&mut self, record: &mut Vec<u8>) {
        record.splice(..0, self.transition.drain(..));
    }

    /// What ends the layout of the last record.
    pub fn footer(&self, survey: &Survey) -> &'static [u8] {
        match self.transition.is_empty() {
            true => survey.footer(),
            false => self.earlier_footer,
        }
    }
}
