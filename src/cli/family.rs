//! The values of `--let`: one for each letter, or in a batch a family of them.

use std::ops::RangeInclusive;

use super::failure::{Failure, Outcome};

/// A letter and the text of its value.
pub type Assignment = (String, String);

#[derive(Clone)]
enum Values {
    One(String),
    Range(RangeInclusive<i64>),
}

/// A letter with all its values.
#[derive(Clone)]
pub struct Parameter {
    letter: String,
    values: Vec<Values>,
}

/// The parts between the commas that stand in no bracket.
fn items(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0isize;
    let parts = text.split(move |c: char| {
        depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        c == ',' && depth == 0
    });
    parts.map(str::trim)
}

fn values(text: &str) -> Result<Values, String> {
    let Some((first, last)) = text.split_once("..") else {
        return Ok(Values::One(text.into()));
    };
    match [first, last].map(|end| end.trim().parse::<i64>()) {
        [Ok(first), Ok(last)] if first <= last => Ok(Values::Range(first..=last)),
        _ => Err("a range has two integers below 2^63 in increasing order, as in n=3..20".into()),
    }
}

/// Reads `t=1/2`, `n=3..20`, `n=3,5,8` or `a=1,b=2`.
pub fn parameters(text: &str) -> Result<Vec<Parameter>, String> {
    let mut all: Vec<Parameter> = Vec::new();
    for item in items(text) {
        let (letter, value) = item
            .split_once('=')
            .map_or((None, item), |(letter, value)| (Some(letter), value));
        all.extend(letter.map(|letter| Parameter {
            letter: letter.trim().into(),
            values: Vec::new(),
        }));
        let parameter = all
            .last_mut()
            .ok_or("give a letter and its value, as in t=1/2")?;
        parameter.values.push(values(value.trim())?);
    }
    Ok(all)
}

impl Values {
    fn count(&self) -> u128 {
        match self {
            Self::One(_) => 1,
            Self::Range(range) => u128::from(range.end().abs_diff(*range.start())) + 1,
        }
    }
}

impl Parameter {
    fn count(&self) -> u128 {
        self.values.iter().map(Values::count).sum()
    }

    fn nth(&self, mut place: u128) -> Option<Assignment> {
        let within = |values: &&Values| {
            place
                .checked_sub(values.count())
                .map(|rest| place = rest)
                .is_none()
        };
        let value = match self.values.iter().find(within)? {
            Values::One(text) => text.clone(),
            Values::Range(range) => range
                .start()
                .checked_add_unsigned(place.try_into().ok()?)?
                .to_string(),
        };
        Some((self.letter.clone(), value))
    }
}

/// Every way to give each letter one of its values. The last letter changes fastest.
#[derive(Clone)]
pub struct Family {
    parameters: Vec<Parameter>,
    pub size: usize,
}

impl Family {
    pub fn new(options: &[Vec<Parameter>]) -> Outcome<Self> {
        let parameters = options.concat();
        let times = |size: usize, parameter: &Parameter| {
            size.checked_mul(parameter.count().try_into().ok()?)
        };
        let size = parameters.iter().try_fold(1, times);
        let size = size
            .ok_or_else(|| Failure::usage("the family of --let has too many members to count"))?;
        Ok(Self { parameters, size })
    }

    pub fn member(&self, number: usize) -> Vec<Assignment> {
        let mut rest = number as u128;
        let assign = |parameter: &Parameter| {
            let place = rest % parameter.count();
            rest /= parameter.count();
            parameter.nth(place)
        };
        let mut member = Vec::from_iter(self.parameters.iter().rev().filter_map(assign));
        member.reverse();
        member
    }

    /// The values for a command that takes one input.
    pub fn only(&self) -> Outcome<Vec<Assignment>> {
        if self.size > 1 {
            return Err(Failure::usage("--let gives a letter several values")
                .suggest("give it one, with a point for decimals; the command `batch` runs through a family"));
        }
        Ok(self.member(0))
    }

    /// The text that stands for the family in a journal.
    pub fn description(&self) -> Vec<String> {
        let text = |values: &Values| match values {
            Values::One(text) => text.clone(),
            Values::Range(range) => format!("{}..{}", range.start(), range.end()),
        };
        let line = |parameter: &Parameter| {
            format!(
                "{}={}",
                parameter.letter,
                Vec::from_iter(parameter.values.iter().map(text)).join(",")
            )
        };
        self.parameters.iter().map(line).collect()
    }
}
