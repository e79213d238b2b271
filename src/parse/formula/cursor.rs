//! The place in a text up to which it has become tokens.

use nom::bytes::complete::take_while1;
use nom::{IResult, Parser};

use super::token::{Gap, Kind, Span, Token};
use crate::algebra::{Integer, number};
use crate::context::Limit;
use crate::error::{Error, Result};

pub(crate) type Parsed<'a, T> = IResult<&'a str, T, ()>;

/// The digits, in ASCII, that a run of these ten characters stands for.
pub(crate) fn digits_in<'a>(alphabet: &'static str, input: &'a str) -> Parsed<'a, String> {
    let digit = |c: char| {
        alphabet
            .chars()
            .zip('0'..='9')
            .find(|pair| pair.0 == c)
            .map(|pair| pair.1)
    };
    (take_while1(|c| alphabet.contains(c)).map(|run: &str| run.chars().filter_map(digit).collect()))
        .parse(input)
}

pub(crate) struct Cursor<'a> {
    /// The text up to the end of the formula. Spans count from its start.
    pub text: &'a str,
    pub rest: &'a str,
    /// The names that are read whole.
    pub declared: &'a [String],
    pub tokens: Vec<Token>,
    pub gap: Gap,
}

impl<'a> Cursor<'a> {
    /// From here up to where `rest` begins.
    pub fn span_to(&self, rest: &str) -> Span {
        self.text.len() - self.rest.len()..self.text.len() - rest.len()
    }

    /// Takes the text up to `rest` as these tokens.
    pub fn take(&mut self, rest: &'a str, kinds: impl IntoIterator<Item = Kind>) {
        let span = self.span_to(rest);
        for kind in kinds {
            let (span, gap) = (span.clone(), std::mem::take(&mut self.gap));
            self.tokens.push(Token { kind, span, gap });
        }
        self.rest = rest;
    }

    /// The number with these digits around its decimal point, which ends where `rest` begins.
    pub fn number(&self, rest: &str, whole: &str, fraction: &str) -> Result<Kind> {
        let digits = whole.len() + fraction.len();
        Limit::Digits
            .check(digits)
            .map_err(|error| error.at(self.span_to(rest)))?;
        if let (Ok(short), "") = (whole.parse::<u64>(), fraction) {
            return Ok(Kind::Number(Box::new(Integer::from(short).into())));
        }
        let numerator = [whole, fraction]
            .concat()
            .parse()
            .map_err(|_| Error::internal("digits are no number"))?;
        let denominator = Integer::from(10).pow(fraction.len() as u32);
        Ok(Kind::Number(Box::new(number::ratio(
            numerator,
            denominator,
        ))))
    }
}
