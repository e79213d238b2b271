//! The words under the picture: what is drawn, and the ideal of each region.

use num_traits::Zero;

use crate::algebra::{Base, Polynomial, Rational};
use crate::context;
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::graph::Divisor;
use crate::render::abbreviations::Abbreviations;
use crate::report::{Input, Mixed, UNASKED_WORK};
use crate::value::{Formula, Value};

/// Words and mathematics in turn.
pub type Phrase = Vec<Value>;

/// A region that the key names.
pub struct Listed {
    pub number: usize,
    pub divisor: Divisor,
    /// Where to find it, if it has no label.
    pub point: Option<[Rational; 2]>,
}

pub struct Key {
    /// Sentences that come first.
    pub caption: Vec<Phrase>,
    /// What the entries are.
    pub heading: Phrase,
    /// One for each region that is listed.
    pub entries: Vec<Phrase>,
    /// What the names in those stand for.
    pub definitions: Vec<Phrase>,
}

fn symbol(stem: char, index: usize) -> Value {
    Polynomial::product([(Base::Letter(format!("{stem}{index}").into()), 1)]).into()
}

pub fn point(lead: &str, c: &[Rational]) -> Phrase {
    vec![
        format!("{lead} (").into(),
        c[0].clone().into(),
        ", ".into(),
        c[1].clone().into(),
        ")".into(),
    ]
}

/// The generators of the listed ideals, if they were asked for, or are quick to find and to read.
fn generators(mixed: &Mixed, listed: &[Listed]) -> Result<Option<Vec<StandardBasis>>> {
    const READABLE: usize = 500;
    let all = || -> Result<Vec<StandardBasis>> {
        let divisors = listed.iter().map(|region| &region.divisor);
        divisors.map(|divisor| mixed.generators(divisor)).collect()
    };
    match mixed.has_generators() {
        true => all().map(Some),
        false if mixed.has_equations() => {
            let found = context::unasked(UNASKED_WORK, all)?;
            Ok(found.filter(|all| {
                all.iter()
                    .map(|ideal| ideal.polynomials.len())
                    .sum::<usize>()
                    <= READABLE
            }))
        }
        false => Ok(None),
    }
}

impl Key {
    /// `count` is the number of all the regions.
    pub fn new(input: &Input, mixed: &Mixed, listed: &[Listed], count: usize) -> Result<Self> {
        let generators = generators(mixed, listed)?;
        let (stem, what) = match generators {
            Some(_) => ('J', "The mixed multiplier ideal"),
            None => ('D', "The antinef divisor of the ideal"),
        };
        let which = match listed.len() {
            all if all == count => "each region".into(),
            some => {
                format!("each of the {some} regions that have room for a label, of {count} in all")
            }
        };
        let mut ideals = match generators {
            Some(all) => Vec::from_iter(all.into_iter().map(Value::from)),
            None => listed
                .iter()
                .map(|region| (&region.divisor).into())
                .collect(),
        };
        let mut abbreviations = Abbreviations::new(input);
        abbreviations.shorten(&mut ideals)?;
        let entry = |(region, ideal): (&Listed, Value)| {
            let place = region.point.iter().flat_map(|c| point(" at", c));
            [symbol(stem, region.number), " = ".into(), ideal]
                .into_iter()
                .chain(place)
                .collect()
        };
        let definition =
            |[name, factor]: [Polynomial; 2]| vec![name.into(), " = ".into(), factor.into()];
        Ok(Self {
            caption: [inputs(input)]
                .into_iter()
                .filter(|phrase| !phrase.is_empty())
                .collect(),
            heading: vec![format!("{what} in {which}:").into()],
            entries: listed.iter().zip(ideals).map(entry).collect(),
            definitions: abbreviations.definitions().map(definition).collect(),
        })
    }
}

/// Which exponent belongs to which ideal.
fn inputs(input: &Input) -> Phrase {
    let mut phrase = Phrase::new();
    for (number, polynomials) in (1..).zip(input.generators()) {
        let generators = StandardBasis {
            polynomials,
            isolating: Vec::new(),
        };
        let (lead, verb) = if number == 1 {
            ("", " is the exponent of ")
        } else {
            (", and ", " that of ")
        };
        phrase.extend([
            lead.into(),
            symbol('c', number),
            verb.into(),
            generators.into(),
        ]);
    }
    if let Some(surface) = input.surface_ideals().first() {
        match surface.name() {
            Some(name) => phrase.push(format!(", on {name}").into()),
            None => {
                for (place, equation) in surface.equations().into_iter().enumerate() {
                    let lead = if place == 0 { ", on " } else { ", " };
                    phrase.extend([lead.into(), equation.into(), " = 0".into()]);
                }
            }
        }
    }
    if !phrase.is_empty() {
        let point = input.point().filter(|point| {
            point
                .iter()
                .any(|c| !c.rational().is_some_and(|c| c.is_zero()))
        });
        if let Some(point) = point {
            let separator = input.separator();
            for (place, coordinate) in point.into_iter().enumerate() {
                phrase.extend([
                    if place == 0 { ", at (" } else { separator }.into(),
                    coordinate.into(),
                ]);
            }
            phrase.push(")".into());
        }
        for minimal in input.field() {
            phrase.extend([", where ".into(), minimal.into(), " = 0".into()]);
        }
        phrase.push(".".into());
    }
    phrase
}

pub fn polytope(mixed: &Mixed) -> Phrase {
    let mut phrase = vec!["Shaded: the lct polytope".into()];
    for facet in &mixed.lct_polytope {
        phrase.extend([", ".into(), Formula::Inequality(facet.clone()).into()]);
    }
    phrase.push(".".into());
    phrase
}

/// Entries that stand side by side.
pub struct Row {
    pub entries: std::ops::Range<usize>,
    /// The columns of the key, of which it may not fill all.
    pub columns: usize,
}

impl Key {
    /// Entries of these widths in equal columns: as many as make the fewest rows. One that is too
    /// wide for a column has a row to itself.
    pub fn rows(widths: &[f64], page: f64) -> Vec<Row> {
        const GAP: f64 = 8.0;
        let in_columns = |columns: usize| {
            let fits = |k: usize| widths[k] + GAP <= page / columns as f64;
            let mut rows: Vec<Row> = Vec::new();
            for k in 0..widths.len() {
                match rows.last_mut() {
                    Some(row) if row.entries.len() < columns && fits(k) && fits(k - 1) => {
                        row.entries.end += 1
                    }
                    _ => rows.push(Row {
                        entries: k..k + 1,
                        columns,
                    }),
                }
            }
            rows
        };
        (1..=4)
            .map(in_columns)
            .min_by_key(Vec::len)
            .unwrap_or_default()
    }
}
