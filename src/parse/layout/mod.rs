//! Layout: from lines to passages. Lexemes keep their places, so an error can point into the text as typed.

mod columns;
mod comment;
mod detection;
mod display;
mod label;
mod latex;
mod lines;
mod list;
mod page;
mod plain;
mod prompt;
mod row;
mod sheet;
mod wrap;

use std::io::Read;

use self::lines::Lines;
use self::page::Page;
use self::sheet::Sheet;
use super::passage::Passage;
use crate::error::Result;

enum Kind {
    Page(Page),
    Sheet(Box<Sheet>),
}

/// The passages of a file, which is a sheet or a page of lines.
pub(super) struct Layout<'a> {
    lines: Lines<'a>,
    /// It is told from the first lines.
    kind: Option<Kind>,
}

impl<'a> Layout<'a> {
    pub fn new(file: impl Read + Send + 'a) -> Result<Self> {
        let lines = Lines::of_file(file)?;
        Ok(Self { lines, kind: None })
    }
}

impl Iterator for Layout<'_> {
    type Item = Result<Passage>;

    fn next(&mut self) -> Option<Self::Item> {
        let lines = &mut self.lines;
        let kind = self
            .kind
            .get_or_insert_with(|| match detection::detect(lines) {
                Some(splitter) => Kind::Sheet(Box::new(Sheet::new(splitter))),
                None => Kind::Page(Page::of_file()),
            });
        let passage = match kind {
            Kind::Page(page) => page.next(lines),
            Kind::Sheet(sheet) => sheet.next(lines),
        };
        passage.map(Ok).or_else(|| lines.failure().map(Err))
    }
}

/// The passages of a text that gives one curve or ideal.
pub(super) fn passages(text: &str) -> impl Iterator<Item = Passage> {
    let (mut lines, mut page) = (Lines::of_text(text), Page::default());
    std::iter::from_fn(move || page.next(&mut lines))
}
