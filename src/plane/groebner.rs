//! The forms that meet some conditions, by the algorithm of Buchberger and Möller.
//!
//! It runs modulo primes, one degree at a time, in the graded reverse lexicographic order. Monomials
//! that are independent modulo a prime are so over the field, which bounds the ideal from above.
//! Each form that is lifted is then checked exactly against every condition, which bounds it from below.

use super::condition::{Block, Condition, Form};
use crate::algebra::modular::{Echelon, Halt, Prime, lucky, reconstruct};
use crate::algebra::{Bivariate, Element, Ring};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// The exponents of the three variables.
type Monomial = [u32; 3];

/// One coordinate of the coefficient of a monomial, in the form that a lead begins.
type Coordinate = (((Monomial, Monomial), usize), u64);

/// The monomials of the next degree that no lead divides, in increasing order. Each comes with the
/// place of one of the last degree, and the variable that leads from that to it.
fn successors(standard: &[Monomial], leads: &[Monomial]) -> Vec<(Monomial, usize, usize)> {
    let mut next = Vec::new();
    for (place, &monomial) in standard.iter().enumerate() {
        // A monomial is reached by its last variable.
        let last = monomial
            .iter()
            .rposition(|&exponent| exponent > 0)
            .unwrap_or(0);
        for variable in last..3 {
            let mut product = monomial;
            product[variable] += 1;
            if !leads
                .iter()
                .any(|lead| (0..3).all(|k| lead[k] <= product[k]))
            {
                next.push((product, place, variable));
            }
        }
    }
    next.sort_by_key(|([i, j, _], ..)| (i + j, *i));
    next
}

/// The numbers of monomials that no lead divides, in each degree after that of `standard`.
fn hilbert_function(
    mut standard: Vec<Monomial>,
    leads: &[Monomial],
) -> impl Iterator<Item = usize> {
    std::iter::repeat_with(move || {
        standard = successors(&standard, leads)
            .into_iter()
            .map(|next| next.0)
            .collect();
        standard.len()
    })
}

/// The algorithm modulo one prime.
struct Walk<'a> {
    blocks: Vec<Block>,
    /// The degree of the coefficients' field. Its multiples of a vector are taken over the prime field.
    width: usize,
    budget: &'a Budget,
    echelon: Echelon,
    /// The monomials of this degree that are independent, and their images.
    standard: Vec<Monomial>,
    images: Vec<Vec<u64>>,
    leads: Vec<Monomial>,
    basis: Vec<Coordinate>,
}

impl<'a> Walk<'a> {
    /// Goes up to the `last` degree, or until the basis is whole.
    fn run(
        conditions: &[Condition],
        last: u32,
        prime: Prime,
        ring: Ring<'a>,
    ) -> Result<Self, Halt> {
        let dimension: u64 = conditions
            .iter()
            .map(|condition| condition.dimension() as u64)
            .sum();
        let monomials = (u64::from(last) + 1).saturating_mul(u64::from(last) + 2) / 2;
        Limit::ResolverMemory.check(
            dimension
                .min(monomials.saturating_mul(ring.tower.degree() as u64))
                .saturating_mul(24 * dimension),
        )?;
        let blocks = conditions
            .iter()
            .map(|condition| condition.modulo(prime, ring.budget));
        let mut walk = Self {
            blocks: blocks.collect::<Result<_, _>>()?,
            width: ring.tower.degree(),
            budget: ring.budget,
            echelon: Echelon::new(prime, dimension as usize),
            standard: Vec::new(),
            images: Vec::new(),
            leads: Vec::new(),
            basis: Vec::new(),
        };
        let one = |block: &Block| (0..block.dimension).map(|place| u64::from(place == 0));
        walk.visit([0; 3], walk.blocks.iter().flat_map(one).collect())?;
        for degree in 0..last {
            let rank = walk.standard.len();
            if walk.is_full() && walk.is_whole(degree) {
                break;
            }
            walk.step()?;
            // Over the field the rank grows until it is full.
            if walk.standard.len() <= rank && !walk.is_full() {
                return Err(Halt::Unlucky);
            }
        }
        Ok(walk)
    }

    fn is_full(&self) -> bool {
        self.echelon.is_full()
    }

    /// Whether the leads so far leave this rank in every higher degree. Past the degree of their
    /// least common multiple, their Hilbert function is a polynomial of degree at most 1.
    fn is_whole(&self, degree: u32) -> bool {
        let lcm: u32 = (0..3)
            .map(|k| self.leads.iter().fold(0, |most, lead| lead[k].max(most)))
            .sum();
        let mut later = hilbert_function(self.standard.clone(), &self.leads)
            .take(lcm.saturating_sub(degree) as usize + 2);
        later.all(|count| count == self.standard.len())
    }

    fn by_block(
        &self,
        vector: &[u64],
        map: impl Fn(&Block, &[u64]) -> Vec<u64>,
    ) -> Result<Vec<u64>> {
        let mut image = Vec::with_capacity(vector.len());
        for block in &self.blocks {
            self.budget.spend(block.cost())?;
            image.extend(map(block, &vector[image.len()..][..block.dimension]));
        }
        Ok(image)
    }

    fn step(&mut self) -> Result<(), Halt> {
        self.budget
            .spend(10 * self.standard.len() as u64 * (10 + self.leads.len() as u64))?;
        let mut candidates = Vec::new();
        // Where the third variable is 1 at every point, its multiples have the images that they had.
        let is_affine = self.blocks.iter().all(Block::is_affine);
        for (monomial, source, variable) in successors(&self.standard, &self.leads) {
            if !is_affine || variable != 2 {
                let image = self.by_block(&self.images[source], |block, part| {
                    block.times_variable(part, variable)
                })?;
                candidates.push((monomial, image));
            }
        }
        if is_affine {
            self.standard
                .iter_mut()
                .for_each(|monomial| monomial[2] += 1);
        } else {
            self.standard.clear();
            self.images.clear();
            self.echelon.clear();
        }
        candidates
            .into_iter()
            .try_for_each(|(monomial, image)| self.visit(monomial, image))
    }

    /// Makes a monomial a standard one, or the lead of a new form.
    fn visit(&mut self, monomial: Monomial, image: Vec<u64>) -> Result<(), Halt> {
        if let Some(relation) = self.echelon.insert(image.clone(), self.budget)? {
            let terms = relation.into_iter().enumerate().filter(|term| term.1 != 0);
            let key = |index: usize| {
                (
                    (monomial, self.standard[index / self.width]),
                    index % self.width,
                )
            };
            self.basis.extend(
                terms
                    .map(|(index, c)| (key(index), c))
                    .chain([(((monomial, monomial), 0), 1)]),
            );
            self.leads.push(monomial);
            return Ok(());
        }
        for place in 1..self.width {
            let multiple = self.by_block(&image, |block, part| block.times_basis(part, place))?;
            if self.echelon.insert(multiple, self.budget)?.is_some() {
                return Err(Halt::Unlucky);
            }
        }
        self.standard.push(monomial);
        self.images.push(image);
        Ok(())
    }
}

/// The forms of the reduced Gröbner basis up to the `last` degree, in increasing order, with their leads.
fn forms(
    conditions: &[Condition],
    last: u32,
    ring: Ring<'_>,
) -> Result<(Vec<Monomial>, Vec<Form>)> {
    let image = |prime| Ok(Walk::run(conditions, last, prime, ring)?.basis);
    reconstruct(ring.budget, image, |(coordinates, _)| {
        let terms = Element::gathered(coordinates);
        let (leads, forms): (Vec<Monomial>, Vec<Form>) = (terms.chunk_by(|a, b| a.0.0 == b.0.0))
            .map(|terms| {
                let form: Bivariate = terms
                    .iter()
                    .map(|((_, [i, j, _]), c)| ([*i, *j], c.clone()))
                    .collect();
                let lead = terms[0].0.0;
                (lead, (form.primitive().1, lead.iter().sum()))
            })
            .unzip();
        for condition in conditions {
            if !condition.is_met_by(&forms, ring)? {
                return Ok(None);
            }
        }
        Ok(Some((leads, forms)))
    })
}

/// The reduced Gröbner basis of the saturated ideal of the conditions.
pub(super) fn basis(conditions: &[Condition], ring: Ring<'_>) -> Result<Vec<Form>> {
    Ok(forms(conditions, u32::MAX, ring)?.1)
}

/// How many of the conditions on forms of a degree are superfluous: h¹ of the ideal in that degree.
pub(super) fn superabundance(
    conditions: &[Condition],
    degree: i64,
    ring: Ring<'_>,
) -> Result<usize> {
    let colength = conditions.iter().map(Condition::dimension).sum::<usize>() / ring.tower.degree();
    let Ok(degree) = u32::try_from(degree) else {
        return Ok(colength);
    };
    if let Some(walk) = lucky(Walk::run(conditions, degree, Prime::LARGEST, ring))?
        && (walk.is_full() || walk.leads.is_empty())
    {
        return Ok(colength - walk.standard.len());
    }
    let leads = forms(conditions, degree, ring)?.0;
    let ranks = hilbert_function(vec![[0; 3]], &leads).take(degree as usize);
    Ok(colength - ranks.last().unwrap_or(1))
}
