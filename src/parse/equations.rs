//! Equation files: lists, scripts, sessions and sheets of curves and ideals.

use std::collections::VecDeque;
use std::fmt;
use std::io::Read;
use std::sync::Arc;

use super::branches::{self, Given};
use super::formula::token::{Span, mistake};
use super::formula::variables::Space;
use super::layout::Layout;
use super::lexeme::Class;
use super::notation::{self, Notation};
use super::passage::{Passage, shifted};
use super::shape::Shape;
use super::statement::goal::{self, Goal};
use super::statement::model::{Entry, Fault, Role, Statement};
use super::statement::naming::Sequel;
use super::statement::script::Script;
use super::target::{self, AnyIdeal};
use crate::error::{Error, Result};
use crate::hint::Remark;
use crate::ideals::{Ideal, PlaneIdeal, SurfaceIdeal};

/// The lines of words that may stand above an equation, as the banner of a session does.
const MOST_TITLES: usize = 20;

/// The equations of a file, read one at a time. `docs/input.md` describes the layouts.
///
/// The file may be in UTF-8, UTF-16 or Windows-1252, with any line ends.
///
/// ```
/// use mult_ideals::{EquationFile, Notation};
///
/// let mut file = EquationFile::new("# two curves\ncusp: y^2-x^3\nx*y\n".as_bytes())?;
/// let first = file.next().unwrap()?;
/// assert_eq!((first.line(), first.name()), (2, Some("cusp")));
/// assert_eq!(first.parse(&Notation::default())?.to_string(), "y^2-x^3");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
pub struct EquationFile<'a> {
    layout: Layout<'a>,
    script: Script,
    ready: VecDeque<Equation>,
    /// Lines of words, which are titles if an equation follows them and errors if none does.
    titles: Vec<Arc<Statement>>,
    /// The line of the last equation.
    line: usize,
    /// Whether names and quotient rings are equations too.
    has_surfaces: bool,
}

/// One curve or ideal of an equation file. It shares the definitions and the ring that it rests on,
/// so it can be parsed alone, in any order and on any thread.
#[derive(Clone)]
pub struct Equation {
    statement: Arc<Statement>,
    /// The entries after it, if it is the first generator of an ideal that Singular printed.
    entries: Vec<Arc<Statement>>,
    name: Option<String>,
    remarks: Vec<Remark>,
    doubt: Option<Doubt>,
    /// The place of all the formulas of a line that has several, which may be branches.
    whole: Option<Span>,
}

/// Why a statement that stands in a file is no equation.
#[derive(Clone)]
enum Doubt {
    /// It is one after all if its words are declared as variables.
    Words,
    Refused(Error),
}

impl<'a> EquationFile<'a> {
    /// Begins to read the file.
    pub fn new(file: impl Read + Send + 'a) -> Result<Self> {
        Ok(Self {
            layout: Layout::new(file)?,
            script: Script::default(),
            ready: VecDeque::new(),
            titles: Vec::new(),
            line: 0,
            has_surfaces: false,
        })
    }

    /// The same for a file of [surfaces](Equation::parse_surface). A name such as `E8` is no title
    /// there, and a quotient ring is an equation.
    pub fn of_surfaces(file: impl Read + Send + 'a) -> Result<Self> {
        let has_surfaces = true;
        Self::new(file).map(|file| Self {
            has_surfaces,
            ..file
        })
    }

    fn refuse_titles(&mut self) {
        let refused = |statement| Equation::new(statement, Some(Doubt::Words));
        self.ready.extend(self.titles.drain(..).map(refused));
    }

    fn add_words(&mut self, statement: Arc<Statement>) {
        let is_name = |statement: &Statement| Shape::of(statement.run()) == Shape::Name;
        let is_title = (self.line == 0 || statement.passage.is_heading || is_name(&statement))
            && (statement.passage.name.is_none() || !is_name(&statement));
        if self.titles.len() == MOST_TITLES
            || self.titles.last().is_some_and(|title| is_name(title))
        {
            self.refuse_titles();
        }
        self.titles.push(statement);
        if !is_title {
            self.refuse_titles();
        }
    }

    fn add_equation(&mut self, statement: Arc<Statement>, doubt: Option<Doubt>) {
        let is_next = |list: &&mut Equation| {
            list.statement.is_printed_entry()
                && goal::are_entries(list.entries.last().unwrap_or(&list.statement), &statement)
        };
        if let Some(list) = self.ready.back_mut().filter(is_next) {
            return list.entries.push(statement);
        }
        let mut equation = Equation::new(statement, doubt);
        let is_name = |title: &mut Arc<Statement>| {
            let is_named = equation.name.is_some()
                || title.passage.line + 1 != equation.statement.passage.line;
            !is_named
                && title.passage.text.trim_end().ends_with(':')
                && Shape::of(title.run()) != Shape::Words
        };
        if let Some(title) = self.titles.pop_if(is_name) {
            equation.name = Some(title.code().into());
        }
        equation
            .remarks
            .extend(self.titles.drain(..).map(|title| goal::title(&title)));
        self.line = equation.line();
        self.ready.push_back(equation);
    }

    fn add(&mut self, passage: Passage) {
        let mut entries = self.script.read(passage, Sequel::Lines);
        let is_bare =
            |entry: &&Entry| entry.role == Role::Formula && entry.statement.head.is_none();
        let mut bare = entries
            .iter()
            .filter(is_bare)
            .filter(|entry| entry.statement.fault.is_none());
        if let (Some(first), Some(second)) = (bare.next(), bare.next()) {
            let error = goal::several(&first.statement, &second.statement);
            let whole =
                entries[0].statement.span.start..entries[entries.len() - 1].statement.span.end;
            self.add_equation(
                entries.swap_remove(0).statement,
                Some(Doubt::Refused(error)),
            );
            self.ready
                .back_mut()
                .into_iter()
                .for_each(|last| last.whole = Some(whole.clone()));
            return;
        }
        for Entry { statement, role } in entries {
            match role {
                Role::Formula => {
                    let doubt = numbered_row(&statement).map(Doubt::Refused);
                    self.add_equation(statement, doubt);
                }
                Role::Words | Role::Relations
                    if self.has_surfaces
                        && Shape::of(statement.run()) != Shape::Words
                        && !statement.passage.is_heading =>
                {
                    self.add_equation(statement, None);
                }
                Role::Words => self.add_words(statement),
                Role::Auxiliary | Role::Relations | Role::Echo | Role::Question => {}
            }
        }
    }
}

/// The refusal of `2,y^2-x^3` in a file that is no sheet.
fn numbered_row(statement: &Statement) -> Option<Error> {
    let run = statement.run();
    let is_row = run.at(1) == ","
        && run.at(0).parse::<u64>().is_ok_and(|number| number > 0)
        && statement.fault.is_none()
        && statement.passage.name.is_none()
        && Shape::of(run.from(2)) == Shape::Formula
        && !(run.is(2, Class::Number) && run.is_joined(2));
    is_row.then(|| {
        mistake(
            &run.span_of(0),
            "a number before a comma, which is the number of a row or a generator",
            "give a sheet a header such as name,equation; or put the ideal in brackets",
        )
    })
}

impl Iterator for EquationFile<'_> {
    type Item = Result<Equation>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.len()
            <= usize::from(
                self.ready
                    .front()
                    .is_some_and(|first| first.statement.is_printed_entry()),
            )
        {
            match self.layout.next() {
                Some(Ok(passage)) => self.add(passage),
                Some(Err(error)) => return Some(Err(error)),
                None if self.titles.is_empty() => break,
                None => self.refuse_titles(),
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

impl fmt::Debug for EquationFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("EquationFile");
        fields.field("line", &self.line).finish_non_exhaustive()
    }
}

impl Equation {
    fn new(statement: Arc<Statement>, doubt: Option<Doubt>) -> Self {
        // A lone letter says nothing about a curve.
        let defined = statement.name().filter(|name| {
            name.chars().count() > 1 && !name.starts_with('_') && !statement.is_printed_entry()
        });
        Self {
            name: statement
                .passage
                .name
                .as_deref()
                .or(defined)
                .map(String::from),
            entries: Vec::new(),
            remarks: Vec::from_iter(goal::lost_entries(&statement)),
            statement,
            doubt,
            whole: None,
        }
    }

    /// The number of its first line, from 1.
    pub fn line(&self) -> usize {
        self.statement.passage.line
    }

    /// The whole line, or the lines that it is wrapped onto.
    pub fn text(&self) -> &str {
        &self.statement.passage.text
    }

    /// The curve or ideal alone as it was typed, without a name, a comment or other cells.
    pub fn formula(&self) -> &str {
        if let Some(whole) = &self.whole {
            return &self.text()[whole.clone()];
        }
        match self.statement.formula().source() {
            "" => self.statement.code(),
            formula => formula,
        }
    }

    /// The heading and the text of each cell of its row, if the file is a sheet with a header.
    pub fn cells(&self) -> impl Iterator<Item = (&str, &str)> {
        (self.statement.passage.cells.iter()).map(|[heading, text]| (&**heading, &**text))
    }

    /// What stands before its colon or in its column of names, or the name that it defines if that
    /// is more than a letter.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The curve or ideal. An error has its position in the file, and its span in [`Self::text`].
    pub fn parse(&self, notation: &Notation) -> Result<Ideal> {
        let ideal = self.in_plane(notation, Space::Affine)?;
        notation::affine(ideal).map_err(|error| self.placed(error))
    }

    /// The same, or forms in three variables.
    pub fn parse_plane(&self, notation: &Notation) -> Result<PlaneIdeal> {
        self.in_plane(notation, Space::Plane)
    }

    /// The same, or an ideal of the quotient ring that the file has declared.
    pub fn parse_anywhere(&self, notation: &Notation) -> Result<AnyIdeal> {
        let found = self.read(notation, |goals| target::anywhere(goals, &notation.setting));
        (found.and_then(notation::only))
            .or_else(|error| self.branches(notation, error).map(AnyIdeal::Plane))
    }

    fn in_plane(&self, notation: &Notation, space: Space) -> Result<PlaneIdeal> {
        let found = self.read(notation, |goals| {
            target::in_plane(goals, &notation.setting, space)
        });
        (found.and_then(notation::only)).or_else(|error| self.branches(notation, error))
    }

    /// The curve of a statement that has failed as an equation, if it gives branches.
    fn branches(&self, notation: &Notation, failure: Error) -> Result<PlaneIdeal> {
        let (statement, mut setting) = (&self.statement, notation.setting.clone());
        let span = self.whole.clone().unwrap_or(statement.span.clone());
        // The definitions and the ring of a script would be lost.
        let stands_alone = !statement.ring.is_closed
            && statement.ring.extensions.is_empty()
            && statement
                .uses
                .iter()
                .all(|used| used.is_label || used.statement.fault.is_some());
        let text = &self.text()[span.clone()];
        if !stands_alone || !branches::are_meant(text, Given::Ideal, &setting) {
            return Err(failure);
        }
        let curve = branches::read(text, Given::Ideal, &mut setting);
        let mut curve = curve.map_err(|error| self.placed(shifted(error, span.start)))?;
        curve
            .remarks
            .splice(..0, self.remarks.iter().cloned().chain(setting.unused()));
        Ok(curve)
    }

    /// The surface that has these equations, as [`Notation::surface`] reads it.
    pub fn parse_surface(&self, notation: &Notation) -> Result<SurfaceIdeal> {
        if let Some(named) = notation.named_surface(self.statement.code()).transpose() {
            return named.map_err(|error| self.placed(error));
        }
        self.read(notation, |goals| {
            target::surface(&goals[0], &notation.setting)
        })
    }

    /// The curve or ideal on a surface, as [`Notation::on`] reads it.
    pub fn parse_on(&self, notation: &Notation, surface: &SurfaceIdeal) -> Result<SurfaceIdeal> {
        let notation = Notation {
            setting: notation.setting.on(surface),
        };
        notation::only(self.read(&notation, |goals| {
            target::on_surface(goals, &notation.setting, surface)
        })?)
    }

    fn read<T>(
        &self,
        notation: &Notation,
        evaluate: impl FnOnce(&[Goal]) -> Result<T, Fault>,
    ) -> Result<T> {
        match &self.doubt {
            Some(Doubt::Words) if !notation.declares_part_of(self.statement.code()) => {
                return Err(self.placed(goal::words(&self.statement)));
            }
            Some(Doubt::Refused(error)) => return Err(self.placed(error.clone())),
            _ => {}
        }
        let goal = Goal {
            statements: Vec::from_iter([&self.statement].into_iter().chain(&self.entries).cloned()),
            is_curve: false,
            remarks: self.remarks.clone(),
        };
        evaluate(&[goal]).map_err(|fault| self.placed(self.ours(fault)))
    }

    /// An error in an earlier line that this one rests on names that line.
    fn ours(&self, Fault { passage, error }: Fault) -> Error {
        if Arc::ptr_eq(&passage, &self.statement.passage) {
            return error;
        }
        let ours = Error::new(error.kind(), format!("{error}, in line {}", passage.line));
        (error.hint().cloned().into_iter())
            .fold(ours.at(self.statement.span.clone()), Error::with_hint)
    }

    fn placed(&self, error: Error) -> Error {
        let error = notation::within(error, self.text());
        let before = &self.text()[..error.span().map_or(0, |span| span.start)];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        error.at_position(self.line() + before.matches('\n').count(), column)
    }
}

impl PartialEq for Equation {
    fn eq(&self, other: &Self) -> bool {
        (self.line(), self.text(), &self.statement.span)
            == (other.line(), other.text(), &other.statement.span)
    }
}

impl Eq for Equation {}

impl fmt::Debug for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Equation");
        fields
            .field("line", &self.line())
            .field("text", &self.text())
            .finish_non_exhaustive()
    }
}
