//! Which column of a sheet holds the equations, and which their names.

use super::row::Cell;
use crate::parse::formula::function::Function;
use crate::parse::lexeme::lists;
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
fn rank(heading: &str, headings: [&str; 2]) -> usize {
    let heading = heading.to_lowercase();
    let letters = String::from_iter(heading.chars().filter(|c| c.is_alphabetic()));
    let is_listed = |word: &str| word.len() > 3 && headings.iter().any(|list| lists(list, word));
    match headings.iter().position(|list| lists(list, &letters)) {
        Some(place) => 3 - place,
        None => heading
            .split(|c: char| !c.is_alphabetic())
            .any(is_listed)
            .into(),
    }
}

/// Whether a row names columns, and one of them as that of the equations.
pub(super) fn is_header(cells: &[Cell]) -> bool {
    let names_equations =
        |cell: &Cell| rank(&cell.text, EQUATIONS) > 0 && !has_operator(&cell.text);
    let is_heading = |cell: &Cell| {
        names_equations(cell)
            || match cell.shape {
                Shape::Formula => cell.weight < 2 || cell.text.len() == 1,
                Shape::Number => !cell.text.contains(|c: char| c.is_ascii_digit()),
                Shape::Name => false,
                _ => true,
            }
    };
    let is_data = |cell: &Cell| {
        let function = cell
            .text
            .split_once('(')
            .and_then(|call| Function::named(call.0));
        let is_built = function.is_some_and(Function::is_constructor);
        (has_operator(&cell.text) && cell.weight > 0 && !cell.text.contains('\\'))
            || (is_built && cell.weight == 2)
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
    fn rank(&self, column: usize, headings: [&str; 2]) -> usize {
        (self.header.get(column)).map_or(0, |heading| rank(heading, headings))
    }

    /// The columns with the best claim to hold the equation of a row.
    pub fn candidates(&self, cells: &[Cell]) -> Vec<usize> {
        let claim = |column: usize| {
            let (rank, weight) = (self.rank(column, EQUATIONS), cells[column].weight);
            // `f` and `g` side by side have the same claim.
            let is_letter = self
                .header
                .get(column)
                .is_some_and(|heading| heading.len() == 1);
            let rank = if is_letter && rank > 0 { 3 } else { rank };
            let is_meant = rank == 3 && cells[column].shape != Shape::Empty;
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
            let shape = cells[column].shape;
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
