//! A report as one row.

use super::columns::{Column, Shown, plural};
use crate::algebra::Polynomial;
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::render::abbreviations::Abbreviations;
use crate::render::format::{Style, Written};
use crate::render::rows::Rows;
use crate::render::words::join;
use crate::render::{fields, points};
use crate::report::{Input, Report};
use crate::value::{Fields, Value};

/// The generators of one ideal. The maximal ideal of a surface goes by the surface.
fn typed(input: &Input) -> Option<Value> {
    let polynomials = match input {
        Input::Equations(ideal) => ideal.polynomials(),
        Input::Surface(ideal) if !ideal.generators.is_empty() => ideal.polynomials(),
        Input::Surface(surface) => match surface.name() {
            Some(name) => return Some(name.into()),
            None => surface.equations(),
        },
        _ => return None,
    };
    let text = join(polynomials.iter().map(ToString::to_string), ", ");
    Some(Value::either(Value::list(polynomials), text))
}

/// The values of one input. The first under a key counts.
pub struct Entry {
    fields: Fields,
    /// The factors that have a name in its generators.
    pub definitions: Vec<[Polynomial; 2]>,
}

/// A line beneath a row.
pub struct Detail {
    pub label: Value,
    pub value: Value,
}

impl From<Fields> for Entry {
    fn from(fields: Fields) -> Self {
        Self {
            fields,
            definitions: Vec::new(),
        }
    }
}

impl Entry {
    /// The row of a report, with a list for each key of the jumps that is among `keys`.
    pub fn new(
        report: &Report,
        mut fields: Fields,
        keys: &[String],
        omitted: &Fields,
        is_for_people: bool,
    ) -> Written<Self> {
        let is_shown = |key: &str| keys.iter().any(|shown| shown == key);
        let style = Style::default();
        let mut rows = Rows::of(report, &style);
        let start = rows
            .as_ref()
            .and_then(|rows| rows.start().into_iter().skip(1).last());
        for (key, reason) in fields::omitted(report).iter().flatten().chain(omitted) {
            fields.push((
                key,
                Value::either("omitted", format!("omitted: {}", reason.text()?)),
            ));
            rows.take_if(|_| *key == "jumps");
        }
        fields.extend(typed(&report.input).map(|input| ("input", input)));
        fields.extend(fields::answer(report));
        fields.push(("singular_points", points::summary(&report.place)?.into()));

        let jump_keys = rows.as_ref().map_or(Vec::new(), Rows::keys);
        let (mut lists, size) = (
            vec![Vec::new(); jump_keys.len()],
            Budget::new(Limit::RecordSize),
        );
        if let Some(rows) = rows {
            let mut count = 0usize;
            rows.visit(|link| {
                count += 1;
                for ((key, value), list) in rows.fields(link).into_iter().zip(&mut lists) {
                    if is_shown(plural(key)) {
                        size.spend((size_of::<Value>() * value.items().size_hint().0) as u64)?;
                        list.push(value);
                    }
                }
                Ok(())
            })?;
            fields.push(("jumps", count.into()));
        }
        let mut start = match start.filter(|_| is_shown("start")) {
            Some((key, value)) if is_for_people && key != "generators" => {
                format!("{key} {}", value.text()?).into()
            }
            start => Value::from(start.map(|field| field.1)),
        };
        let mut abbreviations = Abbreviations::new(&report.input);
        if is_for_people {
            abbreviations.shorten(lists.iter_mut().flatten().chain([&mut start]))?;
        }
        fields.extend(
            jump_keys
                .into_iter()
                .map(plural)
                .zip(lists.into_iter().map(Value::list)),
        );
        fields.push(("start", start));
        let definitions = abbreviations.definitions().collect();
        Ok(Self {
            fields,
            definitions,
        })
    }

    /// The value under the key of a column. Each part of a record that was omitted says so.
    pub fn get(&self, key: &str) -> Value {
        let find = |fields: &Fields, key: &str| {
            let field = fields.iter().find(|field| field.0 == key);
            field.map_or(Value::Absent, |field| field.1.clone())
        };
        let (key, part) = key.split_once('.').unwrap_or((key, ""));
        match find(&self.fields, key) {
            Value::Record(parts) if !part.is_empty() => find(&parts, part),
            value => value,
        }
    }

    /// What stands beneath the row. Each ideal of a chain has a line, with its jumping number.
    pub fn details(&self, columns: &[Column]) -> Result<Vec<Detail>> {
        let mut details = Vec::new();
        for column in columns
            .iter()
            .filter(|column| column.shown == Shown::Beneath)
        {
            match self.get(&column.key) {
                Value::Absent => {}
                Value::List(items) if items.length == 0 => {}
                ideals if column.key == "generators" => {
                    for (lambda, ideal) in self.get("jumping_numbers").items().zip(ideals.items()) {
                        details.push(Detail {
                            label: lambda?,
                            value: ideal?,
                        });
                    }
                }
                value => details.push(Detail {
                    label: column.title.as_str().into(),
                    value,
                }),
            }
        }
        Ok(details)
    }
}
