//! What is typed in the page's boxes.

use std::collections::BTreeMap;
use std::ops::Range;

use mult_ideals::{Error, Rational, parse_rational};
use serde::{Deserialize, Serialize};

use crate::fault::{Fault, Outcome, Place};
use crate::name::Name;

/// What the main box holds. Each is a key of the address.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// Whichever of a curve, its branches, an ideal, a graph and a surface the text is.
    Input,
    Poly,
    Ideal,
    Param,
    Graph,
    Surface,
    Semigroup,
    Exponents,
}

#[derive(Deserialize)]
pub struct Query {
    pub kind: Kind,
    boxes: BTreeMap<Name, String>,
}

/// A part of the text of a box, which knows where it stands.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    name: Name,
    before: &'a str,
    pub text: &'a str,
}

impl Query {
    /// Whether the two differ at most in how much of the answer they ask for.
    pub fn has_input_of(&self, other: &Self) -> bool {
        let is_input = |(name, _): &(&Name, &String)| {
            !matches!(
                name,
                Name::From | Name::To | Name::Order | Name::BoxFrom | Name::Box
            )
        };
        let [ours, theirs] = [self, other].map(|query| query.boxes.iter().filter(is_input));
        self.kind == other.kind && ours.eq(theirs)
    }

    /// All of a box, unless it is blank.
    pub fn get(&self, name: Name) -> Option<Piece<'_>> {
        let text = self.boxes.get(&name)?;
        let before = "";
        (!text.trim().is_empty()).then_some(Piece { name, before, text })
    }

    /// The entries of a box that holds a list.
    pub fn list(&self, name: Name) -> Vec<Piece<'_>> {
        let Some(whole) = self.get(name) else {
            return Vec::new();
        };
        let mut start = 0;
        let pieces = whole.text.split([',', ';']).map(|text| {
            let before = &whole.text[..start];
            start += text.len() + 1;
            Piece { name, before, text }
        });
        pieces.collect()
    }

    /// The entries of a list of numbers, which may stand in brackets.
    pub fn numbers(&self, name: Name) -> Outcome<Vec<Rational>> {
        let mut pieces = self.list(name);
        if let [first, .., last] = &mut pieces[..] {
            for (open, close) in [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('⟨', '⟩')] {
                let inside = (first.text.trim_start().strip_prefix(open))
                    .zip(last.text.trim_end().strip_suffix(close));
                if let Some((head, tail)) = inside {
                    first.before = &self.boxes[&name][..first.text.len() - head.len()];
                    (first.text, last.text) = (head, tail);
                }
            }
        }
        pieces.iter().map(Piece::rational).collect()
    }
}

impl Piece<'_> {
    pub fn rational(&self) -> Outcome<Rational> {
        parse_rational(self.text).map_err(|error| self.blame(error))
    }

    /// The error at its place in the box. The library counts bytes, and a box counts UTF-16.
    pub fn blame(&self, error: Error) -> Fault {
        let units = |text: &str| text.encode_utf16().count();
        let at =
            |byte: usize| units(self.before) + units(self.text.get(..byte).unwrap_or(self.text));
        let span = error
            .span()
            .or_else(|| Some(self.locate(error.position()?)));
        let place = Place {
            name: self.name,
            span: span.map(|span| [at(span.start), at(span.end)]),
        };
        Fault::from(error).at(place)
    }

    /// The bytes at a line and a column of a graph. The first column stands for the whole line.
    fn locate(&self, (line, column): (usize, usize)) -> Range<usize> {
        let mut lines = self.text.split_inclusive('\n');
        let start: usize = lines
            .by_ref()
            .take(line.saturating_sub(1))
            .map(str::len)
            .sum();
        let line = lines.next().unwrap_or("").trim_end();
        let found = line.char_indices().rfind(|&(offset, _)| offset < column);
        match found.filter(|_| column > 1) {
            Some((offset, found)) => start + offset..start + offset + found.len_utf8(),
            None => start..start + line.len(),
        }
    }

    /// A refusal of the whole piece.
    pub fn refuse(&self, fault: impl Into<Fault>) -> Fault {
        let start = self.before.encode_utf16().count();
        fault.into().at(Place {
            name: self.name,
            span: Some([start, start + self.text.encode_utf16().count()]),
        })
    }
}
