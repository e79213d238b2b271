//! The numbers of a printed matrix or vector, and the rows that they form.

use num_traits::{Signed, ToPrimitive, Zero};

use crate::algebra::Rational;
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::parse::graph_keys::{MatrixRow, Number};

/// Its entries are the numbers in the deepest brackets. Others tell its size, as in
/// `matrix(ZZ, 2, 2, [...])` and `intmat M[2][2] = ...`, or a place, as in `M[1,2]=1`.
#[derive(Default)]
pub(super) struct Block {
    name: String,
    is_assigned: bool,
    line: usize,
    depth: usize,
    sizes: Vec<Rational>,
    length: usize,
    /// The entries that are not 0, each with its place.
    entries: Vec<(usize, Rational)>,
    /// The places at which a bracket closes, and those at which a line ends.
    group_ends: Vec<usize>,
    line_ends: Vec<usize>,
}

fn note(ends: &mut Vec<usize>, place: usize) {
    if place > ends.last().copied().unwrap_or(0) {
        ends.push(place);
    }
}

impl Block {
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn refusal(&self, cause: &str) -> Error {
        Error::input(cause).at_position(self.line, 1)
    }

    /// The name is the last word before `=`, or else before the numbers.
    pub fn name(&mut self, word: &str) {
        if !self.is_assigned {
            self.name = word.trim_end_matches(':').to_lowercase();
        }
    }

    pub fn is_called(&self, names: &[&str]) -> bool {
        names.contains(&self.name.as_str())
    }

    pub fn assign(&mut self) {
        self.demote();
        self.is_assigned = true;
    }

    /// What were taken for entries turn out to tell the size. Three are enough to refuse them.
    fn demote(&mut self) {
        let numbers = Vec::from_iter(self.numbers().take(3));
        self.sizes.extend(numbers);
        (self.length, self.entries) = (0, Vec::new());
        (self.group_ends, self.line_ends) = (Vec::new(), Vec::new());
    }

    pub fn push(&mut self, value: Rational, depth: usize, line: usize) -> Result<()> {
        if self.is_empty() || depth > self.depth {
            self.demote();
            (self.depth, self.line) = (depth, line);
        }
        if depth < self.depth {
            self.sizes.push(value);
        } else {
            self.entries
                .extend((!value.is_zero()).then_some((self.length, value)));
            self.length += 1;
        }
        let held = [
            self.entries.len() / 3,
            self.sizes.len(),
            self.group_ends.len(),
            self.line_ends.len(),
        ];
        held.into_iter()
            .try_for_each(|count| Limit::Components.check(count))
    }

    pub fn end_group(&mut self) {
        note(&mut self.group_ends, self.length);
    }

    pub fn end_line(&mut self) {
        note(&mut self.line_ends, self.length);
    }

    /// Takes in the next entry of a matrix that is printed one entry at a time.
    pub fn absorb(&mut self, next: &Self) -> bool {
        let ([row, column], [next_row, next_column]) = match (self.place(), next.place()) {
            (Some(own), Some(other)) if own[0].checked_mul(own[1]).is_some() => (own, other),
            _ => return false,
        };
        let follows = [[row, column.saturating_add(1)], [row.saturating_add(1), 1]]
            .contains(&[next_row, next_column]);
        if !follows || next.length != 1 || next.name != self.name {
            return false;
        }
        self.entries.extend(
            next.entries
                .iter()
                .map(|entry| (self.length, entry.1.clone())),
        );
        self.length += 1;
        self.sizes.clone_from(&next.sizes);
        true
    }

    fn place(&self) -> Option<[usize; 2]> {
        match self.sizes.as_slice() {
            [row, column] if row.is_integer() && column.is_integer() => {
                Some([row.to_usize()?, column.to_usize()?])
            }
            _ => None,
        }
    }

    fn numbers(&self) -> impl Iterator<Item = Rational> {
        let mut entries = self.entries.iter().peekable();
        (0..self.length).map(move |place| {
            let entry = entries.next_if(|entry| entry.0 == place);
            entry.map_or_else(Rational::zero, |entry| entry.1.clone())
        })
    }

    fn negatives(&self) -> usize {
        self.entries
            .iter()
            .filter(|entry| entry.1.is_negative())
            .count()
    }

    pub fn has_negative(&self) -> bool {
        self.negatives() > 0
    }

    pub fn repeats(&self, other: &Self) -> bool {
        let is_whole = |block: &Self| {
            block
                .place()
                .is_none_or(|[rows, columns]| rows.checked_mul(columns) == Some(block.length))
        };
        std::ptr::eq(self, other)
            || (self.length == other.length && self.entries == other.entries && is_whole(other))
    }

    /// The places at which the rows end.
    fn row_ends(&self) -> Result<Vec<usize>> {
        let count = match (self.sizes.as_slice(), self.place()) {
            _ if self.group_ends.len() > 1 => return Ok(self.group_ends.clone()),
            ([_, _], Some([rows, columns])) if rows.checked_mul(columns) == Some(self.length) => {
                rows
            }
            ([_, _, ..], _) => {
                return Err(self.refusal("the matrix does not have the size that it declares"));
            }
            ([], _) if self.line_ends.iter().any(|&end| end < self.length) => {
                return Ok(self.line_ends.clone());
            }
            // Each row has one negative entry.
            _ => self.negatives(),
        };
        if count == 0 || !self.length.is_multiple_of(count) {
            return Err(self.refusal("the entries do not form the rows of an intersection matrix"));
        }
        Ok(Vec::from_iter(
            (1..=count).map(|row| row * (self.length / count)),
        ))
    }

    pub fn rows(&self) -> Result<Vec<MatrixRow>> {
        let mut ends = self.row_ends()?;
        note(&mut ends, self.length);
        if self.group_ends.len() > 1 && self.sizes.iter().any(|size| !size.is_positive()) {
            return Err(self.refusal("a number stands outside the rows of the matrix"));
        }
        let (mut start, mut rest) = (0, self.entries.as_slice());
        let row = |end: usize| {
            let entries;
            (entries, rest) = rest.split_at(rest.partition_point(|entry| entry.0 < end));
            let first = std::mem::replace(&mut start, end);
            MatrixRow::new(
                end - first,
                entries
                    .iter()
                    .map(|entry| (entry.0 - first, entry.1.clone())),
            )
        };
        Ok(ends.into_iter().map(row).collect())
    }

    /// The entries of a row or a column.
    pub fn values(&self) -> Result<Vec<Number>> {
        Limit::Components.check(self.length)?;
        if ![0, 1, self.length].contains(&self.group_ends.len()) {
            return Err(self.refusal("F has several rows"));
        }
        Ok(self.numbers().map(Number).collect())
    }
}
