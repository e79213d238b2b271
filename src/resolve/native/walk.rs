//! The depth-first walk over the infinitely near points.

use num_integer::Integer as _;

use super::atlas::{Atlas, Meeting, Points, Stage, Values};
use super::chart::{Chart, Ray};
use super::crossing::{Crossing, classify};
use super::series::Initial;
use super::transforms::{Intersection, Transforms};
use crate::algebra::coprime::{self, GcdDomain};
use crate::algebra::{Element, Ring, Stop, Tower, Univariate};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::resolve::germ::Germ;

type Step = std::result::Result<(), Stop>;

/// How much of the resolution is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// The dual graph alone. A [`Crossing::Tail`] is written down with no arithmetic.
    Graph,
    /// Also coordinates, and the values of the ideals that are only measured, on every component.
    Charts,
}

/// The roots of a polynomial on a component, which are still to be blown up.
#[derive(Clone)]
struct Centre {
    /// Where the component was found.
    depth: usize,
    stage: Option<usize>,
    side: Side,
    /// The values of the germ's products on the component.
    values: Vec<u128>,
    roots: Univariate,
    intersections: Vec<Intersection>,
}

/// A curve through a point: an exceptional component, or a coordinate axis, which has no orbit.
#[derive(Clone, Copy)]
struct Side {
    ray: Ray,
    orbit: Option<usize>,
    /// The value of the product of the ideals that are being resolved.
    value: u128,
}

/// The point where two coordinate curves meet.
#[derive(Clone, Copy)]
struct Corner([Side; 2]);

impl Corner {
    fn is_between_exceptional(self) -> bool {
        self.0.iter().all(|side| side.orbit.is_some())
    }
}

impl Side {
    fn axis(ray: Ray) -> Self {
        Self {
            ray,
            orbit: None,
            value: 0,
        }
    }
}

/// The state to return to if the polynomial of a centre turns out to factor.
struct Checkpoint {
    centre: Centre,
    stages: usize,
    orbits: usize,
    pending: usize,
}

struct Walk<'a> {
    germ: &'a Germ,
    detail: Detail,
    budget: &'a Budget,
    transforms: Transforms<'a>,
    atlas: Atlas,
    pending: Vec<Centre>,
    /// One for each level that the tower of the current point has above the germ's.
    checkpoints: Vec<Checkpoint>,
}

pub(crate) fn resolve(germ: &Germ, detail: Detail, budget: &Budget) -> Result<Atlas> {
    let mut walk = Walk {
        germ,
        detail,
        budget,
        transforms: Transforms::new(
            germ.factors.iter().map(|f| &f.polynomial),
            &germ.tower,
            budget,
        ),
        atlas: Atlas::default(),
        pending: Vec::new(),
        checkpoints: Vec::new(),
    };
    let mut step = walk.start();
    loop {
        step = match step {
            Err(Stop::Error(error)) => return Err(error),
            Err(Stop::Split { height, factor }) => walk.split(height, factor),
            Ok(()) => match walk.pending.pop() {
                Some(centre) => walk.visit(centre),
                None => return Ok(walk.atlas),
            },
        };
    }
}

/// The polynomial with these terms, the highest first. It is paid for twice, as a gcd copies it.
fn dense(terms: impl Iterator<Item = (usize, Element)>, size: &Budget) -> Result<Univariate> {
    let mut polynomial = Univariate::new();
    for (exponent, coefficient) in terms {
        if polynomial.is_empty() {
            size.spend(2 * (exponent * size_of::<Element>()) as u64)?;
            polynomial.resize(exponent + 1, Element::default());
        }
        polynomial[exponent] = coefficient;
    }
    Ok(polynomial)
}

impl Walk<'_> {
    /// The number of conjugates of a point with this tower.
    fn conjugates(&self, tower: &Tower) -> usize {
        tower.degree() / self.germ.tower.degree()
    }

    fn start(&mut self) -> Step {
        let orders = self
            .germ
            .factors
            .iter()
            .map(|f| f.polynomial.order().into());
        let zeros = self.germ.totals([]);
        match classify(self.germ, &zeros, &Vec::from_iter(orders.enumerate())) {
            Crossing::Nothing => {}
            Crossing::Branch { factor } => self.atlas.smooth_branch = Some(factor),
            Crossing::Tail { .. } | Crossing::Other => {
                self.fan(None, Side::axis(Ray::U), &zeros)?
            }
        }
        Ok(())
    }

    fn visit(&mut self, centre: Centre) -> Step {
        self.transforms.retreat(centre.depth);
        let base = self.transforms.tower();
        self.checkpoints
            .truncate(base.height() - self.germ.tower.height());
        let (tower, root) = Ring::new(&base, self.budget).adjoin(&centre.roots, false)?;
        if tower.height() > base.height() {
            self.checkpoints.push(Checkpoint {
                centre: centre.clone(),
                stages: self.atlas.stages.len(),
                orbits: self.atlas.orbits.len(),
                pending: self.pending.len(),
            });
        }
        let chart = Chart {
            ray: centre.side.ray,
            root,
            tower,
        };
        self.transforms
            .enter(chart.clone(), &centre.intersections)?;
        let stage = Some(self.atlas.stages.len());
        self.atlas.stages.push(Stage {
            parent: centre.stage,
            chart,
        });
        self.fan(
            stage,
            Side {
                ray: Ray::U,
                ..centre.side
            },
            &centre.values,
        )
    }

    /// Forgets all that was found in a tower that has split, and queues both factors in its place.
    fn split(&mut self, height: usize, factor: Univariate) -> Step {
        self.checkpoints
            .truncate(height.saturating_sub(self.germ.tower.height()));
        let checkpoint = self.checkpoints.pop();
        let Checkpoint {
            centre,
            stages,
            orbits,
            pending,
        } = checkpoint.ok_or_else(|| Error::internal("a number field has a zero divisor"))?;
        self.atlas.stages.truncate(stages);
        self.atlas.orbits.truncate(orbits);
        self.pending.truncate(pending);
        self.transforms.retreat(centre.depth);
        let tower = self.transforms.tower();
        let cofactor = Ring::new(&tower, self.budget).quotient(&centre.roots, &factor)?;
        self.pending.extend([factor, cofactor].map(|roots| Centre {
            roots,
            ..centre.clone()
        }));
        Ok(())
    }

    /// Blows up the current point, and then every point where two coordinate curves meet that
    /// needs it. `offsets` are the values of the germ's products on `first`, the curve u = 0.
    fn fan(&mut self, stage: Option<usize>, first: Side, offsets: &[u128]) -> Step {
        let conjugates = self.conjugates(&self.transforms.tower());
        let mut corners = vec![Corner([first, Side::axis(Ray::V)])];
        while let Some(corner @ Corner([a, b])) = corners.pop() {
            let ray = a.ray.plus(b.ray);
            let initials = self.transforms.initials(ray)?;
            let mut values = self
                .germ
                .totals(self.by_factor(&initials, |initial| initial.weight));
            (values.iter_mut().zip(offsets)).for_each(|(value, offset)| *value += ray.q * offset);
            self.budget.spend(20 * values.len() as u64)?;
            let ideals: Values = self
                .germ
                .ideals
                .iter()
                .map(|ideal| ideal.value(&values))
                .collect();
            let value = ideals[..self.germ.resolved().len()].iter().sum();
            // A corner on an axis has been classified. Between two components, the ideals are
            // resolved just when they have nothing but their values.
            if corner.is_between_exceptional() && value == a.value + b.value {
                continue;
            }
            let orbit =
                self.atlas
                    .blow_up([a.orbit, b.orbit], conjugates, ideals, Some((stage, ray)))?;
            let side = Side {
                ray,
                orbit: Some(orbit),
                value,
            };
            for (k, old) in corner.0.into_iter().enumerate() {
                let contacts = || self.by_factor(&initials, |initial| initial.monomial[k]);
                let crossing = old
                    .orbit
                    .is_none()
                    .then(|| classify(self.germ, &values, &contacts()));
                match crossing {
                    Some(Crossing::Nothing) => {}
                    Some(Crossing::Branch { factor }) => {
                        let points = Points::OnAxis(k);
                        self.atlas.orbits[orbit]
                            .branches
                            .push(Meeting { factor, points })
                    }
                    _ => corners.push(Corner(if k == 0 { [old, side] } else { [side, old] })),
                }
            }
            self.free_points(stage, side, orbit, &values, initials)?;
        }
        Ok(())
    }

    fn by_factor(&self, initials: &[Initial], of: impl Fn(&Initial) -> u128) -> Vec<(usize, u128)> {
        let entry =
            |(place, initial): (usize, &Initial)| (self.transforms.factor(place), of(initial));
        initials.iter().enumerate().map(entry).collect()
    }

    /// Classifies the points of a new component that lie on no coordinate curve.
    fn free_points(
        &mut self,
        stage: Option<usize>,
        side: Side,
        orbit: usize,
        values: &[u128],
        initials: Vec<Initial>,
    ) -> Step {
        let weights: Vec<u128> = initials.iter().map(|initial| initial.weight).collect();
        // No root is 0, so the forms have the same base as polynomials in z and in z^period.
        let period = initials
            .iter()
            .flat_map(|initial| &initial.terms)
            .fold(0, |period, term| term.0.gcd(&period));
        let size = Budget::new(Limit::ResolverMemory);
        let mut forms = Vec::new();
        for (place, initial) in initials
            .into_iter()
            .enumerate()
            .filter(|form| !form.1.terms.is_empty())
        {
            forms.push((
                place,
                dense(
                    initial.terms.into_iter().map(|(k, c)| (k / period, c)),
                    &size,
                )?,
            ));
        }
        let tower = self.transforms.tower();
        for factor in coprime::base(&Ring::new(&tower, self.budget), forms)? {
            let intersections: Vec<Intersection> = (factor.multiplicities.iter())
                .map(|&(source, m)| Intersection {
                    source,
                    weight: weights[source],
                    contact: m.into(),
                })
                .collect();
            let contacts = intersections
                .iter()
                .map(|p| (self.transforms.factor(p.source), p.contact));
            let count = (factor.polynomial.len() - 1) * period;
            match classify(self.germ, values, &Vec::from_iter(contacts)) {
                Crossing::Nothing => {}
                Crossing::Branch { factor: of } => {
                    self.atlas.orbits[orbit].branches.push(Meeting {
                        factor: of,
                        points: Points::Roots(period, factor.polynomial),
                    })
                }
                Crossing::Tail { ideal, length } if self.detail == Detail::Graph => {
                    let (mut parent, conjugates) = (orbit, self.conjugates(&tower) * count);
                    for _ in 0..length {
                        let mut values = self.atlas.orbits[parent].values.clone();
                        values[ideal] += 1;
                        parent =
                            self.atlas
                                .blow_up([Some(parent), None], conjugates, values, None)?;
                    }
                }
                Crossing::Tail { .. } | Crossing::Other => self.pending.push(Centre {
                    depth: self.transforms.depth(),
                    stage,
                    side,
                    values: values.to_vec(),
                    roots: dense(
                        factor
                            .polynomial
                            .into_iter()
                            .enumerate()
                            .rev()
                            .map(|(k, c)| (k * period, c)),
                        &size,
                    )?,
                    intersections,
                }),
            }
        }
        Ok(())
    }
}
