//! The branches of a curve, each with its arrows and its factor.

use std::collections::BTreeMap;

use super::centres::Centres;
use super::expansion::{Expansion, expand};
use super::scale::simplified;
use crate::algebra::{Bivariate, Element, Field, Polynomial, Ring, TruncatedSeries, Univariate};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::graph::{Component, ReducedDivisor};
use crate::ideals::LocalIdeal;
use crate::resolve::BlowUps;
use crate::resolve::native::{Points, Ray};

/// One of a set of conjugate branches of a plane curve, as a Puiseux series.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PuiseuxBranch {
    /// The arrows of all of them. They are as many as the degree of the field over the input's.
    pub components: ReducedDivisor,
    /// The factor of the input, as it was typed, that they lie on.
    pub factor: Polynomial,
    /// How many times the curve holds each. It is 1 on a reduced curve.
    pub exponent: u64,
    /// The first coordinate: a constant plus c·tⁿ. On a vertical line it is constant.
    pub x: Polynomial,
    /// The second coordinate, with the lowest power of t first.
    pub y: Polynomial,
    /// The letter of the parameter. It is `t`, unless that is a letter of the field.
    pub parameter: String,
    /// The minimal polynomial of each letter over those before it, the input's first.
    pub field: Vec<Polynomial>,
    /// The terms below this power of t are right. A series that ends has none.
    pub order: Option<u32>,
    /// The least order that determines the resolution.
    pub(crate) sufficient: u32,
    #[cfg_attr(not(feature = "render"), allow(dead_code))]
    pub(crate) terms: Terms,
}

/// A parametrised branch, to be written in any parameter.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "render"), allow(dead_code))]
pub(crate) struct Terms {
    pub variables: [String; 2],
    pub field: Field,
    pub coordinates: [TruncatedSeries; 2],
}

/// The branches that cross one component at the roots of a polynomial.
struct Crossing {
    factor: usize,
    /// The first point of its orbit, unless nothing is blown up.
    first: Option<usize>,
    stage: Option<usize>,
    ray: Ray,
    roots: Univariate,
}

/// The ray and the root of a factor's smooth branch, where that is its only branch or the one that
/// is closest to the line x = 0. That line itself has none.
fn steepest(factor: &Bivariate) -> Option<(Ray, Univariate)> {
    let lowest = |i: u32| factor.terms().iter().find(|term| term.0[0] == i);
    let ([_, height], on_axis) = lowest(0)?;
    let (q, beside) = match lowest(1).filter(|term| term.0[1] < *height) {
        Some(([_, j], c)) => (height - j, c.clone()),
        None => (1, Element::default()),
    };
    Some((Ray { q: q.into(), p: 1 }, vec![beside, on_axis.clone()]))
}

fn crossings(BlowUps { germ, atlas, .. }: &BlowUps) -> Result<Vec<Crossing>> {
    let at_origin = |factor: usize, first: Option<usize>| {
        let line = (Ray::U, Univariate::new());
        let (ray, roots) = steepest(&germ.factors[factor].polynomial).unwrap_or(line);
        Crossing {
            factor,
            first,
            stage: None,
            ray,
            roots,
        }
    };
    let mut all = Vec::from_iter(atlas.smooth_branch.map(|factor| at_origin(factor, None)));
    for orbit in &atlas.orbits {
        for meeting in &orbit.branches {
            let (factor, first) = (meeting.factor, Some(orbit.first()));
            let (stage, ray) =
                (orbit.place).ok_or_else(|| Error::internal("a branch has no chart"))?;
            let roots = match &meeting.points {
                Points::OnAxis(0) => {
                    all.push(at_origin(factor, first));
                    continue;
                }
                Points::OnAxis(_) => vec![Element::default(), Element::one()],
                Points::Roots(power, polynomial) => {
                    let mut roots = Univariate::new();
                    for (k, c) in polynomial.iter().enumerate() {
                        roots.resize(k * power, Element::default());
                        roots.push(c.clone());
                    }
                    roots
                }
            };
            all.push(Crossing {
                factor,
                first,
                stage,
                ray,
                roots,
            });
        }
    }
    Ok(all)
}

/// The arrows at each point of the cluster and of each factor, the last first.
type Arrows = BTreeMap<(Option<usize>, usize), Vec<Component>>;

fn arrows(blow_ups: &BlowUps) -> Result<Arrows> {
    let (graph, mut arrows) = (&blow_ups.graph, BTreeMap::<_, Vec<_>>::new());
    let resolution = graph.resolution(0)?;
    for (k, &factor) in graph.factors.iter().enumerate().rev() {
        let arrow = graph.points.len() + k;
        let point = resolution.graph().neighbours(arrow).next();
        (arrows
            .entry((point.map(|i| graph.points[i]), factor))
            .or_default())
        .push(Component(arrow));
    }
    Ok(arrows)
}

/// One branch for each set of conjugate arrows in the resolution of an ideal.
pub(crate) fn branches(
    ideal: &LocalIdeal,
    blow_ups: &BlowUps,
    order: Option<u32>,
) -> Result<Vec<PuiseuxBranch>> {
    let budget = Budget::new(Limit::ResolverWork);
    let taken = [&ideal.variables[..], &["t".into()]].concat();
    let centres = Centres::new(&blow_ups.atlas, &ideal.field, taken, &budget)?;
    let (mut arrows, typed) = (arrows(blow_ups)?, ideal.factors());
    // A stand-in is right only so far. One that is closer passes through the same points.
    let closer = |source: usize, order: u128| -> Result<Option<Bivariate>> {
        if !ideal.stands_in(source) {
            return Ok(None);
        }
        let closer = ideal.followed(&|branch| Ok(order + branch.coordinates()[0].degree()))?;
        let (ring, factor) = (
            Ring::new(&ideal.field.tower, &budget),
            &closer.products[0].factors[source - 2].0,
        );
        factor.at(&ideal.point, ring).map(Some)
    };
    let mut found = Vec::new();
    for crossing in crossings(blow_ups)? {
        let factor = &blow_ups.germ.factors[crossing.factor];
        let [_, source] =
            (factor.typed).ok_or_else(|| Error::internal("a branch has no factor"))?;
        let mut add = |copies: &[usize], field: &Field, expansion: Expansion| -> Result<()> {
            let arrow = |copy: &usize| {
                let point = crossing.first.map(|first| first + copy);
                arrows.get_mut(&(point, crossing.factor))?.pop()
            };
            let components = copies.iter().map(arrow).collect::<Option<_>>();
            let components = components.ok_or_else(|| Error::internal("a branch has no arrow"))?;
            let terms = Terms {
                variables: ideal.variables.clone(),
                field: field.clone(),
                coordinates: [0, 1].map(|k| expansion.coordinates[k].starting_at(&ideal.point[k])),
            };
            let parameter = match field.has_letter("t") {
                true => field.parameter(&ideal.variables),
                false => "t".into(),
            };
            let [x, y] = terms
                .coordinates
                .each_ref()
                .map(|c| field.in_parameter(c, &parameter));
            found.push(PuiseuxBranch {
                components,
                factor: typed[source].clone(),
                exponent: factor.multiplicities[0],
                x,
                y,
                parameter,
                field: field.minimal_polynomials(),
                order: expansion.order.map(exponent).transpose()?,
                sufficient: exponent(expansion.sufficient)?,
                terms,
            });
            Ok(())
        };
        if crossing.roots.is_empty() {
            let line = Expansion {
                coordinates: [TruncatedSeries::zero(), TruncatedSeries::power_of_t(1)],
                order: None,
                sufficient: 1,
            };
            add(&[0], &ideal.field, line)?;
            continue;
        }
        for centre in centres.above(crossing.stage, crossing.ray, &crossing.roots)? {
            let rings = [&ideal.field, &centre.field].map(|field| Ring::new(&field.tower, &budget));
            let charts = centres.charts(&centre);
            let mut expansion = expand(&factor.polynomial, &charts, rings, order)?;
            if let Some(order) = expansion.order
                && let Some(closer) = closer(source, order)?
            {
                expansion = expand(&closer, &charts, rings, Some(exponent(order)?))?;
            }
            expansion.coordinates = simplified(expansion.coordinates, rings[1])?;
            let points = centre
                .copies
                .iter()
                .map(|copy| copy / (crossing.roots.len() - 1));
            add(&Vec::from_iter(points), &centre.field, expansion)?;
        }
    }
    found.sort_by_key(|branch| branch.components.components()[0]);
    Ok(found)
}
