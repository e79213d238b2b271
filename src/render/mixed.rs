//! Mixed multiplier ideals under their keys, and the regions of a box as one record each.

use num_traits::Zero;

use super::cells::{Visit, select};
use super::format::Written;
use crate::algebra::{Integer, Polynomial};
use crate::error::Result;
use crate::report::{Answer, Mixed, MixedIdeal, Report};
use crate::value::{Fields, Formula, Value};

/// All but the regions.
pub(super) fn answer(mixed: &Mixed) -> Fields {
    let mut fields = vec![("lct_polytope", mixed.lct_polytope.clone().into())];
    if let Some(at) = mixed.at.clone() {
        fields.extend([
            ("at", Value::list(at.point)),
            ("divisor", (&at.divisor).into()),
            ("multiplicity", Value::length(mixed.multiplicity.clone())),
            ("inequalities", at.inequalities.into()),
        ]);
        fields.extend(
            at.generators
                .map(|generators| ("generators", generators.into())),
        );
    }
    let has_from = !mixed.from.iter().all(Zero::is_zero);
    fields.extend(has_from.then(|| ("from", Value::list(mixed.from.clone()))));
    fields.extend(mixed.to.clone().map(|to| ("to", Value::list(to))));
    fields
}

/// The regions of a report that has a box.
pub(super) struct Regions<'a>(&'a Mixed);

impl<'a> Regions<'a> {
    pub fn of(report: &'a Report) -> Option<Self> {
        match &report.answer {
            Answer::Mixed(mixed) if mixed.to.is_some() => Some(Self(mixed)),
            _ => None,
        }
    }

    /// The keys that each region has.
    pub fn keys(&self) -> Vec<&'static str> {
        let mut keys = vec!["point", "divisor", "inequalities"];
        keys.extend(self.0.has_generators().then_some("generators"));
        keys
    }

    /// The columns of a table: the number of the region, and then those.
    pub fn columns(&self) -> Vec<&'static str> {
        [vec!["region"], self.keys()].concat()
    }

    /// Computes each region in turn.
    pub fn visit(&self, mut visit: impl FnMut(Fields) -> Written) -> Written {
        for ideal in self.0.regions()? {
            let MixedIdeal {
                point,
                divisor,
                inequalities,
                generators,
                ..
            } = ideal?;
            let mut fields = vec![
                ("point", Value::list(point)),
                ("divisor", Value::Divisor(divisor.0)),
                ("inequalities", inequalities.into()),
            ];
            fields.extend(generators.map(|generators| ("generators", generators.into())));
            visit(fields)?;
        }
        Ok(())
    }

    /// Visits each region as the cells under [`Self::columns`].
    pub fn visit_cells(&self, visit: Visit<'_>) -> Written {
        let (columns, mut numbers) = (self.columns(), 0u64..);
        self.visit(|mut fields| {
            fields.push(("region", numbers.next().into()));
            visit(&select(fields, &columns))
        })
    }
}

/// A table of the regions for people, each on one line. Their inequalities share few left sides, so
/// each of those heads a column of bounds. An ideal is shown by its generators, or else its divisor.
pub(super) struct Sheet<'a> {
    mixed: &'a Mixed,
    has_ideals: bool,
    /// The coefficients of each left side. `None` if the inequalities are written out.
    forms: Option<Vec<Vec<Integer>>>,
}

impl<'a> Regions<'a> {
    /// One table if the left sides have at most so many characters, and else one for the ideals and
    /// one for their inequalities.
    pub fn sheets(&self, room: usize) -> Result<Vec<Sheet<'a>>> {
        const MOST: usize = 6;
        let forms = self.0.resolution.normals()?;
        let width = |form: &Vec<Integer>| Formula::left_side(form).to_string().len();
        let sheet = |has_ideals, forms| Sheet {
            mixed: self.0,
            has_ideals,
            forms,
        };
        Ok(match forms.iter().map(width).sum::<usize>() <= room {
            true => vec![sheet(true, Some(forms))],
            false => {
                let forms = (forms.len() <= MOST).then_some(forms);
                vec![sheet(true, Some(Vec::new())), sheet(false, forms)]
            }
        })
    }
}

impl Sheet<'_> {
    pub fn title(&self) -> String {
        let ideals = "The ideals in the box, each with a point where it occurs";
        match (self.has_ideals, &self.forms) {
            (true, Some(forms)) if forms.is_empty() => ideals.into(),
            (true, _) => format!("{ideals}, and the bounds below which J contains it"),
            (false, Some(_)) => "The bounds below which J contains each ideal".into(),
            (false, None) => "Where J contains each ideal".into(),
        }
    }

    /// The key of the column of ideals, if it has one.
    pub fn ideal(&self) -> Option<&'static str> {
        self.has_ideals.then(|| match self.mixed.has_generators() {
            true => "generators",
            false => "divisor",
        })
    }

    /// The heading of each column. `form` writes that of a left side.
    pub fn headings(&self, form: impl Fn(&Polynomial) -> String) -> Vec<String> {
        let mut headings = vec![String::from("no.")];
        headings.extend(self.has_ideals.then(|| "point".into()));
        match &self.forms {
            Some(forms) => headings.extend(forms.iter().map(|one| form(&Formula::left_side(one)))),
            None => headings.push("inequalities".into()),
        }
        headings.extend(self.ideal().map(String::from));
        headings
    }

    pub fn visit_cells(&self, visit: Visit<'_>) -> Written {
        let regions = match self.has_ideals {
            true => self.mixed.regions()?,
            false => self.mixed.regions_with(false)?,
        };
        for (number, region) in regions.enumerate() {
            let (region, mut cells) = (region?, vec![Value::from(number)]);
            let bound = |form: &Vec<Integer>| {
                let facet = (region.inequalities.iter()).find(|facet| facet.coefficients == *form);
                Value::from(facet.map(|facet| facet.bound.clone()))
            };
            cells.extend(self.has_ideals.then(|| Value::list(region.point)));
            match &self.forms {
                Some(forms) => cells.extend(forms.iter().map(bound)),
                None => cells.push(region.inequalities.into()),
            }
            let ideal = || {
                region
                    .generators
                    .map_or_else(|| region.divisor.into(), Value::from)
            };
            cells.extend(self.has_ideals.then(ideal));
            visit(&cells)?;
        }
        Ok(())
    }
}
