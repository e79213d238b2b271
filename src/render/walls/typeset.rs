//! Words and mathematics as SVG text.

use std::fmt::{self, Write};

use super::label::DIGIT;
use crate::algebra::{Rational, Spelling};
use crate::error::Result;
use crate::value::{Formula, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Face {
    Upright,
    Italic,
    Raised,
    Lowered,
}

#[derive(Clone, Copy)]
pub struct Glyph {
    character: char,
    face: Face,
}

/// Writes a script between marks that no name can hold.
struct Marked;

const RAISE: char = '^';
const LOWER: char = '\\';
const LEVEL: char = '$';

impl Spelling for Marked {
    const TIMES: &str = "";

    fn letter(&self, name: &str, out: &mut dyn Write) -> fmt::Result {
        let digits = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let (stem, index) = name.split_once('_').unwrap_or(name.split_at(digits));
        // A thin space keeps a word apart from the next factor.
        let space = if stem.chars().count() > 1 {
            "\u{2009}"
        } else {
            ""
        };
        write!(out, "{space}{stem}{LOWER}{index}{LEVEL}")
    }

    fn number(&self, size: &Rational, out: &mut dyn Write) -> fmt::Result {
        match size.is_integer() {
            true => write!(out, "{size}"),
            false => write!(out, "({size})"),
        }
    }

    fn exponent(&self, exponent: &dyn fmt::Display, out: &mut dyn Write) -> fmt::Result {
        write!(out, "{RAISE}{exponent}{LEVEL}")
    }
}

fn marked(value: &Value) -> Result<String> {
    Ok(match value {
        Value::Formula(Formula::Function(formula)) if formula.denominator.is_none() => {
            formula.numerator.spelled(&Marked)
        }
        Value::Ideal(_) => format!("({})", value.joined(", ", marked)?),
        Value::Formula(Formula::Inequality(inequality)) => format!(
            "{} < {}",
            Formula::left_side(&inequality.coefficients).spelled(&Marked),
            inequality.bound
        ),
        _ => value.text()?,
    })
}

pub fn glyphs(phrase: &[Value]) -> Result<Vec<Glyph>> {
    let mut glyphs = Vec::new();
    for value in phrase {
        if let Value::Text(words) = value {
            glyphs.extend(words.chars().map(|character| Glyph {
                character,
                face: Face::Upright,
            }));
            continue;
        }
        let mut script = None;
        for character in marked(value)?.chars() {
            match character {
                RAISE => script = Some(Face::Raised),
                LOWER => script = Some(Face::Lowered),
                LEVEL => script = None,
                _ => glyphs.push(Glyph {
                    character: if character == '-' { '−' } else { character },
                    face: script.unwrap_or(if character.is_alphabetic() {
                        Face::Italic
                    } else {
                        Face::Upright
                    }),
                }),
            }
        }
    }
    Ok(glyphs)
}

const SCRIPT: f64 = 0.72;

/// The width in type of size 1. The reader chooses the font, so this is that of a wide one.
pub fn width(glyphs: &[Glyph]) -> f64 {
    let width = |glyph: &Glyph| match (glyph.face, glyph.character) {
        (Face::Raised | Face::Lowered, _) => DIGIT * SCRIPT,
        (_, ' ' | ',' | '.' | '/' | 'i' | 'l') => 0.34,
        (_, '(' | ')' | 'f' | 't' | 'J') => 0.41,
        (_, 'x' | 'y' | 'c' | 'r' | 's') => 0.57,
        (_, 'a'..='l' | 'n'..='v' | 'z' | '0'..='9') => DIGIT,
        (_, '+' | '−' | '=' | '<') => 0.84,
        _ => 1.0,
    };
    glyphs.iter().map(width).sum()
}

/// Lines of at most this width, broken after a space or else a sign, where there is one.
pub fn lines(mut glyphs: &[Glyph], most: f64) -> Vec<&[Glyph]> {
    let mut lines = Vec::new();
    loop {
        let mut used = 0.0;
        let overflows = |glyph: &[Glyph]| {
            used += width(glyph);
            used > most
        };
        let Some(end) = glyphs.chunks(1).position(overflows) else {
            lines.push(glyphs);
            return lines;
        };
        let after = |marks: &str| {
            let place = glyphs[..end]
                .iter()
                .rposition(|glyph| marks.contains(glyph.character));
            place
                .map(|place| place + 1)
                .filter(|&place| place > end / 2)
        };
        let line;
        (line, glyphs) = glyphs.split_at(after(" ").or(after(",+−")).unwrap_or(end.max(1)));
        lines.push(line);
    }
}

/// The content of a `text` element whose type has this size.
pub fn markup(glyphs: &[Glyph], size: f64) -> String {
    let (mut markup, mut level) = (String::new(), 0.0);
    for run in glyphs.chunk_by(|a, b| a.face == b.face) {
        let text = String::from_iter(run.iter().map(|glyph| glyph.character));
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        let small = format!(r#" font-size="{:.1}""#, SCRIPT * size);
        let (mut attributes, next) = match run[0].face {
            Face::Upright => (String::new(), 0.0),
            Face::Italic => (r#" font-style="italic""#.into(), 0.0),
            Face::Raised => (small, -0.38 * size),
            Face::Lowered => (small, 0.2 * size),
        };
        // Not every browser knows `baseline-shift`.
        if next != level {
            attributes += &format!(r#" dy="{:.2}""#, next - level);
        }
        level = next;
        markup += &match attributes.is_empty() {
            true => text,
            false => format!("<tspan{attributes}>{text}</tspan>"),
        };
    }
    markup
}
