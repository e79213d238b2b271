//! Names for the long factors that recur in generators, for the formats that people read.

use std::collections::HashMap;

use super::cells::Visit;
use super::fields;
use super::format::Written;
use crate::algebra::{Base, Polynomial, Term};
use crate::context;
use crate::error::Result;
use crate::report::Input;
use crate::value::Value;

/// A sum of more characters than this is worth a name.
const LONG: usize = 20;
/// A chain is streamed, so a factor is named if it recurs within this many rows.
const WINDOW: usize = 64;

pub(super) struct Abbreviations {
    /// No letter of the input begins with it.
    stem: String,
    /// The place in `named` of each factor, under its text.
    places: HashMap<String, usize>,
    named: Vec<Polynomial>,
}

fn factors(polynomial: &Polynomial) -> impl Iterator<Item = &Polynomial> {
    let powers = polynomial.terms().iter().flat_map(Term::powers);
    powers.filter_map(|(base, _)| match base {
        Base::Sum(sum) => Some(sum),
        Base::Letter(_) => None,
    })
}

impl Abbreviations {
    pub fn new(input: &Input) -> Self {
        let letters = fields::letters(input);
        let is_free = |stem: &char| !letters.iter().any(|letter| letter.starts_with(*stem));
        let stem = "fghpq".chars().chain('G'..='Z').find(is_free);
        Self {
            stem: stem.map_or("factor".into(), String::from),
            places: HashMap::new(),
            named: Vec::new(),
        }
    }

    /// Shortens the ideals among the values, and leaves the others as they are.
    pub fn shorten<'a>(&mut self, values: impl IntoIterator<Item = &'a mut Value>) -> Result<()> {
        let ideals = values.into_iter().filter_map(|value| match value {
            Value::Ideal(ideal) => Some(&mut ideal.polynomials),
            _ => None,
        });
        let (generators, mut counts) = (Vec::from_iter(ideals.flatten()), HashMap::new());
        for generator in &generators {
            context::check()?;
            self.count(generator, &mut counts);
        }
        for generator in generators {
            context::check()?;
            *generator = match self.name(generator) {
                Some(name) => Polynomial::product([(name, 1)]),
                None => self.with_names(generator),
            };
        }
        Ok(())
    }

    /// Visits the cells that `rows` gives under these keys, with their ideals shortened.
    pub fn visit_cells(
        &mut self,
        rows: &dyn Fn(Visit<'_>) -> Written,
        keys: &[&str],
        visit: Visit<'_>,
    ) -> Written {
        if !keys.contains(&"generators") {
            return rows(visit);
        }
        let mut window = Vec::new();
        let mut pass_on = |window: &mut Vec<Vec<Value>>| {
            self.shorten(window.iter_mut().flatten())?;
            window.drain(..).try_for_each(|cells| visit(&cells))
        };
        rows(&mut |cells| {
            window.push(cells.to_vec());
            match window.len() {
                WINDOW => pass_on(&mut window),
                _ => Ok(()),
            }
        })?;
        pass_on(&mut window)
    }

    /// Each name, and what it stands for.
    pub fn definitions(&self) -> impl Iterator<Item = [Polynomial; 2]> {
        self.named.iter().enumerate().map(|(place, factor)| {
            let name = Polynomial::product([(self.letter(place), 1)]);
            [name, self.with_names(factor)]
        })
    }

    fn count(&mut self, polynomial: &Polynomial, counts: &mut HashMap<String, usize>) {
        let text = (polynomial.terms().len() > 1).then(|| polynomial.to_string());
        if let Some(text) = text.filter(|text| text.len() > LONG) {
            if self.places.contains_key(&text) {
                return;
            }
            let count = counts.entry(text.clone()).or_default();
            *count += 1;
            if *count > 1 {
                self.places.insert(text, self.named.len());
                return self.named.push(polynomial.clone());
            }
        }
        factors(polynomial).for_each(|factor| self.count(factor, counts));
    }

    fn letter(&self, place: usize) -> Base {
        Base::Letter(format!("{}{}", self.stem, place + 1).into())
    }

    fn name(&self, sum: &Polynomial) -> Option<Base> {
        let place = self.places.get(&sum.to_string())?;
        Some(self.letter(*place))
    }

    fn with_names(&self, polynomial: &Polynomial) -> Polynomial {
        let power = |(base, exponent): &(Base, u32)| match base {
            Base::Sum(sum) => {
                let unnamed = || Base::Sum(self.with_names(sum));
                (self.name(sum).unwrap_or_else(unnamed), *exponent)
            }
            Base::Letter(_) => (base.clone(), *exponent),
        };
        let term =
            |term: &Term| Term::new(term.coefficient().clone(), term.powers().iter().map(power));
        Polynomial::new(polynomial.terms().iter().map(term))
    }
}
