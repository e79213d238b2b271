//! Which column of a sheet holds the equations, and which their names.

use super::comment;
use super::row::Cell;
use crate::parse::formula::function::Function;
use crate::parse::scan;
use crate::parse::shape::{Shape, has_operator};

/// The headings of a column of equations, the surest first.
const EQUATIONS: [&str; 2] = [
    "equation equations eq eqn poly polynomial polynomials formula expression expr normalform f fxy fxyz",
    "curve curves ideal ideals generators gens germ function input g h",
];

/// The same for a column of names.
const NAMES: [&str; 2] = [
    "name names label title",
    "type singularity curve id key case example no nr number index n",
];

/// How surely a heading is one of a list: 0 if it is not, and 1 if only a word of it is.
fn rank(heading: &str, lists: [&str; 2]) -> usize {
    let heading = heading.to_lowercase();
    let letters = String::from_iter(heading.chars().filter(|c| c.is_alphabetic()));
    let is_listed = |word: &str| word.len() > 3 && lists.iter().any(|list| scan::lists(list, word));
    match lists.iter().position(|list| scan::lists(list, &letters)) {
        Some(place) => 3 - place,
        None => heading
            .split(|c: char| !c.is_alphabetic())
            .any(is_listed)
            .into(),
    }
}

pub(super) fn shape(cell: &Cell) -> Shape {
    let text = cell.text.as_str();
    let is_scientific = text.len() < 25 && text.replace(',', ".").parse::<f64>().is_ok();
    match Shape::of(text) {
        _ if comment::is_comment(text) && text.len() > 1 => Shape::Empty,
        Shape::Formula | Shape::Letters if is_scientific => Shape::Number,
        shape => shape,
    }
}

/// How much a cell looks like an equation: 0 if it is none.
pub(super) fn weight(cell: &Cell) -> usize {
    let has_x = |word: scan::Word<'_>| {
        Shape::of(word.name) != Shape::Words && word.name.contains(['x', 'y']) && !word.is_latex()
    };
    match shape(cell) {
        Shape::Formula => 1 + usize::from(scan::words(&cell.text).any(has_x)),
        _ => 0,
    }
}

/// Whether a row names columns, and one of them as that of the equations.
pub(super) fn is_header(cells: &[Cell]) -> bool {
    let names_equations =
        |cell: &Cell| rank(&cell.text, EQUATIONS) > 0 && !has_operator(&cell.text);
    let is_heading = |cell: &Cell| {
        names_equations(cell)
            || match shape(cell) {
                Shape::Formula => weight(cell) < 2 || cell.text.len() == 1,
                Shape::Number => !cell.text.contains(|c: char| c.is_ascii_digit()),
                Shape::Name => false,
                _ => true,
            }
    };
    let is_data = |cell: &Cell| {
        let (word, rest) = scan::first_word(&cell.text);
        let is_built =
            Function::named(word).is_some_and(Function::is_constructor) && rest.starts_with('(');
        (has_operator(&cell.text) && weight(cell) > 0 && !cell.text.contains('\\'))
            || (is_built && weight(cell) == 2)
    };
    cells.iter().any(names_equations) && cells.iter().all(is_heading) && !cells.iter().any(is_data)
}

/// What is known of the columns.
#[derive(Default)]
pub(super) struct Columns {
    pub header: Vec<String>,
    /// The first row with an equation settles it.
    pub equation: Option<usize>,
}

impl Columns {
    fn rank(&self, column: usize, lists: [&str; 2]) -> usize {
        (self.header.get(column)).map_or(0, |heading| rank(heading, lists))
    }

    /// The columns with the best claim to hold the equation of a row.
    pub fn candidates(&self, cells: &[Cell]) -> Vec<usize> {
        let claim = |column: usize| {
            let (rank, weight) = (self.rank(column, EQUATIONS), weight(&cells[column]));
            // `f` and `g` side by side have the same claim.
            let is_letter = self
                .header
                .get(column)
                .is_some_and(|heading| heading.len() == 1);
            let rank = if is_letter && rank > 0 { 3 } else { rank };
            let is_meant = rank == 3 && shape(&cells[column]) != Shape::Empty;
            (weight > 0 || is_meant).then_some((rank, weight))
        };
        let best = (0..cells.len()).filter_map(claim).max();
        Vec::from_iter((0..cells.len()).filter(|&column| best.is_some() && claim(column) == best))
    }

    /// The column that the header gives to the equations, for a row that shows none.
    pub fn headed(&self) -> Option<usize> {
        let columns = (0..self.header.len()).filter(|&column| self.rank(column, EQUATIONS) > 0);
        columns.max_by_key(|&column| self.rank(column, EQUATIONS))
    }

    /// The name of a row: under a heading that says so, or else the first label, or a first number.
    pub fn name<'a>(&self, cells: &'a [Cell], equation: usize) -> Option<&'a str> {
        let claim = |column: usize| {
            let shape = shape(&cells[column]);
            let is_label = shape.is_label() || shape == Shape::Letters;
            let is_free = self.header.is_empty() || column < equation;
            let claim = (
                self.rank(column, NAMES),
                is_label && is_free,
                column < equation,
            );
            (column != equation && claim != (0, false, false)).then_some(claim)
        };
        let column = (0..cells.len())
            .rev()
            .filter(|&c| claim(c).is_some())
            .max_by_key(|&c| claim(c))?;
        Some(cells[column].text.as_str()).filter(|name| !name.is_empty())
    }
}
