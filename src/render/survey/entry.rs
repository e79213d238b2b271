//! A report as one row.

use super::columns::{Column, Shown, Source, has, plural};
use crate::algebra::Polynomial;
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::render::abbreviations::Abbreviations;
use crate::render::format::{Style, Written};
use crate::render::latex::typed;
use crate::render::rows::Rows;
use crate::render::words::{join, on_one_line};
use crate::render::{fields, points};
use crate::report::{Answer, Input, Invariant, Report};
use crate::value::{Fields, Value};

/// The generators of one ideal. The maximal ideal of a surface goes by the surface.
fn understood(input: &Input) -> Option<Value> {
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

fn find(fields: &Fields, key: &str) -> Value {
    let field = fields.iter().find(|field| field.0 == key);
    field.map_or(Value::Absent, |field| field.1.clone())
}

/// The values of one input. The first under a key counts.
#[derive(Clone, Default)]
pub struct Entry {
    pub fields: Fields,
    /// The headings and the cells of its row in the sheet that was read.
    pub cells: Vec<(String, Value)>,
    /// Its input as it was typed, if people are to see that, and the letters that this may hold.
    pub typed: Option<String>,
    pub letters: Vec<String>,
    /// What the letters of its field stand for.
    meanings: Option<String>,
    /// The invariants that are not defined, each with the reason.
    undefined: Vec<(Invariant, &'static str)>,
    /// The factors that have a name in its generators.
    pub definitions: Vec<[Polynomial; 2]>,
}

/// A line beneath a row.
pub struct Detail {
    pub label: Value,
    pub value: Value,
}

impl Entry {
    pub fn new(fields: Fields) -> Self {
        Self {
            fields,
            ..Self::default()
        }
    }

    /// Adds the values of a report, with a list for each key of the jumps that has a column.
    pub fn with(
        mut self,
        report: &Report,
        columns: &[Column],
        omitted: &Fields,
        is_for_people: bool,
    ) -> Written<Self> {
        let is_shown = |key: &str| {
            let is_seen = |column: &Column| !is_for_people || column.shown != Shown::Nowhere;
            (columns.iter()).any(|column| column.key == key && is_seen(column))
        };
        self.letters = fields::letters(&report.input);
        self.typed = (self
            .typed
            .filter(|text| typed::latex(text, &self.letters).is_some()))
        .map(|text| on_one_line(&text));
        self.meanings = report.input.number_field().and_then(fields::meanings);
        if let Answer::Invariants(invariants, _) = &report.answer {
            self.undefined.clone_from(&invariants.undefined);
        }
        let left_out = self.left_out(columns).into_iter();
        let left_out = left_out.map(|[names, reason]| format!("{names}: {reason}"));
        let left_out = Some(join(left_out, "; ")).filter(|words| !words.is_empty());
        let mut fields = std::mem::take(&mut self.fields);
        fields.push(("field", self.meanings.clone().into()));
        fields.push(("left_out", left_out.into()));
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
        fields.extend(understood(&report.input).map(|input| ("input", input)));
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
            ..self
        })
    }

    pub fn value(&self, key: &str) -> Value {
        find(&self.fields, key)
    }

    /// The value in a column. Each part of a record that was omitted says so.
    pub fn get(&self, column: &Column) -> Value {
        if let Source::Sheet(heading) = &column.source {
            let exact = self.cells.iter().find(|cell| cell.0 == *heading);
            let alike = || {
                self.cells
                    .iter()
                    .find(|cell| cell.0.eq_ignore_ascii_case(heading))
            };
            return exact
                .or_else(alike)
                .map_or(Value::Absent, |cell| cell.1.clone());
        }
        let (key, part) = column.key.split_once('.').unwrap_or((&column.key, ""));
        match self.value(key) {
            Value::Record(parts) if !part.is_empty() => find(&parts, part),
            value => value,
        }
    }

    /// What people see before the input: its name, unless that has a column or was not chosen.
    pub fn prefix(&self, columns: &[Column]) -> Value {
        let is_hidden = |column: &Column| column.key == "name" && column.shown == Shown::Nowhere;
        (columns.iter().any(is_hidden).then(|| self.value("name"))).into()
    }

    /// What the letters of the field stand for, if people see one of them.
    pub fn field(&self, columns: &[Column]) -> Option<&str> {
        let meanings = self.meanings.as_deref()?;
        let is_shown = |key| (columns.iter()).any(|c| c.key == key && c.shown != Shown::Nowhere);
        // Roots are typed as such, and have no equation that ends in 0.
        let is_in_input = self.typed.is_none() || meanings.contains("= 0");
        let is_seen =
            is_shown("generators") || is_shown("start") || (is_shown("input") && is_in_input);
        (is_seen && !is_shown("field")).then_some(meanings)
    }

    /// Each reason why cells that people see are blank, after the titles of those.
    fn left_out(&self, columns: &[Column]) -> Vec<[String; 2]> {
        let mut groups: Vec<[String; 2]> = Vec::new();
        for column in columns.iter().filter(|column| column.is_beside()) {
            let key = column.invariant();
            let Some((_, reason)) = self.undefined.iter().find(|one| Some(one.0) == key) else {
                continue;
            };
            match groups.iter_mut().find(|group| group[1] == *reason) {
                Some(group) => group[0] += &format!(", {}", column.title),
                None => groups.push([format!("no {}", column.title), (*reason).into()]),
            }
        }
        groups
    }

    /// What stands beneath the row. Each ideal of a chain has a line, with its jumping number.
    pub fn details(&self, columns: &[Column]) -> Result<Vec<Detail>> {
        let mut details = Vec::new();
        let has_column = |key| (columns.iter()).any(|c| c.key == key && c.shown != Shown::Nowhere);
        if !has_column("left_out") {
            let left_out = self.left_out(columns).into_iter();
            details.extend(
                left_out
                    .map(|words| words.map(Value::from))
                    .map(|[label, value]| Detail { label, value }),
            );
        }
        for key in ["error", "help", "note"]
            .into_iter()
            .filter(|key| !has_column(key))
        {
            if let value @ Value::Text(_) = self.value(key) {
                let label = key.into();
                details.push(Detail { label, value });
            }
        }
        for column in columns
            .iter()
            .filter(|column| column.shown == Shown::Beneath)
        {
            match self.get(column) {
                Value::Absent => {}
                Value::List(items) if items.length == 0 => {}
                ideals if column.key == "generators" && has(columns, "jumping_numbers") => {
                    for (lambda, ideal) in self.value("jumping_numbers").items().zip(ideals.items())
                    {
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
