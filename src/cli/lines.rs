//! The lines of equation files.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mult_ideals::{Equation, EquationFile, Input, Notation, Origin, Report, Survey};
use unicode_width::UnicodeWidthStr;

use super::arguments::Options;
use super::failure::{Failure, Outcome};
use super::family::{Assignment, Family};
use super::input::{file_name, open, stands_alone};
use super::terminal;

/// The name of the file, for an equation on the command line.
const TYPED: &str = "argument";

/// An equation, and the file that it is from.
pub struct Line {
    pub file: String,
    pub equation: Equation,
    /// The values of `--let` in this member of its family.
    pub values: Vec<Assignment>,
    /// The first member has the notation of [`setting`], which is made once.
    is_first_member: bool,
}

impl Line {
    /// Calls `write` with where the line comes from.
    fn with_origin<T>(&self, typed: Option<&str>, write: impl FnOnce(Origin<'_>) -> T) -> T {
        let cells = Vec::from_iter(self.equation.cells());
        let mut origin = Origin::new(&self.file, self.equation.line());
        (origin.name, origin.values) = (self.equation.name(), &self.values);
        (origin.cells, origin.typed) = (&cells, typed);
        write(origin)
    }

    pub fn record(&self, report: &Report, survey: &Survey) -> Outcome<Vec<u8>> {
        if survey.hides("note") {
            let warnings = report.notes.iter().filter(|note| note.is_warning());
            warnings.for_each(|note| self.tell("note", &note.to_string()));
        }
        let typed = Some(self.equation.formula())
            .filter(|text| survey.is_for_people() && stands_alone(text, &report.input));
        Ok(self.with_origin(typed, |origin| survey.record(origin, report))?)
    }

    /// Says what its record has no place for.
    fn tell(&self, kind: &str, words: &str) {
        let message = format!(
            "{kind}: {}, line {}: {words}",
            self.file,
            self.equation.line()
        );
        terminal::say(&message.replace(char::is_control, "\u{fffd}"));
    }

    /// Its ideal. If the line `is_surface`, that is the maximal ideal.
    pub fn input(
        &self,
        notation: &Notation,
        options: &Options,
        is_surface: bool,
    ) -> Outcome<Input> {
        let own = (!self.is_first_member)
            .then(|| options.notation(&self.values))
            .transpose()?;
        let (notation, equation) = (own.as_ref().unwrap_or(notation), &self.equation);
        let parsed = match options.surface(notation)? {
            Some(surface) if is_surface => Ok(surface.into()),
            Some(surface) => equation.parse_on(notation, &surface).map(Input::from),
            None if is_surface => equation.parse_surface(notation).map(Input::from),
            None => equation.parse_anywhere(notation).map(Input::from),
        };
        options
            .placed(parsed.map_err(|error| Failure::in_file(error, &self.file, equation.text()))?)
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
        let (cause, typed) = (failure.summary(), Some(self.equation.formula()));
        if survey.hides("error") {
            self.tell("error", &cause);
        }
        Ok(self.with_origin(typed, |origin| {
            survey.refusal(origin, &cause, failure.help())
        })?)
    }
}

/// The notation of the first member of every line, and a stand-in for it at the point. So a fault of
/// the options stops the run before any work. Lines that `are_surfaces` have no stand-in.
pub fn setting(options: &Options, are_surfaces: bool) -> Outcome<(Notation, Option<Input>)> {
    let notation = options.notation(&options.family()?.member(0))?;
    let unit = match options.surface(&notation)? {
        Some(surface) => Some(options.placed(surface)?),
        None if are_surfaces => None,
        None => Some(options.placed(notation.plane_curve("1")?)?),
    };
    Ok((notation, unit))
}

/// Whether a file can be read a second time.
pub fn is_regular(path: &Path) -> bool {
    path != Path::new("-") && path.is_file()
}

/// What a run works through: each equation of some files or of a text, for each member of a family.
pub struct Lines<'a> {
    pub files: &'a [PathBuf],
    pub text: Option<&'a str>,
    pub family: Family,
    pub are_surfaces: bool,
}

type Equations<'a> = Box<dyn Iterator<Item = Outcome<Equation>> + Send + 'a>;

fn equations<'a>(
    file: &str,
    reader: Outcome<impl Read + Send + 'a>,
    are_surfaces: bool,
) -> Equations<'a> {
    let file = file.to_owned();
    let refuse = move |error: mult_ideals::Error| Failure::in_file(error, &file, "");
    let begin = if are_surfaces {
        EquationFile::of_surfaces
    } else {
        EquationFile::new
    };
    match reader.and_then(|reader| begin(reader).map_err(&refuse)) {
        Ok(equations) => Box::new(equations.map(move |equation| equation.map_err(&refuse))),
        Err(failure) => Box::new([Err(failure)].into_iter()),
    }
}

impl<'a> Lines<'a> {
    /// A file that is missing is reported before any work.
    pub fn read(&self) -> Outcome<impl Iterator<Item = Outcome<Line>> + Send + use<'a>> {
        for path in self
            .files
            .iter()
            .filter(|path| is_regular(path) || path.is_dir() || !path.exists())
        {
            open(path)?;
        }
        let are_surfaces = self.are_surfaces;
        let files = (self.files.iter()).map(move |path| {
            (
                file_name(path),
                equations(&file_name(path), open(path), are_surfaces),
            )
        });
        let text = (self.text).map(|text| {
            (
                TYPED.to_owned(),
                equations(TYPED, Ok(text.as_bytes()), are_surfaces),
            )
        });
        let named = files
            .chain(text)
            .flat_map(|(file, all)| all.map(move |equation| (file.clone(), equation)));
        let family = Arc::new(self.family.clone());
        Ok(named.flat_map(move |(file, equation)| {
            let (equation, failure) = match equation {
                Ok(equation) => (Some((file, equation)), None),
                Err(failure) => (None, Some(Err(failure))),
            };
            let (family, copies) = (family.clone(), std::iter::repeat_n(equation, family.size));
            let members = copies.map_while(|copy| copy).enumerate();
            members
                .map(move |(k, (file, equation))| {
                    Ok(Line {
                        file,
                        equation,
                        values: family.member(k),
                        is_first_member: k == 0,
                    })
                })
                .chain(failure)
        }))
    }

    /// The characters of the longest name and equation among the first lines, if those can be read twice.
    pub fn longest(&self) -> Option<[usize; 2]> {
        const SAMPLE: usize = 200;
        let lines = (self.files.iter().all(|path| is_regular(path))).then(|| self.read().ok());
        let lengths = lines??.take(SAMPLE).flatten().map(|line| {
            let values = line
                .values
                .iter()
                .map(|(letter, value)| letter.len() + 1 + value.len());
            let names = line.equation.name().map(UnicodeWidthStr::width).into_iter();
            let name = names.chain(values).map(|length| length + 2).sum::<usize>();
            [name.saturating_sub(2), line.equation.formula().width()]
        });
        lengths.reduce(|a, b| [0, 1].map(|k| a[k].max(b[k])))
    }

    /// The number of lines, if they can be counted without using them up.
    pub fn count(&self) -> Option<usize> {
        let once = Self {
            family: Family::new(&[]).ok()?,
            ..*self
        };
        let equations = (self.files.iter().all(|path| is_regular(path))).then(|| once.read().ok());
        equations??.count().checked_mul(self.family.size)
    }
}
