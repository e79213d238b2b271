//! The points of an atlas over fields. The resolver keeps together points that are not conjugate.

use crate::algebra::{Algebraic, Element, Field, Ring, Tower, factor};
use crate::context::{Budget, exponent};
use crate::error::Result;
use crate::resolve::native::{Atlas, Chart, Ray};

/// A set of conjugate infinitely near points, with coordinates at one of them.
#[derive(Clone)]
pub(super) struct Centre {
    pub field: Field,
    /// Which of the points of its stage they are.
    pub copies: Vec<usize>,
    /// The place of the centre below, and the chart that leads from there. The origin has none.
    step: Option<(usize, Chart)>,
    /// The value in the field of each root that the resolver has adjoined.
    roots: Vec<Algebraic>,
    /// The coordinates over the resolver's. They differ, as a chart depends on a denominator.
    scales: [Algebraic; 2],
}

pub(super) struct Centres<'a> {
    all: Vec<Centre>,
    /// The places of those at the origin, and then of those of each stage.
    places: Vec<Vec<usize>>,
    atlas: &'a Atlas,
    base: &'a Tower,
    /// The letters that no new root may take.
    taken: Vec<String>,
    budget: &'a Budget,
}

/// The product of two powers, of which the second is in the denominator.
fn quotient(
    above: (&Algebraic, u128),
    below: (&Algebraic, u128),
    ring: Ring<'_>,
) -> Result<Algebraic> {
    let raised = |(base, power): (&Algebraic, u128)| match base.is_one() {
        true => Ok(Algebraic::one()),
        false => ring.raised(base, exponent(power)?),
    };
    ring.product(&raised(above)?, &ring.reciprocal(&raised(below)?)?)
}

impl<'a> Centres<'a> {
    pub fn new(
        atlas: &'a Atlas,
        field: &'a Field,
        taken: Vec<String>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let origin = Centre {
            field: field.clone(),
            copies: vec![0],
            step: None,
            roots: Vec::new(),
            scales: [Algebraic::one(), Algebraic::one()],
        };
        let mut centres = Self {
            all: vec![origin],
            places: vec![vec![0]],
            atlas,
            base: &field.tower,
            taken,
            budget,
        };
        for stage in &atlas.stages {
            let Chart { ray, root, tower } = &stage.chart;
            let is_new = tower.height() > centres.tower(stage.parent).height();
            let polynomial = match tower.top().filter(|_| is_new) {
                Some((_, polynomial)) => polynomial,
                None => vec![
                    root.clone().negated().numerator,
                    root.denominator.clone().into(),
                ],
            };
            let first = centres.all.len();
            for mut centre in centres.above(stage.parent, *ray, &polynomial)? {
                centre.roots.truncate(tower.height() - field.tower.height());
                let ring = Ring::new(&centre.field.tower, budget);
                let denominator = Element::from(root.denominator.clone()).into();
                centre.scales[1] = quotient((&centre.scales[1], 1), (&denominator, 1), ring)?;
                centres.all.push(centre);
            }
            centres.places.push((first..centres.all.len()).collect());
        }
        Ok(centres)
    }

    /// The resolver's tower at a stage.
    fn tower(&self, stage: Option<usize>) -> &'a Tower {
        stage.map_or(self.base, |stage| &self.atlas.stages[stage].chart.tower)
    }

    /// The value at a centre of an element of the resolver's tower.
    fn image(&self, element: &Element, tower: &Tower, centre: &Centre) -> Result<Algebraic> {
        let tower = tower.part(element.len());
        let Some(level) = tower.height().checked_sub(self.base.height() + 1) else {
            return Ok(element.clone().into());
        };
        let ring = Ring::new(&centre.field.tower, self.budget);
        (tower.in_top_root(element).iter().rev()).try_fold(Algebraic::default(), |sum, c| {
            Ok((ring.product(&sum, &centre.roots[level])?).plus(self.image(c, tower, centre)?))
        })
    }

    /// The centres at the roots of a square-free polynomial, on the component of a ray at a stage.
    /// Their scales are those for a root with denominator 1.
    pub fn above(
        &self,
        stage: Option<usize>,
        ray: Ray,
        polynomial: &[Element],
    ) -> Result<Vec<Centre>> {
        let mut found = Vec::new();
        for &place in &self.places[stage.map_or(0, |stage| stage + 1)] {
            let below = &self.all[place];
            let ring = Ring::new(&below.field.tower, self.budget);
            let images = (polynomial.iter()).map(|c| self.image(c, self.tower(stage), below));
            let images = Algebraic::over_one_denominator(&images.collect::<Result<Vec<_>>>()?).0;
            let [u, v] = &below.scales;
            let stretch = quotient((v, ray.q), (u, ray.p), ring)?;
            let (letter, mut first) = (below.field.fresh_letter(&self.taken), 0);
            for minimal in factor::irreducible_factors(images, ring)? {
                let (field, root) = below.field.adjoin(&letter, &minimal, self.budget)?;
                let ring = Ring::new(&field.tower, self.budget);
                let chart = Chart {
                    ray,
                    root: ring.product(&root, &stretch)?,
                    tower: field.tower.clone(),
                };
                let [a, b] = chart.twist();
                let denominator = Element::from(chart.root.denominator.clone()).into();
                let scales = [
                    quotient((u, b + 1), (v, a), ring)?,
                    ring.product(&stretch, &denominator)?,
                ];
                let ours = first..first + minimal.len() - 1;
                first = ours.end;
                let over = |copy: &usize| {
                    let start = copy * (polynomial.len() - 1);
                    start + ours.start..start + ours.end
                };
                found.push(Centre {
                    field,
                    copies: below.copies.iter().flat_map(over).collect(),
                    step: Some((place, chart)),
                    roots: [&below.roots[..], &[root]].concat(),
                    scales,
                });
            }
        }
        Ok(found)
    }

    /// The charts from the origin to a centre.
    pub fn charts<'b>(&'b self, centre: &'b Centre) -> Vec<&'b Chart> {
        let steps =
            std::iter::successors(centre.step.as_ref(), |step| self.all[step.0].step.as_ref());
        let mut charts = Vec::from_iter(steps.map(|step| &step.1));
        charts.reverse();
        charts
    }
}
