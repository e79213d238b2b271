//! The numbers and bullets of a list, which look like coefficients and signs.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n, take_while1};
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::delimited;

use crate::hint::Remark;
use crate::parse::formula::cursor::Parsed;
use crate::parse::lexeme::{is_blank, lex, trim};
use crate::parse::passage::Passage;
use crate::parse::run::look;
use crate::parse::shape::Shape;
use crate::parse::statement::head::Head;

/// What stands above a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Above {
    #[default]
    Nothing,
    Title,
    Equation,
}

/// What is known of the list so far.
#[derive(Default)]
pub(super) struct List {
    number: Option<u64>,
    /// The last number such as `1.2`.
    section: Option<[u64; 2]>,
    has_letters: bool,
    /// A bullet that is also an operator, and its indentation.
    bullet: Option<(char, usize)>,
}

/// A mark that can be nothing else.
fn plain_mark(input: &str) -> Parsed<'_, &str> {
    let option = delimited(char('['), take_while1(|c| c != ']'), char(']'));
    let word = alt((tag("Example"), tag("Exercise"), tag("Case"), tag("Curve")));
    alt((
        recognize(satisfy(|c| matches!(c, '①'..='⒛'))),
        recognize((digit1, tag(".-"), satisfy(is_blank))),
        recognize((one_of("-*+"), tag(" ["), one_of(" xX"), tag("] "))),
        recognize((word, char(' '), numeral, one_of(".)"), satisfy(is_blank))),
        recognize(one_of("•◦▪▫■□●○‣⁃·∙➢➤►▶→✓\u{f0b7}\u{f0a7}")),
        recognize((tag("\\item"), opt(option))),
        recognize((alt((numeral, letters)), opt(char('.')), char(')'))),
        recognize((
            digit1,
            char('.'),
            digit1,
            many0_count((char('.'), digit1)),
            char('.'),
        )),
        tag("o\t"),
    ))
    .parse(input)
}

fn numeral(input: &str) -> Parsed<'_, &str> {
    let letter = satisfy(|c| matches!(c, 'a'..='f'));
    recognize((digit1, many0_count((char('.'), digit1)), opt(letter))).parse(input)
}

fn letters(input: &str) -> Parsed<'_, &str> {
    alt((
        take_while_m_n(2, 6, |c| "ivx".contains(c)),
        take_while_m_n(2, 6, |c| "IVX".contains(c)),
        recognize(satisfy(|c| c.is_ascii_alphabetic())),
    ))
    .parse(input)
}

/// A number or a letter in brackets or before a full stop, or a number alone.
fn counter(input: &str) -> Parsed<'_, &str> {
    let count = || alt((numeral, letters));
    alt((
        delimited(char('('), count(), char(')')),
        delimited(char('['), count(), char(']')),
        (alt((digit1, letters)), char('.')).map(|parts| parts.0),
        digit1,
    ))
    .parse(input)
}

/// Whether a number ends in its point, as Mathematica's floating-point numbers do.
fn has_bare_point(text: &str) -> bool {
    let is_one = |w: &[u8]| w[0].is_ascii_digit() && w[1] == b'.' && matches!(w[2], b' ' | b'*');
    text.as_bytes().windows(3).any(is_one)
}

/// The two parts of a number such as `1.2` that stands before a formula, and that formula.
fn section(line: &str) -> Option<([u64; 2], &str)> {
    let number = nom::character::complete::u64;
    let found: Parsed<'_, _> = (number, char('.'), number, satisfy(is_blank)).parse(line);
    let (rest, (major, _, minor, _)) = found.ok()?;
    let is_operand = trim(rest).starts_with(|c: char| c.is_alphanumeric() || "($".contains(c));
    (major > 0 && is_operand).then_some(([major, minor], rest))
}

fn counter_remark(mark: &str) -> Remark {
    Remark::new(format!(
        "`{mark}` is read as the number of an item in a list"
    ))
    .suggest("write * after a coefficient")
}

/// Whether the dash of `- y^2-x^3` is the only sign with a space after it.
fn has_lone_dash(line: &str) -> bool {
    (line.strip_prefix("- ")).is_some_and(|rest| {
        rest.contains(['+', '-']) && !rest.contains("+ ") && !rest.contains("- ")
    })
}

impl List {
    /// A line with no mark ends a list of bullets, unless it is indented further.
    pub fn pass(&mut self, indent: usize) {
        self.bullet.take_if(|bullet| indent <= bullet.1);
    }

    /// Takes off the mark that a line begins with, and tells whether it has one. `below` is the next
    /// line that is not blank, which a text that is no file does not have.
    pub fn take_mark(
        &mut self,
        line: &mut Passage,
        above: Above,
        mut below: Option<impl FnMut() -> String>,
    ) -> bool {
        let (span, content) = (line.run().span(), line.run().source());
        let is_file = below.is_some();
        let found = (plain_mark(content).ok().map(|(rest, _)| (rest, None)))
            .or_else(|| self.sectioned(content, below.as_mut()?))
            .or_else(|| self.counted(content, is_file))
            .or_else(|| self.bulleted(content, span.start, above, below?));
        let Some((rest, remark)) = found else {
            if is_file && above == Above::Nothing && has_lone_dash(content) {
                let remark = Remark::new("the first `-` is read as a minus sign");
                (line.remarks).push(remark.suggest("take it away if it is the bullet of a list"));
            }
            self.pass(span.start);
            return false;
        };
        let end = span.end - rest.len();
        if let Some(number) = content
            .split([')', '.'])
            .next()
            .and_then(|n| n.parse().ok())
        {
            self.number = Some(number);
        }
        line.remarks.extend(remark);
        // A lexeme may reach from the mark into the formula, as `.3` does in `1.2.3x`.
        let marks = line.lexemes.partition_point(|lexeme| lexeme.start < end);
        let reach = line.lexemes[..marks]
            .last()
            .map_or(end, |last| last.end.max(end));
        line.lexemes.splice(..marks, lex(&line.text, end..reach));
        true
    }

    /// `1.1`, `1.2` and so on are numbers of items where they count up from the first.
    fn sectioned<'a>(
        &mut self,
        line: &'a str,
        below: impl FnOnce() -> String,
    ) -> Option<(&'a str, Option<Remark>)> {
        let (number @ [major, minor], rest) = section(line)?;
        let is_next = self.section.is_some_and(|last| {
            last == [major, minor.wrapping_sub(1)] || (minor == 1 && last[0] == major - 1)
        });
        let is_first = || section(trim(&below())).is_some_and(|next| next.0 == [major, 2]);
        if !(is_next || (minor == 1 && is_first())) {
            return None;
        }
        self.section = Some(number);
        Some((rest, Some(counter_remark(&format!("{major}.{minor}")))))
    }

    fn counted<'a>(&mut self, line: &'a str, is_file: bool) -> Option<(&'a str, Option<Remark>)> {
        let (rest, count) = counter(line).ok()?;
        let (mark, item) = (&line[..line.len() - rest.len()], trim(rest));
        let (is_spaced, is_bare) = (rest.starts_with(is_blank), mark == count);
        let number = count.parse::<u64>().ok();
        let is_next = number.is_some_and(|n| n == 1 || Some(n - n.min(1)) == self.number);
        let is_bold_name = item.starts_with("**") && item.contains("**:");
        let is_operand = (is_bold_name
            || !item.starts_with(['+', '*', '/', '^', '=', ',', ')', '.', '·', '×']))
            && (is_next || !item.starts_with("- "));
        let is_mark = if count.starts_with(char::is_alphabetic) {
            let is_first = matches!(count, "a" | "i" | "A" | "I");
            let is_variable = look(item, |item| item.has(count));
            is_spaced && (self.has_letters || mark.ends_with('.') || (is_first && !is_variable))
        } else if is_bare {
            is_file
                && (is_next || rest.starts_with("  "))
                && is_spaced
                && !item.starts_with(['-', '−'])
                && !rest.starts_with('\t')
        } else if mark.ends_with('.') {
            !rest.starts_with(|c: char| c.is_ascii_digit())
                && (is_next || (is_spaced && !has_bare_point(item)))
        } else {
            is_spaced || is_next
        };
        if !is_mark || !is_operand || item.is_empty() {
            return None;
        }
        self.has_letters = count.starts_with(char::is_alphabetic);
        self.number = number.or(self.number);
        let is_doubtful = !self.has_letters && number != Some(1) && (is_bare || !is_next);
        Some((rest, is_doubtful.then(|| counter_remark(mark))))
    }

    fn bulleted<'a>(
        &mut self,
        line: &'a str,
        indent: usize,
        above: Above,
        below: impl FnOnce() -> String,
    ) -> Option<(&'a str, Option<Remark>)> {
        let sign = line.chars().next().filter(|c| "-–—*+".contains(*c))?;
        let rest = Some(&line[sign.len_utf8()..]).filter(|rest| rest.starts_with(is_blank))?;
        let item = trim(rest);
        let is_plain = item.starts_with(['$', '`', '-'])
            || item.starts_with("\\(")
            || item.contains(':')
            || look(item, Shape::of).is_label()
            || look(item, Head::of).is_some_and(|head| head.is_usual());
        let is_repeated = || {
            let below = below();
            let next = below.get(indent..).and_then(|next| next.strip_prefix(sign));
            next.is_some_and(|next| next.starts_with(is_blank)) && trim(&below[..indent]).is_empty()
        };
        let is_bullet = is_plain
            || self
                .bullet
                .is_some_and(|(ours, depth)| ours == sign && indent <= depth)
            || match (above, sign) {
                (Above::Equation, '*') => indent == 0 && (self.bullet.is_some() || is_repeated()),
                (Above::Equation, _) => false,
                (Above::Title, _) | (_, '*' | '+') => true,
                (Above::Nothing, _) => is_repeated(),
            };
        if !is_bullet {
            return None;
        }
        self.bullet = Some((sign, indent));
        let remark = (!is_plain && !matches!(sign, '*' | '+')).then(|| {
            Remark::new(format!(
                "the first `{sign}` is read as the bullet of a list"
            ))
            .suggest("write a minus sign with no space after it")
        });
        Some((rest, remark))
    }
}
