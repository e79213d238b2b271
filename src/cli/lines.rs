//! The lines of equation files.

use std::path::{Path, PathBuf};

use mult_ideals::{Equation, EquationFile, Notation, Origin, PlaneIdeal, Survey};

use super::arguments::Options;
use super::failure::{Failure, Outcome};
use super::input::{file_name, open};

/// An equation, and the file that it is from.
pub struct Line {
    pub file: String,
    pub equation: Equation,
}

impl Line {
    pub fn origin(&self) -> Origin<'_> {
        Origin {
            file: &self.file,
            line: self.equation.line(),
            name: self.equation.name(),
        }
    }

    pub fn ideal(&self, notation: &Notation, options: &Options) -> Outcome<PlaneIdeal> {
        let parsed = self.equation.parse_plane(notation);
        options.placed(
            parsed.map_err(|error| Failure::in_file(error, &self.file, self.equation.text()))?,
        )
    }

    /// Whether a record, in any format and of any version, is that of this line. Only the name of
    /// its file and the widths of LaTeX's columns can stand before its number.
    pub fn heads(&self, record: &str) -> bool {
        fn numbers(text: &str) -> impl Iterator<Item = &str> {
            text.split(|c: char| !c.is_ascii_digit())
                .filter(|digits| !digits.is_empty())
        }
        let (own, before) = (
            self.equation.line().to_string(),
            numbers(&self.file).count(),
        );
        let rows = record.lines().filter(|row| !row.ends_with("\\linewidth}}"));
        rows.flat_map(numbers)
            .take(before + 1)
            .any(|number| number == own)
    }

    /// The record of a line that failed.
    pub fn refusal(&self, failure: &Failure, survey: &Survey) -> Outcome<Vec<u8>> {
        Ok(survey.refusal(self.origin(), &failure.summary(), failure.help())?)
    }
}

/// The notation of every line, and a stand-in for them at the point. So a fault of the options
/// stops the run before any work.
pub fn setting(options: &Options) -> Outcome<(Notation, PlaneIdeal)> {
    let notation = options.notation()?;
    let unit = options.placed(notation.plane_curve("1")?)?;
    Ok((notation, unit))
}

/// Whether a file can be read a second time.
pub fn is_regular(path: &Path) -> bool {
    path != Path::new("-") && path.is_file()
}

/// The equations of the files in turn. A file that is missing is reported before any work.
pub fn lines(files: &[PathBuf]) -> Outcome<impl Iterator<Item = Outcome<Line>> + Send> {
    for path in files
        .iter()
        .filter(|path| is_regular(path) || path.is_dir() || !path.exists())
    {
        open(path)?;
    }
    Ok(files.iter().flat_map(|path| {
        let file = file_name(path);
        let refuse = move |error: mult_ideals::Error| Failure::in_file(error, &file_name(path), "");
        let (equations, failure) =
            match open(path).and_then(|reader| EquationFile::new(reader).map_err(refuse)) {
                Ok(equations) => (Some(equations), None),
                Err(failure) => (None, Some(Err(failure))),
            };
        let line = move |equation: mult_ideals::Result<Equation>| {
            Ok(Line {
                file: file.clone(),
                equation: equation.map_err(refuse)?,
            })
        };
        equations.into_iter().flatten().map(line).chain(failure)
    }))
}

/// The number of equations, if they can be counted without using them up.
pub fn count(files: &[PathBuf]) -> Option<usize> {
    files
        .iter()
        .all(|path| is_regular(path))
        .then(|| Some(lines(files).ok()?.count()))?
}
