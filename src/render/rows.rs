//! A chain as one record for each ideal.

use super::cells::{Visit, select};
use super::format::{Style, Written};
use crate::error::Result;
use crate::report::{Chain, ChainOptions, Lent, Link, Place, Report};
use crate::value::{Digits, Fields, Value};

/// The keys that each jump has.
pub(super) fn keys(options: &ChainOptions, is_global: bool) -> Vec<&'static str> {
    let mut keys = vec!["lambda", "multiplicity"];
    keys.extend(is_global.then_some("colength"));
    keys.extend(
        ["divisor", "minimal", "maximal"]
            .iter()
            .filter(|_| options.divisors && !is_global),
    );
    keys.extend(options.generators.then_some("generators"));
    keys.extend(options.critical.then_some("critical"));
    keys
}

pub(super) struct Rows<'a> {
    pub chain: &'a Chain,
    is_global: bool,
    is_rational: bool,
    style: &'a Style<'a>,
}

impl<'a> Rows<'a> {
    pub fn of(report: &'a Report, style: &'a Style<'a>) -> Option<Self> {
        let is_global = matches!(report.place, Place::Global(_));
        report.chain().map(|chain| Self {
            chain,
            is_global,
            is_rational: (report.place.resolution()).is_none_or(|graph| graph.is_rational()),
            style,
        })
    }

    pub fn keys(&self) -> Vec<&'static str> {
        keys(&self.chain.options, self.is_global)
    }

    /// Those that people are shown. Without rationality, the maximal jumping divisor stands in for
    /// the minimal one.
    pub fn shown_keys(&self) -> Vec<&'static str> {
        let hidden = if self.is_rational {
            "maximal"
        } else {
            "minimal"
        };
        Vec::from_iter(self.keys().into_iter().filter(|&key| key != hidden))
    }

    /// The ideal at the beginning of the range, under some of those keys.
    pub fn start(&self) -> Fields {
        let mut fields = self.fields(&self.chain.start);
        fields.retain(|field| field.0 != "multiplicity");
        fields
    }

    pub fn fields(&self, link: &Link) -> Fields {
        let mut fields = vec![
            ("lambda", link.lambda.clone().into()),
            ("multiplicity", Value::length(link.multiplicity.clone())),
        ];
        fields.extend(
            link.divisor
                .as_ref()
                .map(|divisor| ("divisor", divisor.into())),
        );
        if let Some([_, maximal]) = &link.jumping {
            fields.push(("minimal", link.minimal().cloned().into()));
            fields.push(("maximal", maximal.clone().into()));
        }
        fields.extend(self.extras(link));
        fields
    }

    #[inline]
    pub fn has_extras(&self) -> bool {
        self.is_global || self.chain.options.generators || self.chain.options.critical
    }

    /// The fields after the divisors.
    pub fn extras(&self, link: &Link) -> Fields {
        let mut fields = Fields::new();
        fields.extend(
            self.is_global
                .then(|| ("colength", Value::length(link.colength.clone()))),
        );
        fields.extend(
            link.generators
                .clone()
                .map(|generators| ("generators", generators.into())),
        );
        fields.extend(
            link.critical
                .clone()
                .map(|all| ("critical", Value::list(all))),
        );
        fields
    }

    /// Computes each jump in turn.
    pub fn visit(&self, mut visit: impl FnMut(&Link) -> Written) -> Written {
        self.lend(|lent| visit(lent.link))
    }

    /// The same, with what each has changed.
    pub fn lend(&self, mut visit: impl FnMut(Lent<'_>) -> Written) -> Written {
        const INTERVAL: u64 = 1024;
        let (mut links, mut count) = (self.chain.links()?, 0);
        while let Some(lent) = links.advance()? {
            count += 1;
            if let Some(progress) = self.style.progress.filter(|_| count % INTERVAL == 0) {
                progress(&lent.link.lambda);
            }
            visit(lent)?;
        }
        Ok(())
    }

    /// Visits each jump as the cells under `keys`.
    pub fn visit_jumps(&self, keys: &[&str], visit: Visit<'_>) -> Written {
        let mut cells = vec![Value::Absent; keys.len()];
        self.lend(|lent| {
            let mut extras = if self.has_extras() {
                self.extras(lent.link)
            } else {
                Fields::new()
            };
            for (key, cell) in keys.iter().zip(&mut cells) {
                update(cell, key, lent, &mut extras)?;
            }
            visit(&cells)
        })
    }

    /// The same, after the start if that has an ideal.
    pub fn visit_cells(&self, keys: &[&str], visit: Visit<'_>) -> Written {
        let start = self.start();
        if start.len() > 1 {
            visit(&select(start, keys))?;
        }
        self.visit_jumps(keys, visit)
    }
}

/// Turns the cell of the last jump into that of the next, in its place.
#[inline]
fn update(
    cell: &mut Value,
    key: &str,
    Lent { link, changed }: Lent<'_>,
    extras: &mut Fields,
) -> Result<()> {
    match (key, &link.divisor, &link.jumping, &mut *cell) {
        ("lambda", ..) => *cell = link.lambda.clone().into(),
        ("multiplicity", ..) => *cell = Value::length(link.multiplicity.clone()),
        ("divisor", Some(divisor), _, Value::Digits(digits)) => digits.update(divisor, changed)?,
        ("divisor", Some(divisor), ..) => {
            let mut digits = Digits::default();
            digits.update(divisor, None)?;
            *cell = Value::Digits(digits);
        }
        ("minimal", ..) if link.minimal().is_none() => *cell = Value::Absent,
        ("minimal", _, Some([sum, _]), _) | ("maximal", _, Some([_, sum]), _) => match cell {
            Value::Reduced(last) => last.0.clone_from(&sum.0),
            _ => *cell = sum.clone().into(),
        },
        _ => {
            let place = extras.iter().position(|field| field.0 == key);
            *cell = place.map_or(Value::Absent, |place| extras.swap_remove(place).1);
        }
    }
    Ok(())
}
