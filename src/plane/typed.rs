//! A point with long coordinates, recognised as one of the singular points.
//!
//! Moving a curve to one of ninety conjugate nodes gives numbers of millions of digits. Finding its
//! singular points again takes a fraction of a second, and gives the resolution from a model.

use super::arrangement::Arrangement;
use super::projection;
use crate::algebra::Field;
use crate::context::{Budget, Limit};
use crate::error::{ErrorKind, Result};
use crate::graph::Resolution;
use crate::ideals::{LocalIdeal, PlaneIdeal};

/// The bits of a second coordinate from which on the search is the faster way.
const LONG: u64 = 20_000;

/// The resolution of the ideal, if this is the faster way to it and succeeds.
pub(crate) fn recognised_point(ideal: &LocalIdeal) -> Result<Option<Resolution>> {
    let y = &ideal.point[1];
    if y.height().saturating_mul(y.numerator.len() as u64) < LONG {
        return Ok(None);
    }
    match recognised(ideal) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        outcome => outcome,
    }
}

/// The resolution, if the point is one that is listed, with a letter that the equations do not hold.
fn recognised(ideal: &LocalIdeal) -> Result<Option<Resolution>> {
    let Some((base, _)) = ideal.field.tower.top() else {
        return Ok(None);
    };
    let mut factors = ideal.products().flat_map(|product| &product.factors);
    if factors.any(|factor| factor.0.size().length > base.degree()) {
        return Ok(None);
    }
    let whole = PlaneIdeal {
        parametrised: None,
        generators: None,
        remarks: Vec::new(),
        variables: ideal.variables.clone().into(),
        are_variables_declared: true,
        field: Field {
            tower: base.clone(),
            generators: ideal.field.generators[..base.height()].to_vec(),
            ..Field::default()
        },
        products: ideal.products.clone(),
        point: None,
    };
    let budget = Budget::new(Limit::PlaneWork);
    let (arrangement, mut resolution) = (Arrangement::new(&whole, &budget)?, None);
    projection::sites(&arrangement, &budget, &mut |site| {
        if site.field.tower == ideal.field.tower && site.is_at(&ideal.point, &budget)? {
            resolution = Some(site.resolve(&arrangement, &budget)?.graph.resolution(0)?);
        }
        Ok(())
    })?;
    Ok(resolution)
}
