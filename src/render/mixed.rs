//! Mixed multiplier ideals under their keys, and the regions of a box as one record each.

use super::cells::{Visit, select};
use super::format::Written;
use crate::report::{Answer, Mixed, MixedIdeal, Report};
use crate::value::{Fields, Value};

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
