//! The components of the curve above a divisor of the plane, and which of them each sheet lies on.
//!
//! Most are told by their signature. Where several may share one, they are the absolute factors of
//! the polynomial whose roots are the values of θ. A set of sheets at W = 0 makes a factor just if
//! the traces of the powers of θ on it are polynomials, which is a linear condition.

use std::collections::BTreeMap;

use super::crossing::{Crossing, Point, Signature};
use super::fibre::{Cone, Fibre};
use super::lattice::Ray;
use super::separator::Separator;
use super::series::{Series, Truncated, small};
use crate::algebra::modular::{Echelon, FiniteRing, Galois, Halt, Prime};
use crate::context::Budget;

/// The components with one signature.
struct Class {
    signature: Signature,
    separator: Separator,
    /// For each component, the coefficients of the equation of θ, the leading one first. The only
    /// component of a class needs none.
    equations: Vec<Vec<Series>>,
}

pub(super) struct Cover {
    pub ray: Ray,
    classes: Vec<Class>,
}

impl Cover {
    /// The cover between two fibres. The field grows until it holds every component.
    pub fn new(
        [before, after]: [&Fibre; 2],
        field: &mut Galois,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let ray = after.cone.rays[0];
        let ends = [(after, Point::Zero), (before, Point::Infinity)];
        let ends = ends.map(|(fibre, point)| Crossing { fibre, ray, point });
        let mut classes: Vec<Class> = Vec::new();
        for signature in after.sheets.iter().map(|sheet| ends[0].signature(sheet)) {
            if classes.iter().any(|class| class.signature == signature) {
                continue;
            }
            let is_one_place = |end: &Crossing<'_>| {
                let counts = end
                    .with(&signature)
                    .into_iter()
                    .map(|k| end.fibre.sheets[k].count);
                counts.sum::<usize>() == 1
            };
            let (mut separator, mut equations) = (Separator::default(), vec![Vec::new()]);
            if !ends.iter().any(is_one_place) {
                separator = Separator::new(&ends, &signature, budget)?;
                let split = split(&ends[0], &signature, field, budget)?;
                let fibre = split.as_ref().unwrap_or(after);
                let zero = Crossing {
                    fibre,
                    ..ends[0].clone()
                };
                equations = factors(&zero, &signature, &separator, budget)?;
                let widest = equations.iter().flatten().map(Series::widest).max();
                *field = fibre
                    .cone
                    .field
                    .holding(field.degree().max(widest.unwrap_or(1)))
                    .clone();
            }
            classes.push(Class {
                signature,
                separator,
                equations,
            });
        }
        Ok(Self { ray, classes })
    }

    pub fn components(&self) -> usize {
        self.classes.iter().map(|class| class.equations.len()).sum()
    }

    /// The component that each sheet of a crossing lies on.
    pub fn locate(&self, crossing: &Crossing<'_>, budget: &Budget) -> Result<Vec<usize>, Halt> {
        let (mut components, mut first) = (vec![None; crossing.fibre.sheets.len()], 0);
        for class in &self.classes {
            let all = Vec::from_iter(0..class.equations.len());
            let open = crossing
                .with(&class.signature)
                .into_iter()
                .map(|k| (k, all.clone()));
            let (mut open, mut precision) = (Vec::from_iter(open), 1);
            // The equation of its own component is the one that holds to every order.
            while open.iter().any(|sheet| sheet.1.len() > 1) {
                let sheets = crossing.sheets(precision, budget)?;
                for (k, candidates) in open.iter_mut().filter(|sheet| sheet.1.len() > 1) {
                    let (sheet, ring) =
                        (&sheets[*k], crossing.ring(&sheets[*k], precision, budget)?);
                    let theta = class.separator.value(crossing, sheet, ring)?;
                    for candidate in std::mem::take(candidates) {
                        let equation = class.equations[candidate].iter().enumerate().rev();
                        let local = equation.map(|(k, c)| {
                            crossing.local(
                                c,
                                small(k as i64 * class.separator.degree)?,
                                sheet,
                                ring,
                            )
                        });
                        if ring
                            .value(&local.collect::<Result<Vec<_>, _>>()?, &theta)?
                            .is_zero()
                        {
                            candidates.push(candidate);
                        }
                    }
                }
                precision *= 2;
            }
            for (k, candidates) in open {
                components[k] = candidates.first().map(|candidate| first + candidate);
            }
            first += class.equations.len();
        }
        components
            .into_iter()
            .collect::<Option<_>>()
            .ok_or(Halt::Unlucky)
    }
}

/// The fibre over an extension of a field that holds its sheets with a signature, unless it is so.
fn split(
    crossing: &Crossing<'_>,
    signature: &Signature,
    field: &Galois,
    budget: &Budget,
) -> Result<Option<Fibre>, Halt> {
    let (mut split, mut field) = (None, field.clone());
    loop {
        let fibre = split.as_ref().unwrap_or(crossing.fibre);
        if fibre.cone.field.degree() == field.degree() {
            let sheets = Crossing {
                fibre,
                ..crossing.clone()
            }
            .with(signature);
            let mut fields = sheets.into_iter().map(|k| &fibre.sheets[k].field);
            match fields.find(|larger| larger.degree() > field.degree()) {
                Some(larger) => field = larger.clone(),
                None => return Ok(split),
            }
        }
        let cone = Cone {
            field: field.clone(),
            ..fibre.cone.clone()
        };
        split = Some(Fibre::new(cone, budget)?);
    }
}

/// The equations of the components of a class, from its sheets at W = 0, which need no extension.
fn factors(
    crossing: &Crossing<'_>,
    signature: &Signature,
    separator: &Separator,
    budget: &Budget,
) -> Result<Vec<Vec<Series>>, Halt> {
    let (chosen, field) = (crossing.with(signature), &crossing.fibre.cone.field);
    let degree = |k: &usize| crossing.fibre.sheets[chosen[*k]].degree;
    let roots: i64 = (0..chosen.len()).map(|k| degree(&k)).sum();
    // Polynomials that agree to this order are equal, so the factors that we find are true ones.
    let certain = small(roots * separator.degree + 1)?;
    let mut precision = certain.min(2 * separator.degree + 2);
    loop {
        let (sheets, mut traces) = (crossing.sheets(precision, budget)?, Vec::new());
        let useful = (precision - 1)
            .checked_div(separator.degree)
            .map_or(roots, |k| k.min(roots));
        for sheet in chosen.iter().map(|&k| &sheets[k]) {
            let (ring, scale) = (
                crossing.ring(sheet, precision, budget)?,
                crossing.scale(sheet)?,
            );
            let powers =
                ring.powers(&separator.value(crossing, sheet, ring)?, 1..=useful as u64)?;
            let untwist = crossing.twist(sheet)?.inverse();
            let trace = |power: Series| {
                let whole = power
                    .terms()
                    .iter()
                    .filter(|term| term.0.iter().all(|e| e % scale == 0));
                let degree = sheet.degree as u64;
                let whole = whole.map(|(e, c)| (e.map(|e| e / scale), field.scaled(c, degree)));
                untwist.applied(&ring.sum(whole)?, [0, 0], ring)
            };
            traces.push(
                powers
                    .into_values()
                    .map(trace)
                    .collect::<Result<Vec<_>, _>>()?,
            );
        }
        match partition(&traces, separator.degree, field.prime(), budget)? {
            Some(parts) if parts.len() == 1 => return Ok(vec![Vec::new()]),
            Some(parts) if precision >= certain => {
                let ring = Truncated::exact(field, budget);
                let equation = |part: &Vec<usize>| {
                    let sums = (0..part.iter().map(degree).sum::<i64>() as usize).map(|power| {
                        ring.sum(part.iter().flat_map(|&k| traces[k][power].terms()).cloned())
                    });
                    from_power_sums(&sums.collect::<Result<Vec<_>, _>>()?, ring)
                };
                return parts.iter().map(equation).collect();
            }
            _ if precision < certain => precision = certain.min(2 * precision),
            _ => precision *= 2,
        }
    }
}

/// The parts of the sheets, if the combinations of them on which the k-th trace has degree at most
/// k times a bound are those of a partition.
fn partition(
    traces: &[Vec<Series>],
    bound: i64,
    prime: Prime,
    budget: &Budget,
) -> Result<Option<Vec<Vec<usize>>>, Halt> {
    let (mut columns, mut vectors) = (BTreeMap::new(), Vec::new());
    for traces in traces {
        let mut vector = vec![0; columns.len()];
        for (k, trace) in (1..).zip(traces) {
            for (exponent, c) in trace.terms().iter().filter(|term| term.0[1] > k * bound) {
                budget.spend(100 * c.coordinates().len() as u64)?;
                for (place, &c) in c.coordinates().iter().enumerate() {
                    let next = columns.len();
                    match *columns.entry((k, *exponent, place)).or_insert(next) {
                        known if known < next => vector[known] = c,
                        _ => vector.push(c),
                    }
                }
            }
        }
        vectors.push(vector);
    }
    // The last sheet of a part cancels the others.
    let (mut echelon, mut independent) = (Echelon::new(prime, columns.len()), Vec::new());
    let mut parts = Vec::new();
    for (sheet, vector) in vectors.into_iter().enumerate() {
        match echelon.insert(vector, budget)? {
            None => independent.push(sheet),
            Some(relation) if relation.iter().any(|&c| c > 1) => return Ok(None),
            Some(relation) => {
                let others = independent
                    .iter()
                    .zip(relation)
                    .filter(|other| other.1 == 1);
                parts.push(Vec::from_iter(others.map(|other| *other.0).chain([sheet])));
            }
        }
    }
    let mut all = parts.concat();
    all.sort_unstable();
    Ok(all.into_iter().eq(0..traces.len()).then_some(parts))
}

/// The coefficients of a monic polynomial, the leading one first, by Newton's identities.
fn from_power_sums(sums: &[Series], ring: Truncated<'_>) -> Result<Vec<Series>, Halt> {
    let (prime, mut coefficients) = (ring.field.prime(), vec![Series::constant(1.into())]);
    for k in 1..=sums.len() as u64 {
        let sum = ring.products(
            sums.iter()
                .zip(coefficients.iter().rev())
                .map(|(a, b)| [a, b]),
        )?;
        coefficients.push(ring.scaled(&sum, prime.minus(0, prime.inverse(k)))?);
    }
    Ok(coefficients)
}
